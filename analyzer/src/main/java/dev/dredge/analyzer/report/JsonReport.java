package dev.dredge.analyzer.report;

import static java.util.Objects.requireNonNull;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.advice.Step;
import dev.dredge.analyzer.diagnosis.Evidence;
import dev.dredge.analyzer.diagnosis.Finding;
import dev.dredge.analyzer.memory.Candidate;
import dev.dredge.analyzer.memory.Fault;
import dev.dredge.analyzer.progress.ListProgress;
import dev.dredge.analyzer.progress.Op;
import dev.dredge.analyzer.progress.QueueProgress;
import dev.dredge.analyzer.progress.Stop;
import dev.dredge.analyzer.progress.Wait;
import dev.dredge.analyzer.progress.WindowProgress;
import dev.dredge.format.io.JsonOut;
import dev.dredge.format.model.Allocation;
import dev.dredge.format.model.CommandList;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.DriverCode;
import dev.dredge.format.model.EnumIds;
import dev.dredge.format.model.Event;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.History;
import dev.dredge.format.model.LiveObjectReport;
import dev.dredge.format.model.Origin;
import dev.dredge.format.model.PageFault;
import dev.dredge.format.model.Reason;
import dev.dredge.format.model.Shader;
import dev.dredge.format.model.SystemMemory;
import dev.dredge.format.privacy.Privacy;
import dev.dredge.readers.find.Skipped;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The JSON of {@code dredge analyze}, written crash by crash. Its field names are a promise. */
public final class JsonReport implements Closeable {
  static final long VERSION = 1;

  private final JsonOut json;

  public JsonReport(Privacy privacy, OutputStream out) throws IOException {
    json = new JsonOut(out, privacy);
    json.beginObject().number("reportVersion", VERSION).name("crashes").beginArray();
  }

  /** Takes its plan too, so that no rule can fail once a part of the crash has been written. */
  public void add(Analysis analysis, List<Step> plan) throws IOException {
    Crash crash = analysis.crash();
    json.beginObject().texts("sources", crash.sourceNames());
    json.text("headline", analysis.headline()).text("signature", analysis.signature().text());
    json.text("failure", id(analysis.failure()))
        .flag("deviceRemoved", crash.deviceRemoved())
        .flag("incomplete", crash.incomplete())
        .text("time", crash.time())
        .number("frame", crash.frame());
    Reason reason = crash.reason();
    if (reason != null) {
      json.name("reason")
          .inline()
          .beginObject()
          .text("hresult", reason.code().hresult())
          .text("name", reason.code().name())
          .text("basis", EnumIds.of(reason.basis()))
          .endObject();
    }
    facts("system", crash, true);
    facts("recording", crash, false);
    json.textsByName("tags", crash.tags());
    json.array("queues", analysis.queues(), this::queue);
    if (analysis.fault() != null) {
      json.name("pageFault").beginObject().text("address", analysis.fault().address());
      json.number("precision", analysis.fault().precision());
      json.text("access", id(analysis.fault().access()));
      resource(crash.pageFault() == null ? null : crash.pageFault().resource());
      json.flag("incomplete", crash.pageFault() != null && crash.pageFault().incomplete());
      json.array("allocations", analysis.fault().candidates(), this::candidate).endObject();
    }
    Fault access = analysis.access();
    if (access != null && access.check() != null) {
      json.name("badAccess")
          .beginObject()
          .text("address", access.address())
          .text("access", id(access.access()));
      json.array("allocations", access.candidates(), this::candidate).endObject();
    }
    if (crash.memory() != null) {
      json.name("memory")
          .inline()
          .beginObject()
          .number("budget", crash.memory().budget())
          .number("used", crash.memory().used())
          .endObject();
    }
    SystemMemory system = crash.systemMemory();
    if (system != null) {
      boolean ram = system.physicalTotal() > 0;
      boolean commit = system.commitTotal() > 0;
      json.name("systemMemory")
          .inline()
          .beginObject()
          .number("physicalFree", ram ? system.physicalFree() : null)
          .number("physicalTotal", ram ? system.physicalTotal() : null);
      json.number("commitFree", commit ? system.commitFree() : null)
          .number("commitTotal", commit ? system.commitTotal() : null)
          .endObject();
    }
    json.array("driverCodes", crash.codes(), this::code);
    json.array("shaders", crash.shaders(), this::shader);
    json.array("leadUp", crash.leadUp(), event -> event(event, crash));
    json.array("messages", crash.messages(), this::message);
    json.array(
        "liveObjects",
        analysis.leaks() == null ? List.of() : analysis.leaks().report().objects(),
        object -> liveObject(object, requireNonNull(analysis.leaks()).countsReferences()));
    json.array("findings", analysis.findings(), this::finding);
    json.inlineTexts(
        "stepsFor", analysis.readership().audiences().stream().map(EnumIds::of).toList());
    json.array("nextSteps", plan, this::step);
    json.array(
        "unread",
        crash.unread(),
        line -> cite(json.inline().beginObject().text("text", line.text()), line.origin()));
    json.texts("warnings", crash.warnings()).endObject();
  }

  /** Ends the report with the files that gave no crash. */
  public void finish(List<Skipped> skipped) throws IOException {
    json.endArray();
    skipped(json, skipped);
    json.endObject();
  }

  @Override
  public void close() throws IOException {
    json.close();
  }

  static void skipped(JsonOut json, List<Skipped> skipped) throws IOException {
    json.array("skipped", skipped, file -> beginSkipped(json, file).endObject());
  }

  /** Begins a skipped file's object with the fields that every report gives it. */
  static JsonOut beginSkipped(JsonOut json, Skipped file) throws IOException {
    return json.inline().beginObject().text("source", file.source()).text("why", file.why());
  }

  private void facts(String name, Crash crash, boolean system) throws IOException {
    json.name(name).beginObject();
    for (Fact.Key key : Fact.Key.values()) {
      json.text(key.id(), key.isSystem() == system ? crash.fact(key) : null);
    }
    json.endObject();
  }

  private void queue(QueueProgress queue) throws IOException {
    Stop stop = queue.stop();
    json.beginObject().text("name", queue.id().name()).hex("pointer", queue.id().pointer());
    op("lastCompleted", queue.lastCompleted());
    op("suspect", stop == null ? null : stop.suspect());
    json.inlineTexts("markerPath", stop == null ? List.of() : stop.markerPath())
        .text("lastMarker", stop == null ? null : stop.lastMarker());
    json.array("lists", queue.lists(), this::list);
    if (!queue.windows().isEmpty()) {
      json.array("windows", queue.windows(), this::window);
    }
    if (!queue.waits().isEmpty()) {
      json.array("waitsFor", queue.waits(), this::queueWait).flag("bystander", queue.isBystander());
    }
    json.endObject();
  }

  private void queueWait(Wait wait) throws IOException {
    json.inline().beginObject().text("name", wait.recorded().semaphore().name());
    unsigned("value", wait.recorded().value());
    unsigned("reached", wait.recorded().reached());
    json.text("signalledBy", wait.signalledBy()).endObject();
  }

  private void unsigned(String name, @Nullable Long value) throws IOException {
    if (value != null) {
      json.name(name).scalar(new BigInteger(Long.toUnsignedString(value)));
    }
  }

  private void window(WindowProgress progress) throws IOException {
    json.beginObject();
    op("lastCompleted", progress.lastCompleted());
    op("suspect", progress.suspect());
    json.inlineTexts("markerPath", progress.window().scopes());
    json.array("inFlight", progress.range(), this::op).endObject();
  }

  private void list(ListProgress progress) throws IOException {
    CommandList list = progress.list();
    boolean inFlight = progress.state() == ListProgress.State.IN_FLIGHT;
    (inFlight ? json : json.inline())
        .beginObject()
        .text("name", list.id().name())
        .text("state", EnumIds.of(progress.state()));
    json.number("completed", list.completed()).number("total", list.total());
    op("lastCompleted", progress.lastCompleted());
    op("suspect", progress.suspect());
    if (progress.range() != null) {
      json.name("suspectRange")
          .inline()
          .beginObject()
          .number("first", progress.range().first())
          .number("last", progress.range().last())
          .endObject();
    }
    if (inFlight) {
      json.inlineTexts("markerPath", progress.markerPath())
          .text("lastMarker", progress.lastMarker());
    }
    json.endObject();
  }

  private void op(String name, @Nullable Op op) throws IOException {
    if (op != null) {
      json.name(name);
      op(op);
    }
  }

  private void op(Op op) throws IOException {
    json.inline()
        .beginObject()
        .number("index", op.number())
        .text("op", op.name())
        .text("context", op.context())
        .endObject();
  }

  private void candidate(Candidate candidate) throws IOException {
    Allocation range = candidate.range();
    json.inline()
        .beginObject()
        .text("name", candidate.name())
        .text("type", candidate.type() == null ? null : candidate.type().name());
    json.text("state", EnumIds.of(candidate.state()))
        .text("relation", EnumIds.of(candidate.relation()));
    if (range != null) {
      json.text("address", range.address()).number("size", range.size());
      json.number("createdFrame", range.lifetime().created())
          .number("evictedFrame", range.lifetime().evicted())
          .number("freedFrame", range.lifetime().freed());
      History history = range.history();
      if (!history.changes().isEmpty()) {
        json.array("history", history.changes(), change -> change(change, history));
      }
    }
    json.endObject();
  }

  private void change(History.Change change, History history) throws IOException {
    json.beginObject().text("kind", id(change.kind()));
    if (history.timed()) {
      json.name("seconds").value(Duration.ofNanos(change.time()).toMillis() / 1000.0);
    }
    cite(json, change.origin());
  }

  private void code(DriverCode code) throws IOException {
    json.inline().beginObject().text("name", code.name()).text("meaning", code.meaning());
    cite(
        json.inlineTexts("pointsAt", code.pointsAt().stream().map(EnumIds::of).toList()),
        code.origin());
  }

  private void message(DebugMessage message) throws IOException {
    json.inline()
        .beginObject()
        .text("api", message.api())
        .text("severity", message.severity())
        .text("category", message.category());
    json.number("id", message.id())
        .text("idName", message.idName())
        .text("text", message.text())
        .number("count", message.count())
        .flag("afterRemoval", message.afterRemoval());
    json.array(
        "objects",
        message.objects(),
        object ->
            json.beginObject()
                .hex("handle", object.handle())
                .text("name", object.name())
                .text("type", object.type())
                .endObject());
    json.endObject();
  }

  private void liveObject(LiveObjectReport.LiveObject object, boolean counted) throws IOException {
    json.inline().beginObject().text("type", object.type()).text("name", object.id().name());
    json.number("refCount", counted ? object.refCount() : null)
        .number("internalRefCount", object.internalRefCount())
        .endObject();
  }

  private void finding(Finding finding) throws IOException {
    json.beginObject()
        .text("id", finding.id().toString())
        .text("confidence", EnumIds.of(finding.confidence()));
    json.text("summary", finding.summary())
        .text("explanation", finding.explanation())
        .text("advice", String.join(" ", finding.advice()));
    json.array("evidence", finding.evidence(), this::evidence).endObject();
  }

  private void step(Step step) throws IOException {
    json.beginObject()
        .text("text", step.text())
        .text("copy", step.copy())
        .text("outcome", step.outcome())
        .endObject();
  }

  private void evidence(Evidence evidence) throws IOException {
    json.inline().beginObject();
    Evidence.Target target = evidence.target();
    if (target instanceof Evidence.AtStop at) {
      Op suspect = at.stop().suspect();
      json.text("kind", "stop").number("opIndex", suspect == null ? null : suspect.number());
    } else if (target instanceof Evidence.AtAllocation at) {
      json.text("kind", "allocation").text("name", at.candidate().name());
    } else if (target instanceof Evidence.AtMessage at) {
      json.text("kind", "message").number("messageIndex", (long) at.index());
    } else {
      json.text("kind", target instanceof Evidence.AtLiveObjects ? "live-objects" : "source");
    }
    cite(json.text("text", evidence.text()), evidence.origin());
  }

  private void resource(PageFault.@Nullable Resource resource) throws IOException {
    if (resource != null) {
      json.name("resource")
          .inline()
          .beginObject()
          .number("width", resource.width())
          .number("height", resource.height());
      json.number("depth", resource.depth()).number("size", resource.size());
      if (resource.destroyed() != null) {
        json.flag("destroyed", resource.destroyed());
      }
      json.endObject();
    }
  }

  private void shader(Shader shader) throws IOException {
    json.inline().beginObject().text("stage", id(shader.stage())).hex("hash", shader.hash());
    json.text("name", shader.name())
        .text("file", shader.file())
        .number("line", shader.line())
        .text("entryPoint", shader.entryPoint())
        .endObject();
  }

  private void event(Event event, Crash crash) throws IOException {
    json.inline().beginObject().text("kind", id(event.kind())).text("text", event.text());
    Duration before = event.before(crash);
    if (before != null) {
      json.name("secondsBefore").value(before.toMillis() / 1000.0);
    }
    if (event.lasted() != null) {
      json.name("secondsLasted")
          .value(event.lasted().toSeconds() + event.lasted().toMillisPart() / 1000.0);
    }
    cite(json, event.origin());
  }

  /** Ends an object with the file and the place that it was read from. */
  private static void cite(JsonOut object, Origin origin) throws IOException {
    object
        .text("source", origin.file())
        .number(EnumIds.of(origin.unit()), origin.position())
        .endObject();
  }

  private static @Nullable String id(@Nullable Enum<?> constant) {
    return constant == null ? null : EnumIds.of(constant);
  }
}
