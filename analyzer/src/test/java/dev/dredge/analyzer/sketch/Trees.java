package dev.dredge.analyzer.sketch;

import dev.dredge.format.model.MarkerTree;
import java.util.ArrayList;
import java.util.List;

/**
 * Engine marker trees: a space of indent per level, then "!" for active, "=" for finished or "."
 * for not started.
 */
public final class Trees {
  private Trees() {}

  public static MarkerTree tree(String queue, String... rows) {
    return tree(queue, null, MarkerTree.Form.TREE, rows);
  }

  public static MarkerTree tree(
      String queue, String dredQueue, MarkerTree.Form form, String... rows) {
    List<MarkerTree.Marker> markers = new ArrayList<>();
    for (String row : rows) {
      String text = row.stripLeading();
      MarkerTree.State state =
          switch (text.charAt(0)) {
            case '!' -> MarkerTree.State.ACTIVE;
            case '=' -> MarkerTree.State.FINISHED;
            default -> MarkerTree.State.NOT_STARTED;
          };
      markers.add(new MarkerTree.Marker(row.length() - text.length(), text.substring(1), state));
    }
    return new MarkerTree(queue, dredQueue, form, markers, Sketch.HERE);
  }
}
