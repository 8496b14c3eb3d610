package dev.dredge.app.ui;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.app.StandInMachine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.testfx.util.WaitForAsyncUtils;

@Tag("slow")
@DisabledOnOs(OS.WINDOWS)
class RecordWindowTest extends WindowFixture {
  private static final String LOSS = "vkQueueSubmit failed: VK_ERROR_DEVICE_LOST";

  @Test
  void recordedCrashOpens() throws IOException {
    answers.files = List.of(machine.script("my games/reef", "echo \"$2\"; echo \"in $PWD\""));

    shortcut(KeyCode.R);
    choose("Browse");
    interact(() -> lookup("#arguments").queryTextInputControl().setText("-x \"" + LOSS + '"'));
    choose("Start recording");

    assertThat(texts()).contains("Device lost");
    assertThat(workspace.paths().get(0).resolve("output.log"))
        .hasContent(LOSS + "\nin " + machine.home.resolve("my games"));
  }

  @Test
  void healthyRunAndMissingProgramStayOnThePage() throws IOException {
    shortcut(KeyCode.R);
    write("absent").push(KeyCode.ENTER);
    settle();
    assertThat(texts()).contains("Cannot start absent: no such program");

    answers.files = List.of(machine.script("reef", "echo all is well"));
    choose("Browse");
    choose("Start recording");
    assertThat(texts()).contains("Dredge found no GPU failure").doesNotContain("absent");
    assertThat(lookup(".transcript").queryTextInputControl().getText()).contains("all is well");
  }

  @Test
  void stopEndsTheProgram() throws IOException, TimeoutException {
    answers.files = List.of(machine.script("reef", "exec sleep 90"));
    shortcut(KeyCode.R);
    choose("Browse");

    clickOn("Start recording");
    WaitForAsyncUtils.waitFor(
        1, TimeUnit.MINUTES, () -> !lookup("Stop the program").queryButton().isDisabled());
    choose("Stop the program");

    assertThat(texts()).contains("The program ended with status 143");
  }

  @Test
  void stepOffersARecording() throws IOException {
    open(Files.writeString(folder.resolve("reef.log"), LOSS));

    choose("Record a program");

    assertThat(texts()).contains("Start recording");
  }

  @Test
  void playerPacksOneGameAndDecidesOnItsDump() throws IOException {
    String crash = ".config/Epic/Tidewater/Saved/Crashes/UECC-1/";
    machine.file(crash + "Tidewater.log", StandInMachine.UNREAL_LOG);
    machine.file(crash + "UEMinidump.dmp", "MDMP\0");
    machine.file(".config/unity3d/Lantern Works/Reef/Player.log", "another game's");
    answers.target = folder.resolve("sent.zip");

    choose("collect a game's crash");
    choose("Tidewater");
    assertThat(texts()).contains("Tidewater.log").doesNotContain("UEMinidump", "Player.log");
    choose("Save the zip");
    assertThat(names(answers.target))
        .containsExactly("Tidewater/UECC-1/Tidewater.log", "Tidewater/machine.txt");

    choose("Also add 1 memory dump");
    choose("Save the zip");
    assertThat(names(answers.target)).contains("Tidewater/UECC-1/UEMinidump.dmp");
    assertThat(text("#status")).contains("Send that file");
  }

  private static List<String> names(Path zip) throws IOException {
    try (ZipFile file = new ZipFile(zip.toFile())) {
      return file.stream().map(ZipEntry::getName).toList();
    }
  }
}
