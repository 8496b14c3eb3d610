package dev.dredge.app.ui.kit;

import atlantafx.base.theme.Styles;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Control;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.controlsfx.control.textfield.CustomTextField;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Small controls, made the same way everywhere. Text in them is never read as a mnemonic. */
public final class Widgets {
  private Widgets() {}

  public static <N extends Node> N styled(N node, String... styles) {
    node.getStyleClass().addAll(styles);
    return node;
  }

  /** One line, ended with an ellipsis where it does not fit. */
  public static Label label(String text, String... styles) {
    return styled(new Label(text), styles);
  }

  /** One line that is never shortened. */
  public static Label whole(String text, String... styles) {
    return rigid(label(text, styles));
  }

  /** Wrapped text, which the context menu can copy. */
  public static Label paragraph(String text, String... styles) {
    Label label = label(text, styles);
    label.setWrapText(true);
    label.setMinHeight(Region.USE_PREF_SIZE);
    label.setOnContextMenuRequested(event -> Copying.offer(label, event, label::getText));
    return label;
  }

  public static Hyperlink link(String text, Runnable action, String... styles) {
    Hyperlink link = styled(new Hyperlink(text), styles);
    link.setOnAction(event -> action.run());
    return link;
  }

  public static Button button(String text, Ikon icon, Runnable action, String... styles) {
    Button button = rigid(styled(new Button(text, new FontIcon(icon)), styles));
    button.setMnemonicParsing(false);
    button.setOnAction(event -> action.run());
    return button;
  }

  /** A button with no text, whose name is its tooltip and is what a screen reader says. */
  public static Button iconButton(String name, Ikon icon, Runnable action) {
    Button button = button("", icon, action, Styles.BUTTON_ICON, Styles.FLAT);
    button.setAccessibleText(name);
    hint(button, name);
    return button;
  }

  /** Gives a control a tooltip, which is costly to make, once the mouse first comes by. */
  public static void hint(Control control, String text) {
    control.setTooltip(null);
    control.setOnMouseEntered(
        event -> {
          if (control.getTooltip() == null && !text.isEmpty()) {
            Tooltip tooltip = new Tooltip(text);
            tooltip.setWrapText(true);
            tooltip.setMaxWidth(600);
            control.setTooltip(tooltip);
          }
        });
  }

  /** A field in which Esc clears the text, and Down or a second Esc goes to the results. */
  public static TextField searchField(String name, StringProperty text, Node results) {
    CustomTextField field = styled(new CustomTextField(), "search");
    field.setLeft(new FontIcon(Feather.SEARCH));
    field.setPromptText(name);
    field.setAccessibleText(name);
    field.textProperty().bindBidirectional(text);
    field.addEventHandler(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (event.getCode() == KeyCode.ESCAPE && !field.getText().isEmpty()) {
            field.clear();
            event.consume();
          } else if (event.getCode() == KeyCode.ESCAPE || event.getCode() == KeyCode.DOWN) {
            results.requestFocus();
            event.consume();
          }
        });
    return field;
  }

  /** What stands in a view that has nothing to show. */
  public static VBox empty(Ikon icon, String title, String why) {
    return styled(
        new VBox(
            styled(new StackPane(new FontIcon(icon)), "emblem"),
            paragraph(title, "title"),
            paragraph(why, "muted")),
        "empty");
  }

  /** A titled part of a page. */
  public static VBox section(String title, Node... content) {
    VBox section = styled(new VBox(label(title, "section-title")), "section");
    section.getChildren().addAll(content);
    return section;
  }

  public static HBox row(Node... content) {
    return styled(new HBox(content), "row");
  }

  public static ColumnConstraints percentColumn(double percent) {
    ColumnConstraints column = new ColumnConstraints();
    column.setPercentWidth(percent);
    return column;
  }

  /** A column that takes the room that is left, and wraps its text rather than ask for more. */
  public static ColumnConstraints growingColumn() {
    ColumnConstraints column = new ColumnConstraints(0, 0, Double.MAX_VALUE);
    column.setHgrow(Priority.ALWAYS);
    return column;
  }

  public static Region spacer() {
    return growing(new Region());
  }

  /** Makes a node take the room that is left in its row or column. */
  public static <N extends Region> N growing(N node) {
    node.setMaxWidth(Double.MAX_VALUE);
    HBox.setHgrow(node, Priority.ALWAYS);
    VBox.setVgrow(node, Priority.ALWAYS);
    return node;
  }

  public static <N extends Region> N rigid(N node) {
    node.setMinWidth(Region.USE_PREF_SIZE);
    return node;
  }

  public static void showWhen(Node node, ObservableValue<Boolean> condition) {
    node.visibleProperty().bind(condition);
    node.managedProperty().bind(condition);
  }

  public static ScrollPane scrolling(String name, Node content) {
    ScrollPane pane = new ScrollPane(content);
    pane.setFitToWidth(true);
    pane.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
    pane.setAccessibleText(name);
    pane.setFocusTraversable(true);
    // A scroll pane does not follow the keyboard focus by itself.
    content.addEventFilter(
        KeyEvent.KEY_RELEASED, event -> Scrolling.to(pane, (Node) event.getTarget()));
    return pane;
  }
}
