package dev.dredge.analyzer.diagnosis;

import static java.util.Objects.requireNonNull;

import dev.dredge.analyzer.diagnosis.Finding.Confidence;
import dev.dredge.analyzer.memory.Candidate;
import dev.dredge.analyzer.memory.Fault;
import dev.dredge.analyzer.progress.ListProgress;
import dev.dredge.analyzer.progress.Stop;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.OpCodes;
import dev.dredge.format.model.Reason;
import dev.dredge.format.model.Source;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Says what was not recorded, and what to switch on in the engine at hand to record it. */
final class MissingEvidence implements Rule {
  @Override
  public @Nullable Finding examine(Scene scene) {
    Crash crash = scene.crash();
    if (!crash.deviceRemoved()) {
      return null;
    }
    List<Gap> gaps = gaps(scene);
    if (gaps.isEmpty()) {
      return null;
    }
    Gap.Setting setting = Gap.Setting.of(crash);
    Set<String> advice = new LinkedHashSet<>();
    gaps.forEach(gap -> advice.add(gap.advice(setting, crash)));
    if (gaps.contains(Gap.OPS) && setting == Gap.Setting.UNREAL && crash.markerTrees().isEmpty()) {
      advice.add(Gap.UNREAL_BREADCRUMBS);
    }
    if (gaps.contains(Gap.OPS)
        && (setting == Gap.Setting.DIRECT3D_12 || setting == Gap.Setting.UNITY)) {
      advice.add(Gap.FULL_DUMP);
    }
    Exhibits evidence = scene.exhibits();
    // Any other status has a finding of its own.
    if (scene.fault() == null && !scene.timedOut()) {
      evidence.fact(Fact.Key.AFTERMATH_STATUS);
    }
    Reason reason = crash.reason();
    return new Finding(
        "missing-evidence",
        Confidence.HIGH,
        "Device lost"
            + scene.where()
            + (reason == null || reason.code().is(ErrorCode.DEVICE_REMOVED)
                ? ""
                : " (" + reason.code().shortName() + ")")
            + (crash.incomplete() ? ", record incomplete" : ", cause not recorded"),
        summary(gaps),
        "What is not recorded can be neither ruled in nor ruled out.",
        List.copyOf(advice),
        evidence
            .fact(Fact.Key.DRED_STATUS)
            .fact(Fact.Key.BREADCRUMBS)
            .fact(Fact.Key.RESOURCE_TRACKING)
            .list());
  }

  private static String summary(List<Gap> gaps) {
    List<String> missing = gaps.stream().filter(Gap::isInput).map(Gap::what).toList();
    List<String> unrecorded = gaps.stream().filter(gap -> !gap.isInput()).map(Gap::what).toList();
    String rest = "crash does not record " + String.join(", nor ", unrecorded) + ".";
    if (missing.isEmpty()) {
      return "The " + rest;
    }
    return Words.capitalised(String.join(" and ", missing))
        + (missing.size() == 1 ? " is missing" : " are missing")
        + (unrecorded.isEmpty() ? "." : ", and the " + rest);
  }

  private static List<Gap> gaps(Scene scene) {
    Crash crash = scene.crash();
    List<Gap> gaps = new ArrayList<>();
    if (crash.incomplete()) {
      gaps.add(Gap.REST);
    }
    if (scene.removedForInvalidCall()) {
      if (crash.messages().isEmpty()) {
        gaps.add(Gap.MESSAGES);
      }
      return gaps;
    }
    if (!crash.sources().isEmpty()
        && crash.sources().stream()
            .allMatch(source -> source.kind() == Source.Kind.CRASH_CONTEXT)) {
      gaps.add(Gap.LOG);
    } else if (!scene.knowsReason() && scene.fault() == null && !scene.timedOut()) {
      gaps.add(Gap.REASON);
    }
    if (crash.commandLists().isEmpty()) {
      gaps.add(Gap.OPS);
    } else if (scene.stops().isEmpty() && scene.hasUnreadableCounter()) {
      gaps.add(Gap.COUNTER);
    }
    boolean anyText = crash.commandLists().stream().anyMatch(list -> list.contexts().size() > 0);
    scene.stops().forEach(stop -> atStop(crash, stop, anyText, gaps));
    Fault fault = scene.fault();
    Candidate owner = fault == null ? null : fault.owner();
    if (fault != null && scene.hasBrokenObjectLists()) {
      gaps.add(Gap.OBJECT_LISTS);
    } else if (fault != null && owner == null && lacksAddress(crash, fault)) {
      gaps.add(Gap.ADDRESS);
    } else if (fault != null
        && !fault.isNull()
        && !crash.incomplete()
        && owner == null
        && (OutOfBounds.overrun(fault) == null || scene.blindSpot() != null)) {
      gaps.add(Gap.OWNER);
    }
    if (owner != null && owner.givenName() == null) {
      gaps.add(Gap.NAMES);
    }
    return gaps.stream().distinct().toList();
  }

  /** With its page-fault reporting off, DRED gives 0 too. Aftermath's 0 is what it saw. */
  private static boolean lacksAddress(Crash crash, Fault fault) {
    return fault.address() == null
        || (fault.address().isZero() && crash.fact(Fact.Key.AFTERMATH_STATUS) == null);
  }

  private static void atStop(Crash crash, Stop stop, boolean anyText, List<Gap> gaps) {
    ListProgress list = stop.list();
    if (list == null) {
      return;
    }
    boolean recorded = requireNonNull(list.suspect()).code() != OpCodes.MISSING;
    if (!recorded) {
      gaps.add(Gap.SUSPECT);
    } else if (list.isMarkersOnly()
        && (crash.has(Fact.Key.BREADCRUMBS, Fact.MARKERS_ONLY) || list.list().ops().size() > 3)) {
      gaps.add(Gap.WORK);
    }
    boolean nameless = stop.markerPath().isEmpty() && stop.lastMarker() == null;
    if (nameless && !anyText) {
      gaps.add(Gap.MARKERS);
    } else if (stop.isInUnnamedScope() || (nameless && recorded)) {
      gaps.add(Gap.PASS);
    }
  }
}
