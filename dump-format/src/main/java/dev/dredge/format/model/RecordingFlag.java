package dev.dredge.format.model;

/** What is known of how a crash was recorded, and so of what an absence proves. */
public enum RecordingFlag {
  /** Ops were being recorded, whether or not any are in the record. */
  OPS_ON,
  /** Draws and dispatches left no breadcrumb; only markers did. */
  MARKERS_ONLY,
  /** Page faults were being reported. */
  FAULTS_ON,
  /** The record holds the answer to a query for a page fault, even if that is "none". */
  FAULT_QUERIED,
  /** The fault's address is a driver's or a vendor tool's, whose 0 is what it saw. */
  FAULT_FROM_DRIVER,
  /**
   * The fault's address is the one that the hardware reported, so 0 is a null access and not the
   * lack of one.
   */
  ZERO_IS_ADDRESS,
  /** The crash's time is known to be in UTC. */
  UTC_TIME,
  /** Its time is the machine's local one, in a zone that is not known. */
  LOCAL_TIME,
  /** Only some allocations were tracked, so the absence of one says nothing. */
  PARTIAL_TRACKING,
  /**
   * The program noted every allocation, and one with no frame of creation came before the first.
   */
  EVERY_ALLOCATION,
  /** The program made the record itself, when its wait for the GPU timed out. */
  SAVED_IN_HANG,
  /** The system's own log of the crash was read. */
  SYSTEM_LOG,
  /** A debug or validation layer was on, whether or not it said anything. */
  DEBUG_LAYER_ON,
  /** That layer also checked the shaders' accesses, on the GPU. */
  GPU_VALIDATION_ON,
  /** The program ran in an editor or a debugger, or is a build for development. */
  IN_DEVELOPMENT,
  /** The program is a build for players. */
  SHIPPED_BUILD,
  /** The program used the GPU through a library for computing, as a script does. */
  THROUGH_LIBRARY,

  /** The run was under {@code dredge run}. */
  RECORDED,

  /** The stall that was saved then ended by itself. */
  STALL_ENDED,

  /** The program did not die of the failure that was saved, or not at once. */
  OUTLIVED,

  /** A cause, work or memory was read by meaning, from lines of an unknown format. */
  GUESSED
}
