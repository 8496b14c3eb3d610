package dev.dredge.analyzer.memory;

import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.Allocation;
import dev.dredge.format.model.AllocationState;
import dev.dredge.format.model.AllocationType;
import dev.dredge.format.model.FaultRange;
import dev.dredge.format.model.History;
import dev.dredge.format.model.ObjectNames;
import dev.dredge.format.model.Origin;
import dev.dredge.format.model.PageFault;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * An object that holds the fault address or lies near it.
 *
 * @param range null for one of DRED's nodes, which have none
 * @param offset the fault address less the range's start: negative before it, and at least its size
 *     past it. It is 0 for a range that begins after the address and still holds it.
 * @param partly whether it has only a part of the range in which the access lay
 */
public record Candidate(
    @Nullable String name,
    @Nullable AllocationType type,
    AllocationState state,
    Relation relation,
    @Nullable Allocation range,
    long offset,
    boolean partly,
    Origin origin) {
  /** How an object is tied to the address. */
  public enum Relation {
    /** The runtime says that its range holds the address. */
    MATCHED,
    /** It overlaps the range that the address stands for. */
    CONTAINS,
    /** Near the address, which alone proves nothing. */
    NEIGHBOUR
  }

  static Candidate of(PageFault.MatchedObject object) {
    return new Candidate(
        object.id().name(),
        object.type(),
        object.state(),
        Relation.MATCHED,
        null,
        0,
        false,
        object.origin());
  }

  static Candidate of(Allocation range, long position, FaultRange access) {
    long overlap = access.overlap(range.start(), range.end());
    boolean contains = overlap > 0;
    return new Candidate(
        range.name(),
        range.type(),
        range.state(),
        contains ? Relation.CONTAINS : Relation.NEIGHBOUR,
        range,
        contains ? Math.max(0, position - range.start()) : position - range.start(),
        contains && overlap < access.size(),
        range.origin());
  }

  /** For an exact address. */
  static Candidate of(Allocation range, long position) {
    return of(range, position, new FaultRange(position, position + 1));
  }

  /** The same object as it was at an earlier time. */
  Candidate in(AllocationState earlier) {
    return new Candidate(name, type, earlier, relation, range, offset, partly, origin);
  }

  /**
   * Whether it is known to have existed before another was freed.
   *
   * @param undatedIsOld whether a range with no frame of creation came before the first frame
   */
  public boolean predatesFreeOf(Candidate other, boolean undatedIsOld) {
    Long began = began();
    Long ended = other.ended();
    return range != null && ended != null && (began == null ? undatedIsOld : began < ended);
  }

  public boolean holdsAddress() {
    return relation != Relation.NEIGHBOUR;
  }

  public boolean isHeap() {
    return type != null && type.code() == AllocationType.HEAP.code();
  }

  /** Whether it is a resource, as a range of no recorded type is taken to be. */
  public boolean isResource() {
    return type == null || type.equals(AllocationType.RESOURCE);
  }

  /** The name that the application gave it; null for none, or for a placeholder. */
  public @Nullable String givenName() {
    return ObjectNames.given(name);
  }

  /** The bytes between the range and the address; 0 inside it or right at its end. */
  public long gap() {
    return range == null || holdsAddress() ? 0 : offset < 0 ? -offset : offset - range.size();
  }

  public Allocation.Lifetime lifetime() {
    return range == null ? Allocation.Lifetime.UNKNOWN : range.lifetime();
  }

  public History changes() {
    return range == null ? History.NONE : range.history();
  }

  /** When it came to be, by frame or on its history's clock. */
  @Nullable Long began() {
    return lifetime().created() != null ? lifetime().created() : changes().began();
  }

  /** When it was freed, on the same scale. */
  @Nullable Long ended() {
    return lifetime().freed() != null ? lifetime().freed() : changes().ended();
  }

  /** "heap", "object", or for one with a history, its driver's words: "image of 512 × 512". */
  public String kind() {
    String words = range == null || changes().changes().isEmpty() ? null : range.description();
    return words != null ? Words.name(words) : isHeap() ? "heap" : "object";
  }

  public String label() {
    return name != null
        ? Words.name(name)
        : changes().changes().isEmpty() ? "(unnamed)" : "(unnamed " + kind() + ")";
  }

  public String typeLabel() {
    return type == null ? "" : type.label();
  }

  /** "“Lights”", or "an unnamed heap". */
  public String mention() {
    String given = givenName();
    return given != null ? Words.quoted(given) : "an unnamed " + kind();
  }

  /** Where the address lies, seen from this object. */
  public String position() {
    if (relation == Relation.MATCHED) {
      return "matched by DRED";
    } else if (partly) {
      return "has a part of the range that it stands for";
    } else if (relation == Relation.CONTAINS) {
      return offset == 0 ? "holds it at its start" : "holds it, " + Words.bytes(offset) + " in";
    }
    return offset < 0
        ? "starts " + Words.bytes(gap()) + " after it"
        : gap() == 0 ? "ends right at it" : "ends " + Words.bytes(gap()) + " before it";
  }

  /**
   * "created in frame 3, freed in frame 98 (2 frames before the crash)", "unbound 2.5 s before the
   * fault", or empty.
   */
  public String history(@Nullable Long crashFrame) {
    History.Change change = changes().last();
    if (change != null) {
      return Histories.lastChange(changes(), change);
    }
    Allocation.Lifetime life = lifetime();
    StringJoiner text = new StringJoiner(", ");
    event(text, "created", life.created());
    event(text, "evicted", life.evicted());
    event(text, "made resident", life.resident());
    event(text, "freed", life.freed());
    Long last =
        state == AllocationState.FREED
            ? life.freed()
            : state == AllocationState.EVICTED ? life.evicted() : null;
    if (last == null || crashFrame == null || last > crashFrame) {
      return text.toString();
    }
    return text
        + (last.equals(crashFrame)
            ? " (the crash frame)"
            : " (" + Words.count(crashFrame - last, "frame") + " before the crash)");
  }

  private static void event(StringJoiner text, String what, @Nullable Long frame) {
    if (frame != null) {
      text.add(what + " in frame " + frame);
    }
  }
}
