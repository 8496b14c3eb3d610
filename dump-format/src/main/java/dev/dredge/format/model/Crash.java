package dev.dredge.format.model;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Everything that was recorded about one crash. What was not recorded is null or empty.
 *
 * @param frame the frame that the CPU had reached, on the scale of the allocations' lifetimes
 * @param tags the application's own labels
 * @param incomplete whether an input was cut off or damaged where evidence may have been. That no
 *     fault, or no object at its address, was read then proves nothing.
 * @param warnings what could not be read, or was guessed
 */
public record Crash(
    List<Source> sources,
    boolean deviceRemoved,
    @Nullable Reason reason,
    @Nullable Instant time,
    @Nullable Long frame,
    Map<Fact.Key, Fact> facts,
    Map<String, String> tags,
    List<CommandList> commandLists,
    List<MarkerTree> markerTrees,
    @Nullable PageFault pageFault,
    List<Allocation> allocations,
    @Nullable MemoryBudget memory,
    List<DebugMessage> messages,
    List<LiveObjectReport> liveObjectReports,
    boolean incomplete,
    List<String> warnings) {

  public Crash {
    sources = List.copyOf(sources);
    facts = Collections.unmodifiableMap(new TreeMap<>(facts));
    tags = Collections.unmodifiableMap(new LinkedHashMap<>(tags));
    commandLists = List.copyOf(commandLists);
    markerTrees = List.copyOf(markerTrees);
    allocations = List.copyOf(allocations);
    messages = List.copyOf(messages);
    liveObjectReports = List.copyOf(liveObjectReports);
    warnings = List.copyOf(warnings);
  }

  public @Nullable String fact(Fact.Key key) {
    Fact fact = facts.get(key);
    return fact == null ? null : fact.value();
  }

  public boolean has(Fact.Key key, String value) {
    return value.equalsIgnoreCase(fact(key));
  }

  public boolean removedWith(ErrorCode code) {
    return reason != null && reason.code().is(code);
  }

  /**
   * Whether the GPU hit a page fault. DRED reports address 0 when there was none, so it takes a
   * separate status to make a fault at 0.
   */
  public boolean faulted() {
    if (has(Fact.Key.AFTERMATH_STATUS, "PageFault") || has(Fact.Key.DEVICE_STATE, "PAGEFAULT")) {
      return true;
    }
    if (pageFault == null) {
      return false;
    }
    GpuAddress address = pageFault.address();
    return address == null ? !pageFault.objects().isEmpty() : !address.isZero();
  }

  /** Whether there is anything about the GPU here, beyond a description of the machine. */
  public boolean hasEvidence() {
    return deviceRemoved
        || faulted()
        || memory != null
        || facts.containsKey(Fact.Key.OUT_OF_MEMORY)
        || !commandLists.isEmpty()
        || !markerTrees.isEmpty()
        || !messages.isEmpty()
        || !liveObjectReports.isEmpty();
  }

  /** This crash with one more source, which stands first. */
  public Crash readFrom(Source source) {
    List<Source> all = new ArrayList<>(sources);
    all.add(0, source);
    return with(all, incomplete, warnings);
  }

  /** This crash marked as {@link #incomplete}, with a warning that says why. */
  public Crash withLoss(String warning) {
    List<String> all = new ArrayList<>(warnings);
    all.add(warning);
    return with(sources, true, all);
  }

  private Crash with(List<Source> newSources, boolean nowIncomplete, List<String> newWarnings) {
    return new Crash(
        newSources,
        deviceRemoved,
        reason,
        time,
        frame,
        facts,
        tags,
        commandLists,
        markerTrees,
        pageFault,
        allocations,
        memory,
        messages,
        liveObjectReports,
        nowIncomplete,
        newWarnings);
  }

  public List<String> sourceNames() {
    return sources.stream().map(Source::name).toList();
  }

  /** The name of the first file that it was read from. */
  public String name() {
    return sources.isEmpty() ? "crash" : sources.get(0).name();
  }
}
