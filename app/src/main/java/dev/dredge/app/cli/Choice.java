package dev.dredge.app.cli;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.input.Progress;
import dev.dredge.format.input.Reading;
import dev.dredge.format.minidump.DumpOptions;
import dev.dredge.format.model.Crash;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The crashes at one path, for a command that wants one of them. */
final class Choice {
  private final Path path;
  private final Terminal terminal;
  private final Reading reading;

  /** Reads the path, and ends the command if it holds no crash. */
  Choice(Path path, DumpOptions options, Terminal terminal) throws Exit {
    this.path = path;
    this.terminal = terminal;
    reading = Reading.of(List.of(path), options, new Progress());
    boolean none = reading.crashes().isEmpty();
    terminal.skipped(reading.skipped().stream().filter(file -> file.failed() || none).toList());
    if (none) {
      throw new Exit(Exit.status(0, reading.skipped()));
    }
  }

  boolean isSingle() {
    return reading.crashes().size() == 1;
  }

  /** Every file that was read, which no output may replace. */
  List<String> sources() {
    List<String> sources = new ArrayList<>(List.of(path.toString()));
    reading.crashes().forEach(crash -> sources.addAll(crash.sourceNames()));
    return sources;
  }

  /**
   * The crash with this number, from 1, or the only one. Otherwise lists them and ends the command.
   */
  Crash pick(@Nullable Integer number) throws Exit {
    List<Crash> crashes = reading.crashes();
    if (number == null ? isSingle() : number >= 1 && number <= crashes.size()) {
      return crashes.get(number == null ? 0 : number - 1);
    }
    terminal.error(
        path + " holds " + Words.count(crashes.size(), "crash") + "; pick one with --crash N:");
    for (int i = 0; i < crashes.size(); i++) {
      terminal.note(
          "  "
              + (i + 1)
              + ". "
              + Analysis.of(crashes.get(i)).headline()
              + "  ("
              + crashes.get(i).name()
              + ")");
    }
    throw new Exit(Exit.USAGE);
  }
}
