package dev.dredge.app.ui.crash;

import dev.dredge.analyzer.progress.Lane;
import dev.dredge.analyzer.progress.Stop;
import dev.dredge.analyzer.report.Brief;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.app.ui.kit.StatusIcon;
import dev.dredge.app.ui.kit.Strip;
import dev.dredge.app.ui.kit.Widgets;
import dev.dredge.format.model.EnumIds;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import javafx.scene.AccessibleRole;
import javafx.scene.control.Label;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;

/** A progress bar for each queue, those that stopped first. */
final class LanesView extends GridPane {
  LanesView(CrashModel model, Brief brief, int most) {
    getStyleClass().add("lanes");
    ColumnConstraints bars = new ColumnConstraints(80, 200, Double.MAX_VALUE);
    bars.setHgrow(Priority.ALWAYS);
    getColumnConstraints()
        .addAll(
            List.of(
                new ColumnConstraints(60, USE_COMPUTED_SIZE, 260),
                bars,
                new ColumnConstraints(USE_PREF_SIZE, USE_COMPUTED_SIZE, USE_PREF_SIZE),
                new ColumnConstraints(0, USE_COMPUTED_SIZE, 320)));
    int row = 0;
    List<Lane> lanes = new ArrayList<>(brief.lanes());
    lanes.sort(Comparator.comparing(lane -> lane.stop() == null));
    for (Lane lane : lanes.subList(0, Math.min(most, lanes.size()))) {
      Label name = Widgets.label(lane.label(), "strong");
      name.setGraphic(new StatusIcon(lane.state()));
      Widgets.hint(name, lane.label());
      Stop stop = lane.stop();
      addRow(
          row++,
          name,
          bar(lane),
          Widgets.whole(lane.status()),
          stop == null
              ? Widgets.label(lane.place(), "muted")
              : Widgets.link(lane.place(), () -> model.show(stop)));
      if (lane.lastCompleted() != null) {
        String suspect = stop == null ? null : stop.suspectText();
        add(
            Widgets.label(
                "Last completed: "
                    + lane.lastCompleted()
                    + (suspect == null ? "" : "   ·   Suspect: " + suspect),
                "muted",
                "small"),
            1,
            row++,
            3,
            1);
      }
    }
    if (lanes.size() > most) {
      add(
          Widgets.label(
              "and " + Words.number(lanes.size() - most) + " more in the Queues tree", "muted"),
          0,
          row++,
          4,
          1);
    }
    if (!brief.blankQueues().isEmpty()) {
      add(Widgets.label(brief.blankQueues(), "muted"), 0, row, 4, 1);
    }
  }

  private static Strip bar(Lane lane) {
    Strip bar = new Strip("lane");
    double at = 0;
    for (Lane.Segment segment : lane.segments()) {
      bar.with(at, at + segment.share(), EnumIds.of(segment.status()));
      at += segment.share();
    }
    bar.setAccessibleRole(AccessibleRole.IMAGE_VIEW);
    bar.setAccessibleText(lane.label() + ": " + lane.status() + " " + lane.place());
    return bar;
  }
}
