package dev.dredge.analyzer.diagnosis;

import dev.dredge.analyzer.diagnosis.Finding.Confidence;
import dev.dredge.analyzer.progress.Stop;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Fact;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Work did not finish in time, and no page fault was recorded. */
final class GpuHang implements Rule {
  @Override
  public @Nullable Finding examine(Scene scene) {
    Crash crash = scene.crash();
    boolean timedOut = scene.timedOut();
    boolean hung = timedOut || crash.removedWith(ErrorCode.DEVICE_HUNG);
    List<Stop> stops = scene.stops();
    if (!crash.deviceRemoved()
        || scene.fault() != null
        || !(hung || (!scene.knowsReason() && !stops.isEmpty()))) {
      return null;
    }
    // A fault of another kind than a page fault is reported as DEVICE_HUNG too.
    boolean otherFault =
        crash.has(Fact.Key.DEVICE_STATE, "FAULT")
            || crash.has(Fact.Key.AFTERMATH_STATUS, "DmaFault");
    hung &= !otherFault;
    List<String> advice = new ArrayList<>();
    advice.add(
        "Look for a shader loop whose bound comes from a buffer or can be NaN, and for dispatch or indirect counts that can be garbage.");
    if (scene.queues().size() > 1 || stops.isEmpty()) {
      advice.add("Check the fences between queues for a wait that is never signalled.");
    }
    advice.add("If the work is only long, split it into smaller submissions.");
    return new Finding(
        "gpu-hang",
        hung ? confidence(scene) : Confidence.LOW,
        title(scene, hung),
        summary(scene, stops),
        otherFault
            ? "The device reports a fault that is no page fault, so the work may have been ended rather than stuck."
            : explanation(scene, timedOut, hung),
        advice,
        scene
            .exhibits()
            .stops()
            .reason()
            .fact(Fact.Key.DEVICE_STATE)
            .fact(Fact.Key.AFTERMATH_STATUS)
            .fact(Fact.Key.GPU_TIMEOUT)
            .list());
  }

  private static Confidence confidence(Scene scene) {
    int stops = scene.stops().size();
    if (!scene.timedOut()) {
      return stops == 0 || scene.mayHaveLostFault() ? Confidence.LOW : Confidence.MEDIUM;
    }
    return stops == 1
            && !scene.hasUnreadableCounter()
            && !hasOtherActiveScopes(scene)
            && !scene.mayHaveLostFault()
        ? Confidence.HIGH
        : Confidence.MEDIUM;
  }

  private static String title(Scene scene, boolean hung) {
    if (!scene.mayHaveLostFault()) {
      return (hung ? "GPU hang" : "GPU stopped") + scene.where();
    } else if (hung && scene.timedOut()) {
      return "Likely GPU hang" + scene.where();
    }
    return (hung ? "Hang or page fault" : "GPU stopped") + scene.where() + " (incomplete record)";
  }

  private static String summary(Scene scene, List<Stop> stops) {
    if (stops.isEmpty() && scene.mayHaveLostFault()) {
      return "The GPU stopped responding, and what could be read does not say where.";
    } else if (stops.isEmpty()) {
      return "The GPU stopped responding, and "
          + (scene.crash().commandLists().isEmpty()
              ? "nothing records where."
              : scene.hasUnreadableCounter()
                  ? "a counter that might say where could not be read."
                  : "no list was in flight.");
    }
    return "Work stopped "
        + Words.list(stops.stream().map(stop -> stop.place() + " on " + stop.queue()).toList(), 3)
        + ".";
  }

  private static String explanation(Scene scene, boolean timedOut, boolean hung) {
    String text =
        scene.mayHaveLostFault()
            ? (timedOut ? "The device timed out. " : "")
                + "The input is cut off or damaged, so a page fault may have been in the part that is lost."
            : timedOut
                ? "The device timed out, and no page fault was recorded."
                : hung
                    ? "The reason is DEVICE_HUNG and no page fault was recorded. A fault that went unreported would look the same."
                    : "Work was in flight and no page fault was recorded, but no reason says that it timed out.";
    if (scene.stops().size() > 1) {
      text +=
          " Work was in flight in several places: one may be stuck and the others only waiting for it, or sharing the GPU with it.";
    }
    if (hasOtherActiveScopes(scene)) {
      text += " The engine marks several scopes as active, and this is only the first of them.";
    }
    return text;
  }

  private static boolean hasOtherActiveScopes(Scene scene) {
    return scene.queues().stream()
        .anyMatch(queue -> queue.stop() != null && !queue.alsoActive().isEmpty());
  }
}
