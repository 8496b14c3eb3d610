package dev.dredge.format.log;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the date and time in a line's prefix. Logs seldom name a zone; none is taken as UTC. */
final class TimeStamps {
  // [2026.03.01-09.15.40:100]   2026-03-01T09:15:40.1+01:00   2026/03/01 09:15:40
  private static final Pattern STAMP =
      Pattern.compile(
          "(20\\d\\d)[-./](\\d\\d)[-./](\\d\\d)[-T _](\\d\\d)[.:](\\d\\d)[.:](\\d\\d)(?:[.:,](\\d{1,9}))?([-+]\\d\\d:\\d\\d)?");

  private static final int PREFIX_LENGTH = 96;

  private TimeStamps() {}

  static @Nullable Instant find(String line) {
    Matcher stamp = STAMP.matcher(line).region(0, Math.min(line.length(), PREFIX_LENGTH));
    if (!stamp.find()) {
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
}
