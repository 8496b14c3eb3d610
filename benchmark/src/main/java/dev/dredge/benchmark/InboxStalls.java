package dev.dredge.benchmark;

import java.util.List;
import java.util.Locale;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;

/** The waits while a huge inbox is sorted, filtered and walked through. */
public final class InboxStalls extends Probe {
  private static final String WHOLE = "100,000 crashes in [\\d,]+ buckets";

  private final long start = System.nanoTime();

  private InboxStalls() {}

  public static void main(String[] args) throws InterruptedException {
    new InboxStalls().run(args[0]);
  }

  @Override
  void measure() throws InterruptedException {
    await(() -> headline().endsWith("so far"));
    long first = millisSinceStart();
    await(() -> headline().matches(WHOLE));
    System.out.printf(
        Locale.ROOT,
        "| First buckets of 100,000 crashes | %.1f s | %.1f s for all | | | |%n",
        first / 1e3,
        millisSinceStart() / 1e3);
    watch(1_000);
    reset();
    for (int i = 0; i < 18; i++) {
      int column = i / 2;
      onWindow(() -> control(MenuButton.class, "#sort").getItems().get(column).fire());
      watch(500);
    }
    report("sorting");
    for (String query : List.of("f", "foam", "4070", "driver=561", "absent", "since=2026-03-01")) {
      filterBy(() -> control(TextField.class, "#inbox-search").setText(query));
    }
    filterBy(() -> control(Hyperlink.class, ".spread .hyperlink").fire());
    filterBy(() -> control(MenuButton.class, "#status-filter").getItems().get(0).fire());
    report("filtering");
    for (int i = 1; i < 30; i++) {
      int row = i * i % 50;
      onWindow(() -> control(TableView.class, "#buckets").getSelectionModel().clearAndSelect(row));
      watch(100);
    }
    report("selecting a bucket");
  }

  private void filterBy(Runnable action) throws InterruptedException {
    onWindow(action);
    await(() -> control(Label.class, "#statuses").getText().contains("Filtered"));
    watch(300);
    onWindow(() -> control(Button.class, "#clear-filter").fire());
    await(() -> !control(Label.class, "#statuses").getText().contains("Filtered"));
    watch(300);
  }

  private static String headline() {
    return find("#headline") instanceof Label label ? label.getText() : "";
  }

  private long millisSinceStart() {
    return (System.nanoTime() - start) / 1_000_000;
  }
}
