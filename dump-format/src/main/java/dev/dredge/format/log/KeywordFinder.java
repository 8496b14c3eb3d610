package dev.dredge.format.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds any of many ASCII keywords in bytes, ignoring case, at a cost that does not depend on how
 * many there are. Since a keyword has at least seven bytes, it covers a whole aligned group of
 * four; so only every fourth position is looked up in a table. A second table, of seven bytes of
 * each keyword, turns away most of what passes the first.
 */
final class KeywordFinder {
  static final int SHORTEST = 7;

  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int TABLE_BITS = 15;

  /** The bytes whose groups are looked up together, one for each bit of a long. */
  private static final int BLOCK = 256;

  private static final String COMMONEST_FIRST = " e01tr2oianscdl3.:gmhpu";

  /** A keyword that has the looked-up four bytes at {@code offset}. */
  private static final class Candidate {
    final byte[] keyword;
    final int offset;
    final int gram;
    final long owners;
    final @Nullable Candidate next;

    Candidate(byte[] keyword, int offset, long owners, @Nullable Candidate next) {
      this.keyword = keyword;
      this.offset = offset;
      this.gram = gram(keyword, offset);
      this.owners = owners;
      this.next = next;
    }
  }

  // The flags fit the first-level cache, which the references would not.
  private final byte[] occupied = new byte[1 << TABLE_BITS];
  private final byte[] windows = new byte[1 << TABLE_BITS];
  private final @Nullable Candidate[] candidates = new Candidate[1 << TABLE_BITS];

  /** Takes, for each keyword, the set of its owners as bits. */
  KeywordFinder(Map<String, Long> keywords) {
    for (Map.Entry<String, Long> entry : keywords.entrySet()) {
      byte[] keyword = entry.getKey().getBytes(ISO_8859_1);
      if (keyword.length < SHORTEST) {
        throw new IllegalArgumentException("keyword too short: " + entry.getKey());
      }
      int window = rarestWindow(keyword);
      windows[windowSlot(Arrays.copyOfRange(keyword, window, window + Long.BYTES), 0)] = 1;
      for (int offset = window; offset < window + 4; offset++) {
        int slot = slot(gram(keyword, offset));
        candidates[slot] = new Candidate(keyword, offset, entry.getValue(), candidates[slot]);
        occupied[slot] = 1;
      }
    }
  }

  /** A position inside the first keyword of one of the wanted owners, or -1. */
  int find(byte[] bytes, int from, int to, long wanted) {
    for (int i = nextCandidate(bytes, from, to); i >= 0; i = nextCandidate(bytes, i + 4, to)) {
      if ((ownersAt(bytes, i, from, to) & wanted) != 0) {
        return i;
      }
    }
    return -1;
  }

  /** The owners of all keywords in the range. */
  long owners(byte[] bytes, int from, int to) {
    long owners = 0;
    for (int i = nextCandidate(bytes, from, to); i >= 0; i = nextCandidate(bytes, i + 4, to)) {
      owners |= ownersAt(bytes, i, from, to);
    }
    return owners;
  }

  private int nextCandidate(byte[] bytes, int from, int to) {
    int at = from;
    for (; at + BLOCK <= to; at += BLOCK) {
      for (long marks = marks(bytes, at); marks != 0; marks &= marks - 1) {
        int i = at + 4 * Long.numberOfTrailingZeros(marks);
        if (isInWindow(bytes, i)) {
          return i;
        }
      }
    }
    for (; at < to - 3; at += 4) {
      if (occupied[slot(gram(bytes, at))] != 0) {
        return at;
      }
    }
    return -1;
  }

  /** A bit for each group of a block that is in the table. There is no branch to mispredict. */
  private long marks(byte[] bytes, int at) {
    byte[] flags = occupied;
    long marks = 0;
    for (int i = BLOCK - Long.BYTES; i >= 0; i -= Long.BYTES) {
      long two = (long) LONGS.get(bytes, at + i) | 0x2020202020202020L;
      marks = marks * 4 + (flags[slot((int) (two >>> 32))] * 2L + flags[slot((int) two)]);
    }
    return marks;
  }

  private boolean isInWindow(byte[] bytes, int at) {
    return at < 3
        || at + Long.BYTES > bytes.length
        || (windows[windowSlot(bytes, at)]
                | windows[windowSlot(bytes, at - 1)]
                | windows[windowSlot(bytes, at - 2)]
                | windows[windowSlot(bytes, at - 3)])
            != 0;
  }

  private static int windowSlot(byte[] bytes, int at) {
    long seven = ((long) LONGS.get(bytes, at) | 0x2020202020202020L) << 8;
    return (int) ((seven * 0x9E3779B97F4A7C15L) >>> (64 - TABLE_BITS));
  }

  private long ownersAt(byte[] bytes, int at, int from, int to) {
    long owners = 0;
    int gram = gram(bytes, at);
    for (Candidate c = candidates[slot(gram)]; c != null; c = c.next) {
      int start = at - c.offset;
      if (c.gram == gram
          && start >= from
          && start + c.keyword.length <= to
          && equal(bytes, start, c.keyword)) {
        owners |= c.owners;
      }
    }
    return owners;
  }

  private static boolean equal(byte[] bytes, int start, byte[] keyword) {
    for (int i = 0; i < keyword.length; i++) {
      if (((bytes[start + i] ^ keyword[i]) & ~0x20) != 0) {
        return false;
      }
    }
    return true;
  }

  private static int gram(byte[] bytes, int at) {
    return (int) INTS.get(bytes, at) | 0x20202020;
  }

  private static int slot(int gram) {
    return (gram * 0x9E3779B1) >>> (32 - TABLE_BITS);
  }

  /** Where the keyword has the seven bytes that ordinary log lines are least likely to share. */
  private static int rarestWindow(byte[] keyword) {
    int best = 0;
    int bestRarity = -1;
    for (int start = 0; start + SHORTEST <= keyword.length; start++) {
      int rarity = 0;
      for (int i = 0; i < SHORTEST; i++) {
        int rank = COMMONEST_FIRST.indexOf(keyword[start + i] | 0x20);
        // Bytes in the middle are part of more of the four groups.
        rarity += (rank < 0 ? COMMONEST_FIRST.length() : rank) * (4 - Math.abs(i - 3));
      }
      if (rarity > bestRarity) {
        best = start;
        bestRarity = rarity;
      }
    }
    return best;
  }
}
