package dev.dredge.analyzer.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.diagnosis.Finding.Confidence;
import dev.dredge.analyzer.leadup.Moment;
import dev.dredge.analyzer.sketch.Sketch;
import dev.dredge.format.model.Event;
import dev.dredge.format.model.Signal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TriggerFindingsTest {
  private static Sketch faulted() {
    return Sketch.hung().fault(0x7000_0000L);
  }

  @Test
  void faultRightAfterAVrExitLeadsAndNamesTheSignature() {
    Analysis analysis = faulted().after(Event.Kind.VR_EXIT, 0.3).analysis();

    assertThat(analysis.headline()).isEqualTo("Page fault 0.3 s after the VR preview closed");
    assertThat(analysis.findings().get(0).confidence()).isEqualTo(Confidence.HIGH);
    assertThat(analysis.findings().get(0).explanation()).doesNotContain("because");
    assertThat(analysis.signature().text()).isEqualTo("Page fault after a VR exit");
  }

  @Test
  void placeOutranksTheTriggerInTheSignatureAndMakesItLessSure() {
    Sketch crash = faulted().stoppedIn("Fog").after(Event.Kind.VR_EXIT, 0.3);

    assertThat(crash.analysis().signature().text()).isEqualTo("Page fault in Fog");
    assertThat(crash.finding("follows-event").confidence()).isEqualTo(Confidence.MEDIUM);
  }

  @ParameterizedTest
  @CsvSource({
    "VR_EXIT, 20",
    "VR_EXIT, -1",
    "SLEEP, 300",
    "PLAY_END, 0.2",
    "PLAY_START, 0.2",
    "LEVEL_LOAD, 0.2",
    "STALL, 0.2",
    "LONG_FRAME, 0",
    "BULK_LOAD, 1",
    "OTHER, 0.2"
  })
  void eventThatAlsoComesBeforeHealthyMomentsIsNoLead(Event.Kind kind, double seconds) {
    Sketch crash = faulted().after(kind, seconds);

    assertThat(crash.ids()).isEqualTo(faulted().ids());
    assertThat(crash.analysis().signature()).isEqualTo(faulted().analysis().signature());
  }

  @Test
  void runThatDidNotFailHasNoLeadAndNoTimeline() {
    Sketch run =
        Sketch.running().after(Event.Kind.SLEEP, 1).after(Event.Kind.VR_EXIT, 1).free(1, 1);

    assertThat(run.ids()).isEmpty();
    assertThat(run.analysis().timeline()).isEmpty();
  }

  @Test
  void sleepIsSureOnlyWithAResetOfAnIdleGpu() {
    Sketch reset = Sketch.lost().signal(Signal.Kind.RESET).after(Event.Kind.SLEEP, 2);

    assertThat(reset.ids()).containsExactly("after-sleep");
    assertThat(reset.finding("after-sleep").confidence()).isEqualTo(Confidence.HIGH);
    assertThat(Sketch.lost().after(Event.Kind.SLEEP, 2).finding("after-sleep").confidence())
        .isEqualTo(Confidence.MEDIUM);
    assertThat(faulted().after(Event.Kind.SLEEP, 2).finding("after-sleep").confidence())
        .isEqualTo(Confidence.LOW);
  }

  @Test
  void startUpIsSaidButNeverBlamed() {
    Sketch crash = Sketch.lost().signal(Signal.Kind.TIMEOUT).after(Event.Kind.START_UP, 0);

    assertThat(crash.analysis().headline()).isEqualTo("GPU timeout at start-up");
    assertThat(crash.ids()).doesNotContain("follows-event");
    assertThat(crash.analysis().signature().weak()).isTrue();
  }

  @Test
  void timelineIsInOrderAndKeepsTheTrigger() {
    Sketch crash = faulted().after(Event.Kind.PLAY_START, 500).after(Event.Kind.SLEEP, 40);
    for (int i = 5; i > 0; i--) {
      crash = crash.after(Event.Kind.LEVEL_LOAD, i);
    }

    assertThat(crash.analysis().timeline())
        .map(Moment::when)
        .containsExactly("40 s before", "3 s before", "2 s before", "1 s before", "then");
  }
}
