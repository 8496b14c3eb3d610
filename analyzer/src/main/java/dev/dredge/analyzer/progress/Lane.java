package dev.dredge.analyzer.progress;

import static java.util.Objects.requireNonNull;

import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.MarkerTree;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A progress bar for a queue, or for each of its lists in flight, as every output draws it. Of what
 * may be half a million lanes only a few are shown, so a lane works out its looks when asked.
 */
public record Lane(QueueProgress queue, @Nullable Stop stop) {
  /** The suspect's least share, so that one op in a million can still be seen. */
  private static final double VISIBLE = 0.015;

  private static final List<MarkerTree.State> LEAF_ORDER =
      List.of(
          MarkerTree.State.FINISHED,
          MarkerTree.State.ACTIVE,
          MarkerTree.State.NOT_STARTED,
          MarkerTree.State.UNKNOWN);

  /** A stretch of a lane. */
  public record Segment(Status status, double share) {}

  private record Bar(Status state, List<Segment> segments, String status, String place) {}

  public static List<Lane> of(List<QueueProgress> queues) {
    List<Lane> lanes = new ArrayList<>();
    for (QueueProgress queue : queues) {
      for (Stop stop : queue.stops()) {
        lanes.add(new Lane(queue, stop));
      }
      if (queue.stops().isEmpty()) {
        lanes.add(new Lane(queue, null));
      }
    }
    return lanes;
  }

  /** The queue's name, and the list's too where the queue has several lanes. */
  public String label() {
    ListProgress list = stop == null ? null : stop.list();
    return queue.label() + (list != null && queue.stops().size() > 1 ? " · " + list.label() : "");
  }

  /** Whether nothing tells how far its queue got, so that a bar would be empty. */
  public boolean isBlank() {
    MarkerTree tree = queue.tree();
    return queue.lists().isEmpty()
        && queue.windows().isEmpty()
        && queue.waits().isEmpty()
        && (tree == null
            || tree.markers().isEmpty()
            || (tree.form() != MarkerTree.Form.TREE && (stop == null || !stop.isPlace())));
  }

  /** The last op that is known to have finished. */
  public @Nullable Op lastCompleted() {
    ListProgress list = stop == null ? null : stop.list();
    WindowProgress window = stop == null ? null : stop.window();
    return list != null
        ? list.lastCompleted()
        : window != null ? window.lastCompleted() : queue.lastCompleted();
  }

  public Status state() {
    return bar().state();
  }

  /** From left to right; their shares add up to 1. */
  public List<Segment> segments() {
    return bar().segments();
  }

  /** "10 of 12 ops", "not started". */
  public String status() {
    return bar().status();
  }

  /** "in Shadows", or empty. */
  public String place() {
    return bar().place();
  }

  private Bar bar() {
    return stop == null ? idle(queue) : stopped(queue, stop);
  }

  private static Bar stopped(QueueProgress queue, Stop stop) {
    ListProgress list = stop.list();
    MarkerTree tree = queue.tree();
    List<Segment> segments;
    if (list != null) {
      long done = requireNonNull(list.suspect()).index();
      segments = segments(done, 1, list.list().total() - done - 1);
    } else if (tree != null && tree.form() == MarkerTree.Form.TREE) {
      long[] leaves = leaves(tree);
      segments = segments(leaves[0], Math.max(1, leaves[1]), leaves[2]);
    } else {
      segments = List.of(new Segment(Status.UNKNOWN, 1));
    }
    return new Bar(
        Status.SUSPECT,
        segments,
        list != null ? list.counts() : stop.suspect() != null ? "by its last ops" : "by markers",
        stop.place());
  }

  private static Bar waiting(QueueProgress queue) {
    Wait wait =
        queue.waits().stream()
            .filter(each -> each.kind() != Wait.Kind.BYSTANDER)
            .findFirst()
            .orElse(queue.waits().get(0));
    return new Bar(
        wait.kind() == Wait.Kind.DEADLOCKED ? Status.SUSPECT : Status.PENDING,
        List.of(new Segment(Status.PENDING, 1)),
        switch (wait.kind()) {
          case STUCK -> "stuck";
          case DEADLOCKED -> "deadlocked";
          case BYSTANDER -> "bystander";
        },
        "waits for "
            + (wait.kind() == Wait.Kind.BYSTANDER ? wait.signalledBy() : wait.semaphore()));
  }

  private static Bar idle(QueueProgress queue) {
    if (!queue.waits().isEmpty()) {
      return waiting(queue);
    }
    long[] leaves = queue.tree() == null ? new long[4] : leaves(queue.tree());
    boolean byLists = !queue.lists().isEmpty();
    long done = byLists ? queue.lists(ListProgress.State.FINISHED).size() : leaves[0];
    long pending = byLists ? queue.lists(ListProgress.State.NOT_STARTED).size() : leaves[2];
    boolean doubted = !byLists && leaves[3] > 0;
    if (done + pending == 0 || doubted || !queue.lists(ListProgress.State.UNKNOWN).isEmpty()) {
      return new Bar(
          Status.UNKNOWN,
          List.of(new Segment(Status.UNKNOWN, 1)),
          byLists ? "counter unreadable" : doubted ? "position unknown" : "nothing known",
          "");
    }
    List<Segment> segments = segments(done, 0, pending);
    if (done == 0 || pending == 0) {
      return new Bar(
          done == 0 ? Status.PENDING : Status.DONE,
          segments,
          done == 0 ? "not started" : "finished",
          "");
    }
    return new Bar(
        Status.PENDING,
        segments,
        Words.number(done) + " of " + Words.count(done + pending, byLists ? "list" : "marker"),
        "nothing in flight");
  }

  /** How many of a tree's leaves are finished, active, not started and unknown. */
  private static long[] leaves(MarkerTree tree) {
    long[] counts = new long[4];
    List<MarkerTree.Marker> markers = tree.markers();
    for (int i = 0; i < markers.size(); i++) {
      MarkerTree.State state = markers.get(i).state();
      if (i + 1 == markers.size() || markers.get(i + 1).depth() <= markers.get(i).depth()) {
        counts[LEAF_ORDER.indexOf(state)]++;
      }
    }
    return counts;
  }

  private static List<Segment> segments(long done, long suspect, long pending) {
    double share =
        suspect == 0 ? 0 : Math.max(VISIBLE, suspect / (double) (done + suspect + pending));
    double scale = (1 - share) / Math.max(1, done + pending);
    List<Segment> segments =
        new ArrayList<>(
            List.of(
                new Segment(Status.DONE, done * scale),
                new Segment(Status.SUSPECT, share),
                new Segment(Status.PENDING, pending * scale)));
    segments.removeIf(segment -> segment.share() == 0);
    return List.copyOf(segments);
  }
}
