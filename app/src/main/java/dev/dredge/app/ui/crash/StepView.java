package dev.dredge.app.ui.crash;

import dev.dredge.analyzer.advice.Step;
import dev.dredge.app.ui.kit.Copying;
import dev.dredge.app.ui.kit.RecordWanted;
import dev.dredge.app.ui.kit.Widgets;
import dev.dredge.format.io.Printable;
import dev.dredge.recorder.run.Offer;
import javafx.scene.control.Hyperlink;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** An experiment: what to do, the line to copy, and what the result would mean. */
final class StepView extends HBox {
  StepView(String bullet, Step step) {
    getStyleClass().addAll("row", "top");
    VBox body = Widgets.growing(Widgets.styled(new VBox(Widgets.paragraph(step.text())), "step"));
    String copy = step.copy();
    if (copy != null) {
      FlowPane lines = Widgets.styled(new FlowPane(), "copy-lines");
      step.lines()
          .forEach(
              line ->
                  lines
                      .getChildren()
                      .add(
                          Widgets.label(
                              Printable.line(Printable.clip(line, 110)), "code", "copy")));
      Hyperlink button = Widgets.link("Copy", () -> Copying.put(copy));
      button.setGraphic(new FontIcon(Feather.COPY));
      button.setAccessibleText("Copy " + Printable.line(copy));
      lines.getChildren().add(button);
      Offer offer = Offer.of(copy);
      if (offer != null) {
        Hyperlink record =
            Widgets.link("Record a program…", () -> fireEvent(new RecordWanted(offer.validates())));
        record.setGraphic(new FontIcon(Feather.PLAY));
        lines.getChildren().add(record);
      }
      body.getChildren().add(lines);
    }
    if (step.outcome() != null) {
      body.getChildren().add(Widgets.paragraph(step.outcome(), "muted"));
    }
    if (!bullet.isEmpty()) {
      getChildren().add(Widgets.whole(bullet, "muted"));
    }
    getChildren().add(body);
  }
}
