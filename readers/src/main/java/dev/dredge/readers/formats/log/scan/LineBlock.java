package dev.dredge.readers.formats.log.scan;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Some whole lines of a log, after a little of what came before them, and where their keywords are.
 * One thread at a time works on it: to fill it, to search it, and to read it.
 */
final class LineBlock {
  /** Small at first, since most of an inbox's texts are, and clearing a large one takes time. */
  byte[] bytes = new byte[1 << 13];

  /** Where its own lines begin and end. */
  int start;

  int end;

  byte terminator;
  boolean historyStartsMidLine;
  boolean firstLineIsCut;

  final PackedBytes packed = new PackedBytes();

  /** Null once it has been searched. */
  private @Nullable KeywordFinder finder;

  private boolean asked = true;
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

  /**
   * Takes it as it has been filled. It is searched now, or else when its keywords are asked for.
   */
  LineBlock prepare(TunedFinder finders, boolean searchNow) {
    packed.copy(bytes, end);
    finder = finders.of(packed, end);
    asked = false;
    if (searchNow) {
      search();
    }
    return this;
  }

  /** Whether its keywords were asked for. Those of a flood are not. */
  boolean wasAsked() {
    return asked;
  }

  /** How many line ends it has. */
  int lines() {
    search();
    return lines;
  }

  int hits() {
    asked = true;
    search();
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

  private void search() {
    if (finder != null) {
      lines = packed.count(terminator, start, end);
      hits = 0;
      finder.search(packed, start, end, this::add);
      finder = null;
    }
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
