package dev.dredge.analyzer;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.analyzer.advice.Readership;
import dev.dredge.analyzer.advice.Step;
import dev.dredge.analyzer.diagnosis.Absence;
import dev.dredge.analyzer.diagnosis.Diagnosis;
import dev.dredge.analyzer.diagnosis.Failure;
import dev.dredge.analyzer.diagnosis.Finding;
import dev.dredge.analyzer.diagnosis.FindingId;
import dev.dredge.analyzer.diagnosis.Plan;
import dev.dredge.analyzer.diagnosis.RuleContext;
import dev.dredge.analyzer.leadup.Moment;
import dev.dredge.analyzer.leadup.Timeline;
import dev.dredge.analyzer.leaks.Leaks;
import dev.dredge.analyzer.memory.Fault;
import dev.dredge.analyzer.progress.ListProgress;
import dev.dredge.analyzer.progress.QueueProgress;
import dev.dredge.analyzer.progress.Stop;
import dev.dredge.analyzer.signature.Signature;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.Reason;
import dev.dredge.format.model.Source;
import dev.dredge.format.playbook.Audience;
import dev.dredge.format.playbook.Studio;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Everything that is concluded from one crash.
 *
 * @param findings ranked, the likeliest cause first
 */
public record Analysis(
    RuleContext context, List<Stop> stops, List<Finding> findings, Signature signature) {
  public Analysis {
    stops = List.copyOf(stops);
    findings = List.copyOf(findings);
  }

  public static Analysis of(Crash crash) {
    return of(crash, Studio.NONE);
  }

  public static Analysis of(Crash crash, Studio studio) {
    return of(crash, studio, null);
  }

  /** Takes who is reading, or null to work that out. */
  public static Analysis of(Crash crash, Studio studio, @Nullable Audience reader) {
    return of(RuleContext.of(crash, studio.about(crash.producer()), reader));
  }

  private static Analysis of(RuleContext context) {
    Signature signature = Signature.of(context);
    return new Analysis(
        context, context.stops(), Diagnosis.of(context, signature.text()), signature);
  }

  /** The same conclusions, with the steps for another reader. */
  public Analysis readBy(@Nullable Audience reader) {
    return of(RuleContext.of(crash(), context.playbooks(), reader));
  }

  public Readership readership() {
    return context.advice().readership();
  }

  public Absence absence() {
    return context.absence();
  }

  public Crash crash() {
    return context.crash();
  }

  /** Null if nothing failed. */
  public @Nullable Failure failure() {
    return context.failure();
  }

  public List<QueueProgress> queues() {
    return context.queues();
  }

  public @Nullable Fault fault() {
    return context.fault();
  }

  /** The fault, or with none, the first bad address that validation caught. */
  public @Nullable Fault access() {
    return context.access();
  }

  public @Nullable Leaks leaks() {
    return context.leaks();
  }

  /** The last events before the failure, and the failure; empty if there are none. */
  public List<Moment> timeline() {
    return failure() == null
        ? List.of()
        : Timeline.of(crash(), context.trigger(), context.failed());
  }

  /** The experiments to run, in order. */
  public List<Step> plan() {
    return Plan.of(context, findings);
  }

  /** The finding that heads the report; null if there are only asides. */
  public @Nullable Finding lead() {
    Finding first = findings.isEmpty() ? null : findings.get(0);
    return first == null
            || Diagnosis.isAside(first)
            || (first.id() == FindingId.LEAKED_OBJECTS && crash().deviceRemoved())
        ? null
        : first;
  }

  /** The stops that name a pass or an op. */
  public List<Stop> places() {
    return context.places();
  }

  /** One line: the title of the first finding. */
  public String headline() {
    Finding lead = lead();
    if (lead != null) {
      return lead.title();
    }
    String where = context.where();
    if (crash().deviceRemoved()) {
      return context.ending().title()
          + where
          + (context.knowsReason() ? " (" + reasonLabel() + ")" : "");
    }
    return crash().messages().isEmpty()
        ? context.failed() + (where.isEmpty() ? "" : "; work stopped" + where)
        : Words.count(crash().messages().size(), "debug message") + ", no error";
  }

  /** What was recorded, in a sentence or two, with no interpretation. */
  public String story() {
    List<Stop> places = places();
    String queuesText =
        places.isEmpty()
            ? withNoPlace()
            : Words.list(places.stream().map(Stop::sentence).toList(), 2);
    Fault fault = fault();
    String link = places.isEmpty() && !crash().deviceRemoved() ? ", but there was " : ", with ";
    String story = queuesText + (fault == null ? "" : link + fault.phrase()) + ".";
    long waiting =
        queues().stream()
            .mapToLong(queue -> queue.lists(ListProgress.State.NOT_STARTED).size())
            .sum();
    if (stops.isEmpty() && waiting > 0) {
      story +=
          " No list is known to have been in flight, but "
              + Words.count(waiting, "list")
              + " had not started, and such a list may be stuck in its first op.";
    }
    return story;
  }

  private String withNoPlace() {
    if (crash().deviceRemoved()) {
      return (context.cameAs(Source.Kind.SYSTEM_LOG)
              ? "The system logged a failure of the GPU"
              : context.ending().clause())
          + (stops.isEmpty() ? "" : ", in no pass that is known");
    } else if (failure() == Failure.OUT_OF_MEMORY) {
      return context.headroom().isAmple() ? "An allocation failed" : "Memory ran out";
    } else if (failure() == Failure.TIMEOUT) {
      return "The GPU's work did not finish in time";
    }
    Fault access = access();
    return access != null && access.check() != null
        ? "Validation caught " + access.phrase()
        : Words.capitalised(absence().of("a device removal"));
  }

  /** "RTX 4090 · driver 552.12 · Keel 2.1", as far as those are known. */
  public String machine() {
    StringJoiner parts = new StringJoiner(" · ");
    for (Fact.Key key :
        List.of(Fact.Key.GPU, Fact.Key.DRIVER, Fact.Key.ENGINE, Fact.Key.APPLICATION)) {
      String value = key == Fact.Key.GPU ? gpu() : crash().fact(key);
      if (value != null) {
        parts.add((key == Fact.Key.DRIVER ? "driver " : "") + Words.name(value));
      }
    }
    return parts.toString();
  }

  /** The GPU's name, or else its vendor and chip. */
  private @Nullable String gpu() {
    String vendor = crash().fact(Fact.Key.VENDOR);
    String name = crash().fact(Fact.Key.GPU);
    return name != null || vendor == null
        ? name
        : vendor + " " + requireNonNullElse(crash().fact(Fact.Key.CHIP), "GPU");
  }

  /** The program, for a crash in a system's log, where that tells it from the others; else null. */
  public @Nullable String program() {
    String name = crash().fact(Fact.Key.PROCESS);
    return name != null && context.cameAs(Source.Kind.SYSTEM_LOG) ? Words.name(name) : null;
  }

  /** "DEVICE_HUNG", or what stands in its place. A failing call's DEVICE_REMOVED is no reason. */
  public String reasonLabel() {
    Reason reason = crash().reason();
    return reason != null && context.knowsReason()
        ? reason.code().shortName()
        : crash().deviceRemoved() ? "reason unknown" : "no removal";
  }

  /** The place of the removal among the crash's messages. Those from there on are not causes. */
  public int messagesBeforeRemoval() {
    return context.leads().messagesBeforeRemoval();
  }
}
