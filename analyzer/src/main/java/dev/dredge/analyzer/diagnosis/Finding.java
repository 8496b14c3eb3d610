package dev.dredge.analyzer.diagnosis;

import dev.dredge.analyzer.advice.Step;
import dev.dredge.analyzer.wording.Words;
import java.util.List;

/**
 * What probably happened, or what is in the way of knowing.
 *
 * @param title the crash's headline, if this finding ranks first
 * @param summary one sentence that names the object or the pass
 * @param steps what to try, in order
 */
public record Finding(
    FindingId id,
    Confidence confidence,
    String title,
    String summary,
    String explanation,
    List<Step> steps,
    List<Evidence> evidence) {
  /** How well the evidence supports a finding. */
  public enum Confidence {
    HIGH,
    MEDIUM,
    LOW;

    /** A title no surer than this: "Overrun", "Likely overrun" or "Possible overrun". */
    String hedged(String claim) {
      return switch (this) {
        case HIGH -> Words.capitalised(claim);
        case MEDIUM -> "Likely " + claim;
        case LOW -> "Possible " + claim;
      };
    }
  }

  public Finding {
    steps = List.copyOf(steps);
    evidence = List.copyOf(evidence);
  }

  /** Each step as running text. */
  public List<String> advice() {
    return steps.stream().map(Step::sentences).toList();
  }

  /** Whether it tells what the record lacks, and so is no claim to be sure or unsure of. */
  public boolean isGap() {
    return id == FindingId.MISSING_EVIDENCE;
  }

  Finding withEvidence(List<Evidence> other) {
    return new Finding(id, confidence, title, summary, explanation, steps, other);
  }

  Finding reworded(Confidence newConfidence, String newTitle, String newExplanation) {
    return new Finding(id, newConfidence, newTitle, summary, newExplanation, steps, evidence);
  }

  Finding withConfidence(Confidence other) {
    return new Finding(id, other, title, summary, explanation, steps, evidence);
  }
}
