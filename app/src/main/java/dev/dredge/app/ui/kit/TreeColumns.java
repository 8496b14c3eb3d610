package dev.dredge.app.ui.kit;

import java.util.function.Function;
import javafx.scene.control.TreeTableCell;
import javafx.scene.control.TreeTableColumn;
import javafx.scene.control.TreeTableView;
import org.jspecify.annotations.Nullable;

/** Columns for tree tables, whose values are the rows themselves. */
public final class TreeColumns {
  private TreeColumns() {}

  public static <T> TreeTableColumn<T, T> add(
      TreeTableView<T> table,
      String title,
      double width,
      Function<T, String> text,
      String... styles) {
    TreeTableColumn<T, T> column = new TreeTableColumn<>(title);
    column.setPrefWidth(width);
    column.setSortable(false);
    column.setReorderable(false);
    column.getStyleClass().addAll(styles);
    column.setCellValueFactory(cell -> cell.getValue().valueProperty());
    column.setCellFactory(
        unused ->
            new TreeTableCell<>() {
              @Override
              protected void updateItem(@Nullable T row, boolean empty) {
                super.updateItem(row, empty);
                setText(row == null ? "" : text.apply(row));
                Widgets.hint(this, getText().length() > 40 ? getText() : "");
              }
            });
    table.getColumns().add(column);
    return column;
  }

  /** Keeps the other columns at their widths, and gives the first all the rest. */
  public static <T> void stretchFirst(TreeTableView<T> table) {
    table.setColumnResizePolicy(TreeTableView.CONSTRAINED_RESIZE_POLICY_FLEX_NEXT_COLUMN);
    for (TreeTableColumn<T, ?> column : table.getColumns().subList(1, table.getColumns().size())) {
      column.setMinWidth(column.getPrefWidth());
      column.setMaxWidth(column.getPrefWidth() * 1.25);
    }
  }
}
