package dev.dredge.analyzer.diagnosis;

import dev.dredge.analyzer.leaks.Leaks;
import dev.dredge.analyzer.memory.Candidate;
import dev.dredge.analyzer.memory.Fault;
import dev.dredge.analyzer.progress.Op;
import dev.dredge.analyzer.progress.Stop;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.io.Printable;
import dev.dredge.format.model.AllocationState;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.OpCodes;
import dev.dredge.format.model.Origin;
import dev.dredge.format.model.Reason;
import org.jspecify.annotations.Nullable;

/** A recorded fact that a finding rests on, and what a view should show for it. */
public record Evidence(String text, Target target, Origin origin) {
  /** What evidence points to, beyond its source line. */
  public sealed interface Target {}

  /** Where a queue stopped. */
  public record AtStop(Stop stop) implements Target {}

  /** An allocation. */
  public record AtAllocation(Candidate candidate) implements Target {}

  /** A message, by its place among the crash's messages. */
  public record AtMessage(int index) implements Target {}

  /** A group of live objects. */
  public record AtLiveObjects(Leaks.Group group) implements Target {}

  /** Nothing but the source line. */
  public record AtSource() implements Target {}

  static Evidence of(Stop stop) {
    Op suspect = stop.suspect();
    boolean telling =
        suspect != null && suspect.name() != null && !OpCodes.isMarker(suspect.code());
    return new Evidence(
        stop.sentence() + (telling ? "; the suspect is " + suspect : ""),
        new AtStop(stop),
        stop.origin());
  }

  static Evidence of(Candidate candidate, @Nullable Long crashFrame) {
    String history = candidate.history(crashFrame);
    String kind =
        (candidate.state() == AllocationState.UNKNOWN ? "" : Words.of(candidate.state()) + " ")
            + (candidate.type() == null ? "object" : candidate.typeLabel());
    return new Evidence(
        Words.capitalised(candidate.mention())
            + " ("
            + kind
            + ") "
            + candidate
                .position()
                .replaceFirst("\\bit\\b", "the address")
                .replace("matched by", "was matched by")
            + (history.isEmpty() ? "" : "; " + history),
        new AtAllocation(candidate),
        candidate.origin());
  }

  static Evidence of(DebugMessage message, Crash crash) {
    return new Evidence(
        message.kind() + ": " + Printable.line(Printable.clip(message.text(), 160)),
        new AtMessage(crash.placeOf(message)),
        message.origin());
  }

  static Evidence of(Fault fault) {
    return line(
        Words.capitalised(fault.mention())
            + (fault.access() == null ? "" : " (" + Words.of(fault.access()) + ")"),
        fault.origin());
  }

  static Evidence of(Reason reason) {
    return line(
        (reason.basis() == Reason.Basis.FAILED_CALL
                ? "A call failed with "
                : "The removal reason is ")
            + reason.code(),
        reason.origin());
  }

  static Evidence line(String text, Origin origin) {
    return new Evidence(text, new AtSource(), origin);
  }
}
