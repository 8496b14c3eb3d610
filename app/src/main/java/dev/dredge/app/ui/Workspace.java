package dev.dredge.app.ui;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.diff.Diff;
import dev.dredge.analyzer.index.IndexPlace;
import dev.dredge.analyzer.triage.Inbox;
import dev.dredge.analyzer.triage.Summary;
import dev.dredge.analyzer.triage.Triage;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.app.cli.Version;
import dev.dredge.app.settings.Settings;
import dev.dredge.app.settings.UserFolders;
import dev.dredge.app.ui.crash.CrashModel;
import dev.dredge.app.ui.diff.DiffModel;
import dev.dredge.app.ui.inbox.InboxActions;
import dev.dredge.app.ui.inbox.InboxModel;
import dev.dredge.app.ui.kit.Background;
import dev.dredge.format.input.Progress;
import dev.dredge.format.input.ReadOptions;
import dev.dredge.format.input.Skipped;
import dev.dredge.format.io.Printable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;

/** What is open, and which page of it is on show. */
final class Workspace implements InboxActions, AutoCloseable {
  /** Fewer files are read before the index would have opened. */
  private static final int FEWEST_FOR_INDEX = 20;

  /** How many times longer a folder is left alone than it took to look through. */
  private static final int REST = 10;

  private static final long QUICK_NANOS = 500_000_000;

  private final UserFolders folders;
  private final Settings settings;
  private final StudioPlaybooks playbooks;
  private final Background background;
  private final Executor window;
  private final Background.Slot watching;
  private final ObjectProperty<Page> page = new SimpleObjectProperty<>(new Page.Start());
  private final InboxModel inbox;
  private final ObjectProperty<@Nullable Notice> notice = new SimpleObjectProperty<>();
  private @Nullable Opened opened;
  private String told = "";
  private volatile long nextLook = System.nanoTime();

  /**
   * Some paths and what they held when they were last looked at.
   *
   * @param only the analysis of their crash, if they hold just one
   * @param watched whether one is a folder, in which more may arrive
   */
  private record Opened(
      List<Path> paths, Triage triage, Inbox inbox, @Nullable Analysis only, boolean watched) {}

  /** Makes an empty workspace, whose methods are all called on the {@code window} thread. */
  Workspace(UserFolders folders, ReadOptions options, Executor workers, Executor window) {
    this.folders = folders;
    settings = new Settings(folders.settings());
    this.window = window;
    background = new Background(workers, window, why -> notice.set(new Notice(why, true)));
    watching = background.slot();
    playbooks =
        new StudioPlaybooks(
            settings,
            options,
            background,
            mistake -> window.execute(() -> notice.set(new Notice(mistake, true))),
            () -> open(paths()));
    inbox = new InboxModel(background, requireNonNullElse(settings.notes(), folders.notes()));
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
    return opened == null ? List.of() : opened.paths();
  }

  /** The name of every file that gave a crash. */
  List<String> sources() {
    return opened == null ? List.of() : opened.inbox().sources();
  }

  /** Reads paths in place of what is open, which stays until they give their first crashes. */
  void open(List<Path> paths) {
    if (paths.isEmpty()) {
      return;
    }
    notice.set(null);
    background.cancelBehind();
    Triage triage =
        new Triage(
            paths,
            playbooks::options,
            new IndexPlace(folders.cache(), Version::build, FEWEST_FOR_INDEX, this::tellOnce));
    if (opened == null) {
      page.set(new Page.Waiting());
    }
    background.start(
        "Reading " + describe(paths),
        progress -> {
          Consumer<Inbox> soFar =
              part ->
                  window.execute(
                      () -> glimpse(new Opened(paths, triage, part, null, false), progress));
          return opened(paths, triage, triage.scan(progress, soFar), progress);
        },
        this::adopt,
        () -> abandon(triage));
  }

  /**
   * Looks for new notes and, unless something else is being read, for new files in an open folder.
   */
  void lookForNewFiles() {
    inbox.lookAtNotes();
    Opened before = opened;
    if (before == null
        || !before.watched()
        || watching.isBusy()
        || System.nanoTime() < nextLook
        || background.current().get() != null) {
      return;
    }
    watching.run(
        progress -> {
          long start = System.nanoTime();
          Inbox found = before.triage().scan(progress);
          long took = System.nanoTime() - start;
          nextLook = start + (took < QUICK_NANOS ? 0 : REST * took);
          return found.equals(before.inbox())
              ? before
              : opened(before.paths(), before.triage(), found, progress);
        },
        after -> {
          if (!after.inbox().equals(before.inbox())) {
            update(after);
            int arrived = after.inbox().crashCount() - before.inbox().crashCount();
            if (arrived > 0) {
              notice.set(
                  new Notice(Words.count(arrived, "new crash") + " arrived in the folder.", false));
            }
          }
        });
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
    Opened from = requireNonNull(opened);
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
    Triage triage = requireNonNull(opened).triage();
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
  }

  /** "crash.zip", or "3 files". */
  static String describe(List<Path> paths) {
    Path first = paths.get(0).toAbsolutePath().normalize();
    return paths.size() > 1
        ? Words.count(paths.size(), "file")
        : Printable.line(requireNonNullElse(first.getFileName(), first).toString());
  }

  private static Opened opened(List<Path> paths, Triage triage, Inbox found, Progress progress)
      throws IOException {
    Analysis only =
        found.crashCount() == 1 ? triage.open(found.buckets().get(0).best(), progress) : null;
    return new Opened(
        List.copyOf(paths), triage, found, only, paths.stream().anyMatch(Files::isDirectory));
  }

  /** Shows the buckets of a reading that goes on. */
  private void glimpse(Opened part, Progress progress) {
    if (part.inbox().crashCount() > 1 && background.awaits(progress)) {
      take(part);
      background.putBehind(progress);
    }
  }

  private void adopt(Opened fresh) {
    take(fresh);
    if (fresh.inbox().crashCount() > 0) {
      fresh.paths().stream().limit(3).forEach(settings::addRecent);
      saveSettings();
    }
  }

  private void take(Opened fresh) {
    if (isOpen(fresh.triage())) {
      update(fresh);
      return;
    }
    boolean reloaded = paths().equals(fresh.paths());
    release();
    if (!reloaded) {
      inbox.filter().clear();
    }
    present(fresh);
  }

  /** Ends a reading that failed or was cancelled. What it has shown stays. */
  private void abandon(Triage triage) {
    boolean idle = background.current().get() == null;
    if (!isOpen(triage)) {
      background.quietly(triage::close);
    } else if (idle) {
      notice.set(new Notice("Not every file was read. Reload to read the rest.", true));
    }
    if (opened == null && idle) {
      page.set(new Page.Start());
    }
  }

  private boolean isOpen(Triage triage) {
    return opened != null && opened.triage().equals(triage);
  }

  private void update(Opened after) {
    if (page.get() instanceof Page.Problem
        || (page.get() instanceof Page.Overview && after.inbox().crashCount() < 2)) {
      present(after);
    } else {
      opened = after;
      inbox.show(after.inbox().crashCount() > 1 ? after.inbox() : null);
    }
  }

  /** Takes a problem of the index, on any thread. Each new file would bring it up again. */
  private void tellOnce(String problem) {
    window.execute(
        () -> {
          if (!problem.equals(told)) {
            told = problem;
            notice.set(new Notice(Printable.line(problem), false));
          }
        });
  }

  private void present(Opened fresh) {
    opened = fresh;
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

  private void show(Analysis analysis, Summary crash, Inbox among) {
    boolean alone = among.crashCount() == 1;
    Triage triage = requireNonNull(opened).triage();
    CrashModel model =
        new CrashModel(
            analysis,
            alone ? null : inbox.bucketOf(crash),
            alone ? among.skipped() : List.of(),
            (file, progress) -> triage.lines(crash, file, progress),
            settings,
            background);
    if (!alone && page.get() instanceof Page.OneCrash earlier) {
      model.tab().set(earlier.model().tab().get());
    }
    page.set(new Page.OneCrash(model, crash));
  }

  private void release() {
    watching.cancel();
    background.cancelBehind();
    inbox.show(null);
    if (opened != null) {
      background.quietly(opened.triage()::close);
      opened = null;
    }
  }
}
