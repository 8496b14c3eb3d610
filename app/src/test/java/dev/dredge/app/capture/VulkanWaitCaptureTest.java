package dev.dredge.app.capture;

import static dev.dredge.app.capture.Snapshots.analyze;
import static dev.dredge.app.capture.Snapshots.onlyFile;
import static dev.dredge.app.capture.Snapshots.read;
import static dev.dredge.app.capture.Snapshots.row;
import static dev.dredge.app.capture.Snapshots.rows;
import static dev.dredge.app.capture.Snapshots.warnings;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against a fake driver. The zoo tries the same calls on a real one. */
@Tag("slow")
class VulkanWaitCaptureTest {
  static final String WAIT =
      "name waitsFor/0/name waitsFor/0/value waitsFor/0/reached waitsFor/0/signalledBy bystander";

  @TempDir static Path folder;
  private static boolean ran;

  @BeforeEach
  void runOnce() throws IOException {
    Tool.require("the capture header's tests of Vulkan's waits", Tool.GXX, Tool.VULKAN_HEADERS);
    if (!ran) {
      String program =
          Sources.compile(
              Tool.GXX,
              folder.resolve("waits"),
              Sources.sanitize(folder, "address,undefined"),
              "-fno-sanitize-recover=all",
              Sources.test("vulkan_wait_test.cpp"));
      for (String scenario : List.of("waits", "hangs", "objects")) {
        Command.run(folder, Map.of(), List.of(program, scenario)).succeeded();
      }
      ran = true;
    }
  }

  private static JsonNode crash(String name) throws IOException {
    return analyze(onlyFile(folder.resolve(name)));
  }

  private static JsonNode snapshot(String name) throws IOException {
    return read(onlyFile(folder.resolve(name)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"deadlock", "deadlock-unmarked"})
  void deadlockIsSeenWithOrWithoutMarkers(String name) throws IOException {
    JsonNode crash = crash(name);

    assertThat(row(crash, "headline failure deviceRemoved"))
        .isEqualTo("Deadlock of Compute and Graphics|timeout|false");
    assertThat(rows(crash.path("queues"), WAIT))
        .containsExactly(
            "Compute|Drawn|901|900|Graphics|false",
            "Graphics|Simulated|901|900|Compute|false",
            "Video|Drawn|901|900|Graphics|true");
  }

  @Test
  void stuckWaitNamesThePassThatItHoldsUp() throws IOException {
    assertThat(row(crash("stuck"), "findings/0/id findings/0/summary"))
        .isEqualTo(
            "stuck-wait|Graphics waits before Draw for “Simulated” to reach 905 (last seen at 900).");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sound", "forgotten"})
  void waitThatWasMetOrWhoseSemaphoreIsGoneIsNotWritten(String name) throws IOException {
    assertThat(snapshot(name).get("queueWaits")).isEmpty();
  }

  @Test
  void binarySemaphoreWithNoSignalIsStuckIfNothingElseHoldsItsQueue() throws IOException {
    assertThat(row(crash("binary-skipped"), "findings/0/summary"))
        .isEqualTo("Graphics waits before Draw for “Baton”.");
  }

  @Test
  void hangWithAllWorkFinishedIsTheHosts() throws IOException {
    assertThat(row(crash("idle"), "headline"))
        .isEqualTo("Likely stuck wait on the host, with the GPU idle");
  }

  @Test
  void hangHasItsBreadcrumbsItsShaderAndItsBystander() throws IOException {
    JsonNode crash = crash("hang");

    assertThat(row(crash, "headline deviceRemoved")).isEqualTo("GPU hang in Cull|false");
    assertThat(rows(crash.path("shaders"), "stage entryPoint name hash"))
        .containsExactly("compute|cull|cull.comp|0xAB");
    assertThat(rows(crash.path("queues"), WAIT)).endsWith("Graphics|Baton|-|-|Compute|true");
  }

  @Test
  void laterSnapshotHasNothingOfTheHang() throws IOException {
    assertThat(
            row(
                read(folder.resolve("after-hang.dred")),
                "recording/hang commandWindows queueWaits"))
        .isEqualTo("-|-|-");
  }

  @Test
  void checkpointsAreNotAskedOfALiveDevice() throws IOException {
    assertThat(warnings(crash("hang-with-checkpoints")))
        .singleElement()
        .asString()
        .contains("prefersBufferMarkers");
  }

  @Test
  void pipelineThatTookAnothersHandleIsNotBlamed() throws IOException {
    assertThat(snapshot("pipeline-replaced").get("shaders")).isEmpty();
  }

  @Test
  void fatalAllocationIsACrashThatSaysWhatWasAskedFor() throws IOException {
    assertThat(row(crash("out-of-memory"), "failure findings/0/summary"))
        .isEqualTo(
            "out-of-memory|Video memory ran out. The program had asked for 512 MiB for Atlas.");
  }

  @Test
  void lateNameLeavesNoTwinAndTheMarkersOwnMessagesAreDropped() throws IOException {
    JsonNode snapshot = snapshot("out-of-memory");

    assertThat(rows(snapshot.path("allocations"), "name state")).containsExactly("Kelp|live");
    assertThat(rows(snapshot.path("messages"), "text frame")).containsExactly("9|7");
  }
}
