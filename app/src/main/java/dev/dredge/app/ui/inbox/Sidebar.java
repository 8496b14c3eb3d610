package dev.dredge.app.ui.inbox;

import static java.util.stream.Collectors.joining;

import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import dev.dredge.analyzer.notes.BucketStatus;
import dev.dredge.analyzer.triage.Bucket;
import dev.dredge.analyzer.triage.Inbox;
import dev.dredge.analyzer.triage.Standing;
import dev.dredge.analyzer.triage.Summary;
import dev.dredge.analyzer.triage.Trait;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.app.ui.kit.Copying;
import dev.dredge.app.ui.kit.Rows;
import dev.dredge.app.ui.kit.Widgets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.TreeCell;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeView;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The buckets of an inbox and their crashes. One selected is opened; two can be compared. */
public final class Sidebar extends VBox {
  /** A tree is slow with many rows, and the overview has them all. */
  private static final int MOST_ROWS = 500;

  private final InboxActions actions;
  private final TreeView<Entry> tree =
      Widgets.styled(new TreeView<>(new TreeItem<>()), Tweaks.EDGE_TO_EDGE);
  private final Label title = Widgets.label("", "title");
  private final Button compare;
  private @Nullable Inbox inbox;
  private boolean updating;

  public Sidebar(InboxActions actions) {
    this.actions = actions;
    getStyleClass().add("sidebar");
    tree.setId("inbox");
    tree.setAccessibleText("Buckets and their crashes");
    tree.setShowRoot(false);
    tree.setFixedCellSize(44);
    tree.setCellFactory(unused -> new EntryCell());
    Copying.rows(
        tree,
        tree.getSelectionModel(),
        item -> item.getValue().text(),
        Copying.item("Compare the Two Selected", this::compareSelected));
    compare = Widgets.button("Compare", Feather.COLUMNS, this::compareSelected);
    compare.setId("compare-selected");
    compare.setAccessibleText("Compare the two selected crashes");
    Label hint = Widgets.label("Select two crashes", "muted", "small");
    hint.visibleProperty().bind(compare.disabledProperty());
    tree.getSelectionModel().getSelectedItems().subscribe(this::selectionChanged);
    Rows.onActivate(tree, 1, this::openSelected);
    getChildren()
        .addAll(
            Widgets.styled(
                Widgets.row(
                    title,
                    Widgets.spacer(),
                    Widgets.button("Overview", Feather.LIST, actions::showOverview, Styles.FLAT)),
                "tools"),
            Widgets.growing(tree),
            Widgets.styled(Widgets.row(hint, Widgets.spacer(), compare), "tools", "footer"));
  }

  /** Lists an inbox. Buckets that were open stay open, and crashes that were selected stay so. */
  public void show(Inbox shown, List<Bucket> rows) {
    inbox = shown;
    title.setText(shown.filtering() == null ? "Inbox" : "Filtered inbox");
    List<Summary> selected = selected();
    Set<String> open = new HashSet<>();
    for (TreeItem<Entry> item : tree.getRoot().getChildren()) {
      if (item.isExpanded() && item.getValue() instanceof Entry.OfBucket row) {
        open.add(row.bucket().signature().text());
      }
    }
    List<TreeItem<Entry>> buckets = new ArrayList<>();
    for (Bucket bucket : rows.subList(0, Math.min(rows.size(), MOST_ROWS))) {
      BucketItem item = new BucketItem(shown, bucket);
      item.setExpanded(shown.crashCount() <= 6 || open.contains(bucket.signature().text()));
      buckets.add(item);
    }
    if (rows.size() > MOST_ROWS) {
      buckets.add(new TreeItem<>(new Entry.More(rows.size() - MOST_ROWS, "bucket")));
    }
    updating = true;
    tree.getSelectionModel().clearSelection();
    tree.getRoot().getChildren().setAll(buckets);
    updating = false;
    select(selected);
  }

  /** Marks the crash that is on show, or none. */
  public void mark(@Nullable Summary crash) {
    if (crash == null) {
      select(List.of());
    } else if (!selected().contains(crash)) {
      select(List.of(crash));
    }
  }

  /** Compares the two selected crashes, or the only two; returns whether there were such. */
  public boolean compareSelected() {
    return inbox != null && actions.compare(inbox, selected());
  }

  @Override
  public void requestFocus() {
    tree.requestFocus();
  }

  private void select(List<Summary> crashes) {
    updating = true;
    tree.getSelectionModel().clearSelection();
    for (Summary crash : crashes) {
      for (TreeItem<Entry> item : tree.getRoot().getChildren()) {
        if (item instanceof BucketItem bucket
            && bucket.bucket.signature().text().equals(crash.signature().text())) {
          tree.getSelectionModel().select(bucket.itemOf(crash));
        }
      }
    }
    updating = false;
    enableCompare();
  }

  private void enableCompare() {
    compare.setDisable(inbox == null || InboxActions.pair(inbox, selected()).isEmpty());
  }

  private List<Summary> selected() {
    return tree.getSelectionModel().getSelectedItems().stream()
        .filter(Objects::nonNull)
        .map(item -> item.getValue().crash())
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  private void selectionChanged() {
    if (!updating) {
      enableCompare();
      openSelected();
    }
  }

  private void openSelected() {
    List<Summary> crashes = selected();
    if (crashes.size() == 1) {
      actions.show(crashes.get(0));
    }
  }

  /** A bucket, whose crashes get their rows when it is first opened. */
  private static final class BucketItem extends TreeItem<Entry> {
    final Bucket bucket;
    private final Inbox inbox;

    BucketItem(Inbox inbox, Bucket bucket) {
      super(new Entry.OfBucket(bucket));
      this.inbox = inbox;
      this.bucket = bucket;
      expandedProperty().subscribe((before, open) -> fill());
    }

    @Override
    public boolean isLeaf() {
      return false;
    }

    private void fill() {
      if (getChildren().isEmpty()) {
        List<TreeItem<Entry>> rows = new ArrayList<>();
        bucket.crashes().stream().limit(MOST_ROWS).forEach(crash -> rows.add(row(crash)));
        if (bucket.count() > MOST_ROWS) {
          rows.add(new TreeItem<>(new Entry.More(bucket.count() - MOST_ROWS, "crash")));
        }
        getChildren().setAll(rows);
      }
    }

    /** The row that stands for one of its crashes. One that was left out gets a row. */
    TreeItem<Entry> itemOf(Summary crash) {
      if (!isExpanded() && bucket.best().equals(crash)) {
        return this;
      }
      setExpanded(true);
      for (TreeItem<Entry> item : getChildren()) {
        if (crash.equals(item.getValue().crash())) {
          return item;
        }
      }
      TreeItem<Entry> added = row(crash);
      getChildren().add(0, added);
      return added;
    }

    private TreeItem<Entry> row(Summary crash) {
      return new TreeItem<>(new Entry.OfCrash(crash, inbox.nameOf(crash)));
    }
  }

  private static final class EntryCell extends TreeCell<Entry> {
    EntryCell() {
      setPrefWidth(0);
      setContentDisplay(ContentDisplay.GRAPHIC_ONLY);
    }

    @Override
    protected void updateItem(@Nullable Entry entry, boolean empty) {
      super.updateItem(entry, empty);
      setAccessibleText(entry == null ? null : entry.text());
      Widgets.hint(this, entry == null ? "" : entry.text());
      if (entry instanceof Entry.OfBucket row) {
        Label signature = Widgets.label(row.bucket().signature().text());
        signature.setWrapText(true);
        signature.setMaxHeight(40);
        Standing standing = row.bucket().standing();
        VBox count =
            Widgets.styled(
                new VBox(
                    Widgets.whole(
                        Words.number(row.bucket().count()) + " ×",
                        "badge",
                        StatusBadge.style(standing))),
                "tally");
        if (standing.status() != BucketStatus.NEW) {
          count.getChildren().add(Widgets.whole(standing.label(), "muted"));
        }
        setGraphic(Widgets.row(count, signature));
      } else if (entry instanceof Entry.OfCrash row) {

        Label name = Widgets.label(row.name());
        name.setTextOverrun(OverrunStyle.CENTER_ELLIPSIS);
        String facts =
            Stream.of(row.summary().when(), row.summary().trait(Trait.GPU))
                .filter(Objects::nonNull)
                .collect(joining(" · "));
        setGraphic(Widgets.styled(new VBox(name, Widgets.label(facts, "muted", "small")), "fact"));
      } else {
        setGraphic(entry == null ? null : Widgets.label(entry.text(), "muted", "small"));
      }
    }
  }
}
