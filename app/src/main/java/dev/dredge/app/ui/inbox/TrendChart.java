package dev.dredge.app.ui.inbox;

import dev.dredge.analyzer.triage.Bucket;
import dev.dredge.analyzer.triage.Inbox;
import dev.dredge.analyzer.triage.Trend;
import dev.dredge.app.ui.kit.Widgets;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.layout.Region;
import javafx.scene.shape.Rectangle;

/** A bucket's crashes over time, as small bars on a line. */
final class TrendChart extends Region {
  private final List<Rectangle> bars = new ArrayList<>();
  private Trend trend = new Trend(List.of());

  TrendChart() {
    getStyleClass().add("trend");
  }

  /** One crash has no trend. */
  void show(Inbox inbox, Bucket bucket) {
    trend = bucket.count() > 1 ? inbox.trend(bucket) : new Trend(List.of());
    setVisible(!trend.counts().isEmpty());
    while (bars.size() < trend.counts().size()) {
      Rectangle bar = Widgets.styled(new Rectangle(), "bar");
      bar.setManaged(false);
      bars.add(bar);
      getChildren().add(bar);
    }
    requestLayout();
  }

  @Override
  protected void layoutChildren() {
    List<Integer> counts = trend.counts();
    double pitch = Math.floor(getWidth() / Math.max(1, counts.size()));
    double left = getWidth() - pitch * counts.size();
    double floor = getHeight() - 1;
    for (int i = 0; i < bars.size(); i++) {
      int count = i < counts.size() ? counts.get(i) : 0;
      double height = count == 0 ? 0 : snapSizeY(Math.max(2, floor * count / trend.peak()));
      Rectangle bar = bars.get(i);
      bar.setX(left + pitch * i + 1);
      bar.setY(floor - height);
      bar.setWidth(Math.max(1, pitch - 1));
      bar.setHeight(height);
    }
  }
}
