package dev.dredge.app.ui;

import dev.dredge.app.ui.crash.CrashView;
import dev.dredge.app.ui.diff.DiffView;
import dev.dredge.app.ui.inbox.InboxModel;
import dev.dredge.app.ui.inbox.OverviewView;
import dev.dredge.app.ui.inbox.Sidebar;
import dev.dredge.app.ui.kit.AfterLayout;
import dev.dredge.app.ui.kit.Widgets;
import dev.dredge.app.ui.record.CollectView;
import dev.dredge.app.ui.record.RecordView;
import java.nio.file.Path;
import javafx.scene.Node;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;

/** The middle of the window: the view of the page on show, beside the inbox if there is one. */
final class Pages extends BorderPane {
  private final Workspace workspace;
  private final Commands commands;
  private final Path samples;
  private final StackPane holder = new StackPane();
  private @Nullable Sidebar sidebar;
  private @Nullable OverviewView overview;

  Pages(Workspace workspace, Commands commands, Path samples) {
    this.workspace = workspace;
    this.commands = commands;
    this.samples = samples;
    holder.setMinSize(0, 0);
  }

  /** Starts to follow the workspace. */
  void connect() {
    workspace.inboxModel().view().subscribe(this::showInbox);
    workspace.page().subscribe(this::showPage);
  }

  Node view() {
    return holder.getChildren().get(0);
  }

  boolean compareSelected() {
    return view() instanceof OverviewView shown
        ? shown.compareSelected()
        : sidebar != null && sidebar.compareSelected();
  }

  void focusInbox() {
    (sidebar != null ? sidebar : view()).requestFocus();
  }

  /** The overview is itself the inbox. Any other page has the sidebar beside it. */
  private void showInbox() {
    InboxModel.View inbox = workspace.inboxModel().view().get();
    Page page = workspace.page().get();
    if (inbox == null || page instanceof Page.Overview) {
      hideSidebar();
      if (overview != null && inbox == null) {
        overview.clear();
      } else if (overview != null && inbox != null) {
        overview.show(inbox);
      }
      return;
    }
    if (sidebar == null) {
      sidebar = new Sidebar(workspace);
      setCenter(null);
      SplitPane split = new SplitPane(sidebar, holder);
      SplitPane.setResizableWithParent(sidebar, false);
      split.setDividerPositions(0.24);
      setCenter(split);
    }
    sidebar.show(inbox.shown(), inbox.rows());
    markInSidebar(page);
  }

  private void hideSidebar() {
    if (getCenter() instanceof SplitPane split) {
      split.getItems().clear();
    }
    sidebar = null;
    setCenter(holder);
  }

  private void showPage(Page page) {
    Node view = viewOf(page);
    holder.getChildren().setAll(view);
    if (sidebar == null || page instanceof Page.Overview) {
      showInbox();
    }
    markInSidebar(page);
    // Someone who walks down the inbox with the arrow keys keeps the focus there.
    if (sidebar == null || !sidebar.isFocusWithin() || page instanceof Page.Comparison) {
      AfterLayout.run(view, view::requestFocus);
    }
  }

  private void markInSidebar(Page page) {
    if (sidebar != null && !(page instanceof Page.Comparison)) {
      sidebar.mark(page instanceof Page.OneCrash crash ? crash.summary() : null);
    }
  }

  private Node viewOf(Page page) {
    if (page instanceof Page.OneCrash crash) {
      return new CrashView(crash.model());
    } else if (page instanceof Page.Comparison comparison) {
      return new DiffView(comparison.model(), workspace::back, commands.comparing()::swap);
    } else if (page instanceof Page.Overview) {
      if (overview == null) {
        overview = new OverviewView(workspace.inboxModel(), workspace, commands);
      }
      return overview;
    } else if (page instanceof Page.Recorder recorder) {
      return new RecordView(recorder.model(), commands::chooseProgram);
    } else if (page instanceof Page.Collect collect) {
      return new CollectView(collect.model(), commands::chooseGameFolder, commands::chooseZip);
    } else if (page instanceof Page.Problem problem) {
      return ProblemView.of(problem.skipped(), commands);
    }
    return page instanceof Page.Waiting
        ? Widgets.label("Reading…", "muted")
        : new StartView(workspace, commands, samples);
  }
}
