package dev.dredge.analyzer.diagnosis;

import dev.dredge.analyzer.diagnosis.Finding.Confidence;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.RecordingFlag;
import java.util.Set;

/** Weakens a finding by what the program did after the recorder had saved it. */
final class Afterwards {
  private static final Set<FindingId> STALLS =
      Set.of(FindingId.GPU_HANG, FindingId.DEADLOCK, FindingId.STUCK_WAIT);
  private static final Set<FindingId> SHORTAGES =
      Set.of(FindingId.OVER_BUDGET, FindingId.SYSTEM_MEMORY);

  private Afterwards() {}

  static Finding weigh(Finding finding, RuleContext context) {
    Crash crash = context.crash();
    boolean isStall = STALLS.contains(finding.id());
    if (crash.deviceRemoved() || !(isStall || SHORTAGES.contains(finding.id()))) {
      return finding;
    } else if (isStall && crash.has(RecordingFlag.STALL_ENDED)) {
      return finding.reworded(
          Confidence.LOW,
          "A stall that ended" + context.where(),
          "The GPU then went on by itself. So the work was slow or a signal was late, and nothing was stuck for good.");
    } else if (crash.has(RecordingFlag.OUTLIVED) && finding.confidence() == Confidence.HIGH) {
      return finding.reworded(
          Confidence.MEDIUM,
          finding.title(),
          finding.explanation()
              + (isStall
                  ? " But the wait was short and the program ended normally, so the work may only have been slow."
                  : " But the program ran on for a while, so it may have ended for another reason."));
    }
    return finding;
  }
}
