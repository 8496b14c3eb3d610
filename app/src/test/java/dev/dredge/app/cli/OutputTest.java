package dev.dredge.app.cli;

import static dev.dredge.app.cli.Run.dredge;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.dredge.format.io.AtomicFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputTest {
  @TempDir Path inbox;
  @TempDir Path exports;
  private Path crash;

  @BeforeEach
  void oneCrash() throws IOException {
    crash = Made.hang(inbox.resolve("fog.dred"), "Fog");
  }

  @ParameterizedTest
  @ValueSource(strings = {"report", "convert", "triage"})
  void inputIsNeverReplacedUnderAnyName(String command) throws IOException {
    String before = Files.readString(crash);

    assertThat(dredge(command, crash, "-o", inbox.resolve("./fog.dred")).exits(2).err())
        .contains("fog.dred is an input");
    dredge(command, inbox, "-o", crash).exits(2);
    assertThat(crash).hasContent(before);
  }

  @Test
  void neitherSideOfADiffIsReplaced() throws IOException {
    Path other = Made.hang(exports.resolve("sky.dred"), "Sky");

    assertThat(List.of(crash, other))
        .allSatisfy(side -> dredge("diff", crash, other, "-o", side).exits(2))
        .allSatisfy(side -> assertThat(side).content().contains("dredge-snapshot"));
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Making a link needs a privilege.")
  void inputIsNotReplacedThroughALink() throws IOException {
    Path link = Files.createSymbolicLink(exports.resolve("link.html"), crash);

    dredge("report", crash, "-o", link).exits(2);

    assertThat(crash).content().contains("dredge-snapshot");
  }

  @ParameterizedTest
  @ValueSource(strings = {"report", "convert", "triage"})
  void fileThatGaveNoCrashIsStillAnInput(String command) throws IOException {
    Path quiet = Made.quietLog(inbox.resolve("menu.log"));

    dredge(command, inbox, "-o", quiet).exits(2);

    assertThat(quiet).content().startsWith("Loaded the pier");
  }

  @Test
  void earlierReportInTheFolderIsReplaced() throws IOException {
    Path page = inbox.resolve("inbox.html");
    dredge("triage", inbox, "-o", page).exits(0);
    Made.hang(inbox.resolve("sky.dred"), "Sky");

    dredge("triage", inbox, "-o", page).exits(0);

    assertThat(page).content().contains("Hang in Sky");
  }

  @Test
  void unwritablePlaceIsNamedWithTheCause() {
    Path nowhere = exports.resolve("missing/page.html");

    assertThat(dredge("report", crash, "-o", nowhere).exits(3).err())
        .contains("cannot write " + nowhere + ": no such file or folder");
    assertThat(dredge("convert", crash, "-o", exports).exits(3).err()).contains("it is a folder");
    assertThat(exports).isEmptyDirectory();
  }

  @Test
  void unreadableInputLeavesTheOldExport() throws IOException {
    Path page = Files.writeString(exports.resolve("page.html"), "old");

    dredge("report", Made.futureSnapshot(inbox.resolve("later.dred")), "-o", page).exits(3);

    assertThat(page).hasContent("old");
  }

  @Test
  void exportThatFailsHalfwayLeavesTheOldFileAndNoOther() throws IOException {
    Path page = Files.writeString(exports.resolve("page.html"), "old");
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(OutputStream.nullOutputStream(), err);
    AtomicFile.Content diskFills =
        out -> {
          out.write(new byte[1 << 20]);
          throw new IOException("No space left on device");
        };

    assertThatExceptionOfType(Exit.class)
        .isThrownBy(() -> Output.write(page, List.of(), List.of(), terminal, diskFills))
        .extracting(Exit::status)
        .isEqualTo(3);

    assertThat(err.toString(UTF_8)).contains("page.html: No space left on device");
    assertThat(page).hasContent("old");
    assertThat(exports.toFile().list()).containsExactly("page.html");
  }
}
