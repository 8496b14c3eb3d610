package dev.dredge.analyzer.diagnosis;

import static java.util.Objects.requireNonNull;

import dev.dredge.analyzer.advice.Step;
import dev.dredge.analyzer.advice.Steps;
import dev.dredge.analyzer.diagnosis.Finding.Confidence;
import dev.dredge.analyzer.memory.Candidate;
import dev.dredge.analyzer.memory.Fault;
import dev.dredge.analyzer.progress.ListProgress;
import dev.dredge.analyzer.progress.Stop;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.OpCodes;
import dev.dredge.format.model.Reason;
import dev.dredge.format.model.RecordingFlag;
import dev.dredge.format.model.Signal;
import dev.dredge.format.model.Source;
import dev.dredge.format.model.UnreadLine;
import dev.dredge.format.playbook.Topic;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Says what was not recorded, and what to switch on in the engine at hand to record it. */
final class MissingEvidence implements Rule {

  /** Cited here only where no other finding explains the loss. */
  private static final Signal.Kind[] UNEXPLAINED = {
    Signal.Kind.LOST, Signal.Kind.RESET, Signal.Kind.OTHER_FAULT
  };

  @Override
  public @Nullable Finding examine(RuleContext context) {
    List<Gap> gaps = gaps(context);
    if (gaps.isEmpty()) {
      return null;
    }
    Steps steps = whatWasWritten(context, gaps);
    gaps.forEach(gap -> steps.on(gap.topic()));
    return new Finding(
        FindingId.MISSING_EVIDENCE,
        Confidence.HIGH,
        title(context),
        summary(context.absence(), gaps),
        context.absence().mayHold(subjects(gaps)).isEmpty()
            ? "Without that, a cause can be neither ruled in nor ruled out."
            : "Some lines may speak of this, in a form that Dredge could not read.",
        steps.list(),
        context
            .evidence()
            .unread(subjects(gaps))
            .signals(context.failure() == Failure.UNKNOWN ? UNEXPLAINED : new Signal.Kind[0])
            .fact(Fact.Key.DRED_STATUS)
            .fact(Fact.Key.BREADCRUMBS)
            .fact(Fact.Key.RESOURCE_TRACKING)
            .list());
  }

  /** How to get what this crash has already left somewhere, which costs no further run. */
  static List<Step> whatWasWritten(RuleContext context) {
    return whatWasWritten(context, gaps(context)).list();
  }

  private static Steps whatWasWritten(RuleContext context, List<Gap> gaps) {
    Steps steps = context.steps();
    Signal dump = context.crash().signal(Signal.Kind.DUMP_WRITTEN);
    if (dump != null && !context.crash().has(Source.Kind.GPU_DUMP)) {
      steps.on(Topic.DUMP, Words.name(dump.text()));
    }
    if (!context.absence().mayHold(subjects(gaps)).isEmpty()) {
      steps.on(Topic.UNREAD_LINES);
    }
    gaps.stream().filter(Gap::isInput).forEach(gap -> steps.on(gap.topic()));
    return steps;
  }

  private static UnreadLine.Subject[] subjects(List<Gap> gaps) {
    return gaps.stream()
        .map(Gap::subject)
        .filter(Objects::nonNull)
        .toArray(UnreadLine.Subject[]::new);
  }

  private static String title(RuleContext context) {
    Crash crash = context.crash();
    Reason reason = crash.reason();
    return (crash.has(Signal.Kind.OTHER_FAULT) ? "GPU fault" : context.ending().title())
        + context.where()
        + (reason == null || reason.code().is(ErrorCode.DEVICE_REMOVED)
            ? ""
            : " (" + reason.code().shortName() + ")")
        + (crash.incomplete() ? ", record incomplete" : ", " + context.absence().label("cause"));
  }

  private static String summary(Absence absence, List<Gap> gaps) {
    List<String> missing = new ArrayList<>();
    List<String> absent = new ArrayList<>();
    gaps.forEach(gap -> (gap.isInput() ? missing : absent).add(gap.what()));
    List<String> clauses = new ArrayList<>();
    if (!missing.isEmpty()) {
      clauses.add(
          String.join(" and ", missing) + (missing.size() == 1 ? " is missing" : " are missing"));
    }
    if (!absent.isEmpty()) {
      clauses.add(absence.of(String.join(", nor ", absent), subjects(gaps)));
    }
    return Words.capitalised(String.join(", and ", clauses)) + ".";
  }

  private static List<Gap> gaps(RuleContext context) {
    Crash crash = context.crash();
    List<Gap> gaps = new ArrayList<>();
    if (!context.endedDevice()) {
      return gaps;
    } else if (crash.incomplete()) {
      gaps.add(Gap.REST);
    }
    if (context.removedForInvalidCall() || InvalidApiCall.hadWorkRefused(context)) {
      if (crash.messages().isEmpty()) {
        gaps.add(Gap.MESSAGES);
      }
      return gaps;
    } else if (crash.has(Signal.Kind.NEVER_CREATED)
        || crash.has(Signal.Kind.BACKGROUND_WORK)
        || context.failure() == Failure.HARDWARE
        || (context.failure() == Failure.RESET && crash.has(Signal.Kind.NO_GPU_FAULT))
        || context.standstill().explainsAll()
        || AfterSleep.explainsAll(context)) {
      // No work failed, so no record of work would add anything.
      return gaps;
    }
    if (context.cameAs(Source.Kind.CRASH_CONTEXT)) {
      gaps.add(Gap.LOG);
    } else if (context.cameAs(Source.Kind.SYSTEM_LOG, Source.Kind.GPU_DUMP)
        && context.stops().isEmpty()) {
      gaps.add(Gap.PROGRAM);
    } else if (!context.knowsReason() && context.failure() == Failure.UNKNOWN) {
      gaps.add(Gap.REASON);
    }
    if (crash.commandLists().isEmpty()
        && context.stops().stream().allMatch(stop -> stop.suspect() == null)) {
      gaps.add(Gap.OPS);
    } else if (context.stops().isEmpty() && context.hasUnreadableCounter()) {
      gaps.add(Gap.COUNTER);
    }
    boolean anyText = crash.commandLists().stream().anyMatch(list -> list.contexts().size() > 0);
    context.stops().forEach(stop -> atStop(crash, stop, anyText, gaps));
    Fault fault = context.fault();
    Candidate owner = fault == null ? null : fault.owner();
    if (fault != null && context.hasBrokenObjectLists()) {
      gaps.add(Gap.OBJECT_LISTS);
    } else if (fault != null && owner == null && lacksAddress(crash, fault)) {
      gaps.add(Gap.ADDRESS);
    } else if (fault != null
        && !fault.isNull()
        && !crash.incomplete()
        && owner == null
        && !UnattributedFault.isWild(context, fault)
        && (!OutOfBounds.explains(context.crash(), fault) || context.blindSpot() != null)) {
      gaps.add(Gap.OWNER);
    }
    if (owner != null && owner.givenName() == null) {
      gaps.add(Gap.NAMES);
    }
    return gaps.stream().distinct().toList();
  }

  /** With its page-fault reporting off, DRED gives 0 too. A driver's 0 is what it saw. */
  private static boolean lacksAddress(Crash crash, Fault fault) {
    return fault.address() == null
        || (fault.address().isZero() && !crash.has(RecordingFlag.FAULT_FROM_DRIVER));
  }

  private static void atStop(Crash crash, Stop stop, boolean anyText, List<Gap> gaps) {
    ListProgress list = stop.list();
    if (list == null) {
      return;
    }
    boolean recorded = requireNonNull(list.suspect()).code() != OpCodes.MISSING;
    if (!recorded) {
      gaps.add(Gap.SUSPECT);
    } else if (list.isMarkersOnly()
        && (crash.has(RecordingFlag.MARKERS_ONLY) || list.list().ops().size() > 3)) {
      gaps.add(Gap.WORK);
    }
    boolean nameless = stop.markerPath().isEmpty() && stop.lastMarker() == null;
    if (nameless && !anyText) {
      gaps.add(Gap.MARKERS);
    } else if (stop.isInUnnamedScope() || (nameless && recorded)) {
      gaps.add(Gap.PASS);
    }
  }
}
