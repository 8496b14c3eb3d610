package dev.dredge.readers.repair;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One line of a log that is kept as JSON.
 *
 * @param wrapper its time and level, as a logger writes them before a line
 * @param details its other values by name, without those that only say where it was logged
 */
record JsonRecord(String message, String wrapper, Map<String, String> details) {
  private static final JsonFactory JSON = new JsonFactory();
  private static final List<String> MESSAGES =
      names("message msg log @m renderedmessage textpayload text line body event @mt");
  private static final List<String> TIMES =
      names("time timestamp @timestamp ts @t t date datetime asctime");
  private static final List<String> LEVELS =
      names("level severity levelname loglevel log.level lvl @l verbosity");
  private static final List<String> PLACES =
      names(
          "stream logger logger_name name category channel target module source thread threadid thread_id thread_name tid pid host hostname file filename lineno line func function caller v @i format");

  /** Null for any other line, and for a document of Dredge's. */
  static @Nullable JsonRecord of(String line) {
    Map<String, String> values = line.startsWith("{") ? values(line) : Map.of();
    if (values.getOrDefault("format", "").startsWith("dredge")) {
      return null;
    }
    Map<String, String> rest = new LinkedHashMap<>(values);
    String message = take(rest, MESSAGES);
    if (message == null) {
      return null;
    } else if (values.containsKey("__realtime_timestamp")) {
      return new JsonRecord(journalPrefix(values) + message, "", Map.of());
    }
    String time = take(rest, TIMES);
    String level = take(rest, LEVELS);
    rest.keySet().removeAll(PLACES);
    return new JsonRecord(
        message,
        (time == null ? "" : time(time) + " ") + (level == null ? "" : "[" + level + "] "),
        rest);
  }

  /** The values at any depth, each by its own name in lower case. Empty unless it is one object. */
  private static Map<String, String> values(String line) {
    Map<String, String> values = new LinkedHashMap<>();
    try (JsonParser parser = JSON.createParser(line)) {
      String name = "";
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.FIELD_NAME) {
          name = parser.currentName().toLowerCase(Locale.ROOT);
        } else if (token.isScalarValue() && token != JsonToken.VALUE_NULL) {
          values.merge(name, parser.getText(), (first, next) -> first + "\n" + next);
        }
      }
      return values;
    } catch (IOException notJson) {
      return Map.of();
    }
  }

  /** What journalctl prints when it is not asked for JSON. */
  private static String journalPrefix(Map<String, String> values) {
    String process = values.get("_pid");
    return time(requireNonNull(values.get("__realtime_timestamp"))).replace("Z", "+00:00")
        + " "
        + values.getOrDefault("_hostname", "localhost")
        + " "
        + values.getOrDefault("syslog_identifier", "kernel")
        + (process == null ? ": " : "[" + process + "]: ");
  }

  /** A number counts seconds or their fractions since 1970, which its length tells apart. */
  private static String time(String value) {
    String digits = value.replace(".", "");
    return value.matches("[12]\\d{9}(?:\\.\\d{1,9}|(?:\\d{3}){0,3})")
        ? Instant.ofEpochMilli(Long.parseLong((digits + "000").substring(0, 13))).toString()
        : value;
  }

  private static @Nullable String take(Map<String, String> values, List<String> names) {
    return names.stream().filter(values::containsKey).findFirst().map(values::remove).orElse(null);
  }

  private static List<String> names(String words) {
    return List.of(words.split(" "));
  }
}
