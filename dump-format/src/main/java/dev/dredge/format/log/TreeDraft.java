package dev.dredge.format.log;

import dev.dredge.format.model.Limit;
import dev.dredge.format.model.MarkerTree;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * A marker tree whose rows are being read. Depth comes from comparing indents, whatever their
 * width.
 */
public final class TreeDraft {
  private static final int MOST_MARKERS = 100_000;

  private final List<MarkerTree.Marker> markers = new ArrayList<>();
  private final Deque<Integer> indents = new ArrayDeque<>();

  /** Adds a row, unless the tree is full, and tells whether it did. */
  public boolean add(String indent, String name, MarkerTree.State state) {
    if (markers.size() == MOST_MARKERS) {
      return false;
    }
    int width = indent.replace("\t", "    ").length();
    while (!indents.isEmpty() && indents.element() >= width) {
      indents.pop();
    }
    markers.add(new MarkerTree.Marker(indents.size(), name.strip(), state));
    indents.push(width);
    Limit.MARKER_DEPTH.check(indents.size());
    return true;
  }

  public List<MarkerTree.Marker> markers() {
    return markers;
  }
}
