package dev.dredge.app.ui;

import dev.dredge.app.ui.kit.RecordWanted;
import java.nio.file.Path;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.scene.Scene;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.DragEvent;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;
import javafx.util.Duration;

/**
 * The frame around the pages: menus, notices, status, title, size, and what is dropped or pasted.
 */
final class MainWindow {
  private static final Duration FOLDER_CHECKS = Duration.seconds(2);

  private final Stage stage;
  private final Workspace workspace;
  private final Pages pages;

  MainWindow(Stage stage, Workspace workspace, Dialogs dialogs, Path samples) {
    this.stage = stage;
    this.workspace = workspace;
    Theme.apply(workspace.settings().dark());
    Commands commands = new Commands(workspace, dialogs, samples);
    pages = commands.pages();
    BorderPane root = new BorderPane(pages);
    root.setTop(new VBox(new Menus(workspace, commands, stage), new Banner(workspace.notice())));
    root.setBottom(new StatusLine(workspace, commands));
    Placement.restore(stage, workspace.settings());
    // Given no size, a scene lays out everything once more, to find the one that it prefers.
    Scene scene = new Scene(root, stage.getWidth(), stage.getHeight());
    scene.getStylesheets().addAll(Theme.stylesheets());
    scene.addEventHandler(KeyEvent.KEY_PRESSED, this::escape);
    scene.addEventHandler(
        RecordWanted.TYPE,
        wanted -> {
          workspace.recorder().validates().set(wanted.validates());
          workspace.showRecorder();
        });
    acceptDrops(scene, commands);
    acceptPastes(scene, commands);
    stage.setScene(scene);
    stage.getIcons().setAll(Theme.icon());
    stage
        .titleProperty()
        .bind(
            workspace
                .page()
                .map(
                    page ->
                        workspace.paths().isEmpty()
                            ? "Dredge"
                            : Workspace.describe(workspace.paths()) + " – Dredge"));
  }

  /** Makes the first page, from what the workspace holds by now. */
  void fill() {
    pages.connect();
  }

  void show() {
    fill();
    Timeline watch =
        new Timeline(new KeyFrame(FOLDER_CHECKS, event -> workspace.lookForNewFiles()));
    watch.setCycleCount(Animation.INDEFINITE);
    stage.setOnHiding(
        event -> {
          watch.stop();
          Placement.remember(stage, workspace.settings());
          workspace.saveSettings();
        });
    stage.show();
    watch.play();
  }

  private void escape(KeyEvent event) {
    if (event.getCode() == KeyCode.ESCAPE) {
      workspace.background().cancel();
      workspace.notice().set(null);
    }
  }

  /** A field that can be typed in keeps the keys for itself. */
  private static void acceptPastes(Scene scene, Commands commands) {
    scene.addEventFilter(
        KeyEvent.KEY_PRESSED,
        event -> {
          boolean typing =
              scene.getFocusOwner() instanceof TextInputControl field && field.isEditable();
          if (event.getCode() == KeyCode.V
              && event.isShortcutDown()
              && !event.isAltDown()
              && !typing) {
            commands.paste();
            event.consume();
          }
        });
  }

  private static void acceptDrops(Scene scene, Commands commands) {
    scene.addEventFilter(
        DragEvent.DRAG_OVER,
        event -> {
          if (event.getDragboard().hasFiles()) {
            event.acceptTransferModes(TransferMode.COPY);
            scene.getRoot().setId("dropping");
            event.consume();
          }
        });
    scene.setOnDragExited(event -> scene.getRoot().setId(null));
    scene.addEventFilter(
        DragEvent.DRAG_DROPPED,
        event -> {
          if (event.getDragboard().hasFiles()) {
            commands.open(event.getDragboard());
            event.setDropCompleted(true);
            event.consume();
          }
        });
  }
}
