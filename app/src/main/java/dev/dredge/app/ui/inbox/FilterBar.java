package dev.dredge.app.ui.inbox;

import static java.util.stream.Collectors.joining;

import atlantafx.base.theme.Styles;
import dev.dredge.analyzer.notes.BucketStatus;
import dev.dredge.analyzer.triage.Filter;
import dev.dredge.app.ui.kit.Copying;
import dev.dredge.app.ui.kit.Widgets;
import dev.dredge.format.model.EnumIds;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;

/** The search field, and the menus and chips that narrow and sort the table. */
final class FilterBar extends HBox {
  private static final List<Integer> DAYS = List.of(1, 7, 30, 90);

  private final FilterModel filter;
  private final TextField search;

  FilterBar(InboxModel model, Node results) {
    filter = model.filter();
    getStyleClass().addAll("row", "tools");
    search = Widgets.searchField("Search the inbox", filter.search(), results);
    search.setId("inbox-search");
    Widgets.hint(
        search, "Words of a signature, cause, note, file or system; or gpu=4090, since=2026-03-17");
    HBox chips = Widgets.row();
    chips.setMinWidth(0);
    filter.values().subscribe(() -> chips.getChildren().setAll(chips()));
    chips.getChildren().setAll(chips());
    Button clear = Widgets.button("Clear", Feather.X, filter::clear, Styles.FLAT);
    clear.setId("clear-filter");
    clear.setAccessibleText("Clear the filter");
    Widgets.showWhen(
        clear, model.view().map(view -> view.shown().filtering() != null).orElse(false));
    getChildren()
        .addAll(search, statusMenu(), timeMenu(), chips, clear, Widgets.spacer(), sortMenu(model));
  }

  void find() {
    search.requestFocus();
    search.selectAll();
  }

  static MenuButton menu(String id, String name) {
    MenuButton menu = Widgets.rigid(new MenuButton());
    menu.setId(id);
    menu.setAccessibleText(name);
    menu.setMnemonicParsing(false);
    return menu;
  }

  private List<Node> chips() {
    List<Node> chips = new ArrayList<>();
    for (Filter.Is value : filter.values()) {
      Button chip =
          Widgets.button(value.toString(), Feather.X, () -> filter.values().remove(value), "chip");
      chip.setMinWidth(60);
      chip.setContentDisplay(ContentDisplay.RIGHT);
      chip.setAccessibleText("Stop filtering by " + value);
      chips.add(chip);
    }
    return chips;
  }

  private MenuButton statusMenu() {
    MenuButton menu = menu("status-filter", "Filter by status");
    Map<BucketStatus, CheckMenuItem> items = new EnumMap<>(BucketStatus.class);
    for (BucketStatus status : BucketStatus.values()) {
      CheckMenuItem item = new CheckMenuItem(status.label());
      item.setId("only-" + EnumIds.of(status));
      item.setOnAction(
          event -> {
            if (!filter.statuses().remove(status)) {
              filter.statuses().add(status);
            }
          });
      items.put(status, item);
    }
    menu.getItems().addAll(items.values());
    Runnable update =
        () -> {
          items.forEach((status, item) -> item.setSelected(filter.statuses().contains(status)));
          menu.setText(
              filter.statuses().isEmpty()
                  ? "Any status"
                  : filter.statuses().stream().map(BucketStatus::label).collect(joining(", ")));
        };
    filter.statuses().subscribe(update);
    update.run();
    return menu;
  }

  private MenuButton timeMenu() {
    MenuButton menu = menu("time-filter", "Filter by time");
    menu.textProperty().bind(filter.since().map(day -> "Since " + day).orElse("Any time"));
    menu.getItems().add(Copying.item("Any time", () -> filter.since().set(null)));
    for (int days : DAYS) {
      menu.getItems()
          .add(
              Copying.item(
                  days == 1 ? "Since yesterday" : "Last " + days + " days",
                  () -> filter.since().set(LocalDate.now(ZoneOffset.UTC).minusDays(days))));
    }
    return menu;
  }

  /**
   * A table's headings cannot be reached from the keyboard. Choosing again turns the order round.
   */
  private static MenuButton sortMenu(InboxModel model) {
    MenuButton menu = menu("sort", "Sort the buckets");
    menu.textProperty().bind(model.sorting().map(sorting -> "Sort: " + sorting.column().title()));
    for (BucketOrder column : BucketOrder.values()) {
      MenuItem item =
          Copying.item(
              column.title(),
              () -> {
                InboxModel.Sorting now = model.sorting().get();
                model
                    .sorting()
                    .set(
                        new InboxModel.Sorting(
                            column,
                            now.column() == column ? !now.ascending() : column.isUsuallyUpward()));
              });
      item.setId("sort-by-" + EnumIds.of(column));
      menu.getItems().add(item);
    }
    return menu;
  }
}
