package dev.dredge.benchmark;

import static java.util.Objects.requireNonNull;

import dev.dredge.analyzer.outline.Branch;
import dev.dredge.analyzer.progress.Status;
import dev.dredge.app.ui.Launch;
import dev.dredge.format.input.ReadOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import javafx.application.Platform;
import javafx.event.ActionEvent;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TabPane;
import javafx.scene.control.TextField;
import javafx.scene.control.TreeTableView;
import javafx.scene.control.skin.VirtualFlow;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/** Uses the real window on a snapshot, and measures how long a task waits for the JavaFX thread. */
public final class Stalls {
  private static final long LIMIT_MILLIS = 100;

  private long longest;

  private Stalls() {}

  public static void main(String[] args) throws InterruptedException {
    new Thread(() -> Launch.show(List.of(Path.of(args[0])), ReadOptions.DEFAULT, null)).start();
    try {
      Thread.sleep(2_000);
      new Stalls().measure();
    } catch (RuntimeException failure) {
      System.err.println(failure);
      System.exit(1);
    }
    System.exit(0);
  }

  private void measure() throws InterruptedException {
    await(() -> find("#headline") != null);
    onWindow(() -> control(TabPane.class, ".tab-pane").getSelectionModel().select(1));
    await(Stalls::isAtSuspect);
    watch(1_000);
    Random random = new Random(1);
    longest = 0;
    for (int i = 0; i < 60; i++) {
      double position = random.nextDouble();
      onWindow(
          () -> control(VirtualFlow.class, "#marker-tree .virtual-flow").setPosition(position));
      watch(20);
      onWindow(() -> control(VirtualFlow.class, "#marker-tree .virtual-flow").scrollPixels(120));
      watch(20);
    }
    report("scrolling");
    for (String query : List.of("d", "dispatch", "pass 17", "4096", "absent", "barrier")) {
      onWindow(() -> control(TextField.class, ".search").clear());
      onWindow(() -> control(TextField.class, ".search").setText(query));
      await(() -> !control(Label.class, "#found").getText().isEmpty());
      for (int i = 0; i < 5; i++) {
        onWindow(() -> control(TextField.class, ".search").fireEvent(new ActionEvent()));
        watch(60);
      }
    }
    report("find");
    for (int i = 0; i < 10; i++) {
      onWindow(() -> control(Button.class, "#go-to-suspect").fire());
      await(Stalls::isAtSuspect);
      watch(100);
      onWindow(() -> control(TextField.class, ".search").fireEvent(new ActionEvent()));
      watch(100);
    }
    report("jump to suspect");
  }

  private void report(String action) {
    long millis = TimeUnit.NANOSECONDS.toMillis(longest);
    System.out.printf(
        Locale.ROOT,
        "| Longest stall, %s | %d ms | | | %d ms %s | |%n",
        action,
        millis,
        LIMIT_MILLIS,
        millis < LIMIT_MILLIS ? "met" : "missed");
    longest = 0;
  }

  private void watch(long millis) throws InterruptedException {
    long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
    await(() -> System.nanoTime() > end);
  }

  private void await(BooleanSupplier condition) throws InterruptedException {
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
    AtomicBoolean met = new AtomicBoolean();
    while (!met.get()) {
      if (System.nanoTime() > end) {
        throw new IllegalStateException("the window did not do what it was asked to");
      }
      Thread.sleep(2);
      onWindow(() -> met.set(condition.getAsBoolean()));
    }
  }

  private void onWindow(Runnable task) {
    long start = System.nanoTime();
    CompletableFuture.runAsync(task, Platform::runLater).join();
    longest = Math.max(longest, System.nanoTime() - start);
  }

  private static boolean isAtSuspect() {
    return find("#marker-tree") instanceof TreeTableView<?> tree
        && tree.getSelectionModel().getSelectedItem() != null
        && tree.getSelectionModel().getSelectedItem().getValue() instanceof Branch row
        && row.status() == Status.SUSPECT;
  }

  private static <T> T control(Class<T> type, String selector) {
    return type.cast(requireNonNull(find(selector), selector));
  }

  private static @Nullable Node find(String selector) {
    return Window.getWindows().isEmpty()
        ? null
        : Window.getWindows().get(0).getScene().lookup(selector);
  }
}
