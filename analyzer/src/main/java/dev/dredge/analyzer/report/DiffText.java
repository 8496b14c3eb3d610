package dev.dredge.analyzer.report;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.diff.Diff;
import dev.dredge.analyzer.diff.DiffExcerpt;
import dev.dredge.analyzer.diff.Difference;
import dev.dredge.analyzer.diff.Row;
import dev.dredge.format.io.Printable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A comparison as text: the verdict, what differs, then the ops in two columns. */
public final class DiffText {
  private static final int MOST_ROWS = 160;
  private static final int COLUMN = (TextPage.WIDTH - 5) / 2;
  private static final int LABEL = 30;
  private static final int VALUE = (TextPage.WIDTH - LABEL - 6) / 2;

  private DiffText() {}

  public static String of(Diff diff) {
    TextPage page =
        new TextPage()
            .title(diff.verdict().title())
            .wrapped("", diff.verdict().explanation())
            .line("");
    side(page, "A", diff.left());
    side(page, "B", diff.right());
    page.heading("What differs");
    if (diff.differences().isEmpty()) {
      page.line("  Nothing, apart from any ops below.");
    }
    for (Difference difference : diff.differences()) {
      String left = difference.leftText();
      String right = difference.rightText();
      if (left.length() > VALUE || right.length() > VALUE || difference.label().length() > LABEL) {
        page.line("  " + difference.label()).wrapped("      A  ", left).wrapped("      B  ", right);
      } else {
        page.line(
            "  "
                + TextPage.padded(difference.label() + " ", LABEL)
                + TextPage.padded("A  " + left + " ", VALUE + 4)
                + "B  "
                + right);
      }
    }
    DiffExcerpt excerpt = DiffExcerpt.of(diff, MOST_ROWS);
    if (!excerpt.parts().isEmpty()) {
      page.heading("Ops").line("  ▶ where it stopped   < only in A   > only in B   ≠ both differ");
    }
    for (DiffExcerpt.Part part : excerpt.parts()) {
      Row.Heading heading = part.alignment().heading();
      page.line("").wrapped("  A  ", heading.leftText()).wrapped("  B  ", heading.rightText());
      part.rows().forEach(row -> page.line(line(row)));
    }
    return page.more(excerpt.leftOut(), "list").toString();
  }

  private static void side(TextPage page, String letter, Analysis analysis) {
    page.line(letter + "  " + analysis.crash().name()).wrapped("   ", analysis.headline());
  }

  private static String line(Row row) {
    if (row instanceof Row.Pair pair) {
      String sign =
          pair.same() ? " " : pair.right() == null ? "<" : pair.left() == null ? ">" : "≠";
      return "  "
          + TextPage.padded(cell(pair.left()), COLUMN)
          + " "
          + sign
          + " "
          + cell(pair.right());
    }
    return " ".repeat(COLUMN - 8)
        + "··· "
        + (row instanceof Row.Fold fold ? fold.label() : ((Row.Gap) row).label())
        + " ···";
  }

  private static String cell(Row.@Nullable Step step) {
    if (step == null) {
      return "";
    }
    String index = Objects.toString(step.index(), "");
    return Printable.clip(
        (step.stop() ? "▶" : " ")
            + " ".repeat(Math.max(0, 6 - index.length()))
            + index
            + " "
            + " ".repeat(Math.min(step.depth(), 12))
            + step.label(),
        COLUMN);
  }
}
