package dev.dredge.analyzer.diagnosis;

import static java.util.Objects.requireNonNull;

import dev.dredge.analyzer.advice.Steps;
import dev.dredge.analyzer.diagnosis.Finding.Confidence;
import dev.dredge.analyzer.memory.Candidate;
import dev.dredge.analyzer.memory.Fault;
import dev.dredge.analyzer.memory.Overrun;
import dev.dredge.analyzer.memory.StrayAddress;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.AllocationState;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.Signal;
import dev.dredge.format.model.UnreadLine;
import dev.dredge.format.playbook.Topic;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An index left its resource, past the end or below the start. */
final class OutOfBounds implements Rule {
  /** So near the end of a buffer, an exact address is no chance. */
  private static final long AT_THE_END = 256;

  @Override
  public @Nullable Finding examine(RuleContext context) {
    Fault access = context.access();
    List<DebugMessage> reports = context.leads().overruns();
    Overrun overrun = Overrun.of(access);
    if (overrun != null && (isUnowned(requireNonNull(access)) || isInFreed(access))) {
      return ofResource(context, overrun, reports);
    }
    Candidate heap = access == null ? null : Overrun.outgrownHeap(access);
    Candidate wrapped = access == null ? null : StrayAddress.underflowed(context.crash(), access);
    if (heap != null) {
      return ofHeap(context, heap);
    } else if (wrapped != null) {
      return ofUnsignedIndex(context, wrapped);
    } else if (context.crash().has(Signal.Kind.OUT_OF_BOUNDS)) {
      return finding(
          Confidence.HIGH,
          "Out-of-bounds access" + context.where(),
          "The GPU's work reached outside its allocation.",
          "A tool that checks each access says so.",
          steps(context),
          context.evidence().signals(Signal.Kind.OUT_OF_BOUNDS).fault());
    } else if (access != null && access.check() != null) {
      return access.owner() == null && !access.isNull() ? ofAddress(context, access) : null;
    }
    return reports.isEmpty() ? null : byMessage(context, reports);
  }

  /** Whether an overrun is the only account of the address. */
  static boolean explains(Crash crash, Fault fault) {
    return isUnowned(fault)
        ? Overrun.of(fault) != null || StrayAddress.underflowed(crash, fault) != null
        : Overrun.outgrownHeap(fault) != null;
  }

  /** Whether it fits better than the free, which lies too far back to be of work in flight. */
  static boolean outweighsFree(RuleContext context, Overrun overrun, Candidate freed) {
    Long since = context.framesSince(freed.lifetime().freed());
    return since != null && since > Fault.FRAMES_IN_FLIGHT && overrun.touches(freed);
  }

  private static boolean isUnowned(Fault fault) {
    Candidate owner = fault.owner();
    return owner == null || (owner.isHeap() && owner.state() == AllocationState.LIVE);
  }

  private static boolean isInFreed(Fault fault) {
    return fault.owner() != null && fault.owner().state() == AllocationState.FREED;
  }

  private static Finding ofResource(
      RuleContext context, Overrun overrun, List<DebugMessage> reports) {
    Fault access = requireNonNull(context.access());
    Candidate resource = overrun.resource();
    List<DebugMessage> confirming = MessageRisk.about(resource, reports);
    Confidence confidence =
        context.capped(confirming.isEmpty() ? weigh(context, overrun) : Confidence.HIGH);
    return finding(
        confidence,
        confidence.hedged(
            (overrun.isBelow() ? "negative index into " : "overrun of ")
                + resource.mention()
                + context.whereAccessed()),
        (access.check() == null ? "The fault is " : "Validation caught an access ")
            + overrun.position(access)
            + (access.check() == null ? "" : context.whereAccessed())
            + (overrun.isBelow()
                ? ", as it would be with a negative index."
                : ", as it would be if an index ran off it."),
        "An access by GPU address or through indirect arguments has no bounds check. "
            + (confirming.isEmpty()
                ? doubts(context, overrun, confidence)
                : "Validation saw the same resource overrun."),
        steps(context),
        context
            .evidence()
            .fault()
            .allocations(List.of(resource))
            .allocations(access.holders())
            .allocations(overrun.rival() == null ? List.of() : List.of(overrun.rival().resource()))
            .messages(confirming)
            .stops());
  }

  private static Confidence weigh(RuleContext context, Overrun overrun) {
    Fault access = requireNonNull(context.access());
    Candidate owner = access.owner();
    int behind = overrun.behind(access).size();
    if (!overrun.isClose() || context.blindSpot() != null) {
      return Confidence.LOW;
    } else if (owner != null) {
      return isInFreed(access) && outweighsFree(context, overrun, owner)
          ? Confidence.MEDIUM
          : Confidence.LOW;
    } else if (behind > 1) {
      return Confidence.LOW;
    }
    return access.check() != null && behind == 0 && overrun.resource().gap() < AT_THE_END
        ? Confidence.HIGH
        : Confidence.MEDIUM;
  }

  private static String doubts(RuleContext context, Overrun overrun, Confidence confidence) {
    Fault access = requireNonNull(context.access());
    Candidate owner = access.owner();
    List<String> behind = overrun.behind(access).stream().map(Candidate::mention).toList();
    String blindSpot = context.blindSpot();
    return (confidence == Confidence.HIGH
            ? "The address is exact, and no buffer held it."
            : owner == null
                ? "No known resource holds the address, but nearness alone can be chance."
                : owner.state() == AllocationState.LIVE
                    ? "The address is also inside a live heap, where an overrun need not fault."
                    : "The address also lies in "
                        + owner.mention()
                        + ", which had been freed, so a use after free fits as well.")
        + (overrun.rival() == null || overrun.isClose()
            ? ""
            : " It is also " + overrun.rival().position(access) + ".")
        + (behind.isEmpty()
            ? ""
            : " An overrun that began before it, in "
                + Words.list(behind, 3)
                + ", would have run through it unnoticed.")
        + (blindSpot == null ? "" : " " + blindSpot);
  }

  private static Finding ofHeap(RuleContext context, Candidate heap) {
    Fault access = requireNonNull(context.access());
    return finding(
        Confidence.MEDIUM,
        Confidence.MEDIUM.hedged("overrun of " + heap.mention() + context.whereAccessed()),
        "The fault is in "
            + requireNonNull(access.owner()).mention()
            + ", which was placed past the end of "
            + heap.mention()
            + ".",
        "No known heap holds the address. An allocator that does not wrap, or does not check its room, hands out such a range.",
        steps(context),
        context
            .evidence()
            .fault()
            .allocations(List.of(heap))
            .allocations(access.holders())
            .stops());
  }

  private static Finding ofUnsignedIndex(RuleContext context, Candidate resource) {
    return finding(
        Confidence.MEDIUM,
        Confidence.MEDIUM.hedged(
            "negative index into " + resource.mention() + context.whereAccessed()),
        "The address is almost exactly 2³² elements past the start of " + resource.mention() + ".",
        "That is where an unsigned index leads once it has gone below zero.",
        steps(context),
        context.evidence().fault().stops());
  }

  /** The layer's words are the same for an index gone wrong and for a stale address. */
  private static Finding ofAddress(RuleContext context, Fault access) {
    boolean neverHeld = UnattributedFault.isWild(context, access);
    return finding(
        neverHeld ? Confidence.MEDIUM : Confidence.LOW,
        (neverHeld ? "Likely wild index or address" : "Overrun or use after free")
            + context.whereAccessed(),
        "Validation caught a shader's "
            + (access.access() == null ? "access" : Words.of(access.access()))
            + " at "
            + access.address()
            + context.whereAccessed()
            + ", which no live buffer held.",
        neverHeld
            ? "The program noted every buffer, and none lies at or near the address, so it was probably computed from a wrong index or from garbage."
                + UnattributedFault.truncation(context)
            : "An index out of range and the address of a freed buffer give the same message. "
                + context.absence().sentence("which buffer lay at or near the address"),
        neverHeld ? steps(context) : context.steps().on(Topic.OWNER).on(Topic.INDEXING),
        context.evidence().fault().reason().stops());
  }

  private static Finding byMessage(RuleContext context, List<DebugMessage> reports) {
    DebugMessage lead = reports.get(0);
    String subject = Subjects.of(lead);
    boolean removed = context.crash().deviceRemoved();
    boolean inShader = MessageRisk.isFromShader(lead);
    Confidence confidence =
        context.pointsAwayFrom(lead)
            ? Confidence.LOW
            : removed ? Confidence.MEDIUM : context.capped(Confidence.HIGH);
    return finding(
        confidence,
        confidence.hedged(
            (subject == null
                    ? "out-of-bounds shader access"
                    : "overrun of " + Words.quoted(subject))
                + context.where(lead)),
        (inShader ? "GPU-based validation saw a shader index" : "Validation saw an access")
            + " out of bounds"
            + (subject == null ? "" : " with " + Words.quoted(subject))
            + context.where(lead)
            + (removed ? ", and then the device was lost." : "."),
        (inShader
                ? "The message names the shader and the binding. "
                : "The message gives the sizes. ")
            + (removed
                ? context
                    .absence()
                    .sentence(
                        "a fault address that ties the removal to it", UnreadLine.Subject.FAULT)
                : "Without validation, such an access can cost the device."),
        steps(context),
        context.evidence().messages(reports).reason().stops());
  }

  private static Steps steps(RuleContext context) {
    Steps steps = context.steps().on(Topic.INDEXING);
    // No setting bounds an access by address.
    return context.access() != null && context.access().check() != null
        ? steps
        : steps.on(Topic.BOUNDS);
  }

  private static Finding finding(
      Confidence confidence,
      String title,
      String summary,
      String explanation,
      Steps steps,
      EvidenceList evidence) {
    return new Finding(
        FindingId.OUT_OF_BOUNDS,
        confidence,
        title,
        summary,
        explanation,
        steps.list(),
        evidence.shaders().list());
  }
}
