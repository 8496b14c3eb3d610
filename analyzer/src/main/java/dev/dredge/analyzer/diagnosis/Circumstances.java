package dev.dredge.analyzer.diagnosis;

import dev.dredge.analyzer.progress.Stop;
import dev.dredge.format.model.CommandList;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.OpCodes;
import dev.dredge.format.model.RecordingFlag;
import dev.dredge.format.playbook.Circumstance;
import dev.dredge.format.playbook.Platform;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Works out which of the circumstances that playbooks can name hold for a crash. */
final class Circumstances {
  private Circumstances() {}

  static Set<Circumstance> of(Crash crash, Platform platform, List<Stop> places) {
    Set<Circumstance> found = EnumSet.allOf(Circumstance.class);
    found.removeIf(circumstance -> !holds(circumstance, crash, platform, places));
    return found;
  }

  private static boolean holds(
      Circumstance circumstance, Crash crash, Platform platform, List<Stop> places) {
    return switch (circumstance) {
      case OPS_ON -> crash.has(RecordingFlag.OPS_ON) && !crash.has(RecordingFlag.MARKERS_ONLY);
      case FAULTS_ON -> crash.has(RecordingFlag.FAULTS_ON);
      case DEBUG_LAYER_ON ->
          crash.has(RecordingFlag.DEBUG_LAYER_ON)
              || crash.has(RecordingFlag.GPU_VALIDATION_ON)
              || !crash.messages().isEmpty();
      case GPU_VALIDATION_ON ->
          crash.has(RecordingFlag.GPU_VALIDATION_ON)
              || crash.messages().stream().anyMatch(MessageRisk::isFromShader);
      case RECORDED -> crash.has(RecordingFlag.RECORDED);
      case PARTIAL_TRACKING -> crash.has(RecordingFlag.PARTIAL_TRACKING);
      case REASON_KNOWN -> RuleContext.knowsReason(crash) || Failure.of(crash) != Failure.UNKNOWN;
      case WORK_RECORDED -> recordsWork(crash);
      case MARKERS_RECORDED -> !crash.markerTrees().isEmpty() || !crash.windows().isEmpty();
      case PASS_KNOWN -> places.stream().anyMatch(stop -> stop.namedScope() != null);
      case OP_KNOWN -> places.stream().anyMatch(stop -> stop.suspect() != null);
      case SYSTEM_LOG_READ -> crash.has(RecordingFlag.SYSTEM_LOG);
      case FAULT_FROM_DRIVER -> crash.has(RecordingFlag.FAULT_FROM_DRIVER);

      case SAVED_IN_HANG -> crash.has(RecordingFlag.SAVED_IN_HANG) && !crash.deviceRemoved();
      case MEMORY_TO_SPARE -> crash.ranOutOfMemory() && new Headroom(crash).isAmple();
      case API_UNSURE ->
          crash.api() == null
              && crash.commandLists().isEmpty()
              && crash.pageFault() == null
              && crash.messages().isEmpty();
      case OS_UNKNOWN -> platform.system() == null;
      case GPU_UNKNOWN -> !platform.namesGpu();

      case THROUGH_LIBRARY -> crash.has(RecordingFlag.THROUGH_LIBRARY);
      case SHIPPED_BUILD -> crash.has(RecordingFlag.SHIPPED_BUILD);
    };
  }

  private static boolean recordsWork(Crash crash) {
    for (CommandList list : crash.commandLists()) {
      for (long i = list.firstIndex(); i < list.endIndex(); i++) {
        if (OpCodes.name(list.op(i)) != null && !OpCodes.isMarker(list.op(i))) {
          return !crash.has(RecordingFlag.MARKERS_ONLY);
        }
      }
    }
    return false;
  }
}
