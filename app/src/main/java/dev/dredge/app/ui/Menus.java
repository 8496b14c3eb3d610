package dev.dredge.app.ui;

import atlantafx.base.theme.Styles;
import dev.dredge.app.cli.Version;
import dev.dredge.app.ui.crash.CrashModel;
import dev.dredge.app.ui.kit.Copying;
import dev.dredge.app.ui.kit.Widgets;
import dev.dredge.format.io.Printable;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Alert;
import javafx.scene.control.Button;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.KeyCombination;
import javafx.scene.layout.HBox;
import javafx.stage.Stage;
import org.kordamp.ikonli.feather.Feather;

/** The menu bar, and beside it buttons for the commonest commands. */
final class Menus extends HBox {
  private final Workspace workspace;
  private final Commands commands;
  private final Stage stage;
  private final CheckMenuItem dark = new CheckMenuItem("_Dark Theme");

  Menus(Workspace workspace, Commands commands, Stage stage) {
    this.workspace = workspace;
    this.commands = commands;
    this.stage = stage;
    getStyleClass().add("top-bar");
    MenuBar bar = new MenuBar(file(), edit(), view(), help());
    bar.setUseSystemMenuBar(true);
    bar.setAccessibleText("Menus");
    Button compare = Widgets.button("Compare", Feather.COLUMNS, commands::compare, Styles.FLAT);
    Button export = Widgets.button("Export", Feather.SHARE, commands.exports()::html, Styles.FLAT);
    Button find = Widgets.button("Find", Feather.SEARCH, commands::find, Styles.FLAT);
    compare.disableProperty().bind(unless(Exports::canReport));
    export.disableProperty().bind(unless(Exports::canReport));
    export.setAccessibleText("Export an HTML report");
    find.disableProperty().bind(unless(Menus::canFind));
    Button theme =
        Widgets.iconButton(
            "Switch between light and dark",
            Feather.MOON,
            () -> dark.setSelected(!dark.isSelected()));
    getChildren()
        .addAll(
            bar,
            Widgets.spacer(),
            Widgets.button("Open", Feather.FOLDER, commands::openFiles, Styles.FLAT),
            compare,
            export,
            find,
            theme);
  }

  private Menu file() {
    Menu recent = new Menu("Open _Recent");
    Menu playbooks = new Menu("Play_books");
    fillPlaybooks(playbooks);
    CheckMenuItem mask = new CheckMenuItem("Mask _User Names in Exports");
    mask.setSelected(workspace.settings().masksUserNames());
    mask.selectedProperty()
        .subscribe((before, masks) -> workspace.settings().setMasksUserNames(masks));
    MenuItem csv = item("Export Inbox as CS_V…", "", commands.exports()::csv);
    csv.disableProperty().bind(workspace.inboxModel().view().isNull());
    Predicate<Page> hasCrash =
        page -> page instanceof Page.OneCrash || page instanceof Page.Comparison;
    Predicate<Page> isOpen = page -> !(page instanceof Page.Start);
    Menu file =
        menu(
            "_File",
            item("_Open…", "Shortcut+O", commands::openFiles),
            item("Open _Folder…", "Shortcut+Shift+O", commands::openFolder),
            item("Open from Cli_pboard", "", commands::paste),
            recent,
            item("Re_load", "F5", () -> workspace.open(workspace.paths()), isOpen),
            new SeparatorMenuItem(),
            item("Recor_d a Program…", "Shortcut+R", workspace::showRecorder),
            item("Collect a _Game's Crash…", "", workspace::showCollector),
            new SeparatorMenuItem(),
            item("Co_mpare…", "Shortcut+D", commands::compare, Exports::canReport),
            item(
                "Compare _with Folder…",
                "Shortcut+Shift+D",
                commands.comparing()::withFolder,
                hasCrash),
            new SeparatorMenuItem(),
            item(
                "_Export HTML Report…", "Shortcut+E", commands.exports()::html, Exports::canReport),
            item(
                "Save _Snapshot…",
                "Shortcut+S",
                commands.exports()::snapshot,
                Page.OneCrash.class::isInstance),
            csv,
            mask,
            playbooks,
            new CodePageMenu(workspace),
            new SeparatorMenuItem(),
            item("_Close", "Shortcut+W", workspace::closeAll, isOpen),
            item("_Quit", "Shortcut+Q", stage::close));
    file.setOnShowing(
        event -> {
          fill(recent);
          fillPlaybooks(playbooks);
        });
    return file;
  }

  private void fillPlaybooks(Menu menu) {
    List<Path> files = workspace.settings().playbooks();
    menu.getItems().setAll(List.of(item("_Add…", "", commands::addPlaybook)));
    if (!files.isEmpty()) {
      menu.getItems()
          .addAll(
              item("_Reload", "", () -> workspace.playbooks().use(files)), new SeparatorMenuItem());
    }
    for (Path file : files) {
      menu.getItems()
          .add(
              Copying.item(
                  "Remove " + Printable.line(file.toString()),
                  () ->
                      workspace
                          .playbooks()
                          .use(files.stream().filter(other -> !other.equals(file)).toList())));
    }
  }

  private void fill(Menu recent) {
    List<Path> paths = workspace.settings().recent();
    recent.setDisable(paths.isEmpty());
    recent
        .getItems()
        .setAll(
            paths.stream()
                .map(
                    path ->
                        Copying.item(
                            Printable.line(path.toString()), () -> workspace.open(List.of(path))))
                .toList());
    recent
        .getItems()
        .addAll(new SeparatorMenuItem(), item("_Clear", "", workspace.settings()::clearRecent));
  }

  private Menu edit() {
    Predicate<Page> steps =
        page -> page instanceof Page.OneCrash || page instanceof Page.Comparison;
    // Copy has no accelerator: the focused control handles the keys, and would get them twice.
    return menu(
        "_Edit",
        item("_Copy", "", this::copy),
        item(
            "Copy as _Markdown",
            "Shortcut+Shift+C",
            commands.exports()::markdown,
            Exports::canReport),
        new SeparatorMenuItem(),
        item("_Find", "Shortcut+F", commands::find, Menus::canFind),
        item("_Next Match or Difference", "F3", () -> commands.step(true), steps),
        item("_Previous Match or Difference", "Shift+F3", () -> commands.step(false), steps),
        item("Go to _Suspect", "Shortcut+J", commands::showSuspect, steps),
        new SeparatorMenuItem(),
        item("Mark _Bucket…", "", commands::mark, Page.Overview.class::isInstance));
  }

  private Menu view() {
    Menu view = menu("_View");
    for (CrashModel.Tab tab : CrashModel.Tab.values()) {
      view.getItems()
          .add(
              item(
                  tab.title(),
                  "Shortcut+" + (view.getItems().size() + 1),
                  () -> commands.showTab(tab),
                  Page.OneCrash.class::isInstance));
    }
    MenuItem overview = item("Inbox _Overview", "Shortcut+0", workspace::showOverview);
    MenuItem inbox = item("Go to _Inbox", "Shortcut+I", commands.pages()::focusInbox);
    overview.disableProperty().bind(workspace.inboxModel().view().isNull());
    inbox.disableProperty().bind(workspace.inboxModel().view().isNull());
    dark.setAccelerator(KeyCombination.valueOf("Shortcut+T"));
    dark.setSelected(workspace.settings().dark());
    dark.selectedProperty().subscribe((before, isDark) -> commands.setDark(isDark));
    view.getItems()
        .addAll(
            new SeparatorMenuItem(),
            overview,
            inbox,
            item("_Back", "Alt+Left", workspace::back, Exports::canReport),
            new SeparatorMenuItem(),
            dark);
    return view;
  }

  private Menu help() {
    return menu("_Help", item("_About Dredge", "", this::about));
  }

  private void about() {
    Alert alert =
        new Alert(
            Alert.AlertType.INFORMATION,
            "A post-mortem analyzer for GPU crashes. It works offline and never changes its input.\n\nLicensed under Apache-2.0.");
    alert.initOwner(stage);
    alert.setTitle("About Dredge");
    alert.setHeaderText("Dredge " + Version.current());
    alert.show();
  }

  private static boolean canFind(Page page) {
    return page instanceof Page.OneCrash || page instanceof Page.Overview;
  }

  private void copy() {
    Node focused = stage.getScene().getFocusOwner();
    if (focused != null) {
      Copying.from(focused);
    }
  }

  private static Menu menu(String title, MenuItem... items) {
    return new Menu(title, null, items);
  }

  private MenuItem item(String text, String keys, Runnable action, Predicate<Page> enabled) {
    MenuItem item = item(text, keys, action);
    item.disableProperty().bind(unless(enabled));
    return item;
  }

  private static MenuItem item(String text, String keys, Runnable action) {
    MenuItem item = new MenuItem(text);
    item.setAccelerator(keys.isEmpty() ? null : KeyCombination.valueOf(keys));
    item.setOnAction(event -> action.run());
    return item;
  }

  private ObservableValue<Boolean> unless(Predicate<Page> enabled) {
    return workspace.page().map(page -> !enabled.test(page));
  }
}
