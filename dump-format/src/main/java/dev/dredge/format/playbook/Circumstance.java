package dev.dredge.format.playbook;

/** Something about a crash or its record that changes which steps are worth taking. */
public enum Circumstance {
  // What was switched on.
  /** The recording of ops was on, whether or not it gave any. */
  OPS_ON,
  /** Page faults were being reported. */
  FAULTS_ON,
  DEBUG_LAYER_ON,
  GPU_VALIDATION_ON,
  /** The run was under {@code dredge run}. */
  RECORDED,
  /** Only some allocations were tracked. */
  PARTIAL_TRACKING,

  // What the record holds.
  /** The reason for the removal is recorded. */
  REASON_KNOWN,
  /** Draws and dispatches are in the record. */
  WORK_RECORDED,
  /** The engine's own markers are in the record. */
  MARKERS_RECORDED,
  /** A pass in which the GPU stopped is named. */
  PASS_KNOWN,
  /** An op at which the GPU stopped is named. */
  OP_KNOWN,
  /** The system's own log is among the inputs. */
  SYSTEM_LOG_READ,
  /** The fault's address did not come from the runtime. */
  FAULT_FROM_DRIVER,

  /** The program saved a hang, and its device had not been removed. */
  SAVED_IN_HANG,

  /** An allocation failed with plenty of video and system memory free. */
  MEMORY_TO_SPARE,

  // What ran, and on what.
  /** The API is only inferred. */
  API_UNSURE,
  OS_UNKNOWN,
  GPU_UNKNOWN,

  /** The program used the GPU through a library for computing. */
  THROUGH_LIBRARY,
  /** The program is a build for players, with its aids to debugging left out. */
  SHIPPED_BUILD
}
