package dev.dredge.readers.formats.log.proton;

import dev.dredge.format.model.CommandWindow;
import dev.dredge.format.model.CommandWindow.Command;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.MarkerTree;
import dev.dredge.format.model.ObjectId;
import dev.dredge.format.model.Origin;
import dev.dredge.format.model.Shader;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Commands in the order in which they are printed, with marks where the stretch in flight begins
 * and ends.
 */
final class Region {
  /** How many commands are kept on each side of it. */
  private static final int MARGIN = 8;

  private static final int MOST_INSIDE = 10_000;

  private final Origin start;
  private final List<Command> commands = new ArrayList<>();
  private final Map<Shader.Stage, Shader> bound = new EnumMap<>(Shader.Stage.class);
  private final List<Shader> running = new ArrayList<>();
  private MarkerTree.State state = MarkerTree.State.FINISHED;
  private @Nullable Origin begin;
  private boolean computeLast;
  private int after;
  private boolean cut;

  Region(Origin start) {
    this.start = start;
  }

  /** The first of its lines. */
  Origin start() {
    return start;
  }

  void begin(Origin origin) {
    state = MarkerTree.State.ACTIVE;
    begin = begin == null ? origin : begin;
  }

  void end() {
    state = MarkerTree.State.NOT_STARTED;
  }

  boolean hasBegun() {
    return begin != null;
  }

  boolean hasEnded() {
    return state == MarkerTree.State.NOT_STARTED;
  }

  /** Notes a shader, which holds for the work that follows. */
  void bind(Shader shader) {
    if (shader.stage() != null) {
      bound.put(shader.stage(), shader);
      computeLast = shader.stage() == Shader.Stage.COMPUTE;
    }
  }

  /** Another command list begins with nothing bound. */
  void unbindAll() {
    bound.clear();
  }

  void add(@Nullable Long index, String name, @Nullable String detail, CommandWindow.Role role) {
    if (state == MarkerTree.State.FINISHED && commands.size() == MARGIN) {
      commands.remove(0);
    }
    if (state == MarkerTree.State.NOT_STARTED ? after++ < MARGIN : commands.size() < MOST_INSIDE) {
      // On some GPUs a checkpoint marks the end of the command before it, so the next may have
      // begun.
      commands.add(
          new Command(index, name, detail, role, after == 1 ? MarkerTree.State.UNKNOWN : state));
    } else {
      cut |= state == MarkerTree.State.ACTIVE;
    }
    if (state == MarkerTree.State.ACTIVE
        && role == CommandWindow.Role.WORK
        && running.size() < MOST_INSIDE) {
      runShadersOf(name.toLowerCase(Locale.ROOT));
    }
  }

  /** The last stage comes first, since most of a draw's work is there. */
  private void runShadersOf(String work) {
    boolean indirect = work.startsWith("execute");
    boolean compute = work.startsWith("dispatch") || (indirect && computeLast);
    int at = running.size();
    for (Shader shader : bound.values()) {
      if (work.startsWith("trace")
          ? shader.stage() == Shader.Stage.RAY_TRACING
          : (compute || indirect || work.startsWith("draw"))
              && compute == (shader.stage() == Shader.Stage.COMPUTE)
              && shader.stage() != Shader.Stage.RAY_TRACING) {
        running.add(at, shader);
      }
    }
  }

  /** With no mark of its beginning, nothing tells which commands had finished. */
  void addTo(CrashBuilder crash, ObjectId queue) {
    if (begin != null) {
      crash.window(new CommandWindow(queue, List.of(), commands, begin));
      running.forEach(crash::shader);
      if (cut) {
        crash.keptOnly(MOST_INSIDE, "commands around the region in flight");
      }
    } else if (hasEnded()) {
      crash
          .incomplete()
          .warn(
              start
                  + ": the text begins inside the region that was in flight, so where that began is not known.");
    }
  }
}
