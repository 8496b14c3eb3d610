package dev.dredge.format.snapshot;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.json.Fields;
import dev.dredge.format.model.Allocation;
import dev.dredge.format.model.AllocationState;
import dev.dredge.format.model.AllocationType;
import dev.dredge.format.model.CommandList;
import dev.dredge.format.model.Contexts;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.GpuAddress;
import dev.dredge.format.model.Limit;
import dev.dredge.format.model.LiveObjectReport;
import dev.dredge.format.model.MarkerTree;
import dev.dredge.format.model.MemoryBudget;
import dev.dredge.format.model.ObjectId;
import dev.dredge.format.model.OpSequence;
import dev.dredge.format.model.PageFault;
import dev.dredge.format.model.Source;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns the JSON objects of a snapshot into the model's records, filling in the defaults. */
final class SnapshotRecords {
  /** The arrays of {@code pageFault}, and the state of the objects in each. */
  static final List<Map.Entry<String, AllocationState>> MATCHED_GROUPS =
      List.of(
          Map.entry("existing", AllocationState.LIVE),
          Map.entry("freed", AllocationState.FREED),
          Map.entry("evicted", AllocationState.EVICTED),
          Map.entry("unknown", AllocationState.UNKNOWN));

  private static final String ORIGIN = "origin";

  private SnapshotRecords() {}

  static CommandList list(Fields fields, OpSequence ops, Contexts contexts) {
    long first = requireNonNullElse(opIndex(fields, "firstIndex"), 0L);
    return new CommandList(
        id(fields),
        new ObjectId(fields.text("queue"), fields.bits("queuePointer")),
        requireNonNullElse(opIndex(fields, "total"), first + ops.size()),
        opIndex(fields, "completed"),
        first,
        ops,
        contexts,
        fields.origin(ORIGIN));
  }

  static MarkerTree tree(Fields fields) {
    List<MarkerTree.Marker> markers = fields.list("markers", SnapshotRecords::marker);
    int previous = -1;
    for (MarkerTree.Marker marker : markers) {
      if (marker.depth() > previous + 1) {
        throw fields.invalid("markers", "skips a level of depth");
      }
      previous = marker.depth();
    }
    return new MarkerTree(
        fields.requiredText("queue"),
        fields.text("dredQueue"),
        fields.choice("form", MarkerTree.Form.TREE),
        markers,
        fields.origin(ORIGIN));
  }

  static PageFault pageFault(Fields fields, boolean allocationsLost) {
    List<PageFault.MatchedObject> objects = new ArrayList<>();
    for (Map.Entry<String, AllocationState> group : MATCHED_GROUPS) {
      objects.addAll(
          fields.list(
              group.getKey(),
              object ->
                  new PageFault.MatchedObject(
                      id(object), type(object), group.getValue(), object.origin(ORIGIN))));
    }
    Long address = fields.bits("address");
    return new PageFault(
        address == null ? null : new GpuAddress(address),
        fields.get("precision", Object.class, "") instanceof Long bytes ? bytes : null,
        fields.known("access", PageFault.Access.class),
        SnapshotEvidence.resource(fields.object("resource")),
        objects,
        fields.flag("incomplete", false) || allocationsLost,
        fields.origin(ORIGIN));
  }

  static Allocation allocation(Fields fields) {
    Allocation.Lifetime life =
        new Allocation.Lifetime(
            fields.number("createdFrame"),
            fields.number("evictedFrame"),
            fields.number("residentFrame"),
            fields.number("freedFrame"));
    return new Allocation(
        fields.text("name"),
        type(fields),
        new GpuAddress(fields.required("address", fields.bits("address"))),
        fields.required("size", fields.count("size")),
        fields.choice("state", life.state()),
        life,
        SnapshotEvidence.history(fields),
        fields.text("description"),
        fields.origin(ORIGIN));
  }

  static @Nullable Instant time(Fields fields) {
    String text = fields.text("time");
    try {
      // strftime writes an offset without its colon, and people write a space for the T.
      return text == null
          ? null
          : Instant.parse(text.replace(' ', 'T').replaceFirst("([-+]\\d\\d)(\\d\\d)$", "$1:$2"));
    } catch (DateTimeParseException notATime) {
      throw fields.invalid("time", "must be like \"2026-01-31T18:00:00Z\"");
    }
  }

  static MemoryBudget memory(Fields fields) {
    return new MemoryBudget(
        fields.required("budget", fields.count("budget")),
        fields.required("used", fields.count("used")),
        fields.origin(ORIGIN));
  }

  static DebugMessage message(Fields fields, long ordinal) {
    return new DebugMessage(
        fields.choice("api", DebugMessage.Api.D3D12),
        fields.choice("severity", DebugMessage.Severity.MESSAGE),
        fields.text("category"),
        fields.number("id"),
        fields.text("idName"),
        requireNonNullElse(fields.text("text"), ""),
        fields.list(
            "objects",
            object ->
                new DebugMessage.NamedObject(
                    object.bits("handle"), object.text("name"), object.text("type"))),
        vulkanContext(fields),
        requireNonNullElse(fields.count("count"), 1L),
        fields.flag("afterRemoval", false),
        requireNonNullElse(fields.count("lastSeen"), ordinal),
        fields.origin(ORIGIN));
  }

  /** Flags, labels or a frame in another form are the writer's own fields, and are ignored. */
  private static DebugMessage.VulkanContext vulkanContext(Fields message) {
    List<String> labels = new ArrayList<>();
    if (message.get("labels", Object.class, "") instanceof Object[] items) {
      for (Object item : items) {
        if (item instanceof String label) {
          labels.add(label);
        }
      }
    }
    return new DebugMessage.VulkanContext(
        message.get("flags", Object.class, "") instanceof Long flags && flags >= 0 ? flags : null,
        message.number("location"),
        labels,
        message.get("frame", Object.class, "") instanceof Long frame ? frame : null);
  }

  static LiveObjectReport report(Fields fields) {
    Map<String, Long> totals = new LinkedHashMap<>();
    Fields stored = fields.object("totals");
    if (stored != null) {
      stored.names().forEach(type -> totals.put(type, stored.required(type, stored.count(type))));
    }
    return new LiveObjectReport(
        fields.choice("api", DebugMessage.Api.D3D12),
        fields.list("objects", SnapshotRecords::liveObject),
        totals,
        fields.origin(ORIGIN));
  }

  static Source source(Fields fields) {
    return new Source(
        fields.requiredText("name"),
        fields.choice("kind", Source.Kind.LOG),
        requireNonNullElse(fields.bits("checksum"), 0L),
        fields.list(
            "lines",
            line ->
                new Source.Line(
                    line.required("number", line.count("number")), line.requiredText("text"))));
  }

  private static LiveObjectReport.LiveObject liveObject(Fields fields) {
    return new LiveObjectReport.LiveObject(
        fields.text("type"),
        id(fields),
        fields.required("refCount", fields.count("refCount")),
        fields.count("internalRefCount"),
        fields.flag("owner", false),
        fields.origin(ORIGIN));
  }

  private static MarkerTree.Marker marker(Fields fields) {
    long depth = requireNonNullElse(fields.count("depth"), 0L);
    Limit.MARKER_DEPTH.check(depth);
    return new MarkerTree.Marker(
        (int) depth, fields.requiredText("name"), fields.choice("state", MarkerTree.State.ACTIVE));
  }

  private static @Nullable Long opIndex(Fields fields, String name) {
    Long index = fields.count(name);
    // Room for the 18 digits that a log may give, and to add a list's length.
    if (index != null && index > 1L << 62) {
      throw fields.invalid(name, "is too large");
    }
    return index;
  }

  static ObjectId id(Fields fields) {
    return new ObjectId(fields.text("name"), fields.bits("pointer"));
  }

  private static @Nullable AllocationType type(Fields fields) {
    String type = fields.text("type");
    return type == null ? null : AllocationType.parse(type);
  }
}
