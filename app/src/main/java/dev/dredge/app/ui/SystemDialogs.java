package dev.dredge.app.ui;

import dev.dredge.analyzer.wording.Words;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import javafx.application.Application;
import javafx.scene.control.ChoiceDialog;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/** The real dialogs. Each starts in the folder where the last one ended. */
final class SystemDialogs implements Dialogs {
  private final Stage owner;
  private @Nullable File folder;

  SystemDialogs(Stage owner) {
    this.owner = owner;
  }

  @Override
  public List<Path> chooseFiles(String title) {
    // No filter by extension: files are recognised by content.
    List<File> files = chooser(title).showOpenMultipleDialog(owner);
    return files == null ? List.of() : files.stream().map(this::remember).toList();
  }

  @Override
  public List<Path> chooseFolder(String title) {
    DirectoryChooser chooser = new DirectoryChooser();
    chooser.setTitle(title);
    chooser.setInitialDirectory(start());
    File chosen = chooser.showDialog(owner);
    return chosen == null ? List.of() : List.of(remember(chosen));
  }

  @Override
  public @Nullable Path chooseTarget(String suggestedName, String description) {
    String extension = suggestedName.substring(suggestedName.lastIndexOf('.'));
    FileChooser chooser = chooser("Save " + description);
    chooser.setInitialFileName(suggestedName);
    chooser
        .getExtensionFilters()
        .add(new FileChooser.ExtensionFilter(description, "*" + extension));
    File chosen = chooser.showSaveDialog(owner);
    // GTK adds no extension. Neither is one added here if that would replace a file unasked.
    if (chosen != null
        && !chosen.getName().contains(".")
        && !new File(chosen + extension).exists()) {
      chosen = new File(chosen + extension);
    }
    return chosen == null ? null : remember(chosen);
  }

  @Override
  public @Nullable Integer chooseCrash(List<String> names) {
    ChoiceDialog<String> dialog = new ChoiceDialog<>(names.get(0), names);
    dialog.initOwner(owner);
    dialog.setTitle("Compare");
    dialog.setHeaderText("There are " + Words.count(names.size(), "crash") + " there. Which one?");
    return dialog.showAndWait().map(names::indexOf).orElse(null);
  }

  @Override
  public void openLink(String link) {
    // Only an Application gives out the way to the browser.
    new Application() {
      @Override
      public void start(Stage stage) {}
    }.getHostServices().showDocument(link);
  }

  private FileChooser chooser(String title) {
    FileChooser chooser = new FileChooser();
    chooser.setTitle(title);
    chooser.setInitialDirectory(start());
    return chooser;
  }

  private @Nullable File start() {
    return folder != null && folder.isDirectory() ? folder : null;
  }

  private Path remember(File file) {
    folder = file.getParentFile();
    return file.toPath();
  }
}
