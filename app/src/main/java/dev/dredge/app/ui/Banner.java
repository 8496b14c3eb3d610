package dev.dredge.app.ui;

import dev.dredge.app.ui.kit.Widgets;
import dev.dredge.format.io.Printable;
import javafx.animation.PauseTransition;
import javafx.beans.property.ObjectProperty;
import javafx.css.PseudoClass;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Shows the workspace's notice. One of a failure stays until it is dismissed. */
final class Banner extends HBox {
  private static final PseudoClass FAILURE = PseudoClass.getPseudoClass("failure");

  private final PauseTransition lifetime = new PauseTransition(Duration.seconds(6));

  Banner(ObjectProperty<@Nullable Notice> notice) {
    getStyleClass().addAll("row", "banner");
    Widgets.showWhen(this, notice.isNotNull());
    lifetime.setOnFinished(event -> notice.set(null));
    notice.subscribe(
        shown -> {
          lifetime.stop();
          if (shown != null) {
            pseudoClassStateChanged(FAILURE, shown.failure());
            Label text = Widgets.growing(Widgets.paragraph(Printable.clip(shown.text(), 600)));
            text.setId("notice");
            getChildren()
                .setAll(
                    new FontIcon(shown.failure() ? Feather.ALERT_TRIANGLE : Feather.INFO),
                    text,
                    Widgets.iconButton("Dismiss", Feather.X, () -> notice.set(null)));
            if (!shown.failure()) {
              lifetime.playFromStart();
            }
          }
        });
  }
}
