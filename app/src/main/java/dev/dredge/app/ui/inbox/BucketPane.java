package dev.dredge.app.ui.inbox;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dredge.analyzer.triage.Bucket;
import dev.dredge.analyzer.triage.BuildRange;
import dev.dredge.analyzer.triage.Inbox;
import dev.dredge.analyzer.triage.Spread;
import dev.dredge.analyzer.triage.Summary;
import dev.dredge.analyzer.triage.Trait;
import dev.dredge.app.ui.kit.AfterLayout;
import dev.dredge.app.ui.kit.Rows;
import dev.dredge.app.ui.kit.Table;
import dev.dredge.app.ui.kit.Widgets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The selected bucket: its note, findings and spread, beside its crashes. */
final class BucketPane extends GridPane {
  private final InboxModel model;
  private final Consumer<String> browser;
  private final Runnable leave;
  private final HBox title = Widgets.row();
  private final VBox note = Widgets.styled(new VBox(), "section");
  private final VBox facts = Widgets.styled(new VBox(), "section");
  private final Button mark = Widgets.button("Mark…", Feather.EDIT_2, this::edit);
  private final Table<Summary> crashes = new Table<>("The bucket's crashes", List.of());
  private @Nullable Inbox inbox;
  private @Nullable Bucket bucket;
  private boolean editing;

  /**
   * Makes an empty pane.
   *
   * @param browser opens a web link
   * @param leave takes the focus back from a form that is closed
   */
  BucketPane(InboxModel model, InboxActions actions, Consumer<String> browser, Runnable leave) {
    this.model = model;
    this.browser = browser;
    this.leave = leave;
    mark.setId("mark");
    Widgets.hint(mark, "Set its status, note and link (M)");
    crashes.setId("crashes");
    crashes.getStyleClass().add("beside");
    crashes.column("Seen", 168, crash -> requireNonNullElse(crash.when(), "")).setMinWidth(168);
    crashes.column("File", 190, crash -> requireNonNull(inbox).nameOf(crash), "path");
    crashes.column("GPU", 110, crash -> ShortValues.of(Trait.GPU, crash.trait(Trait.GPU)));
    crashes.column(
        "Build", 115, crash -> ShortValues.of(Trait.BUILD, crash.trait(Trait.BUILD)), "path");
    // The latest come first. Sorting so many here would hold up the window.
    crashes.getColumns().forEach(column -> column.setSortable(false));
    crashes.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
    Rows.onActivate(crashes, 2, () -> selected().stream().findFirst().ifPresent(actions::show));
    Node about =
        Widgets.scrolling(
            "The selected bucket", Widgets.styled(new VBox(title, note, facts), "bucket"));
    addRow(0, about, crashes);
    GridPane.setVgrow(about, Priority.ALWAYS);
    getColumnConstraints().addAll(Widgets.percentColumn(56), Widgets.percentColumn(44));
  }

  /** Shows a bucket. A form that is open stays so while the bucket is the same. */
  void show(Inbox shown, Bucket next) {
    Bucket before = bucket;
    inbox = shown;
    bucket = next;
    editing &= before != null && before.signature().equals(next.signature());
    Label signature = Widgets.growing(Widgets.paragraph(next.signature().text(), "title"));
    title.getChildren().setAll(StatusBadge.of(next.standing()), signature, mark);
    if (!editing) {
      showNote(next);
    }
    facts.getChildren().setAll(facts(next));
    if (before == null || !before.crashes().equals(next.crashes())) {
      crashes.getSelectionModel().clearSelection();
      crashes.getItems().setAll(next.crashes());
    }
    if (before != null && !before.signature().equals(next.signature())) {
      crashes.scrollTo(0);
    }
  }

  void clear() {
    crashes.getItems().clear();
    note.getChildren().clear();
    inbox = null;
    bucket = null;
  }

  /** Opens the form for its note. */
  void edit() {
    if (bucket != null && !editing) {
      editing = true;
      note.getChildren().setAll(new NoteEditor(model, bucket, this::stopEditing));
      note.setManaged(true);
    }
    if (editing) {
      Node form = note.getChildren().get(0);
      AfterLayout.run(form, form::requestFocus);
    }
  }

  /** The crashes that are selected in its table, but no more than three. */
  List<Summary> selected() {
    return crashes.getSelectionModel().getSelectedItems().stream().limit(3).toList();
  }

  private void stopEditing() {
    editing = false;
    if (bucket != null) {
      showNote(bucket);
      leave.run();
    }
  }

  private void showNote(Bucket shown) {
    List<Node> lines = NoteLines.of(shown, browser);
    note.getChildren().setAll(lines);
    note.setManaged(!lines.isEmpty());
  }

  private List<Node> facts(Bucket shown) {
    List<Node> lines = new ArrayList<>();
    if (!shown.gist().equals(shown.signature().text())) {
      lines.add(Widgets.paragraph(shown.gist()));
    }
    BuildRange builds = shown.builds();
    lines.add(
        Widgets.paragraph(
            shown.extent()
                + ", "
                + shown.period()
                + (builds == null || builds.ordered()
                    ? "."
                    : ". Its builds cannot be ordered, so the first and the last go by date."),
            "muted",
            "small"));
    if (shown.growth() != null) {
      lines.add(Widgets.paragraph("Growing: " + shown.growth() + ".", "insight", "warning"));
    }
    shown.findings().forEach(insight -> lines.add(Widgets.paragraph(insight.summary(), "insight")));
    if (shown.spreads().stream().anyMatch(Spread::isRecorded)) {
      lines.add(SpreadChart.row(shown, model.filter()::only));
    }
    return lines;
  }
}
