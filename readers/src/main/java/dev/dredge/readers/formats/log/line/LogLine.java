package dev.dredge.readers.formats.log.line;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.io.BoundedText;
import dev.dredge.format.io.Printable;
import dev.dredge.format.model.GpuAddress;
import dev.dredge.format.model.Origin;
import dev.dredge.format.model.Signal;
import dev.dredge.format.privacy.Secrets;
import dev.dredge.readers.repair.RepairedText;
import dev.dredge.readers.time.TimeStamps;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** A decoded line, or a piece of one, and the groups of the pattern that it last matched. */
public final class LogLine {

  private static final LinePattern TAGS =
      LinePattern.row(
          "[10:15:02][gpu] Log: Error: ",
          "^(?:\\[[^\\]]{0,80}\\]:?\\s*|\\d[\\d:.,/TZ+-]{5,}\\s+|[|>]\\s*){0,8}(?:(?:Log\\w+: )?(?:Error|ERROR|Warning|WARNING|err):\\s+)?");

  private final String text;
  private final String unhidden;
  private final String wrapper;
  private final Origin origin;
  private final long number;
  private final boolean unterminated;
  private final IntFunction<@Nullable LogLine> earlier;
  private @Nullable LineMatches matches;
  private @Nullable Groups match;

  private LogLine(
      String text,
      String unhidden,
      String wrapper,
      Origin origin,
      long number,
      boolean unterminated,
      IntFunction<@Nullable LogLine> earlier) {
    this.unhidden = unhidden;
    this.text = text;
    this.wrapper = wrapper;
    this.origin = origin;
    this.number = number;
    this.unterminated = unterminated;
    this.earlier = earlier;
  }

  /**
   * A line as it was read.
   *
   * @param secrets null to leave any in it
   * @param earlier gives the line that many above it
   */
  public static LogLine read(
      String raw,
      @Nullable Secrets secrets,
      Origin origin,
      long number,
      boolean unterminated,
      IntFunction<@Nullable LogLine> earlier) {
    int mark = raw.indexOf(RepairedText.WRAPPER_MARK);
    String own = mark < 0 ? raw : raw.substring(0, mark);
    LineMatches known = secrets == null ? null : LineMatches.of(own);
    String safe = known == null ? own : known.hide(own, requireNonNull(secrets));
    String wrapper = mark < 0 ? "" : raw.substring(mark + 1);
    LogLine line =
        new LogLine(
            safe,
            own,
            secrets == null || mark < 0 ? wrapper : secrets.hide(wrapper),
            origin,
            number,
            unterminated,
            earlier);
    line.matches = safe.equals(own) ? known : null;
    return line;
  }

  /** Text to match that is not read from a log as it stands. */
  public static LogLine of(String text, Origin origin) {
    return of(text, origin, origin.position());
  }

  public static LogLine of(String text, Origin origin, long number) {
    return read(text, null, origin, number, false, count -> null);
  }

  public String text() {
    return text;
  }

  public Origin origin() {
    return origin;
  }

  /** The line after the time and level that a build server or a record gave it, if one did. */
  public LogLine withWrapper() {
    return wrapper.isEmpty() ? this : of(wrapper + text, origin, number);
  }

  /** The time in its own prefix, or else its wrapper's. */
  public @Nullable Instant time() {
    Instant own = TimeStamps.find(text);
    return own != null || wrapper.isEmpty() ? own : TimeStamps.find(wrapper);
  }

  /** The line with its secrets, from which nothing but a hash may be taken. */
  public LogLine withSecrets() {
    return part(unhidden);
  }

  /** The line for quoting: without the time stamps and tags before it, and not too long. */
  public String statement() {
    LogLine whole = part(text.strip());
    return Printable.clipMiddle(
        whole.matches(TAGS) && !whole.rest().isEmpty() ? whole.rest() : whole.text(),
        Signal.LONGEST_TEXT);
  }

  /**
   * Its place among the lines that are read. Where a paste was repaired, its origin has another.
   */
  public long lineNumber() {
    return number;
  }

  /** How many blank characters it begins with. */
  public int indent() {
    return text.length() - text.stripLeading().length();
  }

  /** Equal for lines that differ only in their decimal numbers. */
  public String shape() {
    StringBuilder shape = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      if (!Character.isDigit(text.charAt(i))) {
        shape.append(text.charAt(i));
      }
    }
    return shape.toString();
  }

  /** This line, to keep beyond the time in which the lines above it are at hand. */
  public LogLine detached() {
    return part(text);
  }

  /**
   * This line as one above another sees it: with its secrets at hand, but no groups and no lines
   * above.
   */
  public LogLine fromBelow() {
    LogLine copy = new LogLine(text, unhidden, wrapper, origin, number, false, count -> null);
    copy.matches = matches;
    return copy;
  }

  /** A piece of this line, to match further patterns against. */
  public LogLine part(String piece) {
    LogLine part = new LogLine(piece, piece, wrapper, origin, number, false, count -> null);
    part.matches = piece.equals(text) ? known() : null;
    return part;
  }

  /** The line that many above this one, if it is near enough. Valid only while this one is read. */
  public @Nullable LogLine above(int count) {
    return earlier.apply(count);
  }

  /**
   * Whether the file stops right after this text, so that it may be only the start of something.
   */
  public boolean mayBeCutAfter(String ending) {
    return unterminated && text.endsWith(ending);
  }

  /** Whether the line holds this lower-case text, in any case. It may have no number in it. */
  public boolean mentions(String word) {
    return known().mentions(word);
  }

  public boolean mentionsAny(List<String> words) {
    LineMatches all = known();
    for (int i = 0; i < words.size(); i++) {
      if (all.mentions(words.get(i))) {
        return true;
      }
    }
    return false;
  }

  private LineMatches known() {
    if (matches == null) {
      matches = LineMatches.of(text);
    }
    return matches;
  }

  /** Whether it would match, which leaves the groups of the last match as they are. */
  public boolean has(LinePattern pattern) {
    return known().has(pattern, text);
  }

  public boolean matches(LinePattern pattern) {
    return take(known().groups(pattern, text));
  }

  /** The same, in a copy of the line's start that limits the work. */
  public boolean matches(LinePattern pattern, BoundedText start) {
    Matcher attempt = known().mayMatch(pattern) ? pattern.regex().matcher(start) : null;
    return attempt != null && BoundedText.find(attempt) && take(new Groups(attempt));
  }

  private boolean take(@Nullable Groups found) {
    match = found == null ? match : found;
    return found != null;
  }

  /** The groups of every match in the line. */
  public List<MatchResult> all(LinePattern pattern) {
    int start = known().start(pattern, text);
    if (start < 0) {
      return List.of();
    }
    List<MatchResult> results = new ArrayList<>();
    Matcher matcher = pattern.from(start, text);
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
    return requireNonNull(match).of(text, group);
  }

  /** A template with each {@code $1} to {@code $9} replaced by that group, or by nothing. */
  public String expand(String template) {
    StringBuilder filled = new StringBuilder();
    for (int i = 0; i < template.length(); i++) {
      if (template.charAt(i) == '$'
          && i + 1 < template.length()
          && Character.isDigit(template.charAt(i + 1))) {
        filled.append(requireNonNullElse(optional(template.charAt(++i) - '0'), ""));
      } else {
        filled.append(template.charAt(i));
      }
    }
    return filled.toString();
  }

  /** The first of the match's groups that took part in it, or null. */
  public @Nullable String anyGroup() {
    for (int group = 1; group <= requireNonNull(match).count(); group++) {
      if (optional(group) != null) {
        return group(group);
      }
    }
    return null;
  }

  /**
   * This line without the words that it shares with the start of another, which are the logger's
   * own. Digits may differ.
   */
  public LogLine without(String margin) {
    int shared = 0;
    int end = 0;
    while (shared < Math.min(margin.length(), text.length())
        && alike(margin.charAt(shared), text.charAt(shared))) {
      shared++;
      end = shared == text.length() || text.charAt(shared - 1) <= ' ' ? shared : end;
    }
    return part(text.substring(end));
  }

  private static boolean alike(char one, char other) {
    return one == other || (Character.isDigit(one) && Character.isDigit(other));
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
