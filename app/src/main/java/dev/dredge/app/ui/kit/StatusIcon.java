package dev.dredge.app.ui.kit;

import dev.dredge.analyzer.progress.Status;
import dev.dredge.format.model.EnumIds;
import javafx.css.PseudoClass;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The glyph of a status. A cell keeps one and changes it, which costs far less than a new one. */
public final class StatusIcon extends FontIcon {
  public StatusIcon(Status status) {
    show(status);
  }

  public void show(Status status) {
    setIconCode(
        switch (status) {
          case DONE -> Feather.CHECK;
          case ACTIVE -> Feather.ACTIVITY;
          case SUSPECT -> Feather.ARROW_RIGHT_CIRCLE;
          case PENDING -> Feather.CIRCLE;
          case UNKNOWN -> Feather.HELP_CIRCLE;
        });
    for (Status each : Status.values()) {
      pseudoClassStateChanged(PseudoClass.getPseudoClass(EnumIds.of(each)), each == status);
    }
  }
}
