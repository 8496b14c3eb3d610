package dev.dredge.readers.repair;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes off what marks a paste as code in Markdown, Jira, a forum or HTML. */
final class Fences implements LineRepair {
  /** These open and close in turn, anywhere in a line. */
  private static final Pattern FENCE =
      Pattern.compile("`{3,}+|\\{(?:code|noformat)(?::[^{}]{0,200})?\\}|^~~~(?=[a-z]*\\s*$)");

  private static final Pattern LANGUAGE =
      Pattern.compile("^(?:[A-Za-z+-]{0,12}\\s*$|json(?=[{\\[]))");
  private static final String NAME = "(?:" + String.join("|", PasteSigns.TAGS) + ")";

  /** These could be a program's own words, except at the ends of a line. */
  private static final String TAG =
      "(?:\\{"
          + NAME
          + "(?::[^{}]{0,200})?\\}|\\[/?"
          + NAME
          + "(?:=[^\\]]{0,80})?\\]|</?"
          + NAME
          + ">){1,4}";

  private static final Pattern AT_ENDS = Pattern.compile("(?i)^" + TAG + "|" + TAG + "\\s*$");

  /** What a fence around a program's output may be labelled. Any other label names a language. */
  private static final Pattern OUTPUT =
      Pattern.compile(
          "(?i)(?:logs?|te?xt|plain(?:text)?|console|output|(?:ba)?sh|shell|none|json)?");

  /** No log is quoted so far down a text. */
  private static final int LAST_QUOTED_LINE = 100_000;

  /** The last line that belongs to a document. What follows its closing fence is talk. */
  private final long end;

  private final BitSet output = new BitSet();
  private boolean inside;
  private boolean inSourceCode;

  private Fences(long end) {
    this.end = end;
  }

  /** Null unless some line begins or ends with a mark. */
  static @Nullable LineRepair of(List<Row> sample, boolean whole, Syntax syntax) {
    // JSON that no fence comes before may well hold one in a string.
    if (syntax == Syntax.JSON
        && !sample.isEmpty()
        && sample.get(0).text().matches("\\s*[{\\[]\\s*(?:[\"{].*)?")) {
      return null;
    }
    Fences probe = new Fences(0);
    List<Long> fenced = new ArrayList<>();
    boolean atAnEnd = false;
    for (Row row : sample) {
      if (!probe.bare(row.text()).equals(row.text())) {
        fenced.add(row.number());
        atAnEnd |= isAtAnEnd(row.text());
      }
    }
    boolean closed = whole && syntax != Syntax.LOG && fenced.size() == 2;
    return !atAnEnd ? null : new Fences(closed ? fenced.get(1) : Long.MAX_VALUE);
  }

  @Override
  public synchronized List<Row> apply(List<Row> rows, boolean last) {
    List<Row> kept = new ArrayList<>();
    boolean closed = false;
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      boolean wasInside = inside;
      String bare = bare(row.text());
      if ((inside || wasInside) && !inSourceCode && row.number() < LAST_QUOTED_LINE) {
        output.set((int) row.number());
      }
      // What was pasted was not cut off at the end of the file, if its fence was closed.
      closed |= !bare.equals(row.text()) && (i == rows.size() - 1 || (i > 0 && !inside));
      if (row.number() <= end) {
        // A fence shows that its line is whole, however long.
        kept.add(
            new Row(
                bare,
                row.number(),
                inside || bare.equals(row.text()) ? row.width() : 0,
                row.ended() || (last && closed && i == rows.size() - 1),
                row.wrapper()));
      }
    }
    return kept;
  }

  @Override
  public synchronized boolean isFenced(long line) {
    return line < LAST_QUOTED_LINE && output.get((int) line);
  }

  private static boolean isAtAnEnd(String text) {
    String words = text.strip();
    return words.startsWith("`")
        || words.endsWith("`")
        || words.startsWith("~~~")
        || AT_ENDS.matcher(words).find();
  }

  /** Must be given every row in turn. */
  private String bare(String text) {
    String bare = AT_ENDS.matcher(unfenced(text)).replaceAll("");
    boolean inline = bare.length() > 2 && bare.startsWith("`") && bare.endsWith("`");
    return inline ? bare.substring(1, bare.length() - 1) : bare;
  }

  /** Where a fence has words on both sides, those outside it are talk. */
  private String unfenced(String text) {
    Matcher fence = FENCE.matcher(text);
    if (!fence.find()) {
      return text;
    }
    String before = text.substring(0, fence.start());
    String after = text.substring(fence.end());
    if (fence.find()) {
      return fence.replaceAll("");
    }
    inside = !inside;
    if (inside) {
      String code = LANGUAGE.matcher(after).replaceFirst("");
      inSourceCode = code.isEmpty() && !OUTPUT.matcher(after.strip()).matches();
      return code.isEmpty() ? before : code;
    }
    return before.isBlank() ? after : before;
  }
}
