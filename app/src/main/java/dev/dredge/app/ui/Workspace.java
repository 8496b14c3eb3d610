package dev.dredge.app.ui;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.diff.Diff;
import dev.dredge.analyzer.triage.Inbox;
import dev.dredge.analyzer.triage.Summary;
import dev.dredge.analyzer.triage.Triage;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.app.settings.Settings;
import dev.dredge.app.ui.crash.CrashModel;
import dev.dredge.app.ui.diff.DiffModel;
import dev.dredge.app.ui.inbox.InboxActions;
import dev.dredge.app.ui.kit.Background;
import dev.dredge.format.input.Progress;
import dev.dredge.format.input.ReadOptions;
import dev.dredge.format.input.Skipped;
import dev.dredge.format.io.Printable;
import dev.dredge.format.io.UnreadableException;
import dev.dredge.format.playbook.Playbook;
import dev.dredge.format.playbook.Studio;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;

/** What is open, and which page of it is on show. */
final class Workspace implements InboxActions, AutoCloseable {
  private final Settings settings;
  private final ReadOptions options;
  private final Background background;
  private final Executor window;
  private final Background.Slot watching;
  private final ObjectProperty<Page> page = new SimpleObjectProperty<>(new Page.Start());
  private final ObjectProperty<@Nullable Inbox> inbox = new SimpleObjectProperty<>();
  private final ObjectProperty<@Nullable Notice> notice = new SimpleObjectProperty<>();
  private @Nullable Opened opened;

  /**
   * Some paths and what they held when they were last looked at.
   *
   * @param only the analysis of their crash, if they hold just one
   * @param watched whether one is a folder, in which more may arrive
   */
  private record Opened(
      List<Path> paths, Triage triage, Inbox inbox, @Nullable Analysis only, boolean watched) {}

  /** Makes an empty workspace, whose methods are all called on the {@code window} thread. */
  Workspace(Settings settings, ReadOptions options, Executor workers, Executor window) {
    this.settings = settings;
    this.options = options;
    this.window = window;
    background = new Background(workers, window, why -> notice.set(new Notice(why, true)));
    watching = background.slot();
  }

  ReadOnlyObjectProperty<Page> page() {
    return page;
  }

  /** What is open, if that is more than one crash. */
  ReadOnlyObjectProperty<@Nullable Inbox> inbox() {
    return inbox;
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

  /**
   * The command line's options, with the playbooks of the settings as they are on disk now. One
   * with a mistake is reported and left out. This is for a worker's thread.
   */
  ReadOptions options() {
    List<Playbook> playbooks = new ArrayList<>(options.studio().playbooks());
    for (Path file : settings.playbooks()) {
      try {
        playbooks.addAll(Studio.read(List.of(file)).playbooks());
      } catch (UnreadableException mistake) {
        window.execute(
            () ->
                notice.set(
                    new Notice(
                        Printable.line("A playbook was left out. " + mistake.getMessage()), true)));
      }
    }
    return new ReadOptions(options.dumps(), new Studio(playbooks));
  }

  /** Adds playbooks to the settings if they are sound, and reads again what is open. */
  void addPlaybooks(List<Path> files) {
    if (!files.isEmpty()) {
      background.quietly(
          progress -> Studio.read(files),
          sound ->
              usePlaybooks(Stream.concat(settings.playbooks().stream(), files.stream()).toList()));
    }
  }

  void usePlaybooks(List<Path> files) {
    settings.setPlaybooks(files);
    saveSettings();
    open(paths());
  }

  List<Path> paths() {
    return opened == null ? List.of() : opened.paths();
  }

  /** The name of every file that gave a crash. */
  List<String> sources() {
    return opened == null ? List.of() : opened.inbox().sources();
  }

  /** Reads paths in place of what is open, which stays if the reading is cancelled. */
  void open(List<Path> paths) {
    if (paths.isEmpty()) {
      return;
    }
    notice.set(null);
    Triage triage = new Triage(paths, this::options);
    if (opened == null) {
      page.set(new Page.Waiting());
    }
    background.start(
        "Reading " + describe(paths),
        progress -> opened(paths, triage, triage.scan(progress), progress),
        this::adopt,
        () -> {
          background.quietly(triage::close);
          if (opened == null && background.current().get() == null) {
            page.set(new Page.Start());
          }
        });
  }

  /** Looks for new files in an open folder, unless something else is being read. */
  void lookForNewFiles() {
    Opened before = opened;
    if (before == null
        || !before.watched()
        || watching.isBusy()
        || background.current().get() != null) {
      return;
    }
    watching.run(
        progress -> {
          Inbox found = before.triage().scan(progress);
          return found.equals(before.inbox())
              ? before
              : opened(before.paths(), before.triage(), found, progress);
        },
        after -> {
          if (!after.inbox().equals(before.inbox())) {
            update(before, after);
          }
        });
  }

  /** Returns to the start page. */
  void closeAll() {
    background.cancel();
    release();
    inbox.set(null);
    notice.set(null);
    page.set(new Page.Start());
  }

  @Override
  public void showOverview() {
    if (inbox.get() != null) {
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

  private void adopt(Opened fresh) {
    release();
    present(fresh);
    if (fresh.inbox().crashCount() > 0) {
      fresh.paths().stream().limit(3).forEach(settings::addRecent);
      saveSettings();
    }
  }

  private void update(Opened before, Opened after) {
    int arrived = after.inbox().crashCount() - before.inbox().crashCount();
    if (page.get() instanceof Page.Problem
        || (page.get() instanceof Page.Overview && after.inbox().crashCount() < 2)) {
      present(after);
    } else {
      opened = after;
      inbox.set(after.inbox().crashCount() > 1 ? after.inbox() : null);
    }
    if (arrived > 0) {
      notice.set(new Notice(Words.count(arrived, "new crash") + " arrived in the folder.", false));
    }
  }

  private void present(Opened fresh) {
    opened = fresh;
    Inbox found = fresh.inbox();
    inbox.set(found.crashCount() > 1 ? found : null);
    Analysis only = fresh.only();
    if (only == null) {
      page.set(found.crashCount() == 0 ? new Page.Problem(found.skipped()) : new Page.Overview());
      return;
    }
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
            alone ? null : among.bucketOf(crash),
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
    if (opened != null) {
      background.quietly(opened.triage()::close);
      opened = null;
    }
  }
}
