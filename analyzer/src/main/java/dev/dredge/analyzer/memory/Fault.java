package dev.dredge.analyzer.memory;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.Allocation;
import dev.dredge.format.model.AllocationState;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.FaultRange;
import dev.dredge.format.model.GpuAddress;
import dev.dredge.format.model.Origin;
import dev.dredge.format.model.PageFault;
import dev.dredge.format.model.PageFault.Access;
import dev.dredge.format.model.RecordingFlag;
import dev.dredge.format.model.Signal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A page fault, or a bad access that validation caught, and the objects at or near its address.
 *
 * @param address null where only the fact of a fault was recorded
 * @param precision the size of the aligned range in which the access lay, if that is known
 * @param candidates those that hold the address, then the neighbours by distance
 * @param owner the best account of whose memory it was; never a neighbour
 * @param lowestStart where the lowest known range begins
 * @param check the message that tells of the access; null for a page fault
 */
public record Fault(
    @Nullable GpuAddress address,
    @Nullable Long precision,
    @Nullable Access access,
    List<Candidate> candidates,
    @Nullable Candidate owner,
    @Nullable Long lowestStart,
    @Nullable DebugMessage check,
    Origin origin) {
  /** How near a range must be to count as a neighbour. */
  public static final long NEIGHBOURHOOD = 16 << 20;

  /** No GPU maps the lowest addresses, so a fault there is a null pointer plus an offset. */
  private static final long NULL_REGION = 64 << 10;

  /** An index into a null array reaches this far, and few GPUs map anything below it. */
  private static final long INDEXED_NULL_REGION = 1 << 20;

  /** An address that is smaller than every allocation's by this factor has no base. */
  private static final long FAR_BELOW = 1 << 8;

  /** Few programs let the CPU run further ahead of the GPU. */
  public static final long FRAMES_IN_FLIGHT = 3;

  /** The smallest unit in which memory is mapped, and faults are reported. */
  public static final long PAGE = 4 << 10;

  public Fault {
    candidates = List.copyOf(candidates);
  }

  /** The crash's fault, or null if it had none. */
  public static @Nullable Fault of(Crash crash) {
    if (!crash.faulted()) {
      return null;
    }
    PageFault recorded = crash.pageFault();
    if (recorded == null) {
      return new Fault(
          null,
          null,
          null,
          List.of(),
          null,
          null,
          null,
          requireNonNull(crash.signal(Signal.Kind.PAGE_FAULT)).origin());
    }
    List<Candidate> candidates = new ArrayList<>();
    for (PageFault.MatchedObject object : recorded.objects()) {
      candidates.add(Candidate.of(object));
    }
    GpuAddress address = recorded.address();
    if (address != null) {
      long at = address.position();
      FaultRange access = requireNonNull(recorded.range());
      long low = Math.min(access.start(), at - NEIGHBOURHOOD);
      long high = Math.max(access.end() - 1, at + NEIGHBOURHOOD);
      for (Allocation range :
          withoutTwins(new RangeIndex(crash.allocations()).touching(low, high))) {
        candidates.add(Candidate.of(range, at, access));
      }
    }
    candidates.sort(
        (a, b) ->
            a.relation() != b.relation()
                ? a.relation().compareTo(b.relation())
                : Long.compare(a.gap(), b.gap()));
    return new Fault(
        address,
        recorded.precision(),
        recorded.access(),
        candidates,
        new Ownership(candidates, crash.has(RecordingFlag.EVERY_ALLOCATION)).owner(),
        lowestStart(crash),
        null,
        recorded.origin());
  }

  static @Nullable Long lowestStart(Crash crash) {
    long lowest = Long.MAX_VALUE;
    for (Allocation range : crash.allocations()) {
      lowest = Math.min(lowest, range.start());
    }
    return crash.allocations().isEmpty() ? null : lowest;
  }

  /** A range that is noted again, to give it a name, leaves a nameless twin in no known state. */
  private static List<Allocation> withoutTwins(List<Allocation> ranges) {
    Set<List<Long>> settled = new HashSet<>();
    for (Allocation range : ranges) {
      if (range.state() != AllocationState.UNKNOWN) {
        settled.add(List.of(range.start(), range.size()));
      }
    }
    List<Allocation> kept = new ArrayList<>();
    for (Allocation range : ranges) {
      if (range.state() != AllocationState.UNKNOWN
          || range.name() != null
          || !settled.contains(List.of(range.start(), range.size()))) {
        kept.add(range);
      }
    }
    return kept;
  }

  public List<Candidate> holders() {
    return candidates.stream().filter(Candidate::holdsAddress).toList();
  }

  /** A live resource that holds the address as well as a freed owner does, if there is one. */
  public @Nullable Candidate liveRival() {
    if (owner == null || owner.state() != AllocationState.FREED) {
      return null;
    }
    return holders().stream()
        .filter(holder -> holder.state() == AllocationState.LIVE && holder.isResource())
        .findFirst()
        .orElse(null);
  }

  /** The candidates, less each DRED node of which a range of the same name and state says more. */
  public List<Candidate> withoutEchoes() {
    Map<String, Candidate> ranged = rangedHolders();
    return candidates.stream()
        .filter(one -> one.range() != null || !ranged.containsKey(identity(one)))
        .toList();
  }

  /** The candidate that stands for this one in {@link #withoutEchoes}. */
  public Candidate rowOf(Candidate candidate) {
    return candidate.range() != null
        ? candidate
        : rangedHolders().getOrDefault(identity(candidate), candidate);
  }

  private Map<String, Candidate> rangedHolders() {
    Map<String, Candidate> ranged = new HashMap<>();
    for (Candidate holder : holders()) {
      if (holder.range() != null && holder.givenName() != null) {
        ranged.putIfAbsent(identity(holder), holder);
      }
    }
    return ranged;
  }

  private static String identity(Candidate candidate) {
    return candidate.state() + " " + candidate.givenName();
  }

  /** Whether it fits a null address, with or without an index. */
  public boolean isNull() {
    return isSurelyNull() || (lowestStart == null && liesBelow(INDEXED_NULL_REGION));
  }

  /** Whether no real base could give so low an address. */
  public boolean isSurelyNull() {
    return isLowest()
        || (lowestStart != null
            && liesBelow(Math.min(lowestStart / FAR_BELOW, FAR_BELOW * INDEXED_NULL_REGION)));
  }

  /** Whether it lies where no GPU maps anything. */
  public boolean isLowest() {
    return liesBelow(NULL_REGION);
  }

  private boolean liesBelow(long position) {
    return address != null
        && address.position() < position
        && requireNonNullElse(precision, 1L) <= position
        && owner == null;
  }

  /** Whether the access may have been on a page that the owner has no part of. */
  public boolean mayMissOwner() {
    return owner != null && owner.partly() && requireNonNullElse(precision, 1L) > PAGE;
  }

  /** For a drawing: "fault at 0x1000". */
  public String label() {
    return (check == null ? "fault at " : "access at ") + address;
  }

  /** "page fault at 0x1000". */
  public String mention() {
    return (check == null ? "page fault" : "bad access")
        + (address == null ? "" : " at " + address);
  }

  /** "a page fault at 0x1000 that no known allocation owns". */
  public String phrase() {
    if (owner == null) {
      return "a "
          + mention()
          + (address == null ? " at an unknown address" : " that no known allocation owns");
    }
    String state =
        switch (owner.state()) {
          case LIVE -> ", which was alive";
          case FREED -> ", which had been freed";
          case EVICTED -> ", which had been evicted";
          case UNKNOWN -> "";
        };
    Candidate rival = liveRival();
    return "a "
        + mention()
        + (mayMissOwner()
            ? ", in a range of " + Words.bytes(requireNonNull(precision)) + " that overlaps "
            : " in ")
        + owner.mention()
        + state
        + (rival == null ? "" : ", and in " + rival.mention() + ", which was alive");
  }
}
