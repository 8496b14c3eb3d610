package dev.dredge.analyzer.memory;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.model.Allocation;
import dev.dredge.format.model.AllocationState;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The candidates' lives on one axis of frames, which ends at the crash.
 *
 * @param last the crash frame, or where that is unknown the latest frame recorded
 */
public record Lifetimes(long first, long last) {
  /** A stretch of a life, from 0 to 1. */
  public record Span(AllocationState state, double from, double to) {}

  /** The axis, or null if no candidate has a frame. */
  public static @Nullable Lifetimes of(List<Candidate> candidates, @Nullable Long crashFrame) {
    LongSummaryStatistics frames = new LongSummaryStatistics();
    for (Candidate candidate : candidates) {
      Allocation.Lifetime life = candidate.lifetime();
      Stream.of(life.created(), life.evicted(), life.resident(), life.freed())
          .filter(Objects::nonNull)
          .forEach(frames::accept);
    }
    return frames.getCount() == 0
        ? null
        : new Lifetimes(
            frames.getMin(),
            Math.max(frames.getMax(), requireNonNullElse(crashFrame, Long.MIN_VALUE)));
  }

  /** The states that a candidate went through; before its first recorded frame it is unknown. */
  public List<Span> spans(Candidate candidate) {
    Allocation.Lifetime life = candidate.lifetime();
    NavigableMap<Long, AllocationState> changes = new TreeMap<>();
    change(changes, life.created(), AllocationState.LIVE);
    change(changes, life.evicted(), AllocationState.EVICTED);
    change(changes, life.resident(), AllocationState.LIVE);
    change(changes, life.freed(), AllocationState.FREED);
    List<Span> spans = new ArrayList<>();
    if (life.created() == null && !changes.isEmpty()) {
      spans.add(new Span(AllocationState.UNKNOWN, 0, share(changes.firstKey())));
    }
    changes.forEach(
        (frame, state) -> {
          Long next = changes.higherKey(frame);
          spans.add(new Span(state, share(frame), next == null ? 1 : share(next)));
        });
    return spans;
  }

  /** Frames just before the crash matter most, so the axis is logarithmic in the distance to it. */
  private double share(long frame) {
    return 1 - Math.log(2.0 + last - frame) / Math.log(2.0 + last - first);
  }

  private static void change(
      Map<Long, AllocationState> changes, @Nullable Long frame, AllocationState state) {
    if (frame != null) {
      changes.put(frame, state);
    }
  }
}
