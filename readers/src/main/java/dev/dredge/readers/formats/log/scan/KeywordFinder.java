package dev.dredge.readers.formats.log.scan;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.BitSet;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds many ASCII keywords in bytes, ignoring case, at a cost that hardly depends on how many
 * there are. Since a keyword has at least seven bytes, it covers a whole aligned group of four; so
 * only every fourth position is looked up, in a sparse filter. Where that passes, six of the seven
 * begin at the group or two before it, and those are looked up in a table of the keywords.
 */
public final class KeywordFinder {
  public static final int SHORTEST = 7;

  private static final int GROUP = 4;
  private static final int GRAM = 6;
  private static final int FILTER_BITS = 18;
  private static final int TABLE_BITS = 17;
  private static final long LOWER_CASE = 0x2020202020202020L;

  /** How many words have their marks in one long. */
  private static final int RUN = 32;

  /** How many times dearer it is to meet a keyword's gram than its group. */
  private static final int GRAM_COST = 4;

  /** Is told of each keyword, by a position inside it. */
  interface Finder {
    void found(int position, int[] owners);
  }

  /** A keyword that has the gram at {@code offset}. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Candidate(
      byte[] keyword, int offset, long gram, int[] owners, @Nullable Candidate next) {}

  /** How often some text has the groups and the grams of each slot. */
  @SuppressWarnings("ArrayRecordComponent")
  record Rates(int[] groups, int[] grams) {
    static Rates of(PackedBytes sample, int length) {
      Rates rates = new Rates(new int[1 << FILTER_BITS], new int[1 << TABLE_BITS]);
      for (int at = 0; at + GRAM <= length; at++) {
        long word = sample.at(at) | LOWER_CASE;
        rates.groups()[place((int) word)]++;
        rates.grams()[slot(gram(word))]++;
      }
      return rates;
    }
  }

  private final byte[] filter = new byte[1 << FILTER_BITS];
  private final @Nullable Candidate[] candidates = new Candidate[1 << TABLE_BITS];
  private final Map<String, int[]> keywords;

  /** The owners of the keywords that it does not look for. */
  private final BitSet leftOut = new BitSet();

  /** Takes, for each keyword, the numbers of its owners. */
  public KeywordFinder(Map<String, int[]> keywords) {
    this(keywords, null, null);
  }

  private KeywordFinder(
      Map<String, int[]> keywords, @Nullable Rates rates, @Nullable BitSet wanted) {
    this.keywords = keywords;
    for (Map.Entry<String, int[]> entry : keywords.entrySet()) {
      if (wanted != null && !isAnyWanted(entry.getValue(), wanted)) {
        IntStream.of(entry.getValue()).forEach(leftOut::set);
        continue;
      }
      byte[] keyword = entry.getKey().getBytes(US_ASCII);
      if (keyword.length < SHORTEST) {
        throw new IllegalArgumentException("keyword too short: " + entry.getKey());
      }
      int window = rates == null ? keyword.length - SHORTEST : rarestWindow(keyword, rates);
      long seven = window(keyword, window);
      for (int skip = 0; skip + GROUP <= SHORTEST; skip++) {
        filter[place((int) (seven >>> (8 * skip)))] = 1;
      }
      for (int skip = 0; skip + GRAM <= SHORTEST; skip++) {
        long gram = gram(seven >>> (8 * skip));
        candidates[slot(gram)] =
            new Candidate(keyword, window + skip, gram, entry.getValue(), candidates[slot(gram)]);
      }
    }
  }

  /** A finder of these owners' keywords, which is quick on text with these rates. */
  KeywordFinder tunedTo(Rates rates, BitSet wanted) {
    return new KeywordFinder(keywords, rates, wanted);
  }

  boolean findsAllOf(BitSet owners) {
    return !owners.intersects(leftOut);
  }

  BitSet allOwners() {
    BitSet all = new BitSet();
    for (int[] owners : keywords.values()) {
      for (int owner : owners) {
        all.set(owner);
      }
    }
    return all;
  }

  static boolean isAnyWanted(int[] owners, BitSet wanted) {
    for (int owner : owners) {
      if (wanted.get(owner)) {
        return true;
      }
    }
    return false;
  }

  /** Finds the keywords that lie wholly in a range, in order. */
  void search(PackedBytes text, int from, int to, Finder finder) {
    int end = (to + 7) >> 3;
    for (int first = from >> 3; first < end; first += RUN) {
      for (long marks = marks(text.words(), filter, first, Math.min(end, first + RUN));
          marks != 0;
          marks &= marks - 1) {
        // Under the quick compiler, numberOfTrailingZeros branches and this does not.
        int group = first * Long.BYTES + GROUP * Long.bitCount(Long.lowestOneBit(marks) - 1);
        int before = Math.max(0, group - 2);
        long around = text.at(before);
        for (int at = before; at <= group; at += 2) {
          long gram = gram(around >>> (8 * (at - before)));
          for (Candidate c = candidates[slot(gram)]; c != null; c = c.next) {
            if (c.gram == gram && standsAt(c.keyword, text.bytes(), at - c.offset, from, to)) {
              finder.found(at, c.owners);
            }
          }
        }
      }
    }
  }

  /**
   * A bit for each half of some words, set if it is in the filter. Most of a big log's time is
   * spent here, so there is no branch to mispredict.
   */
  private static long marks(long[] words, byte[] filter, int from, int end) {
    long marks = 0;
    for (int i = end - 1; i >= from; i--) {
      long two = words[i] | LOWER_CASE;
      marks = marks << 2 | (filter[place((int) (two >>> 32))] << 1 | filter[place((int) two)]);
    }
    return marks;
  }

  private static boolean standsAt(byte[] keyword, byte[] text, int start, int from, int to) {
    if (start < from || start + keyword.length > to) {
      return false;
    }
    // From the end, where keywords differ from everyday words.
    for (int i = keyword.length - 1; i >= 0; i--) {
      if (((text[start + i] ^ keyword[i]) & 0xDF) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Seven bytes of a keyword, the first lowest. */
  private static long window(byte[] keyword, int at) {
    long word = 0;
    for (int i = SHORTEST - 1; i >= 0; i--) {
      word = word << 8 | keyword[at + i];
    }
    return word | LOWER_CASE;
  }

  /** The first six bytes of a word. */
  private static long gram(long word) {
    return (word | LOWER_CASE) << 16;
  }

  private static int place(int group) {
    return (group * 0x9E3779B1) >>> (Integer.SIZE - FILTER_BITS);
  }

  private static int slot(long gram) {
    return (int) ((gram * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - TABLE_BITS));
  }

  /** Where the keyword has the seven bytes that would be looked into least often. */
  private static int rarestWindow(byte[] keyword, Rates rates) {
    int best = 0;
    int leastCost = Integer.MAX_VALUE;
    for (int start = 0; start + SHORTEST <= keyword.length; start++) {
      long seven = window(keyword, start);
      int cost =
          GRAM_COST * (rates.grams()[slot(gram(seven))] + rates.grams()[slot(gram(seven >>> 8))]);
      for (int skip = 0; skip + GROUP <= SHORTEST; skip++) {
        cost += rates.groups()[place((int) (seven >>> (8 * skip)))];
      }
      // Of equals the first, which keywords with one prefix then share, so that the filter stays
      // sparse.
      if (cost < leastCost) {
        best = start;
        leastCost = cost;
      }
    }
    return best;
  }
}
