package dev.dredge.analyzer.diff;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * As much of the side-by-side view as a report has room for.
 *
 * @param leftOut how many pairs of lists it does not show at all
 */
public record DiffExcerpt(List<Part> parts, int leftOut) {
  /** The rows of one pair of lists. */
  public record Part(Alignment alignment, List<Row> rows) {}

  /** Takes about this many rows: first those around the stops, then those from the top. */
  public static DiffExcerpt of(Diff diff, int mostRows) {
    List<Alignment> order = new ArrayList<>(diff.alignments());
    order.sort(
        Comparator.comparing(
            alignment ->
                !alignment.hasStop() && alignment.onlyLeft() + alignment.onlyRight() == 0));
    List<Part> parts = new ArrayList<>();
    int room = mostRows;
    for (Alignment alignment : order) {
      if (room > 0) {
        List<Row> rows = shortened(alignment.rows(), Math.max(room / 2, mostRows / 8));
        parts.add(new Part(alignment, rows));
        room -= rows.size() + 2;
      }
    }
    return new DiffExcerpt(parts, diff.leftOut() + order.size() - parts.size());
  }

  private static List<Row> shortened(List<Row> rows, int most) {
    if (rows.size() <= most) {
      return rows;
    }
    BitSet kept = new BitSet();
    for (int i = 0; i < rows.size(); i++) {
      if (rows.get(i) instanceof Row.Pair pair && pair.hasStop()) {
        kept.set(Math.max(0, i - most / 6), Math.min(rows.size(), i + most / 6 + 1));
      }
    }
    while (kept.cardinality() < most) {
      kept.set(kept.nextClearBit(0));
    }
    List<Row> shown = new ArrayList<>();
    long skipped = 0;
    for (int i = 0; i <= rows.size(); i++) {
      if (i < rows.size() && !kept.get(i)) {
        skipped +=
            rows.get(i) instanceof Row.Fold fold
                ? fold.pairs().size()
                : rows.get(i) instanceof Row.Gap gap ? gap.count() : 1;
        continue;
      }
      if (skipped > 0) {
        shown.add(new Row.Gap(skipped, "left out"));
        skipped = 0;
      }
      if (i < rows.size()) {
        shown.add(rows.get(i));
      }
    }
    return shown;
  }
}
