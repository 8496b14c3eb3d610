package dev.dredge.app.ui.kit;

import dev.dredge.analyzer.report.Detail;
import java.util.List;
import javafx.geometry.VPos;
import javafx.scene.control.Label;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;

/** Labelled values in two columns. */
public final class DetailGrid extends GridPane {
  private int rows;

  public DetailGrid() {
    getStyleClass().add("details");
    ColumnConstraints labels = new ColumnConstraints(130);
    ColumnConstraints values = new ColumnConstraints(0, 0, Double.MAX_VALUE);
    values.setHgrow(Priority.ALWAYS);
    getColumnConstraints().addAll(List.of(labels, values));
  }

  public static DetailGrid of(List<Detail> details) {
    DetailGrid grid = new DetailGrid();
    details.forEach(detail -> grid.add(detail.label(), detail.value()));
    return grid;
  }

  public void add(String label, String value) {
    Label name = Widgets.paragraph(label, "muted");
    Label text = Widgets.paragraph(value);
    setValignment(name, VPos.TOP);
    setValignment(text, VPos.TOP);
    addRow(rows++, name, text);
  }
}
