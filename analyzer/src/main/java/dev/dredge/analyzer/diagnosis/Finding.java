package dev.dredge.analyzer.diagnosis;

import dev.dredge.analyzer.wording.Words;
import java.util.List;

/**
 * What probably happened, or what is in the way of knowing.
 *
 * @param id stable, for programs
 * @param title the crash's headline, if this finding ranks first
 * @param summary one sentence that names the object or the pass
 * @param advice steps to take, in order
 */
public record Finding(
    String id,
    Confidence confidence,
    String title,
    String summary,
    String explanation,
    List<String> advice,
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
    advice = List.copyOf(advice);
    evidence = List.copyOf(evidence);
  }

  Finding withConfidence(Confidence other) {
    return new Finding(id, other, title, summary, explanation, advice, evidence);
  }
}
