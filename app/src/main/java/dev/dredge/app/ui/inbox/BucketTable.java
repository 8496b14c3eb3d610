package dev.dredge.app.ui.inbox;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import atlantafx.base.theme.Tweaks;
import dev.dredge.analyzer.triage.Bucket;
import dev.dredge.analyzer.triage.BuildRange;
import dev.dredge.analyzer.triage.Filter;
import dev.dredge.analyzer.triage.Inbox;
import dev.dredge.analyzer.triage.Trait;
import dev.dredge.analyzer.triage.Trend;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.app.ui.kit.Scrolling;
import dev.dredge.app.ui.kit.Table;
import dev.dredge.app.ui.kit.Widgets;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The buckets, one a row. A click on a heading asks the model to sort them. */
final class BucketTable {
  /** In a narrower table, two columns give way to the signature. */
  private static final int WIDE = 1_120;

  private final Table<Bucket> table;
  private final InboxModel model;
  private final Map<BucketOrder, TableColumn<Bucket, Bucket>> columns =
      new EnumMap<>(BucketOrder.class);
  private final ObjectProperty<@Nullable Bucket> current = new SimpleObjectProperty<>();
  private @Nullable Inbox inbox;
  private InboxModel.@Nullable Sorting sorted;
  private boolean updating;

  BucketTable(InboxModel model, MenuItem... menu) {
    this.model = model;
    table = new Table<>("Buckets", List.of(), menu);
    table.setId("buckets");
    table.setFixedCellSize(30);
    table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
    for (BucketOrder order : BucketOrder.values()) {
      columns.put(order, column(order));
    }
    for (BucketOrder lesser : List.of(BucketOrder.MACHINES, BucketOrder.FIRST_BUILD)) {
      requireNonNull(columns.get(lesser))
          .visibleProperty()
          .bind(
              table
                  .widthProperty()
                  .map(width -> width.intValue() == 0 || width.intValue() >= WIDE));
    }
    model.sorting().subscribe(this::showSorting);
    table.setSortPolicy(unused -> askToSort());
    table.getSelectionModel().selectedItemProperty().subscribe((before, now) -> selectionChanged());
  }

  Table<Bucket> node() {
    return table;
  }

  /** The bucket that was selected last; null if there is none to select. */
  ReadOnlyObjectProperty<@Nullable Bucket> current() {
    return current;
  }

  List<Bucket> selected() {
    return List.copyOf(table.getSelectionModel().getSelectedItems());
  }

  /**
   * Lists other rows. A new order starts at its top, as do buckets that arrive before the view is
   * in use. Otherwise the selected bucket stays so, and is scrolled to only if the user changed the
   * filter.
   */
  void show(InboxModel.View view, boolean inUse) {
    Inbox shown = view.shown();
    List<Bucket> rows = view.rows();
    boolean resorted = !view.sorting().equals(sorted);
    boolean stillArriving = !inUse && inbox != null && inbox.isPartial();
    boolean refiltered = inbox == null || !inbox.filter().equals(shown.filter());
    inbox = shown;
    sorted = view.sorting();
    Bucket before = current.get();
    Bucket same =
        before == null || resorted || stillArriving
            ? null
            : shown.bucket(before.signature().text());
    int row = same == null ? 0 : rows.indexOf(same);
    updating = true;
    table.getSelectionModel().clearSelection();
    table.getItems().setAll(rows);
    table.getSelectionModel().select(row);
    updating = false;
    selectionChanged();
    if (same == null) {
      table.scrollTo(0);
    } else if (refiltered) {
      Scrolling.to(table, row);
    }
  }

  void clear() {
    table.getItems().clear();
    current.set(null);
    inbox = null;
  }

  private void selectionChanged() {
    Bucket selected = table.getSelectionModel().getSelectedItem();
    if (!updating && (selected != null || table.getItems().isEmpty())) {
      current.set(selected);
    }
  }

  private TableColumn<Bucket, Bucket> column(BucketOrder order) {
    String title = order.title();
    return switch (order) {
      case STATUS ->
          fixed(
              table.column(
                  title,
                  110,
                  bucket -> bucket.standing().label(),
                  StatusBadge::new,
                  (badge, bucket) -> badge.show(bucket.standing())));
      case SIGNATURE -> table.column(title, 350, bucket -> bucket.signature().text(), "signature");
      case CAUSE ->
          table.column(
              title, 165, bucket -> requireNonNullElse(bucket.cause(), "Not known"), "cause");
      case CRASHES ->
          fixed(
              table.column(title, 84, bucket -> Words.number(bucket.count()), Tweaks.ALIGN_RIGHT));
      case MACHINES -> fixed(table.column(title, 88, BucketTable::machines, Tweaks.ALIGN_RIGHT));
      case TREND ->
          fixed(
              table.column(
                  title,
                  128,
                  bucket -> requireNonNullElse(bucket.growth(), ""),
                  TrendCell::new,
                  this::fill));
      case FIRST_BUILD, LAST_BUILD ->
          fixed(
              table.column(
                  title,
                  120,
                  bucket -> requireNonNullElse(order.build(bucket), ""),
                  Hyperlink::new,
                  (link, bucket) -> fill(link, bucket, order)));
      case LAST_SEEN -> fixed(table.column(title, 140, BucketTable::lastSeen));
    };
  }

  private void fill(TrendCell cell, Bucket bucket) {
    Inbox shown = requireNonNull(inbox);
    Trend.Axis axis = shown.axis();
    String growth = bucket.growth();
    cell.chart.show(shown, bucket);
    cell.growing.setVisible(growth != null);
    Widgets.hint(cell, growth != null ? "Growing: " + growth : axis == null ? "" : axis.caption());
  }

  private void fill(Hyperlink link, Bucket bucket, BucketOrder column) {
    String build = column.build(bucket);
    BuildRange builds = bucket.builds();
    boolean unordered = builds != null && !builds.ordered();
    link.setVisible(build != null);
    link.setText(ShortValues.of(Trait.BUILD, build) + (unordered ? " ?" : ""));

    link.setFocusTraversable(false);
    link.setOnAction(event -> model.filter().only(new Filter.Is(Trait.BUILD, build)));
    Widgets.hint(link, builds == null ? "" : Words.capitalised(builds.sentence()));
  }

  private void showSorting(InboxModel.Sorting sorting) {
    TableColumn<Bucket, Bucket> column = requireNonNull(columns.get(sorting.column()));
    TableColumn.SortType type =
        sorting.ascending() ? TableColumn.SortType.ASCENDING : TableColumn.SortType.DESCENDING;
    if (!table.getSortOrder().equals(List.of(column)) || column.getSortType() != type) {
      updating = true;
      column.setSortType(type);
      table.getSortOrder().setAll(List.of(column));
      updating = false;
    }
  }

  private boolean askToSort() {
    if (!updating) {
      InboxModel.Sorting wanted = new InboxModel.Sorting(BucketOrder.CRASHES, false);
      for (Map.Entry<BucketOrder, TableColumn<Bucket, Bucket>> column : columns.entrySet()) {
        if (table.getSortOrder().indexOf(column.getValue()) == 0) {
          wanted =
              new InboxModel.Sorting(
                  column.getKey(),
                  column.getValue().getSortType() == TableColumn.SortType.ASCENDING);
        }
      }
      model.sorting().set(wanted);
    }
    return true;
  }

  private static TableColumn<Bucket, Bucket> fixed(TableColumn<Bucket, Bucket> column) {
    column.setMinWidth(column.getPrefWidth());
    column.setMaxWidth(column.getPrefWidth());
    return column;
  }

  private static String machines(Bucket bucket) {
    Long machines = bucket.machines();
    return machines == null ? "" : Words.number(machines);
  }

  private static String lastSeen(Bucket bucket) {
    Instant seen = bucket.lastSeen();
    return seen == null ? "" : Words.minute(seen);
  }

  /** The bars, and an arrow if the bucket is growing. */
  private static final class TrendCell extends Label {
    final TrendChart chart = new TrendChart();
    final FontIcon growing = Widgets.styled(new FontIcon(Feather.TRENDING_UP), "growing");

    TrendCell() {
      setGraphic(Widgets.styled(Widgets.row(chart, growing), "trend-cell"));
    }
  }
}
