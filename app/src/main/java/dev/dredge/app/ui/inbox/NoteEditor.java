package dev.dredge.app.ui.inbox;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import atlantafx.base.theme.Styles;
import dev.dredge.analyzer.notes.BucketStatus;
import dev.dredge.analyzer.notes.Mark;
import dev.dredge.analyzer.notes.Note;
import dev.dredge.analyzer.notes.Subject;
import dev.dredge.analyzer.triage.Bucket;
import dev.dredge.analyzer.triage.Standing;
import dev.dredge.app.ui.kit.Widgets;
import dev.dredge.format.model.EnumIds;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** A form for a bucket's note. Only what was changed in it is written. */
final class NoteEditor extends VBox {
  private final Map<BucketStatus, ToggleButton> statuses = new EnumMap<>(BucketStatus.class);
  private final Field fixedIn;
  private final Field text;
  private final Field link;
  private final BucketStatus statusBefore;
  private BucketStatus status;

  /** A line of the form, and what it held at first. */
  private record Field(TextField control, String before) {
    static Field of(String id, String prompt, @Nullable String value) {
      TextField control = new TextField(requireNonNullElse(value, "").replaceAll("\\R", " "));
      control.setId(id);
      control.setPromptText(prompt);
      control.setAccessibleText(prompt);
      return new Field(control, control.getText());
    }

    @Nullable String change() {
      return control.getText().equals(before) ? null : control.getText();
    }
  }

  /** Takes what to do once the note is saved, or the form is left. */
  NoteEditor(InboxModel model, Bucket bucket, Runnable done) {
    getStyleClass().addAll("card", "note-editor");
    Standing standing = bucket.standing();
    Note note = standing.note();
    statusBefore = note == null ? BucketStatus.NEW : note.status();
    status = statusBefore;
    fixedIn = Field.of("fixed-in", "First build with the fix", standing.fixedIn());
    text = Field.of("note-text", "Note", standing.text());
    link = Field.of("note-link", "Link", standing.link());
    String seen = requireNonNullElse(standing.text(), "");
    Runnable save = () -> model.mark(List.of(bucket), changes(seen), done);
    Button saveButton = Widgets.button("Save", Feather.CHECK, save, Styles.ACCENT);
    saveButton.setId("save-note");
    Label in = Widgets.whole("in");
    in.visibleProperty().bind(fixedIn.control().visibleProperty());
    getChildren()
        .addAll(
            Widgets.row(choices(), in, Widgets.growing(fixedIn.control())),
            text.control(),
            Widgets.row(
                Widgets.growing(link.control()),
                saveButton,
                Widgets.button("Cancel", Feather.X, done)));
    choose(status);
    addEventFilter(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (event.getCode() == KeyCode.ESCAPE) {
            done.run();
            event.consume();
          } else if (event.getCode() == KeyCode.ENTER) {
            (event.getTarget() instanceof Button button ? button : saveButton).fire();
            event.consume();
          }
        });
  }

  @Override
  public void requestFocus() {
    requireNonNull(statuses.get(status)).requestFocus();
  }

  private Node choices() {
    ToggleGroup group = new ToggleGroup();
    HBox row = new HBox();
    for (BucketStatus mark : BucketStatus.MARKS) {
      ToggleButton button = Widgets.rigid(new ToggleButton(mark.label()));
      button.setId("mark-" + EnumIds.of(mark));
      button.setToggleGroup(group);
      button
          .getStyleClass()
          .add(
              row.getChildren().isEmpty()
                  ? Styles.LEFT_PILL
                  : mark == BucketStatus.IGNORED ? Styles.RIGHT_PILL : Styles.CENTER_PILL);
      button.setUserData(mark);
      statuses.put(mark, button);
      row.getChildren().add(button);
    }
    // A click on the chosen one would leave none chosen.
    group
        .selectedToggleProperty()
        .subscribe(
            (before, now) -> choose(now == null ? status : (BucketStatus) now.getUserData()));
    return row;
  }

  private void choose(BucketStatus chosen) {
    status = chosen;
    requireNonNull(statuses.get(chosen)).setSelected(true);
    fixedIn.control().setVisible(chosen == BucketStatus.FIXED);
  }

  /** Reads the form now, on the window's thread. */
  private Function<Subject, Mark> changes(String textSeen) {
    String build = fixedIn.change();
    BucketStatus chosen = status == statusBefore && build == null ? null : status;
    String words = text.change();
    String address = link.change();
    return subject -> new Mark(subject, chosen, build, words, address, textSeen);
  }
}
