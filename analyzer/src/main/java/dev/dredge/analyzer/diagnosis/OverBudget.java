package dev.dredge.analyzer.diagnosis;

import dev.dredge.analyzer.diagnosis.Finding.Confidence;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.MemoryBudget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The application used more video memory than the OS had granted it, or ran out. */
final class OverBudget implements Rule {
  @Override
  public @Nullable Finding examine(Scene scene) {
    Crash crash = scene.crash();
    MemoryBudget memory = crash.memory();
    boolean video =
        crash.fact(Fact.Key.OUT_OF_MEMORY) != null
            || crash.has(Fact.Key.AFTERMATH_STATUS, "OutOfMemory");
    boolean exhausted = video || crash.removedWith(ErrorCode.OUT_OF_MEMORY);
    boolean over = memory != null && memory.budget() > 0 && memory.used() > memory.budget();
    if (!exhausted && !over) {
      return null;
    }
    Exhibits evidence = scene.exhibits().fact(Fact.Key.OUT_OF_MEMORY);
    if (crash.has(Fact.Key.AFTERMATH_STATUS, "OutOfMemory")) {
      evidence.fact(Fact.Key.AFTERMATH_STATUS);
    }
    String summary =
        video ? "Video memory ran out." : "Memory ran out, on the GPU or in the system.";
    if (memory != null) {
      String usage =
          Words.bytes(memory.used())
              + " of video memory was in use, against a budget of "
              + Words.bytes(memory.budget());
      evidence.add(Evidence.line(usage, memory.origin()));
      summary = over ? usage + "." : summary;
    }
    return new Finding(
        "over-budget",
        confidence(exhausted, scene),
        exhausted
            ? (video || over ? "Out of video memory" : "Out of memory")
            : crash.deviceRemoved()
                ? "Device lost" + scene.where() + " while over the video memory budget"
                : "Video memory over budget",
        summary,
        exhausted
            ? "A failure says that memory ran out."
                + (endedOtherwise(scene)
                    ? " The device was lost for another reason, which the shortage may or may not have caused."
                    : "")
            : "Over budget, the OS pages memory in and out. That can slow work until it times out, and it exposes residency bugs, but it does not crash the GPU by itself.",
        List.of(
            "Lower texture pools, resolution or scalability settings on this GPU, and see whether the crash goes away.",
            "Watch QueryVideoMemoryInfo over a long run, to tell a leak from a peak."),
        (exhausted ? evidence.reason() : evidence).list());
  }

  /** Being over budget does not by itself explain a removal. */
  private static Confidence confidence(boolean exhausted, Scene scene) {
    if (exhausted) {
      return endedOtherwise(scene) ? Confidence.MEDIUM : Confidence.HIGH;
    }
    return scene.crash().deviceRemoved() || scene.fault() != null
        ? Confidence.LOW
        : Confidence.MEDIUM;
  }

  private static boolean endedOtherwise(Scene scene) {
    Crash crash = scene.crash();
    boolean blamed =
        crash.removedWith(ErrorCode.OUT_OF_MEMORY)
            || crash.has(Fact.Key.AFTERMATH_STATUS, "OutOfMemory");
    return scene.fault() != null || (!blamed && (scene.knowsReason() || scene.timedOut()));
  }
}
