package dev.dredge.readers.time;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the date and time in a line's prefix. Logs seldom name a zone; none is taken as UTC. */
public final class TimeStamps {
  // [2026.03.01-09.15.40:100]   2026-03-01T09:15:40.1+01:00   2026/03/01 09:15:40
  private static final Pattern STAMP =
      Pattern.compile(
          "(20\\d\\d)[-./](\\d\\d)[-./](\\d\\d)[-T _](\\d\\d)[.:](\\d\\d)[.:](\\d\\d)(?:[.:,](\\d{1,9}))?([-+]\\d\\d:\\d\\d|[-+][01]\\d(?:00|30|45)\\b)?");

  private static final int PREFIX_LENGTH = 96;

  private TimeStamps() {}

  public static @Nullable Instant find(String line) {
    int century = line.indexOf("20");
    int end = Math.min(line.length(), PREFIX_LENGTH);
    Matcher stamp = century < 0 || century >= end ? null : STAMP.matcher(line).region(century, end);
    if (stamp == null || !stamp.find()) {
      return null;
    }
    int[] part = new int[6];
    for (int i = 0; i < part.length; i++) {
      part[i] = Integer.parseInt(stamp.group(i + 1));
    }
    int nanos =
        Integer.parseInt((requireNonNullElse(stamp.group(7), "") + "000000000").substring(0, 9));
    try {
      return LocalDateTime.of(part[0], part[1], part[2], part[3], part[4], part[5], nanos)
          .toInstant(stamp.group(8) == null ? ZoneOffset.UTC : ZoneOffset.of(stamp.group(8)));
    } catch (DateTimeException notADate) {
      return null;
    }
  }

  /** The time in C's form, "Thu Apr 3 13:38:08 2025", wherever it stands in a text. */
  public static @Nullable Instant findCtime(String text) {
    Matcher stamp = CTIME_STAMP.matcher(text);
    int month = stamp.find() ? month(stamp.group(1)) : 0;
    return month == 0
        ? null
        : find(
            stamp.group(4)
                + "-"
                + (month < 10 ? "0" : "")
                + month
                + (stamp.group(2).length() < 2 ? "-0" : "-")
                + stamp.group(2)
                + " "
                + stamp.group(3));
  }

  /** The number of the month that an English name or its first three letters stand for; else 0. */
  public static int month(String name) {
    int at =
        name.length() < 3
            ? -1
            : "jan feb mar apr may jun jul aug sep oct nov dec"
                .indexOf(name.substring(0, 3).toLowerCase(Locale.ROOT));
    return at % 4 == 0 ? at / 4 + 1 : 0;
  }

  private static final Pattern CTIME_STAMP =
      Pattern.compile(
          "\\b([A-Za-z]{3}) +(\\d\\d?) (\\d\\d:\\d\\d:\\d\\d(?:\\.\\d{1,9})?) (20\\d\\d)\\b");
}
