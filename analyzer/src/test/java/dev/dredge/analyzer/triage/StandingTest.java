package dev.dredge.analyzer.triage;

import static dev.dredge.analyzer.Scripted.hang;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.dredge.analyzer.Scripted;
import dev.dredge.analyzer.html.HtmlReport;
import dev.dredge.analyzer.notes.BucketStatus;
import dev.dredge.analyzer.notes.Mark;
import dev.dredge.analyzer.notes.Notes;
import dev.dredge.analyzer.notes.NotesFile;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.Source;
import dev.dredge.format.privacy.Privacy;
import dev.dredge.readers.find.Progress;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StandingTest {
  @TempDir Path folder;
  @TempDir Path elsewhere;
  private int day;

  private void crash(String pass, String build) throws IOException {
    Scripted crash = hang(pass + "{ !Draw").onDay(++day);
    (build == null ? crash : crash.fact(Fact.Key.BUILD, build)).save(folder.resolve(day + ".dred"));
  }

  private NotesFile notes() {
    return new NotesFile(elsewhere.resolve("notes.json"));
  }

  private Inbox inbox() {
    return Scripted.inboxOf(folder).with(notes().read());
  }

  private Bucket bucket(String pass) {
    return inbox().bucket("Hang in " + pass);
  }

  private void fix(String pass, String build) throws IOException {
    notes()
        .change(
            List.of(
                new Mark(
                    bucket(pass).subject(),
                    BucketStatus.FIXED,
                    build,
                    "Clamp <b>it</b>",
                    "javascript:run()",
                    null)));
  }

  @Test
  void lateCrashOfAnOldBuildIsNoRegressionButOneOfTheFixingBuildIs() throws IOException {
    crash("Fog", "1.9.0");
    fix("Fog", "1.10");
    crash("Fog", "1.9.5");

    assertThat(bucket("Fog").standing().label()).isEqualTo("Fixed");

    crash("Fog", "1.10.0");

    assertThat(bucket("Fog").standing().status()).isEqualTo(BucketStatus.REGRESSED);
    assertThat(bucket("Fog").standing().why()).contains("1 crash came from 1.10.0");
  }

  @Test
  void buildsWithNoOrderAreNamedAndNotGuessedAt() throws IOException {
    crash("Fog", "1.0");
    fix("Fog", "1.1");
    crash("Fog", "9ac41e7");
    crash("Fog", null);

    Bucket bucket = bucket("Fog");

    assertThat(bucket.standing().status()).isEqualTo(BucketStatus.FIXED);
    assertThat(inbox().statuses()).isEqualTo("1 fixed (1 unsure)");
    assertThat(bucket.standing().why())
        .contains("9ac41e7, which cannot be ordered", "1 crash came from an unknown build");
    assertThat(bucket.builds()).isEqualTo(new BuildRange("1.0", "9ac41e7", false));
  }

  @Test
  void higherBuildOfAnotherProgramIsNoRegression() throws IOException {
    hang("Fog{ !Draw")
        .fact(Fact.Key.APPLICATION, "Harbor")
        .fact(Fact.Key.BUILD, "1.0")
        .save(folder.resolve("a.dred"));
    fix("Fog", "1.1");
    hang("Fog{ !Draw")
        .fact(Fact.Key.APPLICATION, "Ferry")
        .fact(Fact.Key.BUILD, "3.0")
        .save(folder.resolve("b.dred"));

    assertThat(bucket("Fog").standing().label()).isEqualTo("Fixed?");
    assertThat(bucket("Fog").standing().why()).contains("another program (Ferry)");
  }

  @Test
  void firstAndLastBuildGoByNumberAndNotByDate() throws IOException {
    crash("Fog", "1.10");
    crash("Fog", "1.8");
    crash("Fog", "1.9");

    assertThat(bucket("Fog").builds()).isEqualTo(new BuildRange("1.8", "1.10", true));
  }

  @Test
  void filterThatHidesTheRegressionKeepsItsStatus() throws IOException {
    crash("Fog", "1.0");
    crash("Fog", "2.0");
    fix("Fog", "1.5");

    Inbox shown =
        inbox().where(new Filter(List.of(new Filter.Where("build", "1.0"))), new Progress());

    assertThat(shown.headline() + ", " + shown.statuses())
        .isEqualTo("1 crash in 1 bucket, 1 regressed");
  }

  @Test
  void noteFindsARewordedBucketByItsKeyWhenItsCrashesAreGone() throws IOException {
    crash("Fog", "1.0");
    fix("Fog", "1.1");
    edit("Hang in Fog", "Timeout during Fog");
    Files.delete(folder.resolve("1.dred"));
    crash("Fog", "1.2");
    crash("Sky", "1.2");

    assertThat(inbox().statuses()).isEqualTo("1 regressed, 1 new");
    assertThat(bucket("Fog").noteOrigin()).contains("Timeout during Fog");
  }

  @Test
  void noteFindsARegroupedBucketByItsCrashesAndIsThenWrittenForIt() throws IOException {
    crash("Fog", "1.0");
    crash("Sky", "1.0");
    fix("Fog", "1.1");
    edit("Hang in Fog", "Hang at Draw");
    edit(bucket("Fog").signature().key(), "0");
    for (int i = 0; i < 6; i++) {
      crash("Fog", "1.0");
    }

    assertThat(inbox().statuses()).isEqualTo("1 new, 1 fixed");

    notes().change(List.of(Mark.of(bucket("Fog").subject(), BucketStatus.KNOWN)));

    assertThat(bucket("Fog").standing().text()).isEqualTo("Clamp <b>it</b>");
    assertThat(bucket("Fog").noteOrigin()).isNull();
  }

  @Test
  void notesAmongTheCrashesAreNoCrash() throws IOException {
    crash("Fog", "1.0");
    new NotesFile(folder.resolve("team.json"))
        .change(
            List.of(
                new Mark(
                    bucket("Fog").subject(),
                    BucketStatus.KNOWN,
                    null,
                    "Error: device removed, reason: DXGI_ERROR_DEVICE_HUNG",
                    null,
                    null)));

    assertThat(inbox().crashCount()).isEqualTo(1);
    assertThat(inbox().skipped()).singleElement().asString().contains("Dredge's notes");
  }

  @Test
  void noteStaysTextInHtmlAndItsScriptIsNoLink() throws IOException {
    crash("Fog", "1.0");
    fix("Fog", "1.1");

    Document page = Jsoup.parse(HtmlReport.of(inbox(), Privacy.SHOW_ALL));

    assertThat(page.select(".note").text()).contains("Clamp <b>it</b>", "javascript:run()");
    assertThat(page.select(".note a, .note b")).isEmpty();
    assertThat(page.select("#overview .status").text()).isEqualTo("Fixed");
  }

  /** Each note of the frozen file is found in one way only: by signature, by key, or by a crash. */
  @Test
  void notesOfVersionOneOpenWholeAndFindTheirBuckets() throws URISyntaxException {
    Path frozen =
        Path.of(StandingTest.class.getResource("/dev/dredge/analyzer/notes/version-1").toURI());
    Notes notes = new NotesFile(frozen.resolve("notes.json")).read();

    assertThat(notes.problem()).isNull();
    assertThat(Scripted.inboxOf(frozen).with(notes).buckets())
        .map(
            bucket -> Source.shortName(bucket.best().name()),
            bucket -> bucket.standing().status(),
            bucket -> bucket.standing().text(),
            bucket -> bucket.standing().link())
        .containsExactlyInAnyOrder(
            tuple("fog.dred", BucketStatus.REGRESSED, "By its signature", "https://example.com/1"),
            tuple("pier.dred", BucketStatus.KNOWN, "By its key", null),
            tuple("sky.dred", BucketStatus.IGNORED, "By a crash with a time", null),
            tuple("lost.log", BucketStatus.KNOWN, "By a crash with no time", null));
  }

  private void edit(String from, String to) throws IOException {
    Files.writeString(notes().path(), Files.readString(notes().path()).replace(from, to));
  }
}
