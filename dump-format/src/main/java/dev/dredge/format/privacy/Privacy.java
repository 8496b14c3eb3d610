package dev.dredge.format.privacy;

import java.util.regex.Pattern;

/**
 * Keeps a tester's user name out of what is passed on. Every kind of output applies it to each
 * text.
 */
public enum Privacy {
  /** Replaces the user name in a home folder's path. */
  MASK_USER_NAMES,
  SHOW_ALL;

  // A name may hold spaces only if a separator or a closing quote shows where it ends.
  private static final Pattern HOME =
      Pattern.compile(
          "(?i)((?:^|[\\\\/])(?:Users|home|Documents and Settings)[\\\\/]+)"
              + "(?:[^\\\\/:*?\"<>|\\r\\n”]{1,64}(?=[\\\\/\"”])|[^\\\\/:*?\"<>|\\s”]+)");

  public String apply(String text) {
    return this == SHOW_ALL || (text.indexOf('/') < 0 && text.indexOf('\\') < 0)
        ? text
        : HOME.matcher(text).replaceAll("$1<user>");
  }
}
