package dev.dredge.app.ui.kit;

import static java.util.stream.Collectors.joining;

import atlantafx.base.theme.Tweaks;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import org.jspecify.annotations.Nullable;

/** A read-only table whose rows can be sorted, and copied as tab-separated text. */
public final class Table<T> extends TableView<T> {
  private final List<Function<T, String>> texts = new ArrayList<>();

  public Table(String name, List<T> rows, MenuItem... menu) {
    super(FXCollections.observableArrayList(rows));
    setAccessibleText(name);
    setFixedCellSize(28);
    setColumnResizePolicy(CONSTRAINED_RESIZE_POLICY_FLEX_LAST_COLUMN);
    getStyleClass().add(Tweaks.EDGE_TO_EDGE);
    Copying.rows(
        this,
        getSelectionModel(),
        row -> texts.stream().map(text -> text.apply(row)).collect(joining("\t")),
        menu);
  }

  /** Adds a column of text, whose values are the rows themselves. */
  public TableColumn<T, T> column(
      String title, double width, Function<T, String> text, String... styles) {
    texts.add(text);
    TableColumn<T, T> column = new TableColumn<>(title);
    column.setPrefWidth(width);
    column.setReorderable(false);
    column.getStyleClass().addAll(styles);
    if (getColumns().isEmpty()) {
      column.getStyleClass().add("first");
    }
    column.setComparator(Comparator.comparing(text));
    column.setCellValueFactory(cell -> new ReadOnlyObjectWrapper<>(cell.getValue()));
    column.setCellFactory(
        unused ->
            new TableCell<>() {
              @Override
              protected void updateItem(@Nullable T row, boolean empty) {
                super.updateItem(row, empty);
                setText(row == null ? "" : text.apply(row));
                Widgets.hint(this, getText().length() > 20 ? getText() : "");
              }
            });
    getColumns().add(column);
    return column;
  }

  /** Adds a column that shows a node, which is made once for each cell and filled for each row. */
  public <N extends Node> TableColumn<T, T> column(
      String title,
      double width,
      Function<T, String> text,
      Supplier<N> make,
      BiConsumer<N, T> fill) {
    TableColumn<T, T> column = column(title, width, text);
    column.setCellFactory(
        unused ->
            new TableCell<>() {
              private final N node = make.get();

              @Override
              protected void updateItem(@Nullable T row, boolean empty) {
                super.updateItem(row, empty);

                // It stays in place, since a node that is put back is styled anew.
                setGraphic(node);
                node.setVisible(row != null);
                if (row != null) {
                  fill.accept(node, row);
                }
                setAccessibleText(row == null ? null : text.apply(row));
              }
            });
    return column;
  }

  public void reveal(T row) {
    int index = getItems().indexOf(row);
    if (index >= 0) {
      getSelectionModel().clearAndSelect(index);
      Scrolling.to(this, index);
    }
  }
}
