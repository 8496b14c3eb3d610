package dev.dredge.analyzer;

import static dev.dredge.analyzer.sketch.Layer.afterRemoval;
import static dev.dredge.analyzer.sketch.Layer.nonResident;
import static dev.dredge.analyzer.sketch.Layer.overran;
import static dev.dredge.analyzer.sketch.Layer.released;
import static dev.dredge.analyzer.sketch.Layer.removal;
import static dev.dredge.analyzer.sketch.Layer.totals;
import static dev.dredge.analyzer.sketch.Range.buffer;
import static dev.dredge.analyzer.sketch.Range.pool;
import static dev.dredge.analyzer.sketch.Sketch.callFailed;
import static dev.dredge.analyzer.sketch.Sketch.heap;
import static dev.dredge.analyzer.sketch.Sketch.hung;
import static dev.dredge.analyzer.sketch.Sketch.removed;
import static dev.dredge.analyzer.sketch.Sketch.resource;
import static dev.dredge.analyzer.sketch.Sketch.running;
import static dev.dredge.analyzer.sketch.Trees.tree;
import static dev.dredge.format.model.AllocationState.FREED;
import static dev.dredge.format.model.AllocationState.LIVE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.analyzer.diagnosis.Finding;
import dev.dredge.analyzer.report.TextReport;
import dev.dredge.analyzer.sketch.Sketch;
import dev.dredge.analyzer.sketch.Work;
import dev.dredge.format.model.AllocationState;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Fact;
import dev.dredge.format.privacy.Privacy;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** What holds for any mixture of evidence, however contradictory. */
class AnalysisPropertiesTest {
  private static final long AT = 0x4000_0000;

  private static final List<Consumer<Sketch>> EVIDENCE =
      List.of(
          crash -> crash.stoppedIn("Frame 3", "Fog"),
          crash -> crash.stoppedIn(""),
          crash -> crash.list(Work.of("*Statue", "Dispatch").completed(1).on(null, 0x10L)),
          crash -> crash.list(Work.of("Dispatch").window(0, 90).completed(70).on("Copy", 0x10L)),
          crash -> crash.list(Work.of("Dispatch")),
          crash -> crash.list(Work.of("Dispatch").completed(0)),
          crash -> crash.tree(tree("Direct", "!Frame 3", " !Fog", " !Sky")),
          crash -> crash.fault(0),
          crash -> crash.fault(AT),
          crash -> crash.fault(AT, heap(null, LIVE), resource("Noise", FREED)),
          crash -> crash.fault(AT, resource(null, AllocationState.UNKNOWN)),
          crash -> crash.faultWithBrokenLists(AT, resource("Tiles", LIVE)),
          crash -> crash.range(buffer("Noise", AT, 256).created(1).freed(4)),
          crash -> crash.range(buffer(null, AT, 256).created(5)),
          crash -> crash.range(buffer("Lights", AT - 256, 256)),
          crash -> crash.range(pool("Pool", AT - 4096, 8192).evicted(2)),
          crash -> crash.frame(3),
          crash -> crash.memory(3, 2),
          crash -> crash.fact(Fact.Key.AFTERMATH_STATUS, "PageFault"),
          crash -> crash.fact(Fact.Key.DEVICE_STATE, "HUNG"),
          crash -> crash.fact(Fact.Key.ENGINE, "Unreal Engine"),
          crash -> crash.message(released("Noise")),
          crash -> crash.message(nonResident("Tiles")),
          crash -> crash.message(overran(null)),
          crash -> crash.message(removal()),
          crash -> crash.report(totals("Object", 3)));

  @Provide
  Arbitrary<Crash> crashes() {
    return Combinators.combine(
            Arbitraries.integers().between(0, 3), Arbitraries.of(EVIDENCE).list().ofMaxSize(9))
        .as(
            (kind, evidence) -> {
              Sketch sketch =
                  List.of(hung(), callFailed(), removed(ErrorCode.INVALID_CALL), running())
                      .get(kind);
              evidence.forEach(step -> step.accept(sketch));
              return sketch.crash();
            });
  }

  @Property(tries = 600, seed = "1", edgeCases = EdgeCasesMode.NONE)
  void everyFindingIsAWholeSentenceWithAdviceAndEveryCauseHasEvidence(
      @ForAll("crashes") Crash crash) {
    Analysis analysis = Analysis.of(crash);
    for (Finding finding : analysis.findings()) {
      assertThat(finding.summary()).endsWith(".").doesNotContain("  ");
      assertThat(finding.advice()).isNotEmpty();
      assertThat(finding.isGap() || !finding.evidence().isEmpty())
          .as(finding.id().toString())
          .isTrue();
    }
    assertThat(TextReport.of(analysis, Privacy.SHOW_ALL))
        .doesNotContain("culprit")
        .doesNotContainPattern("(?<!-)\\bnull\\b(?!-)");
  }

  @Property(tries = 600, seed = "2", edgeCases = EdgeCasesMode.NONE)
  void messagesAfterTheRemovalChangeNeitherTheHeadlineNorTheSignature(
      @ForAll("crashes") Crash crash) {
    Assume.that(crash.deviceRemoved());
    CrashBuilder later = new CrashBuilder().all(crash);
    Stream.of(released("Noise"), nonResident("Tiles"), overran("Lights"))
        .forEach(message -> later.message(afterRemoval(message)));
    Analysis before = Analysis.of(crash);
    Analysis after = Analysis.of(later.build());
    assertThat(after.headline()).isEqualTo(before.headline());
    assertThat(after.signature()).isEqualTo(before.signature());
  }
}
