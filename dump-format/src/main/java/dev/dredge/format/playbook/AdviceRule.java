package dev.dredge.format.playbook;

import java.util.List;

/**
 * Steps on some topics, and the crashes for which they hold. With no steps, it says that this
 * producer's user can do nothing there.
 */
public record AdviceRule(List<Topic> topics, Audience audience, List<Experiment> steps) {
  /** Something about a record that changes what is worth switching on. */
  public enum Circumstance {
    /** The recording of ops was on, whether or not it gave any. */
    OPS_ON,
    /** Draws and dispatches are in the record. */
    WORK_RECORDED,
    /** The engine's own markers are in the record. */
    MARKERS_RECORDED,
    /** The fault's address did not come from the runtime. */
    FAULT_FROM_DRIVER,
    /** The API is only inferred. */
    API_UNSURE,
    /** Only some allocations were tracked. */
    PARTIAL_TRACKING,
    /** An allocation failed with plenty of video and system memory free. */
    MEMORY_TO_SPARE
  }

  public AdviceRule {
    topics = List.copyOf(topics);

    steps = List.copyOf(steps);
  }
}
