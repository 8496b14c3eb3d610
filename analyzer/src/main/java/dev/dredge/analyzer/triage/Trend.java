package dev.dredge.analyzer.triage;

import static java.util.Objects.requireNonNull;

import dev.dredge.analyzer.wording.Words;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How many of a bucket's crashes came in each stretch of time. The buckets of an inbox share their
 * stretches.
 *
 * @param counts the oldest first
 */
public record Trend(List<Integer> counts) {
  private static final int MOST_BARS = 24;
  private static final Duration WEEK = Duration.ofDays(7);

  /**
   * The stretches of an inbox's trends.
   *
   * @param unit the length of one, in words
   */
  public record Axis(Instant end, Duration step, String unit, int bars) {
    private static final List<Long> HOURS = List.of(1L, 4L, 24L, 72L, 168L, 720L, 2_184L, 8_760L);
    private static final List<String> UNITS =
        List.of("hour", "4 hours", "day", "3 days", "week", "month", "quarter", "year");

    /**
     * The finest that covers some crashes, the latest first, but for the oldest fiftieth: one with
     * a wrong date would squeeze the others into one bar. Null if none has a time.
     */
    static @Nullable Axis of(List<Summary> crashes) {
      List<Summary> dated = dated(crashes);
      if (dated.isEmpty()) {
        return null;
      }
      long last = seconds(dated.get(0));
      long first = seconds(dated.get(dated.size() - 1 - dated.size() / 50));
      for (int i = 0; ; i++) {
        long step = HOURS.get(i) * 3_600;
        long grain = Math.min(step, 86_400);
        long end = (Math.floorDiv(last, grain) + 1) * grain;
        long bars = (end - first + step - 1) / step;
        if (bars <= MOST_BARS || i == HOURS.size() - 1) {
          return new Axis(
              Instant.ofEpochSecond(end),
              Duration.ofSeconds(step),
              UNITS.get(i),
              (int) Math.max(MOST_BARS / 2, Math.min(MOST_BARS, bars)));
        }
      }
    }

    public Instant start() {
      return end.minus(step.multipliedBy(bars));
    }

    /** "Crashes per day, 2026-03-02 to 2026-03-13". */
    public String caption() {
      return "Crashes per "
          + unit
          + ", "
          + Words.day(start())
          + " to "
          + Words.day(end.minusSeconds(1));
    }

    Trend trend(List<Summary> crashes) {
      List<Integer> counts = new ArrayList<>();
      for (Instant from = start(); from.isBefore(end); from = from.plus(step)) {
        counts.add(since(crashes, from) - since(crashes, from.plus(step)));
      }
      return new Trend(List.copyOf(counts));
    }
  }

  /** The two weeks up to an inbox's latest crash. */
  static final class Weeks {
    /**
     * By how many standard deviations of two equal weeks, and by what factor, one must be larger.
     */
    private static final double BEYOND_CHANCE = 2.5;

    private static final double LEAST_RISE = 1.25;

    /** Null if the inbox does not reach two weeks back, so that everything would seem to grow. */
    private final @Nullable Instant end;

    Weeks(List<Summary> crashes) {
      List<Summary> dated = dated(crashes);
      boolean enough =
          !dated.isEmpty()
              && seconds(dated.get(0)) - seconds(dated.get(dated.size() - 1))
                  >= 2 * WEEK.toSeconds();
      end = enough ? Instant.ofEpochSecond(seconds(dated.get(0)) + 1) : null;
    }

    /** Says so if the last week had clearly more crashes than the one before; else null. */
    @Nullable String growth(List<Summary> bucket) {
      if (end == null) {
        return null;
      }
      int fromLast = since(bucket, end.minus(WEEK));
      int last = fromLast - since(bucket, end);
      int before = since(bucket, end.minus(WEEK).minus(WEEK)) - fromLast;
      return last - before <= BEYOND_CHANCE * Math.sqrt(last + before) || last < LEAST_RISE * before
          ? null
          : Words.count(last, "crash")
              + " in the week to "
              + Words.day(end.minusSeconds(1))
              + ", and "
              + (before == 0 ? "none" : Words.number(before))
              + " in the week before";
    }
  }

  /** The tallest bar; at least 1. */
  public int peak() {
    int peak = 1;
    for (int count : counts) {
      peak = Math.max(peak, count);
    }
    return peak;
  }

  /** The crashes in the last third of the time, by which buckets are sorted. */
  public int recent() {
    return counts.stream().skip(counts.size() * 2L / 3).mapToInt(Integer::intValue).sum();
  }

  /** Those with a time, which a wrong clock has not put in the future. */
  private static List<Summary> dated(List<Summary> crashes) {
    return crashes.subList(
        since(crashes, Instant.now().plus(Duration.ofDays(1))), since(crashes, Instant.EPOCH));
  }

  /** How many of some crashes, the latest first, came at or after a time. */
  static int since(List<Summary> crashes, Instant time) {
    int low = 0;
    for (int high = crashes.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      Instant seen = crashes.get(middle).seen();
      if (seen != null && !seen.isBefore(time)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static long seconds(Summary crash) {
    return requireNonNull(crash.seen()).getEpochSecond();
  }
}
