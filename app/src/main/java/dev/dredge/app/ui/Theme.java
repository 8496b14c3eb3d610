package dev.dredge.app.ui;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import dev.dredge.format.io.Systems;
import java.util.List;
import javafx.application.Application;
import javafx.scene.image.Image;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The light and the dark look. */
final class Theme {
  private Theme() {}

  static void apply(boolean dark) {
    Application.setUserAgentStylesheet(
        dark
            ? new PrimerDark().getUserAgentStylesheet()
            : new PrimerLight().getUserAgentStylesheet());
  }

  /** Dredge's own rules, which take every colour from the look in use. */
  static List<String> stylesheets() {
    return Systems.isWindows()
        ? List.of(resource("dredge.css"), resource("windows.css"))
        : List.of(resource("dredge.css"));
  }

  /** Finding the fonts is slow, and another thread can do it while the styles are read. */
  static void loadFonts() {
    new FontIcon().setIconCode(Feather.CHECK);
  }

  static Image icon() {
    return new Image(resource("icon.png"));
  }

  private static String resource(String name) {
    return requireNonNull(Theme.class.getResource(name)).toExternalForm();
  }
}
