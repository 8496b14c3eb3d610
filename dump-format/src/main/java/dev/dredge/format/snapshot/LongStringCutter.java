package dev.dredge.format.snapshot;

import dev.dredge.format.model.Limit;
import java.io.IOException;
import java.io.Reader;

/**
 * Passes JSON through, but cuts strings at the length limit before a parser can buffer them. What
 * stands before the first brace, such as the fence of a paste, is blanked.
 */
final class LongStringCutter extends Reader {
  private final Reader in;
  private boolean begun;
  private boolean inString;
  private boolean afterBackslash;
  private int hexDigitsLeft;
  private int length;
  private boolean dropping;
  private boolean cut;
  private boolean ended;

  LongStringCutter(Reader in) {
    this.in = in;
  }

  boolean hasEnded() {
    return ended;
  }

  boolean hasCut() {
    return cut;
  }

  @Override
  public int read(char[] chars, int offset, int most) throws IOException {
    int kept = 0;
    while (kept == 0) {
      int count = in.read(chars, offset, most);
      if (count < 0) {
        ended = true;
        return -1;
      }
      for (int i = offset; i < offset + count; i++) {
        char c = chars[i];
        if (!begun) {
          begun = c == '{';
          chars[offset + kept++] = begun || c == '\n' ? c : ' ';
        } else if ((!inString && c != '"') || keeps(c)) {
          chars[offset + kept++] = c;
        }
      }
    }
    return kept;
  }

  private boolean keeps(char c) {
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
