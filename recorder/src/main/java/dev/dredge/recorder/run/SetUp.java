package dev.dredge.recorder.run;

import dev.dredge.recorder.evidence.SystemEvents;
import dev.dredge.recorder.host.Host;
import dev.dredge.recorder.layer.Layer;
import dev.dredge.recorder.layer.LayerNews;
import dev.dredge.recorder.layer.LayerTrial;
import dev.dredge.recorder.layer.ValidationLayer;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * What this machine can record, found by trying it.
 *
 * @param records whether the layer was loaded, on at least one GPU
 */
public record SetUp(boolean records, List<String> lines) {
  /** What each of the driver's extensions adds, by the words of the layer. */
  private static final List<List<String>> ABILITIES =
      List.of(
          List.of(
              "markers",
              "The pass and command at which a queue stopped",
              "only which submissions finished"),
          List.of("device fault", "The address of a page fault", "the system's log may have it"),
          List.of(
              "address binding reports",
              "The addresses of images and of all buffers",
              "only of buffers that have a device address"));

  public static SetUp check(Host host, Consumer<String> progress) {
    List<String> lines = new ArrayList<>();
    boolean records = false;
    try {
      LayerTrial trial = LayerTrial.withHang(Launch.usable(Layer.of(host, progress)), host);
      records = !trial.devices().isEmpty();
      lines.add(
          records
              ? "Vulkan programs can be recorded."
              : "Vulkan programs cannot be recorded, since " + trial.trouble() + ".");
      for (int i = 0; i < trial.devices().size(); i++) {
        describe(trial.devices().get(i), trial.savedHang().contains(i), lines);
      }
    } catch (IOException none) {
      lines.add(
          "Vulkan programs cannot be recorded: the recorder is missing, since "
              + none.getMessage()
              + ".");
    }
    lines.add("");
    lines.addAll(BlindSpots.ofMachine(host));
    ValidationLayer validation = ValidationLayer.find(host);
    lines.add(
        validation == null
            ? "Vulkan's validation layer is not installed, and --validate needs it."
            : "Vulkan's validation layer is installed"
                + (validation.isOld() ? ", in an old version." : "."));
    lines.add(
        SystemEvents.since(host, Instant.now()) != null
            ? "The system's GPU events can be read."
            : "The system's GPU events cannot be read"
                + (host.isWindows()
                    ? "."
                    : ". That needs journalctl, and the group systemd-journal or adm."));
    lines.add(
        host.isWindows()
            ? "Direct3D is recorded only by an engine's own flags, or by dredge_capture.h."
            : "Direct3D is recorded under Proton and Wine, which run it on Vulkan.");
    return new SetUp(records, lines);
  }

  private static void describe(LayerNews.Device device, boolean savedHang, List<String> lines) {
    String[] lacks = device.recorded().split("not available: ", 2);
    lines.add("");
    lines.add(device.gpu() + ", driver " + device.driver());
    lines.add(
        "  "
            + (savedHang ? "yes" : "no ")
            + "  A test hang was saved, with what its queue waited for");
    for (List<String> ability : ABILITIES) {
      boolean has = lacks.length == 1 || !lacks[1].contains(ability.get(0));
      lines.add(
          (has ? "  yes  " : "  no   ")
              + ability.get(1)
              + (has ? "" : " (" + ability.get(2) + ")"));
    }
  }
}
