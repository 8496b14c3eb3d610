package dev.dredge.app.cli;

import static java.util.Objects.requireNonNull;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.input.Progress;
import dev.dredge.format.input.Reading;
import dev.dredge.format.minidump.DumpOptions;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.GpuAddress;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that every command has for reading its inputs. */
final class Inputs {
  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(
      names = "--ring-size",
      paramLabel = "N",
      description = "Ops in DRED's history ring in a minidump (default: 65536).")
  private @Nullable Integer ringSize;

  @Option(
      names = "--dred-address",
      paramLabel = "HEX",
      description =
          "Where DRED's data is in a minidump: an address, or an offset in D3D12Core.dll.")
  private @Nullable String dredAddress;

  @SuppressWarnings("UnusedVariable") // picocli acts on it.
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  private boolean help;

  DumpOptions options() {
    if (ringSize != null && ringSize < 1) {
      throw wrong("--ring-size must be at least 1");
    }
    try {
      return new DumpOptions(
          ringSize,
          dredAddress == null ? null : GpuAddress.parseHex(dredAddress.replace("`", "")).bits());
    } catch (NumberFormatException notHex) {
      throw wrong("--dred-address must be a hex number, like 0x2D51F0");
    }
  }

  /**
   * Reads the one crash at a path.
   *
   * @param number which of several to take, from 1; it does not matter where there is only one
   */
  Crash one(Path path, @Nullable Integer number, Terminal terminal) throws Exit {
    Reading reading = Reading.of(List.of(path), options(), new Progress());
    List<Crash> crashes = reading.crashes();
    terminal.skipped(
        reading.skipped().stream().filter(file -> file.failed() || crashes.isEmpty()).toList());
    if (crashes.isEmpty()) {
      throw new Exit(Exit.status(0, reading.skipped()));
    } else if (number == null ? crashes.size() == 1 : number >= 1 && number <= crashes.size()) {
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

  ParameterException wrong(String message) {
    return new ParameterException(requireNonNull(command).commandLine(), message);
  }
}
