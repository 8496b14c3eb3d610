package dev.dredge.analyzer.diagnosis;

import dev.dredge.analyzer.leaks.Leaks;
import dev.dredge.analyzer.memory.Candidate;
import dev.dredge.analyzer.memory.Fault;
import dev.dredge.analyzer.progress.QueueProgress;
import dev.dredge.analyzer.progress.Queues;
import dev.dredge.analyzer.progress.Stop;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.AllocationState;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.DebugMessage;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the rules look at: the crash, and what has been worked out from it so far. */
public record Scene(
    Crash crash, List<QueueProgress> queues, @Nullable Fault fault, @Nullable Leaks leaks) {
  public static Scene of(Crash crash) {
    return new Scene(crash, List.copyOf(Queues.of(crash)), Fault.of(crash), Leaks.of(crash));
  }

  /** Every place where work was in flight. */
  public List<Stop> stops() {
    List<Stop> stops = new ArrayList<>();
    for (QueueProgress queue : queues) {
      stops.addAll(queue.stops());
    }
    return stops;
  }

  /** " in Shadows" or " in Shadows or in Fog", with its leading space; empty if unknown. */
  public String where() {
    Set<String> places = new LinkedHashSet<>();
    for (Stop stop : stops()) {
      places.add(stop.place());
    }
    if (places.size() > 2) {
      return " with " + Words.count(stops().size(), "list") + " in flight";
    }
    return places.isEmpty()
        ? ""
        : " " + String.join(" or ", places).replaceFirst("^(in .*) or in ", "$1 or ");
  }

  @Nullable Candidate owner(AllocationState state) {
    Candidate owner = fault == null ? null : fault.owner();
    return owner != null && owner.state() == state ? owner : null;
  }

  /** The messages that may be causes, latest first. What follows the removal is a consequence. */
  List<DebugMessage> leads(Predicate<DebugMessage> wanted) {
    List<DebugMessage> leads = new ArrayList<>();
    for (DebugMessage message : crash.messages()) {
      if (!message.afterRemoval() && wanted.test(message)) {
        leads.add(message);
      }
    }
    leads.sort((a, b) -> Long.compare(b.lastSeen(), a.lastSeen()));
    return leads;
  }

  /** The leads of one kind, if there was a removal for them to explain. */
  List<DebugMessage> leads(Hazard hazard) {
    return crash.deviceRemoved() ? leads(message -> Hazard.of(message) == hazard) : List.of();
  }

  /** Begins a finding's evidence. */
  Exhibits exhibits() {
    return new Exhibits(this);
  }
}
