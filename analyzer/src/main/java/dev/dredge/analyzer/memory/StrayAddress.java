package dev.dredge.analyzer.memory;

import static java.util.Objects.requireNonNull;

import dev.dredge.format.model.Allocation;
import dev.dredge.format.model.AllocationState;
import dev.dredge.format.model.Crash;
import org.jspecify.annotations.Nullable;

/** Ties an address that is far from every range to one, by a slip of 32-bit arithmetic. */
public final class StrayAddress {
  /** An element's size is a multiple of four bytes, so 2^32 of them are a multiple of this. */
  private static final long WRAP = 4L << 32;

  private static final long MOST_WRAPS = 64;

  private StrayAddress() {}

  /** The live range in which a small negative index, taken as unsigned, would reach the address. */
  public static @Nullable Candidate underflowed(Crash crash, Fault fault) {
    if (fault.address() == null || fault.owner() != null) {
      return null;
    }
    Candidate best = null;
    long least = Fault.PAGE + 1;
    for (Allocation range : crash.allocations()) {
      long offset = positionOf(fault) - range.start();
      long below = Math.floorMod(-offset, WRAP);
      if (offset > range.size()
          && offset <= MOST_WRAPS * WRAP
          && below > 0
          && below < least
          && range.state() == AllocationState.LIVE
          && !candidate(range, fault).isHeap()) {
        best = candidate(range, fault);
        least = below;
      }
    }
    return best;
  }

  /** The live range that would hold the address, had that not been cut to its low 32 bits. */
  public static @Nullable Candidate truncated(Crash crash, Fault fault) {
    if (fault.address() == null || positionOf(fault) >>> 32 != 0 || fault.isLowest()) {
      return null;
    }
    for (Allocation range : crash.allocations()) {
      if (range.state() == AllocationState.LIVE
          && range.start() >>> 32 != 0
          && Math.floorMod(positionOf(fault) - range.start(), 1L << 32) < range.size()
          && !candidate(range, fault).isHeap()) {
        return candidate(range, fault);
      }
    }
    return null;
  }

  private static long positionOf(Fault fault) {
    return requireNonNull(fault.address()).position();
  }

  private static Candidate candidate(Allocation range, Fault fault) {
    return Candidate.of(range, positionOf(fault));
  }
}
