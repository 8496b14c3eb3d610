package dev.dredge.app.ui.inbox;

import dev.dredge.analyzer.notes.Mark;
import dev.dredge.analyzer.notes.Notes;
import dev.dredge.analyzer.notes.NotesFile;
import dev.dredge.analyzer.notes.Subject;
import dev.dredge.analyzer.triage.Bucket;
import dev.dredge.analyzer.triage.Filter;
import dev.dredge.analyzer.triage.Inbox;
import dev.dredge.analyzer.triage.Summary;
import dev.dredge.app.ui.kit.Background;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;

/**
 * The open inbox with its notes, filter and order. Whatever depends on the number of crashes is
 * worked out off the window's thread.
 */
public final class InboxModel {
  private final Background background;
  private final Background.Slot working;
  private final FilterModel filter = new FilterModel(this::refresh);
  private final ObjectProperty<Sorting> sorting =
      new SimpleObjectProperty<>(new Sorting(BucketOrder.CRASHES, false));
  private final ObjectProperty<Path> notesFile;
  private final ObjectProperty<@Nullable View> view = new SimpleObjectProperty<>();
  private @Nullable Inbox read;

  /** A column and a direction. */
  public record Sorting(BucketOrder column, boolean ascending) {}

  /**
   * What is on show.
   *
   * @param whole the inbox with its notes
   * @param shown what passes the filter
   * @param rows its buckets, sorted
   */
  public record View(Notes notes, Inbox whole, Inbox shown, Sorting sorting, List<Bucket> rows) {}

  public InboxModel(Background background, Path notesFile) {
    this.background = background;
    working = background.slot();
    this.notesFile = new SimpleObjectProperty<>(notesFile);
    this.notesFile.subscribe((before, now) -> refresh());
    sorting.subscribe((before, now) -> refresh());
  }

  /** Null while no inbox is open. */
  public ReadOnlyObjectProperty<@Nullable View> view() {
    return view;
  }

  Background background() {
    return background;
  }

  public FilterModel filter() {
    return filter;
  }

  public ObjectProperty<Sorting> sorting() {
    return sorting;
  }

  public ObjectProperty<Path> notesFile() {
    return notesFile;
  }

  /** Takes the inbox as it has been read, or none. */
  public void show(@Nullable Inbox inbox) {
    read = inbox;
    if (inbox == null) {
      working.cancel();
      view.set(null);
    }
    refresh();
  }

  /** A crash's bucket, with its note and whatever the filter. */
  public @Nullable Bucket bucketOf(Summary crash) {
    View current = view.get();
    return current == null ? null : current.whole().bucketOf(crash);
  }

  /** Takes in what others have written into the file of notes. */
  public void lookAtNotes() {
    View current = view.get();
    NotesFile file = new NotesFile(notesFile.get());
    if (current != null && !working.isBusy()) {
      working.run(
          progress -> file.read().equals(current.notes()),
          same -> {
            if (!same) {
              refresh();
            }
          });
    }
  }

  /**
   * Writes notes on buckets.
   *
   * @param saved runs only if they were written
   */
  public void mark(List<Bucket> buckets, Function<Subject, Mark> mark, Runnable saved) {
    NotesFile file = new NotesFile(notesFile.get());
    background.quietly(
        progress -> file.change(buckets.stream().map(Bucket::subject).map(mark).toList()),
        notes -> {
          saved.run();
          refresh();
        });
  }

  private void refresh() {
    Inbox inbox = read;
    if (inbox == null) {
      return;
    }
    NotesFile file = new NotesFile(notesFile.get());
    Filter wanted = filter.filter(inbox.root());
    Sorting order = sorting.get();
    working.run(
        progress -> {
          Notes notes = file.read();
          Inbox whole = inbox.with(notes);
          Inbox shown = whole.where(wanted, progress);
          progress.checkCancelled();
          return new View(
              notes, whole, shown, order, order.column().sort(shown, order.ascending()));
        },
        view::set);
  }
}
