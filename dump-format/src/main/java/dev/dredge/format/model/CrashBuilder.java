package dev.dredge.format.model;

import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Collects what readers find. Where two lines or files tell of the same thing, the rule for which
 * one stands is here, and so are the limits.
 */
public final class CrashBuilder {
  private static final int MOST_WARNINGS = 200;

  private final List<Source> sources = new ArrayList<>();
  private final Map<Fact.Key, Fact> facts = new EnumMap<>(Fact.Key.class);
  private final Map<String, String> tags = new LinkedHashMap<>();
  private final List<CommandList> lists = new ArrayList<>();
  private final Map<String, MarkerTree> trees = new LinkedHashMap<>();
  private final List<Allocation> allocations = new ArrayList<>();
  private final List<DebugMessage> messages = new ArrayList<>();
  private final List<LiveObjectReport> liveObjectReports = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private boolean deviceRemoved;
  private boolean incomplete;
  private @Nullable Reason reason;
  private @Nullable Instant time;
  private @Nullable Long frame;
  private @Nullable PageFault pageFault;
  private @Nullable MemoryBudget memory;
  private long ops;

  public CrashBuilder source(Source source) {
    sources.add(source);
    return this;
  }

  public CrashBuilder deviceRemoved() {
    deviceRemoved = true;
    return this;
  }

  public boolean isDeviceRemoved() {
    return deviceRemoved;
  }

  /** Notes a removal, and keeps the best-founded reason for it. */
  public CrashBuilder reason(Reason candidate) {
    if (reason == null || candidate.beats(reason)) {
      reason = candidate;
    }
    return deviceRemoved();
  }

  /** The first time given stands. */
  public CrashBuilder time(@Nullable Instant candidate) {
    time = time == null ? candidate : time;
    return this;
  }

  /** The first frame given stands. */
  public CrashBuilder frame(@Nullable Long candidate) {
    frame = frame == null ? candidate : frame;
    return this;
  }

  public boolean hasTime() {
    return time != null;
  }

  public boolean has(Fact.Key key) {
    return facts.containsKey(key);
  }

  public @Nullable Reason reason() {
    return reason;
  }

  /** The first value given for a key stands, but an engine's name yields to one with a version. */
  public CrashBuilder fact(Fact.Key key, String value, Origin origin) {
    Fact earlier = facts.get(key);
    if (!value.isBlank()
        && (earlier == null
            || (key == Fact.Key.ENGINE && value.startsWith(earlier.value() + " ")))) {
      facts.put(key, new Fact(value, origin));
    }
    return this;
  }

  public CrashBuilder tag(String name, String value) {
    tags.putIfAbsent(name, value);
    return this;
  }

  public CrashBuilder list(CommandList list) {
    ops += list.ops().size();
    Limit.OPS.check(ops);
    Limit.LISTS.check(lists.size() + 1L);
    Limit.MARKER_DEPTH.check(list.markerDepth());
    Long completed = list.completed();
    if (completed != null && completed > list.total()) {
      warn(
          list.origin()
              + ": a command list counts "
              + completed
              + " completed ops of "
              + list.total()
              + ", so its progress is unknown.");
    }
    lists.add(list);
    return this;
  }

  /** Of two trees for one queue, the one with more markers stands: the other may be cut off. */
  public CrashBuilder tree(MarkerTree tree) {
    for (MarkerTree.Marker marker : tree.markers()) {
      Limit.MARKER_DEPTH.check(marker.depth() + 1L);
    }
    MarkerTree earlier = trees.get(tree.joinName());
    if (earlier == null || tree.markers().size() > earlier.markers().size()) {
      trees.put(tree.joinName(), tree);
    }
    return this;
  }

  /** Joins two records of the fault. See {@link PageFaults#join}. */
  public CrashBuilder pageFault(PageFault fault) {
    Limit.ALLOCATIONS.check(fault.objects().size());
    pageFault = pageFault == null ? fault : PageFaults.join(pageFault, fault, this::warn);
    return this;
  }

  public CrashBuilder allocation(Allocation allocation) {
    Limit.ALLOCATIONS.check(allocations.size() + 1L);
    allocations.add(allocation);
    return this;
  }

  /** The first sample given stands. */
  public CrashBuilder memory(MemoryBudget sample) {
    memory = memory == null ? sample : memory;
    return this;
  }

  public CrashBuilder message(DebugMessage message) {
    messages.add(message);
    return this;
  }

  public CrashBuilder liveObjects(LiveObjectReport report) {
    liveObjectReports.add(report);
    return this;
  }

  public CrashBuilder warn(String warning) {
    warnings.add(warnings.size() < MOST_WARNINGS ? warning : "Further warnings were left out.");
    return this;
  }

  /** Notes that evidence may have been lost. See {@link Crash#incomplete()}. */
  public CrashBuilder incomplete() {
    incomplete = true;
    return this;
  }

  public Crash build() {
    return new Crash(
        sources,
        deviceRemoved,
        reason,
        time,
        frame,
        facts,
        tags,
        lists,
        List.copyOf(trees.values()),
        pageFault,
        allocations,
        memory,
        messages,
        liveObjectReports,
        incomplete,
        List.copyOf(warnings));
  }
}
