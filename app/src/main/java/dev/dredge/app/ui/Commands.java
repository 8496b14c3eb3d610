package dev.dredge.app.ui;

import dev.dredge.app.ui.crash.CrashModel;
import dev.dredge.app.ui.crash.CrashView;
import dev.dredge.app.ui.diff.DiffView;
import dev.dredge.app.ui.inbox.Desktop;
import dev.dredge.app.ui.inbox.OverviewView;
import dev.dredge.app.ui.kit.Copying;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.input.Clipboard;
import org.jspecify.annotations.Nullable;

/** What the menus, the tool bar and the shortcuts do. Each acts on the page that is on show. */
final class Commands implements Desktop {
  private final Workspace workspace;
  private final Dialogs dialogs;
  private final Pages pages;
  private final Exports exports;
  private final Comparing comparing;

  Commands(Workspace workspace, Dialogs dialogs, Path samples) {
    this.workspace = workspace;
    this.dialogs = dialogs;
    exports = new Exports(workspace, dialogs, Copying::put);
    comparing = new Comparing(workspace, dialogs);
    pages = new Pages(workspace, this, samples);
  }

  Pages pages() {
    return pages;
  }

  Exports exports() {
    return exports;
  }

  Comparing comparing() {
    return comparing;
  }

  void openFiles() {
    workspace.open(dialogs.chooseFiles("Open"));
  }

  void openFolder() {
    workspace.open(dialogs.chooseFolder("Open a folder"));
  }

  void paste() {
    open(Clipboard.getSystemClipboard());
  }

  /** Opens the files or the text that were copied or dropped. */
  void open(Clipboard content) {
    String text = content.getString();
    if (content.hasFiles()) {
      workspace.open(content.getFiles().stream().map(File::toPath).toList());
    } else if (text != null && !text.isBlank()) {
      workspace.openText(text);
    } else {
      workspace
          .notice()
          .set(
              new Notice(
                  "The clipboard holds no text and no file. Copy a log's text, or its file, first.",
                  false));
    }
  }

  List<Path> chooseProgram() {
    return dialogs.chooseFiles("Choose a program");
  }

  List<Path> chooseGameFolder() {
    return dialogs.chooseFolder("Choose the game's folder");
  }

  @Nullable Path chooseZip(String name) {
    return dialogs.chooseTarget(name, "Zip file");
  }

  void addPlaybook() {
    workspace.playbooks().add(dialogs.chooseFiles("Add a playbook"));
  }

  /** Compares the two crashes selected in the inbox, or else asks for a file. */
  void compare() {
    if (pages.compareSelected()) {
      return;
    }
    if (workspace.page().get() instanceof Page.Overview) {
      workspace
          .notice()
          .set(new Notice("Select two crashes or buckets in the inbox, then compare them.", false));
    } else {
      comparing.withFile();
    }
  }

  @Override
  public void openLink(String link) {
    dialogs.openLink(link);
  }

  @Override
  public void chooseNotes() {
    dialogs.chooseFiles("Use a file of notes").stream().findFirst().ifPresent(workspace::useNotes);
  }

  @Override
  public void startNotes() {
    Path file = dialogs.chooseTarget("dredge-notes.json", "Notes");
    if (file != null) {
      workspace.useNotes(file);
    }
  }

  @Override
  public void useOwnNotes() {
    workspace.useNotes(null);
  }

  void mark() {
    if (pages.view() instanceof OverviewView view) {
      view.mark();
    }
  }

  void find() {
    if (pages.view() instanceof CrashView view) {
      view.find();
    } else if (pages.view() instanceof OverviewView view) {
      view.find();
    }
  }

  /** The next or previous match, or in a comparison, difference. */
  void step(boolean forward) {
    if (pages.view() instanceof DiffView view) {
      view.step(forward);
    }
    if (pages.view() instanceof CrashView view) {
      view.step(forward);
    }
  }

  void showSuspect() {
    if (pages.view() instanceof DiffView view) {
      view.showStop();
    }
    onCrash(CrashModel::showSuspect);
    focusContent();
  }

  void showTab(CrashModel.Tab tab) {
    onCrash(model -> model.tab().set(tab));
    focusContent();
  }

  void showWarnings() {
    if (pages.view() instanceof CrashView view) {
      view.showWarnings();
    }
  }

  void setDark(boolean dark) {
    Theme.apply(dark);
    workspace.settings().setDark(dark);
    workspace.saveSettings();
  }

  private void focusContent() {
    if (pages.view() instanceof CrashView view) {
      view.focusContent();
    }
  }

  private void onCrash(Consumer<CrashModel> action) {
    if (workspace.page().get() instanceof Page.OneCrash shown) {
      action.accept(shown.model());
    }
  }
}
