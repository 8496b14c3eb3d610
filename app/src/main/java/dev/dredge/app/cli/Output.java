package dev.dredge.app.cli;

import dev.dredge.format.input.InputGuard;
import dev.dredge.format.io.AtomicFile;
import dev.dredge.format.io.Causes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;

/** Writes a command's output file, which must not be one of the files that were read. */
final class Output {
  private Output() {}

  static void write(
      Path target,
      List<Path> given,
      Collection<String> sources,
      Terminal terminal,
      AtomicFile.Content content)
      throws Exit {
    try {
      if (InputGuard.isInput(target, given, sources)) {
        terminal.error(
            target + " is an input, and Dredge never changes those; choose another name");
        throw new Exit(Exit.USAGE);
      }
      AtomicFile.write(target, content);
    } catch (IOException failure) {
      terminal.error("cannot write " + target + ": " + Causes.of(failure));
      throw new Exit(Exit.UNREADABLE);
    }
    terminal.note("Wrote " + target);
  }
}
