package dev.dredge.analyzer.diagnosis;

import static dev.dredge.analyzer.diagnosis.Finding.Confidence.LOW;
import static dev.dredge.analyzer.diagnosis.Finding.Confidence.MEDIUM;
import static dev.dredge.analyzer.sketch.Range.buffer;
import static dev.dredge.analyzer.sketch.Range.pool;
import static dev.dredge.analyzer.sketch.Sketch.hung;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.analyzer.sketch.Sketch;
import dev.dredge.format.model.RecordingFlag;
import org.junit.jupiter.api.Test;

/** Which neighbour of a fault an index ran out of, and whether that beats a free. */
class OverrunTest {
  private static final String ID = "out-of-bounds";
  private static final long AT = 0x4000_0000;
  private static final long KIB = 1024;

  @Test
  void addressJustBelowABufferIsItsNegativeIndex() {
    Finding finding =
        hung()
            .fault(AT - 8)
            .range(buffer("Kelp", AT - 96 * KIB, 64 * KIB))
            .range(buffer("Reef", AT, 256))
            .finding(ID);

    assertThat(finding.title()).isEqualTo("Likely negative index into “Reef”");
    assertThat(finding.summary()).startsWith("The fault is 8 bytes before the start of “Reef”");
  }

  @Test
  void overrunIsMeasuredFromTheEndOfThePadding() {
    Sketch crash =
        hung()
            .fault(AT + 64 * KIB)
            .range(buffer("Kelp", AT, 1000))
            .range(buffer("Reef", AT + 80 * KIB, 256));

    assertThat(crash.finding(ID).title()).isEqualTo("Likely overrun of “Kelp”");
  }

  @Test
  void onePageBetweenTwoBuffersFitsEither() {
    Finding finding =
        hung()
            .fault(AT)
            .range(buffer("Kelp", AT - 4 * KIB, 4 * KIB))
            .range(buffer("Reef", AT + 4 * KIB, 256))
            .finding(ID);

    assertThat(finding.confidence()).isEqualTo(LOW);
    assertThat(finding.explanation()).contains("before the start of “Reef”");
  }

  @Test
  void overrunLeadsAFreeThatLiesManyFramesBack() {
    Sketch crash =
        hung()
            .frame(30)
            .fault(AT + 32)
            .range(buffer("Kelp", AT - 4 * KIB, 4 * KIB))
            .range(buffer("Reef", AT, 8 * KIB).freed(20));

    assertThat(crash.ids()).startsWith(ID, "use-after-free");
    assertThat(crash.finding(ID).confidence()).isEqualTo(MEDIUM);
    assertThat(crash.finding(ID).explanation()).contains("“Reef”, which had been freed");
  }

  @Test
  void unmappedPagesBetweenThemWouldHaveStoppedAnOverrun() {
    Sketch crash =
        hung()
            .frame(30)
            .fault(AT)
            .range(buffer("Kelp", AT - 12 * KIB, 4 * KIB))
            .range(buffer("Reef", AT, 8 * KIB).freed(20));

    assertThat(crash.ids()).startsWith("use-after-free", ID);
  }

  @Test
  void negativeIndexIntoAFreedNeighbourLiesAtItsEnd() {
    for (long offset : new long[] {8 * KIB - 4, 4}) {
      Sketch crash =
          hung()
              .frame(30)
              .fault(AT + offset)
              .range(buffer("Kelp", AT, 8 * KIB).freed(20))
              .range(buffer("Reef", AT + 8 * KIB, 256));

      assertThat(crash.analysis().headline())
          .isEqualTo(
              offset == 4
                  ? "Likely use after free of “Kelp”"
                  : "Likely negative index into “Reef”");
    }
  }

  @Test
  void wildAddressAsksForNoAllocationsThatAreAllOnRecord() {
    Sketch crash = hung().stoppedIn("Fog").fault(AT).range(buffer("Kelp", AT / 2, 256));

    assertThat(crash.ids()).contains("missing-evidence");
    assertThat(crash.recording(RecordingFlag.EVERY_ALLOCATION).ids())
        .containsExactly("unattributed-fault");
  }

  @Test
  void overrunMayHaveRunThroughTheResourcesThatLieEndToEnd() {
    Sketch crash =
        hung()
            .fault(AT)
            .range(buffer("Kelp", AT - 8 * KIB, 4 * KIB))
            .range(buffer("Reef", AT - 4 * KIB, 4 * KIB));

    assertThat(crash.finding(ID).explanation()).contains("began before it, in “Kelp”");
    assertThat(crash.range(buffer("Sand", AT - 9 * KIB, KIB)).finding(ID).confidence())
        .isEqualTo(LOW);
  }

  @Test
  void sliceBeyondItsRingIsAnOverrunOfTheRing() {
    Sketch crash =
        hung()
            .fault(AT)
            .range(pool("Ring", AT - 64 * KIB, 64 * KIB))
            .range(buffer("Slice", AT, 256));

    assertThat(crash.analysis().headline()).isEqualTo("Likely overrun of “Ring”");
    assertThat(crash.ids()).doesNotContain("fault-in-live-allocation");
  }

  @Test
  void unsignedIndexBelowZeroNamesItsBuffer() {
    Sketch crash =
        hung()
            .fault(AT + 16 * 0xFFFF_FFFFL)
            .range(buffer("Kelp", AT, 256))
            .range(buffer("Reef", AT + 8 * KIB, 256));

    assertThat(crash.analysis().headline()).isEqualTo("Likely negative index into “Kelp”");
  }

  @Test
  void addressInALiveHeapKeepsItsFindingThoughAnUnsignedIndexWouldReachIt() {
    long far = AT + 16 * 0xFFFF_FFFFL;
    Sketch crash =
        hung().fault(far).range(buffer("Kelp", AT, 256)).range(pool("Pool", far - KIB, 8 * KIB));

    assertThat(crash.ids()).startsWith("fault-in-live-allocation");
  }

  @Test
  void addressCutToItsLowHalfNamesTheBufferThatFits() {
    Sketch crash = hung().fault(AT + 8).range(buffer("Kelp", (1L << 40) + AT, 256));

    assertThat(crash.finding("unattributed-fault").explanation())
        .contains("low half of an address in “Kelp”");
  }
}
