package dev.dredge.app.capture;

import static dev.dredge.app.capture.Snapshots.row;
import static dev.dredge.app.capture.Snapshots.rows;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Others' programs on lavapipe: on Vulkan itself, on OpenGL with Zink, and on Direct3D 12. */
@Tag("slow")
class RecorderProgramsTest {
  private static final Pattern VALIDATION_ID =
      Pattern.compile("\\b(?:VUID|SYNC|UNASSIGNED)-[\\w-]+");

  @TempDir static Path layer;
  @TempDir Path folder;

  @BeforeEach
  void buildOnce() throws IOException {
    Tool.require(
        "the recorder's tests on real programs",
        Tool.GXX,
        Tool.VULKAN_HEADERS,
        Tool.LAVAPIPE,
        Tool.VALIDATION_LAYER,
        Tool.XVFB,
        Tool.VKCUBE,
        Tool.GLMARK2,
        Tool.VKD3D_DEMOS);
    if (!Files.exists(layer.resolve("loss_layer.json"))) {
      Sources.compile(
          Tool.GXX,
          layer.resolve("libloss_layer.so"),
          "-shared",
          "-fPIC",
          "-Wl,-z,nodelete",
          "-I" + Sources.ROOT.resolve("recorder/src/main/cpp"),
          Recorded.TEST_SOURCES.resolve("loss_layer.cpp").toString());
      Files.copy(
          Recorded.TEST_SOURCES.resolve("loss_layer.json"), layer.resolve("loss_layer.json"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"vkcube", "glmark2 -s 400x400 -b effect2d", "vkd3d-triangle"})
  void drawsTheSameAndRaisesNothingNew(String program) throws IOException {
    // Under the old layer's GPU-assisted checks vkd3d cannot start, even with no recorder.
    Map<String, String> hold =
        Map.of(
            "TEST_HOLD_AT_DRAW",
            "12",
            "VK_LAYER_ENABLES",
            "VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT");

    Recorded plain = run(program, null, hold, "plain", "--validate");
    Recorded recorded =
        run(program, Sources.ROOT, hold, "recorded", "--validate", "--hang-after", "600");

    assertThat(plain.said()).contains("without the Vulkan recorder", "KHRONOS_validation");
    assertThat(recorded.folder().resolve("dredge-recording.json"))
        .content()
        .contains("buffer markers");
    assertThat(List.of(plain.status(), recorded.status())).as(recorded.said()).containsOnly(0);
    assertThat(idsIn(recorded)).isEqualTo(idsIn(plain));
    assertThat(Files.mismatch(folder.resolve("plain"), folder.resolve("recorded"))).isEqualTo(-1);
  }

  @ParameterizedTest
  @CsvSource({
    "vkcube, 20",
    "glmark2 -s 400x400 -b ideas, 500",
    "vkd3d-triangle, 1",
    "vkd3d-gears, 20"
  })
  void injectedLossIsFoundAtItsDraw(String program, String draw) throws IOException {
    Recorded run = run(program, Sources.ROOT, Map.of("TEST_LOSE_AT_DRAW", draw), "picture");

    assertThat(run.report().path("crashes")).as(run.said()).hasSize(1);
    JsonNode crash = run.report().at("/crashes/0");
    assertThat(row(crash, "reason/name system/application"))
        .isEqualTo("VK_ERROR_DEVICE_LOST|" + program.split(" ")[0]);
    String suspect = row(crash.at("/queues/0/suspect"), "op context");
    assertThat(run.said())
        .contains("Lost in " + suspect.replace("|-", "").replace('|', ' ') + "\n");
    assertThat(rows(crash.path("shaders"), "stage")).containsExactly("vertex", "pixel");
  }

  private static Set<String> idsIn(Recorded run) {
    return VALIDATION_ID
        .matcher(run.said() + run.report())
        .results()
        .map(MatchResult::group)
        .collect(Collectors.toSet());
  }

  private Recorded run(
      String program, Path dredgeHome, Map<String, String> given, String picture, String... flags)
      throws IOException {
    Map<String, String> variables = new HashMap<>(given);
    variables.put("VK_ICD_FILENAMES", Tool.LAVAPIPE.path());
    variables.put("VK_ADD_LAYER_PATH", layer.toString());
    variables.put("VK_INSTANCE_LAYERS", "VK_LAYER_DREDGE_loss");
    variables.put("GALLIUM_DRIVER", "zink");
    variables.put("MESA_LOADER_DRIVER_OVERRIDE", "zink");
    variables.put("LIBGL_ALWAYS_SOFTWARE", "1");
    List<String> words = new ArrayList<>(List.of(flags));
    words.addAll(List.of("--", "bash", "" + Recorded.TEST_SOURCES.resolveSibling("shoot")));
    words.add(folder.resolve(picture).toString());
    words.addAll(List.of(program.split(" ")));
    return Recorded.run(folder, dredgeHome, variables, words.toArray(String[]::new));
  }
}
