package dev.dredge.app.ui.crash;

import dev.dredge.analyzer.memory.Candidate;
import dev.dredge.analyzer.memory.MemoryMap;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.app.ui.kit.Widgets;
import dev.dredge.format.model.EnumIds;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.AccessibleRole;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;

/** The ranges nearest a fault, one to a row, crossed by a line at the fault address. */
final class MemoryDrawing extends Region {
  private static final PseudoClass CHOSEN = PseudoClass.getPseudoClass("chosen");
  private static final double TOP = 22;
  private static final double ROW = 29;
  private static final double BAR = 9;
  private static final double AXIS = 22;

  private final MemoryMap map;
  private final List<Region> bars = new ArrayList<>();
  private final List<Label> captions = new ArrayList<>();
  private final Region line = Widgets.styled(new Region(), "fault-line");
  private final Label fault;
  private final Label low;
  private final Label high;
  private final Label leftOut;

  MemoryDrawing(
      MemoryMap map,
      String label,
      ObservableValue<Candidate> selected,
      Consumer<Candidate> select) {
    this.map = map;
    getStyleClass().add("memory-map");
    setAccessibleRole(AccessibleRole.IMAGE_VIEW);
    setAccessibleText("The ranges around the fault address. The table lists them too.");
    fault = Widgets.label(label, "fault");
    low = Widgets.label(map.low().toString(), "muted", "code");
    high = Widgets.label(map.high().toString(), "muted", "code");
    leftOut =
        Widgets.label(
            map.leftOut() == 0 ? "" : Words.number(map.leftOut()) + " more in the table", "muted");
    for (MemoryMap.Bar range : map.bars()) {
      Region bar = Widgets.styled(new Region(), "stretch", EnumIds.of(range.candidate().state()));
      Label caption = Widgets.label(range.caption(), "caption");
      for (Node node : List.of(bar, caption)) {
        node.setOnMouseClicked(event -> select.accept(range.candidate()));
        selected.subscribe(
            chosen -> node.pseudoClassStateChanged(CHOSEN, range.candidate().equals(chosen)));
      }
      bars.add(bar);
      captions.add(caption);
    }
    getChildren().addAll(bars);
    getChildren().add(line);
    getChildren().addAll(captions);
    getChildren().addAll(fault, low, high, leftOut);
    setPrefSize(0, TOP + bars.size() * ROW + AXIS);
    setMinHeight(USE_PREF_SIZE);
  }

  @Override
  protected void layoutChildren() {
    double width = getWidth();
    double at = snapPositionX(map.fault() * width);
    for (int i = 0; i < bars.size(); i++) {
      MemoryMap.Bar range = map.bars().get(i);
      double left = snapPositionX(range.from() * width);
      double top = TOP + i * ROW;
      bars.get(i)
          .resizeRelocate(
              left, top + ROW - BAR - 2, Math.max(3, snapSizeX(range.to() * width - left)), BAR);
      double length = captions.get(i).prefWidth(-1);
      // A caption keeps clear of the fault line, on the side where its range begins.
      boolean crosses = left <= at + 4 && left + length > at - 6;
      place(
          captions.get(i),
          !crosses
              ? left
              : range.to() < map.fault() || at + 8 + length > width ? at - 6 - length : at + 8,
          top + 1);
    }
    double bottom = TOP + bars.size() * ROW + 4;
    line.resizeRelocate(at - 1, TOP - 3, 2, bottom - TOP + 3);
    place(fault, at - fault.prefWidth(-1) / 2, 0);
    place(low, 0, bottom);
    place(high, width, bottom);
    place(leftOut, (width - leftOut.prefWidth(-1)) / 2, bottom);
  }

  private void place(Label label, double x, double y) {
    double width = Math.min(getWidth(), snapSizeX(label.prefWidth(-1)));
    label.resizeRelocate(
        snapPositionX(Math.max(0, Math.min(x, getWidth() - width))),
        y,
        width,
        label.prefHeight(-1));
  }
}
