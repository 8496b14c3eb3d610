package dev.dredge.analyzer.diff;

import dev.dredge.analyzer.Analysis;
import java.util.List;

/**
 * Two crashes compared. Outputs call the left one A and the right one B.
 *
 * @param alignments the paired lists, those with a stop first
 * @param leftOut how many further pairs of lists were not aligned
 */
public record Diff(
    Analysis left,
    Analysis right,
    Verdict verdict,
    List<Difference> differences,
    List<Alignment> alignments,
    int leftOut) {
  public Diff {
    differences = List.copyOf(differences);
    alignments = List.copyOf(alignments);
  }

  public static Diff of(Analysis left, Analysis right) {
    QueuePairs pairs = new QueuePairs(left.queues(), right.queues());
    return new Diff(
        left,
        right,
        Verdict.of(left, right),
        Differences.of(left, right, pairs.queues()),
        pairs.alignments(),
        pairs.leftOut());
  }

  public boolean sameSignature() {
    return left.signature().text().equals(right.signature().text());
  }
}
