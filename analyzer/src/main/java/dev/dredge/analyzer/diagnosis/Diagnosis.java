package dev.dredge.analyzer.diagnosis;

import dev.dredge.format.io.Printable;
import dev.dredge.format.model.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Runs the rules and ranks what they find. */
public final class Diagnosis {
  /** Possible causes. The surer ranks higher; of two equally sure, the one listed first. */
  private static final List<Rule> CAUSES =
      List.of(
          new UseAfterFree(),
          new EvictedResource(),
          new OutOfBounds(),
          new InvalidApiCall(),
          new BackgroundWork(),
          new AfterSleep(),
          new FollowsEvent(),
          new FaultInLiveAllocation(),
          new NullAddress(),
          new UnattributedFault(),
          new ShaderException(),
          new HardwareFault(),
          new DriverError(),
          new OverBudget(),
          new Deadlock(),
          new GpuHang(),
          new StuckWait(),
          new SystemMemoryShortage());

  /** These say less than an equally sure error of a debug layer does. */
  private static final Set<FindingId> GENERAL =
      Set.of(
          FindingId.DRIVER_ERROR,
          FindingId.GPU_HANG,
          FindingId.OVER_BUDGET,
          FindingId.SYSTEM_MEMORY);

  /** These do not explain a crash, so however sure they are, they follow the causes. */
  private static final List<Rule> REMARKS =
      List.of(
          new SuspectFeature(), new MissingEvidence(), new InjectedModules(), new LeakedObjects());

  private Diagnosis() {}

  public static List<Finding> of(RuleContext context, String signature) {
    List<Finding> findings = run(CAUSES, context);
    Finding errors = ValidationError.examine(context, findings);
    if (errors != null) {
      findings.add(
          (int) findings.stream().takeWhile(finding -> !GENERAL.contains(finding.id())).count(),
          errors);
    }
    findings.replaceAll(finding -> finding.withConfidence(context.capped(finding.confidence())));
    findings.replaceAll(finding -> Afterwards.weigh(finding, context));
    findings.sort(Diagnosis::rank);
    DriverCodes.explain(context, findings);
    findings.addAll(run(REMARKS, context));
    quoteOtherStatements(context, findings);
    int sure = 0;
    for (Finding known : KnownCases.examine(context, signature)) {
      if (known.id() == FindingId.KNOWN_CRASH) {
        findings.add(sure++, known.withConfidence(context.capped(known.confidence())));
      } else {
        findings.add(known);
      }
    }
    return findings;
  }

  /** Whether it is a short remark that belongs beside the cause, rather than a rival to it. */
  public static boolean addsToCause(Finding finding) {
    return isAside(finding) || finding.id() == FindingId.SUSPECT_FEATURE;
  }

  /** Whether it is only something to rule out, which never leads. */
  public static boolean isAside(Finding finding) {
    return finding.id() == FindingId.KNOWN_CASE || finding.id() == FindingId.INJECTED_MODULE;
  }

  /** The first finding also cites what the producer said of the failure, and no finding has. */
  private static void quoteOtherStatements(RuleContext context, List<Finding> findings) {
    if (findings.isEmpty() || context.failure() == null) {
      return;
    }
    List<Evidence> evidence = new ArrayList<>(findings.get(0).evidence());
    for (Signal signal : context.crash().signals()) {
      Evidence statement = Evidence.line(Printable.line(signal.text()), signal.origin());
      boolean quoted =
          Stream.concat(
                  evidence.stream(), findings.stream().flatMap(any -> any.evidence().stream()))
              .anyMatch(cited -> cited.text().equals(statement.text()));
      if (!quoted && signal.kind() != Signal.Kind.DUMP_WRITTEN) {
        evidence.add(statement);
      }
    }
    findings.set(0, findings.get(0).withEvidence(evidence));
  }

  /** An error that nothing ties to the removal must not take the headline from a hang. */
  private static boolean isIncidental(Finding finding) {
    return finding.id() == FindingId.VALIDATION_ERROR
        && finding.confidence() == Finding.Confidence.LOW;
  }

  private static List<Finding> run(List<Rule> rules, RuleContext context) {
    List<Finding> findings = new ArrayList<>();
    for (Rule rule : rules) {
      Finding finding = rule.examine(context);
      if (finding != null) {
        findings.add(finding);
      }
    }
    return findings;
  }

  private static int rank(Finding one, Finding other) {
    int order = one.confidence().compareTo(other.confidence());
    return order != 0 ? order : Boolean.compare(isIncidental(one), isIncidental(other));
  }
}
