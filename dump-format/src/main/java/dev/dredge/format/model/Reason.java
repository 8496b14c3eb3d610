package dev.dredge.format.model;

/** Why the device was removed, and how directly the file says so. */
public record Reason(ErrorCode code, Basis basis, Origin origin) {
  /** Ways to learn the reason, best first. */
  public enum Basis {
    /** The file calls it the reason. */
    LABELLED,
    /** What {@code GetDeviceRemovedReason()} returned. */
    QUERIED,
    /** What some other call returned once the device was gone. */
    FAILED_CALL
  }

  /** Whether this should replace a reason that was read before it. */
  boolean beats(Reason earlier) {
    if (basis != earlier.basis) {
      return basis.compareTo(earlier.basis) < 0;
    }
    return earlier.code.is(ErrorCode.DEVICE_REMOVED) && !code.is(ErrorCode.DEVICE_REMOVED);
  }
}
