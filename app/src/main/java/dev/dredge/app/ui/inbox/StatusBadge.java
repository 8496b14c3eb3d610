package dev.dredge.app.ui.inbox;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.analyzer.triage.Standing;
import dev.dredge.app.ui.kit.Widgets;
import javafx.scene.control.Label;

/** A bucket's status, as a word in its colour. */
public final class StatusBadge extends Label {
  StatusBadge() {
    Widgets.rigid(this);
  }

  public static StatusBadge of(Standing standing) {
    StatusBadge badge = new StatusBadge();
    badge.show(standing);
    return badge;
  }

  static String style(Standing standing) {
    return switch (standing.status()) {
      case REGRESSED -> "danger";
      case NEW -> "accent";
      case KNOWN -> "known";
      case FIXED -> standing.unsure() ? "medium" : "success";
      case IGNORED -> "ignored";
    };
  }

  void show(Standing standing) {
    setText(standing.label());
    if (!getStyleClass().contains(style(standing))) {
      getStyleClass().setAll("label", "badge", style(standing));
    }
    Widgets.hint(this, requireNonNullElse(standing.remark(), ""));
  }
}
