package dev.dredge.analyzer.outline;

import java.util.BitSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The positions that a search found, at a bit each. */
public final class Matches {
  public static final Matches NONE = new Matches(new TreeMap<>());

  /** Each set's bit 0 is at its key. */
  private final NavigableMap<Long, BitSet> blocks;

  private final long count;

  Matches(NavigableMap<Long, BitSet> blocks) {
    this.blocks = blocks;
    count = blocks.values().stream().mapToLong(BitSet::cardinality).sum();
  }

  public long count() {
    return count;
  }

  /** The first match at or after a position, or -1. */
  public long next(long position) {
    Map.Entry<Long, BitSet> block = blocks.floorEntry(position);
    if (block != null && position - block.getKey() < block.getValue().length()) {
      return block.getKey() + block.getValue().nextSetBit((int) (position - block.getKey()));
    }
    block = blocks.higherEntry(position);
    return block == null ? -1 : block.getKey() + block.getValue().nextSetBit(0);
  }

  /** The last match at or before a position, or -1. */
  public long previous(long position) {
    for (Map.Entry<Long, BitSet> block :
        blocks.headMap(position, true).descendingMap().entrySet()) {
      int bit =
          block
              .getValue()
              .previousSetBit((int) Math.min(position - block.getKey(), Integer.MAX_VALUE));
      if (bit >= 0) {
        return block.getKey() + bit;
      }
    }
    return -1;
  }

  /** Whether the row or anything under it matches. */
  public boolean within(Branch row) {
    return row.covers(next(row.from()));
  }

  /** Whether the row itself matches. */
  public boolean at(Branch row) {
    return row.isAt(next(row.from()));
  }
}
