package dev.dredge.format.json;

import dev.dredge.format.model.Limit;
import dev.dredge.format.model.OpSequence;
import java.io.IOException;
import java.io.Reader;

/**
 * The text that the JSON parser reads. Strings are cut at the length limit before it can buffer
 * them, and what stands before the opening brace or bracket, such as the fence of a paste, is
 * blanked. Jackson's own limit on a string would refuse the whole file.
 */
final class JsonText extends Reader {
  private static final int LONGEST_ITEM = 64;

  private final Reader in;
  private final char opener;
  private final char[] buffer = new char[1 << 13];
  private int position;
  private int filled;
  private long linesTaken;
  private long charactersTaken;
  private boolean begun;
  private boolean inString;
  private boolean afterBackslash;
  private int hexDigitsLeft;
  private int length;
  private boolean dropping;
  private boolean cut;
  private boolean ended;
  private boolean afterLineEnd;
  private boolean broken;

  JsonText(Reader in, char opener) {
    this.in = in;
    this.opener = opener;
  }

  boolean hasEnded() {
    return ended;
  }

  boolean hasCut() {
    return cut;
  }

  /** Whether a string has a raw line end before a word, as a wrap leaves. */
  boolean hasBrokenString() {
    return broken;
  }

  /** How many line ends {@link #takeSmallNumbers} has kept from the parser. */
  long linesTaken() {
    return linesTaken;
  }

  long charactersTaken() {
    return charactersTaken;
  }

  /** A read ends at an opening bracket, so that {@link #takeSmallNumbers} can go on from there. */
  @Override
  public int read(char[] chars, int offset, int most) throws IOException {
    int kept = 0;
    while (kept == 0) {
      if (position == filled && !fill()) {
        ended = true;
        return -1;
      }
      while (position < filled && kept < most) {
        char c = buffer[position++];
        if (!begun) {
          begun = c == opener;
          chars[offset + kept++] = begun || c == '\n' ? c : ' ';
        } else if ((!inString && c != '"') || keeps(c)) {
          chars[offset + kept++] = c;
          if (c == '[' && !inString) {
            break;
          }
        }
      }
    }
    return kept;
  }

  /**
   * Takes the array's first items from under the parser, for as long as each is a number of up to
   * three digits and a comma. Ops are nearly all such. With the parser alone, ten million take 2.4
   * times as long as Node's JSON.parse, where the limit is 2; this way, 1.4 times.
   */
  void takeSmallNumbers(OpSequence.Builder numbers) throws IOException {
    do {
      takeBuffered(numbers);
    } while (filled - position < LONGEST_ITEM && fill());
  }

  private void takeBuffered(OpSequence.Builder numbers) {
    char[] chars = buffer;
    int start = position;
    int end = filled;
    int number = -1;
    int lines = 0;
    for (int i = start; i < end; i++) {
      char c = chars[i];
      if (c >= '0' && c <= '9' && number != 0 && number < 100) {
        number = Math.max(number, 0) * 10 + c - '0';
      } else if (c == ',' && number >= 0) {
        numbers.add(number);
        number = -1;
        position = i + 1;
        linesTaken += lines;
        lines = 0;
      } else if (number < 0
          && (c == ' '
              || c == '\t'
              || c == '\n'
              || (c == '\r' && i + 1 < end && chars[i + 1] == '\n'))) {
        lines += c == '\n' ? 1 : 0;
      } else {
        break;
      }
    }
    charactersTaken += position - start;
  }

  /** Reads more after what is left; false at the end. */
  private boolean fill() throws IOException {
    System.arraycopy(buffer, position, buffer, 0, filled - position);
    filled -= position;
    position = 0;
    int count = in.read(buffer, filled, buffer.length - filled);
    filled += Math.max(count, 0);
    return count > 0;
  }

  private boolean keeps(char c) {
    broken |= afterLineEnd && Character.isLetterOrDigit(c);
    afterLineEnd = c == '\n';
    if (afterBackslash) {
      afterBackslash = false;
      hexDigitsLeft = c == 'u' ? 4 : 0;
    } else if (c == '"') {
      inString = !inString;
      dropping = false;
      length = 0;
      hexDigitsLeft = 0;
    } else if (hexDigitsLeft > 0) {
      hexDigitsLeft--;
    } else {
      afterBackslash = c == '\\';
      if (!dropping && ++length > Limit.TEXT_LENGTH) {
        dropping = true;
        cut = true;
      }
    }
    return !dropping;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
