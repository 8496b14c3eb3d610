package dev.dredge.app.capture;

import static dev.dredge.app.capture.Snapshots.analyze;
import static dev.dredge.app.capture.Snapshots.onlyFile;
import static dev.dredge.app.capture.Snapshots.row;
import static dev.dredge.app.capture.Snapshots.rows;
import static dev.dredge.app.capture.VulkanWaitCaptureTest.WAIT;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Against fake COM objects, under Wine. */
@Tag("slow")
class Direct3dWaitCaptureTest {
  @RegisterExtension final Wine wine = new Wine();

  @TempDir Path folder;

  private void run(String scenario) {
    wine.run(folder, wine.program("d3d12-waits", Sources.test("d3d12_wait_test.cpp")), scenario);
  }

  @Test
  void deadlockHasTheValuesThatTheFencesHadReached() throws IOException {
    run("deadlock");
    JsonNode crash = analyze(onlyFile(folder.resolve("deadlock")));

    assertThat(row(crash, "headline")).isEqualTo("Deadlock of Direct and Copy");
    assertThat(rows(crash.path("queues"), WAIT))
        .containsExactly("Direct|Copied|4|3|Copy|false", "Copy|Drawn|4|3|Direct|false");
  }

  @Test
  void removalThatFollowsAHangKeepsItAndTheFencesLastValues() throws IOException {
    run("forced-removal");
    JsonNode crash = analyze(onlyFile(folder.resolve("removal")));

    assertThat(analyze(onlyFile(folder.resolve("hang"))).path("nextSteps").toString())
        .contains("RemoveDevice");
    assertThat(row(crash, "failure findings/0/id")).isEqualTo("timeout|gpu-hang");
    assertThat(rows(crash.path("queues"), WAIT))
        .containsExactly("Direct|-|-|-|-|-", "Copy|Drawn|4|3|Direct|true");
    assertThat(rows(crash.path("shaders"), "entryPoint name hash"))
        .containsExactly("CullCS|Cull PSO|0xAB");
  }
}
