package dev.dredge.analyzer.sketch;

import dev.dredge.format.model.CommandList;
import dev.dredge.format.model.Contexts;
import dev.dredge.format.model.ObjectId;
import dev.dredge.format.model.OpCodes;
import dev.dredge.format.model.OpSequence;
import java.util.ArrayList;
import java.util.List;

/**
 * A command list in shorthand. "+Fog" begins a scope, "-" ends one, "*Statue" sets a marker, "?"
 * was not recorded, and anything else is an op's name. A bare "+" or "*" has no text.
 */
public final class Work {
  private final List<String> ops;
  private ObjectId queue = ObjectId.named("Direct");
  private Long completed;
  private long firstIndex;
  private long total;

  private Work(List<String> ops) {
    this.ops = ops;
    total = ops.size();
  }

  /** A list whose counter is unreadable until it is given. */
  public static Work of(String... ops) {
    return new Work(List.of(ops));
  }

  public static Work stoppedIn(String... scopes) {
    List<String> ops = new ArrayList<>();
    for (String scope : scopes) {
      ops.add("+" + scope);
    }
    ops.addAll(List.of("ResourceBarrier", "Dispatch", "ResourceBarrier"));
    return new Work(ops).completed(scopes.length + 1);
  }

  public Work completed(long count) {
    completed = count;
    return this;
  }

  public Work on(String name) {
    return on(name, null);
  }

  public Work on(String name, Long pointer) {
    queue = new ObjectId(name, pointer);
    return this;
  }

  /** Makes the ops a window of a longer list. */
  public Work window(long first, long wholeLength) {
    firstIndex = first;
    total = wholeLength;
    return this;
  }

  public CommandList build() {
    OpSequence.Builder codes = new OpSequence.Builder();
    Contexts.Builder contexts = new Contexts.Builder();
    for (int i = 0; i < ops.size(); i++) {
      String op = ops.get(i);
      codes.add(
          switch (op.charAt(0)) {
            case '+' -> OpCodes.BEGIN_EVENT;
            case '-' -> OpCodes.END_EVENT;
            case '*' -> OpCodes.SET_MARKER;
            case '?' -> OpCodes.MISSING;
            default -> Character.isDigit(op.charAt(0)) ? Integer.parseInt(op) : OpCodes.parse(op);
          });
      if (op.length() > 1 && (op.startsWith("+") || op.startsWith("*"))) {
        contexts.add(firstIndex + i, op.substring(1));
      }
    }
    return new CommandList(
        ObjectId.named("Main"),
        queue,
        total,
        completed,
        firstIndex,
        codes.build(),
        contexts.build(),
        Sketch.HERE);
  }
}
