package dev.dredge.analyzer.diff;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.analyzer.progress.Status;
import dev.dredge.analyzer.wording.Words;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A line of the side-by-side view. */
public sealed interface Row {
  /**
   * An op or a marker.
   *
   * @param index the op's index in its list; null for an engine's marker
   * @param scope whether it opens a named scope
   * @param stop whether the work stopped here
   */
  record Step(
      @Nullable Long index, int depth, String label, boolean scope, Status status, boolean stop) {}

  /** Begins a pair of lists. A side that has no such list is null. */
  record Heading(@Nullable String left, @Nullable String right) implements Row {
    public String leftText() {
      return requireNonNullElse(left, "no such list");
    }

    public String rightText() {
      return requireNonNullElse(right, "no such list");
    }
  }

  /** Two steps that match, or what one side or both have in place of a match. */
  record Pair(@Nullable Step left, @Nullable Step right, boolean same) implements Row {
    public boolean hasStop() {
      return (left != null && left.stop()) || (right != null && right.stop());
    }
  }

  /** A stretch of pairs, folded away. They are made as they are asked for. */
  record Fold(List<Pair> pairs, boolean same) implements Row {
    public String label() {
      return Words.count(pairs.size(), same ? "equal row" : "differing row");
    }
  }

  /** Rows that are not shown, and why. */
  record Gap(long count, String why) implements Row {
    public String label() {
      return Words.count(count, "row") + " " + why;
    }
  }

  /** Whether the two sides part in this row. */
  default boolean differs() {
    return this instanceof Pair pair ? !pair.same() : this instanceof Fold fold && !fold.same();
  }
}
