package dev.dredge.readers.repair;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes out the backslashes with which Markdown and Jira keep punctuation from being markup. */
final class Escapes implements LineRepair {
  private static final Pattern ESCAPED =
      Pattern.compile("\\\\([\\\\_\\[\\]*#|{}!+()<>~`^=&-]|(?<=\\d\\\\)\\.)");
  private static final Pattern BARE_BACKSLASH = Pattern.compile("(?<!\\\\)\\\\\\p{Alpha}");

  /** Whether backslashes themselves were doubled. */
  private final boolean doubled;

  private Escapes(boolean doubled) {
    this.doubled = doubled;
  }

  /** Null unless nearly every underscore, bracket or brace is escaped. A path has the odd one. */
  static @Nullable LineRepair of(List<Row> sample, Syntax syntax) {
    String text = sample.stream().map(Row::text).collect(joining("\n"));
    boolean escaped =
        isEscaped(text, '[')
            || isEscaped(text, '}')
            || (syntax != Syntax.JSON && isEscaped(text, '_'));
    return escaped ? new Escapes(!BARE_BACKSLASH.matcher(text).find()) : null;
  }

  @Override
  public List<Row> apply(List<Row> rows, boolean last) {
    return rows.stream()
        .map(row -> row.with(ESCAPED.matcher(row.text()).replaceAll(this::plain)))
        .toList();
  }

  private String plain(MatchResult escape) {
    return doubled || !escape.group(1).equals("\\") ? "$1" : "$0";
  }

  private static boolean isEscaped(String text, char mark) {
    int escaped = 0;
    int bare = 0;
    for (int at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) {
      boolean afterOne = text.startsWith("\\", at - 1) && !text.startsWith("\\", at - 2);
      escaped += afterOne ? 1 : 0;
      bare += afterOne ? 0 : 1;
    }
    return escaped > 4 * bare && (escaped > 1 || !BARE_BACKSLASH.matcher(text).find());
  }
}
