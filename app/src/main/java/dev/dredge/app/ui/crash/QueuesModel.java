package dev.dredge.app.ui.crash;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.outline.Branch;
import dev.dredge.analyzer.outline.Matches;
import dev.dredge.analyzer.outline.Outline;
import dev.dredge.analyzer.progress.Status;
import dev.dredge.analyzer.progress.Stop;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.app.ui.kit.Background;
import dev.dredge.app.ui.kit.Signal;
import java.util.List;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;

/** The marker tree: which rows it shows, what was found in it, and the place to go to. */
final class QueuesModel {
  private final Analysis analysis;
  private final Background background;
  private final Background.Slot searching;
  private final StringProperty query = new SimpleStringProperty("");
  private final StringProperty found = new SimpleStringProperty("");
  private final ObjectProperty<Filter> filter = new SimpleObjectProperty<>(Filter.ALL);
  private final ObjectProperty<Matches> matches = new SimpleObjectProperty<>(Matches.NONE);
  private final Signal<List<Branch>> rootsChanged = new Signal<>();
  private final Signal<Long> positionWanted = new Signal<>();
  private @Nullable Outline outline;
  private boolean loading;
  private @Nullable Stop stop;
  private long position;

  /** Which rows are shown. */
  enum Filter {
    ALL,
    UNFINISHED,
    SUSPECT_RANGE,
    MATCHES
  }

  QueuesModel(Analysis analysis, Background background) {
    this.analysis = analysis;
    this.background = background;
    searching = background.slot();
    stop = analysis.stops().isEmpty() ? null : analysis.stops().get(0);
    query.subscribe((before, text) -> search());
    filter.subscribe((before, chosen) -> refresh());
  }

  /** Builds the tree, which for millions of ops takes a moment. */
  void load() {
    if (!loading) {
      loading = true;
      background.quietly(
          progress -> new Outline(analysis.queues()),
          built -> {
            outline = built;
            position = stop == null ? 0 : built.position(stop);
            refresh();
            search();
          });
    }
  }

  StringProperty query() {
    return query;
  }

  /** "3 matches", or empty when nothing is searched for. */
  ReadOnlyStringProperty found() {
    return found;
  }

  ObjectProperty<Filter> filter() {
    return filter;
  }

  /** Sent whenever {@link #shows} may answer differently. */
  Signal<List<Branch>> rootsChanged() {
    return rootsChanged;
  }

  Signal<Long> positionWanted() {
    return positionWanted;
  }

  boolean shows(Branch row) {
    return switch (filter.get()) {
      case ALL -> true;
      case UNFINISHED -> row.status() != Status.DONE;
      case SUSPECT_RANGE ->
          row.inRange() || row.status() == Status.ACTIVE || row.status() == Status.SUSPECT;
      case MATCHES -> query.get().isBlank() || matches.get().within(row);
    };
  }

  ReadOnlyObjectProperty<Matches> matches() {
    return matches;
  }

  /** The user has moved to a row, so the next search starts there. */
  void moveTo(Branch row) {
    if (!row.isAt(position)) {
      position = row.from();
    }
  }

  void goTo(Stop target) {
    stop = target;
    if (outline != null) {
      go(outline.position(target));
    }
  }

  /** Goes to the latest stop visited, or if it is already there and may advance, to the next. */
  void goToSuspect(boolean advance) {
    if (stop != null) {
      List<Stop> stops = analysis.stops();
      boolean there = advance && outline != null && outline.position(stop) == position;
      goTo(there ? stops.get((stops.indexOf(stop) + 1) % stops.size()) : stop);
    }
  }

  /** Goes to the next or previous match, wrapping around. */
  void step(boolean forward) {
    Matches all = matches.get();
    if (all.count() > 0) {
      long match = forward ? all.next(position + 1) : all.previous(position - 1);
      go(match >= 0 ? match : forward ? all.next(0) : all.previous(Long.MAX_VALUE));
    }
  }

  private void go(long target) {
    position = target;
    if (filter.get() != Filter.ALL
        && outline != null
        && !outline.path(target).stream().allMatch(this::shows)) {
      filter.set(Filter.ALL);
    }
    positionWanted.send(target);
  }

  private void refresh() {
    if (outline != null) {
      long kept = position;
      rootsChanged.send(outline.roots());
      position = kept;
      positionWanted.send(kept);
    }
  }

  private void search() {
    Outline searched = outline;
    String text = query.get().strip();
    if (text.isEmpty() || searched == null) {
      searching.cancel();
      setMatches(Matches.NONE, "");
      return;
    }
    searching.run(
        progress -> searched.find(text),
        result -> {
          setMatches(
              result,
              result.count() == 0
                  ? "No match"
                  : Words.number(result.count()) + (result.count() == 1 ? " match" : " matches"));
          if (result.count() > 0) {
            go(result.next(position) >= 0 ? result.next(position) : result.next(0));
          }
        });
  }

  private void setMatches(Matches result, String text) {
    matches.set(result);
    found.set(text);
    if (filter.get() == Filter.MATCHES) {
      refresh();
    }
  }
}
