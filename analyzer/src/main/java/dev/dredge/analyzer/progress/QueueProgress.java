package dev.dredge.analyzer.progress;

import dev.dredge.format.model.CommandList;
import dev.dredge.format.model.MarkerTree;
import dev.dredge.format.model.ObjectId;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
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
    boolean alone = recorded.stream().filter(ListProgress::isInFlight).count() < 2;
    for (CommandList list : recorded) {
      ListProgress progress = ListProgress.of(list, tree, alone);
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

  /**
   * The scopes that the engine's tree marks active and no stop accounts for: those after its first
   * if it stands alone, or those that cannot be given to one of several lists in flight.
   */
  public List<String> alsoActive() {
    if (tree == null || stops.isEmpty()) {
      return List.of();
    } else if (stops.get(0).list() == null) {
      return MarkerPaths.activeLeaves(tree).stream().skip(1).toList();
    } else if (stops.size() == 1 || stops.stream().allMatch(stop -> stop.namedScope() != null)) {
      return List.of();
    }
    Set<String> leaves = new LinkedHashSet<>(MarkerPaths.activeLeaves(tree));
    stops.forEach(stop -> stop.markerPath().forEach(leaves::remove));
    return List.copyOf(leaves);
  }

  /** The tree's first active path, if several lists are in flight and none names a scope. */
  public List<String> unassignedPath() {
    return tree != null
            && stops.size() > 1
            && stops.stream().allMatch(stop -> stop.namedScope() == null)
        ? MarkerPaths.firstActive(tree)
        : List.of();
  }

  /** That of its list in flight, or else of its only finished list. */
  public @Nullable Op lastCompleted() {
    List<ListProgress> running = lists(ListProgress.State.IN_FLIGHT);
    boolean doubtful = running.isEmpty() && !lists(ListProgress.State.UNKNOWN).isEmpty();
    List<ListProgress> deciding = running.isEmpty() ? lists(ListProgress.State.FINISHED) : running;
    return deciding.size() == 1 && !doubtful ? deciding.get(0).lastCompleted() : null;
  }
}
