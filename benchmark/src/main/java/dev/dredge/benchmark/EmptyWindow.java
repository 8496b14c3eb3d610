package dev.dredge.benchmark;

import atlantafx.base.theme.PrimerLight;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.layout.Pane;
import javafx.stage.Stage;

/** The baseline of the window: the same theme and size, filled with one of the theme's colours. */
public final class EmptyWindow {
  private EmptyWindow() {}

  public static void main(String[] args) {
    Platform.startup(
        () -> {
          Application.setUserAgentStylesheet(new PrimerLight().getUserAgentStylesheet());
          Pane root = new Pane();
          root.setStyle("-fx-background-color: -color-danger-emphasis");
          Stage stage = new Stage();
          stage.setScene(new Scene(root, 1280, 800));
          stage.show();
        });
  }
}
