package dev.dredge.app.ui.diff;

import dev.dredge.analyzer.diff.Row;
import dev.dredge.analyzer.progress.Status;
import dev.dredge.app.ui.kit.StatusIcon;
import dev.dredge.app.ui.kit.Widgets;
import java.util.List;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Draws the rows of a comparison, and puts them into words. */
final class DiffRows {
  private static final int DEEPEST_INDENT = 12;

  private DiffRows() {}

  static Node draw(Row row) {
    if (row instanceof Row.Pair pair) {
      return halves(
          side(pair.left(), pair.same(), "−", "only-left"),
          side(pair.right(), pair.same(), "+", "only-right"));
    } else if (row instanceof Row.Heading heading) {
      return Widgets.styled(
          halves(half(heading.leftText()), half(heading.rightText())), "list-heading");
    }
    return Widgets.styled(
        Widgets.row(new FontIcon(Feather.MORE_HORIZONTAL), Widgets.label(text(row), "muted")),
        "fold");
  }

  static Node titles(String left, String right) {
    return Widgets.styled(halves(half(left), half(right)), "diff-titles");
  }

  static String text(Row row) {
    if (row instanceof Row.Pair pair) {
      return text(pair.left()) + (pair.same() ? "\t=\t" : "\t≠\t") + text(pair.right());
    } else if (row instanceof Row.Heading heading) {
      return heading.leftText() + "\t\t" + heading.rightText();
    }
    return row instanceof Row.Fold fold ? fold.label() : ((Row.Gap) row).label();
  }

  private static String text(Row.@Nullable Step step) {
    return step == null
        ? ""
        : (step.index() == null ? "" : "#" + step.index() + " ")
            + step.label()
            + " ("
            + (step.stop() ? "stopped here" : step.status().word())
            + ")";
  }

  private static HBox half(String title) {
    return Widgets.row(Widgets.label(title, "strong"));
  }

  private static HBox side(Row.@Nullable Step step, boolean same, String sign, String style) {
    if (step == null) {
      return Widgets.styled(new HBox(), "absent");
    }
    Label label =
        Widgets.label(
            step.label(),
            step.scope() ? "strong" : step.status() == Status.PENDING ? "muted" : "normal");
    HBox.setMargin(label, new Insets(0, 0, 0, 12.0 * Math.min(step.depth(), DEEPEST_INDENT)));
    HBox side =
        Widgets.row(
            Widgets.label(same ? "" : sign, "sign"),
            Widgets.label(step.index() == null ? "" : step.index().toString(), "line-number"),
            new StatusIcon(step.status()),
            label);
    if (step.stop()) {
      side.getChildren().addAll(Widgets.spacer(), Widgets.whole("stopped here", "badge", "stop"));
    }
    return Widgets.styled(side, same ? "equal" : style);
  }

  private static HBox halves(HBox left, HBox right) {
    for (HBox half : List.of(left, right)) {
      Widgets.growing(Widgets.styled(half, "half")).setPrefWidth(0);
      half.setMinWidth(0);
    }
    return Widgets.styled(new HBox(left, right), "halves");
  }
}
