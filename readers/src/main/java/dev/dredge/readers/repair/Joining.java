package dev.dredge.readers.repair;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Joins the pieces of lines that were wrapped. */
abstract class Joining implements LineRepair {
  private static final int LONGEST = 1 << 16;

  /** The most characters that a piece could have. */
  final int columns;

  private final StringBuilder line = new StringBuilder();
  private @Nullable Row first;
  private @Nullable Row latest;

  Joining(int columns) {
    this.columns = columns;
  }

  /**
   * What stood between a row and the next if they are pieces of one line; else null.
   *
   * @param first the row that began the line
   */
  abstract @Nullable String gap(Row first, Row row, Row next);

  @Override
  public final List<Row> apply(List<Row> rows, boolean last) {
    List<Row> lines = new ArrayList<>();
    for (Row row : rows) {
      String gap = first == null || latest == null ? null : gap(first, latest, row);
      if (gap == null || line.length() > LONGEST) {
        flush(lines);
        first = row;
      } else {
        line.append(gap);
      }
      line.append(row.text());
      latest = row;
    }
    if (last) {
      flush(lines);
    }
    return lines;
  }

  @Override
  public final String doubt() {
    return "seems to have been wrapped at about "
        + columns
        + " columns, so its lines were joined again. Evidence may be missing or wrong, so ask for the original file.";
  }

  private void flush(List<Row> lines) {
    if (first != null && latest != null) {
      lines.add(
          new Row(
              line.toString(), first.number(), latest.width(), latest.ended(), first.wrapper()));
    }
    line.setLength(0);
    first = null;
  }
}
