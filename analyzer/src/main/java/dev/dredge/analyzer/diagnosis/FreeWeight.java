package dev.dredge.analyzer.diagnosis;

import static java.util.Objects.requireNonNull;

import dev.dredge.analyzer.diagnosis.Finding.Confidence;
import dev.dredge.analyzer.memory.Candidate;
import dev.dredge.analyzer.memory.Fault;
import dev.dredge.analyzer.memory.Overrun;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.AllocationState;
import dev.dredge.format.model.RecordingFlag;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How sure it is that a freed object at a bad address was used, and the sentence that says why. */
record FreeWeight(Confidence confidence, String why) {
  static final FreeWeight CONFIRMED =
      new FreeWeight(
          Confidence.HIGH,
          "An object of this name was also reported as released while it was in use, which makes it near certain.");

  /** After so many frames, a stale reference would hardly have waited to be used. */
  private static final long LONG_AGO = 100;

  static FreeWeight of(RuleContext context, Candidate owner) {
    if (context.isAfterCrash(owner.lifetime().freed())) {
      return low("But it was freed after the crash frame, perhaps only in the clean-up.");
    }
    FreeWeight weight = besideOtherHolders(context, owner);
    weight = weight != null ? weight : besideNeighbours(context, owner);
    return weight != null ? weight : alone(context, owner);
  }

  /** A live resource that was bound to the same memory, and whose heap is not known to remain. */
  static @Nullable Candidate sharer(RuleContext context, Candidate owner) {
    Fault access = requireNonNull(context.access());
    Candidate live = access.liveRival();
    return live != null
            && live.predatesFreeOf(owner, context.crash().has(RecordingFlag.EVERY_ALLOCATION))
            && context.holders(AllocationState.LIVE).stream().noneMatch(Candidate::isHeap)
        ? live
        : null;
  }

  private static @Nullable FreeWeight besideOtherHolders(RuleContext context, Candidate owner) {
    List<Candidate> holders = requireNonNull(context.access()).holders();
    if (sharer(context, owner) != null) {
      return medium(
          "The two existed together at one address, so the free probably took the memory from under the other.");
    } else if (holders.stream()
        .anyMatch(holder -> holder.state() != AllocationState.FREED && holder.isResource())) {
      return low(
          "But a resource that was not freed holds the address too, so the freed one may only have been there before it.");
    }
    return null;
  }

  private static @Nullable FreeWeight besideNeighbours(RuleContext context, Candidate owner) {
    Overrun overrun = Overrun.of(context.access());
    if (overrun == null) {
      return null;
    }
    Long since = context.framesSince(owner.lifetime().freed());
    String fits =
        "the address is "
            + overrun.position(requireNonNull(context.access()))
            + (overrun.isBelow() ? ", so a negative index" : ", so an overrun of that")
            + " fits as well.";
    return since != null && (since > LONG_AGO || OutOfBounds.outweighsFree(context, overrun, owner))
        ? low("But it had been freed for " + Words.count(since, "frame") + ", and " + fits)
        : medium("But " + fits);
  }

  private static FreeWeight alone(RuleContext context, Candidate owner) {
    Fault access = requireNonNull(context.access());
    if (access.holders().stream().anyMatch(other -> isRival(other, owner))) {
      return medium(
          "Several freed objects have held this address, and the stale reference may be to any of them.");
    }
    for (Candidate holder : access.holders()) {
      if (holder.state() != AllocationState.FREED) {
        return medium(
            "The address also lies in "
                + holder.mention()
                + ", which still existed, so the memory may have been handed out again.");
      }
    }
    Candidate beside = owner.range() == null ? null : onSamePage(access);
    if (beside != null) {
      return medium(
          "The address may only name a page, on which " + beside.mention() + " lies too.");
    }
    String blindSpot = context.blindSpot();
    Long since = context.framesSince(access.rowOf(owner).lifetime().freed());
    if (blindSpot != null) {
      return medium(blindSpot);
    } else if (since == null) {
      return medium(
          "An index that ran out of another resource can land in freed memory too, and "
              + context.absence().of("that this was freed with its work in flight")
              + ".");
    }
    return since > Fault.FRAMES_IN_FLIGHT
        ? medium(
            "It had been freed for "
                + Words.count(since, "frame")
                + ", so a wild index may only have landed there.")
        : new FreeWeight(
            Confidence.HIGH,
            "It was freed only just before, and no live resource lies at or beside the address.");
  }

  /** A range that starts later on the page whose start the address is. */
  private static @Nullable Candidate onSamePage(Fault fault) {
    if (fault.address() == null
        || fault.check() != null
        || fault.address().position() % Fault.PAGE != 0) {
      return null;
    }
    for (Candidate near : fault.candidates()) {
      if (near.offset() < 0 && near.gap() < Fault.PAGE) {
        return near;
      }
    }
    return null;
  }

  /** A freed heap is no rival of a resource, which may have been placed in it. */
  private static boolean isRival(Candidate other, Candidate owner) {
    return other.state() == AllocationState.FREED
        && (owner.isHeap() || !other.isHeap())
        && !Objects.equals(other.name(), owner.name());
  }

  private static FreeWeight medium(String why) {
    return new FreeWeight(Confidence.MEDIUM, why);
  }

  private static FreeWeight low(String why) {
    return new FreeWeight(Confidence.LOW, why);
  }
}
