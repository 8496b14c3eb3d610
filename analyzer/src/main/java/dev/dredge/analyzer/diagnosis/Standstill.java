package dev.dredge.analyzer.diagnosis;

import dev.dredge.analyzer.progress.QueueProgress;
import dev.dredge.analyzer.progress.Wait;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.MarkerTree;
import dev.dredge.format.model.RecordingFlag;
import dev.dredge.format.model.Signal;
import java.util.ArrayList;
import java.util.List;

/** What the queues' waits say of why nothing finished. */
public record Standstill(RuleContext context) {
  /**
   * None after a fault or the like, since whatever stops the GPU keeps every signal from coming.
   */
  public List<Wait> waits(Wait.Kind kind) {
    Failure failure = context.failure();
    List<Wait> waits = new ArrayList<>();
    if (failure == null || failure == Failure.UNKNOWN || failure == Failure.TIMEOUT) {
      for (QueueProgress queue : context.queues()) {
        for (Wait wait : queue.waits()) {
          if (wait.kind() == kind) {
            waits.add(wait);
          }
        }
      }
    }
    return waits;
  }

  /** Whether some wait cannot end, whatever the GPU does. */
  boolean hasEndlessWait() {
    return !waits(Wait.Kind.STUCK).isEmpty() || !waits(Wait.Kind.DEADLOCKED).isEmpty();
  }

  /** Whether work was in flight, or a queue that waits for nothing still owes a signal. */
  boolean hasRunningWork() {
    return !context.stops().isEmpty()
        || waits(Wait.Kind.BYSTANDER).stream()
            .anyMatch(
                wait ->
                    context.queues().stream()
                        .noneMatch(
                            queue ->
                                queue.label().equals(wait.signalledBy())
                                    && !queue.waits().isEmpty()));
  }

  /** Whether the program gave up waiting though breadcrumbs show that all its work had finished. */
  boolean isIdle() {
    Crash crash = context.crash();
    return crash.has(RecordingFlag.SAVED_IN_HANG)
        && !crash.deviceRemoved()
        && crash.waits().isEmpty()
        && crash.warnings().isEmpty()
        && !crash.windows().isEmpty()
        && crash.windows().stream()
            .flatMap(window -> window.commands().stream())
            .allMatch(command -> command.state() == MarkerTree.State.FINISHED);
  }

  /** Whether the waits leave nothing else to explain. */
  boolean explainsAll() {
    return (hasEndlessWait() || isIdle()) && !isDoubtful();
  }

  boolean isDoubtful() {
    return hasRunningWork()
        || context.crash().incomplete()
        || context.crash().has(Signal.Kind.OTHER_FAULT);
  }

  EvidenceList evidence(List<Wait> waits) {
    return context.evidence().waits(waits).waits(waits(Wait.Kind.BYSTANDER)).stops();
  }
}
