package dev.dredge.app.capture;

import static dev.dredge.app.capture.Snapshots.fileNames;
import static dev.dredge.app.capture.Snapshots.row;
import static dev.dredge.app.capture.Snapshots.rows;
import static dev.dredge.app.capture.Snapshots.warnings;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The layer under {@code dredge run}, with sanitizers, on a fake driver. */
@Tag("slow")
class RecorderLayerTest {
  private static final String FREED = "Use after free of “Particles” in Sparks|high";
  private static final String SUSPECT = "queues/0/suspect/op queues/0/suspect/context";

  @TempDir static Path build;
  private static Path sanitized;

  @TempDir Path folder;

  @BeforeEach
  void buildOnce() throws IOException {
    Tool.require("the recorder's tests", Tool.GXX, Tool.VULKAN_HEADERS);
    if (sanitized == null) {
      sanitized = buildWith("address,undefined");
    }
  }

  /** Returns a folder that is laid out as a package, with the program in it. */
  private static Path buildWith(String sanitizers) throws IOException {
    Path home = Files.createTempDirectory(build, "package");
    Path layer = Files.createDirectory(home.resolve("recorder"));
    Files.createFile(layer.resolve("dredge_recorder.json"));
    String flag = Sources.sanitize(home, sanitizers);
    String strict = "-fno-sanitize-recover=all";
    Sources.compile(
        Tool.GXX,
        layer.resolve("libdredge_recorder.so"),
        flag,
        strict,
        "-shared",
        "-fPIC",
        Sources.ROOT.resolve("recorder/src/main/cpp/layer/layer.cpp").toString());
    Sources.compile(Tool.GXX, home.resolve("game"), Recorded.standIn(flag, strict));
    return home;
  }

  @ParameterizedTest
  @ValueSource(strings = {"markers", "checkpoints", "bindings", "unknown-error"})
  void namesTheResourceThePassAndTheShader(String scenario) throws IOException {
    Recorded run = record(sanitized, scenario);
    JsonNode crash = run.crash();

    assertThat(row(crash, "headline findings/0/confidence")).isEqualTo(FREED);
    assertThat(rows(crash.at("/queues/0/markerPath"), ""))
        .containsExactly("Frame", "Effects", "Sparks");
    assertThat(row(crash, SUSPECT)).isEqualTo("vkCmdDispatch|(666, 1, 1)");
    assertThat(rows(crash.path("shaders"), "stage name")).containsExactly("compute|sparks.comp");
    List<String> shaders =
        fileNames(run.folder()).stream().filter(n -> n.endsWith(".spv")).toList();
    assertThat(shaders).hasSize(1);
    assertThat(run.folder().resolve(shaders.get(0))).content(ISO_8859_1).contains("sparks.comp");
    assertThat(shaders.get(0))
        .isEqualToIgnoringCase(row(crash, "shaders/0/hash").substring(2) + ".spv");
  }

  @Test
  void devicesAndThreadsDoNotRace() throws IOException {
    for (Path home : List.of(sanitized, buildWith("thread"))) {
      assertThat(row(record(home, "threads").crash(), "headline findings/0/confidence"))
          .isEqualTo(FREED);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "secondary-markers;     Scene > Water; vkCmdDraw|(666, 1, 0, 0)",
        "secondary-checkpoints; Scene > Water; vkCmdDraw|(666, 1, 0, 0)",
        "resumed;               Water;         vkCmdDraw|(666, 1, 0, 0)",
        "resubmitted;           Sparks;        vkCmdDispatch|(666, 1, 1)",
        "hang;                  Sparks;        vkCmdDispatch|(666, 1, 1)"
      })
  void findsTheCommand(String scenario, String path, String suspect) throws IOException {
    JsonNode crash = record(sanitized, scenario).crash();

    assertThat(String.join(" > ", rows(crash.at("/queues/0/markerPath"), ""))).isEqualTo(path);
    assertThat(row(crash, SUSPECT)).isEqualTo(suspect);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "bare;          (1, 1, 1); only the submissions that finished are known",
        "bare-hang;     (8, 1, 1); only the submissions that finished are known",
        "refused;       (1, 1, 1); The driver refused the recorder's extensions",
        "out-of-memory; -;         The recorder stopped, since it ran out of memory"
      })
  void blamesNothingThatItCannotSeeAndSaysWhy(String scenario, String finished, String why)
      throws IOException {
    JsonNode crash = record(sanitized, scenario).crash();

    assertThat(row(crash, "queues/0/lastCompleted/context " + SUSPECT))
        .isEqualTo(finished + "|-|-");
    assertThat(String.join("\n", warnings(crash))).contains(why);
  }

  @ParameterizedTest
  @CsvSource({
    "deadlock, Deadlock of Graphics and Compute|high, Simulated",
    "stall, A stall that ended in Sparks|low, went on by itself",
    "timeout, GPU hang in Sparks|medium, may only have been slow",
    "failed-allocation, Out of video memory|high, Voxels"
  })
  void savesAFailureWithNoLoss(String scenario, String headline, String detail) throws IOException {
    JsonNode crash = record(sanitized, scenario).crash();

    assertThat(row(crash, "headline findings/0/confidence deviceRemoved"))
        .isEqualTo(headline + "|false");
    assertThat(crash.toString()).contains(detail);
  }

  @Test
  void lastLineOfAProgramThatDiesIsKept() throws IOException {
    assertThat(record(sanitized, "failed-allocation").folder().resolve("output.log"))
        .hasContent("Out of memory");
  }

  @Test
  void validationsMessageIsSavedOnceAndStillPrinted() throws IOException {
    Recorded run = record(sanitized, "validation");

    assertThat(rows(run.report().at("/crashes/0/messages"), "idName count"))
        .containsExactly("VUID-vkCmdDispatch-groupCountX-00386|1");
    assertThat(run.folder().resolve("output.log")).content().contains("groupCountX (70000)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"healthy", "fallback"})
  void healthyProgramLeavesNoSnapshot(String scenario) throws IOException {
    Recorded run = record(sanitized, scenario);

    assertThat(run.status()).as(run.said()).isZero();
    assertThat(fileNames(run.folder())).containsExactly("dredge-recording.json", "output.log");
  }

  @Test
  void releasedBuildKeepsToItsMemory() throws IOException {
    Sources.compile(Tool.GXX, folder.resolve("game"), Recorded.standIn());

    Recorded run =
        Recorded.run(folder, Sources.ROOT, Map.of(), "--", "" + folder.resolve("game"), "steady");

    assertThat(run.status()).as(run.said()).isZero();
  }

  private Recorded record(Path home, String scenario) throws IOException {
    return Recorded.run(
        folder,
        home,
        Map.of(),
        "--hang-after",
        scenario.equals("timeout") ? "600" : "1",
        "--",
        "" + home.resolve("game"),
        scenario);
  }
}
