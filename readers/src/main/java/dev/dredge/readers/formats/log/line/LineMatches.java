package dev.dredge.readers.formats.log.line;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.dredge.format.io.BoundedText;
import dev.dredge.format.io.LowBytes;
import dev.dredge.format.privacy.Secrets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where patterns match in a text. A flood says one thing over and over, and so do the logs of one
 * game, so this is remembered for the latest texts, whatever their time stamps. Any thread may ask,
 * since each would work out the same answer.
 */
final class LineMatches {
  private static final int MOST_TEXTS = 4_096;
  private static final int LONGEST_TEXT = 1_000;

  /** More than one run uses. */
  private static final int MOST_PATTERNS = 768;

  private static final byte UNTRIED = 0;
  private static final byte NOWHERE = -1;

  // [2026.03.01-09.15.40:100][ 42]   2026-03-01T09:15:40.1   Mar  1 09:15:40   [   12.500000]
  private static final Pattern STAMP =
      Pattern.compile(
          "(?:\\[?(\\d{4})[-./]\\d\\d[-./]\\d\\d[-T ]|[A-Z][a-z]{2} [ \\d]\\d |\\[)?\\d\\d[:.]\\d\\d[:.]\\d\\d(?:[.:,]\\d{1,9})?(?:]\\[[ \\d]{3}])?|\\[ *\\d+\\.\\d{6}]");

  private static final Map<String, LineMatches> LATEST = new ConcurrentHashMap<>();

  private record Found(LinePattern pattern, Groups groups, @Nullable Found next) {}

  private final String text;

  /** By a pattern's number, one more than the place from which to search for it. */
  private final byte[] starts = new byte[MOST_PATTERNS];

  private @Nullable Found found;
  private @Nullable FoldedLine folded;
  private boolean hasNoSecret;

  private LineMatches(String text) {
    this.text = text;
  }

  static LineMatches of(String text) {
    if (text.length() > LONGEST_TEXT) {
      return new LineMatches(text);
    }
    String timeless = withStandardStamp(text);
    LineMatches known = LATEST.get(timeless);
    if (known == null) {
      if (LATEST.size() >= MOST_TEXTS) {
        LATEST.clear();
      }
      known = new LineMatches(timeless);
      LATEST.put(timeless, known);
    }
    return known;
  }

  boolean has(LinePattern pattern) {
    return start(pattern) >= 0;
  }

  /** Those of the pattern's first match; null if it has none. */
  @Nullable Groups groups(LinePattern pattern) {
    int start = start(pattern);
    if (start < 0) {
      return null;
    }
    for (Found one = found; one != null; one = one.next) {
      if (one.pattern.equals(pattern)) {
        return one.groups;
      }
    }
    Matcher matcher = pattern.regex().matcher(BoundedText.of(text)).region(start, text.length());
    return BoundedText.find(matcher.useTransparentBounds(true).useAnchoringBounds(false))
        ? keep(pattern, matcher)
        : null;
  }

  private Groups keep(LinePattern pattern, MatchResult match) {
    Found latest = new Found(pattern, new Groups(match), found);
    found = latest;
    return latest.groups;
  }

  /** A position at or before the pattern's first match; negative if it has none. */
  private int start(LinePattern pattern) {
    int number = pattern.number();
    byte known = number < MOST_PATTERNS ? starts[number] : UNTRIED;
    if (known == UNTRIED) {
      known = search(pattern);
      if (number < MOST_PATTERNS) {
        starts[number] = known;
      }
    }
    return known - 1;
  }

  boolean mayMatch(LinePattern pattern) {
    FoldedLine.Words keywords = pattern.words();
    return keywords.all().isEmpty() || folded().hasAny(keywords);
  }

  FoldedLine folded() {
    FoldedLine known = folded;
    if (known == null) {
      known = new FoldedLine(text);
      folded = known;
    }
    return known;
  }

  /** The line, which has this text but for its stamp, without its secrets. */
  String hide(String line, Secrets secrets) {
    if (hasNoSecret) {
      return line;
    }
    String safe = secrets.hide(line);
    hasNoSecret = safe.equals(line);
    return safe;
  }

  private byte search(LinePattern pattern) {
    int first = Integer.MAX_VALUE;
    if (mayMatch(pattern)) {
      for (LinePattern alternative : pattern.alternatives()) {
        boolean whole = alternative.equals(pattern);
        Matcher matcher =
            whole || mayMatch(alternative)
                ? alternative.regex().matcher(BoundedText.of(text))
                : null;
        if (matcher != null && BoundedText.find(matcher)) {
          first = Math.min(first, whole ? keep(pattern, matcher).start() : matcher.start());
        }
      }
    }
    return first == Integer.MAX_VALUE ? NOWHERE : (byte) Math.min(first + 1, Byte.MAX_VALUE);
  }

  /**
   * The text with a stamp of the same shape, in which all is in the year 2011 and every other digit
   * is 1.
   */
  private static String withStandardStamp(String text) {
    boolean mayHaveOne =
        text.length() > 8
            && (text.charAt(0) == '[' || text.charAt(0) <= '9' || text.charAt(3) == ' ');
    Matcher stamp = mayHaveOne ? STAMP.matcher(text) : null;
    if (stamp == null || !stamp.lookingAt()) {
      return text;
    }
    byte[] standard = LowBytes.of(stamp.group());
    for (int i = 0; i < standard.length; i++) {
      standard[i] = standard[i] >= '0' && standard[i] <= '9' ? (byte) '1' : standard[i];
    }
    if (stamp.start(1) >= 0) {
      standard[stamp.start(1)] = '2';
      standard[stamp.start(1) + 1] = '0';
    }
    return new String(standard, ISO_8859_1).concat(text.substring(stamp.end()));
  }
}
