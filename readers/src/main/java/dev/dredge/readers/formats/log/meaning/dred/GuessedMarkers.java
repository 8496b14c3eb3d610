package dev.dredge.readers.formats.log.meaning.dred;

import dev.dredge.format.model.MarkerTree;
import dev.dredge.format.model.ObjectId;
import dev.dredge.format.model.OpCodes;
import dev.dredge.readers.formats.log.cues.Cues;
import dev.dredge.readers.formats.log.draft.Draft;
import dev.dredge.readers.formats.log.line.LinePattern;
import dev.dredge.readers.formats.log.meaning.dred.MarkerRow.Claim;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The texts of one list that were printed apart from their ops, and where each belongs. */
final class GuessedMarkers {
  private static final int MOST = 1 << 16;
  private static final int DEEPEST = 64;

  private static final LinePattern INNERMOST_FIRST = Cues.pattern("innermost-first");

  private final List<MarkerRow> rows = new ArrayList<>();
  private boolean cut;

  void add(MarkerRow row) {
    cut |= rows.size() == MOST;
    if (rows.size() < MOST) {
      rows.add(row);
    }
  }

  /**
   * Gives the texts to their ops. One that tells of the stop and has no place is shown as unread.
   */
  void place(GuessedOps ops, ListHeading heading, Draft draft) {
    if (cut) {
      draft.crash().keptOnly(MOST, "marker texts of a list");
    }
    for (MarkerRow row : rows) {
      if (row.index() != null
          && OpCodes.isMarker(ops.codes().getOrDefault(row.index(), OpCodes.SET_MARKER))) {
        ops.texts().put(row.index(), row.text());
      }
    }
    if (heading.isInFlight()) {
      long suspect = Objects.requireNonNull(heading.completed());
      boolean anyOnItsOp =
          rows.stream()
              .anyMatch(row -> row.index() != null && ops.codes().containsKey(row.index()));
      // Scopes on a line each come in no known order.
      boolean oneOpen = rows.stream().filter(row -> row.claim() == Claim.OPEN).count() == 1;
      for (MarkerRow row : rows) {
        // Without its op, a text may be a scope that has ended, one that is open, or a marker.
        boolean placed =
            row.claim() == Claim.OF_OP
                ? anyOnItsOp
                : row.claim() == Claim.LATEST
                    ? placeAtStop(row, suspect, ops)
                    : oneOpen
                        && (placeAtStop(row, suspect, ops) || open(row, heading.queue(), draft));
        if (!placed) {
          draft.unread().usedInPart(row.line());
        }
      }
    }
  }

  private static boolean placeAtStop(MarkerRow row, long suspect, GuessedOps ops) {
    NavigableMap<Long, Integer> codes = ops.codes();
    Long index = row.index() != null ? row.index() : latestMarker(codes, suspect);
    if (index == null || index > suspect || scopes(row).size() > 1) {
      return false;
    } else if (codes.containsKey(index)) {
      ops.texts().putIfAbsent(index, row.text());
      return row.claim() == Claim.LATEST || row.text().equals(ops.texts().get(index));
    } else if (row.claim() == Claim.OPEN
        || suspect - index > MOST
        || codes.values().stream().allMatch(OpCodes::isMarker)) {
      // A list with no known work would pass for one that records only markers.
      return false;
    }
    // The logger has looked at the ops between, and found no marker among them.
    codes.put(index, OpCodes.SET_MARKER);
    for (long between = index + 1; between < suspect; between++) {
      codes.putIfAbsent(between, OpCodes.UNNAMED);
    }
    return true;
  }

  /** The latest op that can have a text, among those that lead up to the suspect with no gap. */
  private static @Nullable Long latestMarker(Map<Long, Integer> codes, long suspect) {
    for (long index = suspect; codes.containsKey(index); index--) {
      int code = codes.getOrDefault(index, OpCodes.MISSING);
      if (code == OpCodes.SET_MARKER || code == OpCodes.BEGIN_EVENT) {
        return index;
      }
    }
    return null;
  }

  /** A tree is joined to its lists by their queue's name, so a pointer alone will not do. */
  private static boolean open(MarkerRow row, @Nullable ObjectId queue, Draft draft) {
    String name = queue == null ? null : queue.name();
    // A slash with no spaces may part scopes, or be in a name.
    if (row.line().has(INNERMOST_FIRST)
        || row.text().matches(".*\\S/\\S.*")
        || (name == null && queue != null && queue.pointer() != null)) {
      return false;
    }
    List<MarkerTree.Marker> path = new ArrayList<>();
    for (String scope : scopes(row)) {
      path.add(new MarkerTree.Marker(path.size(), scope, MarkerTree.State.ACTIVE));
    }
    draft
        .crash()
        .tree(
            new MarkerTree(
                Objects.requireNonNullElse(name, ""),
                null,
                MarkerTree.Form.TREE,
                path,
                row.line().origin()));
    return true;
  }

  private static List<String> scopes(MarkerRow row) {
    return row.claim() == Claim.OPEN
        ? List.of(row.text().split("['\"]? +(?:-?>|/) +['\"]?", DEEPEST))
        : List.of(row.text());
  }
}
