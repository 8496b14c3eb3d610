package dev.dredge.app.ui.diff;

import dev.dredge.analyzer.diff.Alignment;
import dev.dredge.analyzer.diff.Diff;
import dev.dredge.analyzer.diff.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/** The rows of a comparison, with folds to open and differences to step through. */
public final class DiffModel {
  /** A fold opens this many rows at a time, so that a huge one does not hold up the window. */
  private static final int UNFOLDED = 1_000;

  private final Diff diff;
  private final ObservableList<Row> rows;

  /** Lays out the rows, which for long lists is too slow for the JavaFX thread. */
  public DiffModel(Diff diff) {
    this.diff = diff;
    List<Row> all = new ArrayList<>();
    for (Alignment alignment : diff.alignments()) {
      all.add(alignment.heading());
      all.addAll(alignment.rows());
    }
    rows = FXCollections.observableList(all);
  }

  public Diff diff() {
    return diff;
  }

  ObservableList<Row> rows() {
    return rows;
  }

  /** Opens the fold at an index, if there is one. */
  void unfold(int index) {
    if (index >= 0 && rows.get(index) instanceof Row.Fold fold) {
      List<Row.Pair> pairs = fold.pairs();
      List<Row> opened = new ArrayList<>(pairs.subList(0, Math.min(UNFOLDED, pairs.size())));
      if (pairs.size() > UNFOLDED) {
        opened.add(new Row.Fold(pairs.subList(UNFOLDED, pairs.size()), fold.same()));
      }
      rows.set(index, opened.get(0));
      rows.addAll(index + 1, opened.subList(1, opened.size()));
    }
  }

  /** Where the next or previous differing stretch begins, wrapping around; -1 if none does. */
  int difference(int from, boolean forward) {
    return search(
        from,
        forward,
        index -> rows.get(index).differs() && (index == 0 || !rows.get(index - 1).differs()));
  }

  /** The next row where either crash stopped, wrapping around; -1 if there is none. */
  int stop(int from) {
    return search(from, true, index -> rows.get(index) instanceof Row.Pair pair && pair.hasStop());
  }

  private int search(int from, boolean forward, IntPredicate wanted) {
    int start = from < 0 && !forward ? 0 : from;
    for (int step = 1; step <= rows.size(); step++) {
      int index = Math.floorMod(start + (forward ? step : -step), rows.size());
      if (wanted.test(index)) {
        return index;
      }
    }
    return -1;
  }
}
