package dev.dredge.analyzer.outline;

import dev.dredge.analyzer.progress.Status;
import dev.dredge.analyzer.wording.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** A run of rows that are made one at a time, and split into groups where they are many. */
record Siblings(String noun, IntFunction<Branch> row, IntFunction<Status> status) {
  private static final int GROUP = 100;

  List<Branch> rows(int from, int to) {
    int step = 1;
    while ((to - from) / step > (step == 1 ? Branch.MOST_CHILDREN : GROUP)) {
      step *= GROUP;
    }
    List<Branch> rows = new ArrayList<>();
    for (int i = from; i < to; i += step) {
      int end = Math.min(to, i + step);
      String label =
          Words.capitalised(noun) + "s " + Words.number(i + 1L) + " to " + Words.number(end);
      rows.add(step == 1 ? row.apply(i) : group(label, i, end));
    }
    return rows;
  }

  Branch group(String label, int from, int to) {
    Status common = status.apply(from);
    for (int i = from; i < to && common != Status.ACTIVE; i++) {
      Status next = status.apply(i);
      common = next == common || next == Status.ACTIVE ? next : Status.UNKNOWN;
    }
    return new Branch(
        Branch.Kind.GROUP,
        label,
        "",
        "",
        common,
        common == Status.ACTIVE,
        row.apply(from).from(),
        row.apply(to - 1).to(),
        null,
        () -> rows(from, to));
  }
}
