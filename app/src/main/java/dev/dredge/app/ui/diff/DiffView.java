package dev.dredge.app.ui.diff;

import atlantafx.base.theme.Styles;
import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.diff.Diff;
import dev.dredge.analyzer.diff.Difference;
import dev.dredge.analyzer.diff.Row;
import dev.dredge.analyzer.diff.Verdict;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.app.ui.kit.Rows;
import dev.dredge.app.ui.kit.Table;
import dev.dredge.app.ui.kit.Widgets;
import dev.dredge.format.io.Printable;
import dev.dredge.format.model.Source;
import java.time.Instant;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TableColumn;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The verdict and what differs, above the two crashes' work in columns that scroll as one. */
public final class DiffView extends VBox {
  private static final int ROW_HEIGHT = 24;

  private final DiffModel model;
  private final ListView<Row> list;

  public DiffView(DiffModel model, Runnable back, Runnable swap) {
    this.model = model;
    Diff diff = model.diff();
    list = Rows.list("The work of both crashes", model.rows(), DiffRows::draw, DiffRows::text);
    list.setId("aligned");
    list.setFixedCellSize(ROW_HEIGHT);
    list.setPlaceholder(
        Widgets.label(
            "Neither crash records breadcrumbs or markers, so there is no work to align.",
            "muted"));
    Rows.onActivate(list, 1, this::unfold);
    Node differences = differences(diff);
    SplitPane split =
        new SplitPane(
            differences,
            new VBox(
                tools(),
                DiffRows.titles(title("A", diff.left()), title("B", diff.right())),
                Widgets.growing(list)));
    split.setOrientation(Orientation.VERTICAL);
    split.setDividerPositions(
        model.rows().isEmpty()
            ? 0.7
            : Math.min(0.34, 0.07 + 0.05 * Math.max(1, diff.differences().size())));
    getChildren().addAll(header(diff.verdict(), back, swap), Widgets.growing(split));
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
    list.requestFocus();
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
    Label headline = Widgets.growing(Widgets.label(verdict.title(), "headline"));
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

  private static Node differences(Diff diff) {
    Table<Difference> table = new Table<>("What differs", diff.differences());
    table.setId("differences");
    table.setPlaceholder(
        Widgets.label(
            "Reason, machine, findings, allocations and messages are the same.", "muted"));
    TableColumn<Difference, Difference> what = table.column("What differs", 200, Difference::label);
    what.setMinWidth(150);
    what.setMaxWidth(320);
    table.column("A · " + name(diff.left(), diff.right()), 500, Difference::leftText);
    table.column("B · " + name(diff.right(), diff.left()), 500, Difference::rightText);
    return table;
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

  /** Two crashes of one program often have files of one name, and then their times tell more. */
  private static String name(Analysis analysis, Analysis other) {
    String path = analysis.crash().sourceNames().get(0);
    String name = Source.shortName(path);
    if (!name.equals(Source.shortName(other.crash().sourceNames().get(0)))) {
      return Printable.line(name);
    }
    Instant time = analysis.crash().time();
    return Printable.line(time == null ? path : name + " of " + Words.time(time));
  }
}
