package dev.dredge.analyzer.triage;

import static dev.dredge.analyzer.Scripted.hang;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.analyzer.Scripted;
import dev.dredge.analyzer.report.InboxText;
import dev.dredge.format.model.Fact;
import dev.dredge.format.privacy.Privacy;
import dev.dredge.readers.find.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FilterTest {
  @TempDir Path folder;

  private void crash(String name, String pass, int day, String gpu, String build)
      throws IOException {
    hang(pass + "{ !Draw")
        .onDay(day)
        .fact(Fact.Key.GPU, gpu)
        .fact(Fact.Key.BUILD, build)
        .save(folder.resolve(name));
  }

  @BeforeEach
  void crashes() throws IOException {
    crash("a", "Fog", 1, "Kestrel 9", "1.1");
    crash("b", "Fog", 2, "Osprey", "1.10");
    crash("b-again", "Fog", 2, "Osprey", "1.10");
    crash("c", "Sky", 3, "Kestrel 7", "1.10");
  }

  private Inbox where(Filter.Term... terms) {
    return Scripted.inboxOf(folder).where(new Filter(List.of(terms)), new Progress());
  }

  private String names(Filter.Term... terms) {
    Inbox inbox = where(terms);
    return inbox.buckets().stream()
        .flatMap(bucket -> bucket.crashes().stream())
        .map(inbox::nameOf)
        .sorted()
        .collect(joining());
  }

  @Test
  void termsMatchAPartInAnyCaseAndAllMustHold() {
    assertThat(names(Filter.Where.parse("GPU=kestrel"))).isEqualTo("ac");
    assertThat(names(Filter.Where.parse("gpu=kestrel"), Filter.Where.parse("signature=SKY")))
        .isEqualTo("c");
    assertThat(names(Filter.Where.parse("status=new"))).isEqualTo("abc");
    assertThat(names(Filter.Where.parse("driver="))).isEmpty();
  }

  @Test
  void clickedValueMatchesOnlyItself() {
    assertThat(names(new Filter.Is(Trait.BUILD, "1.1"))).isEqualTo("a");
  }

  @Test
  void sinceCountsFromMidnightUtc() throws IOException {
    hang()
        .with(crash -> crash.time(Instant.parse("2026-04-03T00:00:00Z")))
        .save(folder.resolve("d"));
    hang()
        .with(crash -> crash.time(Instant.parse("2026-04-02T23:59:59Z")))
        .save(folder.resolve("e"));

    assertThat(names(new Filter.Since(LocalDate.of(2026, 4, 3)))).isEqualTo("cd");
  }

  @Test
  void spreadAndCopiesFollowTheFilter() {
    Inbox inbox = where(Filter.Where.parse("gpu=9"));

    assertThat(inbox.buckets().get(0).spreads().get(0).sentence(3)).isEqualTo("Kestrel 9 (1)");
    assertThat(inbox.duplicates()).isEmpty();
    assertThat(where(Filter.Where.parse("gpu=osprey")).duplicates()).hasSize(1);
    assertThat(inbox.filtering()).isEqualTo("Filtered from 3 crashes (gpu has “9”)");
  }

  @Test
  void filterDoesNotMakeABuildLookLikeTheOnlyOne() throws IOException {
    crash("d", "Fog", 4, "Osprey", "1.10");
    crash("e", "Fog", 5, "Osprey", "1.10");

    assertThat(where(Filter.Where.parse("gpu=osprey")).buckets().get(0).spreads())
        .noneMatch(Spread::exclusive);
  }

  @Test
  void trendCountsEachDayOnAnAxisThatAllBucketsShare() throws IOException {
    crash("d", "Sky", 6, "Osprey", "2");
    Inbox inbox = where();

    assertThat(inbox.axis().caption()).isEqualTo("Crashes per day, 2026-03-26 to 2026-04-06");
    assertThat(inbox.trend(inbox.bucket("Hang in Fog")).counts()).endsWith(0, 1, 1, 0, 0, 0, 0);
    assertThat(inbox.trend(inbox.bucket("Hang in Sky")).counts()).endsWith(0, 0, 0, 1, 0, 0, 1);
  }

  @Test
  void bucketGrowsOnlyBeyondChanceAndIfTheInboxIsOldEnoughToTell() throws IOException {
    for (int i = 0; i < 8; i++) {
      crash("early" + i, "Sky", 6, "Osprey", "2." + i);
    }

    assertThat(where().bucket("Hang in Sky").growth()).isNull();

    for (int i = 0; i < 16; i++) {
      crash("sky" + i, "Sky", 16, "Osprey", "3." + i);
    }
    for (int i = 0; i < 7; i++) {
      crash("fog" + i, "Fog", 16, "Osprey", "3." + i);
    }

    assertThat(where().bucket("Hang in Sky").growth()).isNull();
    assertThat(where().bucket("Hang in Fog").growth())
        .isEqualTo("7 crashes in the week to 2026-04-16, and none in the week before");
  }

  @Test
  void skippedFilesAreSummedUpAndACpuCrashsLogIsNoSecondThing() throws IOException {
    String log = "LogInit: Engine Version: 5.4.4-1+++Harbor+Main\nLogInit: Build: 7\n";
    for (String type : List.of("Crash", "Assert", "Ensure")) {
      Path crash = Files.createDirectory(folder.resolve("UECC-" + type));
      Files.writeString(crash.resolve("Harbor.log"), log);
      Files.writeString(
          crash.resolve("context.xml"),
          "<FGenericCrashContext><RuntimeProperties><CrashType>"
              + type
              + "</CrashType></RuntimeProperties></FGenericCrashContext>");
    }
    Files.writeString(folder.resolve("quiet.log"), log);
    Files.writeString(
        folder.resolve("later.dred"), "{\"format\": \"dredge-snapshot\", \"version\": 99}");
    Files.writeString(folder.resolve("system.evtx"), "ElfFile\0\0\0\0");

    assertThat(where().skippedFiles().sentence())
        .isEqualTo(
            "2 CPU crashes, 1 other engine report, 1 log with no GPU crash, 3 other files, 1 in a format that Dredge cannot read, 1 unreadable");
    assertThat(InboxText.of(where(), false, Privacy.SHOW_ALL))
        .contains("later.dred", "system.evtx")
        .doesNotContain("quiet.log");
    assertThat(InboxText.of(where(), true, Privacy.SHOW_ALL)).contains("later.dred", "quiet.log");
  }
}
