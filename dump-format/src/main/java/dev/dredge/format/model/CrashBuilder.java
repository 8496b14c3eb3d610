package dev.dredge.format.model;

import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Collects what readers find. Where two lines or files tell of the same thing, the rule for which
 * one stands is here, and so are the limits.
 */
public final class CrashBuilder {
  private static final int MOST_WARNINGS = 200;
  private static final int MOST_SHADERS = 64;
  private static final int MOST_CODES = 8;
  private static final int MOST_WAITS = 64;
  private static final int MOST_EVENTS = 16;
  private static final int MOST_UNREAD = 30;
  private static final int MOST_SETTINGS = 500;
  private static final int MOST_LIBRARIES = 64;

  private final List<Source> sources = new ArrayList<>();
  private final Map<Fact.Key, Fact> facts = new EnumMap<>(Fact.Key.class);
  private final Map<String, String> tags = new LinkedHashMap<>();
  private final List<CommandList> lists = new ArrayList<>();
  private final Map<String, MarkerTree> trees = new LinkedHashMap<>();
  private final List<Allocation> allocations = new ArrayList<>();
  private final List<DebugMessage> messages = new ArrayList<>();
  private final List<LiveObjectReport> liveObjectReports = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Map<Signal.Kind, Signal> signals = new LinkedHashMap<>();
  private final Map<String, DriverCode> codes = new LinkedHashMap<>();
  private final Set<RecordingFlag> recording = new HashSet<>();
  private final List<Event> leadUp = new ArrayList<>();
  private final List<CommandWindow> windows = new ArrayList<>();
  private final List<QueueWait> waits = new ArrayList<>();
  private final List<Shader> shaders = new ArrayList<>();
  private final List<UnreadLine> unread = new ArrayList<>();
  private final Map<String, Fact> settings = new HashMap<>();
  private final List<Library> libraries = new ArrayList<>();
  private @Nullable SystemMemory systemMemory;
  private Machine machine = Machine.UNKNOWN;
  private @Nullable Producer producer;
  private boolean deviceRemoved;
  private boolean incomplete;
  private @Nullable Reason reason;
  private @Nullable Instant time;
  private @Nullable Long frame;
  private @Nullable PageFault pageFault;
  private @Nullable MemoryBudget memory;
  private long ops;

  /** Adds all of a crash. */
  public CrashBuilder all(Crash crash) {
    // Its lists have been checked, and a second pass over their ops would be slow.
    lists.addAll(crash.commandLists());
    allocations.addAll(crash.allocations());
    messages.addAll(crash.messages());
    return allButBulk(crash);
  }

  /** Adds all of a crash but its lists, allocations and messages, which two files may share. */
  public CrashBuilder allButBulk(Crash crash) {
    sources.addAll(crash.sources());
    return evidence(crash);
  }

  /** The same without its sources, for a crash that was read from a part of this one's file. */
  public CrashBuilder evidence(Crash crash) {
    boolean hasLeadUp = !leadUp.isEmpty();
    // Two reports of one tool tell of the same windows.
    Set<@Nullable String> told = new HashSet<>();
    for (CommandWindow window : windows) {
      told.add(window.queue().name());
    }
    for (CommandWindow window : crash.windows()) {
      if (!told.contains(window.queue().name())) {
        windows.add(window);
      }
    }
    if (waits.isEmpty()) {
      waits.addAll(crash.waits());
    }
    recording.addAll(crash.recording());
    liveObjectReports.addAll(crash.liveObjectReports());
    crash.facts().forEach((key, fact) -> fact(key, fact.value(), fact.origin()));
    crash.tags().forEach(this::tag);
    crash.signals().forEach(this::signal);
    for (DriverCode code : crash.codes()) {
      code(code);
    }
    for (Event event : crash.leadUp()) {
      // A log tells of the start-up better than the file beside it.
      if (event.kind() != Event.Kind.START_UP || !hasLeadUp) {
        event(event);
      }
    }
    settings.putAll(crash.settings());
    for (Library library : crash.libraries()) {
      library(library);
    }
    systemMemory(crash.systemMemory());
    crash.markerTrees().forEach(this::tree);
    crash.shaders().forEach(this::shader);
    crash.unread().forEach(this::unread);
    crash.warnings().forEach(this::warn);
    deviceRemoved |= crash.deviceRemoved();
    incomplete |= crash.incomplete();
    if (crash.reason() != null) {
      reason(crash.reason());
    }
    if (crash.pageFault() != null) {
      pageFault(crash.pageFault());
    }
    if (crash.memory() != null) {
      memory(crash.memory());
    }
    return time(crash.time())
        .frame(crash.frame())
        .producer(crash.producer())
        .machine(crash.machine());
  }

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

  /** The first of each kind stands. One that no device outlives notes the removal too. */
  public CrashBuilder signal(Signal signal) {
    signals.putIfAbsent(signal.kind(), signal);
    deviceRemoved |= signal.kind().endsDevice();
    return this;
  }

  /** The first codes stand, each once. */
  public CrashBuilder code(DriverCode code) {
    if (!codes.containsKey(code.name()) && hasRoom(codes.size(), MOST_CODES, "driver codes")) {
      codes.put(code.name(), code);
    }
    return this;
  }

  public boolean has(Signal.Kind kind) {
    return signals.containsKey(kind);
  }

  /** Whether the device was lost, work timed out or memory ran out. */
  public boolean hasFailed() {
    return deviceRemoved
        || (!signals.isEmpty()
            && (has(Signal.Kind.TIMEOUT)
                || has(Signal.Kind.OUT_OF_MEMORY)
                || has(Signal.Kind.OUT_OF_VIDEO_MEMORY)));
  }

  public boolean has(RecordingFlag how) {
    return recording.contains(how);
  }

  public CrashBuilder recording(RecordingFlag how) {
    recording.add(how);
    return this;
  }

  /** The first producer given stands, but yields to itself with a version. */
  public CrashBuilder producer(@Nullable Producer candidate) {
    if (producer == null
        || (candidate != null
            && producer.version() == null
            && producer.id().equals(candidate.id()))) {
      producer = candidate;
    }
    return this;
  }

  public CrashBuilder machine(Machine more) {
    machine = machine.join(more);
    return this;
  }

  public @Nullable GraphicsApi api() {
    Fact name = facts.get(Fact.Key.API);
    return name == null ? null : GraphicsApi.parse(name.value());
  }

  /** The first API given stands. */
  public CrashBuilder api(GraphicsApi api, Origin origin) {
    return fact(Fact.Key.API, api.label(), origin);
  }

  /** The latest events stand. */
  public CrashBuilder event(Event event) {
    if (leadUp.size() == MOST_EVENTS) {
      leadUp.remove(0);
    }
    leadUp.add(event);
    return this;
  }

  /** The first shaders stand, each once. */
  public CrashBuilder shader(Shader shader) {
    if (shaders.stream().noneMatch(shader::isSameAs)
        && hasRoom(shaders.size(), MOST_SHADERS, "shaders")) {
      shaders.add(shader);
    }
    return this;
  }

  public CrashBuilder window(CommandWindow window) {
    Limit.LISTS.check(windows.size() + 1L);
    Limit.MARKER_DEPTH.check(window.scopes().size());
    windows.add(window);
    return this;
  }

  /** The first waits stand. */
  public CrashBuilder queueWait(QueueWait wait) {
    if (hasRoom(waits.size(), MOST_WAITS, "waits")) {
      waits.add(wait);
    }
    return this;
  }

  /** The first lines stand, and beyond them any that may hold a further kind of evidence. */
  public CrashBuilder unread(UnreadLine line) {
    if (unread.stream().noneMatch(kept -> kept.mayHold().containsAll(line.mayHold()))
        || hasRoom(unread.size(), MOST_UNREAD, "lines that were not read")) {
      unread.add(line);
    }
    return this;
  }

  /** The first time given stands. */
  public CrashBuilder time(@Nullable Instant candidate) {
    time = time == null ? candidate : time;
    return this;
  }

  /** The same for a time that is known to be in UTC. */
  public CrashBuilder utcTime(@Nullable Instant candidate) {
    return time == null && candidate != null
        ? time(candidate).recording(RecordingFlag.UTC_TIME)
        : this;
  }

  /** The same for the machine's local time, given as if it were UTC. */
  public CrashBuilder localTime(@Nullable Instant candidate) {
    return time == null && candidate != null
        ? time(candidate).recording(RecordingFlag.LOCAL_TIME)
        : this;
  }

  /** The first frame given stands. */
  public CrashBuilder frame(@Nullable Long candidate) {
    frame = frame == null ? candidate : frame;
    return this;
  }

  public @Nullable Instant time() {
    return time;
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

  public boolean hasMemory() {
    return memory != null;
  }

  /** The first sample given stands. */
  public CrashBuilder memory(MemoryBudget sample) {
    memory = memory == null ? sample : memory;
    return this;
  }

  /** The first sample given stands. */
  public CrashBuilder systemMemory(@Nullable SystemMemory sample) {
    systemMemory = systemMemory == null ? sample : systemMemory;
    return this;
  }

  /** The latest value of a switch stands. */
  public CrashBuilder setting(String name, String value, Origin origin) {
    String key = name.toLowerCase(Locale.ROOT);
    if (settings.containsKey(key) || hasRoom(settings.size(), MOST_SETTINGS, "settings")) {
      settings.put(key, new Fact(value, origin));
    }
    return this;
  }

  public boolean hasSetting(String lowerCaseName) {
    return settings.containsKey(lowerCaseName);
  }

  /** The first libraries stand. */
  public CrashBuilder library(Library library) {
    if (hasRoom(libraries.size(), MOST_LIBRARIES, "libraries")) {
      libraries.add(library);
    }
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
    warnings.add(
        warnings.size() < MOST_WARNINGS || warnings.contains(warning)
            ? warning
            : "Further warnings were left out.");
    return this;
  }

  /** Notes that evidence may have been lost. See {@link Crash#incomplete()}. */
  public CrashBuilder incomplete() {
    incomplete = true;
    return this;
  }

  /** Notes that a file was read only up to some damage, which a clause describes. */
  public CrashBuilder readUpTo(String file, String damage) {
    return warn(Source.shortName(file) + ": " + damage + ". What came before was read.")
        .incomplete();
  }

  public Crash build() {
    return new Crash(
        sources,
        deviceRemoved,
        reason,
        List.copyOf(signals.values()),
        List.copyOf(codes.values()),
        time,
        frame,
        leadUp,
        api(),
        producer,
        machine,
        recording,
        facts,
        settings,
        libraries,
        tags,
        lists,
        windows,
        waits,
        List.copyOf(trees.values()),
        shaders,
        pageFault,
        allocations,
        memory,
        systemMemory,
        messages,
        liveObjectReports,
        unread,
        incomplete,
        List.copyOf(warnings));
  }

  /** Warns that what came after so many things was left out. */
  public CrashBuilder keptOnly(int most, String things) {
    return warn(
        String.format(Locale.ROOT, "Of more than %,d %s, only the first are kept.", most, things));
  }

  /** Whether one more may be kept. If not, a warning says so. */
  private boolean hasRoom(int kept, int most, String things) {
    if (kept >= most) {
      keptOnly(most, things);
    }
    return kept < most;
  }

  /** Another record states all that was read by meaning, so none of it is a guess any more. */
  public CrashBuilder confirmed() {
    recording.remove(RecordingFlag.GUESSED);
    facts.remove(Fact.Key.GUESSED);
    return this;
  }
}
