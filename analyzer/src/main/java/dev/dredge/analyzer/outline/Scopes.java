package dev.dredge.analyzer.outline;

import dev.dredge.format.model.OpCodes;
import dev.dredge.format.model.OpSequence;
import java.util.Arrays;

/** The BeginEvent scopes of a list's recorded ops, by their offsets in that window. */
final class Scopes {
  static final int NONE = -1;

  private int[] begins = new int[8];
  private int[] ends = new int[8];
  private int[] parents = new int[8];
  private int count;

  Scopes(OpSequence ops) {
    int open = NONE;
    for (int i = 0; i < ops.size(); i++) {
      int code = ops.get(i);
      if (code == OpCodes.BEGIN_EVENT) {
        open = add(i, open);
      } else if (code == OpCodes.END_EVENT && open != NONE) {
        ends[open] = i + 1;
        open = parents[open];
      } else if (code == OpCodes.MISSING) {
        // Scopes cannot be paired across a hole.
        open = abandon(open, i);
      }
    }
    abandon(open, ops.size());
  }

  /** The scope that begins at this offset. */
  int at(int offset) {
    return Arrays.binarySearch(begins, 0, count, offset);
  }

  int begin(int scope) {
    return begins[scope];
  }

  /** The offset after a scope's last op. */
  int end(int scope) {
    return Math.abs(ends[scope]);
  }

  /** Whether the scope's EndEvent was recorded. */
  boolean isClosed(int scope) {
    return ends[scope] > 0;
  }

  /** The parent's child scope that begins before this offset and covers it, or {@link #NONE}. */
  int across(int offset, int parent) {
    int found = at(offset);
    int scope = found >= 0 ? found - 1 : -found - 2;
    while (scope > parent && parents[scope] != parent) {
      scope = parents[scope];
    }
    return scope > parent && end(scope) > offset ? scope : NONE;
  }

  private int add(int begin, int parent) {
    if (count == begins.length) {
      begins = Arrays.copyOf(begins, count * 2);
      ends = Arrays.copyOf(ends, count * 2);
      parents = Arrays.copyOf(parents, count * 2);
    }
    begins[count] = begin;
    parents[count] = parent;
    return count++;
  }

  private int abandon(int innermost, int end) {
    for (int scope = innermost; scope != NONE; scope = parents[scope]) {
      ends[scope] = -end;
    }
    return NONE;
  }
}
