package dev.dredge.analyzer.outline;

import dev.dredge.analyzer.progress.QueueProgress;
import dev.dredge.analyzer.progress.Status;
import dev.dredge.analyzer.progress.Stop;
import dev.dredge.analyzer.progress.WindowProgress;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.MarkerTree;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The rows of a marker tree, an engine's or one that windows of commands are drawn as. Its heading
 * is at {@code base}, and marker i at base + 1 + i.
 */
final class TreeOutline {
  private static final int MOST_MARKED = 64;

  private final MarkerTree tree;
  private final boolean ofCommands;
  private final boolean waits;
  private final String title;
  private final Set<Integer> suspects = new HashSet<>();
  private final List<MarkerTree.Marker> markers;
  private final long base;

  /** For each marker, the index after its last descendant. */
  private final int[] ends;

  TreeOutline(MarkerTree tree, QueueProgress queue, long base) {
    ofCommands = queue.hasCommands();
    waits = !queue.waits().isEmpty();
    title = queue.treeTitle();
    queue.windows().stream().limit(MOST_MARKED).forEach(window -> suspects.add(window.rowIn(tree)));
    this.tree = tree;
    this.base = base;
    markers = tree.markers();
    ends = new int[markers.size()];
    for (int i = ends.length - 1; i >= 0; i--) {
      int end = i + 1;
      while (end < ends.length && markers.get(end).depth() > markers.get(i).depth()) {
        end = ends[end];
      }
      ends[i] = end;
    }
  }

  static long extent(MarkerTree tree) {
    return 1L + tree.markers().size();
  }

  Branch root() {
    Set<Status> states = EnumSet.noneOf(Status.class);
    markers.forEach(marker -> states.add(Status.of(marker.state())));
    Status status =
        states.contains(Status.ACTIVE)
            ? Status.ACTIVE
            : states.size() == 1
                ? states.iterator().next()
                : waits ? Status.PENDING : Status.UNKNOWN;
    return new Branch(
        Branch.Kind.LIST,
        title,
        "",
        markers.isEmpty() ? "none known" : "",
        status,
        status == Status.ACTIVE,
        base,
        base + extent(tree),
        tree.origin(),
        markers.isEmpty() ? null : () -> rows(0, markers.size()));
  }

  /** The position of a stop's suspect, or else of the first active leaf. */
  long stop(Stop stop) {
    WindowProgress window = stop.window();
    int found = window == null || suspects.size() == MOST_MARKED ? -1 : window.rowIn(tree);
    for (int i = 0, end = found < 0 ? markers.size() : 0; i < end; ) {
      if (markers.get(i).state() == MarkerTree.State.ACTIVE) {
        found = i;
        end = ends[i++];
      } else {
        i = ends[i];
      }
    }
    return base + 1 + found;
  }

  private List<Branch> rows(int from, int to) {
    int[] children = IntStream.iterate(from, i -> i < to, i -> ends[i]).toArray();
    return new Siblings(
            "marker", i -> row(children[i]), i -> Status.of(markers.get(children[i]).state()))
        .rows(0, children.length);
  }

  private Branch row(int index) {
    boolean active = markers.get(index).state() == MarkerTree.State.ACTIVE;
    Status status =
        suspects.contains(index) ? Status.SUSPECT : Status.of(markers.get(index).state());
    boolean leaf = ends[index] == index + 1;
    String note =
        status == Status.SUSPECT
            ? status.word()
            : leaf && tree.form() == MarkerTree.Form.END ? "last marker written: its end" : "";
    return new Branch(
        leaf && ofCommands ? Branch.Kind.OP : Branch.Kind.SCOPE,
        Words.name(markers.get(index).name()),
        "",
        note,
        status,
        active,
        base + 1 + index,
        base + 1 + ends[index],
        tree.origin(),
        leaf ? null : () -> rows(index + 1, ends[index]));
  }
}
