package dev.dredge.app.ui.inbox;

import static java.util.stream.Collectors.joining;

import atlantafx.base.theme.Styles;
import dev.dredge.analyzer.notes.BucketStatus;
import dev.dredge.analyzer.notes.Mark;
import dev.dredge.analyzer.triage.Bucket;
import dev.dredge.analyzer.triage.Inbox;
import dev.dredge.analyzer.triage.Summary;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.app.ui.kit.AfterLayout;
import dev.dredge.app.ui.kit.Copying;
import dev.dredge.app.ui.kit.Rows;
import dev.dredge.app.ui.kit.Widgets;
import dev.dredge.format.io.Printable;
import dev.dredge.format.model.Source;
import dev.dredge.readers.find.Skipped;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SplitPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The inbox: a table of buckets to search, sort and mark, above the one that is selected. */
public final class OverviewView extends VBox {
  private static final int MOST_NAMED = 3;

  private final InboxModel model;
  private final InboxActions actions;
  private final BucketTable table;
  private final FilterBar filters;
  private final BucketPane bucket;
  private final LeftOutPane leftOut;
  private final BorderPane below = new BorderPane();
  private final Label headline = Widgets.label("", "headline");
  private final Label statuses = Widgets.label("", "muted");
  private final Label warning = Widgets.paragraph("", "failed");
  private final Label skipped = Widgets.label("", "muted", "small");
  private final Label unread = Widgets.label("", "failed", "small");
  private final ToggleButton listFiles = Widgets.rigid(new ToggleButton("List files"));

  private boolean belowIsDue;
  private boolean inUse;

  public OverviewView(InboxModel model, InboxActions actions, Desktop desktop) {
    this.model = model;
    this.actions = actions;
    table = new BucketTable(model, menu());
    filters = new FilterBar(model, table.node());
    bucket = new BucketPane(model, actions, desktop::openLink, this::requestFocus);
    leftOut = new LeftOutPane(model.background());
    SplitPane split = new SplitPane(table.node(), below);
    split.setOrientation(Orientation.VERTICAL);
    split.setDividerPositions(0.5);
    below.setMinHeight(80);
    getChildren().addAll(header(desktop), filters, Widgets.growing(split), footer());
    addEventFilter(KeyEvent.KEY_PRESSED, event -> inUse = true);
    addEventFilter(MouseEvent.MOUSE_PRESSED, event -> inUse = true);
    addEventFilter(ScrollEvent.SCROLL, event -> inUse = true);
    Label nothing = Widgets.label("No crash matches the filter.", "muted");
    nothing.visibleProperty().bind(model.view().isNotNull());
    table.node().setPlaceholder(nothing);
    table.node().addEventHandler(KeyEvent.KEY_PRESSED, this::markByKey);
    Rows.onActivate(table.node(), 2, this::openSelected);

    // The link or the chip that was clicked is about to go.
    model.filter().values().subscribe(this::requestFocus);
    table.current().subscribe((before, now) -> bucketChanged(before, now));
    listFiles.selectedProperty().subscribe((before, now) -> showBelow());
  }

  public void show(InboxModel.View view) {
    Inbox inbox = view.shown();
    headline.setText(inbox.headline());
    statuses.setText(
        Stream.of(inbox.statuses(), inbox.filtering())
            .filter(part -> part != null && !part.isEmpty())
            .collect(joining(" · ")));
    warning.setText(inbox.warnings().stream().map(Printable::line).collect(joining("\n")));
    showLeftOut(inbox);
    table.show(view, inUse);
  }

  /** Lets go of an inbox that was closed. */
  public void clear() {
    inUse = false;
    headline.setText("");
    statuses.setText("");
    skipped.setText("");
    listFiles.setSelected(false);
    table.clear();
    bucket.clear();
    leftOut.clear();
    below.setCenter(null);
  }

  public void find() {
    filters.find();
  }

  /** Opens the form for the selected bucket's note. */
  public void mark() {
    inUse = true;
    listFiles.setSelected(false);
    showBelow();
    bucket.edit();
  }

  /** Compares two selected crashes or buckets, or the only two; tells whether there were such. */
  public boolean compareSelected() {
    InboxModel.View view = model.view().get();
    return view != null && actions.compare(view.shown(), selectedCrashes());
  }

  @Override
  public void requestFocus() {
    table.node().requestFocus();
  }

  private Node header(Desktop desktop) {
    headline.setId("headline");
    statuses.setId("statuses");
    Widgets.showWhen(warning, warning.textProperty().isNotEmpty());

    MenuButton notes = FilterBar.menu("notes-file", "The file of notes");
    notes.setGraphic(new FontIcon(Feather.FILE_TEXT));
    notes
        .getItems()
        .addAll(
            Copying.item("Use a Shared File…", desktop::chooseNotes),
            Copying.item("Start a New File…", desktop::startNotes),
            Copying.item("Use My Own Notes", desktop::useOwnNotes));
    model
        .notesFile()
        .subscribe(
            file -> {
              notes.setText(Words.name(Source.shortName(file.toString())));
              Widgets.hint(notes, "Notes are kept in " + Printable.line(file.toString()));
            });
    return Widgets.styled(
        new VBox(Widgets.row(Widgets.growing(new VBox(headline, statuses)), notes), warning),
        "page-header");
  }

  private Node footer() {
    skipped.setId("skipped");
    listFiles.setId("list-files");
    listFiles.getStyleClass().addAll(Styles.FLAT, Styles.SMALL);
    HBox footer =
        Widgets.styled(
            Widgets.row(skipped, unread, Widgets.spacer(), listFiles),
            "tools",
            "footer",
            "left-out");
    Widgets.showWhen(footer, skipped.textProperty().isNotEmpty());
    return footer;
  }

  private MenuItem[] menu() {
    List<MenuItem> items = new ArrayList<>();
    items.add(Copying.item("Open the Most Complete Crash", this::openSelected));
    items.add(Copying.item("Compare the Two Selected", this::compareSelected));
    items.add(Copying.item("Mark…", this::mark));
    for (BucketStatus status :
        List.of(BucketStatus.NEW, BucketStatus.KNOWN, BucketStatus.IGNORED)) {
      items.add(
          Copying.item(
              "Mark Selected as " + status.label(),
              () -> model.mark(table.selected(), subject -> Mark.of(subject, status), () -> {})));
    }
    return items.toArray(MenuItem[]::new);
  }

  private void showLeftOut(Inbox inbox) {
    StringJoiner parts = new StringJoiner(" ");
    if (!inbox.duplicates().isEmpty()) {
      parts.add(Words.number(inbox.duplicates().size()) + " sent twice, counted once.");
    }
    if (!inbox.skipped().isEmpty()) {
      parts.add("Skipped: " + inbox.skippedFiles().sentence() + ".");
    }
    skipped.setText(parts.toString());
    List<Skipped> files = inbox.skippedFiles().unread();
    String names =
        files.stream()
            .limit(MOST_NAMED)
            .map(file -> Printable.line(Source.shortName(file.source())))
            .collect(joining(", "));
    unread.setText(
        files.isEmpty() ? "" : "Not read: " + names + (files.size() > MOST_NAMED ? ", …" : ""));
    listFiles.setSelected(listFiles.isSelected() && parts.length() > 0);
    if (listFiles.isSelected()) {
      leftOut.show(inbox);
    }
  }

  private void bucketChanged(@Nullable Bucket before, @Nullable Bucket now) {
    if (before != null && now != null && !before.signature().equals(now.signature())) {
      listFiles.setSelected(false);
    }
    // In a frame of its own, so that new rows and a new bucket do not make one long wait.
    if (!listFiles.isSelected() && !belowIsDue) {
      belowIsDue = true;
      AfterLayout.run(this, () -> Platform.runLater(this::showBelow));
    }
  }

  private void showBelow() {
    belowIsDue = false;
    InboxModel.View view = model.view().get();
    Bucket current = table.current().get();
    if (view != null && listFiles.isSelected()) {
      leftOut.show(view.shown());
    } else if (view != null && current != null) {
      bucket.show(view.shown(), current);
    }
    below.setCenter(listFiles.isSelected() ? leftOut : current == null ? null : bucket);
  }

  private void markByKey(KeyEvent event) {
    if (event.getCode() == KeyCode.M && !event.isShortcutDown() && !event.isAltDown()) {
      mark();
    }
  }

  private void openSelected() {
    Bucket current = table.current().get();
    if (current != null) {
      actions.show(current.best());
    }
  }

  private List<Summary> selectedCrashes() {
    List<Bucket> buckets = table.node().getSelectionModel().getSelectedItems();
    return buckets.size() == 2 ? buckets.stream().map(Bucket::best).toList() : bucket.selected();
  }
}
