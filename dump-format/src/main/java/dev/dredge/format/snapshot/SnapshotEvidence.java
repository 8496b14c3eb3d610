package dev.dredge.format.snapshot;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.json.Fields;
import dev.dredge.format.model.CommandWindow;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.DriverCode;
import dev.dredge.format.model.EnumIds;
import dev.dredge.format.model.Event;
import dev.dredge.format.model.History;
import dev.dredge.format.model.Library;
import dev.dredge.format.model.Limit;
import dev.dredge.format.model.Machine;
import dev.dredge.format.model.MarkerTree;
import dev.dredge.format.model.ObjectId;
import dev.dredge.format.model.PageFault;
import dev.dredge.format.model.Producer;
import dev.dredge.format.model.QueueWait;
import dev.dredge.format.model.RecordingFlag;
import dev.dredge.format.model.Shader;
import dev.dredge.format.model.Signal;
import dev.dredge.format.model.SystemMemory;
import dev.dredge.format.model.UnreadLine;
import dev.dredge.format.model.Version;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the typed evidence of a snapshot. A kind that only a later release knows is passed over.
 */
final class SnapshotEvidence {
  private static final String ORIGIN = "origin";

  private SnapshotEvidence() {}

  /** The producer, the machine and the coverage, from the snapshot's top level. */
  static void setting(Fields top, CrashBuilder crash) {
    Fields producer = top.object("producer");
    if (producer != null) {
      crash.producer(
          new Producer(
              producer.requiredText("id"),
              Version.parse(requireNonNullElse(producer.text("version"), ""))));
    }
    Fields machine = top.object("machine");
    if (machine != null) {
      crash.machine(new Machine(machine.bits("idHash"), machine.bits("nameHash")));
    }
    known(top.texts("coverage"), RecordingFlag.class).forEach(crash::recording);
  }

  static void signal(Fields fields, CrashBuilder crash) {
    Signal.Kind kind = fields.known("kind", Signal.Kind.class);
    if (kind != null) {
      crash.signal(
          new Signal(
              kind,
              requireNonNullElse(fields.text("text"), EnumIds.of(kind)),
              fields.origin(ORIGIN)));
    }
  }

  static DriverCode code(Fields fields) {
    return new DriverCode(
        fields.requiredText("name"),
        fields.requiredText("meaning"),
        List.copyOf(known(fields.texts("pointsAt"), DriverCode.Party.class)),
        fields.origin(ORIGIN));
  }

  /** An allocation's. A field of that name in another form is the writer's own, and is ignored. */
  static History history(Fields allocation) {
    if (!(allocation.get("history", Object.class, "") instanceof Fields fields)) {
      return History.NONE;
    }
    List<History.Change> changes = new ArrayList<>();
    for (Fields change : fields.objects("changes")) {
      History.Kind kind = change.known("kind", History.Kind.class);
      if (kind != null) {
        changes.add(
            new History.Change(
                kind, change.required("time", change.count("time")), change.origin(ORIGIN)));
      }
    }
    return new History(changes, fields.flag("timed", false));
  }

  static void event(Fields fields, CrashBuilder crash) {
    Event.Kind kind = fields.known("kind", Event.Kind.class);
    if (kind != null) {
      String detail = fields.text("detail");
      crash.event(
          new Event(
              kind,
              requireNonNullElse(fields.text("text"), requireNonNullElse(detail, "")),
              SnapshotRecords.time(fields),
              fields.origin(ORIGIN),
              fields.text("name"),
              millis(fields, "lastedMs"),
              fields.count("framesAfter"),
              millis(fields, "leadWithinMs"),
              detail));
    }
  }

  private static @Nullable Duration millis(Fields fields, String name) {
    Long count = fields.count(name);
    return count == null ? null : Duration.ofMillis(count);
  }

  static SystemMemory systemMemory(Fields fields) {
    return new SystemMemory(
        requireNonNullElse(fields.count("physicalFree"), 0L),
        requireNonNullElse(fields.count("physicalTotal"), 0L),
        requireNonNullElse(fields.count("commitFree"), 0L),
        requireNonNullElse(fields.count("commitTotal"), 0L),
        fields.origin(ORIGIN));
  }

  static void switchValue(Fields fields, CrashBuilder crash) {
    crash.setting(fields.requiredText("name"), fields.requiredText("value"), fields.origin(ORIGIN));
  }

  static Library library(Fields fields) {
    return new Library(
        fields.requiredText("name"),
        requireNonNullElse(fields.known("place", Library.Place.class), Library.Place.LOADED),
        fields.origin(ORIGIN));
  }

  static Shader shader(Fields fields) {
    return new Shader(
        fields.known("stage", Shader.Stage.class),
        fields.bits("hash"),
        fields.text("name"),
        fields.text("file"),
        fields.count("line"),
        fields.get("entryPoint", Object.class, "") instanceof String entryPoint ? entryPoint : null,
        fields.origin(ORIGIN));
  }

  static CommandWindow window(Fields fields) {
    return new CommandWindow(
        new ObjectId(fields.text("queue"), fields.bits("queuePointer")),
        fields.texts("scopes"),
        fields.list("commands", SnapshotEvidence::command),
        fields.origin(ORIGIN));
  }

  private static CommandWindow.Command command(Fields fields) {
    List<String> scopes = fields.texts("scopes");
    Limit.MARKER_DEPTH.check(scopes.size());
    return new CommandWindow.Command(
        fields.count("index"),
        fields.requiredText("name"),
        fields.text("detail"),
        fields.choice("role", CommandWindow.Role.WORK),
        fields.choice("state", MarkerTree.State.ACTIVE),
        fields.get("scopes", Object.class, "") == null ? null : scopes);
  }

  static QueueWait queueWait(Fields fields) {
    Fields signaller = fields.object("signalledBy");
    return new QueueWait(
        new ObjectId(fields.text("queue"), fields.bits("queuePointer")),
        SnapshotRecords.id(fields),
        fields.bits("value"),
        fields.bits("reached"),
        signaller == null ? null : SnapshotRecords.id(signaller),
        fields.origin(ORIGIN));
  }

  static UnreadLine unread(Fields fields) {
    return new UnreadLine(
        fields.requiredText("text"),
        known(fields.texts("mayHold"), UnreadLine.Subject.class),
        fields.origin(ORIGIN));
  }

  static PageFault.@Nullable Resource resource(@Nullable Fields fields) {
    return fields == null
        ? null
        : new PageFault.Resource(
            fields.count("width"),
            fields.count("height"),
            fields.count("depth"),
            fields.count("size"),
            fields.get("destroyed", Boolean.class, "true or false"),
            fields.origin(ORIGIN));
  }

  private static <E extends Enum<E>> Set<E> known(List<String> ids, Class<E> type) {
    Set<E> constants = new LinkedHashSet<>();
    for (String id : ids) {
      E constant = EnumIds.parse(type, id);
      if (constant != null) {
        constants.add(constant);
      }
    }
    return constants;
  }
}
