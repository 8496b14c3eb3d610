package dev.dredge.app.ui;

import atlantafx.base.theme.Styles;
import dev.dredge.app.ui.kit.Widgets;
import dev.dredge.format.io.Printable;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The first page: how to open a crash, recent files and the samples. */
final class StartView extends StackPane {
  private final Button open;

  StartView(Workspace workspace, Commands commands, Path samples) {
    open = Widgets.button("Open files…", Feather.FILE, commands::openFiles, Styles.ACCENT);
    VBox drop =
        Widgets.empty(
            Feather.DOWNLOAD,
            "Drop a crash here, or paste one",
            "A zip, an engine or system log, a crash folder, a dump or a vendor's report, just as the tester sent it. A folder of many is grouped by bug.");
    drop.getChildren()
        .add(
            Widgets.styled(
                Widgets.row(
                    open,
                    Widgets.button("Open a folder…", Feather.FOLDER, commands::openFolder),
                    Widgets.button("Paste", Feather.CLIPBOARD, commands::paste)),
                "centred"));
    drop.getChildren()
        .add(
            Widgets.styled(
                Widgets.row(
                    Widgets.label("No crash file yet?", "muted"),
                    Widgets.link("Record a program", workspace::showRecorder),
                    Widgets.label("or", "muted"),
                    Widgets.link("collect a game's crash", workspace::showCollector)),
                "centred"));
    VBox recent = Widgets.section("Recent");
    for (Path path : workspace.settings().recent()) {
      Path parent = path.getParent();
      recent
          .getChildren()
          .add(
              entry(
                  Workspace.describe(List.of(path)),
                  parent == null ? "" : Printable.line(parent.toString()),
                  () -> workspace.open(List.of(path))));
    }
    if (recent.getChildren().size() == 1) {
      recent.getChildren().add(Widgets.label("What you open will be listed here.", "muted"));
    }
    HBox lists = Widgets.styled(new HBox(column(recent)), "start-lists");
    VBox made = Widgets.section("Samples, all made up");
    for (Samples.Sample sample : Samples.in(samples)) {
      made.getChildren()
          .add(
              entry(
                  sample.title(),
                  sample.name(),
                  () -> workspace.open(List.of(samples.resolve(sample.name())))));
    }
    if (made.getChildren().size() > 1) {
      lists.getChildren().add(column(made));
    }
    ScrollPane scroller =
        Widgets.scrolling(
            "Start page",
            new StackPane(
                Widgets.styled(new VBox(Widgets.styled(drop, "drop-zone"), lists), "start")));
    scroller.setFitToHeight(true);
    getChildren().add(scroller);
  }

  @Override
  public void requestFocus() {
    open.requestFocus();
  }

  private static Node column(VBox column) {
    Widgets.growing(column).setPrefWidth(0);
    return column;
  }

  private static Node entry(String title, String note, Runnable action) {
    Label place = Widgets.growing(Widgets.label(note, "muted", "small"));
    place.setPrefWidth(0);
    place.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
    return Widgets.row(Widgets.link(title, action), place);
  }
}
