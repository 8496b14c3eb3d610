package dev.dredge.readers.join;

import static dev.dredge.readers.Inputs.crash;
import static dev.dredge.readers.Inputs.only;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.format.model.Crash;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.RecordingFlag;
import dev.dredge.readers.Intake;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingFolderTest {
  /** Frozen: every later release must read it. */
  private static final Path NOTE =
      Path.of("src/test/resources/recordings/version-1/dredge-recording.json");

  private static final String LOSS =
      "Skiff: fatal: vkWaitForFences returned VK_ERROR_DEVICE_LOST\n";
  private static final String SNAPSHOT =
      """
      {"format": "dredge-snapshot", "version": 1, "deviceRemoved": true,
       "reason": "VK_ERROR_DEVICE_LOST", "recording": {"recorder": "buffer markers"},
       "messages": [{"api": "VULKAN", "severity": "ERROR", "idName": "VUID-vkCmdDraw-None-02699",
                     "text": "as it was heard"}]}
      """;

  @TempDir Path folder;

  @BeforeEach
  void copyNote() throws IOException {
    Files.copy(NOTE, folder.resolve(NOTE.getFileName()));
  }

  @Test
  void noteOfVersionOneDescribesTheCrashBesideIt() throws IOException {
    Files.writeString(folder.resolve("output.log"), LOSS);

    Crash crash = crash(Intake.read(folder));

    assertThat(crash.facts().get(Fact.Key.APPLICATION).value()).isEqualTo("Skiff");
    assertThat(crash.facts().get(Fact.Key.RECORDER).value()).startsWith("buffer markers, device");
    assertThat(crash.has(RecordingFlag.RECORDED)).isTrue();
    assertThat(crash.has(RecordingFlag.OUTLIVED)).isTrue();
    assertThat(crash.has(RecordingFlag.GPU_VALIDATION_ON)).isTrue();
    assertThat(crash.settings().toString()).contains("debug_utils,fault");
    assertThat(crash.warnings()).contains("Skiff.nvdbg could not be read: permission denied.");
  }

  @Test
  void noteAloneIsNoCrash() {
    assertThat(Intake.read(folder).crashes()).isEmpty();
  }

  @Test
  void laterNoteIsRefusedAndCostsOnlyItself() throws IOException {
    Path note = folder.resolve(NOTE.getFileName());
    Files.writeString(note, Files.readString(note).replace("\"version\": 1", "\"version\": 2"));
    Files.writeString(folder.resolve("output.log"), LOSS);

    Reading reading = Intake.read(folder);

    assertThat(only(reading.crashes()).warnings() + " " + reading.skipped())
        .contains("a later Dredge wrote it");
  }

  @Test
  void snapshotConfirmsAGuessedLossButNoGuessedAddress() throws IOException {
    Files.writeString(folder.resolve("vulkan-7-1.loss.dred"), SNAPSHOT);

    Files.writeString(folder.resolve("output.log"), LOSS);
    assertThat(crash(Intake.read(folder)).has(RecordingFlag.GUESSED)).isFalse();
    Files.writeString(
        folder.resolve("output.log"), LOSS + "GPU page fault at address 0x7F00001000\n");
    assertThat(crash(Intake.read(folder)).has(RecordingFlag.GUESSED)).isTrue();
  }

  @Test
  void messageThatWasHeardAndPrintedCountsOnce() throws IOException {
    Files.writeString(folder.resolve("vulkan-7-1.loss.dred"), SNAPSHOT);
    Files.writeString(
        folder.resolve("output.log"),
        """
        Validation Error: [ VUID-vkCmdDraw-None-02699 ] | MessageID = 0x1608dec0 | as it was printed
        Validation Error: [ VUID-vkCreateDevice-ppEnabledExtensionNames-01387 ] | MessageID = 0x12537a2c | before the device
        """
            + LOSS);

    assertThat(crash(Intake.read(folder)).messages())
        .map(DebugMessage::text)
        .containsExactlyInAnyOrder("as it was heard", "before the device");
  }
}
