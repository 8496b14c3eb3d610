package dev.dredge.analyzer;

import static dev.dredge.analyzer.diagnosis.Finding.Confidence.MEDIUM;
import static dev.dredge.analyzer.sketch.Layer.allocatorReset;
import static dev.dredge.analyzer.sketch.Layer.child;
import static dev.dredge.analyzer.sketch.Layer.device;
import static dev.dredge.analyzer.sketch.Layer.liveObjects;
import static dev.dredge.analyzer.sketch.Layer.released;
import static dev.dredge.analyzer.sketch.Layer.warning;
import static dev.dredge.analyzer.sketch.Sketch.callFailed;
import static dev.dredge.analyzer.sketch.Sketch.hung;
import static dev.dredge.analyzer.sketch.Sketch.removed;
import static dev.dredge.analyzer.sketch.Sketch.resource;
import static dev.dredge.analyzer.sketch.Sketch.running;
import static dev.dredge.format.model.AllocationState.FREED;
import static dev.dredge.format.model.AllocationState.LIVE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.analyzer.sketch.Sketch;
import dev.dredge.analyzer.sketch.Work;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Fact;
import org.junit.jupiter.api.Test;

/** The ranking, the headline and the story. */
class AnalysisTest {
  private static final long AT = 0x4000_0000;

  private static String headline(Sketch crash) {
    return crash.analysis().headline();
  }

  @Test
  void surestCauseLeadsAndRemarksFollowHoweverSure() {
    Sketch crash =
        hung()
            .memory(3, 2)
            .message(allocatorReset())
            .fault(AT, resource("Noise", FREED))
            .report(liveObjects(device(2), child("ID3D12Fence", "Upload", 1)));
    assertThat(crash.ids())
        .containsExactly(
            "use-after-free",
            "validation-error",
            "over-budget",
            "missing-evidence",
            "leaked-objects");
    assertThat(headline(crash)).isEqualTo("Likely use after free of “Noise”");
  }

  @Test
  void surerFindingOutranksOneListedBeforeIt() {
    assertThat(hung().fault(AT, resource("Tiles", LIVE)).message(released("Noise")).ids())
        .containsSubsequence("fault-in-live-allocation", "use-after-free");
  }

  @Test
  void nothingFromAGuessedLogIsSureOrReadsAsSure() {
    Analysis analysis =
        hung().fact(Fact.Key.GUESSED, "yes").fault(AT, resource("Noise", FREED)).analysis();
    assertThat(analysis.findings().get(0).confidence()).isEqualTo(MEDIUM);
    assertThat(analysis.headline()).isEqualTo("Likely use after free of “Noise”");
  }

  @Test
  void headlineChoosesNoneOfSeveralPlaces() {
    Sketch crash = hung().stoppedIn("Fog").list(Work.stoppedIn("Sky").on("Compute"));
    assertThat(headline(crash)).isEqualTo("Likely GPU hang in Fog or Sky");
    assertThat(headline(crash.stoppedIn("Water"))).isEqualTo("Likely GPU hang in one of 3 places");
  }

  @Test
  void headlineAdmitsThatNoCauseIsRecorded() {
    assertThat(headline(callFailed())).isEqualTo("Device lost, cause not recorded");
  }

  @Test
  void leakNeverHeadsARemoval() {
    Sketch crash =
        removed(ErrorCode.DEVICE_RESET)
            .stoppedIn("Fog")
            .report(liveObjects(device(2), child("ID3D12Fence", "Upload", 1)));
    assertThat(headline(crash)).isEqualTo("Device lost in Fog (DEVICE_RESET)");
  }

  @Test
  void warningsAloneAreNoFinding() {
    assertThat(headline(running().message(warning("The clear is slow."))))
        .isEqualTo("1 debug message, no error");
  }

  @Test
  void failingCallsCodeIsNotShownAsTheReason() {
    assertThat(callFailed().analysis().reasonLabel()).isEqualTo("reason unknown");
    assertThat(removed(ErrorCode.DEVICE_REMOVED).analysis().reasonLabel())
        .isEqualTo("DEVICE_REMOVED");
  }

  @Test
  void storyTellsTheStopAndTheFault() {
    assertThat(hung().stoppedIn("Fog").fault(AT).analysis().story())
        .isEqualTo(
            "Direct stopped inside Fog after 2 of 4 ops, with a page fault at 0x40000000 that no known allocation owns.");
  }

  @Test
  void unstartedListIsMentionedOnlyWhenNothingIsInFlight() {
    Sketch crash = hung().list(Work.of("Dispatch").completed(0));
    assertThat(crash.analysis().story()).contains("stuck in its first op");
    assertThat(crash.analysis().stops()).isEmpty();
    assertThat(crash.stoppedIn("Fog").analysis().story()).doesNotContain("first op");
  }
}
