package dev.dredge.analyzer.report;

import static dev.dredge.analyzer.sketch.Layer.allocatorReset;
import static dev.dredge.analyzer.sketch.Layer.child;
import static dev.dredge.analyzer.sketch.Layer.liveObjects;
import static dev.dredge.analyzer.sketch.Layer.released;
import static dev.dredge.analyzer.sketch.Range.buffer;
import static dev.dredge.analyzer.sketch.Range.pool;
import static dev.dredge.analyzer.sketch.Sketch.hung;
import static dev.dredge.analyzer.sketch.Sketch.matched;
import static dev.dredge.analyzer.sketch.Sketch.removed;
import static dev.dredge.analyzer.sketch.Sketch.resource;
import static dev.dredge.analyzer.sketch.Sketch.running;
import static dev.dredge.format.model.AllocationState.FREED;
import static dev.dredge.format.model.AllocationState.LIVE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.sketch.Sketch;
import dev.dredge.analyzer.sketch.Work;
import dev.dredge.format.model.AllocationType;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.Source;
import dev.dredge.format.privacy.Privacy;
import dev.dredge.readers.find.SkipKind;
import dev.dredge.readers.find.Skipped;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The names and spellings that scripts rely on. */
class JsonReportTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  private static JsonNode report(List<Skipped> skipped, Sketch... crashes) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (JsonReport report = new JsonReport(Privacy.SHOW_ALL, out)) {
      for (Sketch crash : crashes) {
        Analysis analysis = crash.analysis();
        report.add(analysis, analysis.plan());
      }
      report.finish(skipped);
    }
    return JSON.readTree(out.toByteArray());
  }

  private static JsonNode json(Sketch crash) throws IOException {
    return report(List.of(), crash).at("/crashes/0");
  }

  /** Objects may have more fields than expected, and a null stands for null or absent. */
  private static void assertHolds(JsonNode actual, String expected) throws IOException {
    assertHolds("", actual, JSON.readTree(expected));
  }

  private static void assertHolds(String path, JsonNode actual, JsonNode expected) {
    if (expected.isObject()) {
      expected
          .properties()
          .forEach(
              field ->
                  assertHolds(
                      path + "/" + field.getKey(), actual.path(field.getKey()), field.getValue()));
    } else if (expected.isArray()) {
      assertThat(actual.isArray()).as(path).isTrue();
      assertThat(actual.size()).as(path).isEqualTo(expected.size());
      for (int i = 0; i < expected.size(); i++) {
        assertHolds(path + "/" + i, actual.get(i), expected.get(i));
      }
    } else {
      assertThat(actual.isMissingNode() ? "null" : actual.toString())
          .as(path)
          .isEqualTo(expected.toString());
    }
  }

  @Test
  void reportWithNoCrashStillListsWhatWasSkipped() throws IOException {
    assertHolds(
        report(List.of(new Skipped("notes.txt", "no GPU crash", SkipKind.OTHER))),
        """
        {"reportVersion": 1, "crashes": [], "skipped": [{"source": "notes.txt", "why": "no GPU crash"}]}
        """);
  }

  @Test
  void crashHasItsReasonSystemAndWarnings() throws IOException {
    Sketch crash =
        hung()
            .stoppedIn("Fog")
            .fact(Fact.Key.GPU, "Card")
            .fact(Fact.Key.DRIVER, "1.2")
            .fact(Fact.Key.ENGINE, "Own")
            .fact(Fact.Key.APPLICATION, "Game")
            .fact(Fact.Key.OS, "Windows")
            .with(
                builder ->
                    builder
                        .source(new Source("game.log", Source.Kind.LOG, 0, List.of()))
                        .warn("Cut off."));
    assertHolds(
        json(crash),
        """
        {"sources": ["game.log"], "headline": "Likely GPU hang in Fog", "signature": "Hang in Fog", "deviceRemoved": true,
         "reason": {"hresult": "0x887A0006", "name": "DXGI_ERROR_DEVICE_HUNG"},
         "system": {"gpu": "Card", "driver": "1.2", "engine": "Own", "application": "Game", "os": "Windows"},
         "pageFault": null, "messages": [], "liveObjects": [], "warnings": ["Cut off."]}
        """);
  }

  @Test
  void queueSumsUpItsLists() throws IOException {
    Sketch crash =
        hung()
            .list(Work.of("+Fog", "*Statue", "DrawInstanced").completed(2))
            .list(Work.of("Present").completed(1))
            .list(Work.of("Dispatch").completed(0));
    assertHolds(
        json(crash).get("queues"),
        """
        [{"name": "Direct", "markerPath": ["Fog"], "lastMarker": "Statue",
          "lastCompleted": {"index": 1, "op": "SETMARKER", "context": "Statue"},
          "suspect": {"index": 2, "op": "DRAWINSTANCED", "context": null},
          "lists": [
            {"name": "Main", "state": "in-flight", "completed": 2, "total": 3, "suspect": {"index": 2}},
            {"state": "finished", "lastCompleted": {"op": "PRESENT"}, "suspect": null},
            {"state": "not-started", "lastCompleted": null, "suspect": null}]}]
        """);
  }

  @Test
  void unknownOpIsANumberInAStringAndAnUnrecordedOneHasNoName() throws IOException {
    assertHolds(
        json(hung().list(Work.of("200").window(0, 5).completed(1).on(null))).at("/queues/0"),
        """
        {"name": null, "lastCompleted": {"op": "200"}, "suspect": {"index": 1, "op": null}}
        """);
  }

  @Test
  void faultListsEachAllocationWithItsRelation() throws IOException {
    Sketch crash =
        hung()
            .fault(0xAB_C000, matched(null, new AllocationType(99), LIVE))
            .range(pool("Pool", 0xAB_0000, 65536).freed(4))
            .range(buffer("Sky", 0xAC_0000, 256).evicted(5));
    assertHolds(
        json(crash).get("pageFault"),
        """
        {"address": "0xABC000", "allocations": [
          {"name": null, "type": "99", "state": "live", "relation": "matched", "address": null, "size": null},
          {"name": "Pool", "type": "HEAP", "state": "freed", "relation": "contains", "address": "0xAB0000", "size": 65536},
          {"name": "Sky", "type": "RESOURCE", "state": "evicted", "relation": "neighbour"}]}
        """);
  }

  @Test
  void messagesAndLiveObjectsNeedNoRemoval() throws IOException {
    Sketch crash =
        running()
            .message(allocatorReset().repeated(3, false, 9))
            .report(liveObjects(child("ID3D12Fence", "Upload", 2)));
    assertHolds(
        json(crash),
        """
        {"deviceRemoved": false, "reason": null,
         "messages": [{"api": "D3D12", "severity": "ERROR", "category": "EXECUTION", "id": 552,
                       "idName": "COMMAND_ALLOCATOR_SYNC", "text": "Something is amiss.", "count": 3}],
         "liveObjects": [{"type": "ID3D12Fence", "name": "Upload", "refCount": 2, "internalRefCount": 1}]}
        """);
  }

  @Test
  void findingPointsToItsEvidence() throws IOException {
    JsonNode finding =
        json(hung()
                .stoppedIn("Fog")
                .fault(0xAB_C000, resource("Noise", FREED))
                .message(released("Noise")))
            .at("/findings/0");
    assertHolds(
        finding,
        """
        {"id": "use-after-free", "confidence": "high", "evidence": [
          {"kind": "source", "source": "game.log", "line": 7}, {"kind": "allocation", "name": "Noise"},
          {"kind": "message", "messageIndex": 0}, {"kind": "stop", "opIndex": 2}]}
        """);
    assertThat(List.of("summary", "explanation", "advice"))
        .allSatisfy(field -> assertThat(finding.get(field).textValue()).isNotBlank());
  }

  @Test
  void vulkansResultIsNoHresult() throws IOException {
    assertHolds(
        json(removed(ErrorCode.VULKAN_DEVICE_LOST)).get("reason"),
        """
        {"hresult": null, "name": "VK_ERROR_DEVICE_LOST"}
        """);
  }

  @Test
  void namesComeBackAsTheyWereRecorded() throws IOException {
    String name = "\"霧\" \\ \033[2J\n🌫";
    assertThat(json(hung().stoppedIn(name)).at("/queues/0/markerPath/0").textValue())
        .isEqualTo(name);
  }
}
