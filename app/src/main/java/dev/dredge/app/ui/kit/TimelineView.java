package dev.dredge.app.ui.kit;

import dev.dredge.analyzer.leadup.Moment;
import dev.dredge.format.model.EnumIds;
import dev.dredge.format.model.Origin;
import java.util.List;
import java.util.function.Consumer;
import javafx.geometry.HPos;
import javafx.geometry.Insets;
import javafx.geometry.VPos;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The last events before a failure, down a line that ends in it. */
public final class TimelineView extends GridPane {
  /** Takes what to do when an event's line is asked for; null if there is nowhere to show it. */
  public TimelineView(List<Moment> moments, @Nullable Consumer<Origin> showLine) {
    getStyleClass().add("timeline");
    getColumnConstraints()
        .addAll(
            List.of(
                new ColumnConstraints(
                    USE_PREF_SIZE,
                    USE_COMPUTED_SIZE,
                    USE_PREF_SIZE,
                    Priority.NEVER,
                    HPos.RIGHT,
                    false),
                new ColumnConstraints(12),
                Widgets.growingColumn()));
    for (int row = 0; row < moments.size(); row++) {
      Moment moment = moments.get(row);
      Label when = Widgets.whole(moment.when(), "muted");
      Origin origin = moment.origin();
      Labeled what =
          origin == null || showLine == null
              ? Widgets.paragraph(moment.text())
              : Widgets.link(moment.text(), () -> showLine.accept(origin));
      what.setWrapText(true);
      what.setMinHeight(USE_PREF_SIZE);
      what.getStyleClass().addAll("moment", EnumIds.of(moment.role()));
      VBox rail =
          Widgets.styled(
              new VBox(Widgets.styled(new Region(), "dot", EnumIds.of(moment.role()))), "rail");
      if (row + 1 < moments.size()) {
        Region line = Widgets.styled(new Region(), "wire");
        VBox.setVgrow(line, Priority.ALWAYS);
        rail.getChildren().add(line);
        setMargin(what, new Insets(0, 0, 7, 0));
      }
      setValignment(when, VPos.TOP);
      setValignment(what, VPos.TOP);
      addRow(row, when, rail, what);
    }
  }
}
