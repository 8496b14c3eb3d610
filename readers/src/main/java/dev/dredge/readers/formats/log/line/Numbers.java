package dev.dredge.readers.formats.log.line;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.dredge.format.io.LowBytes;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The numbers in a line, such as its time and frame, which few patterns can tell from others of
 * their length. Digits after a letter, or before one of hex, belong to a word: D3D12, 0x887A0005.
 * Those of 24bytes do not.
 */
final class Numbers {
  /** What has digits in it and matches none in particular, and what may be left out of a match. */
  private static final Pattern INDIFFERENT =
      Pattern.compile(
          "\\\\u\\p{XDigit}{4}|\\\\p\\{\\w+}|\\\\.|[A-Za-z](?=[?*]|\\{0)|\\{[\\d,]+}|\\[\\^?[^\\]\\d]*+]");

  private static final Pattern CLASS_OF_DIGITS = Pattern.compile("\\[[^\\[\\]]*+]");
  private static final Pattern NUMBER =
      Pattern.compile("(?<![A-Za-z\\d])\\d++(?!(?!by)[A-Fa-fXx])");

  private Numbers() {}

  /** The text with each digit of a number made 0. */
  static String zeroed(String text) {
    byte[] low = LowBytes.of(text);
    if (!Arrays.equals(low, text.getBytes(ISO_8859_1))) {
      return NUMBER.matcher(text).replaceAll(number -> "0".repeat(number.group().length()));
    }
    // The same, many times faster.
    boolean changed = false;
    for (int at = 0; at < low.length; at++) {
      if (isDigit(low[at])) {
        int start = at;
        while (at < low.length && isDigit(low[at])) {
          at++;
        }
        if ((start == 0 || !isLetter(low[start - 1]))
            && (at == low.length || !beginsHex(low[at]) || text.startsWith("by", at))) {
          Arrays.fill(low, start, at, (byte) '0');
          changed = true;
        }
      }
    }
    return changed ? new String(low, ISO_8859_1) : text;
  }

  /** Whether a pattern may match one number and not another. It errs towards yes. */
  static boolean matterTo(String regex) {
    String literal = INDIFFERENT.matcher(regex).replaceAll(" ");
    return NUMBER.matcher(CLASS_OF_DIGITS.matcher(literal).replaceAll("0")).find();
  }

  /**
   * The forms that a keyword may have in a zeroed line, where digits at its ends may run on into a
   * word.
   */
  static Stream<String> formsOf(String keyword) {
    if (keyword.chars().noneMatch(Character::isDigit)) {
      return Stream.of(keyword);
    }
    String inWords = zeroed("a" + keyword + "a");
    return Stream.of(
        zeroed(keyword),
        zeroed("a" + keyword).substring(1),
        zeroed(keyword + "a").substring(0, keyword.length()),
        inWords.substring(1, keyword.length() + 1));
  }

  /** One comparison, which a processor predicts well. */
  private static boolean isDigit(byte c) {
    return (char) (c - '0') < 10;
  }

  private static boolean isLetter(byte c) {
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
  }

  private static boolean beginsHex(byte c) {
    return ((c | 0x20) >= 'a' && (c | 0x20) <= 'f') || (c | 0x20) == 'x';
  }
}
