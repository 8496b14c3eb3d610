package dev.dredge.app.ui.crash;

import dev.dredge.app.ui.kit.Copying;
import dev.dredge.app.ui.kit.Widgets;
import dev.dredge.format.model.EnumIds;
import dev.dredge.format.model.Origin;
import dev.dredge.format.model.Source;
import java.util.stream.Stream;
import javafx.css.PseudoClass;
import javafx.geometry.Orientation;
import javafx.scene.AccessibleRole;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollBar;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import javafx.scene.shape.Rectangle;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/**
 * Shows a file's lines with only as many nodes as fit. JavaFX's own list keeps a size for every row
 * that it has passed, which ten million lines would not leave room for.
 */
final class LinesPane extends Region {
  private static final double ROW = 20;
  private static final double BAR = 10;
  private static final double WIDEST = 16_000;
  private static final PseudoClass SELECTED = PseudoClass.getPseudoClass("selected");
  private static final PseudoClass GAP = PseudoClass.getPseudoClass("gap");

  private final SourceModel model;
  private final Pane rows = new Pane();
  private final Rectangle clip = new Rectangle();
  private final ScrollBar down = new ScrollBar();
  private final ScrollBar across = new ScrollBar();
  private long anchor;
  private long current;
  private boolean centreWanted;

  LinesPane(SourceModel model) {
    this.model = model;
    getStyleClass().add("source-lines");
    setMinSize(0, 0);
    setPrefSize(400, 200);
    setFocusTraversable(true);
    setAccessibleRole(AccessibleRole.TEXT);
    rows.setClip(clip);
    down.setOrientation(Orientation.VERTICAL);
    across.setUnitIncrement(40);
    getChildren().addAll(rows, down, across);
    Stream.of(down.valueProperty(), across.valueProperty(), model.page(), model.text())
        .forEach(value -> value.addListener(changed -> requestLayout()));
    model
        .rowWanted()
        .connect(
            row -> {
              select(row, false);
              centreWanted = true;
              across.setValue(0);
            });
    setOnScroll(
        event -> {
          move(down, -event.getDeltaY() / ROW);
          move(across, -event.getDeltaX());
          event.consume();
        });
    rows.setOnMousePressed(
        event -> {
          requestFocus();
          if (event.isPrimaryButtonDown()) {
            select(rowAt(event.getY()), event.isShiftDown());
          }
        });
    rows.setOnMouseDragged(event -> select(rowAt(event.getY()), true));
    setOnKeyPressed(this::key);
    setOnContextMenuRequested(
        event ->
            new ContextMenu(Copying.item("Copy", this::copy))
                .show(getScene().getWindow(), event.getScreenX(), event.getScreenY()));
  }

  long currentRow() {
    return current;
  }

  @Override
  protected void layoutChildren() {
    double width = Math.max(0, getWidth() - BAR);
    double height = Math.max(0, getHeight() - BAR);
    rows.resizeRelocate(0, 0, width, height);
    clip.setWidth(width);
    clip.setHeight(height);
    down.resizeRelocate(width, 0, BAR, height);
    across.resizeRelocate(0, height, width, BAR);
    range(down, (double) count(), fitting());
    down.setBlockIncrement(fitting());
    if (centreWanted && height > 0) {
      centreWanted = false;
      down.setValue(0);
      move(down, current - fitting() / 2.0);
    }
    model.need(top(), fitting() + 1);
    while (rows.getChildren().size() <= fitting()) {
      rows.getChildren().add(new LineRow());
    }
    double widest = 0;
    for (int i = 0; i < rows.getChildren().size(); i++) {
      LineRow row = (LineRow) rows.getChildren().get(i);
      row.show(top() + i);
      widest = Math.max(widest, row.prefWidth(-1));
      row.resizeRelocate(-across.getValue(), i * ROW, WIDEST, ROW);
    }
    range(across, Math.max(widest, across.getValue() + width), width);
    across.setVisible(across.getMax() > 0);
    Source.Line line = model.page().get().at(current);
    setAccessibleText(
        line == null
            ? "Lines of the file"
            : "Line " + line.number() + ": " + SourceModel.shown(line));
  }

  private static void range(ScrollBar bar, double total, double shown) {
    bar.setMax(Math.max(0, total - shown));
    bar.setVisibleAmount(total <= 0 ? 0 : bar.getMax() * shown / total);
    move(bar, 0);
  }

  private static void move(ScrollBar bar, double by) {
    bar.setValue(Math.max(0, Math.min(bar.getMax(), bar.getValue() + by)));
  }

  private void key(KeyEvent event) {
    switch (event.getCode()) {
      case UP -> go(current - 1, event);
      case DOWN -> go(current + 1, event);
      case PAGE_UP -> go(current - fitting(), event);
      case PAGE_DOWN -> go(current + fitting(), event);
      case HOME -> go(0, event);
      case END -> go(count() - 1, event);
      case LEFT, RIGHT -> {
        move(across, event.getCode() == KeyCode.LEFT ? -60 : 60);
        event.consume();
      }
      case C -> {
        if (event.isShortcutDown() && !event.isShiftDown()) {
          copy();
          event.consume();
        }
      }
      default -> {}
    }
  }

  private void go(long row, KeyEvent event) {
    select(row, event.isShiftDown());
    move(
        down,
        (double)
            (current < top() ? current - top() : Math.max(0, current - top() - fitting() + 1)));
    event.consume();
  }

  private void select(long row, boolean extend) {
    current = Math.max(0, Math.min(count() - 1, row));
    anchor = extend ? anchor : current;
    requestLayout();
  }

  private void copy() {
    model.copy(Math.min(anchor, current), Math.max(anchor, current), Copying::put);
  }

  private long count() {
    SourceModel.Text text = model.text().get();
    return text == null ? 0 : text.lines().count();
  }

  private int fitting() {
    return (int) Math.max(1, (getHeight() - BAR) / ROW);
  }

  private long top() {
    return Math.round(down.getValue());
  }

  private long rowAt(double y) {
    return top() + (long) Math.floor(y / ROW);
  }

  /** The icon of a mark, so that colour alone does not tell it. */
  static FontIcon icon(SourceFacts.Mark mark) {
    return Widgets.styled(
        new FontIcon(
            switch (mark) {
              case FAILURE -> Feather.X_OCTAGON;
              case LEAD_UP -> Feather.CLOCK;
              case EVIDENCE -> Feather.BOOKMARK;
            }),
        EnumIds.of(mark));
  }

  private final class LineRow extends HBox {
    private final Label number = Widgets.whole("", "line-number", "code");
    private final Label sign = Widgets.label("", "line-mark");
    private final Label words = Widgets.whole("", "code", "line-text");
    private SourceFacts.@Nullable Mark marked;

    LineRow() {
      getStyleClass().addAll("line", "plain");
      setManaged(false);
      getChildren().addAll(number, sign, words);
    }

    void show(long row) {
      Source.Line line = model.page().get().at(row);
      SourceModel.Text text = model.text().get();
      SourceFacts.Mark mark =
          line == null || text == null
              ? null
              : model.facts().mark(Origin.line(text.file(), line.number()));
      if (mark != marked) {
        marked = mark;
        sign.setGraphic(mark == null ? null : icon(mark));
        getStyleClass().setAll("line", mark == null ? "plain" : EnumIds.of(mark));
      }
      number.setText(line == null ? "" : line.number() == 0 ? "…" : Long.toString(line.number()));
      words.setText(line == null ? "" : SourceModel.shown(line));
      pseudoClassStateChanged(GAP, line != null && line.number() == 0);
      pseudoClassStateChanged(
          SELECTED,
          line != null && row >= Math.min(anchor, current) && row <= Math.max(anchor, current));
      applyCss();
    }
  }
}
