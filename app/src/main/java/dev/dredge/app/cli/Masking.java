package dev.dredge.app.cli;

import dev.dredge.analyzer.report.Privacy;
import picocli.CommandLine.Option;

/** The option of the commands that write HTML. */
final class Masking {
  @Option(
      names = "--keep-user-names",
      description = "In HTML, do not mask the user names in home-folder paths.")
  private boolean keep;

  Privacy privacy() {
    return keep ? Privacy.SHOW_ALL : Privacy.MASK_USER_NAMES;
  }
}
