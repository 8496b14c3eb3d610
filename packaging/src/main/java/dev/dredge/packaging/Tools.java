package dev.dredge.packaging;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** Runs the JDK's tools and other programs. An argument that is a list stands for its items. */
final class Tools {
  private Tools() {}

  static void call(String tool, Object... arguments) throws IOException {
    List<String> words = words(arguments);
    ToolProvider provider =
        ToolProvider.findFirst(tool).orElseThrow(() -> new IOException("this JDK has no " + tool));
    if (provider.run(System.out, System.err, words.toArray(String[]::new)) != 0) {
      throw new IOException(tool + " failed: " + words);
    }
  }

  static void run(Object... command) throws IOException {
    List<String> words = words(command);
    if (new ProcessBuilder(words).inheritIO().start().onExit().join().exitValue() != 0) {
      throw new IOException("failed: " + words);
    }
  }

  /** Packs a folder, with its own name. */
  static void zip(Path folder, Path zip) throws IOException {
    call(
        "jar",
        "--create",
        "--no-manifest",
        "--file",
        zip,
        "-C",
        requireNonNull(folder.getParent()),
        folder.getFileName());
  }

  static boolean isInstalled(String program) {
    return Stream.of(requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator))
        .anyMatch(folder -> new File(folder, program).canExecute());
  }

  private static List<String> words(Object... arguments) {
    return Stream.of(arguments)
        .flatMap(argument -> argument instanceof List<?> list ? list.stream() : Stream.of(argument))
        .map(Object::toString)
        .toList();
  }
}
