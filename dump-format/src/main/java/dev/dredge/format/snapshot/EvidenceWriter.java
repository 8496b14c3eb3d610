package dev.dredge.format.snapshot;

import dev.dredge.format.io.JsonOut;
import dev.dredge.format.model.CommandWindow;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.DriverCode;
import dev.dredge.format.model.EnumIds;
import dev.dredge.format.model.Event;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.History;
import dev.dredge.format.model.Library;
import dev.dredge.format.model.Machine;
import dev.dredge.format.model.ObjectId;
import dev.dredge.format.model.Origin;
import dev.dredge.format.model.PageFault;
import dev.dredge.format.model.Producer;
import dev.dredge.format.model.QueueWait;
import dev.dredge.format.model.Shader;
import dev.dredge.format.model.Signal;
import dev.dredge.format.model.SystemMemory;
import dev.dredge.format.model.UnreadLine;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes what {@link SnapshotEvidence} reads. */
final class EvidenceWriter {
  private final JsonOut json;

  EvidenceWriter(JsonOut json) {
    this.json = json;
  }

  void write(Crash crash) throws IOException {
    Producer producer = crash.producer();
    if (producer != null) {
      json.name("producer")
          .inline()
          .beginObject()
          .text("id", producer.id())
          .text("version", producer.version())
          .endObject();
    }
    Machine machine = crash.machine();
    if (!machine.equals(Machine.UNKNOWN)) {
      json.name("machine")
          .inline()
          .beginObject()
          .hex("idHash", machine.idHash())
          .hex("nameHash", machine.nameHash())
          .endObject();
    }
    json.inlineTexts("coverage", crash.recording().stream().map(EnumIds::of).toList());
    json.array("signals", crash.signals(), this::signal);
    json.array("driverCodes", crash.codes(), this::code);
    json.array("leadUp", crash.leadUp(), this::event);
    SystemMemory memory = crash.systemMemory();
    if (memory != null) {
      json.name("systemMemory")
          .inline()
          .beginObject()
          .number("physicalFree", memory.physicalFree())
          .number("physicalTotal", memory.physicalTotal());
      json.number("commitFree", memory.commitFree()).number("commitTotal", memory.commitTotal());
      end(memory.origin());
    }
    json.array("settings", crash.settings().entrySet(), this::setting);
    json.array("libraries", crash.libraries(), this::library);
    json.array("shaders", crash.shaders(), this::shader);
    json.array("commandWindows", crash.windows(), this::window);
    json.array("queueWaits", crash.waits(), this::queueWait);
    json.array("unread", crash.unread(), this::unread);
  }

  /** The fault's precision, access and resource. */
  void details(PageFault fault) throws IOException {
    json.number("precision", fault.precision());
    json.text("access", fault.access() == null ? null : EnumIds.of(fault.access()));
    PageFault.Resource resource = fault.resource();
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
      end(resource.origin());
    }
  }

  void history(History history) throws IOException {
    if (!history.changes().isEmpty()) {
      json.name("history").beginObject().flag("timed", history.timed());
      json.array(
          "changes",
          history.changes(),
          change -> {
            json.beginObject()
                .text("kind", EnumIds.of(change.kind()))
                .number("time", change.time());
            end(change.origin());
          });
      json.endObject();
    }
  }

  static void origin(JsonOut json, String name, Origin origin) throws IOException {
    json.name(name)
        .inline()
        .beginObject()
        .text("file", origin.file())
        .number(EnumIds.of(origin.unit()), origin.position())
        .endObject();
  }

  private void signal(Signal signal) throws IOException {
    json.inline().beginObject().text("kind", EnumIds.of(signal.kind())).text("text", signal.text());
    end(signal.origin());
  }

  private void code(DriverCode code) throws IOException {
    json.inline().beginObject().text("name", code.name()).text("meaning", code.meaning());
    json.inlineTexts("pointsAt", code.pointsAt().stream().map(EnumIds::of).toList());
    end(code.origin());
  }

  private void event(Event event) throws IOException {
    json.inline()
        .beginObject()
        .text("kind", EnumIds.of(event.kind()))
        .text("text", event.text())
        .text("time", event.time());
    json.text("name", event.name())
        .text("detail", event.detail())
        .number("lastedMs", millis(event.lasted()))
        .number("framesAfter", event.framesAfter())
        .number("leadWithinMs", millis(event.leadWithin()));
    end(event.origin());
  }

  private static @Nullable Long millis(@Nullable Duration span) {
    return span == null ? null : span.toMillis();
  }

  private void setting(Map.Entry<String, Fact> setting) throws IOException {
    json.inline()
        .beginObject()
        .text("name", setting.getKey())
        .text("value", setting.getValue().value());
    end(setting.getValue().origin());
  }

  private void library(Library library) throws IOException {
    json.inline()
        .beginObject()
        .text("name", library.name())
        .text("place", EnumIds.of(library.place()));
    end(library.origin());
  }

  private void shader(Shader shader) throws IOException {
    json.inline()
        .beginObject()
        .text("stage", shader.stage() == null ? null : EnumIds.of(shader.stage()));
    json.hex("hash", shader.hash())
        .text("name", shader.name())
        .text("file", shader.file())
        .number("line", shader.line())
        .text("entryPoint", shader.entryPoint());
    end(shader.origin());
  }

  private void window(CommandWindow window) throws IOException {
    json.beginObject()
        .text("queue", window.queue().name())
        .hex("queuePointer", window.queue().pointer());
    json.inlineTexts("scopes", window.scopes());
    json.array("commands", window.commands(), this::command);
    end(window.origin());
  }

  private void queueWait(QueueWait wait) throws IOException {
    json.inline()
        .beginObject()
        .text("queue", wait.queue().name())
        .hex("queuePointer", wait.queue().pointer());
    json.text("name", wait.semaphore().name()).hex("pointer", wait.semaphore().pointer());
    json.hex("value", wait.value()).hex("reached", wait.reached());
    ObjectId signaller = wait.signalledBy();
    if (signaller != null) {
      json.name("signalledBy")
          .beginObject()
          .text("name", signaller.name())
          .hex("pointer", signaller.pointer())
          .endObject();
    }
    end(wait.origin());
  }

  private void command(CommandWindow.Command command) throws IOException {
    json.inline()
        .beginObject()
        .number("index", command.index())
        .text("name", command.name())
        .text("detail", command.detail())
        .text("role", EnumIds.of(command.role()))
        .text("state", EnumIds.of(command.state()));
    if (command.scopes() != null) {
      json.texts("scopes", command.scopes());
    }
    json.endObject();
  }

  private void unread(UnreadLine line) throws IOException {
    json.inline().beginObject().text("text", line.text());
    json.inlineTexts("mayHold", line.mayHold().stream().map(EnumIds::of).toList());
    end(line.origin());
  }

  private void end(Origin origin) throws IOException {
    origin(json, "origin", origin);
    json.endObject();
  }
}
