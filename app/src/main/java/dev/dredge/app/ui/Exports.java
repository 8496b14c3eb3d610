package dev.dredge.app.ui;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.diff.Diff;
import dev.dredge.analyzer.html.HtmlReport;
import dev.dredge.analyzer.report.InboxCsv;
import dev.dredge.analyzer.report.Markdown;
import dev.dredge.analyzer.triage.Inbox;
import dev.dredge.format.io.AtomicFile;
import dev.dredge.format.io.Causes;
import dev.dredge.format.io.Printable;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.Source;
import dev.dredge.format.privacy.Privacy;
import dev.dredge.format.snapshot.SnapshotWriter;
import dev.dredge.readers.InputGuard;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the page on show to a file, or puts it on the clipboard. */
final class Exports {
  private final Workspace workspace;
  private final Dialogs dialogs;
  private final Consumer<String> clipboard;

  /** What a page shows, in the forms that all pages have. */
  private record Subject(
      String name, Supplier<String> html, Supplier<String> markdown, List<String> sources) {}

  Exports(Workspace workspace, Dialogs dialogs, Consumer<String> clipboard) {
    this.workspace = workspace;
    this.dialogs = dialogs;
    this.clipboard = clipboard;
  }

  static boolean canReport(Page page) {
    return page instanceof Page.OneCrash
        || page instanceof Page.Comparison
        || page instanceof Page.Overview;
  }

  void html() {
    Subject subject = subject();
    if (subject != null) {
      save(
          subject.name() + ".html",
          "HTML report",
          subject.sources(),
          target -> AtomicFile.text(subject.html().get()));
    }
  }

  void snapshot() {
    if (workspace.page().get() instanceof Page.OneCrash shown) {
      Crash crash = shown.model().analysis().crash();
      Privacy privacy = privacy();
      save(
          stem(crash) + (crash.sourceNames().get(0).endsWith(".dred") ? "-copy.dred" : ".dred"),
          "Snapshot",
          crash.sourceNames(),
          target -> SnapshotWriter.forFile(crash, privacy, target));
    }
  }

  void csv() {
    Inbox inbox = workspace.inbox();
    if (inbox != null) {
      Privacy privacy = privacy();
      save(
          "inbox.csv",
          "CSV table",
          List.of(),
          target -> out -> InboxCsv.writeForExcel(inbox, privacy, out));
    }
  }

  void markdown() {
    Subject subject = subject();
    if (subject != null) {
      workspace
          .background()
          .quietly(
              progress -> subject.markdown().get(),
              text -> {
                clipboard.accept(text);
                workspace.notice().set(new Notice("Copied as Markdown.", false));
              });
    }
  }

  private Privacy privacy() {
    return workspace.settings().masksUserNames() ? Privacy.MASK_USER_NAMES : Privacy.SHOW_ALL;
  }

  private @Nullable Subject subject() {
    Privacy privacy = privacy();
    Page page = workspace.page().get();
    Inbox inbox = workspace.inbox();
    if (page instanceof Page.OneCrash shown) {
      Analysis analysis = shown.model().analysis();
      return new Subject(
          stem(analysis.crash()),
          () -> HtmlReport.of(analysis, privacy),
          () -> Markdown.of(analysis, privacy),
          analysis.crash().sourceNames());
    } else if (page instanceof Page.Comparison shown) {
      Diff diff = shown.model().diff();
      Crash left = diff.left().crash();
      Crash right = diff.right().crash();
      return new Subject(
          stem(left) + "-vs-" + stem(right),
          () -> HtmlReport.of(diff, privacy),
          () -> Markdown.of(diff, privacy),
          Stream.concat(left.sourceNames().stream(), right.sourceNames().stream()).toList());
    }
    return inbox == null
        ? null
        : new Subject(
            "inbox",
            () -> HtmlReport.of(inbox, privacy),
            () -> Markdown.of(inbox, privacy),
            List.of());
  }

  private void save(
      String name,
      String description,
      List<String> sources,
      Function<Path, AtomicFile.Content> content) {
    Path target = dialogs.chooseTarget(name, description);
    if (target == null) {
      return;
    }
    List<Path> given =
        Stream.concat(
                workspace.paths().stream(), Stream.of(workspace.inboxModel().notesFile().get()))
            .toList();
    List<String> inputs = Stream.concat(sources.stream(), workspace.sources().stream()).toList();
    workspace
        .background()
        .quietly(progress -> write(target, given, inputs, content), workspace.notice()::set);
  }

  private static Notice write(
      Path target,
      List<Path> given,
      List<String> inputs,
      Function<Path, AtomicFile.Content> content) {
    String name = Printable.line(target.toString());
    try {
      if (InputGuard.isInput(target, given, inputs)) {
        return new Notice(
            name + " is an input, and Dredge never changes those. Choose another name.", true);
      }
      AtomicFile.write(target, content.apply(target));
      return new Notice("Saved " + name, false);
    } catch (IOException failure) {
      return new Notice("Cannot write " + name + ": " + Causes.of(failure), true);
    }
  }

  private static String stem(Crash crash) {
    String stem =
        Source.shortName(crash.sourceNames().get(0))
            .replaceFirst("\\.[^.]*$", "")
            .replaceAll("[\\p{Cntrl}<>:\"|?*]", "_");
    return stem.isEmpty() ? "crash" : stem;
  }
}
