package dev.dredge.analyzer.triage;

import static dev.dredge.analyzer.Scripted.day;
import static dev.dredge.analyzer.Scripted.hang;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.dredge.analyzer.Scripted;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.Machine;
import dev.dredge.readers.find.SkipKind;
import dev.dredge.readers.find.Skipped;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class InboxTest {
  private static final String FOG = "Fog{ Draw !Dispatch }";
  private static final String SKY = "Sky{ !Draw }";

  @TempDir Path folder;
  private int files;

  @Test
  void warningsNameOnlyTheFirstLogsThatWereReadInPart() {
    List<Skipped> cut =
        Stream.of("a", "b", "c", "d", "e")
            .map(name -> new Skipped(name, "it is long", SkipKind.READ_IN_PART))
            .toList();

    assertThat(Inbox.of(List.of(), cut, false).warnings())
        .containsExactly(
            "a: it is long.", "b: it is long.", "c: it is long.", "The same goes for 2 more logs.");
  }

  @Test
  void bucketsAreSortedByCountWithEvidenceFirstAmongEquals() throws IOException {
    Inbox inbox =
        inbox(hang().onDay(1), hang(SKY).onDay(2), hang(FOG).onDay(9), hang(FOG).onDay(3));

    assertThat(inbox.buckets())
        .extracting(bucket -> bucket.signature().text(), Bucket::count)
        .containsExactly(
            tuple("Hang in Fog", 2),
            tuple("Hang in Sky", 1),
            tuple("DEVICE_HUNG (no evidence of where)", 1));
    assertThat(inbox.buckets().get(0).firstSeen()).isEqualTo(day(3));
    assertThat(inbox.buckets().get(0).lastSeen()).isEqualTo(day(9));
    assertThat(inbox.headline()).isEqualTo("4 crashes in 3 buckets");
  }

  @Test
  void crashWithNoTimeIsDatedByItsFile() throws IOException {
    Files.setLastModifiedTime(hang(FOG).save(folder.resolve("a.dred")), FileTime.from(day(5)));

    assertThat(inbox().buckets().get(0).lastSeen()).isEqualTo(day(5));
  }

  @Test
  void mostCompleteCrashBeatsTheLatest() throws IOException {
    Inbox inbox = inbox(hang(FOG).onDay(1), hang().tree("Direct", "!Fog").onDay(2));

    assertThat(inbox.buckets()).hasSize(1);
    assertThat(inbox.nameOf(inbox.buckets().get(0).best())).isEqualTo("1.dred");
  }

  @Test
  void oneDriverIsRemarkedOnWhenTheInboxHasOthers() throws IOException {
    Inbox inbox = inbox(on(FOG, "1.0", 1), on(FOG, "1.0", 2), on(FOG, "1.0", 3), on(SKY, "2.0", 4));

    assertThat(drivers(inbox).sentence(4)).isEqualTo("1.0 (3): only on this driver");
  }

  @Test
  void oneDriverIsNoRemarkWhenEveryoneHasIt() throws IOException {
    Inbox inbox = inbox(on(FOG, "1.0", 1), on(FOG, "1.0", 2), on(FOG, "1.0", 3), on(SKY, "1.0", 4));

    assertThat(drivers(inbox).exclusive()).isFalse();
  }

  @Test
  void twoCrashesAreTooFewForARemark() throws IOException {
    Inbox inbox = inbox(on(FOG, "1.0", 1), on(FOG, "1.0", 2), on(SKY, "2.0", 3));

    assertThat(drivers(inbox).exclusive()).isFalse();
  }

  @Test
  void unrecordedDriverIsCountedAndForbidsTheRemark() throws IOException {
    Inbox inbox =
        inbox(
            on(FOG, "1.0", 1), on(FOG, "1.0", 2), on(FOG, "1.0", 3), hang(FOG), on(SKY, "2.0", 5));

    assertThat(drivers(inbox).sentence(4)).isEqualTo("1.0 (3), unknown (1)");
  }

  @Test
  void rareValuesAreAddedUpApartFromTheUnrecorded() throws IOException {
    Inbox inbox =
        inbox(
            on(FOG, "4.0", 1),
            on(FOG, "4.0", 2),
            on(FOG, "1.0", 3),
            on(FOG, "2.0", 4),
            on(FOG, "3.0", 5),
            hang(FOG));

    assertThat(drivers(inbox).sentence(3)).isEqualTo("4.0 (2), 3 others (3), unknown (1)");
  }

  @Test
  void copyCountsOnceAndTheFullerOneIsKept() throws IOException {
    Inbox inbox = inbox(hang(FOG).onDay(1), on(FOG, "1.0", 1));

    assertThat(inbox.crashCount()).isOne();
    assertThat(inbox.duplicates())
        .extracting(twice -> inbox.nameOf(twice.copy()), twice -> inbox.nameOf(twice.original()))
        .containsExactly(tuple("1.dred", "2.dred"));
  }

  @Test
  void withNoTimeOnlyEqualFilesAreCopies() throws IOException {
    Inbox inbox = inbox(hang(FOG), hang(FOG), hang(FOG).fact(Fact.Key.DRIVER, "1.0"));

    assertThat(inbox.crashCount()).isEqualTo(2);
  }

  static Stream<Arguments> crashesThatDiffer() {
    return Stream.of(
        Arguments.of("time", hang(FOG).onDay(2), hang(FOG)),
        Arguments.of("counter", hang(FOG), hang("Fog{ !Draw Dispatch }")),
        Arguments.of("owner", hang().faultOn("Lights"), hang().faultOn("Probes")),
        Arguments.of("fault", hang(FOG), hang(FOG).faultOn()),
        Arguments.of("driver", on(FOG, "1.0", 1), on(FOG, "2.0", 1)),
        Arguments.of("markers", hang().tree("Q", "!Fog"), hang().tree("Q", "!Sky")),
        Arguments.of("queue", hang().tree("Direct", "!Fog"), hang().tree("Compute", "!Fog")),
        Arguments.of("message", hang().error(1, "Text"), hang().error(2, "Text")),
        Arguments.of("live type", hang().live("Heap", 1), hang().live("Fence", 1)),
        Arguments.of(
            "status",
            hang().fact(Fact.Key.AFTERMATH_STATUS, "Timeout"),
            hang().fact(Fact.Key.AFTERMATH_STATUS, "PageFault")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("crashesThatDiffer")
  void crashesThatDifferAreNeverMerged(String what, Scripted a, Scripted b) throws IOException {
    assertThat(inbox(a.onDay(1), b.onDay(1)).crashCount()).as(what).isEqualTo(2);
  }

  @Test
  void twoThatDifferAreNotMergedThroughAThirdThatFitsBoth() throws IOException {
    Scripted fullest = hang(FOG).onDay(1).error(1, "Text");

    assertThat(inbox(fullest, on(FOG, "1.0", 1), on(FOG, "2.0", 1)).crashCount()).isEqualTo(2);
  }

  @Test
  void shortNamesKeepTheFolderOfHomesSoThatTheyCanBeMasked() throws IOException {
    hang(FOG).save(folder.resolve("Users/ann/a.dred"));
    hang(SKY).save(folder.resolve("Users/bob/a.dred"));

    Inbox inbox = inbox();

    assertThat(inbox.buckets())
        .map(bucket -> inbox.nameOf(bucket.best()))
        .allMatch(name -> name.startsWith("Users"));
  }

  private static Scripted on(String script, String driver, int day) {
    return hang(script)
        .fact(Fact.Key.DRIVER, driver)
        .onDay(day)
        .with(crash -> crash.machine(Machine.withId("pc " + day)));
  }

  private static Spread drivers(Inbox inbox) {
    return inbox.buckets().get(0).spreads().get(1);
  }

  private Inbox inbox(Scripted... crashes) throws IOException {
    for (Scripted crash : crashes) {
      crash.save(folder.resolve(++files + ".dred"));
    }
    return Scripted.inboxOf(folder);
  }
}
