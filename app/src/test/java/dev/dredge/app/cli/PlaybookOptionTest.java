package dev.dredge.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlaybookOptionTest {
  private static final Path SAMPLES = Path.of(System.getProperty("dredge.samples"));
  private static final Path PLAYBOOK = SAMPLES.resolveSibling("docs/harbor.playbook.json");
  private static final Path CRASH = SAMPLES.resolve("unreal-crash");

  @TempDir Path folder;

  @Test
  void studiosPlaybookAddsItsCrashItsEventAndItsSwitch() throws IOException {
    JsonNode crash =
        Run.dredge("analyze", CRASH, "--playbook", PLAYBOOK, "--json")
            .exits(0)
            .json()
            .at("/crashes/0");

    assertThat(crash.get("findings").findValuesAsText("id"))
        .startsWith("known-crash")
        .contains("follows-event", "suspect-feature");
    assertThat(crash.get("nextSteps").findValuesAsText("copy"))
        .contains("https://tracker.example/HAR-212", "harbor.Fog.Lanterns=0");
    assertThat(Run.dredge("analyze", CRASH).out()).doesNotContain("Known crash", "weather");
  }

  @Test
  void everyCommandTakesIt() throws IOException {
    Path html = folder.resolve("report.html");
    Run.dredge("report", CRASH, "-o", html, "--playbook", PLAYBOOK).exits(0);

    assertThat(Files.readString(html)).contains("href=\"https://tracker.example/HAR-212\"");
    assertThat(Run.dredge("triage", CRASH, "--playbook", PLAYBOOK).out()).contains("Known crash");
    assertThat(Run.dredge("diff", CRASH, CRASH, "--playbook", PLAYBOOK).out()).contains("sea fog");
  }

  @Test
  void mistakeEndsTheCommandAndNamesTheLine() throws IOException {
    Path wrong =
        Files.writeString(folder.resolve("ours.json"), "{\"version\": 1,\n\"nmae\": \"a\"}");

    assertThat(Run.dredge("analyze", CRASH, "--playbook", wrong).exits(2).err())
        .contains("ours.json, line 2", "nmae");
    assertThat(
            Run.dredge("analyze", CRASH, "--playbook", folder.resolve("none.json")).exits(2).err())
        .contains("none.json");
  }
}
