package dev.dredge.analyzer.outline;

import dev.dredge.analyzer.progress.Status;
import dev.dredge.format.model.Origin;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A row of the outline. Every row has a position, counted over the whole crash in reading order.
 *
 * @param ops the op indices that it covers, as "9" or "9–20"; empty for anything but ops
 * @param note what is special about it, such as "last completed"; may be empty
 * @param inRange whether it overlaps a suspect range
 * @param from its own position, or for a {@link Kind#GROUP} that of its first child
 * @param to the position after its last descendant
 * @param expansion makes the children; null for a leaf
 */
public record Branch(
    Kind kind,
    String label,
    String ops,
    String note,
    Status status,
    boolean inRange,
    long from,
    long to,
    @Nullable Origin origin,
    @Nullable Supplier<List<Branch>> expansion) {

  /** No row has more children than this: beyond it, they are split into groups. */
  static final int MOST_CHILDREN = 400;

  /** What a row stands for. */
  public enum Kind {
    QUEUE,
    LIST,
    SCOPE,
    OP,
    /** Ops that the file does not hold. */
    GAP,
    /** Siblings that are folded together because they are many. */
    GROUP
  }

  public boolean isLeaf() {
    return expansion == null;
  }

  public List<Branch> children() {
    return expansion == null ? List.of() : expansion.get();
  }

  public boolean covers(long position) {
    return position >= from && position < to;
  }

  /** Whether this is the row to select for a position, rather than one of its ancestors. */
  public boolean isAt(long position) {
    return isLeaf() ? covers(position) : from == position && kind != Kind.GROUP;
  }

  /** Whether it is one of the ops that may have been running beside the suspect. */
  public boolean isInRangeOp() {
    return inRange && kind == Kind.OP;
  }

  /** The status in words, or what is more to the point. */
  public String state() {
    return !note.isEmpty() ? note : status.word() + (isInRangeOp() ? ", in suspect range" : "");
  }

  /** The row as a line of plain text. */
  public String text() {
    return (status.glyph() + " " + (ops.isEmpty() ? "" : "#" + ops + " ") + label)
        + (" (" + state() + ")");
  }
}
