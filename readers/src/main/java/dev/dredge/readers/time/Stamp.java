package dev.dredge.readers.time;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * When something was logged, as well as its writer said it.
 *
 * @param readings what it may mean: two where the day and the month could be swapped. A clock with
 *     no year counts from its own start.
 * @param text for people, where there is no one time
 */
public record Stamp(Clock clock, List<Instant> readings, boolean toTheMinute, String text) {
  /** What a time is counted on. */
  public enum Clock {
    UTC,
    /** The machine's own, in a zone that is not known. */
    LOCAL,
    /** Either of those. */
    UNKNOWN_ZONE,
    /** The local time of a report, which may have been sent days after its crash. */
    OF_REPORT,
    /** A local day and time. */
    YEARLESS,
    /** A time of day, perhaps on a day that cannot be made out. */
    DAYLESS,
    SINCE_BOOT;

    public boolean hasYear() {
      return compareTo(YEARLESS) < 0;
    }
  }

  private static final Pattern ZONE =
      Pattern.compile(":\\d\\d(?:[.,]\\d+)?(?:Z|[-+]\\d\\d:?\\d\\d)\\b");
  private static final Pattern UPTIME = Pattern.compile("(?:[\\[,]|^) *(\\d{1,9}\\.\\d{3,9})\\]");
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?<![\\d:])(\\d\\d?):(\\d\\d)(?::(\\d\\d))?(?:[.,]\\d+)?(?![\\d:.])(?: ([AP]M))?");

  // Feb 11, févr. 11, 2月 11, Feb11, 11 Feb
  private static final Pattern DAY =
      Pattern.compile(
          "(\\d{0,2}\\p{L}+)\\.? *(\\d\\d?) *$|(\\d\\d?)\\.? (\\p{L}+)\\.?,?(?: 20\\d\\d,?)? *$");

  private static final int SECONDS_A_DAY = 86_400;
  private static final long SECONDS_A_YEAR = 365L * SECONDS_A_DAY;
  private static final int MOST_ZONE_HOURS = 14;

  /** The zones that are no whole number of hours from UTC, in minutes. */
  private static final List<Integer> ODD_ZONES =
      List.of(150, 210, 270, 330, 345, 390, 525, 570, 630, 765, 825);

  /** Every zone's offset from another, in seconds. */
  private static final long[] OFFSETS =
      LongStream.concat(
              LongStream.rangeClosed(-MOST_ZONE_HOURS, MOST_ZONE_HOURS).map(hours -> hours * 3_600),
              ODD_ZONES.stream()
                  .flatMapToLong(minutes -> LongStream.of(minutes * 60L, minutes * -60L)))
          .toArray();

  private static final int SLOT = 180;

  /** A time with no seconds is taken to be known only to the minute. */
  public static Stamp of(Instant time, Clock clock) {
    return new Stamp(
        clock, List.of(time), time.getEpochSecond() % 60 == 0 && time.getNano() == 0, "");
  }

  /** A date as people's own settings write it, or a day with no year; null for any other text. */
  public static @Nullable Stamp ofText(String written, Clock clock) {
    List<Instant> readings = LocalStamps.readings(written);
    if (!readings.isEmpty()) {
      return new Stamp(clock, readings, of(readings.get(0), clock).toTheMinute, written);
    }
    Stamp day = ofPrefix(written);
    return day != null && day.clock == Clock.YEARLESS ? day : null;
  }

  /**
   * From whichever prefix dmesg, journalctl or a log viewer gave a line; null if it has no time.
   */
  public static @Nullable Stamp ofPrefix(String prefix) {
    Instant time = TimeStamps.find(prefix);
    time = time != null ? time : TimeStamps.findCtime(prefix);
    if (time != null) {
      return new Stamp(
          ZONE.matcher(prefix).find() ? Clock.UTC : Clock.LOCAL, List.of(time), false, "");
    }
    Matcher clock = CLOCK.matcher(prefix);
    if (clock.find()) {
      return ofDay(prefix.substring(0, clock.start()), clock);
    }
    Matcher uptime = UPTIME.matcher(prefix);
    if (!uptime.find()) {
      return null;
    }
    Instant sinceBoot =
        Instant.ofEpochMilli(Math.round(Double.parseDouble(uptime.group(1)) * 1_000));
    return new Stamp(
        Clock.SINCE_BOOT, List.of(sinceBoot), false, uptime.group(1) + " s after boot");
  }

  /** Null unless it has a year, and can be read in only one way. */
  public @Nullable Instant time() {
    return clock.hasYear() && readings.size() == 1 ? readings.get(0) : null;
  }

  /**
   * How many seconds later this is than another on its clock. With no year, January follows
   * December.
   */
  public double since(Stamp other) {
    double since = (readings.get(0).toEpochMilli() - other.readings.get(0).toEpochMilli()) / 1000.0;
    return clock == Clock.YEARLESS && Math.abs(Math.abs(since) - SECONDS_A_YEAR) < SECONDS_A_DAY
        ? since - Math.copySign((double) SECONDS_A_YEAR, since)
        : since;
  }

  /**
   * The fewest seconds that may lie between the two; null if their clocks cannot be compared.
   *
   * @param anyZone whether a zone's offset may lie between them, which then does not count
   */
  public @Nullable Long gapTo(Stamp other, boolean anyZone) {
    if (clock != other.clock && !(hasDay() && other.hasDay())) {
      return null;
    }
    boolean yearless = clock == Clock.YEARLESS || other.clock == Clock.YEARLESS;
    long least = Long.MAX_VALUE;
    for (Instant mine : readings) {
      for (Instant theirs : other.readings) {
        long apart = Math.abs(seconds(mine, yearless) - other.seconds(theirs, yearless));
        apart = yearless ? Math.min(apart, Math.abs(SECONDS_A_YEAR - apart)) : apart;
        least = Math.min(least, anyZone ? withoutZone(apart) : apart);
      }
    }
    return Math.max(0, least - (toTheMinute ? 30 : 0) - (other.toTheMinute ? 30 : 0));
  }

  /** The stretches of a few minutes that it lies in, by number: one for each way to compare it. */
  public List<Long> slots() {
    List<Long> slots = new ArrayList<>();
    for (Instant reading : readings) {
      slots.add(slot(seconds(reading, false), clock == Clock.YEARLESS));
      if (clock.hasYear()) {
        slots.add(slot(seconds(reading, true), true));
      }
    }
    return slots;
  }

  /** Those of every stamp that is up to three minutes from it, in any zone. */
  public long[] slotsAround() {
    LongStream.Builder slots = LongStream.builder();
    for (Instant reading : readings) {
      for (long offset : hasDay() ? OFFSETS : new long[] {0}) {
        for (long shift = offset - SLOT; shift <= offset + SLOT; shift += SLOT) {
          slots.add(slot(seconds(reading, false) + shift, clock == Clock.YEARLESS));
          if (clock.hasYear()) {
            slots.add(slot(seconds(reading, true) + shift, true));
          }
        }
      }
    }
    return slots.build().toArray();
  }

  private static long slot(long seconds, boolean withinYear) {
    return Math.floorDiv(withinYear ? Math.floorMod(seconds, SECONDS_A_YEAR) : seconds, SLOT);
  }

  private boolean hasDay() {
    return clock.compareTo(Clock.DAYLESS) < 0;
  }

  /** A minute is counted from its middle. */
  private long seconds(Instant reading, boolean withinYear) {
    long seconds = reading.getEpochSecond();
    if (withinYear && clock.hasYear()) {
      LocalDateTime date = LocalDateTime.ofInstant(reading, ZoneOffset.UTC);
      seconds =
          dayOfYear(date.getMonthValue(), date.getDayOfMonth()) * SECONDS_A_DAY
              + date.toLocalTime().toSecondOfDay();
    }
    return seconds + (toTheMinute ? 30 : 0);
  }

  private static long withoutZone(long apart) {
    long least = Math.abs(apart - Math.min(MOST_ZONE_HOURS, (apart + 1_800) / 3_600) * 3_600);
    for (int minutes : ODD_ZONES) {
      least = Math.min(least, Math.abs(apart - minutes * 60L));
    }
    return least;
  }

  private static long dayOfYear(int month, int day) {
    return (long) Month.of(month).firstDayOfYear(false) + day;
  }

  /**
   * A date that cannot be made out still tells one day from another, though not which came first.
   */
  private static Stamp ofDay(String date, MatchResult clock) {
    Matcher day = DAY.matcher(date);
    long days = date.hashCode();
    int month = 0;
    if (day.find()) {
      String name = requireNonNullElse(day.group(1), day.group(4));
      int number = Integer.parseInt(requireNonNullElse(day.group(2), day.group(3)));
      month = TimeStamps.month(name);
      days = month > 0 ? dayOfYear(month, number) : 31L * name.hashCode() + number;
    }
    int hour = Integer.parseInt(clock.group(1));
    hour = clock.group(4) == null ? hour : hour % 12 + (clock.group(4).equals("PM") ? 12 : 0);
    int seconds =
        (hour * 60 + Integer.parseInt(clock.group(2))) * 60
            + Integer.parseInt(requireNonNullElse(clock.group(3), "0"));
    return new Stamp(
        month > 0 ? Clock.YEARLESS : Clock.DAYLESS,
        List.of(Instant.ofEpochSecond(days * SECONDS_A_DAY + seconds)),
        clock.group(3) == null,
        (date + clock.group()).replaceFirst("^[\\[>\\s]+", ""));
  }
}
