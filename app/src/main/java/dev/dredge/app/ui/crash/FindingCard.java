package dev.dredge.app.ui.crash;

import dev.dredge.analyzer.diagnosis.Evidence;
import dev.dredge.analyzer.diagnosis.Finding;
import dev.dredge.analyzer.report.Brief;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.app.ui.kit.Widgets;
import dev.dredge.format.io.Printable;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** A finding, with links to its evidence and the steps to take. */
final class FindingCard extends VBox {
  FindingCard(Finding finding, Brief brief, CrashModel model) {
    getStyleClass().addAll("card", "finding");
    HBox top =
        Widgets.styled(
            Widgets.row(
                Widgets.growing(Widgets.paragraph(finding.summary(), "title")),
                confidence(finding)),
            "top");
    getChildren().addAll(top, Widgets.paragraph(finding.explanation(), "muted"));
    getChildren().addAll(grounds(finding, brief, model));
  }

  static Label confidence(Finding finding) {
    return Widgets.whole(
        Words.of(finding.confidence()) + " confidence", "badge", Words.of(finding.confidence()));
  }

  /** A finding's evidence, and those of its steps that are not in the plan. */
  static List<Node> grounds(Finding finding, Brief brief, CrashModel model) {
    List<Node> nodes = new ArrayList<>();
    finding.evidence().forEach(evidence -> nodes.add(evidence(evidence, model)));
    brief.further(finding).forEach(step -> nodes.add(new StepView("Also:", step)));
    return nodes;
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
