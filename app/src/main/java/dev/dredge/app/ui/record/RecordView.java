package dev.dredge.app.ui.record;

import atlantafx.base.theme.Styles;
import dev.dredge.app.ui.kit.Widgets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import javafx.beans.InvalidationListener;
import javafx.beans.WeakInvalidationListener;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.StringProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressIndicator;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The page on which a program is chosen, started and watched. */
public final class RecordView extends StackPane {
  private final RecordModel model;
  private final TextField program;
  private final VBox news = Widgets.styled(new VBox(), "card", "section");
  private final InvalidationListener onNews = unused -> showNews();

  /** Takes what asks for a file. */
  public RecordView(RecordModel model, Supplier<List<Path>> chooseFile) {
    this.model = model;
    BooleanBinding isBusy = model.state().isNotEqualTo(RecordModel.State.IDLE);
    program =
        field("Program", "The game's executable, or the script that starts it", model.program());
    Button browse =
        Widgets.button(
            "Browse…",
            Feather.FOLDER,
            () ->
                chooseFile.get().stream()
                    .findFirst()
                    .ifPresent(file -> program.setText(file.toString())));
    CheckBox validates =
        new CheckBox("Add validation. It is slow, and names the bad call or the shader's line.");
    validates.selectedProperty().bindBidirectional(model.validates());
    GridPane form = Widgets.styled(new GridPane(), "form");
    form.getColumnConstraints().addAll(new ColumnConstraints(), Widgets.growingColumn());
    form.addRow(0, Widgets.whole("Program"), Widgets.row(Widgets.growing(program), browse));
    form.addRow(1, Widgets.whole("Arguments"), field("Arguments", "Optional", model.arguments()));
    form.add(validates, 1, 2);
    form.disableProperty().bind(isBusy);

    news.setId("news");
    model.news().addListener(new WeakInvalidationListener(onNews));
    showNews();
    VBox page =
        new VBox(
            Widgets.label("Record a program", "headline"),
            Widgets.paragraph(
                "Dredge starts the program and records its GPU work. If the GPU crashes or hangs, the report opens when the program ends."
                    + " Never use it on a game that has anti-cheat, which may take the recorder for a cheat.",
                "muted"),
            form,
            buttons(isBusy),
            news,
            output());
    getChildren()
        .add(
            Widgets.scrolling(
                "Record a program", new StackPane(Widgets.styled(page, "page", "task"))));
  }

  @Override
  public void requestFocus() {
    program.requestFocus();
  }

  private TextField field(String name, String prompt, StringProperty text) {
    TextField field = new TextField();
    field.setId(name.toLowerCase(Locale.ROOT));
    field.setAccessibleText(name);
    field.setPromptText(prompt);
    field.textProperty().bindBidirectional(text);
    field.setOnAction(event -> model.start());
    return field;
  }

  private Node buttons(BooleanBinding isBusy) {
    Button start = Widgets.button("Start recording", Feather.PLAY, model::start, Styles.ACCENT);
    start.disableProperty().bind(isBusy.or(model.program().isEmpty()));
    Button stop = Widgets.button("", Feather.SQUARE, model::stop);
    stop.textProperty()
        .bind(
            model
                .state()
                .map(
                    state ->
                        state == RecordModel.State.STOPPING
                            ? "Force it to stop"
                            : "Stop the program"));
    stop.disableProperty()
        .bind(isBusy.not().or(model.state().isEqualTo(RecordModel.State.PREPARING)));
    Button check =
        Widgets.button("Check this machine", Feather.CHECK_CIRCLE, model::check, Styles.FLAT);
    check.disableProperty().bind(isBusy);
    ProgressIndicator busy = new ProgressIndicator();
    busy.setPrefSize(18, 18);
    busy.setAccessibleText("Working");
    Widgets.showWhen(busy, isBusy);
    return Widgets.row(start, stop, busy, Widgets.spacer(), check);
  }

  private VBox output() {
    TextArea text = Widgets.styled(new TextArea(), "transcript");
    text.setEditable(false);
    text.setPrefRowCount(14);
    text.setAccessibleText("The program's output");
    text.textProperty().bind(model.output());
    text.textProperty().subscribe((before, now) -> text.setScrollTop(Double.MAX_VALUE));
    VBox section = Widgets.section("The program's output", text);
    Widgets.showWhen(section, model.output().isNotEmpty());
    return section;
  }

  private void showNews() {
    List<Label> lines =
        model.news().stream()
            .filter(line -> !line.isEmpty())
            .map(
                line ->
                    line.startsWith(" ")
                        ? Widgets.paragraph(line, "code")
                        : Widgets.paragraph(line))
            .toList();
    news.getChildren().setAll(lines);
    news.setVisible(!lines.isEmpty());
    news.setManaged(!lines.isEmpty());
  }
}
