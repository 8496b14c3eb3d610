package dev.dredge.app.ui.crash;

import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import dev.dredge.analyzer.report.Detail;
import dev.dredge.app.ui.kit.Copying;
import dev.dredge.app.ui.kit.Rows;
import dev.dredge.app.ui.kit.Widgets;
import dev.dredge.format.io.Printable;
import dev.dredge.format.model.Origin;
import dev.dredge.format.model.Source;
import java.util.Objects;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.css.PseudoClass;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The facts of a crash, beside the lines that they were read from. */
final class SourceView extends SplitPane implements CrashView.Searchable {
  private static final PseudoClass GAP = PseudoClass.getPseudoClass("gap");

  private final SourceModel model;
  private final ListView<Source.Line> lines;
  private final StringProperty query = new SimpleStringProperty("");
  private final TextField search;

  SourceView(SourceModel model) {
    this.model = model;
    lines = Widgets.styled(new ListView<>(model.lines()), Tweaks.EDGE_TO_EDGE, "source-lines");
    search = Widgets.searchField("Find in these lines", query, lines);
    lines.setId("source-lines");
    lines.setAccessibleText("Lines of the file");
    lines.setFixedCellSize(21);
    lines.setCellFactory(unused -> new LineCell());
    Copying.rows(lines, lines.getSelectionModel(), line -> line.number() == 0 ? "…" : shown(line));
    Label why = Widgets.paragraph("", "muted");
    why.textProperty().bind(model.whyEmpty());
    lines.setPlaceholder(why);
    query.subscribe((before, text) -> find(-1));
    search.setOnAction(event -> find(0));
    Label place = Widgets.label("", "muted");
    place.setId("source-place");
    place.setPrefWidth(0);
    place.setAlignment(Pos.CENTER_RIGHT);
    place.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
    place
        .textProperty()
        .bind(model.place().map(origin -> Printable.line(origin.file()) + ", " + origin.place()));
    Node facts = facts();
    setResizableWithParent(facts, false);
    getItems()
        .addAll(
            facts,
            new VBox(
                Widgets.styled(Widgets.row(search, Widgets.growing(place)), "tools"),
                Widgets.growing(lines)));
    setDividerPositions(0.26);
    model.lineWanted().connect(index -> Rows.reveal(lines, index));
  }

  @Override
  public void requestFocus() {
    lines.requestFocus();
  }

  @Override
  public void focusSearch() {
    search.requestFocus();
  }

  private Node facts() {
    ListView<Detail> facts =
        Rows.list(
            "Facts",
            FXCollections.observableArrayList(model.facts()),
            fact ->
                Widgets.styled(
                    new VBox(
                        Widgets.label(fact.label(), "muted", "small"), Widgets.label(fact.value())),
                    "fact"),
            fact -> fact.label() + ": " + fact.value());
    facts.setId("facts");
    facts.setFixedCellSize(44);
    facts.setMinWidth(180);
    facts
        .getSelectionModel()
        .selectedItemProperty()
        .subscribe(
            fact -> {
              Origin origin = fact == null ? null : fact.origin();
              if (origin != null) {
                model.show(origin);
              }
            });
    model
        .place()
        .subscribe(
            (before, origin) -> {
              Detail selected = facts.getSelectionModel().getSelectedItem();
              if (selected != null && !Objects.equals(selected.origin(), origin)) {
                facts.getSelectionModel().clearSelection();
              }
            });
    facts.getSelectionModel().selectFirst();
    return facts;
  }

  private void find(int shift) {
    int index = model.find(query.get(), lines.getSelectionModel().getSelectedIndex() + shift);
    search.pseudoClassStateChanged(Styles.STATE_DANGER, index < 0 && !query.get().isBlank());
    if (index >= 0) {
      Rows.reveal(lines, index);
    }
  }

  private static String shown(Source.Line line) {
    return Printable.line(line.text().replace("\t", "    "));
  }

  private static final class LineCell extends ListCell<Source.Line> {
    private final Label number = Widgets.label("", "line-number");

    @Override
    protected void updateItem(Source.@Nullable Line line, boolean empty) {
      super.updateItem(line, empty);
      boolean gap = line != null && line.number() == 0;
      pseudoClassStateChanged(GAP, gap);
      number.setText(line == null ? "" : gap ? "…" : Long.toString(line.number()));
      setGraphic(line == null ? null : number);
      setText(line == null ? "" : shown(line));
    }
  }
}
