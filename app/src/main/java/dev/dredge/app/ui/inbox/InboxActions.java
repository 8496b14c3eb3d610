package dev.dredge.app.ui.inbox;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.analyzer.triage.Inbox;
import dev.dredge.analyzer.triage.Summary;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** What the views of an inbox can ask for. */
public interface InboxActions {
  void showOverview();

  void show(Summary crash);

  void compare(Summary left, Summary right);

  /** Compares two selected crashes, or an inbox's only two. Tells whether there were such. */
  default boolean compare(Inbox inbox, List<Summary> selected) {
    List<Summary> pair = new ArrayList<>(pair(inbox, selected));
    // The older crash is A.
    pair.sort(Comparator.comparing(crash -> requireNonNullElse(crash.seen(), Instant.MIN)));
    if (!pair.isEmpty()) {
      compare(pair.get(0), pair.get(1));
    }
    return !pair.isEmpty();
  }

  /** The two crashes that would be compared, or none. */
  static List<Summary> pair(Inbox inbox, List<Summary> selected) {
    return inbox.crashCount() == 2
        ? inbox.buckets().stream().flatMap(bucket -> bucket.crashes().stream()).toList()
        : selected.size() == 2 ? selected : List.of();
  }
}
