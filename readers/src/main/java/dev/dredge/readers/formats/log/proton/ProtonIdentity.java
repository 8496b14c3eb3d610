package dev.dredge.readers.formats.log.proton;

import static java.util.Objects.requireNonNull;

import dev.dredge.format.model.Fact;
import dev.dredge.format.playbook.Playbook;
import dev.dredge.readers.formats.log.draft.Dialect;
import dev.dredge.readers.formats.log.draft.Draft;
import dev.dredge.readers.formats.log.line.LinePattern;
import dev.dredge.readers.formats.log.line.LogLine;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The program, the layer and the GPU. One log has a launcher's lines too, so the last before the
 * failure stand.
 */
public final class ProtonIdentity extends Dialect {
  static final String VKD3D = "vkd3d";
  static final String DXVK = "dxvk";

  private static final LinePattern PROGRAM =
      LinePattern.line(
          "info:  Game: kiln.exe",
          "info: +Game: (.+)|Program name: \"([^\"]+)\" \\(hash",
          "info:  Game:",
          "info: Game:",
          "Program name: \"");
  private static final LinePattern LAYER =
      LinePattern.line(
          "info:  DXVK: v2.3",
          "info: +(DXVK): (v\\S+)|(vkd3d-proton) - applicationVersion: (\\d[\\d.]*\\d)",
          "info:  DXVK:",
          "info: DXVK:",
          "applicationVersion");
  private static final LinePattern DRIVER =
      LinePattern.line(
          "info:    Driver : radv 24.1.0",
          "info: +Driver(?: version)? *: +(\\S.*)",
          "info:    Driver",
          "info: Driver");
  private static final LinePattern FOUND =
      LinePattern.line(
          "info:  Found device: Example GPU (radv 25.1.0)",
          "info: +Found device: (.+) \\(([^()]+)\\)\\s*$");

  /** Above a driver stands an adapter of the list, or the one that a device was made on. */
  private static final LinePattern ADAPTER =
      LinePattern.row(
          "info:    Device : Example GPU",
          "info: +(?:Device(?: name)?[ :]*: +(\\S.*)|(\\S.*):)\\s*$");

  /** Wine's prefix has the process, which ties a loss to its program. */
  private static final LinePattern LOSS =
      LinePattern.line(
          "9.100:0020:0024:err:vkd3d-proton:any: failed",
          ":(\\p{XDigit}{4,}):\\p{XDigit}{4,}:(?:err|warn|info):vkd3d-proton:",
          ":err:vkd3d-proton",
          "is lost (reason",
          "Program name: \"");

  private record Adapter(LogLine name, LogLine driver) {}

  /** By layer, and by the id of the process. */
  private final Map<String, LogLine> programs = new HashMap<>();

  private final Map<String, LogLine> layers = new HashMap<>();
  private final Map<String, Adapter> listed = new HashMap<>();
  private @Nullable Adapter chosen;
  private @Nullable String process;

  public ProtonIdentity(Draft draft) {
    super(draft, PROGRAM, LAYER, DRIVER, FOUND, LOSS);
  }

  @Override
  protected boolean isAwake() {
    return process == null || !draft.run().hasLostDevice();
  }

  @Override
  protected boolean read(LogLine line) {
    String id = line.matches(LOSS) ? line.group(1) : null;
    if (id != null && (line.mentions("is lost (") || line.text().contains(", vr -4"))) {
      process = process == null ? id : process;
      return false;
    } else if (draft.run().hasLostDevice()) {
      return false;
    } else if (line.matches(PROGRAM)) {
      LogLine name = line.part(requireNonNull(line.anyGroup()));
      programs.put(line.optional(1) != null ? DXVK : VKD3D, name);
      if (id != null && programs.size() < 1_000) {
        programs.put(id, name);
      }
    } else if (line.matches(LAYER)) {
      boolean dxvk = line.optional(1) != null;
      layers.put(
          dxvk ? DXVK : VKD3D,
          line.part(line.group(dxvk ? 1 : 3) + " " + line.group(dxvk ? 2 : 4)));
    } else if (line.matches(FOUND)) {
      list(new Adapter(line.part(line.group(1)), line.part(line.group(2))));
    } else {
      LogLine above = line.above(1);
      if (!line.matches(DRIVER) || above == null || !above.matches(ADAPTER)) {
        return false;
      }
      draft.keep(above);
      Adapter adapter =
          new Adapter(above.part(requireNonNull(above.anyGroup())), line.part(line.group(1)));
      LogLine heading = line.above(2);
      chosen =
          above.optional(1) != null || (heading != null && heading.mentions("creating device:"))
              ? adapter
              : chosen;
      list(adapter);
    }
    return true;
  }

  private void list(Adapter adapter) {
    if (!adapter.name().mentions("llvmpipe") && listed.size() < 16) {
      listed.put(adapter.name().text(), adapter);
    }
  }

  @Override
  protected void finish() {
    Playbook producer = draft.producer().playbook();
    String failed =
        producer != null && producer.id().equals(DXVK)
            ? DXVK
            : layers.containsKey(VKD3D) || programs.containsKey(VKD3D) ? VKD3D : DXVK;
    note(
        Fact.Key.APPLICATION,
        programs.getOrDefault(process, programs.getOrDefault(failed, programs.get(DXVK))));
    note(Fact.Key.TRANSLATION, layers.get(failed));
    Adapter adapter =
        chosen == null && listed.size() == 1 ? listed.values().iterator().next() : chosen;
    if (adapter != null) {
      note(Fact.Key.GPU, adapter.name());
      note(Fact.Key.DRIVER, adapter.driver());
    }
  }

  private void note(Fact.Key key, @Nullable LogLine value) {
    if (value != null) {
      draft.fact(key, value.text(), value);
    }
  }
}
