package dev.dredge.format.playbook;

import java.util.List;

/**
 * Something that can be turned off, and the passes that belong to it.
 *
 * @param family the name under which crashes are compared; several features may share one
 * @param markers names of passes, in which a star stands for any text
 * @param when settings that must be known to hold for the markers to mean this feature
 * @param off ways to turn it off, the narrowest first, each as in "a=0 + b=0"
 * @param steps further advice, such as for a feature that has no switch
 */
public record Feature(
    String name,
    String family,
    Rank rank,
    List<String> markers,
    List<String> when,
    List<String> off,
    List<Experiment> steps) {
  /** How a feature stands to those of the passes around it. */
  public enum Rank {
    NORMAL,
    /** It also runs for other features, so the one around it is named too. */
    NESTED,
    /** It counts only if no open pass names another. */
    FALLBACK,
    /**
     * It is no feature, and the scopes inside it are named after assets, so only a nested feature
     * counts there.
     */
    DRAWS,
    /** Its passes belong to no feature, not even that of the pass around them. */
    NONE
  }

  public Feature {
    markers = List.copyOf(markers);
    when = List.copyOf(when);
    off = List.copyOf(off);
    steps = List.copyOf(steps);
  }

  /** The length of the longest marker that fits a pass, or 0. */
  public int fit(String pass) {
    int longest = 0;
    for (String marker : markers) {
      if (marker.length() > longest && Glob.matches(marker, pass)) {
        longest = marker.length();
      }
    }
    return longest;
  }
}
