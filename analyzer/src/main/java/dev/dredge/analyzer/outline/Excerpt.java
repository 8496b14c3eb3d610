package dev.dredge.analyzer.outline;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.progress.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;

/** A bounded part of an outline, for a report: everything near the stops, then outwards. */
public final class Excerpt {
  private static final int MOST_STOPS = 8;
  private static final int MOST_SIBLINGS = 60;

  private final List<Long> stops = new ArrayList<>();
  private final PriorityQueue<Node> closed =
      new PriorityQueue<>(Comparator.comparingLong(node -> distance(node.row)));
  private final Node top;
  private int room;
  private boolean cut;

  /** A row with as many of its children as there was room for. */
  public static final class Node {
    private final Branch row;
    private final boolean open;
    private final List<Node> children = new ArrayList<>();
    private boolean stop;
    private int leftOutBefore;
    private int leftOutAtEnd;

    private Node(Branch row, boolean open) {
      this.row = row;
      this.open = open;
    }

    public Branch row() {
      return row;
    }

    /** Whether a stop lies under it. */
    public boolean open() {
      return open;
    }

    /** Whether it is the suspect of a stop, or the innermost marker of a stop that has none. */
    public boolean isStop() {
      return stop;
    }

    public List<Node> children() {
      return Collections.unmodifiableList(children);
    }

    /** How many of its siblings are left out just before it. */
    public int leftOutBefore() {
      return leftOutBefore;
    }

    /** How many of its children are left out after the last that is shown. */
    public int leftOutAtEnd() {
      return leftOutAtEnd;
    }
  }

  /** Takes about {@code rows} rows, and always those that lead to the first stops. */
  public Excerpt(Analysis analysis, int rows) {
    Outline outline = new Outline(analysis.queues());
    analysis.stops().stream().limit(MOST_STOPS).forEach(stop -> stops.add(outline.position(stop)));
    room = rows;
    top =
        new Node(
            new Branch(
                Branch.Kind.GROUP,
                "",
                "",
                "",
                Status.UNKNOWN,
                false,
                0,
                Long.MAX_VALUE,
                null,
                outline::roots),
            true);
    closed.add(top);
    while (!closed.isEmpty() && (room > 0 || closed.element().open)) {
      expand(closed.remove());
    }
    cut |= !closed.isEmpty();
  }

  /** The node whose children are the queues. */
  public Node top() {
    return top;
  }

  /** Whether anything was left out. */
  public boolean isCut() {
    return cut;
  }

  private void expand(Node parent) {
    List<Branch> rows = parent.row.children();
    // The way to a stop may be long, so each level on it takes only a share of the room.
    int allowed = Math.min(MOST_SIBLINGS, parent.open ? room / 8 : room);
    Set<Integer> nearest = new HashSet<>();
    IntStream.range(0, rows.size())
        .boxed()
        .sorted(Comparator.comparingLong(i -> parent.open ? distance(rows.get(i)) : 0))
        .limit(Math.max(0, allowed))
        .forEach(nearest::add);
    int skipped = 0;
    for (int i = 0; i < rows.size(); i++) {
      Branch row = rows.get(i);
      boolean open = distance(row) == 0;
      if (!open && !nearest.contains(i)) {
        skipped++;
        cut = true;
        continue;
      }
      Node child = new Node(row, open);
      child.stop = stops.stream().anyMatch(row::isAt);
      child.leftOutBefore = skipped;
      skipped = 0;
      room--;
      parent.children.add(child);
      if (!row.isLeaf()) {
        closed.add(child);
      }
    }
    parent.leftOutAtEnd = skipped;
  }

  private long distance(Branch row) {
    long nearest = stops.isEmpty() ? row.from() + 1 : Long.MAX_VALUE;
    for (long stop : stops) {
      nearest = Math.min(nearest, Math.max(0, Math.max(row.from() - stop, stop + 1 - row.to())));
    }
    return nearest;
  }
}
