package dev.dredge.app.ui.inbox;

import dev.dredge.analyzer.triage.Bucket;
import dev.dredge.analyzer.triage.Filter;
import dev.dredge.analyzer.triage.Spread;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.app.ui.kit.Strip;
import dev.dredge.app.ui.kit.Widgets;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Labeled;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** How a bucket's crashes are spread over GPUs, drivers or builds. */
public final class SpreadChart extends VBox {
  private static final int MOST_BARS = 5;

  private SpreadChart(Spread spread, @Nullable Consumer<Filter.Is> filter) {
    getStyleClass().add("spread");
    HBox title =
        Widgets.styled(
            Widgets.row(Widgets.whole(spread.trait().label(), "muted", "small")), "spread-title");
    if (spread.exclusive()) {
      title.getChildren().add(Widgets.label(spread.remark(), "badge", "medium"));
    }
    getChildren().add(title);
    for (Spread.Share share : spread.top(MOST_BARS)) {
      Labeled name =
          filter != null && spread.shares().contains(share)
              ? Widgets.link(
                  share.value() == null
                      ? share.label()
                      : ShortValues.of(spread.trait(), share.value()),
                  () -> filter.accept(new Filter.Is(spread.trait(), share.value())))
              : Widgets.label(share.label(), share.value() == null ? "muted" : "normal");
      name.setMinWidth(0);
      Widgets.hint(name, share.label());
      // One value needs neither a count nor a bar.
      if (spread.shares().size() == 1) {
        getChildren().add(name);
        continue;
      }
      getChildren()
          .addAll(
              Widgets.row(
                  name, Widgets.spacer(), Widgets.whole(Words.number(share.count()), "muted")),
              new Strip("share")
                  .with(0, share.ofBucket(), share.value() == null ? "unknown" : "count"));
    }
  }

  /** A bucket's charts, side by side. With a filter, a click on a value filters by it. */
  public static Node row(Bucket bucket, @Nullable Consumer<Filter.Is> filter) {
    GridPane charts = Widgets.styled(new GridPane(), "charts");
    for (Spread spread : bucket.spreads()) {

      charts.add(new SpreadChart(spread, filter), charts.getColumnConstraints().size(), 0);
      charts.getColumnConstraints().add(Widgets.percentColumn(100.0 / bucket.spreads().size()));
    }
    return charts;
  }
}
