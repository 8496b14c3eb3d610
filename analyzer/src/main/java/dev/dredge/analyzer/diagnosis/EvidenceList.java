package dev.dredge.analyzer.diagnosis;

import static java.util.Objects.requireNonNull;

import dev.dredge.analyzer.leadup.Timeline;
import dev.dredge.analyzer.memory.Candidate;
import dev.dredge.analyzer.memory.Fault;
import dev.dredge.analyzer.progress.Wait;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.io.Printable;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.Event;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.PageFault;
import dev.dredge.format.model.Reason;
import dev.dredge.format.model.Signal;
import dev.dredge.format.model.UnreadLine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Collects a finding's evidence. What was not recorded adds nothing. */
final class EvidenceList {
  private static final int MOST_OF_A_KIND = 3;

  private final RuleContext context;
  private final List<Evidence> evidence = new ArrayList<>();

  EvidenceList(RuleContext context) {
    this.context = context;
  }

  EvidenceList fault() {
    Fault access = context.access();
    if (access == null) {
      return this;
    }
    return access.check() == null ? add(Evidence.of(access)) : messages(List.of(access.check()));
  }

  EvidenceList reason() {
    Reason reason = context.crash().reason();
    return reason == null ? this : add(Evidence.of(reason));
  }

  EvidenceList fact(Fact.Key key) {
    Fact fact = context.crash().facts().get(key);
    return fact == null
        ? this
        : add(Evidence.line(key.label() + ": " + Words.name(fact.value()), fact.origin()));
  }

  EvidenceList signals(Signal.Kind... kinds) {
    for (Signal.Kind kind : kinds) {
      Signal signal = context.crash().signal(kind);
      if (signal != null) {
        add(Evidence.line(Printable.line(signal.text()), signal.origin()));
      }
    }
    return this;
  }

  EvidenceList shaders() {
    return some(
        context.crash().shaders(),
        shader -> Evidence.line("Shader: " + Words.shader(shader), shader.origin()));
  }

  /** The driver's account of the resource at the fault address. */
  EvidenceList resource() {
    PageFault.Resource resource = context.resource();
    return resource == null
        ? this
        : add(
            Evidence.line(
                "The resource at the address: " + Words.resource(resource), resource.origin()));
  }

  EvidenceList stops() {
    return some(context.places(), Evidence::of);
  }

  EvidenceList waits(List<Wait> waits) {
    return some(
        waits,
        wait ->
            Evidence.line(
                (wait.kind() == Wait.Kind.BYSTANDER ? "A bystander: " : "") + wait.sentence(),
                wait.recorded().origin()));
  }

  EvidenceList allocations(List<Candidate> candidates) {
    return some(candidates, candidate -> Evidence.of(candidate, context.crashFrame()));
  }

  /** The holders of the address besides one. DRED and a range may each tell of one object. */
  EvidenceList otherHolders(Candidate shown) {
    Set<String> seen = new HashSet<>(Set.of(shown.state() + " " + shown.givenName()));
    List<Candidate> others = new ArrayList<>();
    for (Candidate holder : requireNonNull(context.access()).holders()) {
      if (!holder.equals(shown)
          && (holder.givenName() == null || seen.add(holder.state() + " " + holder.givenName()))) {
        others.add(holder);
      }
    }
    return allocations(others);
  }

  EvidenceList messages(List<DebugMessage> messages) {
    return some(messages, message -> Evidence.of(message, context.crash()));
  }

  /** The unread lines that may hold one of these. */
  EvidenceList unread(UnreadLine.Subject... subjects) {
    return some(
        context.absence().mayHold(subjects),
        line ->
            Evidence.line(
                "Not read: " + Printable.line(Printable.clip(line.text(), 160)), line.origin()));
  }

  <T> EvidenceList some(List<T> items, Function<T, Evidence> describe) {
    for (T item : items.subList(0, Math.min(MOST_OF_A_KIND, items.size()))) {
      add(describe.apply(item));
    }
    return this;
  }

  EvidenceList event(Event event) {
    Duration before = event.before(context.crash());
    String what =
        event.kind() == Event.Kind.SLEEP && event.lasted() != null
            ? Words.span(event.lasted()) + " without a frame ended"
            : Words.capitalised(Timeline.clause(event));
    return add(
        Evidence.line(
            what
                + (before == null || before.isZero()
                    ? ""
                    : ", " + Words.span(before) + " before the failure"),
            event.origin()));
  }

  EvidenceList add(@Nullable Evidence item) {
    if (item != null) {
      evidence.add(item);
    }
    return this;
  }

  List<Evidence> list() {
    return evidence;
  }
}
