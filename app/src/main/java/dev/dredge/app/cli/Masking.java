package dev.dredge.app.cli;

import dev.dredge.format.privacy.Privacy;
import picocli.CommandLine.Option;

/**
 * The options on user names. HTML is made to be passed on, and other outputs for programs that need
 * true paths.
 */
final class Masking {
  @Option(
      names = "--mask-user-names",
      description = "Mask the user names in home-folder paths in every output, as HTML does.")
  private boolean mask;

  @Option(names = "--keep-user-names", description = "Do not mask them, even in HTML.")
  private boolean keep;

  Privacy ofHtml() {
    return keep && !mask ? Privacy.SHOW_ALL : Privacy.MASK_USER_NAMES;
  }

  Privacy ofOthers() {
    return mask ? Privacy.MASK_USER_NAMES : Privacy.SHOW_ALL;
  }
}
