package dev.dredge.app.ui.kit;

import dev.dredge.analyzer.report.Detail;
import java.util.List;
import javafx.geometry.VPos;
import javafx.scene.control.Label;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;

/** Labelled values in two columns. */
public final class DetailGrid extends GridPane {
  private int rows;

  public DetailGrid() {
    getStyleClass().add("details");
    getColumnConstraints().addAll(List.of(new ColumnConstraints(130), Widgets.growingColumn()));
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
