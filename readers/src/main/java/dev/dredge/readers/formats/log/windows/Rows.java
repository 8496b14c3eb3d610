package dev.dredge.readers.formats.log.windows;

import dev.dredge.readers.formats.log.line.LinePattern;
import dev.dredge.readers.formats.log.line.LogLine;
import dev.dredge.readers.time.LocalStamps;
import dev.dredge.readers.time.Stamp;
import dev.dredge.readers.time.TimeStamps;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A line as the rows that it holds. Exports put a whole event, or a whole log, into one line. */
final class Rows {
  private static final Pattern ROW_START =
      Pattern.compile("<(?<=..)(?=(?:Event|Data|EventID|TimeCreated)[ >])", Pattern.DOTALL);
  private static final LinePattern UTC =
      LinePattern.row(
          "<TimeCreated SystemTime='2026-01-02T03:04:05.6Z'/>", "SystemTime=\\W+(20[\\d:T.-]+)");
  private static final LinePattern EVENT =
      LinePattern.row("<Event xmlns='x'>", "<Event[ >]|\\+\\+\\+ WER");

  /** How far an event's heading may stand above its text. */
  private static final int REACH = 24;

  private final Deque<LogLine> recent = new ArrayDeque<>();
  private long lastLine;

  /** Splits a line that is being read, and takes note of those above it that were passed over. */
  List<LogLine> of(LogLine line) {
    if (line.lineNumber() - lastLine > REACH) {
      recent.clear();
    }
    int unseen =
        line.text().startsWith("<Event ")
            ? 0
            : (int) Math.min(REACH, line.lineNumber() - lastLine - 1);
    for (int up = unseen; up > 0; up--) {
      LogLine above = line.above(up);
      if (above != null) {
        split(above).forEach(this::passed);
      }
    }
    lastLine = line.lineNumber();
    return split(line);
  }

  /** Notes a row, before it is read. */
  void passed(LogLine row) {
    if (row.matches(EVENT)) {
      recent.clear();
    } else if (recent.size() == 2 * REACH) {
      recent.removeLast();
    }
    recent.addFirst(row);
  }

  boolean anyRecent(LinePattern pattern) {
    return recent.stream().anyMatch(row -> row.matches(pattern));
  }

  /** Finds the nearest time at or above the current row. It dates one event only. */
  UnaryOperator<GpuEvent> takeDate(Stamp.Clock local) {
    List<LogLine> rows = List.copyOf(recent);
    recent.clear();
    for (LogLine row : rows) {
      Instant utc = row.matches(UTC) ? TimeStamps.find(row.group(1)) : null;
      String stamp = LocalStamps.find(row.text());
      if (utc != null && local == Stamp.Clock.LOCAL) {
        return event -> event.at(utc, Stamp.Clock.UTC, row);
      } else if (stamp != null && !row.mentions("time of this report")) {
        return event -> event.at(stamp, local, row);
      }
    }
    return event -> event;
  }

  private static List<LogLine> split(LogLine line) {
    String broken = line.text().replace("&#x000d;&#x000a;", "\n").replace("\\r\\n", "\n");
    return Stream.of(ROW_START.matcher(broken).replaceAll("\n<").split("\n", 0))
        .map(line::part)
        .toList();
  }
}
