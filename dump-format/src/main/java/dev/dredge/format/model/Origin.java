package dev.dredge.format.model;

/**
 * Where a fact was read.
 *
 * @param file the name of one of the crash's sources
 * @param position a line, counted from 1, or a byte offset
 */
public record Origin(String file, Unit unit, long position) {
  /** What a position counts. */
  public enum Unit {
    LINE,
    OFFSET
  }

  public static Origin line(String file, long line) {
    return new Origin(file, Unit.LINE, line);
  }

  public static Origin offset(String file, long offset) {
    return new Origin(file, Unit.OFFSET, offset);
  }

  /** The position in words: "line 12" or "offset 0x1A0". */
  public String place() {
    return unit == Unit.LINE ? "line " + position : "offset " + Hex.of(position);
  }

  @Override
  public String toString() {
    return Source.shortName(file) + ", " + place();
  }
}
