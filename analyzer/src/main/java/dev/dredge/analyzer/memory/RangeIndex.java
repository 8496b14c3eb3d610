package dev.dredge.analyzer.memory;

import dev.dredge.format.model.Allocation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Allocations sorted by start, for finding those that touch a stretch. They may overlap and repeat.
 */
public final class RangeIndex {
  private final Allocation[] sorted;

  /** The array is read as a balanced tree; this holds the highest end below each node. */
  private final long[] highestEnd;

  public RangeIndex(List<Allocation> allocations) {
    sorted = allocations.toArray(new Allocation[0]);
    Arrays.sort(sorted, (a, b) -> Long.compare(a.start(), b.start()));
    highestEnd = new long[sorted.length];
    index(0, sorted.length);
  }

  /** The allocations with a start at or below {@code high} and an end at or above {@code low}. */
  public List<Allocation> touching(long low, long high) {
    List<Allocation> found = new ArrayList<>();
    collect(0, sorted.length, low, high, found);
    return found;
  }

  private long index(int from, int to) {
    if (from == to) {
      return Long.MIN_VALUE;
    }
    int middle = (from + to) >>> 1;
    highestEnd[middle] =
        Math.max(sorted[middle].end(), Math.max(index(from, middle), index(middle + 1, to)));
    return highestEnd[middle];
  }

  private void collect(int from, int to, long low, long high, List<Allocation> found) {
    int middle = (from + to) >>> 1;
    if (from == to || highestEnd[middle] < low) {
      return;
    }
    collect(from, middle, low, high, found);
    if (sorted[middle].start() <= high) {
      if (sorted[middle].end() >= low) {
        found.add(sorted[middle]);
      }
      collect(middle + 1, to, low, high, found);
    }
  }
}
