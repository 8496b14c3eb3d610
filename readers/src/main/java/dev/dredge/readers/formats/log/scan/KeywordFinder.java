package dev.dredge.readers.formats.log.scan;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds many ASCII keywords in bytes, ignoring case, at a cost that hardly depends on how many
 * there are. Since a keyword has at least seven bytes, six of them begin at an even position; so
 * only those are looked up, in a table that is sparse enough to turn nearly all away.
 */
public final class KeywordFinder {
  public static final int SHORTEST = 7;

  private static final int GRAM = SHORTEST - 1;
  private static final int FILTER_BITS = 18;
  private static final int TABLE_BITS = 14;

  /** Ends in sixteen zeros, so that a product owes nothing to a word's last two bytes. */
  private static final long SPREAD = 0x9E3779B97F4B0000L;

  private static final long FIRST_SIX = 0xFFFFFFFFFFFFL;
  private static final long LOWER_CASE = 0x2020202020202020L;

  /** Is told of each keyword, by a position inside it. */
  interface Finder {
    void found(int position, int[] owners);
  }

  /** A keyword that has the looked-up bytes at {@code offset}. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Candidate(
      byte[] keyword, int offset, long gram, int[] owners, @Nullable Candidate next) {}

  private final byte[] filter = new byte[1 << FILTER_BITS];
  private final @Nullable Candidate[] candidates = new Candidate[1 << TABLE_BITS];
  private final Map<String, int[]> keywords;

  /** Takes, for each keyword, the numbers of its owners. */
  public KeywordFinder(Map<String, int[]> keywords) {
    this(keywords, null);
  }

  /** Takes how often some text has the grams of each slot of the table. */
  private KeywordFinder(Map<String, int[]> keywords, int @Nullable [] rates) {
    this.keywords = keywords;
    for (Map.Entry<String, int[]> entry : keywords.entrySet()) {
      byte[] keyword = entry.getKey().getBytes(US_ASCII);
      if (keyword.length < SHORTEST) {
        throw new IllegalArgumentException("keyword too short: " + entry.getKey());
      }
      int window = rates == null ? keyword.length - SHORTEST : rarestWindow(keyword, rates);
      for (int offset = window; offset < window + 2; offset++) {
        long gram = gram(keyword, offset);
        filter[hash(gram)] = 1;
        candidates[slot(gram)] =
            new Candidate(keyword, offset, gram, entry.getValue(), candidates[slot(gram)]);
      }
    }
  }

  /** A finder with the same results, which is quicker on text like this sample. */
  KeywordFinder tunedTo(PackedBytes sample, int length) {
    int[] rates = new int[1 << TABLE_BITS];
    for (int at = 0; at + GRAM <= length; at++) {
      rates[slot(gramOf(sample.at(at)))]++;
    }
    return new KeywordFinder(keywords, rates);
  }

  /**
   * Finds the keywords that lie wholly in a range, in order. Most of a big log's time is spent
   * here.
   */
  void search(PackedBytes text, int from, int to, Finder finder) {
    long[] words = text.words();
    byte[] flags = filter;
    long next = words[from >> 3] | LOWER_CASE;
    for (int i = from >> 3, end = (to + 7) >> 3; i < end; i++) {
      long word = next;
      next = words[i + 1] | LOWER_CASE;
      long middle = word >>> 32 | next << 32;
      int found =
          flags[hash(word)]
              | flags[hash(word >>> 16)] << 2
              | flags[hash(middle)] << 4
              | flags[hash(word >>> 48 | next << 16)] << 6;
      for (; found != 0; found &= found - 1) {
        verify(text, i * Long.BYTES + Integer.numberOfTrailingZeros(found), from, to, finder);
      }
    }
  }

  private void verify(PackedBytes text, int at, int from, int to, Finder finder) {
    long gram = gramOf(text.at(at));
    for (Candidate c = candidates[slot(gram)]; c != null; c = c.next) {
      int start = at - c.offset;
      if (c.gram == gram
          && start >= from
          && start + c.keyword.length <= to
          && equal(text.bytes(), start, c.keyword)) {
        finder.found(at, c.owners);
      }
    }
  }

  private static boolean equal(byte[] text, int start, byte[] keyword) {
    // From the end, where keywords differ from everyday words.
    for (int i = keyword.length - 1; i >= 0; i--) {
      if (((text[start + i] ^ keyword[i]) & 0xDF) != 0) {
        return false;
      }
    }
    return true;
  }

  private static long gramOf(long word) {
    return (word | LOWER_CASE) & FIRST_SIX;
  }

  private static long gram(byte[] keyword, int at) {
    long word = 0;
    for (int i = GRAM - 1; i >= 0; i--) {
      word = word << 8 | keyword[at + i];
    }
    return gramOf(word);
  }

  private static int hash(long gram) {
    return (int) ((gram * SPREAD) >>> (Long.SIZE - FILTER_BITS));
  }

  private static int slot(long gram) {
    return hash(gram) >>> (FILTER_BITS - TABLE_BITS);
  }

  /**
   * Where the keyword has the seven bytes that would be looked into least often. Of equals, the
   * last.
   */
  private static int rarestWindow(byte[] keyword, int[] rates) {
    int best = 0;
    int leastCost = Integer.MAX_VALUE;
    for (int start = 0; start + SHORTEST <= keyword.length; start++) {
      int cost = rates[slot(gram(keyword, start))] + rates[slot(gram(keyword, start + 1))];
      if (cost <= leastCost) {
        best = start;
        leastCost = cost;
      }
    }
    return best;
  }
}
