package dev.dredge.app.ui.inbox;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.analyzer.notes.BucketStatus;
import dev.dredge.analyzer.triage.Filter;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import javafx.beans.Observable;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.collections.ObservableSet;
import org.jspecify.annotations.Nullable;

/** What the user has chosen to narrow the inbox by. */
public final class FilterModel {
  private final StringProperty search = new SimpleStringProperty("");
  private final ObservableSet<BucketStatus> statuses =
      FXCollections.observableSet(EnumSet.noneOf(BucketStatus.class));
  private final ObjectProperty<@Nullable LocalDate> since = new SimpleObjectProperty<>();
  private final ObservableList<Filter.Is> values = FXCollections.observableArrayList();

  FilterModel(Runnable changed) {
    for (Observable part : List.<Observable>of(statuses, values)) {
      part.subscribe(changed);
    }
    search.subscribe((before, now) -> changed.run());
    since.subscribe((before, now) -> changed.run());
  }

  /** Words that must all be found. One may be KEY=TEXT, as for --where, or since=DATE. */
  public StringProperty search() {
    return search;
  }

  /** Empty for any. */
  public ObservableSet<BucketStatus> statuses() {
    return statuses;
  }

  public ObjectProperty<@Nullable LocalDate> since() {
    return since;
  }

  /** The GPU, the driver and the build that were clicked. */
  public ObservableList<Filter.Is> values() {
    return values;
  }

  /** Shows only the crashes with this value, in place of any other value of its trait. */
  public void only(Filter.Is value) {
    values.removeIf(other -> other.trait() == value.trait());
    values.add(value);
  }

  public void clear() {
    search.set("");
    statuses.clear();
    since.set(null);
    values.clear();
  }

  /** Takes the folder that all the files lie in, whose name is not searched. */
  Filter filter(String root) {
    List<Filter.Term> terms = new ArrayList<>(values);
    if (!statuses.isEmpty()) {
      terms.add(new Filter.HasStatus(Set.copyOf(statuses)));
    }
    LocalDate day = since.get();
    if (day != null) {
      terms.add(new Filter.Since(day));
    }
    for (String word : search.get().split("\\s+")) {
      if (!word.isEmpty()) {
        terms.add(term(word, root));
      }
    }
    return new Filter(terms);
  }

  private static Filter.Term term(String word, String root) {
    try {
      if (word.startsWith("since=")) {
        return new Filter.Since(LocalDate.parse(word.substring("since=".length())));
      }
    } catch (DateTimeParseException noDate) {
      // It is searched for like any word.
    }
    return requireNonNullElse(Filter.Where.parse(word), new Filter.Search(word, root));
  }
}
