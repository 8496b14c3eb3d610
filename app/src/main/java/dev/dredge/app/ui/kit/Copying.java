package dev.dredge.app.ui.kit;

import static java.util.stream.Collectors.joining;

import dev.dredge.format.io.Systems;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Control;
import javafx.scene.control.MenuItem;
import javafx.scene.control.MultipleSelectionModel;
import javafx.scene.control.SelectionMode;
import javafx.scene.input.Clipboard;
import javafx.scene.input.ClipboardContent;
import javafx.scene.input.ContextMenuEvent;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCodeCombination;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;

/** Copying to the clipboard, by shortcut and by context menu. */
public final class Copying {
  private static final KeyCombination COPY =
      new KeyCodeCombination(KeyCode.C, KeyCombination.SHORTCUT_DOWN);

  private Copying() {}

  public static void put(String text) {
    ClipboardContent content = new ClipboardContent();
    content.putString(text);
    Clipboard.getSystemClipboard().setContent(content);
  }

  /** Lets the user select several rows of a list, table or tree, and copy them. */
  public static <T> void rows(
      Control control,
      MultipleSelectionModel<T> selection,
      Function<T, String> text,
      MenuItem... more) {
    selection.setSelectionMode(SelectionMode.MULTIPLE);
    Runnable copy =
        () -> {
          if (!selection.isEmpty()) {
            put(selection.getSelectedItems().stream().map(text).collect(joining("\n")));
          }
        };
    control.addEventHandler(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (COPY.match(event)) {
            copy.run();
            event.consume();
          }
        });
    ContextMenu menu = new ContextMenu(item("Copy", copy));
    menu.getItems().addAll(more);
    control.setContextMenu(menu);
    // On Linux, JavaFX opens a context menu only for the mouse.
    control.addEventHandler(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (event.getCode() == KeyCode.CONTEXT_MENU
              || (event.getCode() == KeyCode.F10 && event.isShiftDown())) {
            Bounds place = control.localToScreen(control.getLayoutBounds());
            menu.show(control, place.getCenterX(), place.getCenterY());
            event.consume();
          }
        });
  }

  /** Acts as if the shortcut had been pressed on a node. */
  public static void from(Node node) {
    boolean meta = Systems.isMac();
    node.fireEvent(
        new KeyEvent(KeyEvent.KEY_PRESSED, "", "", KeyCode.C, false, !meta, false, meta));
  }

  public static MenuItem item(String text, Runnable action) {
    MenuItem item = new MenuItem(text);
    item.setMnemonicParsing(false);
    item.setOnAction(event -> action.run());
    return item;
  }

  static void offer(Node node, ContextMenuEvent event, Supplier<String> text) {
    new ContextMenu(item("Copy", () -> put(text.get())))
        .show(node.getScene().getWindow(), event.getScreenX(), event.getScreenY());
    event.consume();
  }
}
