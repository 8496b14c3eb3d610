package dev.dredge.readers.formats.log.line;

import dev.dredge.format.io.BoundedText;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One shape of line that a dialect knows, with a made-up sample that the tests hold it to. A
 * pattern is searched for, not anchored at the start, so any prefix may stand before it.
 */
public final class LinePattern {
  private static final AtomicInteger COUNT = new AtomicInteger();

  /** A group's number, or a flag that is set on the way, holds across alternatives. */
  private static final Pattern REFERS_BACK = Pattern.compile("\\\\[1-9k]|.\\(\\?-?i\\)");

  private final String sample;
  private final String regex;
  private volatile @Nullable List<String> keywords;
  private volatile FoldedLine.@Nullable Words words;
  private volatile int number;
  private volatile @Nullable Boolean numbersMatter;
  private volatile @Nullable Pattern compiled;
  private volatile @Nullable List<LinePattern> alternatives;

  private LinePattern(String sample, String regex, @Nullable List<String> keywords) {
    this.sample = sample;
    this.regex = regex;
    this.keywords = keywords;
  }

  /**
   * A line with keywords, which are derived from its pattern. To find a dialect's lines, each needs
   * seven characters.
   */
  public static LinePattern line(String sample, String regex) {
    return new LinePattern(sample, regex, null);
  }

  /**
   * The same with its keywords given, in any case, where those that would be derived are common in
   * healthy logs.
   */
  public static LinePattern line(String sample, String regex, String... keywords) {
    return new LinePattern(
        sample, regex, Stream.of(keywords).map(word -> word.toLowerCase(Locale.ROOT)).toList());
  }

  /** A line that a dialect sees only while it listens. */
  public static LinePattern row(String sample, String regex) {
    return line(sample, regex);
  }

  public String sample() {
    return sample;
  }

  /** In lower case. A line with none of these is not tried, unless there are none. */
  public List<String> keywords() {
    List<String> known = keywords;
    if (known == null) {
      known = Keywords.of(regex);
      keywords = known;
    }
    return known;
  }

  /** Differs from that of any other pattern. Those that are used count from 1. */
  int number() {
    if (number == 0) {
      number = COUNT.incrementAndGet();
    }
    return number;
  }

  /**
   * Patterns of which one matches wherever this does. A search tries every alternative at every
   * place, so it pays to leave out those whose own keywords a line lacks.
   */
  List<LinePattern> alternatives() {
    List<LinePattern> known = alternatives;
    if (known == null) {
      List<String> parts =
          REFERS_BACK.matcher(regex).find() ? List.of(regex) : Keywords.alternatives(regex);
      known =
          parts.size() == 1
              ? List.of(this)
              : parts.stream().map(part -> line(sample, part)).toList();
      alternatives = known;
    }
    return known;
  }

  FoldedLine.Words words() {
    FoldedLine.Words known = words;
    if (known == null) {
      known =
          new FoldedLine.Words(keywords().stream().flatMap(Numbers::formsOf).distinct().toList());
      words = known;
    }
    return known;
  }

  boolean tellsNumbersApart() {
    Boolean known = numbersMatter;
    if (known == null) {
      known = Numbers.matterTo(regex);
      numbersMatter = known;
    }
    return known;
  }

  /** Finds what a search of the whole text would, if no match begins before this place. */
  Matcher from(int start, String text) {
    return regex()
        .matcher(BoundedText.of(text))
        .region(start, text.length())
        .useTransparentBounds(true)
        .useAnchoringBounds(false);
  }

  /** Compiled on first use, since most logs need few of the patterns. */
  Pattern regex() {
    Pattern pattern = compiled;
    if (pattern == null) {
      pattern = Pattern.compile(regex, Pattern.DOTALL);
      compiled = pattern;
    }
    return pattern;
  }

  @Override
  public String toString() {
    return regex;
  }
}
