package dev.dredge.benchmark;

import dev.dredge.analyzer.outline.Branch;
import dev.dredge.analyzer.progress.Status;
import java.util.List;
import java.util.Random;
import javafx.event.ActionEvent;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TabPane;
import javafx.scene.control.TextField;
import javafx.scene.control.TreeTableView;
import javafx.scene.control.skin.VirtualFlow;

/** The waits while a huge snapshot's marker tree is used. */
public final class Stalls extends Probe {
  private Stalls() {}

  public static void main(String[] args) throws InterruptedException {
    new Stalls().run(args[0]);
  }

  @Override
  void measure() throws InterruptedException {
    await(() -> find("#headline") != null);
    onWindow(() -> control(TabPane.class, ".tab-pane").getSelectionModel().select(1));
    await(Stalls::isAtSuspect);
    watch(1_000);
    Random random = new Random(1);
    reset();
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

  private static boolean isAtSuspect() {
    return find("#marker-tree") instanceof TreeTableView<?> tree
        && tree.getSelectionModel().getSelectedItem() != null
        && tree.getSelectionModel().getSelectedItem().getValue() instanceof Branch row
        && row.status() == Status.SUSPECT;
  }
}
