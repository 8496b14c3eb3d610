package dev.dredge.readers.repair;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Which line of the file each repaired line began in, at about two bits for each. Several may have
 * begun in one. One thread may add while another asks.
 */
final class LineNumbers {
  private static final int STEP = 64;

  /** Later lines are counted on from the last that is known. */
  private static final int MOST = 1 << 27;

  /** Each has the bit of its line in the file, moved on by the number of those before it. */
  private final BitSet begun = new BitSet();

  private int[] everyStep = new int[16];
  private int count;

  synchronized void add(long lineInFile) {
    if (lineInFile + count < MOST) {
      int bit = (int) lineInFile + count;
      if (count / STEP == everyStep.length) {
        everyStep = Arrays.copyOf(everyStep, 2 * everyStep.length);
      }
      if (count % STEP == 0) {
        everyStep[count / STEP] = bit;
      }
      begun.set(bit);
      count++;
    }
  }

  synchronized long inFile(long line) {
    int known = (int) Math.min(line, count);
    if (known < 1) {
      return line;
    }
    int bit = everyStep[(known - 1) / STEP];
    for (int i = (known - 1) % STEP; i > 0; i--) {
      bit = begun.nextSetBit(bit + 1);
    }
    return bit - (known - 1) + line - known;
  }
}
