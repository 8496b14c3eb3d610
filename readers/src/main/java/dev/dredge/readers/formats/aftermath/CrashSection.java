package dev.dredge.readers.formats.aftermath;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.io.Printable;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.GpuAddress;
import dev.dredge.format.model.GpuVendor;
import dev.dredge.format.model.GraphicsApi;
import dev.dredge.format.model.Library;
import dev.dredge.format.model.MarkerTree;
import dev.dredge.format.model.PageFault;
import dev.dredge.format.model.Shader;
import dev.dredge.format.playbook.Playbooks;
import dev.dredge.format.status.Statuses;
import dev.dredge.readers.evidence.AftermathMarkers;
import dev.dredge.readers.time.TimeStamps;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The tags of a dump's crash section. The format is not published, so a tag is read only where logs
 * or NVIDIA's own decoding of the same dumps confirmed its meaning. The access type, the resource's
 * name and whether it was destroyed, and the states of markers are not among those.
 */
final class CrashSection {
  static final String ENGINE_RESET = "an engine was reset";

  private static final int PROCESS = 0x01000000;
  private static final int DEVICE = 0x02000000;
  private static final int FAULT = 0x03000000;
  private static final int WINDOWS = 0x04000000;
  private static final int SHADERS = 0x05000000;
  private static final int GPU = 0x07000000;
  private static final int MARKERS = 0x08000000;
  private static final int DRIVER = 0x09000000;
  private static final int MODULES = 0x0A000000;

  // These numbers are the file's own, and differ from those in the SDK's header.
  private static final Map<Long, String> STATES =
      Map.of(3L, "Hung", 8L, "PageFault", 9L, "DeviceRemovedNoGpuFault");
  private static final long DIRECT3D_12 = 6;
  private static final long VERTEX = 2;

  private static final int MOST_MARKERS = 1_000;
  private static final int MOST_QUOTED = 12;
  private static final int LONGEST_TEXT = 400;

  private final Node root;
  private final CrashBuilder crash;

  CrashSection(Node root, CrashBuilder crash) {
    this.root = root;
    this.crash = crash;
  }

  static void quote(CrashBuilder crash, Fact.Key key, Node node) throws IOException {
    crash.fact(key, shown(node), node.origin());
  }

  void read() throws IOException {
    process(root.first(PROCESS));
    machine();
    state(root.first(DEVICE));
    fault(root.first(FAULT));
    for (Node shader : root.all(SHADERS, 0x05000100)) {
      shader(shader);
    }
    markers();
    for (Node module : root.all(MODULES, 0x0A010000, 0x0A010006)) {
      Library library = Library.loadedFrom(shown(module), module.origin());
      if (Playbooks.hook(library) != null) {
        crash.library(library);
      }
    }
  }

  private void process(Node process) throws IOException {
    quote(crash, Fact.Key.APPLICATION, process.first(0x01000001));
    quote(crash, Fact.Key.PROCESS, process.first(0x01000001));
    crash.localTime(TimeStamps.findCtime(shown(process.first(0x01000002))));
    Node api = process.first(0x01000003);
    if (Objects.equals(api.u32(), DIRECT3D_12)) {
      crash.api(GraphicsApi.D3D12, api.origin());
    }
    Node id = process.first(0x01000004);
    crash.fact(Fact.Key.PROCESS_ID, Objects.toString(id.u32(), ""), id.origin());
  }

  private void machine() throws IOException {
    GpuVendor.NVIDIA.addTo(crash, root.origin());
    Node windows = root.first(WINDOWS);
    Long major = windows.first(0x04000001).u32();
    Long minor = windows.first(0x04000002).u32();
    Long build = windows.first(0x04000003).u32();
    if (major != null && minor != null && build != null) {
      crash.fact(Fact.Key.OS, "Windows " + major + "." + minor + "." + build, windows.origin());
    }
    Node driver = root.first(DRIVER, 0x09000001);
    Long hundredths = driver.u32();
    if (hundredths != null && hundredths > 0) {
      crash.fact(
          Fact.Key.DRIVER, BigDecimal.valueOf(hundredths, 2).toPlainString(), driver.origin());
    }
    quote(crash, Fact.Key.CHIP, root.first(GPU, 0x07000001));
  }

  private void state(Node device) throws IOException {
    Node state = device.first(0x02000002);
    Long number = state.u32();
    if (number != null) {
      Statuses.record(
          crash.deviceRemoved(),
          Fact.Key.DUMP_STATE,
          STATES.getOrDefault(number, "state " + number + ", whose meaning is not known"),
          state.origin());
    }
    Node adapter = device.first(0x02000001);
    if (adapter.isTrue()) {
      Statuses.adapterReset(crash, adapter.origin(), crash::signal);
    }
    for (Node engine : device.all(0x02000003, 0x02000100, 0x02000102)) {
      if (engine.isTrue()) {
        crash.fact(Fact.Key.RECOVERY, ENGINE_RESET, engine.origin());
      }
    }
  }

  private void fault(Node fault) throws IOException {
    if (!fault.exists()) {
      return;
    }
    Long address = fault.first(0x03000001).u64();
    Node resource = fault.first(0x03000002);
    Long size = resource.first(0x03000105).u32();
    Long width = resource.first(0x03000106).u32();
    Statuses.driverFault(
        crash,
        "The dump has a record of a page fault",
        new PageFault(
            address == null ? null : new GpuAddress(address),
            null,
            size == null && width == null
                ? null
                : new PageFault.Resource(width, null, null, size, null, resource.origin()),
            List.of(),
            false,
            fault.origin()));
  }

  private void shader(Node shader) throws IOException {
    Long hash = shader.first(0x05000101).u64();
    Long debugId = shader.first(0x05000102).u64();
    if (hash != null) {
      boolean vertex = Objects.equals(shader.first(0x05000103).u32(), VERTEX);
      crash.shader(
          new Shader(vertex ? Shader.Stage.VERTEX : null, hash, null, null, null, shader.origin()));
    }
    if (hash != null && debugId != null && debugId != 0) {
      crash.fact(
          Fact.Key.SHADER_DEBUG_FILE,
          String.format(Locale.ROOT, "shader-%016x-%016x.nvdbg", hash, debugId),
          shader.origin());
    }
  }

  /**
   * A payload need not be text, and each is stored several times. With no state, a marker is no
   * place.
   */
  private void markers() throws IOException {
    Set<MarkerTree.Marker> markers = new LinkedHashSet<>();
    for (Node payload :
        root.all(MARKERS, 0x08010000, 0x08010002, 0x08010100, 0x08020000, 0x08020001, 0x08020101)) {
      String text = shown(payload);
      if (text.length() > 1 && text.chars().noneMatch(c -> c < ' ' || c == '\uFFFD')) {
        markers.add(new MarkerTree.Marker(0, text, MarkerTree.State.UNKNOWN));
      }
    }
    if (markers.size() > MOST_MARKERS) {
      crash.keptOnly(MOST_MARKERS, "markers");
    }
    if (!markers.isEmpty()) {
      List<String> texts =
          markers.stream().limit(MOST_QUOTED).map(MarkerTree.Marker::name).toList();
      crash.fact(
          Fact.Key.DUMP_MARKERS,
          String.join("; ", texts) + (markers.size() > MOST_QUOTED ? "; …" : ""),
          root.first(MARKERS).origin());
      crash.tree(
          new MarkerTree(
              AftermathMarkers.QUEUE,
              null,
              MarkerTree.Form.TREE,
              markers.stream().limit(MOST_MARKERS).toList(),
              root.first(MARKERS).origin()));
    }
  }

  private static String shown(Node node) throws IOException {
    return Printable.clip(requireNonNullElse(node.text(), ""), LONGEST_TEXT);
  }
}
