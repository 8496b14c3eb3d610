package dev.dredge.app.cli;

import static dev.dredge.app.cli.Run.dredge;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dredge.app.Main;
import dev.dredge.readers.cache.Index;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class TeamTest {
  @TempDir Path folder;
  private Path inbox;
  private Path fog;
  private Path notes;

  @BeforeEach
  void crashes() throws IOException {
    inbox = folder.resolve("inbox");
    fog = Made.hang(inbox.resolve("fog.dred"), "Fog");
    Made.hang(inbox.resolve("sky.dred"), "Sky");
    notes = folder.resolve("notes.json");
  }

  @Test
  void everyOutputFollowsTheFilterAndCarriesTheNote() throws IOException {
    dredge(
            "note",
            fog,
            "--notes",
            notes,
            "--status",
            "known",
            "--text",
            "=Driver bug",
            "--link",
            "https://example.com/7")
        .exits(0);
    Path html = folder.resolve("inbox.html");

    Run csv =
        dredge("triage", inbox, "--notes", notes, "--where", "status=known", "--csv", "-o", html)
            .exits(0);
    JsonNode buckets =
        dredge("triage", inbox, "--notes", notes, "--where", "driver=for fog", "--json")
            .json()
            .get("buckets");

    assertThat(csv.out().lines())
        .hasSize(2)
        .last()
        .asString()
        .endsWith(",known,'=Driver bug,https://example.com/7,");
    assertThat(Files.readString(html))
        .contains("href=\"https://example.com/7\"", "Known")
        .doesNotContain("Sky");
    assertThat(buckets)
        .singleElement()
        .asString()
        .contains("\"status\":\"known\"", "\"note\":\"=Driver bug\"");
    assertThat(dredge("triage", inbox, "--notes", notes).out())
        .contains("Hang in Fog [known]", "1 new, 1 known");
  }

  @Test
  void filterThatMatchesNothingIsNoFailure() {
    assertThat(dredge("triage", inbox, "--where", "gpu=none").exits(0).out())
        .contains("0 crashes", "Filtered from 2 crashes");
  }

  @Test
  void mistypedNotesFileIsPointedOut() throws IOException {
    assertThat(
            dredge("triage", inbox, "--notes", notes, "--json").json().path("warnings").toString())
        .contains("notes.json does not exist");
    assertThat(dredge("triage", inbox, "--notes", notes).exits(0).err())
        .contains("notes.json does not exist");
  }

  @Test
  void noteOnOneFileOfACrashFolderWarnsThatTheFolderMayDiffer() throws IOException {
    Path part = Made.hang(inbox.resolve("UECC-1/game.dred"), "Ice");

    assertThat(dredge("note", part, "--notes", notes, "--status", "known").exits(0).err())
        .contains("crash folder");
    assertThat(
            dredge("note", part.getParent(), "--notes", notes, "--status", "known").exits(0).err())
        .doesNotContain("crash folder");
  }

  @Test
  void wrongUsageSaysWhatIsRight() {
    assertThat(dredge("triage", inbox, "--where", "colour=red").exits(2).err())
        .contains("signature, status, gpu");
    assertThat(dredge("triage", inbox, "--since", "March").exits(2).err()).contains("2026-03-17");
    assertThat(dredge("note", fog, "--notes", notes, "--status", "regressed").exits(2).err())
        .contains("fixed or ignored");
    assertThat(
            dredge("note", fog, "--notes", notes, "--status", "known", "--fixed-in", "2")
                .exits(2)
                .err())
        .contains("--status fixed");
    assertThat(dredge("note", inbox, "--notes", notes, "--status", "known").exits(2).err())
        .contains("--crash N");
    assertThat(notes).doesNotExist();
  }

  @Test
  void fixInABuildWithNoOrderIsSavedWithAWarning() {
    assertThat(
            dredge("note", fog, "--notes", notes, "--status", "fixed", "--fixed-in", "9ac41e7")
                .exits(0)
                .err())
        .contains("no version or changelist");
  }

  @Test
  void damagedNotesStopNoTriageAndAreNeverReplaced() throws IOException {
    Files.writeString(notes, "{\"format\": \"dredge-notes\",");

    Run triage = dredge("triage", inbox, "--notes", notes, "--json").exits(0);

    assertThat(triage.err()).contains("notes.json, line 1");
    assertThat(triage.json().get("warnings")).hasSize(1);
    dredge("note", fog, "--notes", notes, "--status", "known").exits(3);
    dredge("triage", inbox, "--notes", notes, "-o", notes).exits(2);
    assertThat(notes).hasContent("{\"format\": \"dredge-notes\",");
  }

  @Test
  void skippedFilesTakeOneLineUnlessTheyAreAskedFor() throws IOException {
    for (int i = 0; i < 30; i++) {
      Made.quietLog(inbox.resolve("quiet-" + i + ".txt"));
    }
    Made.futureSnapshot(inbox.resolve("later.dred"));

    assertThat(dredge("triage", inbox, "--csv").err().lines())
        .hasSize(2)
        .anyMatch(line -> line.contains("later.dred"))
        .anyMatch(line -> line.contains("30 other files, 1 unreadable"));
    assertThat(dredge("triage", inbox, "--csv", "--list-skipped").err().lines()).hasSize(31);
    assertThat(dredge("triage", inbox, "--json").json().get("skipped")).hasSize(31);
  }

  @Test
  void processesThatWriteNotesAtOnceLoseNothing() throws IOException, InterruptedException {
    List<Process> writers = new ArrayList<>();
    Path lock = folder.resolve("config").resolve(".dredge-notes.json.lock");
    Files.createDirectories(lock.getParent());
    // They all wait at the lock, and so reach the file at the same moment.
    try (FileChannel channel =
        FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      assertThat(channel.lock().isValid()).isTrue();
      for (String pass : List.of("Ice", "Rain", "Foam", "Wake")) {
        writers.add(start("note", Made.hang(inbox.resolve(pass), pass), "--status", "known"));
      }
      assertThat(writers.get(0).waitFor(4, TimeUnit.SECONDS)).isFalse();
    }
    for (Process writer : writers) {
      assertThat(output(writer)).contains("Marked");
    }

    assertThat(output(start("triage", inbox))).contains("2 new, 4 known");
    assertThat(lock.getParent().toFile().list()).containsExactly("notes.json");
  }

  @Test
  void processesShareOneIndex() throws IOException, InterruptedException {
    String expected = output(start("triage", inbox, "--json", "--no-cache"));

    for (Process reader :
        List.of(
            start("triage", inbox, "--json"),
            start("triage", inbox, "--json"),
            start("triage", inbox, "--json"))) {
      assertThat(output(reader)).isEqualTo(expected);
    }
    assertThat(folder.resolve("cache").resolve(Index.FILE)).isNotEmptyFile();
  }

  @Test
  void analyzeAndNoCacheNeverLoadTheIndex() throws IOException, InterruptedException {
    Path classes = folder.resolve("classes.txt");
    for (List<Object> command :
        List.<List<Object>>of(
            List.of("analyze", inbox, "--ring-size", 8), List.of("triage", inbox, "--no-cache"))) {
      output(start(List.of("-Xlog:class+load:file=\"" + classes + "\""), command));

      assertThat(Files.readString(classes)).contains("analyzer.Analysis").doesNotContain("sqlite");
    }
    assertThat(folder.resolve("cache")).doesNotExist();
  }

  private Process start(Object... words) throws IOException {
    return start(List.of(), List.of(words));
  }

  private Process start(List<String> options, List<Object> words) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(options);
    command.addAll(
        List.of(
            "-XX:TieredStopAtLevel=1",
            "--enable-native-access=ALL-UNNAMED",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName()));
    words.forEach(word -> command.add(word.toString()));
    ProcessBuilder process = new ProcessBuilder(command).redirectErrorStream(true);
    process.environment().put("DREDGE_CONFIG_DIR", folder.resolve("config").toString());
    process.environment().put("DREDGE_CACHE_DIR", folder.resolve("cache").toString());
    return process.start();
  }

  private static String output(Process process) throws IOException, InterruptedException {
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  @Test
  void statusThatThereIsNotIsWrongUsageAndSeveralMayBeGiven() throws IOException {
    assertThat(dredge("triage", inbox, "--where", "status=regresed").exits(2).err())
        .contains("regressed", "“regresed”");
    assertThat(
            dredge("triage", inbox, "--notes", notes, "--where", "status=fixed, NEW", "--json")
                .json()
                .path("crashCount")
                .asInt())
        .isEqualTo(2);
  }

  @Test
  void everyOutputOfAnInboxSaysThatCrashesWereLeftUnread() throws IOException {
    Files.writeString(
        inbox.resolve("soak.log"),
        "Log file open, 04/02/26\nD3D12: Removing Device.\n".repeat(1_001));
    String told = "soak.log: it holds over 1,000 crashes";

    assertThat(dredge("triage", inbox).out()).contains(told);
    assertThat(dredge("triage", inbox, "--json").json().path("warnings").toString()).contains(told);
    assertThat(dredge("triage", inbox, "--csv").err()).contains(told);
    assertThat(dredge("triage", inbox, "-o", "-").out()).contains(told);
    assertThat(dredge("diff", inbox.resolve("soak.log"), fog, "--crash", 1).out())
        .contains("Warning on A: soak.log holds over 1,000");
  }
}
