package dev.dredge.app.ui.kit;

import javafx.application.Platform;
import javafx.beans.InvalidationListener;
import javafx.beans.Observable;
import javafx.scene.Node;
import javafx.scene.Scene;

/** Waits for a node to be laid out. Until then it has no size, no rows and cannot take focus. */
public final class AfterLayout {
  private AfterLayout() {}

  public static void run(Node node, Runnable action) {
    Scene scene = node.getScene();
    if (scene == null) {
      node.sceneProperty()
          .addListener(
              new InvalidationListener() {
                @Override
                public void invalidated(Observable changed) {
                  changed.removeListener(this);
                  run(node, action);
                }
              });
      return;
    }
    scene.addPostLayoutPulseListener(
        new Runnable() {
          @Override
          public void run() {
            scene.removePostLayoutPulseListener(this);
            action.run();
          }
        });
    Platform.requestNextPulse();
  }
}
