package dev.dredge.analyzer.diagnosis;

import dev.dredge.analyzer.diagnosis.Finding.Confidence;
import dev.dredge.analyzer.memory.Candidate;
import dev.dredge.analyzer.memory.Fault;
import dev.dredge.format.model.AllocationState;
import dev.dredge.format.playbook.Topic;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The address belongs to something that still exists, yet no memory was behind it. */
final class FaultInLiveAllocation implements Rule {
  @Override
  public @Nullable Finding examine(RuleContext context) {
    Fault fault = context.fault();
    if (fault == null) {
      return null;
    }
    Candidate rival = fault.liveRival();
    Candidate owner = rival != null ? rival : context.owner(AllocationState.LIVE);
    // Where a resource in it was overrun, the heap is a bystander.
    if (owner == null || OutOfBounds.explains(context.crash(), fault)) {
      return null;
    }
    String blindSpot = context.blindSpot();
    boolean mappable = owner.isHeap() || owner.isResource();
    return new Finding(
        FindingId.FAULT_IN_LIVE_ALLOCATION,
        owner.isHeap()
                || rival != null
                || context.hasBrokenObjectLists()
                || context.crash().incomplete()
            ? Confidence.LOW
            : Confidence.MEDIUM,
        "Page fault on " + owner.mention() + context.where(),
        owner.isHeap()
            ? "The fault is inside "
                + owner.mention()
                + ", a live heap, but in no resource that is known."
            : "The fault is inside " + owner.mention() + ", which was alive.",
        (mappable
                ? "A live object faults when its memory is not mapped: it was evicted, or it is a reserved resource and the tile has no mapping."
                : "The driver manages the memory of this kind of object ("
                    + owner.typeLabel()
                    + "). It can fault once the object is evicted, or is reset or changed while in use.")
            + " A stale descriptor can also lead into an object that has since taken the address, which is then not to blame."
            + (blindSpot == null ? "" : " " + blindSpot),
        (mappable ? context.steps().on(Topic.MAPPING, owner.mention()) : context.steps())
            .on(Topic.LIVE_OBJECT, owner.mention())
            .on(Topic.SHADER_VALIDATION)
            .list(),
        context
            .evidence()
            .fault()
            .allocations(List.of(owner))
            .otherHolders(owner)
            .messages(context.leads().of(MessageRisk.BAD_DESCRIPTOR))
            .stops()
            .list());
  }
}
