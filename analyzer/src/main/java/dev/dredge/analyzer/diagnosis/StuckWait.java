package dev.dredge.analyzer.diagnosis;

import dev.dredge.analyzer.diagnosis.Finding.Confidence;
import dev.dredge.analyzer.progress.Wait;
import dev.dredge.format.model.RecordingFlag;
import dev.dredge.format.model.Signal;
import dev.dredge.format.playbook.Topic;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A queue waits for a value that no submitted work will signal. */
final class StuckWait implements Rule {
  @Override
  public @Nullable Finding examine(RuleContext context) {
    Standstill standstill = context.standstill();
    List<Wait> stuck = standstill.waits(Wait.Kind.STUCK);
    if (stuck.isEmpty()) {
      return standstill.isIdle() ? ofHost(context) : null;
    }
    Wait first = stuck.get(0);
    Confidence confidence = standstill.isDoubtful() ? Confidence.LOW : Confidence.MEDIUM;
    // Where a program saved its own hang, only breadcrumbs show that a queue has come to its wait.
    boolean followed =
        !context.crash().has(RecordingFlag.SAVED_IN_HANG)
            || context.queues().stream()
                .anyMatch(
                    queue ->
                        queue.label().equals(first.queue())
                            && !(queue.lists().isEmpty() && queue.windows().isEmpty()));
    return new Finding(
        FindingId.STUCK_WAIT,
        confidence,
        confidence.hedged("stuck wait for " + first.semaphore() + " on " + first.queue()),
        first.sentence() + ".",
        context.absence().sentence("submitted work that would signal it")
            + " The host may only be late with it."
            + (standstill.hasRunningWork()
                ? " Work was unfinished elsewhere, so this queue may only be waiting for that."
                : followed ? "" : " The queue may also still be at the work before the wait."),
        context.steps().on(Topic.STUCK_WAIT, first.semaphore()).list(),
        standstill.evidence(stuck).list());
  }

  private static Finding ofHost(RuleContext context) {
    return new Finding(
        FindingId.STUCK_WAIT,
        Confidence.MEDIUM,
        "Likely stuck wait on the host, with the GPU idle",
        "The program gave up waiting, though every queue had finished its work.",
        "So it probably waited for a fence or a value that it had not submitted. Work that has no marks would look the same.",
        context.steps().on(Topic.STUCK_WAIT, "the fence or semaphore").list(),
        context.evidence().signals(Signal.Kind.TIMEOUT).list());
  }
}
