package dev.dredge.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files as Windows has them, under Wine, which keeps Windows' rules for sharing them. */
class FilesIT {
  @TempDir static Path installed;

  private Wine wine;

  @BeforeEach
  void prepare(@TempDir Path folder) throws IOException {
    wine = new Wine(folder);
    wine.crash("qa.dred");
  }

  @Test
  void outputThatIsHeldForAMomentIsReplaced() throws IOException {
    Path report = Files.writeString(wine.folder.resolve("report.html"), "old");

    Locker.run(wine, "moment", report, "report", "qa.dred", "-o", "report.html").exits(0);

    assertThat(report).content(UTF_8).contains("Ferry hull vertices");
  }

  @Test
  void outputThatStaysOpenIsLeftWhole() throws IOException {
    Path table = Files.writeString(wine.folder.resolve("inbox.csv"), "old");

    assertThat(
            Locker.run(wine, "open", table, "triage", "qa.dred", "-o", "inbox.csv").exits(3).err())
        .contains("cannot write inbox.csv: another program has it open");

    assertThat(table).hasContent("old");
    assertThat(Folders.files(wine.folder)).containsExactly(table, wine.folder.resolve("qa.dred"));
  }

  @Test
  void readOnlyOutputIsLeftWhole() throws IOException {
    Path report = Files.writeString(wine.folder.resolve("report.html"), "old");
    assertThat(report.toFile().setReadOnly()).isTrue();

    assertThat(
            wine.run(
                    Launcher.CONSOLE_PROGRAM.in(installed),
                    "report",
                    "qa.dred",
                    "-o",
                    "report.html")
                .exits(3)
                .err())
        .contains("it is read-only");

    assertThat(report).hasContent("old");
  }

  @Test
  void inputThatIsLockedForAMomentIsRead() throws IOException {
    assertThat(
            Locker.run(wine, "moment", wine.folder.resolve("qa.dred"), "analyze", ".")
                .exits(0)
                .out())
        .contains("Use after free");
  }

  @Test
  void watchReadsAFileOnceItsLockHasEnded() throws IOException {
    assertThat(Locker.run(wine, "watched", wine.folder.resolve("qa.dred")).exits(0).out().lines())
        .containsExactly(
            "locked: 0 read, 1 skipped", "unchanged: true", "released: 1 read, 0 skipped");
  }

  @Test
  void longPathsAreReadAndWritten() throws IOException {
    String deep = "a folder with a long name 森/".repeat(12);
    Path crash = wine.crash(deep + "deep.dred");
    Path program = Launcher.CONSOLE_PROGRAM.in(installed);

    wine.run(program, "convert", "\\\\?\\" + Wine.name(crash), "-o", deep + "copy.dred.gz")
        .exits(0);

    assertThat(wine.run(program, "triage", "a f*", "--json").exits(0).out())
        .contains("deep.dred", "copy.dred.gz");
  }

  /** Wine takes a share to be what a link of that name, in its own folder, leads to. */
  @Test
  void shareHoldsCrashesNotesAndReports() throws IOException {
    Path prefix = Path.of(wine.run("cmd", "/c", "echo", "%WINEPREFIX%").exits(0).out().strip());
    Path share = Files.createDirectories(prefix.resolve("dosdevices/unc/qa")).resolve("crashes");
    Path program = Launcher.CONSOLE_PROGRAM.in(installed);
    Files.deleteIfExists(share);
    Files.createSymbolicLink(share, wine.folder);
    String notes = "\\\\qa\\crashes\\notes.json";
    try {
      wine.run(program, "note", "\\\\qa\\crashes\\*.dred", "--status", "known", "--notes", notes)
          .exits(0);
      wine.run(
              program,
              "triage",
              "\\\\qa\\crashes",
              "--notes",
              notes,
              "-o",
              "\\\\qa\\crashes\\inbox.csv")
          .exits(0);
    } finally {
      Files.delete(share);
    }

    assertThat(wine.folder.resolve("inbox.csv"))
        .content(UTF_8)
        .contains("\\\\qa\\crashes\\qa.dred", ",known,");
  }
}
