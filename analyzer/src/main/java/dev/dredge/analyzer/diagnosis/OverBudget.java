package dev.dredge.analyzer.diagnosis;

import static java.util.Objects.requireNonNull;

import dev.dredge.analyzer.advice.Steps;
import dev.dredge.analyzer.diagnosis.Finding.Confidence;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.Signal;
import dev.dredge.format.playbook.Topic;
import org.jspecify.annotations.Nullable;

/**
 * The application used more video memory than the OS had granted it, or memory ran out and nothing
 * points to the system's.
 */
final class OverBudget implements Rule {

  @Override
  public @Nullable Finding examine(RuleContext context) {
    Crash crash = context.crash();
    Headroom room = context.headroom();
    if (crash.ranOutOfMemory() && crash.has(Signal.Kind.OVERSIZED)) {
      return oversized(context);
    }
    boolean video = room.ranOutOfVideoMemory();
    boolean exhausted = crash.ranOutOfMemory() && (video || !room.ranOutOfSystemMemory());
    if (!exhausted && !room.isOverBudget()) {
      return null;
    }
    EvidenceList evidence =
        context
            .evidence()
            .signals(
                Signal.Kind.OUT_OF_MEMORY,
                Signal.Kind.OUT_OF_VIDEO_MEMORY,
                Signal.Kind.HEAPS_HAD_ROOM)
            .add(room.video())
            .add(room.isShortOfRam() ? room.ram() : null);
    Steps steps = MemoryPeak.steps(context);
    return new Finding(
        FindingId.OVER_BUDGET,
        confidence(exhausted, context),
        !exhausted
            ? title(context)
            : video
                ? "Out of video memory"
                : room.isAmple() ? "Out of memory, with memory to spare" : "Out of memory",
        summary(context, video) + MemoryPeak.request(context),
        explanation(context, exhausted) + MemoryPeak.sentences(context),
        exhausted && room.isAmple()
            ? steps.on(Topic.ALLOCATION_SIZE).list()
            : (exhausted && !video
                    ? steps.on(Topic.MEMORY).on(Topic.SYSTEM_MEMORY)
                    : steps.on(Topic.MEMORY))
                .list(),
        MemoryPeak.evidence(context, exhausted ? evidence.reason() : evidence)
            .fact(Fact.Key.GPU_MEMORY)
            .list());
  }

  private static Finding oversized(RuleContext context) {
    return new Finding(
        FindingId.OVER_BUDGET,
        Confidence.MEDIUM,
        "Out of memory in one enormous allocation",
        Words.name(requireNonNull(context.crash().signal(Signal.Kind.OVERSIZED)).text()) + ".",
        "That is far more likely a wrong size, or one over the limit for a single allocation, than a lack of memory.",
        context.steps().on(Topic.ALLOCATION_SIZE).list(),
        context.evidence().signals(Signal.Kind.OVERSIZED, Signal.Kind.OUT_OF_MEMORY).list());
  }

  private static String title(RuleContext context) {
    Suspect suspect = context.suspect();
    return !context.endedDevice()
        ? "Video memory over budget"
        : context.failed()
            + (suspect != null && suspect.alone() ? " in " + suspect.family() : context.where())
            + " while over the video memory budget";
  }

  private static String summary(RuleContext context, boolean video) {
    Headroom room = context.headroom();
    if (room.isOverBudget()) {
      return requireNonNull(room.video()).text()
          + (room.isShortOfRam() ? ", and only " + requireNonNull(room.ram()).text() : "")
          + ".";
    }
    return video
        ? "Video memory ran out."
        : room.isAmple()
            ? "An allocation failed, though not for want of room."
            : "Memory ran out, on the GPU or in the system.";
  }

  private static String explanation(RuleContext context, boolean exhausted) {
    if (!exhausted) {
      return "Over budget, the OS pages memory in and out, which slows work and exposes residency bugs."
          + (context.endedDevice() && !context.crash().ranOutOfMemory()
              ? " That makes memory pressure a good lead, but not proof."
              : "");
    }
    return (context.headroom().isAmple()
            ? "So something else may have been short, such as a 32-bit program's address space, or the request or the error may be wrong."
            : "A failure says that memory ran out.")
        + (endedOtherwise(context)
            ? " The device was lost for another reason, which the shortage may or may not have caused."
            : "");
  }

  private static Confidence confidence(boolean exhausted, RuleContext context) {
    if (!exhausted) {
      return context.crash().ranOutOfMemory() || context.removedForInvalidCall()
          ? Confidence.LOW
          : Confidence.MEDIUM;
    }
    return endedOtherwise(context)
            || context.headroom().isAmple()
            || context.headroom().ranOutOfSystemMemory()
        ? Confidence.MEDIUM
        : Confidence.HIGH;
  }

  private static boolean endedOtherwise(RuleContext context) {
    boolean otherReason =
        context.knowsReason() && !context.crash().removedWith(ErrorCode.OUT_OF_MEMORY);
    return context.failure() != Failure.OUT_OF_MEMORY || otherReason;
  }
}
