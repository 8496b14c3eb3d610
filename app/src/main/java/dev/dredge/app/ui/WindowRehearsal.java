package dev.dredge.app.ui;

import dev.dredge.app.settings.Settings;
import dev.dredge.app.ui.crash.CrashModel;
import dev.dredge.format.input.ReadOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.stage.Stage;

/** Draws each page of the window off screen, so that its classes are loaded. */
public final class WindowRehearsal {
  private WindowRehearsal() {}

  public static void run(Path samples, Path settings) {
    Platform.startup(() -> {});
    try {
      CompletableFuture.runAsync(() -> draw(samples, settings), Platform::runLater).join();
    } finally {
      Platform.exit();
    }
  }

  private static void draw(Path samples, Path settings) {
    try (Workspace workspace =
        new Workspace(new Settings(settings), ReadOptions.DEFAULT, Runnable::run, Runnable::run)) {
      Stage stage = new Stage();
      new MainWindow(stage, workspace, new SystemDialogs(stage), samples).fill();
      Scene scene = stage.getScene();
      scene.snapshot(null);
      for (String sample : List.of("unreal-crash", "use-after-free.dred", "pair")) {
        workspace.open(List.of(samples.resolve(sample)));
        scene.snapshot(null);
        if (workspace.page().get() instanceof Page.OneCrash shown) {
          for (CrashModel.Tab tab : CrashModel.Tab.values()) {
            shown.model().tab().set(tab);
            scene.snapshot(null);
          }
        }
      }
    }
  }
}
