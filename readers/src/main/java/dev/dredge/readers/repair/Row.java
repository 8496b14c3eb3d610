package dev.dredge.readers.repair;

/**
 * A line without its end, or a piece of a very long one.
 *
 * @param number the line of the file in which it begins
 * @param width how many characters its last line had in the file, quote marks included
 * @param ended whether a line end follows
 * @param wrapper what another program had put before or around it, such as a time stamp
 */
record Row(String text, long number, int width, boolean ended, String wrapper) {
  Row(String text, long number, int width, boolean ended) {
    this(text, number, width, ended, "");
  }

  Row with(String other) {
    return new Row(other, number, width, ended, wrapper);
  }

  /** A line that stood inside this one, which shows that it is whole. */
  Row inner(String line, String itsWrapper) {
    return new Row(line, number, 0, true, itsWrapper + wrapper);
  }

  boolean isBlank() {
    return text.isBlank();
  }
}
