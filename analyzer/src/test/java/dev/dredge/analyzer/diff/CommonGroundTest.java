package dev.dredge.analyzer.diff;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.sketch.Sketch;
import dev.dredge.format.model.Event;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.Machine;
import dev.dredge.format.model.Signal;
import org.junit.jupiter.api.Test;

class CommonGroundTest {
  private static Analysis lumen(String pass) {
    return Sketch.hung()
        .of("unreal", "5.3")
        .fault(0x7000_0000L)
        .stoppedIn("Lighting", pass)
        .memory(130, 100)
        .with(crash -> crash.machine(Machine.withId("pc")))
        .analysis();
  }

  @Test
  void twoPassesOfOneFeatureAreNotCalledDifferentAndStandInOneTree() {
    Diff diff = Diff.of(lumen("LumenReflections"), lumen("LumenSceneLighting"));

    assertThat(diff.verdict().kind()).isEqualTo(Verdict.Kind.UNKNOWN);
    assertThat(diff.shared())
        .map(Shared::field)
        .containsExactly("failure", "feature", "memory", "machine");
    assertThat(diff.passes())
        .map(node -> node.depth() + node.sides() + " " + node.stop())
        .containsExactly("0A B ", "1A B ", "2A A stopped here", "2B B stopped here");
  }

  @Test
  void twoFeaturesWithNothingInCommonStayDifferent() {
    Diff diff =
        Diff.of(
            Sketch.hung().of("unreal", "5.3").stoppedIn("Bloom").analysis(),
            Sketch.hung().of("unreal", "5.3").stoppedIn("LumenReflections").analysis());

    assertThat(diff.verdict().kind()).isEqualTo(Verdict.Kind.DIFFERENT);
    assertThat(diff.alignments()).isEmpty();
    assertThat(diff.notes()).singleElement().asString().contains("do not cover the same passes");
  }

  @Test
  void whatOneSideDidNotRecordIsNoDifference() {
    Diff diff =
        Diff.of(
            Sketch.hung().stoppedIn("Fog").fact(Fact.Key.GPU, "One").memory(1, 2).analysis(),
            Sketch.hung().stoppedIn("Fog").analysis());

    assertThat(diff.differences()).isEmpty();
    assertThat(diff.oneSided()).map(Difference::field).containsExactly("gpu", "memory");
  }

  @Test
  void oneTriggerAloneDoesNotMakeOneBug() {
    Analysis crash = Sketch.lost().after(Event.Kind.VR_EXIT, 0.4).analysis();

    assertThat(Diff.of(crash, crash).verdict().kind()).isEqualTo(Verdict.Kind.UNKNOWN);
    assertThat(Diff.of(crash, crash).shared()).map(Shared::value).contains("after a VR exit");
  }

  @Test
  void anotherFailureAfterAnotherTriggerIsAnotherCrash() {
    Analysis woke = Sketch.lost().signal(Signal.Kind.RESET).after(Event.Kind.SLEEP, 2).analysis();

    assertThat(
            Diff.of(
                    woke,
                    Sketch.hung().fault(0x7000_0000L).after(Event.Kind.VR_EXIT, 0.4).analysis())
                .verdict()
                .kind())
        .isEqualTo(Verdict.Kind.DIFFERENT);
    assertThat(
            Diff.of(woke, Sketch.lost().after(Event.Kind.VR_EXIT, 0.4).analysis()).verdict().kind())
        .isEqualTo(Verdict.Kind.UNKNOWN);
  }
}
