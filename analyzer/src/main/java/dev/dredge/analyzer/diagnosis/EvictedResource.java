package dev.dredge.analyzer.diagnosis;

import dev.dredge.analyzer.diagnosis.Finding.Confidence;
import dev.dredge.analyzer.memory.Candidate;
import dev.dredge.format.model.AllocationState;
import dev.dredge.format.model.DebugMessage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The GPU used memory that was not resident. */
final class EvictedResource implements Rule {
  @Override
  public @Nullable Finding examine(Scene scene) {
    List<DebugMessage> reports = scene.leads(Hazard.NOT_RESIDENT);
    Candidate owner = scene.owner(AllocationState.EVICTED);
    Candidate live = scene.owner(AllocationState.LIVE);
    owner = owner == null && live != null && !Hazard.about(live, reports).isEmpty() ? live : owner;
    if (owner != null) {
      return finding(
          Confidence.HIGH,
          owner.mention(),
          scene,
          "The fault address lies in an object that had been evicted and not made resident again. Its addresses stay reserved, but no memory is behind them.",
          scene
              .exhibits()
              .fault()
              .allocations(List.of(owner))
              .messages(Hazard.about(owner, reports)));
    } else if (reports.isEmpty()) {
      return null;
    }
    DebugMessage latest = reports.get(0);
    return finding(
        latest.severity().isError() ? Confidence.MEDIUM : Confidence.LOW,
        Hazard.mention(latest),
        scene,
        "The debug layer reported this before the removal. No fault address ties the removal to the object.",
        scene.exhibits().messages(reports).reason());
  }

  private static Finding finding(
      Confidence confidence, String object, Scene scene, String explanation, Exhibits evidence) {
    return new Finding(
        "evicted-resource",
        confidence,
        (confidence == Confidence.HIGH ? "Use" : "Possible use")
            + " of "
            + object
            + " while evicted"
            + (scene.where().isEmpty() ? "" : "," + scene.where()),
        "The GPU used " + object + " while it was not resident.",
        explanation,
        List.of(
            "Call MakeResident for "
                + object
                + " before submitting the work that uses it, and Evict only after that work's fence.",
            "Check that uses through bindless descriptors are in the submission's residency set."),
        evidence.stops().list());
  }
}
