package dev.dredge.analyzer.diagnosis;

import static java.util.Objects.requireNonNull;

import dev.dredge.analyzer.diagnosis.Finding.Confidence;
import dev.dredge.analyzer.memory.Candidate;
import dev.dredge.format.model.AllocationState;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The address belongs to something that still exists, yet no memory was behind it. */
final class FaultInLiveAllocation implements Rule {
  @Override
  public @Nullable Finding examine(Scene scene) {
    Candidate owner = scene.owner(AllocationState.LIVE);
    if (owner == null) {
      return null;
    }
    List<Candidate> holders = new ArrayList<>(requireNonNull(scene.fault()).holders());
    holders.remove(owner);
    holders.add(0, owner);
    return new Finding(
        "fault-in-live-allocation",
        owner.isHeap() ? Confidence.LOW : Confidence.MEDIUM,
        "Page fault on " + owner.mention() + scene.where(),
        owner.isHeap()
            ? "The fault is inside "
                + owner.mention()
                + ", a live heap, but in no resource that is known."
            : "The fault is inside " + owner.mention() + ", which was alive.",
        "A live object faults when its memory is not mapped: it was evicted, or it is a reserved resource and the tile has no mapping. A stale descriptor can also lead into an object that has since taken the address, which is then not to blame.",
        List.of(
            "If "
                + owner.mention()
                + " is tiled or streamed, check that UpdateTileMappings ran before this work, and that the tile's heap is still alive.",
            "Check that it is resident when the work runs.",
            "If this pass should not touch it at all, look for a stale descriptor with GPU-based validation."),
        scene.exhibits().fault().allocations(holders).stops().list());
  }
}
