package dev.dredge.format.playbook;

/** Something on which a playbook can give advice. "{object}" stands for what it is about. */
public enum Topic {
  /** What someone who cannot change the program should send to its developer. */
  SEND,

  // How to get what was written, but has not been read.
  UNREAD_LINES,
  /** The rest of an input that was cut off. */
  WHOLE_INPUT,
  /** A dump of the GPU that the record names. */
  DUMP,
  LOG,
  REASON,
  SYSTEM_LOG,

  // How to record what is missing.
  MESSAGES,
  OPS,
  WORK,
  MARKERS,
  PASS,
  SUSPECT,
  /** Where to get what the record lost of its counters or its lists of objects. */
  WHOLE_RECORD,
  ADDRESS,
  OWNER,
  NAMES,

  // What to do about a finding.
  SHADER_VALIDATION,
  FIRST_ERROR,
  /** A call that the runtime refused, where no message says which. */
  REFUSED_CALL,
  LIFETIME,
  RESIDENCY,
  MAPPING,
  /** A fault in a live object, whose memory need not be what is wrong. */
  LIVE_OBJECT,
  BINDINGS,
  INDEXING,
  BOUNDS,
  BACK_BUFFER,
  FENCES,
  STUCK_WAIT,
  DEADLOCK,
  MEMORY,
  /** An allocation that failed, and whose result was used all the same. */
  FAILED_ALLOCATION,
  /** An allocation that failed though there was room. */
  ALLOCATION_SIZE,
  LEAKS,
  LEAK_DETAIL,
  SYSTEM_MEMORY,
  /** A fault at an address that no known object owns. */
  UNOWNED_FAULT,
  /** Work that did not finish. */
  HANG,
  /** Work that may be slow rather than stuck. */
  SLOW_WORK,
  BACKGROUND_WORK,
  /** Turning off a feature with some of its switches, for which "{switches}" stands. */
  FEATURE_SWITCH,
  /** Turning it off with no switch. */
  FEATURE,
  DRIVER,
  /** A removal that the program may have had no part in. */
  OUTSIDE_CAUSE,
  NO_DEVICE,
  HARDWARE,
  CLOCKS,
  /** Programs that are known to have hooked into the process. */
  INJECTED_MODULE,
  /** Any that may have. */
  OVERLAYS,
  /** Blunt tests that the producer offers. */
  NARROW_DOWN,
  /** The tests that tell apart the causes of a loss that nothing explains, in their order. */
  USUAL_CAUSES,

  // What to do after an event of the lead-up.
  AFTER_SLEEP,
  AFTER_VR_EXIT,
  AFTER_EVENT,
  AFTER_BULK_LOAD,
  AT_START_UP
}
