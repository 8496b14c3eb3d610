package dev.dredge.analyzer.diff;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.wording.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The open passes of both crashes as one tree, which shows where they part. */
public final class PassTree {
  private static final int MOST_STOPS = 8;
  private static final int MOST_LEVELS = 12;

  /**
   * A pass, or at the root, all of the work.
   *
   * @param inLeft whether it was open in A
   * @param leftStop whether it is the innermost there
   */
  public record Node(
      int depth,
      String name,
      boolean inLeft,
      boolean inRight,
      boolean leftStop,
      boolean rightStop) {
    /** "A stopped here", or empty. */
    public String stop() {
      return leftStop && rightStop
          ? "both stopped here"
          : leftStop ? "A stopped here" : rightStop ? "B stopped here" : "";
    }

    /** "A", "B" or "A B". */
    public String sides() {
      return inLeft && inRight ? "A B" : inLeft ? "A" : "B";
    }
  }

  private final String name;
  private final Map<String, PassTree> children = new LinkedHashMap<>();
  private final boolean[] open = new boolean[2];
  private final boolean[] innermost = new boolean[2];

  private PassTree(String name) {
    this.name = name;
  }

  /** In pre-order; empty unless both crashes name a pass. */
  static List<Node> of(Analysis left, Analysis right) {
    PassTree root = new PassTree("The GPU's work");
    root.add(left, 0);
    root.add(right, 1);
    List<Node> nodes = new ArrayList<>();
    if (root.open[0] && root.open[1]) {
      root.list(0, nodes);
    }
    return nodes;
  }

  private void add(Analysis analysis, int side) {
    for (Place place :
        Place.of(analysis).stream().filter(Place::isNamed).limit(MOST_STOPS).toList()) {
      open[side] = true;
      // Formats record different stretches of a path, so one may begin inside the other's.
      PassTree node = requireNonNullElse(side == 0 ? null : parentOf(place.keys().get(0)), this);
      for (int i = Math.max(0, place.keys().size() - MOST_LEVELS); i < place.keys().size(); i++) {
        String pass = Words.name(place.names().get(i));
        node = node.children.computeIfAbsent(place.keys().get(i), unused -> new PassTree(pass));
        node.open[side] = true;
      }
      node.innermost[side] = true;
    }
  }

  private @Nullable PassTree parentOf(String key) {
    if (children.containsKey(key)) {
      return this;
    }
    return children.values().stream()
        .map(child -> child.parentOf(key))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private void list(int depth, List<Node> nodes) {
    nodes.add(new Node(depth, name, open[0], open[1], innermost[0], innermost[1]));
    children.values().forEach(child -> child.list(depth + 1, nodes));
  }
}
