package dev.dredge.format.playbook;

/** Matches names against patterns in which a star stands for any text. */
final class Glob {
  private Glob() {}

  static boolean matches(String glob, String text) {
    int star = glob.indexOf('*');
    if (star < 0 || !text.regionMatches(0, glob, 0, star)) {
      return glob.equals(text);
    }
    int at = star;
    for (int next = glob.indexOf('*', star + 1);
        next >= 0;
        star = next, next = glob.indexOf('*', star + 1)) {
      at = text.indexOf(glob.substring(star + 1, next), at);
      if (at < 0) {
        return false;
      }
      at += next - star - 1;
    }
    String end = glob.substring(star + 1);
    return text.length() - at >= end.length() && text.endsWith(end);
  }
}
