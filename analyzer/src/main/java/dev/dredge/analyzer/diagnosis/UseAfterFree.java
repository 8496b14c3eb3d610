package dev.dredge.analyzer.diagnosis;

import static java.util.Objects.requireNonNull;

import dev.dredge.analyzer.diagnosis.Finding.Confidence;
import dev.dredge.analyzer.memory.Candidate;
import dev.dredge.analyzer.memory.Fault;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.AllocationState;
import dev.dredge.format.model.AllocationType;
import dev.dredge.format.model.DebugMessage;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The GPU used an object that the CPU had released. */
final class UseAfterFree implements Rule {
  private static final String ID = "use-after-free";

  @Override
  public @Nullable Finding examine(Scene scene) {
    List<DebugMessage> releases = scene.leads(Hazard.DELETED_IN_USE);
    Candidate owner = scene.owner(AllocationState.FREED);
    if (owner != null) {
      return atFault(scene, requireNonNull(scene.fault()), owner, releases);
    }
    return releases.isEmpty() ? null : byMessage(scene, releases);
  }

  private static Finding atFault(
      Scene scene, Fault fault, Candidate likeliest, List<DebugMessage> releases) {
    List<Candidate> freed =
        fault.holders().stream().filter(holder -> holder.state() == AllocationState.FREED).toList();
    Candidate owner =
        freed.stream()
            .filter(holder -> !Hazard.about(holder, releases).isEmpty())
            .findFirst()
            .orElse(likeliest);
    List<DebugMessage> confirming = Hazard.about(owner, releases);
    List<Candidate> live =
        fault.holders().stream().filter(holder -> holder.state() == AllocationState.LIVE).toList();
    boolean rivals =
        freed.stream()
            .anyMatch(
                other ->
                    !other.isHeap()
                        && Objects.equals(other.type(), owner.type())
                        && !Objects.equals(other.name(), owner.name()));

    Confidence confidence = Confidence.HIGH;
    String doubt = "Nothing that was still alive holds the address.";
    if (!confirming.isEmpty()) {
      doubt =
          "The debug layer also saw this very object released while it was in use, which makes it near certain.";
    } else if (live.stream().anyMatch(holder -> AllocationType.RESOURCE.equals(holder.type()))) {
      confidence = Confidence.LOW;
      doubt =
          "But a live resource holds the address too, so the freed one may only have been there before it.";
    } else if (rivals) {
      confidence = Confidence.MEDIUM;
      doubt =
          "Several freed objects have held this address, and the stale reference may be to any of them.";
    } else if (!live.isEmpty()) {
      confidence = Confidence.MEDIUM;
      doubt =
          "Live "
              + live.get(0).mention().replace("an unnamed", "unnamed")
              + " also spans the address, so the memory may have been handed out again.";
    }
    return new Finding(
        ID,
        confidence,
        (confidence == Confidence.LOW ? "Possible use" : "Use")
            + " after free of "
            + owner.mention()
            + scene.where(),
        "The GPU touched "
            + owner.mention()
            + " after it had been freed"
            + (scene.where().isEmpty() ? "" : "," + scene.where())
            + ".",
        "The fault address lies in the memory of an object that had been released. Command lists and descriptors keep raw addresses, and do not keep an object alive. "
            + doubt,
        advice(owner.mention()),
        scene
            .exhibits()
            .fault()
            .allocations(List.of(owner))
            .messages(confirming)
            .allocations(fault.holders().stream().filter(holder -> !holder.equals(owner)).toList())
            .stops()
            .list());
  }

  private static Finding byMessage(Scene scene, List<DebugMessage> releases) {
    String object = Hazard.mention(releases.get(0));
    boolean faultElsewhere = scene.fault() != null && scene.fault().owner() != null;
    return new Finding(
        ID,
        faultElsewhere ? Confidence.LOW : Confidence.MEDIUM,
        "Likely use after free of " + object,
        Words.capitalised(object)
            + " was released while the GPU was still using it, and then the device was lost.",
        "The debug layer reported the release before the removal. "
            + (faultElsewhere
                ? "The fault address belongs to another object, though, so the two may be unrelated."
                : "No fault address ties the removal to this object, and the same message also occurs without harm, such as on resize."),
        advice(object),
        scene.exhibits().messages(releases).reason().stops().list());
  }

  private static List<String> advice(String object) {
    return List.of(
        "Find where "
            + object
            + " is released, and defer that until a fence shows that the last work using it has finished, on every queue.",
        "Look for descriptors, bindless indices and acceleration structures that still refer to it.");
  }
}
