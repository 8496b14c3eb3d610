package dev.dredge.app.capture;

import static dev.dredge.app.capture.Snapshots.analyzeAny;
import static dev.dredge.app.capture.Snapshots.row;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.recorder.host.Host;
import dev.dredge.recorder.layer.Layer;
import dev.dredge.recorder.layer.LayerBuild;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The DLL that the packages hold, under Wine, with a stand-in for Khronos's loader. */
@Tag("slow")
class RecorderWindowsTest {
  @RegisterExtension final Wine wine = new Wine();

  @ParameterizedTest
  @CsvSource({
    "markers, Use after free of “Particles” in Sparks",
    "threads, Use after free of “Particles” in Sparks",
    "hang, GPU hang in Sparks",
    "deadlock, Deadlock of Graphics and Compute"
  })
  void recordsAsOnLinux(String scenario, String headline, @TempDir Path scratch)
      throws IOException {
    Tool.require("the recorder's Windows tests", Tool.VULKAN_HEADERS);
    Layer layer = new LayerBuild(Sources.ROOT, true, Host.current(false)).upToDate(line -> {});
    Path folder = Files.createDirectory(scratch.resolve("запись 港口"));

    wine.run(
        scratch,
        Map.of(
            // Wine hides the variables that start with VK_, unless they are written so.
            "WINEVK_ADD_LAYER_PATH",
            "Z:" + layer.folder(),
            "DREDGE_RECORD_FOLDER",
            "Z:" + folder,
            "DREDGE_HANG_MILLIS",
            "1000"),
        wine.programOf("stand-in", Recorded.standIn("-fexceptions")),
        scenario);

    assertThat(row(analyzeAny(folder), "headline")).isEqualTo(headline);
  }
}
