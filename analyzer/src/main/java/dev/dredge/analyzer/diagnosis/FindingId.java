package dev.dredge.analyzer.diagnosis;

import dev.dredge.format.model.EnumIds;

/** The kinds of finding. Their spellings in reports are a promise to programs. */
public enum FindingId {
  USE_AFTER_FREE,
  EVICTED_RESOURCE,
  OUT_OF_BOUNDS,
  FAULT_IN_LIVE_ALLOCATION,
  NULL_ADDRESS,
  UNATTRIBUTED_FAULT,
  SHADER_EXCEPTION,
  GPU_HANG,
  STUCK_WAIT,
  DEADLOCK,
  INVALID_API_CALL,
  BACKGROUND_WORK,
  VALIDATION_ERROR,
  DRIVER_ERROR,
  DRIVER_CODE,
  HARDWARE_FAULT,
  OVER_BUDGET,
  SYSTEM_MEMORY,
  AFTER_SLEEP,
  FOLLOWS_EVENT,
  SUSPECT_FEATURE,
  KNOWN_CRASH,
  KNOWN_CASE,
  INJECTED_MODULE,
  LEAKED_OBJECTS,
  MISSING_EVIDENCE;

  /** As reports spell it: "use-after-free". */
  @Override
  public String toString() {
    return EnumIds.of(this);
  }
}
