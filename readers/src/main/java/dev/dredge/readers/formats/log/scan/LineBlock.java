package dev.dredge.readers.formats.log.scan;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Some whole lines of a log, after a little of what came before them, and where their keywords are.
 * One thread at a time works on it: to fill it, to search it, and to read it.
 */
final class LineBlock {
  private static final int UNCOUNTED = -1;

  /** Small at first, since most of an inbox's texts are, and clearing a large one takes time. */
  byte[] bytes = new byte[1 << 13];

  /** Where its own lines begin and end. */
  int start;

  int end;

  byte terminator;
  boolean historyStartsMidLine;
  boolean firstLineIsCut;

  final PackedBytes packed = new PackedBytes();

  /** What it was searched with, if it was. */
  private @Nullable KeywordFinder finder;

  /** The owners whose keywords were asked for. */
  private final BitSet asked = new BitSet();

  /** The first hit that has not been passed. */
  private int current;

  private int lines;
  private int hits;
  private int[] positions = new int[64];
  private int[][] owners = new int[64][];

  LineBlock emptied() {
    start = 0;
    end = 0;
    return this;
  }

  boolean isEmpty() {
    return start == end;
  }

  /** Takes it as it has been filled, and searches it now if any owners are likely to be wanted. */
  LineBlock prepare(TunedFinder finders, BitSet likely) {
    packed.copy(bytes, end);
    finder = null;
    lines = UNCOUNTED;
    asked.clear();
    if (!likely.isEmpty()) {
      lines();
      search(finders, likely, start);
    }
    return this;
  }

  /** The owners whose keywords were asked for. In a flood, none are. */
  BitSet asked() {
    return (BitSet) asked.clone();
  }

  /** How many line ends it has. */
  int lines() {
    if (lines == UNCOUNTED) {
      lines = packed.count(terminator, start, end);
    }
    return lines;
  }

  /**
   * The number of the first hit from the start of a line on, among hits that include all of these
   * owners'. It is never asked for an earlier line than before.
   */
  int firstHit(TunedFinder finders, BitSet wanted, int lineStart) {
    asked.or(wanted);
    if (finder == null || !finder.findsAllOf(wanted)) {
      search(finders, wanted, lineStart);
    }
    while (current < hits && positions[current] < lineStart) {
      current++;
    }
    return current;
  }

  int hits() {
    return hits;
  }

  /** A position inside the keyword. */
  int position(int hit) {
    return positions[hit];
  }

  int[] owners(int hit) {
    return owners[hit];
  }

  /** Where the line begins that a position is in; no lower than the floor. */
  int startOfLine(int inside, int floor) {
    int at = inside;
    while (at > floor && bytes[at - 1] != terminator) {
      at--;
    }
    return at;
  }

  private void search(TunedFinder finders, BitSet wanted, int from) {
    hits = 0;
    current = 0;
    finder = finders.of(packed, end, wanted);
    finder.search(packed, from, end, this::add);
  }

  private void add(int position, int[] itsOwners) {
    if (hits == positions.length) {
      positions = Arrays.copyOf(positions, 2 * hits);
      owners = Arrays.copyOf(owners, 2 * hits);
    }
    positions[hits] = position;
    owners[hits++] = itsOwners;
  }
}
