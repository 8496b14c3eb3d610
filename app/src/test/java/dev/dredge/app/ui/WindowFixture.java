package dev.dredge.app.ui;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.dredge.app.StandInMachine;
import dev.dredge.app.settings.UserFolders;
import dev.dredge.app.ui.kit.AfterLayout;
import dev.dredge.readers.read.ReadOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Labeled;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import javafx.stage.Stage;
import javafx.stage.StageStyle;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.util.WaitForAsyncUtils;

/** The real window on a headless screen. A test fails if JavaFX logs a warning or throws. */
abstract class WindowFixture extends FxRobot {
  private static final Logger JAVAFX = Logger.getLogger("javafx");

  @TempDir Path folder;
  final Answers answers = new Answers();
  StandInMachine machine;
  Workspace workspace;
  Stage stage;
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private final ExecutorService worker = Executors.newSingleThreadExecutor();
  private final Handler recorder =
      new Handler() {
        @Override
        public void publish(LogRecord entry) {
          warnings.add(entry.getMessage());
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
      };

  /** On Linux, JavaFX needs Pango and a font to set text, even on a headless screen. */
  @BeforeAll
  static void requireText() throws TimeoutException {
    FxToolkit.registerPrimaryStage();
    try {
      Theme.loadFonts();
    } catch (LinkageError | RuntimeException missing) {
      if (Boolean.getBoolean("dredge.requireTools")) {
        throw missing;
      }
      System.out.println(
          "Skipped the window's tests: they need Pango (libpangoft2-1.0-0) and a font.");
      abort(missing.toString());
    }
  }

  @BeforeEach
  void showWindow() throws IOException {
    machine = new StandInMachine(folder.resolve("stand-in home"));
    JAVAFX.addHandler(recorder);
    interact(
        () -> {
          stage = new Stage(StageStyle.UNDECORATED);
          workspace =
              new Workspace(
                  new UserFolders(folder, folder.resolve("cache")),
                  machine::host,
                  ReadOptions.DEFAULT,
                  worker,
                  Platform::runLater);
          new MainWindow(stage, workspace, answers, Answers.sample("")).show();
          stage.requestFocus();
        });
    settle();
  }

  @AfterEach
  void closeWindow() throws Throwable {
    interact(stage::close);
    interact(workspace::close);
    settle();
    worker.shutdown();
    JAVAFX.removeHandler(recorder);
    WaitForAsyncUtils.checkException();
    assertThat(warnings).isEmpty();
  }

  void open(Path path) {
    interact(() -> workspace.open(List.of(path)));
    settle();
  }

  /** Waits until background work, what it starts in turn, and layout are done. */
  void settle() {
    for (int round = 0; round < 3; round++) {
      CompletableFuture.runAsync(() -> {}, worker).join();
      CompletableFuture<Void> laidOut = new CompletableFuture<>();
      Platform.runLater(
          () -> {
            if (stage.isShowing()) {
              AfterLayout.run(stage.getScene().getRoot(), () -> laidOut.complete(null));
            } else {
              laidOut.complete(null);
            }
          });
      laidOut.orTimeout(60, TimeUnit.SECONDS).join();
    }
  }

  void shortcut(KeyCode... keys) {
    KeyCode modifier =
        System.getProperty("os.name").startsWith("Mac") ? KeyCode.META : KeyCode.CONTROL;
    push(Stream.concat(Stream.of(modifier), Stream.of(keys)).toArray(KeyCode[]::new));
    settle();
  }

  /** Clicks the visible control whose text has this part. */
  void choose(String part) {
    clickOn(
        showing()
            .filter(
                node ->
                    node instanceof Labeled labeled
                        && labeled.getText() != null
                        && labeled.getText().contains(part))
            .findFirst()
            .orElseThrow(() -> new AssertionError("Nothing says " + part)));
    settle();
  }

  String text(String query) {
    return lookup(query).queryLabeled().getText();
  }

  /** Every text that is in the window now. */
  String texts() {
    return showing()
        .map(node -> node instanceof Labeled labeled ? labeled.getText() : null)
        .filter(Objects::nonNull)
        .collect(joining("\n"));
  }

  Stream<Node> showing() {
    return onWindowThread(() -> visible(stage.getScene().getRoot()).toList()).stream();
  }

  String clipboard() {
    return onWindowThread(() -> Clipboard.getSystemClipboard().getString());
  }

  private static <T> T onWindowThread(Supplier<T> value) {
    return CompletableFuture.supplyAsync(value, Platform::runLater).join();
  }

  private static Stream<Node> visible(Node node) {
    if (!node.isVisible()) {
      return Stream.of();
    }
    return Stream.concat(
        Stream.of(node),
        node instanceof Parent parent
            ? parent.getChildrenUnmodifiable().stream().flatMap(WindowFixture::visible)
            : Stream.of());
  }
}
