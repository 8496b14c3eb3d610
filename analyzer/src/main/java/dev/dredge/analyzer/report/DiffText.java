package dev.dredge.analyzer.report;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.diff.Diff;
import dev.dredge.analyzer.diff.DiffExcerpt;
import dev.dredge.analyzer.diff.Difference;
import dev.dredge.analyzer.diff.Row;
import dev.dredge.analyzer.leadup.Moment;
import dev.dredge.format.io.Printable;
import dev.dredge.format.privacy.Privacy;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A comparison as text: the verdict, what is shared and what differs, the lead-ups, the stops, then
 * the ops.
 */
public final class DiffText {
  private static final int MOST_ROWS = 160;
  private static final int COLUMN = (TextPage.WIDTH - 5) / 2;
  private static final int LABEL = 30;
  private static final int VALUE = (TextPage.WIDTH - LABEL - 6) / 2;

  private DiffText() {}

  public static String of(Diff diff, Privacy privacy) {
    TextPage page =
        new TextPage(privacy)
            .title(diff.verdict().title())
            .wrapped("", diff.verdict().explanation())
            .line("");
    side(page, "A", diff.left());
    side(page, "B", diff.right());
    if (!diff.shared().isEmpty()) {
      page.heading("What they share")
          .details(
              "  ",
              diff.shared().stream()
                  .map(one -> new Detail(one.label(), one.value(), null))
                  .toList());
    }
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
    diff.notes().forEach(note -> page.wrapped("  ", note));
    leadUps(page, diff.left().timeline(), diff.right().timeline());
    if (!diff.passes().isEmpty()) {
      page.heading("Where they stopped")
          .table(
              "  ",
              diff.passes().stream()
                  .map(
                      node ->
                          List.of(
                              node.sides(),
                              "  ".repeat(node.depth()) + Printable.clip(node.name(), 64),
                              node.stop().isEmpty() ? "" : "◀ " + node.stop()))
                  .toList());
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

  /** In two columns that end together, at the failure. */
  private static void leadUps(TextPage page, List<Moment> left, List<Moment> right) {
    int rows = Math.max(left.size(), right.size());
    if (rows > 0) {
      page.heading("Lead-up").line("  " + TextPage.padded("A", COLUMN + 3) + "B");
    }
    for (int back = rows; back > 0; back--) {
      page.line("  " + TextPage.padded(moment(left, back), COLUMN + 3) + moment(right, back));
    }
  }

  private static String moment(List<Moment> moments, int back) {
    if (back > moments.size()) {
      return moments.isEmpty() && back == 1 ? "No event just before is known." : "";
    }
    Moment moment = moments.get(moments.size() - back);
    return Printable.clip(moment.when() + ": " + moment.text(), COLUMN);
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
