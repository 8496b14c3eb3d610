package dev.dredge.analyzer.diagnosis;

import static java.util.Objects.requireNonNull;

import dev.dredge.analyzer.diagnosis.Finding.Confidence;
import dev.dredge.analyzer.memory.Candidate;
import dev.dredge.analyzer.memory.Fault;
import dev.dredge.analyzer.memory.StrayAddress;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.AllocationState;
import dev.dredge.format.model.RecordingFlag;
import dev.dredge.format.model.Signal;
import dev.dredge.format.model.UnreadLine;
import dev.dredge.format.playbook.Topic;
import org.jspecify.annotations.Nullable;

/** There was a page fault, and nothing recorded says what was wrong with its address. */
final class UnattributedFault implements Rule {

  @Override
  public @Nullable Finding examine(RuleContext context) {
    Fault fault = context.fault();
    Candidate unclear = context.owner(AllocationState.UNKNOWN);
    if (fault == null
        || fault.isNull()
        || (fault.owner() != null && unclear == null)
        || OutOfBounds.explains(context.crash(), fault)
        || context.crash().has(Signal.Kind.OUT_OF_BOUNDS)
        || UseAfterFree.isDestroyed(context)) {
      return null;
    }
    Suspect suspect = context.suspect();
    String summary =
        unclear != null
            ? "The "
                + fault.mention()
                + " is in "
                + unclear.mention()
                + ", but "
                + context.absence().of("whether that was alive or freed")
                + "."
            : fault.address() == null
                ? "The GPU faulted at an unknown address" + context.andStopped() + "."
                : context.resourceShape() != null
                    ? "The GPU faulted on "
                        + context.resourceShape()
                        + " that is none of the known allocations"
                        + context.andStopped()
                        + "."
                    : "The GPU faulted at "
                        + fault.address()
                        + ", which no known allocation owns"
                        + context.andStopped()
                        + ".";
    return new Finding(
        FindingId.UNATTRIBUTED_FAULT,
        Confidence.LOW,
        "Page fault"
            + context.where()
            + (suspect != null && suspect.alone() ? ", part of " + suspect.feature().name() : ""),
        summary,
        (context.resourceShape() != null
                ? "One crash cannot tell whether that had been released or evicted."
                : isWild(context, fault)
                    ? "The program noted every buffer, and none lay there. So the address was computed from a wrong index or from garbage, or is that of a texture, which has no known range."
                    : "Such a fault is usually something released or evicted too early, a stale descriptor, or an index past the end.")
            + context.headroom().acquittal()
            + truncation(context)
            + caveats(context, fault),
        context.steps().on(Topic.UNOWNED_FAULT).on(Topic.SHADER_VALIDATION).on(Topic.DRIVER).list(),
        context
            .evidence()
            .fault()
            .resource()
            .shaders()
            .allocations(fault.holders())
            .messages(context.leads().of(MessageRisk.BAD_DESCRIPTOR))
            .add(context.headroom().isWellUnderBudget() ? context.headroom().video() : null)
            .unread(UnreadLine.Subject.FAULT)
            .stops()
            .list());
  }

  /** A sentence with its leading space, or nothing. */
  static String truncation(RuleContext context) {
    Candidate range = StrayAddress.truncated(context.crash(), requireNonNull(context.access()));
    return range == null
        ? ""
        : " It is also the low half of an address in "
            + range.mention()
            + ", so one that was cut to 32 bits fits too.";
  }

  /** Whether the address is known never to have been an allocation's. */
  static boolean isWild(RuleContext context, Fault fault) {
    return fault.address() != null
        && fault.owner() == null
        && context.crash().has(RecordingFlag.EVERY_ALLOCATION)
        && context.blindSpot() == null;
  }

  private static String caveats(RuleContext context, Fault fault) {
    String text = "";
    if (fault.owner() == null && !fault.candidates().isEmpty()) {
      Candidate nearest = fault.candidates().get(0);
      text +=
          " The nearest range, "
              + nearest.mention()
              + ", is "
              + Words.bytes(nearest.gap())
              + " away, which proves nothing.";
    }

    String blindSpot = context.blindSpot();
    return blindSpot == null ? text : text + " " + blindSpot;
  }
}
