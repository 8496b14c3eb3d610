package dev.dredge.analyzer.leadup;

import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.Event;
import dev.dredge.format.model.Signal;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The event that a failure followed, if it is of a kind that seldom comes before a healthy moment.
 * It shows when the failure came, and never why.
 *
 * @param before how long before the failure it happened or ended
 */
public record Trigger(Event event, Duration before) {
  private static final Duration AFTER_SLEEP = Duration.ofSeconds(60);
  private static final Duration AFTER_VR_EXIT = Duration.ofSeconds(3);
  private static final Duration AFTER_BULK_LOAD = Duration.ofSeconds(60);

  /** The nearest such event; the start-up only if there is no other. */
  public static @Nullable Trigger of(Crash crash) {
    Trigger nearest = null;
    Trigger startUp = null;
    boolean memory = crash.ranOutOfMemory();
    if (!memory && !crash.deviceRemoved() && !crash.has(Signal.Kind.TIMEOUT)) {
      return null;
    }
    for (Event event : crash.leadUp()) {
      Duration before = event.before(crash);
      Duration reach = reach(event, crash, memory);
      if (event.kind() == Event.Kind.START_UP) {
        startUp = new Trigger(event, Duration.ZERO);
      } else if (before != null
          && reach != null
          && event.isWithin(reach, crash)
          && (nearest == null || before.compareTo(nearest.before) < 0)) {
        nearest = new Trigger(event, before);
      }
    }
    return nearest != null ? nearest : startUp;
  }

  /** Not a record's equals, whose first call takes longer than the rest of a small analysis. */
  boolean isOf(Event other) {
    return other.kind() == kind()
        && Objects.equals(other.time(), event.time())
        && other.origin().position() == event.origin().position();
  }

  public Event.Kind kind() {
    return event.kind();
  }

  /** Whether it tells one bug from another. Every run starts up, and many load in bulk. */
  public boolean isTelling() {
    return kind() != Event.Kind.START_UP && kind() != Event.Kind.BULK_LOAD;
  }

  /** "after a VR exit": the same for every crash that has this trigger. */
  public String label() {
    return switch (kind()) {
      case SLEEP -> "after sleep";
      case VR_EXIT -> "after a VR exit";
      case START_UP -> "at start-up";
      case BULK_LOAD -> "after bulk loading";
      case OTHER -> "after " + Timeline.clause(event).replaceAll("\\d+", "#");
      default -> "after " + Timeline.usualClause(kind());
    };
  }

  /** "0.3 s after the VR preview closed". */
  public String phrase() {
    return Words.span(before)
        + " after "
        + (kind() == Event.Kind.OTHER ? Timeline.clause(event) : Timeline.usualClause(kind()));
  }

  private static @Nullable Duration reach(Event event, Crash crash, boolean outOfMemory) {
    if (event.leadWithin() != null) {
      return event.leadWithin();
    }
    return switch (event.kind()) {
      case SLEEP -> outOfMemory ? null : AFTER_SLEEP;
      case VR_EXIT -> outOfMemory ? null : AFTER_VR_EXIT;
      case BULK_LOAD -> outOfMemory ? AFTER_BULK_LOAD.plus(lastFrame(crash)) : null;
      default -> null;
    };
  }

  /**
   * How long the frame of the failure had gone on. What was loaded in it is still part of one
   * operation.
   */
  public static Duration lastFrame(Crash crash) {
    for (Event event : crash.leadUp()) {
      if (event.kind() == Event.Kind.LONG_FRAME && event.lasted() != null) {
        return event.lasted();
      }
    }
    return Duration.ZERO;
  }
}
