package dev.dredge.analyzer.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dredge.analyzer.diagnosis.Evidence;
import dev.dredge.analyzer.progress.Lane;
import dev.dredge.analyzer.triage.Trend;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the templates need beyond the analysis: the style sheet, sizes, and bounds on what is shown.
 */
public final class Layout {
  public static final int MOST_TREE_ROWS = 1_200;
  public static final int MOST_DIFF_ROWS = 1_000;
  public static final int MOST_TABLE_ROWS = 100;
  public static final int MOST_LANES = 24;

  /** Of an inbox: the rows of its table, the buckets with a card, and the files that are named. */
  public static final int MOST_BUCKETS = 2_000;

  public static final int MOST_CARDS = 200;
  public static final int MOST_FILES = 10_000;

  /** Deeper rows are no longer indented, which would squeeze them off the page. */
  public static final int MOST_TREE_LEVELS = 20;

  static final int LONGEST_TEXT = 1_200;

  private Layout() {}

  public static String styleSheet() {
    try (InputStream in = requireNonNull(Layout.class.getResourceAsStream("report.css"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  /** A share from 0 to 1 as an SVG length. */
  public static String percent(double share) {
    return Math.round(share * 10_000) / 100.0 + "%";
  }

  /** The width of a bar, which is never too thin to see. */
  public static String width(double from, double to) {
    return percent(Math.max(0.004, to - from));
  }

  /** Where a lane's segment begins. */
  public static String start(Lane lane, int segment) {
    return percent(
        lane.segments().subList(0, segment).stream().mapToDouble(Lane.Segment::share).sum());
  }

  /** The outline of a trend's bars, each 4 wide with its gap, in a box that is 20 high. */
  public static String bars(Trend trend) {
    StringBuilder path = new StringBuilder();
    for (int i = 0; i < trend.counts().size(); i++) {
      int count = trend.counts().get(i);
      if (count > 0) {
        path.append("M")
            .append(4 * i)
            .append(" 20h3v-")
            .append(Math.max(2, 20L * count / trend.peak()))
            .append("h-3z");
      }
    }
    return path.toString();
  }

  public static <T> List<T> first(List<T> items, int most) {
    return items.subList(0, Math.min(most, items.size()));
  }

  /** The fragment that evidence links to, or null where the report has nothing more to show. */
  public static @Nullable String anchor(Evidence evidence) {
    Evidence.Target target = evidence.target();
    if (target instanceof Evidence.AtStop) {
      return "#work";
    } else if (target instanceof Evidence.AtAllocation) {
      return "#memory";
    } else if (target instanceof Evidence.AtMessage) {
      return "#messages";
    }
    return target instanceof Evidence.AtLiveObjects ? "#live-objects" : null;
  }
}
