package dev.dredge.analyzer.diagnosis;

import static java.util.Objects.requireNonNull;

import dev.dredge.analyzer.diagnosis.Finding.Confidence;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.Signal;
import dev.dredge.format.playbook.Topic;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The application used more video memory than the OS had granted it, or memory ran out and nothing
 * points to the system's.
 */
final class OverBudget implements Rule {
  private static final Step CHECK_SIZE =
      Step.of(
          "Find the allocation that failed, and check where its size comes from.",
          "A size that is garbage or has overflowed is the bug.");

  @Override
  public @Nullable Finding examine(Scene scene) {
    Crash crash = scene.crash();
    Headroom room = scene.headroom();
    if (crash.ranOutOfMemory() && crash.has(Signal.Kind.OVERSIZED)) {
      return oversized(scene);
    }
    boolean video = room.ranOutOfVideoMemory();
    boolean exhausted = crash.ranOutOfMemory() && (video || !room.ranOutOfSystemMemory());
    if (!exhausted && !room.isOverBudget()) {
      return null;
    }
    Exhibits evidence =
        scene
            .exhibits()
            .signals(Signal.Kind.OUT_OF_MEMORY, Signal.Kind.OUT_OF_VIDEO_MEMORY)
            .add(room.video())
            .add(room.isShortOfRam() ? room.ram() : null);
    Steps steps = MemoryPeak.steps(scene);
    return new Finding(
        "over-budget",
        confidence(exhausted, scene),
        exhausted ? (video ? "Out of video memory" : "Out of memory") : title(scene),
        summary(scene, video),
        explanation(scene, exhausted) + MemoryPeak.sentences(scene),
        exhausted && room.isAmple()
            ? steps.add(CHECK_SIZE).list()
            : (exhausted && !video ? steps.on(Topic.SYSTEM_MEMORY) : steps).on(Topic.MEMORY).list(),
        MemoryPeak.evidence(scene, exhausted ? evidence.reason() : evidence)
            .fact(Fact.Key.GPU_MEMORY)
            .list());
  }

  private static Finding oversized(Scene scene) {
    return new Finding(
        "over-budget",
        Confidence.MEDIUM,
        "Out of memory in one enormous allocation",
        Words.name(requireNonNull(scene.crash().signal(Signal.Kind.OVERSIZED)).text()) + ".",
        "That is far more likely a wrong size than a lack of memory.",
        List.of(CHECK_SIZE),
        scene.exhibits().signals(Signal.Kind.OVERSIZED, Signal.Kind.OUT_OF_MEMORY).list());
  }

  private static String title(Scene scene) {
    Suspect suspect = scene.suspect();
    return !scene.endedDevice()
        ? "Video memory over budget"
        : scene.failed()
            + (suspect != null && suspect.alone() ? " in " + suspect.family() : scene.where())
            + " while over the video memory budget";
  }

  private static String summary(Scene scene, boolean video) {
    Headroom room = scene.headroom();
    if (room.isOverBudget()) {
      return requireNonNull(room.video()).text()
          + (room.isShortOfRam() ? ", and only " + requireNonNull(room.ram()).text() : "")
          + ".";
    }
    return video
        ? "Video memory ran out."
        : room.isAmple()
            ? "An allocation failed, though both video and system memory had plenty of room."
            : "Memory ran out, on the GPU or in the system.";
  }

  private static String explanation(Scene scene, boolean exhausted) {
    if (!exhausted) {
      return "Over budget, the OS pages memory in and out, which slows work and exposes residency bugs."
          + (scene.endedDevice() && !scene.crash().ranOutOfMemory()
              ? " That makes memory pressure a good lead, but not proof."
              : "");
    }
    return (scene.headroom().isAmple()
            ? "One request may have been far too large, or the error may be false."
            : "A failure says that memory ran out.")
        + (endedOtherwise(scene)
            ? " The device was lost for another reason, which the shortage may or may not have caused."
            : "");
  }

  private static Confidence confidence(boolean exhausted, Scene scene) {
    if (!exhausted) {
      return scene.crash().ranOutOfMemory() || scene.removedForInvalidCall()
          ? Confidence.LOW
          : Confidence.MEDIUM;
    }
    return endedOtherwise(scene)
            || scene.headroom().isAmple()
            || scene.headroom().ranOutOfSystemMemory()
        ? Confidence.MEDIUM
        : Confidence.HIGH;
  }

  private static boolean endedOtherwise(Scene scene) {
    boolean otherReason =
        scene.knowsReason() && !scene.crash().removedWith(ErrorCode.OUT_OF_MEMORY);
    return scene.failure() != Failure.OUT_OF_MEMORY || otherReason;
  }
}
