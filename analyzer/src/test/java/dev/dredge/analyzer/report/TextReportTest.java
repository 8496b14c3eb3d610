package dev.dredge.analyzer.report;

import static dev.dredge.analyzer.sketch.Layer.afterRemoval;
import static dev.dredge.analyzer.sketch.Layer.allocatorReset;
import static dev.dredge.analyzer.sketch.Layer.child;
import static dev.dredge.analyzer.sketch.Layer.error;
import static dev.dredge.analyzer.sketch.Layer.liveObjects;
import static dev.dredge.analyzer.sketch.Layer.released;
import static dev.dredge.analyzer.sketch.Layer.removal;
import static dev.dredge.analyzer.sketch.Layer.warning;
import static dev.dredge.analyzer.sketch.Layer.wrongState;
import static dev.dredge.analyzer.sketch.Range.buffer;
import static dev.dredge.analyzer.sketch.Sketch.hung;
import static dev.dredge.analyzer.sketch.Sketch.resource;
import static dev.dredge.analyzer.sketch.Sketch.running;
import static dev.dredge.analyzer.sketch.Trees.tree;
import static dev.dredge.format.model.AllocationState.FREED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.analyzer.sketch.Layer;
import dev.dredge.analyzer.sketch.Sketch;
import dev.dredge.analyzer.sketch.Work;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.Signal;
import dev.dredge.format.model.Source;
import dev.dredge.format.privacy.Privacy;
import java.util.List;
import org.junit.jupiter.api.Test;

class TextReportTest {
  private static final long AT = 0x4000_0000;

  private static String text(Sketch crash) {
    return TextReport.of(crash.analysis(), Privacy.SHOW_ALL);
  }

  @Test
  void answerComesBeforeWhatItRestsOn() {
    assertThat(
            text(
                hung()
                    .frame(11)
                    .stoppedIn("Scene", "Fog")
                    .fault(AT)
                    .range(buffer("Noise", AT, 4096).freed(9))))
        .startsWith("Use after free of “Noise” in Fog\n")
        .containsSubsequence(
            "LIKELY CAUSE",
            "use-after-free, high confidence",
            "[game.log, line 7]",
            "WHAT TO TRY",
            "QUEUES",
            "3 of 5 ops, in Fog",
            "Scene › Fog",
            "#3 Dispatch",
            "ops 2 to 4",
            "MEMORY",
            "2 frames before the crash",
            "DETAILS",
            "Page fault in Scene > Fog on Noise");
  }

  @Test
  void objectKnownToDredAndByItsRangeIsListedOnce() {
    Sketch crash =
        hung()
            .fault(AT, resource("Noise", FREED), resource("Mist", FREED))
            .range(buffer("Noise", AT, 4096).freed(9));
    assertThat(text(crash).lines().filter(line -> line.contains("Resource  freed")))
        .satisfiesExactly(
            line -> assertThat(line).contains("Mist", "matched by DRED"),
            line -> assertThat(line).contains("Noise", "4 KiB"));
  }

  @Test
  void sectionsWithNothingInThemAreLeftOut() {
    assertThat(text(hung()))
        .doesNotContain("QUEUES", "MEMORY", "MESSAGES", "LIVE OBJECTS", "WARNINGS");
  }

  @Test
  void controlCodesFromAnyFieldStayOut() {
    String name = "a\033[2J\007\u009B\r\n" + Character.toString(0x202E) + "z";
    Sketch crash =
        hung()
            .fact(Fact.Key.GPU, name)
            .list(Work.of("+" + name, "*" + name, "Dispatch").completed(2).on(name))
            .tree(tree("3D" + name, "!" + name, "!" + name))
            .fault(AT, resource(name, FREED))
            .range(buffer(name, AT, 256).freed(1))
            .message(error(921, name, name))
            .message(warning(name))
            .report(liveObjects(child(name, name, 1)))
            .with(
                builder ->
                    builder
                        .warn(name)
                        .tag(name, name)
                        .source(new Source(name, Source.Kind.LOG, 0, List.of())));
    assertThat(text(crash))
        .contains("a\\u001B[2J")
        .doesNotContainPattern("[\\p{Cc}\\p{Cf}&&[^\\n]]")
        .doesNotContain("\nz");
  }

  @Test
  void proseIsWrappedAndASourceReferenceIsNotBroken() {
    for (int words = 1; words < 20; words++) {
      assertThat(
              text(hung().stoppedIn("Fog ".repeat(words).strip()).fault(AT))
                  .lines()
                  .takeWhile(line -> !line.equals("QUEUES")))
          .allMatch(line -> line.length() <= TextPage.WIDTH)
          .allMatch(line -> line.contains("[game.log") == line.contains("line 7]"));
    }
  }

  @Test
  void removalIsMarkedAmongTheMessages() {
    assertThat(text(hung().message(wrongState()).message(afterRemoval(released("Noise")))))
        .containsSubsequence("MESSAGES", "#538", "device lost", "#921");
    assertThat(text(hung().message(wrongState()).message(removal()).message(released("Noise"))))
        .containsSubsequence("MESSAGES", "#538", "device lost", "#232", "#921");
    assertThat(text(running().message(wrongState()))).doesNotContain("device lost");
  }

  @Test
  void floodOfWarningsDoesNotPushOutAnError() {
    Sketch crash = hung().message(allocatorReset());
    for (int i = 0; i < 100; i++) {
      crash.message(warning("Slow clear " + i));
    }
    assertThat(text(crash)).containsSubsequence("MESSAGES", "#552", "… and 77 more messages");
  }

  @Test
  void endOfAScopeIsNotBlamedWhenOnlyMarkersWereRecorded() {
    assertThat(text(hung().list(Work.of("+Fog", "-").completed(1))))
        .contains("stopped inside Fog", "EndEvent, that is, the unrecorded work before it");
  }

  @Test
  void rangeAtTheEdgeOfAnExcerptSaysThatItMayBeWider() {
    assertThat(text(hung().list(Work.of("Barrier", "Dispatch").window(40, 90).completed(41))))
        .contains("ops 40 to 41, and perhaps more");
  }

  @Test
  void otherActiveScopesOfATreeAreShown() {
    assertThat(text(hung().tree(tree("3D", "!Frame", " !Fog", " !Sky"))))
        .containsPattern("Also active +Sky");
  }

  @Test
  void barHasOneWidthAndShowsTheSuspectWhereverItIs() {
    for (long completed : List.of(1L, 5_000L, 9_999L)) {
      assertThat(text(hung().list(Work.of("Dispatch").window(0, 10_000).completed(completed))))
          .containsPattern(" (?=█*▓░* )[█▓░]{24} ");
    }
  }

  @Test
  void onlyADeviceThatWasLostIsCalledSo() {
    assertThat(text(Sketch.lost().fact(Fact.Key.API, "Vulkan"))).startsWith("Device lost");
    assertThat(text(Sketch.lost().fact(Fact.Key.API, "Metal")))
        .startsWith("Command buffer failed")
        .doesNotContain("evice lost", "was lost");
    assertThat(text(Sketch.lost().signal(Signal.Kind.OUT_OF_BOUNDS)))
        .contains("The GPU's work failed");
  }

  @Test
  void messageNamesTheObjectsThatItsTextLeavesOut() {
    assertThat(text(running().message(Layer.wrongState()))).contains("It names “Depth”.");
    assertThat(text(running().message(Layer.error(538, "STATE", "amiss"))))
        .doesNotContain("It names");
  }
}
