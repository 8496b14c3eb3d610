package dev.dredge.analyzer.diagnosis;

import static dev.dredge.analyzer.sketch.Sketch.hung;
import static dev.dredge.analyzer.sketch.Sketch.removed;
import static dev.dredge.analyzer.sketch.Sketch.resource;
import static dev.dredge.format.model.AllocationState.FREED;
import static dev.dredge.format.model.AllocationState.LIVE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.analyzer.diagnosis.Finding.Confidence;
import dev.dredge.analyzer.sketch.Sketch;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Fact;
import org.junit.jupiter.api.Test;

class IncompleteRecordTest {
  private static final long AT = 0x4000_0000;

  private static Sketch cut(Sketch crash) {
    return crash.stoppedIn("Fog").with(CrashBuilder::incomplete);
  }

  @Test
  void absentFaultIsNoEvidenceOfAHang() {
    Sketch crash = cut(hung());

    assertThat(crash.analysis().headline())
        .isEqualTo("Hang or page fault in Fog (incomplete record)");
    assertThat(crash.finding("gpu-hang").confidence()).isEqualTo(Confidence.LOW);
    assertThat(crash.analysis().signature().text()).isEqualTo("DEVICE_HUNG in Fog");
    assertThat(crash.finding("missing-evidence").advice().get(0)).contains("whole");
  }

  @Test
  void recordedTimeoutStillMakesAHangLikely() {
    Sketch crash = cut(hung().fact(Fact.Key.DEVICE_STATE, "HUNG"));

    assertThat(crash.analysis().headline()).isEqualTo("Likely GPU hang in Fog");
    assertThat(crash.finding("gpu-hang").confidence()).isEqualTo(Confidence.MEDIUM);
  }

  @Test
  void absentFaultDoesNotPointOutsideTheProgram() {
    assertThat(cut(removed(ErrorCode.DEVICE_REMOVED)).ids()).doesNotContain("driver-error");
  }

  @Test
  void absentOwnerIsNoEvidence() {
    assertThat(cut(hung().fault(AT)).finding("unattributed-fault").explanation())
        .contains("cut off or damaged");
    assertThat(cut(hung().fault(AT)).finding("missing-evidence").advice())
        .noneMatch(advice -> advice.contains("no object at it"));
    assertThat(
            cut(hung().fault(AT, resource("Noise", FREED))).finding("use-after-free").confidence())
        .isEqualTo(Confidence.MEDIUM);
    assertThat(
            cut(hung().fault(AT, resource("Noise", LIVE)))
                .finding("fault-in-live-allocation")
                .confidence())
        .isEqualTo(Confidence.LOW);
  }
}
