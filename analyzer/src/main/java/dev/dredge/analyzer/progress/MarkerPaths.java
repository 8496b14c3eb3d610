package dev.dredge.analyzer.progress;

import dev.dredge.format.model.CommandList;
import dev.dredge.format.model.MarkerTree;
import dev.dredge.format.model.OpCodes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the scopes that were open, from DRED's ops, from an engine's tree, or from both. */
final class MarkerPaths {
  private MarkerPaths() {}

  /** The path to a tree's first active leaf. */
  static List<String> firstActive(MarkerTree tree) {
    List<String> path = new ArrayList<>();
    for (MarkerTree.Marker marker : tree.markers()) {
      if (marker.depth() < path.size()) {
        break;
      }
      if (marker.depth() == path.size() && marker.state() == MarkerTree.State.ACTIVE) {
        path.add(marker.name());
      }
    }
    return path;
  }

  /** The active scopes with no active scope inside them, in order. */
  static List<String> activeLeaves(MarkerTree tree) {
    List<String> leaves = new ArrayList<>();
    int depth = -1;
    for (MarkerTree.Marker marker : tree.markers()) {
      if (marker.state() == MarkerTree.State.ACTIVE) {
        if (marker.depth() > depth && !leaves.isEmpty()) {
          leaves.remove(leaves.size() - 1);
        }
        leaves.add(marker.name());
        depth = marker.depth();
      }
    }
    return leaves;
  }

  /**
   * The scopes open at an op. Scopes span lists, so DRED alone knows only the inner ones. The tree
   * is of the whole queue: unless the list is alone in flight, only a name ties it to a branch.
   */
  static List<String> at(CommandList list, long index, @Nullable MarkerTree tree, boolean alone) {
    // With no text at all, marker texts were switched off, and a path of placeholders says nothing.
    List<String> inner = list.contexts().size() == 0 ? List.of() : openScopes(list, index);
    if (tree == null || (!alone && inner.stream().allMatch(Stop.UNNAMED_SCOPE::equals))) {
      return inner;
    }
    // With the ops before it unrecorded, the list knows nothing that the tree does not.
    if (list.op(index - 1) == OpCodes.MISSING) {
      return firstActive(tree);
    }
    int firstNamed = 0;
    while (firstNamed < inner.size() && inner.get(firstNamed).equals(Stop.UNNAMED_SCOPE)) {
      firstNamed++;
    }
    List<String> named = inner.subList(firstNamed, inner.size());
    List<String> path =
        new ArrayList<>(named.isEmpty() ? openedElsewhere(tree, list) : outerScopes(tree, named));
    // The ancestors of a named scope include the nameless ones around it.
    path.addAll(named.isEmpty() || path.size() < firstNamed ? inner : named);
    return path;
  }

  /** Walks back from the op, and stops at a hole, beyond which scopes cannot be paired. */
  private static List<String> openScopes(CommandList list, long index) {
    List<String> path = new ArrayList<>();
    int closed = 0;
    for (long i = index - 1; list.op(i) != OpCodes.MISSING; i--) {
      int code = list.op(i);
      if (code == OpCodes.END_EVENT) {
        closed++;
      } else if (code == OpCodes.BEGIN_EVENT && closed > 0) {
        closed--;
      } else if (code == OpCodes.BEGIN_EVENT) {
        String text = list.contexts().at(i);
        path.add(text == null || text.isBlank() ? Stop.UNNAMED_SCOPE : text);
      }
    }
    Collections.reverse(path);
    return path;
  }

  /** The active scopes, up to the first that the list begins itself and so knows better. */
  private static List<String> openedElsewhere(MarkerTree tree, CommandList list) {
    List<String> active = firstActive(tree);
    int end = active.size();
    for (int i = 0; i < list.contexts().size(); i++) {
      int found = active.indexOf(list.contexts().text(i));
      end = found < 0 ? end : Math.min(end, found);
    }
    return active.subList(0, end);
  }

  /** The ancestors of the node that best matches DRED's outermost scope; none if no node does. */
  private static List<String> outerScopes(MarkerTree tree, List<String> inner) {
    List<MarkerTree.Marker> markers = tree.markers();
    List<String> ancestors = new ArrayList<>();
    List<String> best = List.of();
    int bestScore = 0;
    // The one-line form splits a name that holds its separator.
    String wanted =
        tree.form() == MarkerTree.Form.TREE ? inner.get(0) : inner.get(0).split(" - ", 2)[0];
    for (int i = 0; i < markers.size(); i++) {
      MarkerTree.Marker marker = markers.get(i);
      ancestors.subList(marker.depth(), ancestors.size()).clear();
      if (marker.name().equals(wanted.strip())) {
        int score =
            marker.state() == MarkerTree.State.ACTIVE ? 1 + matchingLevels(markers, i, inner) : 1;
        if (score > bestScore) {
          best = List.copyOf(ancestors);
          bestScore = score;
        }
      }
      ancestors.add(marker.name());
    }
    return best;
  }

  private static int matchingLevels(List<MarkerTree.Marker> markers, int root, List<String> inner) {
    int depth = markers.get(root).depth();
    int matched = 1;
    for (int i = root + 1;
        i < markers.size() && matched < inner.size() && markers.get(i).depth() >= depth + matched;
        i++) {
      MarkerTree.Marker marker = markers.get(i);
      if (marker.depth() == depth + matched
          && marker.state() == MarkerTree.State.ACTIVE
          && marker.name().equals(inner.get(matched))) {
        matched++;
      }
    }
    return matched;
  }
}
