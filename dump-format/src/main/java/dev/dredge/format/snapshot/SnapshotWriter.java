package dev.dredge.format.snapshot;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.io.AtomicFile;
import dev.dredge.format.io.JsonOut;
import dev.dredge.format.model.Allocation;
import dev.dredge.format.model.AllocationState;
import dev.dredge.format.model.AllocationType;
import dev.dredge.format.model.CommandList;
import dev.dredge.format.model.Contexts;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.EnumIds;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.LiveObjectReport;
import dev.dredge.format.model.MarkerTree;
import dev.dredge.format.model.MemoryBudget;
import dev.dredge.format.model.ObjectId;
import dev.dredge.format.model.OpCodes;
import dev.dredge.format.model.Origin;
import dev.dredge.format.model.PageFault;
import dev.dredge.format.model.Reason;
import dev.dredge.format.model.Source;
import dev.dredge.format.privacy.Privacy;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** Writes a crash as a snapshot that reads back equal, but for any user names that are masked. */
public final class SnapshotWriter {
  private final JsonOut json;

  private SnapshotWriter(JsonOut json) {
    this.json = json;
  }

  public static void write(Crash crash, Privacy privacy, OutputStream out) throws IOException {
    try (JsonOut json = new JsonOut(out, privacy)) {
      new SnapshotWriter(json).crash(crash);
    }
  }

  /** The content for a file of this name: gzip for a name that ends in {@code .gz}, else plain. */
  public static AtomicFile.Content forFile(Crash crash, Privacy privacy, Path file) {
    return out -> {
      if (file.toString().endsWith(".gz")) {
        try (GZIPOutputStream gzip = new GZIPOutputStream(out, 1 << 16)) {
          write(crash, privacy, gzip);
        }
      } else {
        write(crash, privacy, out);
      }
    };
  }

  private void crash(Crash crash) throws IOException {
    json.beginObject()
        .text("format", SnapshotReader.FORMAT)
        .number("version", SnapshotReader.VERSION);
    json.flag("deviceRemoved", crash.deviceRemoved());
    if (crash.incomplete()) {
      json.flag("incomplete", true);
    }
    Reason reason = crash.reason();
    if (reason != null) {
      json.text("reason", requireNonNullElse(reason.code().hresult(), reason.code()));
      json.text("reasonBasis", EnumIds.of(reason.basis()));
      origin("reasonOrigin", reason.origin());
    }
    json.text("time", crash.time()).number("frame", crash.frame());
    facts("system", crash, true);
    facts("recording", crash, false);
    json.textsByName("tags", crash.tags());
    // Before the evidence, so that they keep their order where reading it gives one of them again.
    json.texts("warnings", crash.warnings());
    new EvidenceWriter(json).write(crash);
    if (crash.pageFault() != null) {
      pageFault(crash.pageFault());
    }
    MemoryBudget memory = crash.memory();
    if (memory != null) {
      json.name("memory")
          .inline()
          .beginObject()
          .number("budget", memory.budget())
          .number("used", memory.used());
      end(memory.origin());
    }
    json.array("commandLists", crash.commandLists(), this::list);
    json.array("markerTrees", crash.markerTrees(), this::tree);
    json.array("allocations", crash.allocations(), this::allocation);
    json.array("messages", crash.messages(), this::message);
    json.array("liveObjectReports", crash.liveObjectReports(), this::report);

    json.array("sources", crash.sources(), this::source);
    json.endObject();
  }

  private void facts(String name, Crash crash, boolean system) throws IOException {
    Map<Fact.Key, Fact> facts = new LinkedHashMap<>(crash.facts());
    facts.keySet().removeIf(key -> key.isSystem() != system);
    json.name(name).beginObject();
    for (Map.Entry<Fact.Key, Fact> fact : facts.entrySet()) {
      json.text(fact.getKey().id(), fact.getValue().value());
    }
    json.name("origins").beginObject();
    for (Map.Entry<Fact.Key, Fact> fact : facts.entrySet()) {
      origin(fact.getKey().id(), fact.getValue().origin());
    }
    json.endObject();
    json.endObject();
  }

  private void list(CommandList list) throws IOException {
    json.beginObject();
    id(list.id());
    json.text("queue", list.queue().name()).hex("queuePointer", list.queue().pointer());
    json.number("total", list.total())
        .number("completed", list.completed())
        .number("firstIndex", list.firstIndex());
    json.name("ops").inline().beginArray();
    for (int i = 0; i < list.ops().size(); i++) {
      int code = list.ops().get(i);
      if (code == OpCodes.MISSING) {
        json.nullValue();
      } else {
        json.value(code == OpCodes.UNNAMED ? code : Integer.toUnsignedLong(code));
      }
    }
    json.endArray();
    json.name("contexts").beginArray();
    Contexts contexts = list.contexts();
    for (int i = 0; i < contexts.size(); i++) {
      json.inline()
          .beginObject()
          .number("index", contexts.opIndex(i))
          .text("text", contexts.text(i))
          .endObject();
    }
    json.endArray();
    end(list.origin());
  }

  private void tree(MarkerTree tree) throws IOException {
    json.beginObject()
        .text("queue", tree.queue())
        .text("dredQueue", tree.dredQueue())
        .text("form", EnumIds.of(tree.form()));
    json.array(
        "markers",
        tree.markers(),
        marker ->
            json.inline()
                .beginObject()
                .number("depth", (long) marker.depth())
                .text("name", marker.name())
                .text("state", EnumIds.of(marker.state()))
                .endObject());
    end(tree.origin());
  }

  private void pageFault(PageFault fault) throws IOException {
    json.name("pageFault").beginObject().text("address", fault.address());
    json.flag("incomplete", fault.incomplete());
    new EvidenceWriter(json).details(fault);
    for (Map.Entry<String, AllocationState> group : SnapshotRecords.MATCHED_GROUPS) {
      json.name(group.getKey()).beginArray();
      for (PageFault.MatchedObject object : fault.objects()) {
        if (object.state() == group.getValue()) {
          json.inline().beginObject();
          id(object.id());
          type(object.type());
          end(object.origin());
        }
      }
      json.endArray();
    }
    end(fault.origin());
  }

  private void allocation(Allocation allocation) throws IOException {
    Allocation.Lifetime life = allocation.lifetime();
    json.inline().beginObject().text("name", allocation.name());
    type(allocation.type());
    json.text("address", allocation.address()).number("size", allocation.size());
    json.text("state", allocation.state() == life.state() ? null : EnumIds.of(allocation.state()));
    json.number("createdFrame", life.created()).number("evictedFrame", life.evicted());
    json.number("residentFrame", life.resident()).number("freedFrame", life.freed());
    json.text("description", allocation.description());
    new EvidenceWriter(json).history(allocation.history());
    end(allocation.origin());
  }

  private void message(DebugMessage message) throws IOException {
    json.inline().beginObject().text("api", message.api()).text("severity", message.severity());
    json.text("category", message.category())
        .number("id", message.id())
        .text("idName", message.idName());
    json.text("text", message.text())
        .number("flags", message.vulkan().flags())
        .number("location", message.vulkan().location())
        .number("frame", message.vulkan().frame())
        .number("count", message.count());
    if (!message.vulkan().labels().isEmpty()) {
      json.texts("labels", message.vulkan().labels());
    }
    json.flag("afterRemoval", message.afterRemoval()).number("lastSeen", message.lastSeen());
    json.array(
        "objects",
        message.objects(),
        object ->
            json.beginObject()
                .hex("handle", object.handle())
                .text("name", object.name())
                .text("type", object.type())
                .endObject());
    end(message.origin());
  }

  private void report(LiveObjectReport report) throws IOException {
    json.beginObject().text("api", report.api());
    json.array(
        "objects",
        report.objects(),
        object -> {
          json.inline().beginObject().text("type", object.type());
          id(object.id());
          json.number("refCount", object.refCount())
              .number("internalRefCount", object.internalRefCount())
              .flag("owner", object.owner());
          end(object.origin());
        });
    json.name("totals").beginObject();
    for (Map.Entry<String, Long> total : report.totals().entrySet()) {
      json.number(total.getKey(), total.getValue());
    }
    json.endObject();
    end(report.origin());
  }

  private void source(Source source) throws IOException {
    json.beginObject()
        .text("name", source.name())
        .text("kind", EnumIds.of(source.kind()))
        .hex("checksum", source.checksum());
    json.array(
        "lines",
        source.lines(),
        line ->
            json.inline()
                .beginObject()
                .number("number", line.number())
                .text("text", line.text())
                .endObject());
    json.endObject();
  }

  private void id(ObjectId id) throws IOException {
    json.text("name", id.name()).hex("pointer", id.pointer());
  }

  private void type(@Nullable AllocationType type) throws IOException {
    json.number("type", type == null ? null : Integer.toUnsignedLong(type.code()));
  }

  private void end(Origin origin) throws IOException {
    origin("origin", origin);
    json.endObject();
  }

  private void origin(String name, Origin origin) throws IOException {
    EvidenceWriter.origin(json, name, origin);
  }
}
