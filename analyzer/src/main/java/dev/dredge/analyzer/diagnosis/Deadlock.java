package dev.dredge.analyzer.diagnosis;

import dev.dredge.analyzer.diagnosis.Finding.Confidence;
import dev.dredge.analyzer.progress.Wait;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.playbook.Topic;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Queues wait for each other in a circle, or one waits for itself. */
final class Deadlock implements Rule {
  private static final int MOST_SHOWN = 3;

  @Override
  public @Nullable Finding examine(RuleContext context) {
    Standstill standstill = context.standstill();
    List<Wait> cycle = standstill.waits(Wait.Kind.DEADLOCKED);
    if (cycle.isEmpty()) {
      return null;
    }
    List<String> queues = cycle.stream().map(Wait::queue).distinct().toList();
    // After a loss, or with no failure, a value may have moved on since it was last seen.
    boolean current = context.failure() == Failure.TIMEOUT && !context.crash().deviceRemoved();
    Confidence confidence =
        context.capped(current && !standstill.isDoubtful() ? Confidence.HIGH : Confidence.MEDIUM);
    return new Finding(
        FindingId.DEADLOCK,
        confidence,
        confidence.hedged(
            queues.size() == 1
                ? "deadlock: " + queues.get(0) + " waits for itself"
                : "deadlock of " + Words.list(queues, MOST_SHOWN)),
        cycle.stream()
            .limit(MOST_SHOWN)
            .map(wait -> wait.sentence() + ".")
            .collect(Collectors.joining(" ")),
        "Each signal is queued behind one of these waits, so only the host could end them."
            + (current ? "" : " The values are the last that were seen, and may have moved on.")
            + (standstill.hasRunningWork() ? " Other work was unfinished too." : ""),
        context
            .steps()
            .on(
                Topic.DEADLOCK,
                Words.list(cycle.stream().map(Wait::semaphore).distinct().toList(), MOST_SHOWN))
            .list(),
        standstill.evidence(cycle).list());
  }
}
