package dev.dredge.readers.formats.log.scan;

import java.util.BitSet;

/**
 * The keyword finder of a reader's logs, fitted now and then to the text that is being searched,
 * and to the owners that are wanted in it. Any number of threads may share it, since only the speed
 * depends on the fit.
 */
public final class TunedFinder {
  private static final int FIRST_AFTER = 1 << 20;
  private static final int SAMPLE = 1 << 16;
  private static final int SMALLEST_SAMPLE = 1 << 12;

  private final BitSet everyone;
  private KeywordFinder ofEveryone;

  /**
   * A dialect mostly sleeps because healthy logs are full of its keywords, so it pays to leave
   * those out.
   */
  private KeywordFinder ofUsual;

  private long searched;
  private long nextAfter = FIRST_AFTER;

  public TunedFinder(KeywordFinder finder) {
    everyone = finder.allOwners();
    ofEveryone = finder;
    ofUsual = finder;
  }

  /** All the owners. Not to be changed. */
  BitSet everyone() {
    return everyone;
  }

  /** A finder for at least these owners, in the next stretch of a log. */
  synchronized KeywordFinder of(PackedBytes text, int length, BitSet wanted) {
    searched += length;
    if (searched >= nextAfter && length >= SMALLEST_SAMPLE) {
      nextAfter = searched * 6;
      KeywordFinder.Rates rates = KeywordFinder.Rates.of(text, Math.min(length, SAMPLE));
      ofEveryone = ofEveryone.tunedTo(rates, everyone);
      ofUsual = wanted.equals(everyone) ? ofUsual : ofEveryone.tunedTo(rates, wanted);
    }
    return ofUsual.findsAllOf(wanted) ? ofUsual : ofEveryone;
  }
}
