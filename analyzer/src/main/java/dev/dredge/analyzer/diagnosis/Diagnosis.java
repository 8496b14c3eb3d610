package dev.dredge.analyzer.diagnosis;

import dev.dredge.format.model.Fact;
import java.util.ArrayList;
import java.util.List;

/** Runs the rules and ranks what they find. */
public final class Diagnosis {
  /** Possible causes. The surer ranks higher; of two equally sure, the one listed first. */
  private static final List<Rule> CAUSES =
      List.of(
          new UseAfterFree(),
          new EvictedResource(),
          new OutOfBounds(),
          new InvalidApiCall(),
          new FaultInLiveAllocation(),
          new NullAddress(),
          new UnattributedFault(),
          new ValidationError(),
          new DriverError(),
          new GpuHang(),
          new OverBudget());

  /** These do not explain a crash, so however sure they are, they follow the causes. */
  private static final List<Rule> REMARKS = List.of(new MissingEvidence(), new LeakedObjects());

  private Diagnosis() {}

  public static List<Finding> of(Scene scene) {
    List<Finding> findings = run(CAUSES, scene);
    if (scene.crash().fact(Fact.Key.GUESSED) != null) {
      findings.replaceAll(
          finding ->
              finding.confidence() == Finding.Confidence.HIGH
                  ? finding.withConfidence(Finding.Confidence.MEDIUM)
                  : finding);
    }
    findings.sort((a, b) -> a.confidence().compareTo(b.confidence()));
    findings.addAll(run(REMARKS, scene));
    return findings;
  }

  private static List<Finding> run(List<Rule> rules, Scene scene) {
    List<Finding> findings = new ArrayList<>();
    for (Rule rule : rules) {
      Finding finding = rule.examine(scene);
      if (finding != null) {
        findings.add(finding);
      }
    }
    return findings;
  }
}
