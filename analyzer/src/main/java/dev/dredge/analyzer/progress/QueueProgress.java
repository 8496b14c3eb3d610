package dev.dredge.analyzer.progress;

import static java.util.Objects.requireNonNull;

import dev.dredge.format.model.CommandList;
import dev.dredge.format.model.CommandWindow;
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
 * @param tree the engine's markers, or else its windows drawn as a tree
 * @param unassignedPasses the tree's first open passes, if several lists are in flight and none
 *     names a scope
 * @param weak whether its markers say little beside those of another queue
 */
public record QueueProgress(
    ObjectId id,
    String label,
    List<ListProgress> lists,
    List<WindowProgress> windows,
    List<Wait> waits,
    @Nullable MarkerTree tree,
    List<Stop> stops,
    List<String> unassignedPasses,
    boolean weak) {
  public QueueProgress {
    lists = List.copyOf(lists);
    windows = List.copyOf(windows);
    waits = List.copyOf(waits);
    stops = List.copyOf(stops);
    unassignedPasses = List.copyOf(unassignedPasses);
  }

  static QueueProgress of(
      ObjectId id,
      String label,
      List<CommandList> recorded,
      List<CommandWindow> stretches,
      List<Wait> waits,
      @Nullable MarkerTree tree,
      Passes passes) {
    List<ListProgress> lists = new ArrayList<>();
    List<Stop> stops = new ArrayList<>();
    boolean alone = recorded.stream().filter(ListProgress::isInFlight).count() < 2;
    for (CommandList list : recorded) {
      ListProgress progress = ListProgress.of(list, tree, alone);
      lists.add(progress);
      if (progress.state() == ListProgress.State.IN_FLIGHT) {
        stops.add(Stop.inList(label, progress, passes));
      }
    }
    List<String> active = tree == null ? List.of() : MarkerPaths.firstActive(tree);
    boolean unassigned =
        stops.size() > 1 && stops.stream().allMatch(stop -> stop.namedScope() == null);
    List<WindowProgress> windows = new ArrayList<>();
    for (CommandWindow stretch : stretches) {
      WindowProgress window = WindowProgress.of(stretch);
      windows.add(window);
      if (window.isInFlight()) {
        stops.add(Stop.inWindow(label, window, passes));
      }
    }
    boolean byTree = tree != null && stops.isEmpty() && !active.isEmpty();
    if (byTree) {
      stops.add(Stop.inTree(label, requireNonNull(tree), active, passes));
    }
    return new QueueProgress(
        id,
        label,
        lists,
        windows,
        waits,
        tree == null && !windows.isEmpty() ? WindowTree.of(label, stretches) : tree,
        stops,
        unassigned ? passes.in(active) : List.of(),
        byTree && passes.isWeak(label));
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

  /** Whether it only waits for another queue, which is the one in trouble. */
  public boolean isBystander() {
    return stops.isEmpty()
        && !waits.isEmpty()
        && waits.stream().allMatch(wait -> wait.kind() == Wait.Kind.BYSTANDER);
  }

  /** Whether its tree holds commands, and not only scopes. */
  public boolean hasCommands() {
    return windows.stream()
        .anyMatch(window -> window.suspect() != null || window.lastCompleted() != null);
  }

  public String treeTitle() {
    return hasCommands() ? "Commands" : "Engine markers";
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
    if (tree == null
        || stops.isEmpty()
        || (stops.get(0).window() != null && stops.get(0).suspect() != null)) {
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

  /** That of its list in flight, or else of its only finished list, or of its only window. */
  public @Nullable Op lastCompleted() {
    if (lists.isEmpty()) {
      return windows.size() == 1 ? windows.get(0).lastCompleted() : null;
    }
    List<ListProgress> running = lists(ListProgress.State.IN_FLIGHT);
    boolean doubtful = running.isEmpty() && !lists(ListProgress.State.UNKNOWN).isEmpty();
    List<ListProgress> deciding = running.isEmpty() ? lists(ListProgress.State.FINISHED) : running;
    return deciding.size() == 1 && !doubtful ? deciding.get(0).lastCompleted() : null;
  }
}
