package dev.dredge.app.ui;

import dev.dredge.analyzer.triage.Inbox;
import dev.dredge.app.ui.crash.CrashView;
import dev.dredge.app.ui.diff.DiffView;
import dev.dredge.app.ui.inbox.OverviewView;
import dev.dredge.app.ui.inbox.Sidebar;
import dev.dredge.app.ui.kit.AfterLayout;
import dev.dredge.app.ui.kit.Widgets;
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
    workspace.inbox().subscribe(this::showInbox);
    workspace.page().subscribe(this::showPage);
  }

  Node view() {
    return holder.getChildren().get(0);
  }

  boolean compareSelected() {
    return sidebar != null && sidebar.compareSelected();
  }

  void focusInbox() {
    if (sidebar != null) {
      sidebar.requestFocus();
    }
  }

  private void showInbox(@Nullable Inbox inbox) {
    if (inbox == null) {
      sidebar = null;
      overview = null;
      setCenter(holder);
      return;
    }
    if (sidebar == null || overview == null) {
      sidebar = new Sidebar(workspace);
      overview = new OverviewView(workspace);
      setCenter(null);
      SplitPane split = new SplitPane(sidebar, holder);
      SplitPane.setResizableWithParent(sidebar, false);
      split.setDividerPositions(0.24);
      setCenter(split);
    }
    sidebar.show(inbox);
    overview.show(inbox);
    markInSidebar(workspace.page().get());
  }

  private void showPage(Page page) {
    Node view = viewOf(page);
    holder.getChildren().setAll(view);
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
    } else if (page instanceof Page.Overview && overview != null) {
      return overview;
    } else if (page instanceof Page.Problem problem) {
      return ProblemView.of(problem.skipped(), commands);
    }
    return page instanceof Page.Waiting
        ? Widgets.label("Reading…", "muted")
        : new StartView(workspace, commands, samples);
  }
}
