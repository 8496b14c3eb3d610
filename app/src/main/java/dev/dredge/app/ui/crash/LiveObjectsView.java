package dev.dredge.app.ui.crash;

import atlantafx.base.theme.Tweaks;
import dev.dredge.analyzer.leaks.Leaks;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.app.ui.kit.Copying;
import dev.dredge.app.ui.kit.Scrolling;
import dev.dredge.app.ui.kit.TreeColumns;
import dev.dredge.app.ui.kit.Widgets;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.scene.Node;
import javafx.scene.control.TextField;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeTableView;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The objects of a live-object report, by holder and type, and under each type by name. */
final class LiveObjectsView extends VBox implements CrashView.Searchable {
  /** More rows than this are left folded. */
  private static final int MOST_OPEN = 500;

  private final CrashModel crash;
  private final Leaks leaks;
  private final TreeTableView<Leaks.Group> table = new TreeTableView<>();
  private final StringProperty query = new SimpleStringProperty("");
  private final TextField search = Widgets.searchField("Search types and names", query, table);

  static Node of(CrashModel crash) {
    Leaks leaks = crash.analysis().leaks();
    if (leaks == null) {
      return Widgets.empty(
          Feather.BOX,
          crash.analysis().absence().label("Live-object report"),
          "Call ReportLiveObjects or ReportLiveDeviceObjects at shutdown, with the debug layer on, to list the objects that were never released.");
    }
    return leaks.groups().isEmpty()
        ? Widgets.empty(Feather.CHECK_CIRCLE, "No live objects", "The report lists none.")
        : new LiveObjectsView(crash, leaks);
  }

  private LiveObjectsView(CrashModel crash, Leaks leaks) {
    this.crash = crash;
    this.leaks = leaks;
    table.setId("live-objects");
    table.setAccessibleText("Live objects");
    table.getStyleClass().add(Tweaks.EDGE_TO_EDGE);
    table.setShowRoot(false);
    table.setFixedCellSize(28);
    table.setPlaceholder(Widgets.label("No type or name has this text.", "muted"));
    TreeColumns.add(table, "Type and name", 480, Leaks.Group::label);
    TreeColumns.add(table, "Count", 80, group -> Words.number(group.count()), Tweaks.ALIGN_RIGHT);
    TreeColumns.add(
        table, "References", 100, group -> references(group, group.refCount()), Tweaks.ALIGN_RIGHT);
    TreeColumns.add(
        table,
        "Internal",
        80,
        group -> references(group, group.internalRefCount()),
        Tweaks.ALIGN_RIGHT);
    TreeColumns.add(table, "Held by", 160, group -> group.holder().label());
    TreeColumns.stretchFirst(table);
    Copying.rows(
        table,
        table.getSelectionModel(),
        item -> text(item.getValue()),
        Copying.item("Show in Source", this::showSource));
    String held =
        leaks.count(Leaks.Holder.UNKNOWN) > 0
            ? "This form of the report does not say who holds the objects."
            : Words.number(leaks.count(Leaks.Holder.APPLICATION))
                + " held by the application, "
                + Words.number(leaks.count(Leaks.Holder.INTERNAL))
                + " by the runtime only";
    getChildren()
        .addAll(
            Widgets.styled(
                Widgets.row(search, Widgets.spacer(), Widgets.label(held, "muted")), "tools"),
            Widgets.growing(table));
    query.subscribe(this::fill);
    crash.objectsWanted().connect(this::reveal);
  }

  @Override
  public void requestFocus() {
    table.requestFocus();
  }

  @Override
  public void focusSearch() {
    search.requestFocus();
  }

  private void fill(String text) {
    TreeItem<Leaks.Group> root = new TreeItem<>();
    int open = 0;
    for (LiveObjectTypes.Type type : LiveObjectTypes.of(leaks, text)) {
      TreeItem<Leaks.Group> item = new TreeItem<>(type.total());
      item.getChildren().setAll(type.names().stream().map(TreeItem::new).toList());
      if (open + type.names().size() <= MOST_OPEN
          && (!text.isBlank() || type.total().holder() == Leaks.Holder.APPLICATION)) {
        item.setExpanded(true);
        open += type.names().size();
      }
      root.getChildren().add(item);
    }
    table.getSelectionModel().clearSelection();
    table.setRoot(root);
  }

  private void reveal(Leaks.Group group) {
    query.set("");
    for (TreeItem<Leaks.Group> type : table.getRoot().getChildren()) {
      if (type.getValue().holder() == group.holder()
          && type.getValue().type().equals(group.type())) {
        type.setExpanded(true);
        int row =
            table.getRow(
                type.getChildren().stream()
                    .filter(item -> item.getValue().equals(group))
                    .findFirst()
                    .orElse(type));
        table.getSelectionModel().clearAndSelect(row);
        Scrolling.to(table, row);
      }
    }
  }

  private void showSource() {
    TreeItem<Leaks.Group> item = table.getSelectionModel().getSelectedItem();
    if (item != null) {
      crash.show(item.getValue().origin());
    }
  }

  private String references(Leaks.Group group, long count) {
    return group.holder() == Leaks.Holder.UNKNOWN || !leaks.countsReferences()
        ? ""
        : Words.number(count);
  }

  private static String text(Leaks.Group group) {
    return String.join(
        "\t",
        Words.name(group.type()),
        group.label(),
        Long.toString(group.count()),
        group.holder().label());
  }
}
