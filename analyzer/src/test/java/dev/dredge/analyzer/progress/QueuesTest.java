package dev.dredge.analyzer.progress;

import static dev.dredge.analyzer.sketch.Sketch.hung;
import static dev.dredge.analyzer.sketch.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.sketch.Sketch;
import dev.dredge.analyzer.sketch.Work;
import dev.dredge.format.model.MarkerTree;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class QueuesTest {
  private static Work finished() {
    return Work.of("CopyResource", "Present").completed(2);
  }

  private static List<QueueProgress> queues(Work... lists) {
    Sketch sketch = hung();
    for (Work list : lists) {
      sketch.list(list);
    }
    return Analysis.of(sketch.crash()).queues();
  }

  private static QueueProgress only(Sketch sketch) {
    List<QueueProgress> queues = Analysis.of(sketch.crash()).queues();
    assertThat(queues).hasSize(1);
    return queues.get(0);
  }

  @Test
  void lastCompletedIsThatOfTheListInFlight() {
    assertThat(queues(finished(), Work.stoppedIn("Fog"), finished()).get(0).lastCompleted())
        .hasToString("#1 ResourceBarrier");
  }

  @Test
  void lastCompletedIsOtherwiseThatOfTheOnlyFinishedList() {
    assertThat(queues(finished(), Work.of("Dispatch").completed(0)).get(0).lastCompleted())
        .hasToString("#1 Present");
  }

  @Test
  void lastCompletedIsUnknownWhenTheOrderOfListsWouldDecide() {
    assertThat(queues(finished(), finished()).get(0).lastCompleted()).isNull();
    assertThat(queues(finished(), Work.of("Dispatch")).get(0).lastCompleted()).isNull();
  }

  @Test
  void severalListsInFlightAreAllShownAndNoneIsChosen() {
    QueueProgress queue = queues(Work.stoppedIn("Fog"), Work.stoppedIn("Sky")).get(0);
    assertThat(queue.stops()).extracting(Stop::place).containsExactly("in Fog", "in Sky");
    assertThat(queue.stop()).isNull();
    assertThat(queue.lastCompleted()).isNull();
    assertThat(Lane.of(List.of(queue))).hasSize(2);
  }

  @Test
  void queuesOfOneNameAreToldApartByAddress() {
    assertThat(
            queues(
                finished().on("Copy", 0x10L),
                finished().on("Copy", 0x20L),
                finished().on("Copy", 0x10L)))
        .extracting(QueueProgress::label, queue -> queue.lists().size())
        .containsExactly(tuple("Copy at 0x10", 2), tuple("Copy at 0x20", 1));
  }

  @Test
  void listWithOnlyANameJoinsTheOneQueueOfThatName() {
    assertThat(queues(finished().on("Copy"), finished().on("Copy", 0x10L))).hasSize(1);
  }

  @Test
  void queueTakesItsNameFromAnyOfItsLists() {
    assertThat(queues(finished().on(null, 0x10L), finished().on("Copy", 0x10L)))
        .extracting(QueueProgress::label)
        .containsExactly("Copy");
  }

  @Test
  void stoppedQueuesComeFirst() {
    assertThat(queues(finished().on("Copy"), Work.stoppedIn("Fog")))
        .extracting(QueueProgress::label)
        .containsExactly("Direct", "Copy");
  }

  @Test
  void treeJoinsTheQueueUnderDredsNameForIt() {
    QueueProgress queue =
        only(
            hung()
                .stoppedIn("Fog")
                .tree(tree("3D", "Direct", MarkerTree.Form.TREE, "!Frame", " !Fog")));
    assertThat(queue.stop().markerPath()).containsExactly("Frame", "Fog");
  }

  @Test
  void treeAloneRunsToItsFirstActiveLeafAndNamesTheOthers() {
    QueueProgress queue =
        only(
            hung()
                .tree(
                    tree(
                        "3D",
                        "!Frame",
                        " =Depth",
                        " !Lights",
                        "  !Sun",
                        "  .Lamps",
                        " !Post",
                        "  !Bloom",
                        " !Menu")));
    assertThat(queue.stop().markerPath()).containsExactly("Frame", "Lights", "Sun");
    assertThat(queue.stop().suspect()).isNull();
    assertThat(queue.alsoActive()).containsExactly("Bloom", "Menu");
  }

  @Test
  void treesPathIsGivenToNoneOfSeveralListsThatNameNoScope() {
    Sketch crash =
        hung()
            .stoppedIn()
            .list(Work.of("Dispatch").window(0, 90).completed(70))
            .tree(tree("Direct", "!Scene", " !Fog", " !Sky"));
    QueueProgress queue = only(crash);
    assertThat(queue.stops()).extracting(Stop::markerPath).containsExactly(List.of(), List.of());
    assertThat(queue.alsoActive()).containsExactly("Fog", "Sky");
    assertThat(crash.analysis().signature().text()).isEqualTo("Hang in Scene > Fog");
  }

  @Test
  void oneOfSeveralListsThatNamesItsScopeStillGetsTheOuterOnes() {
    QueueProgress queue =
        only(hung().stoppedIn("Sky").stoppedIn().tree(tree("Direct", "!Scene", " !Fog", " !Sky")));
    assertThat(queue.stops())
        .extracting(Stop::markerPath)
        .containsExactly(List.of("Scene", "Sky"), List.of());
    assertThat(queue.alsoActive()).containsExactly("Fog");
  }

  @Test
  void oneLineFormKeepsItsWholePathAfterAnEnd() {
    Stop stop = only(hung().tree(tree("3D", null, MarkerTree.Form.END, "!Frame", " !Tick"))).stop();
    assertThat(stop.markerPath()).containsExactly("Frame", "Tick");
    assertThat(stop.place()).isEqualTo("outside any named pass");
  }

  @Test
  void treeWithNothingActiveHasNoStop() {
    assertThat(only(hung().tree(tree("3D", "=Frame 1", ".Frame 2"))).stops()).isEmpty();
  }

  @Test
  void placeFallsBackFromScopeToMarkerToOpToIndex() {
    List<QueueProgress> queues =
        queues(
            Work.stoppedIn("Fog", ""),
            Work.of("*Statue", "Dispatch").completed(1),
            Work.stoppedIn(),
            Work.of("Dispatch", "200").completed(1),
            Work.of("Dispatch").window(0, 90).completed(70));
    assertThat(queues.get(0).stops())
        .extracting(Stop::place)
        .containsExactly(
            "in an unnamed scope of Fog",
            "after marker Statue",
            "at Dispatch",
            "at an op of type 200",
            "at op 70");
  }

  @Test
  void laneKeepsOneOpInAMillionVisible() {
    List<Lane.Segment> segments =
        Lane.of(queues(Work.of("Dispatch").window(0, 1_000_000).completed(500_000)))
            .get(0)
            .segments();
    assertThat(segments)
        .extracting(Lane.Segment::status)
        .containsExactly(Status.DONE, Status.SUSPECT, Status.PENDING);
    assertThat(segments.get(1).share()).isGreaterThan(0.01);
    assertThat(segments.stream().mapToDouble(Lane.Segment::share).sum()).isCloseTo(1, within(1e-9));
  }

  @Test
  void laneIsNotFinishedWhileACounterIsUnreadable() {
    assertThat(Lane.of(queues(finished(), Work.of("Dispatch"))).get(0).state())
        .isEqualTo(Status.UNKNOWN);
  }

  @Test
  void millionsOfLanesFitInASmallHeap() {
    QueueProgress one = only(hung().stoppedIn("Fog"));
    List<Lane> lanes = Lane.of(Collections.nCopies(3_000_000, one));
    assertThat(lanes.get(2_999_999).status()).isEqualTo("2 of 4 ops");
  }
}
