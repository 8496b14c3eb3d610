package dev.dredge.readers.formats.log.line;

import dev.dredge.format.io.BoundedText;
import dev.dredge.format.privacy.Secrets;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/**
 * Where patterns match in a text, whatever its {@link Numbers}. A flood says one thing over and
 * over, and so do the logs of one game, so this is remembered for the latest texts. Any thread may
 * ask, since each would work out the same answer.
 */
final class LineMatches {
  private static final int MOST_TEXTS = 4_096;
  private static final int LONGEST_TEXT = 1_000;

  /** More than one run uses. */
  private static final int MOST_PATTERNS = 768;

  private static final byte UNTRIED = 0;
  private static final byte NOWHERE = -1;
  private static final byte BY_ITS_NUMBERS = -2;

  private static final Map<String, LineMatches> LATEST = new ConcurrentHashMap<>();

  /**
   * Hashes of texts that were met. One is remembered only when it comes again, since most never do.
   */
  private static final int[] SEEN = new int[8 * MOST_TEXTS];

  private record Found(LinePattern pattern, Groups groups, @Nullable Found next) {}

  /** The latest search that a line's own numbers decided. A reader often asks again at once. */
  private record Asked(LinePattern pattern, String line, byte start) {}

  /** With its numbers zeroed, as are those of the keywords that it is searched for. */
  private final String text;

  /**
   * By a pattern's number, one more than the place from which to search for it, or else why not.
   */
  private final byte[] starts;

  private @Nullable Found found;
  private @Nullable Asked asked;
  private @Nullable FoldedLine folded;
  private @Nullable Boolean mayHaveSecret;

  /** The latest line that might have had a secret, and had none. */
  private @Nullable String withoutSecret;

  private LineMatches(String text, int patterns) {
    this.text = text;
    starts = new byte[patterns];
  }

  static LineMatches of(String line) {
    String text = Numbers.zeroed(line);
    int hash = text.length() > LONGEST_TEXT ? 0 : text.hashCode();
    if (hash == 0 || SEEN[hash & (SEEN.length - 1)] != hash) {
      SEEN[hash & (SEEN.length - 1)] = hash;
      return new LineMatches(text, 0);
    }
    LineMatches known = LATEST.get(text);
    if (known == null) {
      if (LATEST.size() >= MOST_TEXTS) {
        LATEST.clear();
      }
      known = new LineMatches(text, MOST_PATTERNS);
      LATEST.put(text, known);
    }
    return known;
  }

  /** This and the methods below take one of the lines that have this text. */
  boolean has(LinePattern pattern, String line) {
    return start(pattern, line) >= 0;
  }

  /** Those of the pattern's first match; null if it has none. */
  @Nullable Groups groups(LinePattern pattern, String line) {
    Groups known = kept(pattern);
    if (known != null) {
      return known;
    }
    int start = start(pattern, line);
    known = kept(pattern);
    if (start < 0 || known != null) {
      return known;
    }
    Matcher matcher = pattern.from(start, line);
    return BoundedText.find(matcher) ? keep(pattern, matcher) : null;
  }

  String hide(String line, Secrets secrets) {
    if (mayHaveSecret == null && starts.length > 0) {
      mayHaveSecret = Secrets.mayBeIn(text);
    }
    if (Objects.equals(mayHaveSecret, false) || line.equals(withoutSecret)) {
      return line;
    }
    String safe = secrets.hide(line);
    withoutSecret = safe.equals(line) ? line : null;
    return safe;
  }

  /** Takes a word in lower case, with no number in it. */
  boolean mentions(String word) {
    return folded().has(word);
  }

  /** Whether a line with this text may have one of the pattern's keywords. */
  boolean mayMatch(LinePattern pattern) {
    FoldedLine.Words keywords = pattern.words();
    return keywords.isEmpty() || folded().hasAny(keywords);
  }

  /** A position at or before the pattern's first match; negative if it has none. */
  int start(LinePattern pattern, String line) {
    int number = pattern.number();
    byte known = number < starts.length ? starts[number] : UNTRIED;
    if (known == UNTRIED) {
      known = dependsOnNumbers(pattern) ? BY_ITS_NUMBERS : search(pattern, line);
      if (number < starts.length) {
        starts[number] = known;
      }
    }
    if (known != BY_ITS_NUMBERS) {
      return known - 1;
    }
    Asked last = asked;
    if (last == null || !last.pattern.equals(pattern) || !last.line.equals(line)) {
      last = new Asked(pattern, line, search(pattern, line));
      asked = last;
    }
    return last.start - 1;
  }

  private boolean dependsOnNumbers(LinePattern pattern) {
    if (starts.length > 0 && mayMatch(pattern)) {
      for (LinePattern alternative : pattern.alternatives()) {
        if (alternative.tellsNumbersApart() && mayMatch(alternative)) {
          return true;
        }
      }
    }
    return false;
  }

  private byte search(LinePattern pattern, String line) {
    int first = Integer.MAX_VALUE;
    if (mayMatch(pattern)) {
      for (LinePattern alternative : pattern.alternatives()) {
        boolean whole = alternative.equals(pattern);
        Matcher matcher =
            whole || mayMatch(alternative)
                ? alternative.regex().matcher(BoundedText.of(line))
                : null;
        if (matcher != null && BoundedText.find(matcher)) {
          first = Math.min(first, whole ? keep(pattern, matcher).start() : matcher.start());
        }
      }
    }
    return first == Integer.MAX_VALUE ? NOWHERE : (byte) Math.min(first + 1, Byte.MAX_VALUE);
  }

  private @Nullable Groups kept(LinePattern pattern) {
    for (Found one = found; one != null; one = one.next) {
      if (one.pattern.equals(pattern)) {
        return one.groups;
      }
    }
    return null;
  }

  private Groups keep(LinePattern pattern, MatchResult match) {
    Groups groups = new Groups(match);
    if (starts.length == 0 || !dependsOnNumbers(pattern)) {
      found = new Found(pattern, groups, found);
    }
    return groups;
  }

  private FoldedLine folded() {
    FoldedLine known = folded;
    if (known == null) {
      known = new FoldedLine(text);
      folded = known;
    }
    return known;
  }
}
