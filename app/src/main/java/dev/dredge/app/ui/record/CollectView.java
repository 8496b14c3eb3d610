package dev.dredge.app.ui.record;

import atlantafx.base.theme.Styles;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.app.ui.kit.Widgets;
import dev.dredge.format.io.Printable;
import dev.dredge.recorder.collect.FoundGame;
import dev.dredge.recorder.collect.Parcel;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.RadioButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The page on which a player packs a game's crash for its developer. */
public final class CollectView extends StackPane {
  private final CollectModel model;
  private final Function<String, @Nullable Path> chooseTarget;
  private final ToggleGroup choice = new ToggleGroup();
  private final VBox games = Widgets.styled(new VBox(), "section");
  private final VBox contents = Widgets.styled(new VBox(), "side");
  private final Button other;

  /** Takes what asks for a folder, and what asks where to save a file of a suggested name. */
  public CollectView(
      CollectModel model,
      Supplier<List<Path>> chooseFolder,
      Function<String, @Nullable Path> chooseTarget) {
    this.model = model;
    this.chooseTarget = chooseTarget;
    other =
        Widgets.button(
            "Choose the game's folder…",
            Feather.FOLDER,
            () ->
                chooseFolder
                    .get()
                    .forEach(
                        folder -> {
                          choice.selectToggle(null);
                          model.choose(folder);
                        }));
    Label status = Widgets.paragraph("", "strong");
    status.setId("status");
    status.textProperty().bind(model.status());
    model.games().subscribe(this::showGames);
    model.parcel().subscribe(this::showContents);
    VBox page =
        new VBox(
            Widgets.label("Collect a game's crash", "headline"),
            Widgets.paragraph(
                "Dredge puts what the game's developer needs into one zip file, for you to send. It sends nothing itself."
                    + " It hides the passwords, names and addresses that it finds in the logs.",
                "muted"),
            Widgets.section("Which game crashed?", games, Widgets.row(other)),
            contents,
            status);
    getChildren()
        .add(
            Widgets.scrolling(
                "Collect a game's crash", new StackPane(Widgets.styled(page, "page", "task"))));
  }

  @Override
  public void requestFocus() {
    other.requestFocus();
  }

  private void showGames(@Nullable List<FoundGame> found) {
    games.getChildren().clear();
    if (found == null || found.isEmpty()) {
      games
          .getChildren()
          .add(
              Widgets.label(
                  found == null ? "Looking…" : "Dredge found no game by itself.", "muted"));
      return;
    }
    for (FoundGame game : found) {
      RadioButton button = new RadioButton(Printable.line(game.name()));
      button.setMnemonicParsing(false);
      button.setToggleGroup(choice);
      button
          .selectedProperty()
          .subscribe(
              (before, is) -> {
                if (is) {
                  model.choose(game);
                }
              });
      String reports =
          game.crashReports() == 0 ? "" : Words.count(game.crashReports(), "crash report") + ", ";
      games
          .getChildren()
          .add(
              Widgets.row(
                  button,
                  Widgets.label(
                      reports + "last run " + Words.day(game.lastWritten()), "muted", "small")));
    }
  }

  private void showContents(@Nullable Parcel parcel) {
    contents.getChildren().clear();
    contents.setManaged(parcel != null);
    if (parcel == null) {
      return;
    }
    VBox list = Widgets.styled(new VBox(), "card", "section");
    for (Parcel.Item item : parcel.items()) {
      Node row = row(item.source().toString(), Words.bytes(item.size()));
      if (item.isMemoryDump()) {
        Widgets.showWhen(row, model.takesDumps());
      }
      list.getChildren().add(row);
    }
    if (parcel.systemEvents() > 0) {
      list.getChildren()
          .add(
              row(
                  "What your system logged about the graphics card",
                  Words.count(parcel.systemEvents(), "line")));
    }
    list.getChildren().add(row("The name of your graphics card, its driver and your system", ""));
    parcel
        .remarks()
        .forEach(
            remark -> list.getChildren().add(Widgets.paragraph(Printable.line(remark), "muted")));
    contents.getChildren().add(Widgets.section("What goes into the zip", list));
    if (!parcel.memoryDumps().isEmpty()) {
      CheckBox dumps =
          new CheckBox("Also add " + Words.count(parcel.memoryDumps().size(), "memory dump"));
      dumps.selectedProperty().bindBidirectional(model.takesDumps());
      contents
          .getChildren()
          .add(
              Widgets.styled(
                  new VBox(
                      dumps,
                      Widgets.paragraph(
                          "A dump helps the developer. But it can hold anything that the game had in memory, such as your chat or a password, and Dredge cannot hide that.",
                          "muted")),
                  "section"));
    }
    contents
        .getChildren()
        .add(
            Widgets.row(
                Widgets.button("Save the zip…", Feather.SAVE, () -> save(parcel), Styles.ACCENT)));
  }

  private void save(Parcel parcel) {
    Path zip = chooseTarget.apply(parcel.fileName() + "-crash.zip");
    if (zip != null) {
      model.save(zip);
    }
  }

  private static Node row(String what, String size) {
    Label name = Widgets.growing(Widgets.label(Printable.line(what)));
    name.setPrefWidth(0);
    name.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
    return Widgets.row(name, Widgets.whole(size, "muted", "small"));
  }
}
