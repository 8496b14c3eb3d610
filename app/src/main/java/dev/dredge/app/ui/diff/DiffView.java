package dev.dredge.app.ui.diff;

import atlantafx.base.theme.Styles;
import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.diff.Diff;
import dev.dredge.analyzer.diff.Row;
import dev.dredge.analyzer.diff.Verdict;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.app.ui.kit.Rows;
import dev.dredge.app.ui.kit.Widgets;
import dev.dredge.format.io.Printable;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The verdict and what differs, above the two crashes' work in columns that scroll as one. */
public final class DiffView extends VBox {
  private static final int ROW_HEIGHT = 24;

  private final DiffModel model;
  private final ListView<Row> list;
  private final ScrollPane overview;

  public DiffView(DiffModel model, Runnable back, Runnable swap) {
    this.model = model;
    Diff diff = model.diff();
    list = Rows.list("The work of both crashes", model.rows(), DiffRows::draw, DiffRows::text);
    list.setId("aligned");
    list.setFixedCellSize(ROW_HEIGHT);
    Rows.onActivate(list, 1, this::unfold);
    overview = Widgets.scrolling("What the two share, and what differs", new DiffOverview(diff));
    getChildren().add(header(diff.verdict(), back, swap));
    if (model.rows().isEmpty()) {
      getChildren().add(Widgets.growing(overview));
      return;
    }
    SplitPane split =
        new SplitPane(
            overview,
            new VBox(
                tools(),
                DiffRows.titles(title("A", diff.left()), title("B", diff.right())),
                Widgets.growing(list)));
    split.setOrientation(Orientation.VERTICAL);
    split.setDividerPositions(0.45);
    getChildren().add(Widgets.growing(split));
    showStop();
  }

  public void step(boolean forward) {
    reveal(model.difference(list.getSelectionModel().getSelectedIndex(), forward));
  }

  public void showStop() {
    reveal(model.stop(list.getSelectionModel().getSelectedIndex()));
  }

  @Override
  public void requestFocus() {
    (model.rows().isEmpty() ? overview : list).requestFocus();
  }

  private void reveal(int index) {
    if (index >= 0) {
      Rows.reveal(list, index);
    }
  }

  private void unfold() {
    int index = list.getSelectionModel().getSelectedIndex();
    if (index >= 0 && model.rows().get(index) instanceof Row.Fold) {
      model.unfold(index);
      list.getSelectionModel().clearAndSelect(index);
    }
  }

  private static Node header(Verdict verdict, Runnable back, Runnable swap) {
    Label headline =
        Widgets.growing(Widgets.paragraph(Printable.clip(verdict.title(), 200), "headline"));
    headline.setId("headline");
    return Widgets.styled(
        new VBox(
            Widgets.row(
                headline,
                Widgets.button("Swap", Feather.REPEAT, swap, Styles.FLAT),
                Widgets.button("Back", Feather.ARROW_LEFT, back, Styles.FLAT)),
            Widgets.paragraph(Printable.clip(verdict.explanation(), 400), "muted")),
        "page-header",
        "ruled");
  }

  private Node tools() {
    Button previous =
        Widgets.button("Previous difference", Feather.CHEVRON_UP, () -> step(false), Styles.FLAT);
    Button next =
        Widgets.button("Next difference", Feather.CHEVRON_DOWN, () -> step(true), Styles.FLAT);
    previous.setDisable(model.difference(-1, true) < 0);
    next.setDisable(previous.isDisable());
    Button stop = Widgets.button("Next stop", Feather.CROSSHAIR, this::showStop, Styles.FLAT);
    stop.setDisable(model.stop(-1) < 0);
    int leftOut = model.diff().leftOut();
    return Widgets.styled(
        Widgets.row(
            previous,
            next,
            stop,
            Widgets.spacer(),
            Widgets.label(
                leftOut == 0 ? "" : Words.number(leftOut) + " more pairs of lists were not aligned",
                "muted")),
        "tools",
        "slim");
  }

  private static String title(String side, Analysis analysis) {
    return side + " · " + analysis.headline();
  }
}
