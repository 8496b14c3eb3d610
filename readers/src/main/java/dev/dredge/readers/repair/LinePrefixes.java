package dev.dredge.readers.repair;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes off what a build server, a container's runtime or grep has put before every line. */
final class LinePrefixes implements LineRepair {
  /** What shows that a prefix is not the program's own. */
  private enum Sign {
    /** Its looks do. */
    NONE,
    /** Its first number grows from line to line. */
    COUNTING,
    /**
     * It stands before an empty or indented line, a lone brace or a tag, or before another time
     * stamp.
     */
    INDIFFERENCE
  }

  private record Kind(Pattern prefix, Sign sign) {
    Kind(String prefix, Sign sign) {
      this(Pattern.compile(prefix), sign);
    }
  }

  private static final String TIME =
      "(?:\\d{4}-\\d\\d-\\d\\d[T ])?\\d\\d:\\d\\d:\\d\\d(?:[.,]\\d{1,9})?Z?";

  private static final List<Kind> KINDS =
      List.of(
          // 2026-04-02T10:12:44.1200000Z, [10:12:44] and the like, with any job, stream or step
          new Kind(
              "(?:[^\\t]{1,80}\\t[^\\t]{1,80}\\t\\uFEFF?)?(?:"
                  + TIME
                  + "|\\["
                  + TIME
                  + "](?:[ iWE]:)?)"
                  + "(?: (?:std(?:out|err) [FP]|\\d\\d[OE])|[\\t ]+\\[Step \\d+/\\d+])?(?:[ \\t]|$)",
              Sign.INDIFFERENCE),
          // game-1  | from Docker Compose
          new Kind("[a-z][\\w.-]{0,60}[-_]\\d{1,3} +\\|(?: |$)", Sign.NONE),
          // 1> from Visual Studio
          new Kind(" {0,4}\\d{1,3}>", Sign.NONE),
          // 40: and game.log-41- from grep, and the same before a tab from cat -n and DebugView
          new Kind(
              "(?:[^\\s:]{1,200}\\.[a-z]{3,4}[:-])? {0,6}(\\d{1,9})(?:[:-]|\\t(?:[\\d:.]+(?: [AP]M)?\\t)?(?:\\[\\d+] )?)",
              Sign.COUNTING));

  private static final Pattern NO_MESSAGE =
      Pattern.compile(
          "[^\\p{L}\\d]*$|(?:\\t|  )\\s*+(?![A-Z]{4,5}\\b)|\\s*<[?A-Za-z][^>]*>\\s*$|\\[?(?:20\\d\\d[-./]\\d\\d[-./]\\d\\d[-T ])?\\d\\d[:.]\\d\\d[:.]\\d\\d");

  /** Some programs pad their prefix with this many more spaces at most. */
  private static final int MOST_PADDING = 2;

  private final Pattern prefix;
  private final int padding;

  private LinePrefixes(Pattern prefix, int padding) {
    this.prefix = prefix;
    this.padding = padding;
  }

  static boolean mayBegin(String line) {
    return KINDS.stream().anyMatch(kind -> kind.prefix().matcher(line).lookingAt());
  }

  /** Null unless three quarters of the rows have one kind. */
  static @Nullable LineRepair of(List<Row> sample) {
    List<String> lines = sample.stream().map(Row::text).filter(text -> !text.isBlank()).toList();
    for (Kind kind : KINDS) {
      List<Matcher> found =
          lines.stream().map(kind.prefix()::matcher).filter(Matcher::lookingAt).toList();
      List<String> rests =
          lines.stream().map(line -> rest(kind.prefix(), line)).filter(Objects::nonNull).toList();
      if (rests.size() > 1
          && 4 * rests.size() >= 3 * lines.size()
          && isShown(kind.sign(), found, rests)) {
        int padding =
            rests.stream()
                .filter(rest -> !rest.isBlank())
                .mapToInt(LinePrefixes::padding)
                .min()
                .orElse(0);
        return new LinePrefixes(kind.prefix(), padding);
      }
    }
    return null;
  }

  @Override
  public List<Row> apply(List<Row> rows, boolean last) {
    return rows.stream().map(this::bare).toList();
  }

  private Row bare(Row row) {
    String rest = rest(prefix, row.text());
    if (rest == null) {
      return row;
    }
    int length = row.text().length() - rest.length() + Math.min(padding, padding(rest));
    return new Row(
        row.text().substring(length),
        row.number(),
        Math.max(0, row.width() - length),
        row.ended(),
        row.text().substring(0, length) + row.wrapper());
  }

  private static boolean isShown(Sign sign, List<Matcher> prefixes, List<String> rests) {
    return switch (sign) {
      case NONE -> true;
      case COUNTING ->
          isCounting(prefixes) && rests.stream().anyMatch(rest -> rest.matches("(?s)(?![ \\d]).*"));
      case INDIFFERENCE -> rests.stream().anyMatch(rest -> NO_MESSAGE.matcher(rest).lookingAt());
    };
  }

  private static boolean isCounting(List<Matcher> prefixes) {
    long before = -1;
    for (Matcher prefix : prefixes) {
      long number = Long.parseLong(prefix.group(1));
      if (number <= before) {
        return false;
      }
      before = number;
    }
    return true;
  }

  private static @Nullable String rest(Pattern prefix, String line) {
    Matcher match = prefix.matcher(line);
    return match.lookingAt() ? line.substring(match.end()) : null;
  }

  private static int padding(String rest) {
    int spaces = 0;
    while (spaces < MOST_PADDING && rest.startsWith(" ", spaces)) {
      spaces++;
    }
    return spaces;
  }
}
