package dev.dredge.analyzer.diagnosis;

import static java.util.Objects.requireNonNull;

import dev.dredge.analyzer.advice.Steps;
import dev.dredge.analyzer.diagnosis.Finding.Confidence;
import dev.dredge.analyzer.memory.Fault;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.AllocationState;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.Event;
import dev.dredge.format.model.RecordingFlag;
import dev.dredge.format.model.Signal;
import dev.dredge.format.playbook.Topic;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The GPU followed a null address, with or without an index. */
final class NullAddress implements Rule {
  /** How soon the access must follow a failed allocation whose frame is not known. */
  private static final Duration SOON = Duration.ofSeconds(5);

  @Override
  public @Nullable Finding examine(RuleContext context) {
    Fault access = context.access();
    if (access == null || !access.isNull()) {
      return null;
    }
    boolean zero = requireNonNull(access.address()).isZero();
    // Some records have 0 in place of an address that they lack.
    boolean doubtful =
        zero && access.check() == null && !context.crash().has(RecordingFlag.ZERO_IS_ADDRESS);
    List<DebugMessage> unbound = context.leads().of(MessageRisk.BAD_DESCRIPTOR);
    Event failed = failedAllocation(context);

    Steps steps = context.steps();
    if (failed != null) {
      steps.on(
          Topic.FAILED_ALLOCATION,
          isNamed(failed) ? Words.quoted(requireNonNull(failed.detail())) : "that memory");
    }
    EvidenceList evidence = context.evidence().fault().signals(Signal.Kind.PAGE_FAULT);
    return new Finding(
        FindingId.NULL_ADDRESS,
        (doubtful && unbound.isEmpty() && failed == null) || !access.isSurelyNull()
            ? Confidence.LOW
            : Confidence.MEDIUM,
        title(context, zero, doubtful) + (failed == null ? "" : ", after " + failure(failed)),
        summary(context, doubtful)
            + (failed == null ? "" : " Just before, " + failure(failed) + "."),
        explanation(access, doubtful)
            + UnattributedFault.truncation(context)
            + (failed == null
                ? ""
                : " A failed allocation that is not checked leaves such an address behind."),
        steps.on(Topic.BINDINGS).on(Topic.SHADER_VALIDATION).on(Topic.DRIVER).list(),
        (failed == null ? evidence : evidence.event(failed))
            .shaders()
            .messages(unbound)
            .stops()
            .list());
  }

  private static String title(RuleContext context, boolean zero, boolean doubtful) {
    return doubtful
        ? "Page fault" + context.where() + " (address 0, or none reported)"
        : (requireNonNull(context.access()).check() == null ? "Page fault" : "Shader access")
            + (zero ? " at a null address" : " at a near-null address")
            + context.whereAccessed();
  }

  private static String summary(RuleContext context, boolean doubtful) {
    Fault access = requireNonNull(context.access());
    if (doubtful) {
      return "The GPU faulted at 0x0, which is either a binding that was never set or no real address at all"
          + context.andStopped()
          + ".";
    }
    return (access.check() == null
            ? "The GPU faulted at " + access.address()
            : "Validation caught an access at " + access.address() + context.whereAccessed())
        + (access.isLowest()
            ? ", as it would on a binding that was never set"
            : ", as it would with a null address and an index")
        + (access.check() == null ? context.andStopped() : "")
        + ".";
  }

  private static String explanation(Fault access, boolean doubtful) {
    return (access.isLowest()
            ? "Nothing is mapped at the lowest addresses."
            : access.isSurelyNull()
                ? "Every known allocation lies far above the address."
                : "Little is mapped so low, but no known allocation shows where this GPU's memory begins.")
        + " An unset binding, an uninitialised descriptor or a zeroed GPU address in a buffer leads there."
        + (doubtful ? " An address of 0 can also mean that none was reported." : "");
  }

  /** The last that failed shortly before, unless a second try at it succeeded. */
  private static @Nullable Event failedAllocation(RuleContext context) {
    Crash crash = context.crash();
    Event found = null;
    for (Event event : crash.leadUp()) {
      Long after = event.framesAfter();
      Long frames =
          after == null || crash.frame() == null
              ? after
              : context.framesSince(crash.frame() - after);
      Duration before = event.before(crash);
      boolean recent =
          frames != null
              ? frames >= 0 && frames <= Fault.FRAMES_IN_FLIGHT
              : before == null || event.isWithin(SOON, crash);
      if (event.kind() == Event.Kind.FAILED_ALLOCATION && recent && !wasRetried(event, crash)) {
        found = event;
      }
    }
    return found;
  }

  private static boolean wasRetried(Event event, Crash crash) {
    String name = event.detail();
    return name != null
        && crash.allocations().stream()
            .anyMatch(range -> range.state() == AllocationState.LIVE && name.equals(range.name()));
  }

  private static boolean isNamed(Event failed) {
    return failed.detail() != null && !failed.detail().isBlank();
  }

  private static String failure(Event failed) {
    return isNamed(failed)
        ? Words.quoted(requireNonNull(failed.detail())) + " could not be allocated"
        : "an allocation failed";
  }
}
