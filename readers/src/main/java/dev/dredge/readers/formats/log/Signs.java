package dev.dredge.readers.formats.log;

import dev.dredge.format.io.LowBytes;
import java.util.List;

/** Words by which the writer of a text is known, of at least four characters each. */
final class Signs {
  private static final int TABLE_BITS = 14;

  private final List<String> signs;

  /** By the last four characters, so that one pass over a text finds any of the signs. */
  private final boolean[] endsSign = new boolean[1 << TABLE_BITS];

  Signs(List<String> signs) {
    this.signs = signs;
    for (String sign : signs) {
      int last = 0;
      for (int i = 0; i < sign.length(); i++) {
        last = last << 8 | sign.charAt(i);
      }
      endsSign[slot(last)] = true;
    }
  }

  boolean isEmpty() {
    return signs.isEmpty();
  }

  boolean occurIn(String text) {
    byte[] chars = LowBytes.of(text);
    boolean[] table = endsSign;
    int last = 0;
    for (int at = 0; at < chars.length; at++) {
      last = last << 8 | (chars[at] & 0xFF);
      if (table[slot(last)] && endsInSign(text, at + 1)) {
        return true;
      }
    }
    return false;
  }

  private boolean endsInSign(String text, int end) {
    for (String sign : signs) {
      if (text.startsWith(sign, end - sign.length())) {
        return true;
      }
    }
    return false;
  }

  private static int slot(int fourCharacters) {
    return (fourCharacters * 0x9E3779B1) >>> (Integer.SIZE - TABLE_BITS);
  }
}
