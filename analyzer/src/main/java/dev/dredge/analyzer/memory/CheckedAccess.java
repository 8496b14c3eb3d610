package dev.dredge.analyzer.memory;

import dev.dredge.format.message.VulkanWords;
import dev.dredge.format.model.Allocation;
import dev.dredge.format.model.AllocationState;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.DebugMessage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Joins the address in a validation message to the allocations. The program runs on after such a
 * message, so each range is put back into the state that it had then.
 */
public final class CheckedAccess {
  private CheckedAccess() {}

  /** The access that a message tells of, as if it had faulted; null if it gives no address. */
  public static @Nullable Fault of(Crash crash, DebugMessage message) {
    VulkanWords.BadAccess access = VulkanWords.badAccess(message);
    if (access == null) {
      return null;
    }
    Long frame = message.vulkan().frame() != null ? message.vulkan().frame() : crash.frame();
    long at = access.address().position();
    List<Candidate> candidates = new ArrayList<>();
    for (Allocation range :
        new RangeIndex(crash.allocations())
            .touching(at - Fault.NEIGHBOURHOOD, at + Fault.NEIGHBOURHOOD)) {
      // An access that begins in a buffer and ends outside it is caught at its end.
      long caught = at < range.end() && at + access.bytes() > range.end() ? range.end() : at;
      Candidate candidate = Candidate.of(range, caught);
      AllocationState state = stateIn(frame, candidate);
      if (state != null && !candidate.isHeap()) {
        candidates.add(candidate.in(state));
      }
    }
    candidates.sort(Comparator.comparing(Candidate::relation).thenComparingLong(Candidate::gap));
    return new Fault(
        access.address(),
        1L,
        access.access(),
        candidates,
        new Ownership(candidates, false).owner(),
        Fault.lowestStart(crash),
        message,
        message.origin());
  }

  /** Null if it was not there yet. The layer says that no live buffer held the address. */
  private static @Nullable AllocationState stateIn(@Nullable Long frame, Candidate candidate) {
    Long created = candidate.lifetime().created();
    Long freed = candidate.lifetime().freed();
    boolean isFreed = candidate.state() == AllocationState.FREED;
    if (frame != null && created != null && created > frame) {
      return null;
    } else if (!isFreed || (frame != null && freed != null && freed > frame)) {
      return candidate.holdsAddress() ? null : isFreed ? AllocationState.LIVE : candidate.state();
    }
    // The message comes when the work has finished, some frames after it ran.
    boolean surelyGone = frame != null && freed != null && frame - freed > Fault.FRAMES_IN_FLIGHT;
    return candidate.holdsAddress() || surelyGone ? AllocationState.FREED : AllocationState.UNKNOWN;
  }
}
