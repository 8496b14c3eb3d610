package dev.dredge.zoo;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A kind of record that cannot tell a bug's cause and object, whoever reads it.
 *
 * @param programs a pattern for their names
 * @param remedy a pattern for the step that would tell, which Dredge must give
 */
record Limit(Way way, String programs, String why, String remedy) {
  private static final String BY_ADDRESS =
      "overrun(?!-copy).*|negative-.*|wild-index|null-with-index";

  private static final Limit BARE_LOG =
      new Limit(
          Way.LOG,
          "(?!fatal-allocation).*",
          "the layer says nothing, and the log has only the call that failed",
          "dredge run");

  private static final List<Limit> ALL =
      List.of(
          new Limit(
              Way.HEADER,
              "wild-index|descriptor-index",
              "the address is far from the buffer that was meant, or 0",
              "GPU-assisted"),
          new Limit(
              Way.BOTH,
              "wild-index",
              "the message gives the shader's line, but not the buffer that was meant",
              "counts and indices"),
          new Limit(
              Way.LOG,
              BY_ADDRESS + "|stale-(?!descriptor).*",
              "the message gives an address, and the log has no allocations",
              "dredge run|dredge_capture.h|no address in its buffers is 0"),
          new Limit(
              Way.DRED,
              BY_ADDRESS + "|overrun-copy|descriptor-index",
              "DRED names only the objects at the address, and none beside it",
              "GPU-based validation|dredge_capture.h"),
          new Limit(
              Way.DRED,
              "loop-with-no-loss",
              "DRED has no breadcrumbs until the device is removed",
              "RemoveDevice"));

  static @Nullable Limit of(Run run, boolean hasValidationError) {
    for (Limit limit : ALL) {
      if (limit.covers(run)) {
        return limit;
      }
    }
    return !hasValidationError && BARE_LOG.covers(run) ? BARE_LOG : null;
  }

  boolean isRemediedBy(Answer answer) {
    return Pattern.compile(remedy).matcher(answer.steps()).find();
  }

  private boolean covers(Run run) {
    return run.way().withHeader() == way && run.program().matches(programs);
  }
}
