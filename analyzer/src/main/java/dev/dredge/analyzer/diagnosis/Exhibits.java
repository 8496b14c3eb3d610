package dev.dredge.analyzer.diagnosis;

import static java.util.Objects.requireNonNull;

import dev.dredge.analyzer.leadup.Timeline;
import dev.dredge.analyzer.memory.Candidate;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.io.Printable;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.Event;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.PageFault;
import dev.dredge.format.model.Reason;
import dev.dredge.format.model.Signal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Collects a finding's evidence. What was not recorded adds nothing. */
final class Exhibits {
  private static final int MOST_OF_A_KIND = 3;

  private final Scene scene;
  private final List<Evidence> evidence = new ArrayList<>();

  Exhibits(Scene scene) {
    this.scene = scene;
  }

  Exhibits fault() {
    return scene.fault() == null ? this : add(Evidence.of(scene.fault()));
  }

  Exhibits reason() {
    Reason reason = scene.crash().reason();
    return reason == null ? this : add(Evidence.of(reason));
  }

  Exhibits fact(Fact.Key key) {
    Fact fact = scene.crash().facts().get(key);
    return fact == null
        ? this
        : add(Evidence.line(key.label() + ": " + Words.name(fact.value()), fact.origin()));
  }

  Exhibits signals(Signal.Kind... kinds) {
    for (Signal.Kind kind : kinds) {
      Signal signal = scene.crash().signal(kind);
      if (signal != null) {
        add(Evidence.line(Printable.line(signal.text()), signal.origin()));
      }
    }
    return this;
  }

  Exhibits shaders() {
    return some(
        scene.crash().shaders(),
        shader -> Evidence.line("Shader: " + Words.shader(shader), shader.origin()));
  }

  /** The driver's account of the resource at the fault address. */
  Exhibits resource() {
    PageFault.Resource resource = scene.resource();
    return resource == null
        ? this
        : add(
            Evidence.line(
                "The resource at the address: " + Words.resource(resource), resource.origin()));
  }

  Exhibits stops() {
    return some(scene.places(), Evidence::of);
  }

  Exhibits allocations(List<Candidate> candidates) {
    return some(candidates, candidate -> Evidence.of(candidate, scene.crash()));
  }

  /** The holders of the address besides one. DRED and a range may each tell of one object. */
  Exhibits otherHolders(Candidate shown) {
    Set<String> seen = new HashSet<>(Set.of(shown.state() + " " + shown.givenName()));
    List<Candidate> others = new ArrayList<>();
    for (Candidate holder : requireNonNull(scene.fault()).holders()) {
      if (!holder.equals(shown)
          && (holder.givenName() == null || seen.add(holder.state() + " " + holder.givenName()))) {
        others.add(holder);
      }
    }
    return allocations(others);
  }

  Exhibits messages(List<DebugMessage> messages) {
    return some(messages, message -> Evidence.of(message, scene.crash()));
  }

  <T> Exhibits some(List<T> items, Function<T, Evidence> describe) {
    for (T item : items.subList(0, Math.min(MOST_OF_A_KIND, items.size()))) {
      add(describe.apply(item));
    }
    return this;
  }

  Exhibits event(Event event) {
    Duration before = event.before(scene.crash());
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

  Exhibits add(@Nullable Evidence item) {
    if (item != null) {
      evidence.add(item);
    }
    return this;
  }

  List<Evidence> list() {
    return evidence;
  }
}
