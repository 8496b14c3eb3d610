package dev.dredge.analyzer.diagnosis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.diagnosis.Finding.Confidence;
import dev.dredge.analyzer.progress.Lane;
import dev.dredge.analyzer.report.JsonReport;
import dev.dredge.analyzer.sketch.Sketch;
import dev.dredge.format.model.ObjectId;
import dev.dredge.format.model.QueueWait;
import dev.dredge.format.model.Signal;
import dev.dredge.format.privacy.Privacy;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class StuckWaitTest {
  private static Sketch waiting(Sketch sketch, String queue, String signalledBy) {
    return sketch.with(
        crash ->
            crash.queueWait(
                new QueueWait(
                    ObjectId.named(queue),
                    ObjectId.named("Tide"),
                    12L,
                    11L,
                    signalledBy == null ? null : ObjectId.named(signalledBy),
                    Sketch.HERE)));
  }

  @Test
  void waitThatNothingRecordedWouldEndMayStillBeALateHost() {
    Sketch sketch = waiting(Sketch.running(), "Main", null);
    Finding finding = sketch.finding("stuck-wait");

    assertThat(finding.summary()).isEqualTo("Main waits for “Tide” to reach 12 (last seen at 11).");
    assertThat(finding.confidence()).isEqualTo(Confidence.MEDIUM);
    assertThat(finding.explanation()).contains("late");
    assertThat(sketch.analysis().signature().text()).endsWith("wait for Tide");
  }

  @Test
  void queueThatWaitsForRunningWorkIsABystander() {
    assertThat(waiting(Sketch.lost().stoppedIn("Foam"), "Main", "Direct").ids())
        .doesNotContain("stuck-wait");
  }

  @Test
  void waitNeverLeadsWhileWorkIsInFlight() {
    assertThat(waiting(Sketch.lost().stoppedIn("Foam"), "Main", null).ids())
        .startsWith("gpu-hang", "stuck-wait");
  }

  @Test
  void faultExplainsEveryWait() {
    assertThat(waiting(Sketch.lost().fault(0x70_0000), "Main", null).ids())
        .doesNotContain("stuck-wait");
  }

  @Test
  void queuesThatWaitForEachOtherAreDeadlockedAndAThirdIsABystander() {
    Sketch sketch = Sketch.running().signal(Signal.Kind.TIMEOUT);
    waiting(waiting(waiting(sketch, "Main", "Copy"), "Copy", "Main"), "Video", "Main");

    assertThat(sketch.ids()).containsExactly("deadlock");
    assertThat(sketch.analysis().headline()).isEqualTo("Deadlock of Main and Copy");
    assertThat(sketch.finding("deadlock").summary())
        .startsWith("Main waits for “Tide” to reach 12 (last seen at 11), which Copy is to signal.")
        .doesNotContain("Video");
    assertThat(Lane.of(sketch.analysis().queues()))
        .map(Lane::status)
        .containsExactly("deadlocked", "deadlocked", "bystander");
    assertThat(sketch.analysis().signature().text()).isEqualTo("Hang: deadlock on Tide");
  }

  @Test
  void valuesSeenBeforeALossMakeADeadlockOnlyLikely() {
    assertThat(waiting(Sketch.lost(), "Main", "Main").analysis().headline())
        .isEqualTo("Likely deadlock: Main waits for itself");
  }

  @Test
  void chainOfWaitsEndsAtTheStuckOne() {
    Sketch sketch =
        waiting(
            waiting(Sketch.running().signal(Signal.Kind.TIMEOUT), "Main", "Copy"), "Copy", null);

    assertThat(sketch.ids()).containsExactly("stuck-wait");
    assertThat(sketch.finding("stuck-wait").summary()).startsWith("Copy waits");
  }

  @Test
  void queueThatOwesASignalAndWaitsForNothingMayBeTheOneThatHangs() {
    Sketch sketch =
        waiting(
            waiting(Sketch.running().signal(Signal.Kind.TIMEOUT), "Main", "Copy"), "Video", null);

    assertThat(sketch.ids()).startsWith("gpu-hang", "stuck-wait");
  }

  @Test
  void queueWithAListInFlightIsNotAtItsWait() {
    assertThat(waiting(Sketch.lost().stoppedIn("Foam"), "Direct", null).ids())
        .doesNotContain("stuck-wait");
  }

  @Test
  void jsonGivesValuesUnsigned() throws IOException {
    Analysis analysis =
        Sketch.running()
            .with(
                crash ->
                    crash.queueWait(
                        new QueueWait(
                            ObjectId.named("Main"),
                            ObjectId.named("Tide"),
                            -1L,
                            11L,
                            ObjectId.named("Copy"),
                            Sketch.HERE)))
            .analysis();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (JsonReport report = new JsonReport(Privacy.SHOW_ALL, out)) {
      report.add(analysis, List.of());
      report.finish(List.of());
    }

    assertThat(out.toString(UTF_8))
        .contains(
            "{\"name\": \"Tide\", \"value\": 18446744073709551615, \"reached\": 11, \"signalledBy\": \"Copy\"}");
  }
}
