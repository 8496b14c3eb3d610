package dev.dredge.format.model;

import java.util.List;

/**
 * A file that a crash was read from.
 *
 * @param name the path as it was given; an archive's entry follows the archive after {@code !/}
 * @param checksum tells two copies of a file from two files; 0 where none was taken
 * @param lines the lines that facts came from, in order, kept because the file may be huge or gone
 */
public record Source(String name, Kind kind, long checksum, List<Line> lines) {
  /** What a file turned out to be. */
  public enum Kind {
    LOG,
    CRASH_CONTEXT,
    MINIDUMP,
    SNAPSHOT,
    /** What a GPU vendor's tool or a diagnostic layer wrote of one crash. */
    GPU_DUMP,
    /** The operating system's own record, which may hold many crashes of many programs. */
    SYSTEM_LOG,
    /** What {@code dredge run} says of a run whose files lie beside it. */
    RECORDING;

    /** Whether it holds the runtime's own data, rather than someone's account of it. */
    public boolean isCapture() {
      return this == SNAPSHOT || this == MINIDUMP;
    }
  }

  /** A line of a text file, counted from 1. */
  public record Line(long number, String text) {}

  public Source {
    lines = List.copyOf(lines);
  }

  /** The last part of a source's name. */
  public static String shortName(String name) {
    return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
  }
}
