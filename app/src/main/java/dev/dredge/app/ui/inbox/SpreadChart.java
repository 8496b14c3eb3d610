package dev.dredge.app.ui.inbox;

import dev.dredge.analyzer.triage.Bucket;
import dev.dredge.analyzer.triage.Spread;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.app.ui.kit.Strip;
import dev.dredge.app.ui.kit.Widgets;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** How a bucket's crashes are spread over GPUs, drivers or builds. */
public final class SpreadChart extends VBox {
  private static final int MOST_BARS = 4;

  public SpreadChart(Spread spread) {
    getStyleClass().add("spread");
    HBox title =
        Widgets.styled(
            Widgets.row(Widgets.whole(spread.trait().label(), "muted", "small")), "spread-title");
    if (spread.exclusive()) {
      title.getChildren().add(Widgets.label(spread.remark(), "badge", "medium"));
    }
    getChildren().add(title);
    for (Spread.Share share : spread.top(MOST_BARS)) {
      Label name =
          Widgets.growing(Widgets.label(share.label(), share.value() == null ? "muted" : "normal"));
      Widgets.hint(name, share.label());
      getChildren()
          .addAll(
              Widgets.row(name, Widgets.whole(Words.number(share.count()), "muted")),
              new Strip("share")
                  .with(
                      0,
                      share.ofBucket(),
                      share.value() == null
                          ? "unknown"
                          : spread.exclusive() ? "exclusive" : "count"));
    }
  }

  /** A bucket's charts, side by side. */
  public static Node row(Bucket bucket) {
    GridPane charts = Widgets.styled(new GridPane(), "charts");
    for (Spread spread : bucket.spreads()) {

      charts.add(new SpreadChart(spread), charts.getColumnConstraints().size(), 0);
      charts.getColumnConstraints().add(Widgets.percentColumn(100.0 / bucket.spreads().size()));
    }
    return charts;
  }
}
