package dev.dredge.analyzer.diagnosis;

import dev.dredge.analyzer.advice.Steps;
import dev.dredge.analyzer.diagnosis.Finding.Confidence;
import dev.dredge.analyzer.leadup.Trigger;
import dev.dredge.analyzer.progress.Stop;
import dev.dredge.analyzer.progress.Wait;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Event;
import dev.dredge.format.model.RecordingFlag;
import dev.dredge.format.model.Signal;
import dev.dredge.format.model.UnreadLine.Subject;
import dev.dredge.format.playbook.Topic;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Work did not finish in time, or stopped somewhere for no recorded reason, and no page fault was
 * recorded.
 */
final class GpuHang implements Rule {
  @Override
  public @Nullable Finding examine(RuleContext context) {
    Crash crash = context.crash();
    boolean timedOut = context.failure() == Failure.TIMEOUT;
    // A page fault gives DEVICE_HUNG too, so with no place it says nothing of a hang.
    if (!timedOut && (context.failure() != Failure.UNKNOWN || context.places().isEmpty())) {
      return null;
    }
    if (context.standstill().explainsAll()) {
      return null;
    }
    Trigger startUp = context.trigger(Event.Kind.START_UP);
    if (startUp != null && context.places().isEmpty() && !context.mayHaveLostFault()) {
      return atStartUp(context, startUp);
    }
    boolean otherFault = crash.has(Signal.Kind.OTHER_FAULT);
    boolean hung =
        timedOut
            || ((crash.removedWith(ErrorCode.DEVICE_HUNG) || foundNoFault(context)) && !otherFault);

    return new Finding(
        FindingId.GPU_HANG,
        hung ? confidence(context, timedOut) : Confidence.LOW,
        title(context, timedOut, hung),
        summary(context),
        otherFault && !timedOut
            ? "The device reports a fault that is no page fault, so the work may have been ended rather than stuck."
            : explanation(context, timedOut, hung),
        steps(context).on(Topic.NARROW_DOWN).on(Topic.DRIVER).list(),
        context
            .evidence()
            .stops()
            .waits(context.standstill().waits(Wait.Kind.BYSTANDER))
            .reason()
            .signals(Signal.Kind.TIMEOUT, Signal.Kind.OTHER_FAULT, Signal.Kind.RESET)
            .shaders()
            .unread(Subject.FAULT_ADDRESS)
            .list());
  }

  /** Vulkan gives no reason for a loss, but its driver can be asked for a fault. */
  private static boolean foundNoFault(RuleContext context) {
    return context.crash().removedWith(ErrorCode.VULKAN_DEVICE_LOST)
        && context.crash().has(RecordingFlag.FAULT_QUERIED);
  }

  private static Steps steps(RuleContext context) {
    Steps steps = context.steps();
    if (!DriverCodes.pointAwayFromProgram(context)) {
      steps.on(Topic.HANG).on(Topic.SLOW_WORK);
      if (context.failure() != Failure.TIMEOUT) {
        // A bad access is not always reported as a fault.
        steps.on(Topic.INDEXING);
      }
      if (context.crash().waits().isEmpty()
          && (context.queues().size() > 1 || context.places().isEmpty())) {
        steps.on(Topic.FENCES);
      }
    }
    return steps;
  }

  /** Every run starts up, so that explains nothing; but nor is there any work to look into. */
  private static Finding atStartUp(RuleContext context, Trigger startUp) {
    Duration silence = Trigger.lastFrame(context.crash());
    return new Finding(
        FindingId.GPU_HANG,
        Confidence.MEDIUM,
        "GPU timeout at start-up",
        "The GPU timed out in the program's first frames"
            + (silence.isZero() ? "" : ", after " + Words.span(silence) + " of silence in the log")
            + ", and "
            + context.absence().of("a pass", Subject.WORK)
            + ".",
        "It looks like a stall at start-up, which may be a one-off.",
        context.steps().on(Topic.AT_START_UP).on(Topic.SLOW_WORK).list(),
        context.evidence().event(startUp.event()).signals(Signal.Kind.TIMEOUT).reason().list());
  }

  private static Confidence confidence(RuleContext context, boolean timedOut) {
    if (!timedOut) {
      return context.mayHaveLostFault() || context.mayHaveUnreadFault()
          ? Confidence.LOW
          : Confidence.MEDIUM;
    }
    boolean stated =
        context.crash().has(Signal.Kind.TIMEOUT) && !context.crash().has(Signal.Kind.RESET);
    return stated
            && context.places().size() == 1
            && !context.hasUnreadableCounter()
            && !hasOtherActiveScopes(context)
            && !hasRivals(context)
            && !context.standstill().hasEndlessWait()
            && !context.mayHaveLostFault()
            && !context.mayHaveUnreadFault()
        ? Confidence.HIGH
        : Confidence.MEDIUM;
  }

  private static String title(RuleContext context, boolean timedOut, boolean hung) {
    if (context.mayHaveLostFault() && !timedOut) {
      return (hung ? "Hang or page fault" : "GPU stopped")
          + context.where()
          + " (incomplete record)";
    } else if (hung && !timedOut && context.mayHaveUnreadFault()) {
      return "Hang or page fault" + context.where();
    } else if (timedOut && context.places().isEmpty()) {
      return "GPU timeout, place unknown";
    }
    return (!hung
            ? "GPU stopped"
            : timedOut && !context.mayHaveLostFault() ? "GPU hang" : "Likely GPU hang")
        + context.where();
  }

  private static String summary(RuleContext context) {
    List<Stop> places = context.places();
    if (!places.isEmpty()) {
      return "Work stopped "
          + Words.list(
              places.stream().map(stop -> stop.place() + " on " + stop.queue()).toList(), 3)
          + ".";
    }
    boolean listed = !context.crash().commandLists().isEmpty() && context.stops().isEmpty();
    return "The GPU stopped responding, and "
        + (listed && context.hasUnreadableCounter()
            ? "a counter that might say where could not be read"
            : context.absence().of(listed ? "a list in flight" : "in which pass", Subject.WORK))
        + ".";
  }

  private static String explanation(RuleContext context, boolean timedOut, boolean hung) {
    String noFault = context.absence().of("a page fault", Subject.FAULT);
    String text;
    if (context.mayHaveLostFault()) {
      text =
          (timedOut ? "The device timed out. " : "")
              + "The input is cut off or damaged, so a page fault may have been in the part that is lost.";
    } else if (context.mayHaveUnreadFault()) {
      text =
          (timedOut ? "The device timed out. " : "")
              + "A line that Dredge could not read seems to tell of a page fault, which would stop the work too.";
    } else if (timedOut) {
      text =
          context.crash().has(Signal.Kind.TIMEOUT)
              ? (!context.crash().has(RecordingFlag.SAVED_IN_HANG)
                      ? "The device timed out, and "
                      : context.crash().has(RecordingFlag.RECORDED)
                          ? "The work made no progress, and "
                          : "The program gave up waiting, and ")
                  + context.absence().of("a page fault before that", Subject.FAULT)
                  + "."
              : "The reason is DEVICE_HUNG, and the query for a page fault found none.";
    } else if (hung && foundNoFault(context)) {
      text =
          "Work was in flight, and the driver reports no fault. A reset that another program caused would look the same.";
    } else {
      text =
          hung
              ? "The reason is DEVICE_HUNG, and "
                  + noFault
                  + ". A fault that went unreported would look the same."
              : "Work was in flight, but "
                  + context.absence().of("a timeout or a page fault", Subject.FAULT)
                  + ".";
    }
    if (timedOut && context.crash().has(Signal.Kind.RESET)) {
      text +=
          " The whole adapter was reset, so the work that hung may have been another program's.";
    }
    if (context.places().size() > 1) {
      text +=
          " Work was in flight in several places: one may be stuck and the others only waiting for it, or sharing the GPU with it.";
    }
    if (!context.places().isEmpty() && hasOtherActiveScopes(context)) {
      text += " Several scopes were open, and this is only the first of them.";
    } else if (hasRivals(context)) {
      text +=
          " Several draws or dispatches were in flight, so any command of the suspect range may be the one.";
    }
    return text;
  }

  private static boolean hasRivals(RuleContext context) {
    return context.places().stream()
        .anyMatch(stop -> stop.window() != null && stop.window().hasRivals());
  }

  private static boolean hasOtherActiveScopes(RuleContext context) {
    return context.queues().stream()
        .anyMatch(queue -> queue.stop() != null && !queue.weak() && !queue.alsoActive().isEmpty());
  }
}
