package dev.dredge.app.ui.kit;

import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.Control;
import javafx.scene.control.IndexedCell;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.skin.VirtualFlow;

/** Brings a row of a list, table or tree into view. */
public final class Scrolling {
  private Scrolling() {}

  /** Puts a row near the middle, unless it is in view already. Rows must have a fixed height. */
  public static void to(Control control, int row) {
    control.getProperties().put(Scrolling.class, row);
    AfterLayout.run(
        control,
        () -> {
          if (control.getProperties().remove(Scrolling.class) instanceof Integer latest
              && control.lookup(".virtual-flow") instanceof VirtualFlow<?> flow) {
            // A flow that was hidden behind a placeholder has not been laid out yet.
            control.layout();
            flow.layout();
            centre(flow, latest);
          }
        });
  }

  /** Scrolls just far enough to show a node. */
  public static void to(ScrollPane pane, Node node) {
    Bounds place = pane.getContent().sceneToLocal(node.localToScene(node.getLayoutBounds()));
    double height = pane.getViewportBounds().getHeight();
    double hidden = pane.getContent().getLayoutBounds().getHeight() - height;
    if (hidden > 0) {
      double top =
          Math.min(
              Math.max(pane.getVvalue() * hidden, place.getMaxY() + 16 - height),
              place.getMinY() - 16);
      pane.setVvalue(Math.max(0, Math.min(1, top / hidden)));
    }
  }

  private static void centre(VirtualFlow<?> flow, int row) {
    IndexedCell<?> first = flow.getFirstVisibleCell();
    IndexedCell<?> last = flow.getLastVisibleCell();
    if (first == null || last == null || row <= first.getIndex() || row >= last.getIndex() - 1) {
      double height = flow.getFixedCellSize();
      double hidden = flow.getCellCount() * height - flow.getHeight();
      // By position, since scrollTo misplaces rows that the flow has not yet measured.
      flow.setPosition(
          hidden <= 0
              ? 0
              : Math.max(0, Math.min(1, ((row + 0.5) * height - flow.getHeight() * 0.6) / hidden)));
    }
  }
}
