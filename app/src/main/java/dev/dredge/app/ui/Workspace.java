package dev.dredge.app.ui;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.diff.Diff;
import dev.dredge.analyzer.triage.Inbox;
import dev.dredge.analyzer.triage.Summary;
import dev.dredge.analyzer.triage.Triage;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.app.settings.Overrides;
import dev.dredge.app.settings.Settings;
import dev.dredge.app.settings.UserFolders;
import dev.dredge.app.ui.crash.CrashModel;
import dev.dredge.app.ui.diff.DiffModel;
import dev.dredge.app.ui.inbox.InboxActions;
import dev.dredge.app.ui.inbox.InboxModel;
import dev.dredge.app.ui.kit.Background;
import dev.dredge.app.ui.record.CollectModel;
import dev.dredge.app.ui.record.RecordModel;
import dev.dredge.app.windows.Elevation;
import dev.dredge.format.io.Printable;
import dev.dredge.format.playbook.Audience;
import dev.dredge.readers.find.DiskFile;
import dev.dredge.readers.find.Skipped;
import dev.dredge.readers.read.ReadOptions;
import dev.dredge.recorder.host.Host;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;

/** What is open, and which page of it is on show. */
final class Workspace implements InboxActions, Readings.Listener, AutoCloseable {

  private final UserFolders folders;
  private final Supplier<Host> host;
  private final RecordModel recorder;
  private final Settings settings;
  private final StudioPlaybooks playbooks;
  private final Background background;
  private final Readings readings;
  private final Pastes pastes = new Pastes();
  private volatile @Nullable Charset codePage;
  private final ObjectProperty<Page> page = new SimpleObjectProperty<>(new Page.Start());
  private final InboxModel inbox;
  private final ObjectProperty<@Nullable Notice> notice = new SimpleObjectProperty<>();

  private final ObjectProperty<@Nullable Audience> audience = new SimpleObjectProperty<>();

  /** Makes an empty workspace, whose methods are all called on the {@code window} thread. */
  Workspace(UserFolders folders, ReadOptions options, Executor workers, Executor window) {
    this(folders, () -> Host.current(Elevation.isOn()), options, workers, window);
  }

  Workspace(
      UserFolders folders,
      Supplier<Host> host,
      ReadOptions options,
      Executor workers,
      Executor window) {
    this.folders = folders;
    this.host = host;
    codePage = options.codePage();
    settings = new Settings(folders.settings());

    background = new Background(workers, window, why -> notice.set(new Notice(why, true)));
    readings = new Readings(background, window, folders.cache(), this);
    playbooks =
        new StudioPlaybooks(
            settings,
            options,
            background,
            mistake -> window.execute(() -> notice.set(new Notice(mistake, true))),
            () -> open(paths()));
    inbox = new InboxModel(background, requireNonNullElse(settings.notes(), folders.notes()));
    recorder =
        new RecordModel(
            host, folders.recordings(), background, window, folder -> open(List.of(folder)));
    audience.set(settings.audience());
    audience.subscribe(this::changeAudience);
  }

  /** Call it before anything is opened. The stored settings stay as they are. */
  void override(Overrides overrides) {
    if (overrides.notes() != null) {
      inbox.notesFile().set(overrides.notes());
    }
    if (overrides.audience() != null) {
      audience.set(overrides.audience());
    }
  }

  ReadOnlyObjectProperty<Page> page() {
    return page;
  }

  InboxModel inboxModel() {
    return inbox;
  }

  /** What is open and passes the filter, if more than one crash is open. */
  @Nullable Inbox inbox() {
    InboxModel.View view = inbox.view().get();
    return view == null ? null : view.shown();
  }

  ObjectProperty<@Nullable Notice> notice() {
    return notice;
  }

  Settings settings() {
    return settings;
  }

  Background background() {
    return background;
  }

  StudioPlaybooks playbooks() {
    return playbooks;
  }

  /** Keeps notes in this file from now on or, with null, in the user's own. */
  void useNotes(@Nullable Path file) {
    settings.setNotes(file);
    saveSettings();
    inbox.notesFile().set(requireNonNullElse(file, folders.notes()));
  }

  List<Path> paths() {
    Opened opened = readings.opened();
    return opened == null ? List.of() : opened.paths();
  }

  /** The name of every file that gave a crash. */
  List<String> sources() {
    Opened opened = readings.opened();
    return opened == null ? List.of() : opened.inbox().sources();
  }

  void open(List<Path> paths) {
    if (paths.isEmpty()) {
      return;
    }
    notice.set(null);
    if (readings.opened() == null) {
      page.set(new Page.Waiting());
    }
    readings.open("Reading " + describe(paths), paths, this::options, this::remember);
  }

  /** Opens a pasted text, or the file that it names. */
  void openText(String text) {
    background.quietly(progress -> pastes.fileOf(text), file -> open(List.of(file)));
  }

  /** How files are read now. This is for a worker's thread. */
  ReadOptions options() {
    return playbooks.options(codePage);
  }

  /** That of text which is not Unicode; null while it is guessed. */
  @Nullable Charset codePage() {
    return codePage;
  }

  /** Reads what is open again in this code page, and whatever is opened until the window closes. */
  void useCodePage(@Nullable Charset page) {
    codePage = page;
    open(paths());
  }

  /** Looks for new notes, and for new files in an open folder. */
  void lookForNewFiles() {
    inbox.lookAtNotes();
    readings.lookAgain();
  }

  RecordModel recorder() {
    return recorder;
  }

  void showRecorder() {
    background.cancel();
    page.set(new Page.Recorder(recorder));
  }

  void showCollector() {
    background.cancel();
    page.set(new Page.Collect(new CollectModel(host, background)));
  }

  /** Returns to the start page. */
  void closeAll() {
    background.cancel();
    release();
    inbox.filter().clear();
    notice.set(null);
    page.set(new Page.Start());
  }

  @Override
  public void showOverview() {
    if (inbox() != null) {
      background.cancel();
      page.set(new Page.Overview());
    }
  }

  @Override
  public void show(Summary crash) {
    Opened from = requireNonNull(readings.opened());
    if (page.get() instanceof Page.OneCrash shown && shown.summary().equals(crash)) {
      background.cancel();
      return;
    }
    background.start(
        "Reading " + from.inbox().nameOf(crash),
        progress -> from.triage().open(crash, progress),
        analysis -> show(analysis, crash, from.inbox()),
        () -> {});
  }

  @Override
  public void compare(Summary left, Summary right) {
    Triage triage = requireNonNull(readings.opened()).triage();
    compare(progress -> Diff.of(triage.open(left, progress), triage.open(right, progress)));
  }

  /** Shows a comparison, once it has been worked out. */
  void compare(Background.Work<Diff> work) {
    background.start(
        "Comparing",
        progress -> new DiffModel(work.run(progress)),
        model ->
            page.set(
                new Page.Comparison(
                    model,
                    page.get() instanceof Page.Comparison earlier ? earlier.back() : page.get())),
        () -> {});
  }

  /** From a comparison to where it began, and from a crash to its inbox. */
  void back() {
    if (page.get() instanceof Page.Comparison comparison) {
      page.set(comparison.back());
    } else {
      showOverview();
    }
  }

  void saveSettings() {
    background.quietly(settings::save);
  }

  @Override
  public void close() {
    background.cancel();
    release();
    pastes.close();
  }

  /** "crash.zip", or "3 files". */
  static String describe(List<Path> paths) {
    if (paths.equals(List.of(DiskFile.STANDARD_INPUT))) {
      return DiskFile.STANDARD_INPUT_NAME;
    }
    Path first = paths.get(0).toAbsolutePath().normalize();
    return paths.size() > 1
        ? Words.count(paths.size(), "file")
        : Printable.line(requireNonNullElse(first.getFileName(), first).toString());
  }

  @Override
  public void replaced(Opened fresh, boolean reloaded) {
    inbox.show(null);
    if (!reloaded) {
      inbox.filter().clear();
    }
    present(fresh);
  }

  @Override
  public void changed(Opened after) {
    int crashes = after.inbox().crashCount();
    if (page.get() instanceof Page.Problem
        || (page.get() instanceof Page.Overview && crashes < 2)) {
      present(after);
    } else {
      inbox.show(crashes > 1 ? after.inbox() : null);
    }
  }

  @Override
  public void cameToNothing() {
    page.set(new Page.Start());
  }

  @Override
  public void tell(Notice told) {
    notice.set(told);
  }

  private void remember(Opened fresh) {
    if (fresh.inbox().crashCount() > 0) {
      fresh.paths().stream()
          .filter(path -> !pastes.holds(path) && !path.equals(DiskFile.STANDARD_INPUT))
          .limit(3)
          .forEach(settings::addRecent);
      saveSettings();
    }
  }

  private void present(Opened fresh) {
    Inbox found = fresh.inbox();
    Analysis only = fresh.only();
    if (only == null) {
      page.set(found.crashCount() == 0 ? new Page.Problem(found.skipped()) : new Page.Overview());
      inbox.show(found.crashCount() == 0 ? null : found);
      return;
    }
    inbox.show(null);
    show(only, found.buckets().get(0).best(), found);
    found.skipped().stream()
        .filter(Skipped::failed)
        .findFirst()
        .ifPresent(file -> notice.set(new Notice(Printable.line(file.toString()), true)));
  }

  /** Only a choice that is made beside a crash is the reader's own, and is kept. */
  private void changeAudience(@Nullable Audience before, @Nullable Audience chosen) {
    if (page.get() instanceof Page.OneCrash shown) {
      settings.setAudience(chosen);
      saveSettings();
      show(shown.model().analysis(), shown.summary(), requireNonNull(readings.opened()).inbox());
    }
  }

  private void show(Analysis analysis, Summary crash, Inbox among) {
    Audience chosen = audience.get();
    if (analysis.readership().chosen() == chosen) {
      display(analysis, crash, among);
    } else {
      background.start(
          "Choosing the steps",
          progress -> analysis.readBy(chosen),
          revised -> display(revised, crash, among),
          () -> {});
    }
  }

  private void display(Analysis analysis, Summary crash, Inbox among) {
    boolean alone = among.crashCount() == 1;
    Triage triage = requireNonNull(readings.opened()).triage();
    CrashModel model =
        new CrashModel(
            analysis,
            alone ? null : inbox.bucketOf(crash),
            alone ? among.skipped() : List.of(),
            (file, progress) -> triage.lines(crash, file, progress),
            settings,
            audience,
            background);
    if (!alone && page.get() instanceof Page.OneCrash earlier) {
      model.tab().set(earlier.model().tab().get());
    }
    page.set(new Page.OneCrash(model, crash));
  }

  private void release() {
    readings.release();
    inbox.show(null);
  }
}
