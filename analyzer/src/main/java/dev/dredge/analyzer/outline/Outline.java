package dev.dredge.analyzer.outline;

import static java.util.Objects.requireNonNull;

import dev.dredge.analyzer.progress.QueueProgress;
import dev.dredge.analyzer.progress.Stop;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * The tree of a crash's work. Making it takes time in proportion to the ops; walking it does not.
 */
public final class Outline {
  private final List<QueueOutline> queues = new ArrayList<>();
  private final IdentityHashMap<Stop, Long> stops = new IdentityHashMap<>();
  private final List<Branch> roots;

  public Outline(List<QueueProgress> progress) {
    long position = 0;
    for (QueueProgress queue : progress) {
      QueueOutline outline = new QueueOutline(queue, position);
      outline.locateStops(stops);
      queues.add(outline);
      position = outline.end();
    }
    roots =
        new Siblings("queue", i -> queues.get(i).root(), i -> queues.get(i).status())
            .rows(0, queues.size());
  }

  public List<Branch> roots() {
    return roots;
  }

  /** The position of a stop's suspect, or of its innermost marker. */
  public long position(Stop stop) {
    return requireNonNull(stops.get(stop));
  }

  /** The rows from a root down to a position. A hidden EndEvent leads to its scope. */
  public List<Branch> path(long position) {
    List<Branch> path = new ArrayList<>();
    List<Branch> level = roots;
    while (true) {
      Branch next = level.stream().filter(row -> row.covers(position)).findFirst().orElse(null);
      if (next == null) {
        return path;
      }
      path.add(next);
      level = next.isAt(position) ? List.of() : next.children();
    }
  }

  /** Finds a text in any name or op kind, whatever its case; a number also finds that op. */
  public Matches find(String query) {
    Search search = new Search(query);
    queues.forEach(queue -> queue.search(search));
    return search.matches();
  }
}
