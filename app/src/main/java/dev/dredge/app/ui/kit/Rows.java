package dev.dredge.app.ui.kit;

import atlantafx.base.theme.Tweaks;
import java.util.function.Function;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.control.Cell;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Control;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;

/** Lists whose rows are drawn by a function. */
public final class Rows {
  private Rows() {}

  /**
   * A list whose rows are as wide as it is.
   *
   * @param text what a screen reader says of a row, and what is copied of it
   */
  public static <T> ListView<T> list(
      String name,
      ObservableList<T> items,
      Function<T, Node> draw,
      Function<T, String> text,
      MenuItem... menu) {
    ListView<T> list = Widgets.styled(new ListView<>(items), Tweaks.EDGE_TO_EDGE);
    list.setAccessibleText(name);
    list.setCellFactory(
        unused -> {
          ListCell<T> cell =
              new ListCell<>() {
                @Override
                protected void updateItem(@Nullable T row, boolean empty) {
                  super.updateItem(row, empty);
                  setGraphic(row == null ? null : draw.apply(row));
                  setAccessibleText(row == null ? null : text.apply(row));
                }
              };
          cell.setPrefWidth(0);
          cell.setContentDisplay(ContentDisplay.GRAPHIC_ONLY);
          return cell;
        });
    Copying.rows(list, list.getSelectionModel(), text, menu);
    return list;
  }

  /** Selects a row and scrolls to it. */
  public static <T> void reveal(ListView<T> list, int index) {
    list.getSelectionModel().clearAndSelect(index);
    Scrolling.to(list, index);
  }

  /** Runs an action on Enter, and when a row is clicked so many times. */
  public static void onActivate(Control control, int clicks, Runnable action) {
    control.addEventFilter(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (event.getCode() == KeyCode.ENTER) {
            event.consume();
            action.run();
          }
        });
    control.addEventHandler(
        MouseEvent.MOUSE_CLICKED,
        event -> {
          if (event.getButton() == MouseButton.PRIMARY
              && event.getClickCount() == clicks
              && isOnRow(event)) {
            action.run();
          }
        });
  }

  private static boolean isOnRow(MouseEvent event) {
    for (Node node = event.getPickResult().getIntersectedNode();
        node != null;
        node = node.getParent()) {
      if (node instanceof Cell<?> cell) {
        return !cell.isEmpty();
      }
    }
    return false;
  }
}
