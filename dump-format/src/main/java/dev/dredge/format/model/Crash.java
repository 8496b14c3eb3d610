package dev.dredge.format.model;

import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Everything that was recorded about one crash. What was not recorded is null or empty.
 *
 * @param signals the first statement of each kind
 * @param codes the driver's own, the most telling first
 * @param frame the frame that the CPU had reached, on the scale of the allocations' lifetimes
 * @param leadUp the last events before the failure, oldest first
 * @param settings the last known value of each of the producer's switches, by its name in lower
 *     case
 * @param tags the application's own labels
 * @param incomplete whether an input was cut off or damaged where evidence may have been. That no
 *     fault, or no object at its address, was read then proves nothing.
 * @param warnings what could not be read, or was guessed
 */
public record Crash(
    List<Source> sources,
    boolean deviceRemoved,
    @Nullable Reason reason,
    List<Signal> signals,
    List<DriverCode> codes,
    @Nullable Instant time,
    @Nullable Long frame,
    List<Event> leadUp,
    @Nullable GraphicsApi api,
    @Nullable Producer producer,
    Machine machine,
    Set<RecordingFlag> recording,
    Map<Fact.Key, Fact> facts,
    Map<String, Fact> settings,
    List<Library> libraries,
    Map<String, String> tags,
    List<CommandList> commandLists,
    List<CommandWindow> windows,
    List<QueueWait> waits,
    List<MarkerTree> markerTrees,
    List<Shader> shaders,
    @Nullable PageFault pageFault,
    List<Allocation> allocations,
    @Nullable MemoryBudget memory,
    @Nullable SystemMemory systemMemory,
    List<DebugMessage> messages,
    List<LiveObjectReport> liveObjectReports,
    List<UnreadLine> unread,
    boolean incomplete,
    List<String> warnings) {
  public Crash {
    sources = List.copyOf(sources);
    signals = List.copyOf(signals);
    codes = List.copyOf(codes);
    leadUp = List.copyOf(leadUp);
    recording = Collections.unmodifiableSet(new TreeSet<>(recording));
    facts = Collections.unmodifiableMap(new TreeMap<>(facts));
    tags = Collections.unmodifiableMap(new LinkedHashMap<>(tags));
    settings = Collections.unmodifiableMap(new TreeMap<>(settings));
    libraries = List.copyOf(libraries);
    commandLists = List.copyOf(commandLists);
    windows = List.copyOf(windows);
    waits = List.copyOf(waits);
    markerTrees = List.copyOf(markerTrees);
    shaders = List.copyOf(shaders);
    allocations = List.copyOf(allocations);
    messages = List.copyOf(messages);
    liveObjectReports = List.copyOf(liveObjectReports);
    unread = List.copyOf(unread);
    warnings = List.copyOf(warnings);
  }

  public @Nullable String fact(Fact.Key key) {
    Fact fact = facts.get(key);
    return fact == null ? null : fact.value();
  }

  public @Nullable Signal signal(Signal.Kind kind) {
    for (Signal signal : signals) {
      if (signal.kind() == kind) {
        return signal;
      }
    }
    return null;
  }

  public boolean has(Signal.Kind kind) {
    return signal(kind) != null;
  }

  public boolean has(RecordingFlag how) {
    return recording.contains(how);
  }

  public boolean has(Source.Kind kind) {
    return sources.stream().anyMatch(source -> source.kind() == kind);
  }

  public boolean removedWith(ErrorCode code) {
    return reason != null && reason.code().is(code);
  }

  /**
   * Whether the GPU hit a page fault. DRED reports address 0 when there was none, so it takes a
   * signal to make a fault at 0.
   */
  public boolean faulted() {
    if (has(Signal.Kind.PAGE_FAULT)) {
      return true;
    } else if (pageFault == null) {
      return false;
    }
    GpuAddress address = pageFault.address();
    return address == null ? !pageFault.objects().isEmpty() : !address.isZero();
  }

  /** Whether an allocation failed for good, or the device was removed for lack of memory. */
  public boolean ranOutOfMemory() {
    return has(Signal.Kind.OUT_OF_MEMORY)
        || has(Signal.Kind.OUT_OF_VIDEO_MEMORY)
        || removedWith(ErrorCode.OUT_OF_MEMORY);
  }

  /** Whether there is anything about the GPU here, beyond a description of the machine. */
  public boolean hasEvidence() {
    return deviceRemoved
        || faulted()
        || ranOutOfMemory()
        || has(Signal.Kind.TIMEOUT)
        || memory != null
        || !commandLists.isEmpty()
        || !windows.isEmpty()
        || !waits.isEmpty()
        || !markerTrees.isEmpty()
        || !messages.isEmpty()
        || !liveObjectReports.isEmpty();
  }

  /** This crash with one more source, which stands first. */
  public Crash readFrom(Source source) {
    return new CrashBuilder().source(source).all(this).build();
  }

  /** This crash marked as {@link #incomplete}, with a warning that says why. */
  public Crash withLoss(String warning) {
    return new CrashBuilder().all(this).warn(warning).incomplete().build();
  }

  /** The index of one of its own messages. */
  @SuppressWarnings("ReferenceEquality") // Those of a flood are too much alike to compare by value.
  public int placeOf(DebugMessage message) {
    for (int i = 0; i < messages.size(); i++) {
      if (messages.get(i) == message) {
        return i;
      }
    }
    throw new IllegalArgumentException("not a message of this crash");
  }

  public List<String> sourceNames() {
    return sources.stream().map(Source::name).toList();
  }

  /** The name of the first file that it was read from. */
  public String name() {
    return sources.isEmpty() ? "crash" : sources.get(0).name();
  }
}
