package dev.dredge.app.ui.kit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;

class BackgroundTest {
  private final Deque<Runnable> workers = new ArrayDeque<>();
  private final Deque<Runnable> window = new ArrayDeque<>();
  private final List<String> events = new ArrayList<>();
  private final Background background = new Background(workers::add, window::add, events::add);

  private void start(String name, Background.Work<String> work) {
    background.start(name, work, events::add, () -> events.add(name + " dropped"));
  }

  private void settle() {
    while (!workers.isEmpty() || !window.isEmpty()) {
      (workers.isEmpty() ? window : workers).remove().run();
    }
  }

  @Test
  void resultArrivesOnTheWindowThread() {
    start("a", progress -> "done");
    workers.remove().run();
    assertThat(events).isEmpty();
    assertThat(background.current().get().label()).isEqualTo("a");
    settle();
    assertThat(events).containsExactly("done");
    assertThat(background.current().get()).isNull();
  }

  @Test
  void newJobReplacesOneThatHasAlreadyEnded() {
    start("a", progress -> "first");
    workers.remove().run();
    start("b", progress -> "second");
    settle();
    assertThat(events).containsExactly("a dropped", "second");
  }

  @Test
  void cancellingReachesTheWorkAndIsNoFailure() {
    start(
        "a",
        progress -> {
          background.cancel();
          progress.checkCancelled();
          events.add("went on");
          return "done";
        });
    settle();
    assertThat(events).containsExactly("a dropped");
  }

  @Test
  void failureIsToldInWords() {
    start(
        "a",
        progress -> {
          throw new IOException("crash.log: the file has changed");
        });
    settle();
    assertThat(events).containsExactly("a dropped", "crash.log: the file has changed");
  }

  @Test
  void slotDeliversOnlyItsLatestWork() {
    Background.Slot slot = background.slot();
    slot.run(progress -> "old", events::add);
    workers.remove().run();
    slot.run(progress -> "new", events::add);
    assertThat(slot.isBusy()).isTrue();
    settle();
    assertThat(events).containsExactly("new");
    assertThat(slot.isBusy()).isFalse();
  }

  @Test
  void jobThatIsPutBehindOutlivesTheNextAndStillDelivers() {
    Deque<Runnable> waiting = new ArrayDeque<>();
    List<String> results = new ArrayList<>();
    Background jobs = new Background(waiting::add, Runnable::run, results::add);
    jobs.start("Reading", progress -> "inbox", results::add, () -> results.add("lost"));
    jobs.putBehind(jobs.current().get().progress());

    jobs.start("Opening", progress -> "crash", results::add, () -> results.add("lost"));
    waiting.removeLast().run();
    waiting.removeLast().run();

    assertThat(results).containsExactly("crash", "inbox");
    assertThat(jobs.behind().get()).isNull();
  }
}
