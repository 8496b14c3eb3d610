package dev.dredge.analyzer.progress;

import dev.dredge.format.model.CommandList;
import dev.dredge.format.model.MarkerTree;
import dev.dredge.format.model.ObjectId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far one queue got. Its lists come in no known order, so where several are in flight, the
 * queue as a whole has no suspect and each of its {@link #stops} must be shown.
 *
 * @param label a name for people, which no other queue of the crash has
 */
public record QueueProgress(
    ObjectId id,
    String label,
    List<ListProgress> lists,
    @Nullable MarkerTree tree,
    List<Stop> stops) {
  public QueueProgress {
    lists = List.copyOf(lists);
    stops = List.copyOf(stops);
  }

  static QueueProgress of(
      ObjectId id, String label, List<CommandList> recorded, @Nullable MarkerTree tree) {
    List<ListProgress> lists = new ArrayList<>();
    List<Stop> stops = new ArrayList<>();
    for (CommandList list : recorded) {
      ListProgress progress = ListProgress.of(list, tree);
      lists.add(progress);
      if (progress.state() == ListProgress.State.IN_FLIGHT) {
        stops.add(new Stop(label, progress, progress.markerPath(), false, list.origin()));
      }
    }
    List<String> active = tree == null ? List.of() : MarkerPaths.firstActive(tree);
    if (tree != null && stops.isEmpty() && !active.isEmpty()) {
      stops.add(new Stop(label, null, active, tree.form() == MarkerTree.Form.END, tree.origin()));
    }
    return new QueueProgress(id, label, lists, tree, stops);
  }

  public List<ListProgress> lists(ListProgress.State state) {
    List<ListProgress> found = new ArrayList<>();
    for (ListProgress list : lists) {
      if (list.state() == state) {
        found.add(list);
      }
    }
    return found;
  }

  /** The one place where it stopped, if there is just one. */
  public @Nullable Stop stop() {
    return stops.size() == 1 ? stops.get(0) : null;
  }

  /** Where only the engine's tree says where it stopped: the other scopes that it marks active. */
  public List<String> alsoActive() {
    Stop stop = stop();
    if (tree == null || stop == null || stop.list() != null) {
      return List.of();
    }
    return MarkerPaths.activeLeaves(tree).stream().skip(1).toList();
  }

  /** That of its list in flight, or else of its only finished list. */
  public @Nullable Op lastCompleted() {
    List<ListProgress> running = lists(ListProgress.State.IN_FLIGHT);
    boolean doubtful = running.isEmpty() && !lists(ListProgress.State.UNKNOWN).isEmpty();
    List<ListProgress> deciding = running.isEmpty() ? lists(ListProgress.State.FINISHED) : running;
    return deciding.size() == 1 && !doubtful ? deciding.get(0).lastCompleted() : null;
  }
}
