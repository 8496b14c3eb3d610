package dev.dredge.format.model;

/** What had become of an allocation when the device was lost. */
public enum AllocationState {
  LIVE,
  FREED,
  EVICTED,
  /** The file does not tell live objects from freed ones. */
  UNKNOWN
}
