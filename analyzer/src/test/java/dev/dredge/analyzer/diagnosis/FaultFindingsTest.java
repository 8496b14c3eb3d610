package dev.dredge.analyzer.diagnosis;

import static dev.dredge.analyzer.diagnosis.Finding.Confidence.HIGH;
import static dev.dredge.analyzer.diagnosis.Finding.Confidence.LOW;
import static dev.dredge.analyzer.diagnosis.Finding.Confidence.MEDIUM;
import static dev.dredge.analyzer.sketch.Layer.error;
import static dev.dredge.analyzer.sketch.Layer.nonResident;
import static dev.dredge.analyzer.sketch.Layer.overran;
import static dev.dredge.analyzer.sketch.Range.buffer;
import static dev.dredge.analyzer.sketch.Range.pool;
import static dev.dredge.analyzer.sketch.Sketch.heap;
import static dev.dredge.analyzer.sketch.Sketch.hung;
import static dev.dredge.analyzer.sketch.Sketch.matched;
import static dev.dredge.analyzer.sketch.Sketch.resource;
import static dev.dredge.format.model.AllocationState.LIVE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.analyzer.sketch.Sketch;
import dev.dredge.format.model.AllocationState;
import dev.dredge.format.model.AllocationType;
import dev.dredge.format.model.Event;
import dev.dredge.format.model.Fact;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** The findings about a page fault, other than a use after free. */
class FaultFindingsTest {
  private static final long AT = 0x4000_0000;
  private static final long KIB = 1 << 10;

  @Nested
  class Evicted {
    private static final String ID = "evicted-resource";

    @Test
    void evictedRangeAtTheAddressIsSure() {
      Sketch crash =
          hung().fault(AT, resource("Sky", LIVE)).range(buffer("Sky", AT, 256).evicted(4));
      assertThat(crash.finding(ID).title()).isEqualTo("Use of “Sky” while evicted");
      assertThat(crash.ids()).doesNotContain("use-after-free", "fault-in-live-allocation");
    }

    @Test
    void evictedHeapTakesItsResourcesWithIt() {
      assertThat(
              hung()
                  .fault(AT)
                  .range(pool("Pool", AT, 4096).evicted(4))
                  .range(buffer("Sky", AT, 256))
                  .finding(ID)
                  .summary())
          .contains("“Pool”");
    }

    @Test
    void messageAboutTheLiveOwnerIsSure() {
      assertThat(
              hung()
                  .fault(AT, resource("Sky", LIVE))
                  .message(nonResident("Sky"))
                  .finding(ID)
                  .confidence())
          .isEqualTo(HIGH);
    }

    @Test
    void messageAloneIsLikelyUnlessTheFaultIsElsewhere() {
      assertThat(hung().message(nonResident("Sky")).finding(ID).confidence()).isEqualTo(MEDIUM);
      assertThat(
              hung()
                  .fault(AT, resource("Fog", LIVE))
                  .message(nonResident("Sky"))
                  .finding(ID)
                  .confidence())
          .isEqualTo(LOW);
    }

    @Test
    void evictionAfterTheCrashFrameIsOnlyPossible() {
      assertThat(
              hung()
                  .frame(3)
                  .fault(AT)
                  .range(buffer("Sky", AT, 256).evicted(4))
                  .finding(ID)
                  .confidence())
          .isEqualTo(LOW);
    }

    @Test
    void rangeMadeResidentAgainIsNoEvidence() {
      assertThat(hung().fault(AT).range(buffer("Sky", AT, 256).evicted(4).resident(5)).ids())
          .doesNotContain(ID);
    }

    @Test
    void evictedNeighbourIsNoEvidence() {
      assertThat(hung().fault(AT).range(buffer("Sky", AT - 256, 256).evicted(4)).ids())
          .doesNotContain(ID, "out-of-bounds");
    }
  }

  @Nested
  class Overrun {
    private static final String ID = "out-of-bounds";

    private Sketch endingBefore(long gap) {
      return hung().fault(AT).range(buffer("Lights", AT - gap - 256, 256));
    }

    @Test
    void faultOnThePageAfterALiveResourceIsLikely() {
      assertThat(endingBefore(0).finding(ID).title()).isEqualTo("Likely overrun of “Lights”");
      assertThat(endingBefore(0).ids()).doesNotContain("unattributed-fault");
    }

    @Test
    void faultFurtherIntoThePaddingIsOnlyPossible() {
      assertThat(endingBefore(4 * KIB).finding(ID).confidence()).isEqualTo(LOW);
    }

    @Test
    void partialTrackingOrALiveHeapThereMakesItOnlyPossible() {
      assertThat(
              endingBefore(0).fact(Fact.Key.RESOURCE_TRACKING, "partial").finding(ID).confidence())
          .isEqualTo(LOW);
      assertThat(endingBefore(0).range(pool("Pool", AT - KIB, 64 * KIB)).finding(ID).confidence())
          .isEqualTo(LOW);
    }

    @Test
    void validationOfTheSameResourceMakesItSure() {
      assertThat(endingBefore(8 * KIB).message(overran("Lights")).finding(ID).confidence())
          .isEqualTo(HIGH);
    }

    @Test
    void validationAloneIsLikely() {
      assertThat(hung().message(overran("Lights")).finding(ID).confidence()).isEqualTo(MEDIUM);
    }

    @Test
    void distantNeighbourIsNoEvidence() {
      assertThat(endingBefore(64 * KIB).ids()).doesNotContain(ID);
      assertThat(endingBefore(2048 * KIB).ids()).doesNotContain(ID);
    }

    @Test
    void heapBesideTheAddressIsNoEvidence() {
      assertThat(
              hung()
                  .fault(AT)
                  .range(pool("Lights", AT + 16, 256))
                  .range(pool("Pool", AT - 256, 256))
                  .ids())
          .doesNotContain(ID);
    }

    @Test
    void neighbourIsNoEvidenceWhenAResourceHoldsTheAddress() {
      assertThat(endingBefore(0).range(buffer("Sky", AT, 256)).ids()).doesNotContain(ID);
    }
  }

  @Nested
  class InLiveAllocation {
    private static final String ID = "fault-in-live-allocation";

    @Test
    void liveResourceIsNamedAndNotItsHeap() {
      Finding finding = hung().fault(AT, heap("Pool", LIVE), resource("Tiles", LIVE)).finding(ID);
      assertThat(finding.title()).isEqualTo("Page fault on “Tiles”");
      assertThat(finding.confidence()).isEqualTo(MEDIUM);
    }

    @Test
    void heapAloneSaysLittle() {
      assertThat(hung().fault(AT, heap("Pool", LIVE)).finding(ID).confidence()).isEqualTo(LOW);
    }

    @Test
    void brokenListsMayHideAFreedObject() {
      Finding finding = hung().faultWithBrokenLists(AT, resource("Tiles", LIVE)).finding(ID);
      assertThat(finding.confidence()).isEqualTo(LOW);
      assertThat(finding.explanation()).contains("incomplete");
    }

    @Test
    void objectThatCannotBeTiledGetsNoAdviceOnTiles() {
      Finding finding =
          hung()
              .fault(AT, matched("Frame", AllocationType.parse("CommandAllocator"), LIVE))
              .finding(ID);
      assertThat(finding.explanation() + finding.advice())
          .contains("CommandAllocator")
          .doesNotContainIgnoringCase("tile");
    }

    @Test
    void liveNeighbourIsNoEvidence() {
      assertThat(hung().fault(AT).range(buffer("Tiles", AT + KIB, 256)).ids()).doesNotContain(ID);
    }
  }

  @Nested
  class AtNull {
    private static final String ID = "null-address";

    private Sketch atZero() {
      return hung().fault(0).fact(Fact.Key.AFTERMATH_STATUS, "PageFault");
    }

    @Test
    void smallOffsetFromNullIsLikelyAnUnsetBinding() {
      assertThat(hung().fault(0x1000).finding(ID).confidence()).isEqualTo(MEDIUM);
      assertThat(hung().fault(0x1000).ids()).doesNotContain("unattributed-fault");
    }

    @Test
    void zeroMayOnlyBeAnUnreportedAddress() {
      assertThat(atZero().finding(ID).confidence()).isEqualTo(LOW);
    }

    @Test
    void messageOfAnUnsetBindingBacksAFaultAtZero() {
      assertThat(atZero().message(error(935, null, null)).finding(ID).confidence())
          .isEqualTo(MEDIUM);
    }

    @Test
    void dredsZeroAloneIsAHang() {
      assertThat(hung().stoppedIn("Fog").fault(0).ids()).containsExactly("gpu-hang");
    }

    @Test
    void indexFromNullIsToldByHowFarAboveItEveryRangeLies() {
      assertThat(
              hung().fault(5000 * KIB).range(buffer("Sky", 1L << 40, 256)).finding(ID).confidence())
          .isEqualTo(Finding.Confidence.MEDIUM);
      assertThat(hung().fault(500 * KIB).finding(ID).confidence())
          .isEqualTo(Finding.Confidence.LOW);
      assertThat(hung().fault(500 * KIB).range(buffer("Sky", 4000 * KIB, 256)).ids())
          .doesNotContain(ID);
    }

    @Test
    void failedAllocationIsJoinedUnlessItIsOldOrWasRetried() {
      assertThat(afterFailure(1).finding(ID).summary()).endsWith("“Sky” could not be allocated.");
      assertThat(afterFailure(40).finding(ID).summary()).doesNotContain("Sky");
      assertThat(afterFailure(1).range(buffer("Sky", AT, 256)).finding(ID).summary())
          .doesNotContain("Sky");
    }

    private Sketch afterFailure(long frames) {
      return hung()
          .fault(16)
          .with(
              crash ->
                  crash.event(
                      new Event(
                          Event.Kind.FAILED_ALLOCATION,
                          "Sky",
                          null,
                          Sketch.HERE,
                          null,
                          null,
                          frames,
                          null,
                          "Sky")));
    }

    @Test
    void addressBeyondTheLowestPagesOrWithAnOwnerIsNotNull() {
      assertThat(hung().fault(1024 * KIB).ids()).doesNotContain(ID);
      assertThat(hung().fault(0x1000, resource("Sky", LIVE)).ids()).doesNotContain(ID);
    }
  }

  @Nested
  class Unattributed {
    private static final String ID = "unattributed-fault";

    @Test
    void neighbourMegabytesAwayIsMentionedAndNotBlamed() {
      Sketch crash =
          hung().stoppedIn("Fog").fault(AT).range(buffer("Lights", AT + 2048 * KIB, 256));
      assertThat(crash.ids()).containsExactly(ID, "missing-evidence");
      assertThat(crash.finding(ID).summary()).contains("Fog").doesNotContain("Lights");
      assertThat(crash.finding(ID).explanation())
          .contains("“Lights”, is 2 MiB away, which proves nothing");
    }

    @Test
    void nothingFoundWithTrackingOffIsNotAbsence() {
      assertThat(
              hung()
                  .fault(AT)
                  .fact(Fact.Key.RESOURCE_TRACKING, "partial")
                  .finding(ID)
                  .explanation())
          .contains("Only some resources were tracked");
    }

    @Test
    void ownerOfUnknownStateIsCalledNeitherLiveNorFreed() {
      assertThat(hung().stoppedIn("Fog").fault(AT, resource("Sky", AllocationState.UNKNOWN)).ids())
          .containsExactly(ID);
    }

    @Test
    void faultWithNoAddressIsUnattributed() {
      assertThat(hung().fact(Fact.Key.AFTERMATH_STATUS, "PageFault").finding(ID).summary())
          .contains("unknown address");
    }

    @Test
    void faultWithAnOwnerIsAttributed() {
      assertThat(hung().fault(AT, resource("Sky", LIVE)).ids()).doesNotContain(ID);
    }
  }
}
