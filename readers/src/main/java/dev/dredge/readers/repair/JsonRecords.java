package dev.dredge.readers.repair;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes the lines out of a log that is kept as one JSON record for each. */
final class JsonRecords implements LineRepair {
  /** The details that every record has alike, which are said once, above the first. */
  private final Map<String, String> constant;

  /** The numbers that every record has, such as its frame. They would run into its last word. */
  private final Set<String> counters;

  private boolean begun;

  private JsonRecords(Map<String, String> constant, Set<String> counters) {
    this.constant = constant;
    this.counters = counters;
  }

  /** Null unless several rows are records, or the one that is has a time or a level. */
  static @Nullable LineRepair of(List<Row> sample) {
    List<JsonRecord> records =
        sample.stream().map(row -> JsonRecord.of(row.text())).filter(Objects::nonNull).toList();
    if (records.size() < 2) {
      return records.isEmpty() || records.get(0).wrapper().isEmpty()
          ? null
          : new JsonRecords(Map.of(), Set.of());
    }
    Map<String, String> constant = new LinkedHashMap<>(records.get(0).details());
    Set<String> counters = new HashSet<>(constant.keySet());
    for (JsonRecord record : records) {
      constant.entrySet().retainAll(record.details().entrySet());
      counters.removeIf(name -> !record.details().getOrDefault(name, "").matches("[\\d.]+"));
    }
    return new JsonRecords(constant, counters);
  }

  @Override
  public List<Row> apply(List<Row> rows, boolean last) {
    List<Row> lines = new ArrayList<>();
    for (Row row : rows) {
      JsonRecord record = JsonRecord.of(row.text());
      if (record == null) {
        lines.add(row);
      } else {
        for (String line : text(record).split("\r?\n", -1)) {
          lines.add(row.inner(line, record.wrapper()));
        }
      }
    }
    return lines;
  }

  private String text(JsonRecord record) {
    StringBuilder text = new StringBuilder();
    if (!begun) {
      constant.forEach((name, value) -> text.append(name).append('=').append(value).append('\n'));
      begun = true;
    }
    text.append(record.message().replaceFirst("\r?\n\\z", ""));
    record
        .details()
        .forEach(
            (name, value) -> {
              if (!counters.contains(name) && !value.equals(constant.get(name))) {
                text.append(value.indexOf('\n') < 0 ? " " + name + "=" : "\n").append(value);
              }
            });
    return text.toString();
  }
}
