package dev.dredge.app.cli;

import java.nio.file.Path;

/** Tells early that two snapshots will not fit in memory. Java would take long to find that out. */
final class Room {
  private Room() {}

  /**
   * How many bytes both would need, by what the first takes now that it has been read; 0 if they
   * fit.
   */
  static long lackingFor(Path read, Path unread) {
    Runtime java = Runtime.getRuntime();
    if (used(java) < java.maxMemory() / 4) {
      return 0;
    }
    java.gc();
    long needed = needed(used(java), read, unread);
    return needed > java.maxMemory() ? needed : 0;
  }

  /** Only files that are saved in one way take memory in proportion to their sizes. */
  static long needed(long used, Path read, Path unread) {
    long size = read.toFile().length();
    boolean alike = size > 0 && extension(read).equals(extension(unread));
    return alike ? used + (long) ((double) used * unread.toFile().length() / size) : used;
  }

  private static long used(Runtime java) {
    return java.totalMemory() - java.freeMemory();
  }

  private static String extension(Path file) {
    return file.toString().replaceFirst("(?s).*\\.", "");
  }
}
