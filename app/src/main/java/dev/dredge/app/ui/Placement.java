package dev.dredge.app.ui;

import dev.dredge.app.settings.Settings;
import javafx.animation.PauseTransition;
import javafx.geometry.Rectangle2D;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.util.Duration;

/** Gives the window the size that it had last time, and remembers the next. */
final class Placement {
  private static final int LEAST_WIDTH = 940;
  private static final int LEAST_HEIGHT = 500;

  private Placement() {}

  static void restore(Stage stage, Settings settings) {
    Settings.WindowSize size = settings.windowSize();
    Rectangle2D screen = Screen.getPrimary().getVisualBounds();
    stage.setWidth(Math.min(size.width(), screen.getWidth()));
    stage.setHeight(Math.min(size.height(), screen.getHeight()));
    stage.setX(screen.getMinX() + (screen.getWidth() - stage.getWidth()) / 2);
    stage.setY(screen.getMinY() + (screen.getHeight() - stage.getHeight()) / 2);
    stage.setMaximized(size.maximised());
    // Under some X11 window managers, Openbox for one, a new JavaFX window shrinks to its least
    // size. So that is the wanted size until the window has settled.
    stage.setMinWidth(stage.getWidth());
    stage.setMinHeight(stage.getHeight());
    PauseTransition settling = new PauseTransition(Duration.seconds(1));
    settling.setOnFinished(
        event -> {
          stage.setMinWidth(LEAST_WIDTH);
          stage.setMinHeight(LEAST_HEIGHT);
        });
    stage.setOnShown(event -> settling.play());
  }

  static void remember(Stage stage, Settings settings) {
    Settings.WindowSize before = settings.windowSize();
    settings.setWindowSize(
        stage.isMaximized()
            ? new Settings.WindowSize(before.width(), before.height(), true)
            : new Settings.WindowSize((int) stage.getWidth(), (int) stage.getHeight(), false));
  }
}
