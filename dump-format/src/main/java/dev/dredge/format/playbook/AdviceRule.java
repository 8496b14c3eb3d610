package dev.dredge.format.playbook;

import dev.dredge.format.model.GraphicsApi;
import dev.dredge.format.model.Version;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Steps on some topics, and the crashes for which they hold. With no steps, it says that this
 * producer's user can do nothing there.
 *
 * @param apis empty for any
 * @param since the first version that has what the steps name; a rule with a bound is never given
 *     for an unknown version
 * @param when what must all be true of the record
 */
public record AdviceRule(
    List<Topic> topics,
    List<GraphicsApi> apis,
    @Nullable Version since,
    @Nullable Version until,
    List<Circumstance> when,
    List<Experiment> steps) {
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
    apis = List.copyOf(apis);
    when = List.copyOf(when);
    steps = List.copyOf(steps);
  }

  public boolean holds(
      Topic topic,
      @Nullable GraphicsApi api,
      @Nullable Version version,
      Set<Circumstance> circumstances) {
    return topics.contains(topic)
        && (apis.isEmpty() || (api != null && apis.contains(api)))
        && (version == null ? since == null && until == null : version.isWithin(since, until))
        && circumstances.containsAll(when);
  }
}
