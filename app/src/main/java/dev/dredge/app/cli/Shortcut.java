package dev.dredge.app.cli;

import dev.dredge.format.input.ReadOptions;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@code analyze PATH... [--json]} without picocli, which takes half as long to start as a
 * small crash takes to analyse.
 */
final class Shortcut {
  private Shortcut() {}

  /** The command, or null if the line has anything else in it and so is left to picocli. */
  static @Nullable Callable<Integer> of(List<String> args, Terminal terminal) {
    if (args.isEmpty() || !args.get(0).equals("analyze")) {
      return null;
    }
    List<String> rest = new ArrayList<>(args.subList(1, args.size()));
    boolean json = rest.remove("--json");
    List<Path> paths = new ArrayList<>();
    for (String word : rest) {
      if (word.startsWith("-")) {
        return null;
      }
      try {
        paths.add(Path.of(word));
      } catch (InvalidPathException invalid) {
        return null;
      }
    }

    return paths.isEmpty()
        ? null
        : () -> AnalyzeCommand.analyze(paths, ReadOptions.DEFAULT, json, terminal);
  }
}
