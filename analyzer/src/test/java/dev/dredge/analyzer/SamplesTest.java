package dev.dredge.analyzer;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.dredge.analyzer.diagnosis.Finding;
import dev.dredge.analyzer.leaks.Leaks;
import dev.dredge.analyzer.progress.Stop;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.Fact;
import dev.dredge.readers.Intake;
import dev.dredge.readers.join.Reading;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Each sample shows what its README says that it shows. */
class SamplesTest {
  private static final Path SAMPLES = Path.of(System.getProperty("dredge.samples"));

  private static Analysis sample(String name) {
    Reading reading = Intake.read(SAMPLES.resolve(name));
    assertThat(reading.skipped()).isEmpty();
    assertThat(reading.crashes()).hasSize(1);
    assertThat(reading.crashes().get(0).warnings()).isEmpty();
    return Analysis.of(reading.crashes().get(0));
  }

  @Test
  void hangStopsOnTwoQueues() {
    Analysis hang = sample("two-queue-hang.dred");
    assertThat(hang.stops())
        .extracting(Stop::queue, Stop::markerPath, Stop::lastMarker)
        .containsExactly(
            tuple("Graphics", List.of("Frame 48211", "Water", "Surface"), "Harbor basin"),
            tuple("Async compute", List.of("Ocean simulation", "Wake solver"), "Relax pressure"));
    assertThat(hang.findings())
        .extracting(finding -> finding.id().toString())
        .containsExactly("gpu-hang");
  }

  @Test
  void useAfterFreeNamesTheBufferAndNotItsHeap() {
    Analysis crash = sample("use-after-free.dred");
    assertThat(crash.headline()).isEqualTo("Use after free of “Ferry hull vertices” in Boats");
    assertThat(crash.findings().get(0).confidence()).isEqualTo(Finding.Confidence.HIGH);
  }

  @Test
  void minidumpFaultsInTheReflectionPass() {
    assertThat(sample("ray-tracing-fault.dmp").signature().text())
        .isEqualTo("Page fault in Lighting > Reflections on Reflection hit group table");
  }

  @Test
  void unrealFolderIsOneCrashWhoseTreeGivesTheOuterScopes() {
    Analysis crash = sample("unreal-crash");
    assertThat(crash.crash().sources()).hasSize(2);
    assertThat(crash.stops())
        .extracting(Stop::markerPath)
        .containsExactly(List.of("Frame 36618", "Scene", "SeaFog", "InjectLanterns"));
    assertThat(crash.findings())
        .extracting(finding -> finding.id().toString())
        .containsExactly("unattributed-fault", "missing-evidence");
  }

  @Test
  void validationLogBlamesTheErrorBeforeTheRemoval() {
    Analysis log = sample("validation-error.log");
    assertThat(log.headline()).isEqualTo("Device lost after COMMAND_ALLOCATOR_SYNC");
    assertThat(log.crash().messages())
        .filteredOn(DebugMessage::afterRemoval)
        .extracting(DebugMessage::id)
        .contains(921L);
    assertThat(log.findings())
        .extracting(finding -> finding.id().toString())
        .doesNotContain("use-after-free");
  }

  @Test
  void leakLogHoldsEightObjectsAndNoRemoval() {
    Analysis log = sample("leak.log");
    assertThat(log.crash().deviceRemoved()).isFalse();
    assertThat(requireNonNull(log.leaks()).count(Leaks.Holder.APPLICATION)).isEqualTo(8);
  }

  @Test
  void pairStopsInDifferentPassesOfTwoBuilds() {
    assertThat(List.of(sample("pair/before.dred"), sample("pair/after.dred")))
        .extracting(crash -> crash.crash().fact(Fact.Key.BUILD), Analysis::headline)
        .containsExactly(
            tuple("0.9.3", "GPU hang in Foam"),
            tuple("0.9.4", "Likely overrun of “Caustic photons” in Caustics"));
  }

  @Test
  void inboxHasFourSignaturesOneOfThemOnOneDriver() {
    Reading inbox = Intake.read(SAMPLES.resolve("inbox"));
    Map<String, List<Analysis>> buckets =
        inbox.crashes().stream().map(Analysis::of).collect(groupingBy(a -> a.signature().text()));

    assertThat(buckets).hasSize(4);
    assertThat(buckets.get("Hang in Ocean simulation > Wake solver"))
        .extracting(crash -> crash.crash().fact(Fact.Key.DRIVER))
        .hasSize(5)
        .containsOnly("24.12.1");
    assertThat(inbox.crashes()).hasSize(14);
    assertThat(inbox.crashes().stream().map(crash -> crash.time()).collect(toSet())).hasSize(13);
    assertThat(inbox.skipped()).singleElement().matches(f -> f.source().endsWith("launcher.log"));
  }

  @Test
  void aftermathDumpFaultsOnALargeResource() {
    assertThat(sample("aftermath.nv-gpudmp").findings().get(0).summary())
        .contains("a resource of width 2048");
  }

  @Test
  void protonLogReadsABufferThatWasUnbound() {
    Analysis crash = sample("steam-deck.log");

    assertThat(crash.headline()).isEqualTo("Likely use after free of “Gull flock” at Dispatch");
    assertThat(crash.machine())
        .isEqualTo("AMD Custom GPU 0405 (RADV VANGOGH) · driver radv 24.3.0 · Harbor.exe");
  }

  @Test
  void radeonReportBlamesTheLatestHolderAndTheRunningWave() {
    Analysis crash = sample("radeon-detective.txt");

    assertThat(crash.headline()).isEqualTo("Use of “Deck wetness” while evicted, in Wet decks");
    assertThat(crash.stops().get(0).suspect().context()).contains("7344");
  }
}
