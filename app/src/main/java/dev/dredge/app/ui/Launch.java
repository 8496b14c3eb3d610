package dev.dredge.app.ui;

import static java.util.Objects.requireNonNull;

import dev.dredge.app.settings.Overrides;
import dev.dredge.app.settings.UserFolders;
import dev.dredge.app.ui.kit.Background;
import dev.dredge.readers.read.ReadOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import javafx.application.Platform;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/** Runs the window, from the start of JavaFX until it is closed. */
public final class Launch {
  private final ExecutorService workers = Executors.newCachedThreadPool(Launch::worker);
  private final CompletableFuture<@Nullable String> ended = new CompletableFuture<>();

  /** Results that arrived before the window; null once it takes them directly. */
  private @Nullable List<Runnable> early = new ArrayList<>();

  private Launch() {}

  /** Returns null after a normal run, or else why no window could be opened. */
  public static @Nullable String show(List<Path> paths, ReadOptions options, Overrides overrides) {
    return new Launch().run(paths, options, overrides);
  }

  private @Nullable String run(List<Path> paths, ReadOptions options, Overrides overrides) {
    // The crash is read while JavaFX starts, so that the first frame can show the answer.
    Workspace workspace =
        new Workspace(UserFolders.ofThisUser(), options, workers, this::onWindowThread);
    workspace.override(overrides);
    workspace.open(paths);
    try {
      Platform.setImplicitExit(false);
      Platform.startup(() -> open(workspace));
      Theme.loadFonts();
    } catch (RuntimeException | LinkageError failure) {
      giveUp(workspace, failure);
    }
    String problem = ended.join();
    workspace.recorder().awaitEnd();
    // Settings and exports that are still being written get time to finish.
    workers.shutdown();
    try {
      workers.awaitTermination(10, TimeUnit.SECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
    return problem;
  }

  private void open(Workspace workspace) {
    try {
      takeEarly(false).forEach(Runnable::run);
      Stage stage = new Stage();
      MainWindow window =
          new MainWindow(stage, workspace, new SystemDialogs(stage), Samples.folder());
      stage.setOnHidden(
          event -> {
            workspace.close();
            ended.complete(null);
          });
      takeEarly(true).forEach(Runnable::run);
      window.show();
      Thread.currentThread()
          .setUncaughtExceptionHandler(
              (thread, failure) ->
                  workspace.notice().set(new Notice(Background.describe(failure), true)));
    } catch (RuntimeException | LinkageError failure) {
      giveUp(workspace, failure);
    }
  }

  private void giveUp(Workspace workspace, Throwable failure) {
    workspace.close();
    ended.complete(whyNot(failure));
  }

  private synchronized void onWindowThread(Runnable task) {
    if (early != null) {
      early.add(task);
    } else if (!ended.isDone()) {
      Platform.runLater(task);
    }
  }

  private synchronized List<Runnable> takeEarly(boolean last) {
    List<Runnable> tasks = requireNonNull(early);
    early = last ? null : new ArrayList<>();
    return tasks;
  }

  private static String whyNot(Throwable failure) {
    String message = String.valueOf(failure.getMessage());
    if (message.contains("DISPLAY")) {
      return "the display does not answer";
    }
    return message.contains("GTK") || message.contains("glass")
        ? "GTK 3 is missing (on Debian, install libgtk-3-0 and libxtst6)"
        : "JavaFX did not start (" + message + ")";
  }

  private static Thread worker(Runnable task) {
    Thread thread = new Thread(task, "dredge-worker");
    thread.setDaemon(true);
    return thread;
  }
}
