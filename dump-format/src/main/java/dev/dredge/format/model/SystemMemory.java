package dev.dredge.format.model;

import org.jspecify.annotations.Nullable;

/** The machine's memory at the failure, in bytes. A total of 0 means that it is not known. */
public record SystemMemory(
    long physicalFree, long physicalTotal, long commitFree, long commitTotal, Origin origin) {
  /** Above this, a total is the size of the address space. */
  private static final long LARGEST_COMMIT = 1L << 45;

  /**
   * From what a program calls physical and virtual memory. The latter is the commit limit only on
   * Windows, where it includes the former, and nothing free in either means that no sample was
   * taken.
   */
  public static @Nullable SystemMemory sampled(
      long physicalFree, long physicalTotal, long virtualFree, long virtualTotal, Origin origin) {
    boolean commit =
        virtualFree > 0 && virtualTotal >= physicalTotal && virtualTotal < LARGEST_COMMIT;
    boolean physical = physicalFree > 0 && physicalTotal > 0;
    return !commit && !physical
        ? null
        : new SystemMemory(
            physical ? physicalFree : 0,
            physical ? physicalTotal : 0,
            commit ? virtualFree : 0,
            commit ? virtualTotal : 0,
            origin);
  }
}
