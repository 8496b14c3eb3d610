package dev.dredge.analyzer.progress;

import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.QueueWait;
import org.jspecify.annotations.Nullable;

/**
 * What a queue's next work waits for.
 *
 * @param queue the label of that queue
 * @param signalledBy the label of the queue whose unfinished work would signal it, if one is known
 * @param nextPass the pass that it holds up, if that is known
 */
public record Wait(
    String queue,
    QueueWait recorded,
    @Nullable String signalledBy,
    @Nullable String nextPass,
    Kind kind) {
  /** Why it does not end. */
  public enum Kind {
    /** No submitted work would signal it. */
    STUCK,
    /** Its signal is behind a chain of waits that leads back to itself. */
    DEADLOCKED,
    /** It would end if another queue's trouble did. */
    BYSTANDER
  }

  /** "“Uploads”", or "an unnamed fence or semaphore". */
  public String semaphore() {
    String name = recorded.semaphore().name();
    return name == null ? "an unnamed fence or semaphore" : Words.quoted(name);
  }

  /** "“Uploads” to reach 12 (last seen at 11), which Transfer is to signal". */
  public String text() {
    Long value = recorded.value();
    Long reached = recorded.reached();
    return semaphore()
        + (value == null ? "" : " to reach " + unsigned(value))
        + (reached == null ? "" : " (last seen at " + unsigned(reached) + ")")
        + (signalledBy == null
            ? ""
            : signalledBy.equals(queue)
                ? ", which only its own later work signals"
                : ", which " + signalledBy + " is to signal");
  }

  /** "Graphics waits before Shadows for “Uploads” to reach 12". */
  public String sentence() {
    return queue
        + " waits "
        + (nextPass == null ? "" : "before " + Words.name(nextPass) + " ")
        + "for "
        + text();
  }

  private static String unsigned(long value) {
    return value < 0 ? Long.toUnsignedString(value) : Words.number(value);
  }
}
