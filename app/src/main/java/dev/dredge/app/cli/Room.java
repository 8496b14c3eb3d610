package dev.dredge.app.cli;

import java.nio.file.Path;

/**
 * Tells early that two snapshots will not fit in memory. Java would take long to find that out. It
 * is made before the first is read.
 */
final class Room {
  private final Runtime java = Runtime.getRuntime();
  private final long usedBefore = used();

  /**
   * How many bytes both would need, by what the first takes now that it has been read; 0 if they
   * fit.
   */
  long neededBeyondHeap(Path read, Path unread) {
    if (used() - usedBefore < java.maxMemory() / 4) {
      return 0;
    }
    java.gc();
    long needed = usedBefore + needed(used() - usedBefore, read, unread);
    return needed > java.maxMemory() ? needed : 0;
  }

  /** Only files that are saved in one way take memory in proportion to their sizes. */
  static long needed(long taken, Path read, Path unread) {
    long size = read.toFile().length();
    boolean alike = size > 0 && extension(read).equals(extension(unread));
    return alike ? taken + (long) ((double) taken * unread.toFile().length() / size) : taken;
  }

  private long used() {
    return java.totalMemory() - java.freeMemory();
  }

  private static String extension(Path file) {
    return file.toString().replaceFirst("(?s).*\\.", "");
  }
}
