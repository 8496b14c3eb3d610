package dev.dredge.format.model;

/** A module in the crashed process that may not be the program's own. */
public record Library(String name, Place place, Origin origin) {
  /** Where it was found. */
  public enum Place {
    /** Loaded from the Windows folder. */
    SYSTEM,
    /** Loaded from anywhere else. */
    LOADED,
    /** On the stack of the thread that crashed. */
    ON_STACK
  }
}
