package dev.dredge.format.privacy;

import dev.dredge.format.io.LowBytes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keywords by their first two characters, so that one pass over a text finds them all. They are in
 * lower case and match any; {@code #} stands for a digit, and {@code *} for any character.
 */
final class KeywordTable<T> {
  /** Is told of each keyword that is found. */
  interface Finder<T> {
    void found(T owner, int position);
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Entry(byte[] keyword, int owner, @Nullable Entry next) {}

  private static final int BITS = 7;
  private static final int MASK = (1 << BITS) - 1;

  /** What each character counts as in the table. Those beyond ASCII share its places. */
  private static final byte[] FOLDED = folded();

  private final @Nullable Entry[] entries = new Entry[1 << (2 * BITS)];
  private final List<T> owners = new ArrayList<>();

  /** Takes keywords of two or more characters, of which the first is no {@code *}. */
  void add(T owner, List<String> keywords) {
    for (String keyword : keywords) {
      boolean any = keyword.charAt(1) == '*';
      for (int second = any ? 0 : keyword.charAt(1);
          second <= (any ? MASK : keyword.charAt(1));
          second++) {
        int slot = keyword.charAt(0) << BITS | second;
        entries[slot] = new Entry(LowBytes.of(keyword), owners.size(), entries[slot]);
      }
    }
    owners.add(owner);
  }

  void search(String text, Finder<T> finder) {
    byte[] chars = LowBytes.of(text);
    byte[] folded = FOLDED;
    @Nullable Entry[] table = entries;
    int slot = chars.length == 0 ? 0 : fold(chars[0]);
    for (int at = 1; at < chars.length; at++) {
      slot = (slot & MASK) << BITS | folded[chars[at] & MASK];
      for (Entry entry = table[slot]; entry != null; entry = entry.next) {
        if (standsAt(entry.keyword, chars, at - 1)) {
          finder.found(owners.get(entry.owner), at - 1);
        }
      }
    }
  }

  private static boolean standsAt(byte[] keyword, byte[] text, int start) {
    int length = keyword.length;
    if (start + length > text.length) {
      return false;
    }
    for (int i = 2; i < length; i++) {
      if (keyword[i] != FOLDED[text[start + i] & MASK] && keyword[i] != '*') {
        return false;
      }
    }
    return true;
  }

  private static int fold(int c) {
    return FOLDED[c & MASK];
  }

  private static byte[] folded() {
    byte[] table = new byte[MASK + 1];
    for (char c = 0; c <= MASK; c++) {
      table[c] = (byte) (Character.isDigit(c) ? '#' : Character.toLowerCase(c));
    }
    return table;
  }
}
