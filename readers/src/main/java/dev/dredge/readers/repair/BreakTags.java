package dev.dredge.readers.repair;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the tags with which a tracker's export breaks lines into line ends. */
final class BreakTags implements LineRepair {
  private static final Pattern TAG = Pattern.compile("(?i)<br ?/?>");

  private BreakTags() {}

  /** Null unless there are half as many as rows. A message may well quote one. */
  static @Nullable LineRepair of(List<Row> sample) {
    long tags = sample.stream().mapToLong(row -> TAG.matcher(row.text()).results().count()).sum();
    return tags > 1 && 2 * tags >= sample.size() ? new BreakTags() : null;
  }

  @Override
  public List<Row> apply(List<Row> rows, boolean last) {
    List<Row> lines = new ArrayList<>();
    for (Row row : rows) {
      String[] pieces = TAG.split(row.text(), -1);
      for (int i = 0; i < pieces.length - 1; i++) {
        lines.add(row.inner(pieces[i], ""));
      }
      String end = pieces[pieces.length - 1];
      if (pieces.length == 1 || !end.isBlank()) {
        lines.add(row.with(end));
      }
    }
    return lines;
  }
}
