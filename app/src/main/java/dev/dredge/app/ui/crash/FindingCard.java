package dev.dredge.app.ui.crash;

import dev.dredge.analyzer.diagnosis.Evidence;
import dev.dredge.analyzer.diagnosis.Finding;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.app.ui.kit.Widgets;
import dev.dredge.format.io.Printable;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** A finding, with links to its evidence and the steps to take. */
final class FindingCard extends VBox {
  FindingCard(int rank, Finding finding, CrashModel model) {
    getStyleClass().addAll("card", "finding");
    String confidence = Words.of(finding.confidence());
    HBox top =
        Widgets.row(
            Widgets.whole(Integer.toString(rank), "badge"),
            Widgets.growing(Widgets.paragraph(finding.summary(), "title")),
            Widgets.whole(confidence + " confidence", "badge", confidence));
    top.getStyleClass().add("top");
    getChildren().addAll(top, Widgets.paragraph(finding.explanation(), "muted"));
    if (!finding.evidence().isEmpty()) {
      VBox list = Widgets.section("Evidence");
      finding.evidence().forEach(evidence -> list.getChildren().add(evidence(evidence, model)));
      getChildren().add(list);
    }
    if (!finding.advice().isEmpty()) {
      VBox steps = Widgets.section("What to do");
      for (String step : finding.advice()) {
        steps
            .getChildren()
            .add(
                Widgets.styled(
                    Widgets.row(Widgets.whole("•", "muted"), Widgets.paragraph(step)), "top"));
      }
      getChildren().add(steps);
    }
  }

  private static Node evidence(Evidence evidence, CrashModel model) {
    Hyperlink fact = Widgets.link(evidence.text(), () -> model.show(evidence), "evidence");
    fact.setWrapText(true);
    fact.setMinHeight(USE_PREF_SIZE);
    Hyperlink place =
        Widgets.rigid(
            Widgets.link(evidence.origin().place(), () -> model.show(evidence.origin()), "place"));
    place.setAccessibleText("Source: " + Printable.line(evidence.origin().toString()));
    Widgets.hint(place, Printable.line(evidence.origin().toString()));
    return Widgets.styled(Widgets.row(fact, Widgets.spacer(), place), "top");
  }
}
