package dev.dredge.format.log;

import static java.util.Objects.requireNonNull;

import dev.dredge.format.model.GpuAddress;
import dev.dredge.format.model.Origin;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** A decoded line, or a piece of one, and the groups of the pattern that it last matched. */
public final class LogLine {
  private final String text;
  private final Origin origin;
  private final boolean unterminated;
  private final IntFunction<@Nullable String> earlier;
  private @Nullable String lower;
  private @Nullable Matcher match;

  LogLine(String text, Origin origin, boolean unterminated, IntFunction<@Nullable String> earlier) {
    this.text = text;
    this.origin = origin;
    this.unterminated = unterminated;
    this.earlier = earlier;
  }

  /** Text to match that is not read from a log as it stands. */
  public static LogLine of(String text, Origin origin) {
    return new LogLine(text, origin, false, count -> null);
  }

  public String text() {
    return text;
  }

  public Origin origin() {
    return origin;
  }

  /** A piece of this line, to match further patterns against. */
  public LogLine part(String piece) {
    return of(piece, origin);
  }

  /** The line that many above this one, if it is near enough. Valid only while this one is read. */
  public @Nullable LogLine above(int count) {
    String above = earlier.apply(count);
    return above == null ? null : of(above, Origin.line(origin.file(), origin.position() - count));
  }

  /**
   * Whether the file stops right after this text, so that it may be only the start of something.
   */
  public boolean mayBeCutAfter(String ending) {
    return unterminated && text.endsWith(ending);
  }

  /** Whether the line holds this lower-case text, in any case. */
  public boolean mentions(String word) {
    if (lower == null) {
      lower = text.toLowerCase(Locale.ROOT);
    }
    return lower.contains(word);
  }

  public boolean matches(LinePattern pattern) {
    boolean possible = pattern.keywords().isEmpty();
    for (String keyword : pattern.keywords()) {
      possible = possible || mentions(keyword);
    }
    if (!possible) {
      return false;
    }
    Matcher attempt = pattern.regex().matcher(BoundedText.of(text));
    boolean found = BoundedText.find(attempt);
    match = found ? attempt : match;
    return found;
  }

  /** The groups of every match in the line. */
  public List<MatchResult> all(LinePattern pattern) {
    List<MatchResult> results = new ArrayList<>();
    Matcher matcher = pattern.regex().matcher(BoundedText.of(text));
    while (results.size() < 256 && BoundedText.find(matcher)) {
      results.add(matcher.toMatchResult());
    }
    return results;
  }

  /** What stands before the match. */
  public String prefix() {
    return text.substring(0, requireNonNull(match).start());
  }

  /** What stands after the match. */
  public String rest() {
    return text.substring(requireNonNull(match).end());
  }

  public String group(int group) {
    return requireNonNull(optional(group));
  }

  public @Nullable String optional(int group) {
    return requireNonNull(match).group(group);
  }

  /** A group of at most 18 decimal digits. */
  public long number(int group) {
    return Long.parseLong(group(group));
  }

  /** A group of at most 16 hex digits, with or without {@code 0x}. */
  public long hex(int group) {
    return GpuAddress.parseHex(group(group)).bits();
  }
}
