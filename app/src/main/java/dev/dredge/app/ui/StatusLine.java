package dev.dredge.app.ui;

import atlantafx.base.theme.Styles;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.app.ui.kit.Background;
import dev.dredge.app.ui.kit.Widgets;
import dev.dredge.format.io.Printable;
import dev.dredge.format.model.Source;
import java.nio.file.Path;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.scene.control.Button;
import javafx.scene.control.ProgressIndicator;
import javafx.util.Duration;
import org.controlsfx.control.StatusBar;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The bottom of the window: what is being read and how far, or else what is open. */
final class StatusLine extends StatusBar {
  private final Workspace workspace;
  private final Timeline ticks =
      new Timeline(new KeyFrame(Duration.millis(100), event -> showProgress()));
  private final Button warnings;

  StatusLine(Workspace workspace, Commands commands) {
    this.workspace = workspace;
    setAccessibleText("Status");
    ticks.setCycleCount(Animation.INDEFINITE);
    Button cancel = Widgets.button("Cancel", Feather.X, this::cancel, Styles.FLAT);
    Background background = workspace.background();
    Widgets.showWhen(cancel, background.current().isNotNull().or(background.behind().isNotNull()));
    warnings =
        Widgets.button(
            "", Feather.ALERT_TRIANGLE, commands::showWarnings, Styles.FLAT, "warning-count");
    warnings.managedProperty().bind(warnings.visibleProperty());
    getRightItems().addAll(cancel, warnings);
    background.current().subscribe(job -> update());
    background.behind().subscribe(job -> update());
    workspace.page().subscribe(page -> update());
  }

  private Background.@Nullable Job job() {
    Background.Job awaited = workspace.background().current().get();
    return awaited != null ? awaited : workspace.background().behind().get();
  }

  private void cancel() {
    if (workspace.background().current().get() != null) {
      workspace.background().cancel();
    } else {
      workspace.background().cancelBehind();
    }
  }

  private void update() {
    Page page = workspace.page().get();
    int count =
        page instanceof Page.OneCrash shown
            ? shown.model().analysis().crash().warnings().size()
            : 0;
    warnings.setText(Words.count(count, "warning"));
    warnings.setVisible(count > 0);
    Background.Job job = job();
    if (job != null) {
      setText(job.label() + "…");
      ticks.play();
      return;
    }
    ticks.stop();
    setProgress(0);
    setText(
        Printable.line(
            page instanceof Page.OneCrash shown
                ? shown.summary().name()
                : Words.list(workspace.paths().stream().map(Path::toString).toList(), 3)));
  }

  private void showProgress() {
    Background.Job job = job();
    if (job != null) {
      double fraction = job.progress().fraction();
      String file = Printable.line(Source.shortName(job.progress().file()));
      // The status bar hides a progress of 0.
      setProgress(
          fraction < 0 ? ProgressIndicator.INDETERMINATE_PROGRESS : Math.max(0.01, fraction));
      setText(job.label() + "…" + (job.label().endsWith(file) ? "" : " " + file));
    }
  }
}
