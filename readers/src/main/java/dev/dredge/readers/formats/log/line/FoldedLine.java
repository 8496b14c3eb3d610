package dev.dredge.readers.formats.log.line;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.dredge.format.io.LowBytes;
import java.util.List;

/**
 * A line in lower case, to look for many words in. A filter of its groups of three characters turns
 * most words away without a search.
 */
final class FoldedLine {
  /** Some words in lower case, each with the places of its first and last group in the filter. */
  static final class Words {
    private final String[] folded;
    private final int[] slots;

    Words(List<String> words) {
      folded = new String[words.size()];
      slots = new int[2 * words.size()];
      for (int i = 0; i < words.size(); i++) {
        String word = fold(words.get(i));
        folded[i] = word;
        slots[2 * i] = slot(word, 0);
        slots[2 * i + 1] = slot(word, word.length() - 3);
      }
    }

    boolean isEmpty() {
      return folded.length == 0;
    }
  }

  private static final int SLOT_BITS = 11;

  /** Stands for the groups of a word that is too short to have any. */
  private static final int ALWAYS = 0;

  private static final byte[] LOWER_CASE = lowerCase();

  private final String text;
  private final long[] groups = new long[(1 << SLOT_BITS) / Long.SIZE];

  FoldedLine(String original) {
    byte[] letters = LowBytes.of(original);
    long[] filter = groups;
    int group = 0;
    for (int i = 0; i < letters.length; i++) {
      byte lower = LOWER_CASE[letters[i] & 0xFF];
      letters[i] = lower;
      group = (group << 8 | (lower & 0xFF)) & 0xFFFFFF;
      int slot = slot(group);
      filter[slot >> 6] |= 1L << slot;
    }
    filter[0] |= 1L << ALWAYS;
    text = new String(letters, ISO_8859_1);
  }

  /** Takes ASCII. */
  boolean has(String word) {
    return isSet(slot(word, word.length() - 3)) && isSet(slot(word, 0)) && text.contains(word);
  }

  boolean hasAny(Words words) {
    int[] slots = words.slots;
    for (int i = 0; i < slots.length; i += 2) {
      if (isSet(slots[i]) && isSet(slots[i + 1]) && text.contains(words.folded[i / 2])) {
        return true;
      }
    }
    return false;
  }

  /** A word beyond ASCII as a line would hold it. */
  private static String fold(String word) {
    for (int i = 0; i < word.length(); i++) {
      if (word.charAt(i) > 0x7F) {
        return new FoldedLine(word).text;
      }
    }
    return word;
  }

  private static byte[] lowerCase() {
    byte[] table = new byte[256];
    for (int c = 0; c < table.length; c++) {
      table[c] = (byte) (c >= 'A' && c <= 'Z' ? c | 0x20 : c);
    }
    return table;
  }

  private boolean isSet(int slot) {
    return (groups[slot >> 6] & 1L << slot) != 0;
  }

  private static int slot(String word, int at) {
    return word.length() < 3
        ? ALWAYS
        : slot(
            (word.charAt(at) & 0xFF) << 16
                | (word.charAt(at + 1) & 0xFF) << 8
                | (word.charAt(at + 2) & 0xFF));
  }

  private static int slot(int group) {
    return (group * 0x9E3779B1) >>> (Integer.SIZE - SLOT_BITS);
  }
}
