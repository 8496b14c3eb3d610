package dev.dredge.format.model;

import org.jspecify.annotations.Nullable;

/**
 * One DRED breadcrumb node.
 *
 * @param completed a count, not an index: op {@code completed} is the first that did not finish.
 *     Null when the counter could not be read.
 * @param firstIndex the absolute index of the first of {@code ops}, which may be only a window
 */
public record CommandList(
    ObjectId id,
    ObjectId queue,
    long total,
    @Nullable Long completed,
    long firstIndex,
    OpSequence ops,
    Contexts contexts,
    Origin origin) {
  /** The index after the last recorded op. */
  public long endIndex() {
    return firstIndex + ops.size();
  }

  /** The op at an absolute index; {@link OpCodes#MISSING} outside the window. */
  public int op(long index) {
    return index < firstIndex || index >= endIndex()
        ? OpCodes.MISSING
        : ops.get((int) (index - firstIndex));
  }

  public CommandList withOrigin(Origin other) {
    return new CommandList(id, queue, total, completed, firstIndex, ops, contexts, other);
  }

  /** How deep the recorded BeginEvent scopes nest. */
  public int markerDepth() {
    return ops.deepestNesting(OpCodes.BEGIN_EVENT, OpCodes.END_EVENT);
  }
}
