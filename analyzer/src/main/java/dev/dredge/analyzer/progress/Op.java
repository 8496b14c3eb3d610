package dev.dredge.analyzer.progress;

import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.CommandList;
import dev.dredge.format.model.OpCodes;
import org.jspecify.annotations.Nullable;

/** One op of a list, by its absolute index. */
public record Op(long index, int code, @Nullable String context) {
  public static Op at(CommandList list, long index) {
    return new Op(index, list.op(index), list.contexts().at(index));
  }

  /** The name in {@code d3d12.h}; null if the op lies outside what was recorded. */
  public @Nullable String name() {
    return OpCodes.name(code);
  }

  /** "#9 BeginEvent “Shadows”". */
  @Override
  public String toString() {
    return "#"
        + index
        + " "
        + OpCodes.label(code)
        + (context == null ? "" : " " + Words.quoted(context));
  }
}
