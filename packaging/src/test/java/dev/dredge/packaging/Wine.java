package dev.dredge.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Runs Windows programs in one folder, with settings, a cache and a temporary folder of their own.
 */
final class Wine {
  /** What a program has printed, as UTF-8. It never prints a stack trace. */
  record Ran(int status, String out, String err) {
    Ran exits(int expected) {
      assertThat(status).as("exit status, after: %s", err).isEqualTo(expected);
      assertThat(err).doesNotContain("Exception", "internal error");
      return this;
    }
  }

  static final Path SCRIPT = Path.of("wine").toAbsolutePath();
  static final Path SAMPLE = Path.of(System.getProperty("dredge.samples"), "use-after-free.dred");

  final Path folder;
  final Path temporary;
  final Map<String, String> environment = new HashMap<>();
  private final Path own;

  Wine(Path parent) throws IOException {
    own = parent;
    folder = Files.createDirectory(parent.resolve("работа 作業"));
    temporary = Files.createDirectory(parent.resolve("temp"));
    environment.put("DREDGE_CONFIG_DIR", name(parent.resolve("настройки")));
    environment.put("DREDGE_CACHE_DIR", name(parent.resolve("キャッシュ")));
    environment.put("JAVA_TOOL_OPTIONS", "-Djava.io.tmpdir=" + name(temporary));
  }

  static String name(Path path) {
    return "Z:" + path.toAbsolutePath().toString().replace('/', '\\');
  }

  Path crash(String name) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.copy(SAMPLE, folder.resolve(name));
  }

  Ran run(Object program, String... arguments) throws IOException {
    return unix(
        Stream.concat(Stream.of(SCRIPT.toString(), program.toString()), Stream.of(arguments))
            .toList());
  }

  /** Runs lines of cmd.exe, in which %PROGRAM% is the program. Nothing quotes them on the way. */
  Ran typed(Path program, String... lines) throws IOException {
    environment.put("PROGRAM", '"' + name(program) + '"');
    return run(
        Files.writeString(
            own.resolve("typed.cmd"), "@echo off\r\n" + String.join("\r\n", lines) + "\r\n"));
  }

  /** What a console shows, whose code page is 437. */
  String inConsole(Path program, String arguments) throws IOException {
    environment.put("PROGRAM", program.toString());
    environment.put("WINE", SCRIPT.toString());
    return unix(List.of("script", "-qc", "\"$WINE\" \"$PROGRAM\" " + arguments, "/dev/null")).out();
  }

  private Ran unix(List<String> command) throws IOException {
    Path out = own.resolve("out");
    Path err = own.resolve("err");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().putAll(environment);
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      int status = process.onExit().orTimeout(5, TimeUnit.MINUTES).join().exitValue();
      return new Ran(
          status,
          new String(Files.readAllBytes(out), UTF_8),
          new String(Files.readAllBytes(err), UTF_8));
    } finally {
      process.destroyForcibly();
    }
  }
}
