package dev.dredge.analyzer.diff;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.wording.Words;
import java.util.ArrayList;
import java.util.List;

/**
 * Two crashes compared. Outputs call the left one A and the right one B.
 *
 * @param oneSided what only one of them records, which is no difference
 * @param setAside the pairs that are not worth showing
 * @param unrelated how many of those are so because they cover different passes
 * @param alignments the paired lists, those with a stop first
 * @param leftOut how many further pairs of lists were not aligned
 */
public record Diff(
    Analysis left,
    Analysis right,
    Verdict verdict,
    List<Shared> shared,
    List<Difference> differences,
    List<Difference> oneSided,
    List<PassTree.Node> passes,
    List<Alignment> alignments,
    List<Alignment> setAside,
    int unrelated,
    int leftOut) {
  private static final int MOST_WARNINGS = 5;

  public Diff {
    shared = List.copyOf(shared);
    differences = List.copyOf(differences);
    oneSided = List.copyOf(oneSided);
    passes = List.copyOf(passes);
    setAside = List.copyOf(setAside);
    alignments = List.copyOf(alignments);
  }

  public static Diff of(Analysis left, Analysis right) {
    QueuePairs pairs = new QueuePairs(left.queues(), right.queues());
    Differences differences = Differences.of(left, right, pairs.queues());
    List<Shared> shared = Shared.of(left, right);
    return new Diff(
        left,
        right,
        Verdict.of(left, right, shared),
        shared,
        differences.found(),
        differences.oneSided(),
        PassTree.of(left, right),
        pairs.alignments(),
        pairs.setAside(),
        pairs.unrelated(),
        pairs.leftOut());
  }

  /** Sentences on what was not compared or not read, and why. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    for (boolean inLeft : new boolean[] {true, false}) {
      List<String> labels =
          oneSided.stream()
              .filter(one -> (one.left() != null) == inLeft)
              .map(Difference::label)
              .toList();
      if (!labels.isEmpty()) {
        notes.add(
            "These are known only for "
                + (inLeft ? "A" : "B")
                + ", so they are not compared: "
                + Words.list(labels, 6)
                + ".");
      }
    }
    if (unrelated > 0) {
      notes.add(
          (alignments.isEmpty() ? "The ops are" : "Some ops are")
              + " not set side by side, since the two records do not cover the same passes.");
    }
    notes.addAll(warningsOf("A", left));
    notes.addAll(warningsOf("B", right));
    return notes;
  }

  /** What one side lost to a limit or to damage may pass for a difference. */
  private static List<String> warningsOf(String side, Analysis analysis) {
    List<String> all = analysis.crash().warnings();
    List<String> shown = new ArrayList<>();
    all.stream()
        .limit(MOST_WARNINGS)
        .forEach(warning -> shown.add("Warning on " + side + ": " + warning));
    if (all.size() > MOST_WARNINGS) {
      shown.add(
          "The report on "
              + side
              + " has "
              + Words.count(all.size() - MOST_WARNINGS, "more warning")
              + ".");
    }
    return shown;
  }

  public boolean sameSignature() {
    return left.signature().text().equals(right.signature().text());
  }
}
