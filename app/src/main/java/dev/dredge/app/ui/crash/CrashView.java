package dev.dredge.app.ui.crash;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.report.Brief;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.app.ui.kit.AfterLayout;
import dev.dredge.app.ui.kit.Widgets;
import dev.dredge.format.model.EnumIds;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.VBox;

/** A crash: its headline, above tabs that are made when they are first opened. */
public final class CrashView extends VBox {
  private static final List<CrashModel.Tab> ORDER = List.of(CrashModel.Tab.values());

  private final CrashModel model;
  private final TabPane tabs = new TabPane();

  /** A tab that has a search field. */
  interface Searchable {
    void focusSearch();
  }

  public CrashView(CrashModel model) {
    this.model = model;
    tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
    tabs.setAccessibleText("Views of the crash");
    for (CrashModel.Tab tab : ORDER) {
      long count = model.count(tab);
      Tab header = new Tab(tab.title() + (count == 0 ? "" : " (" + Words.number(count) + ")"));
      header.setId("tab-" + EnumIds.of(tab));
      if (model.isEmpty(tab)) {
        header.setText(tab.title() + " –");
        header.getStyleClass().add("vacant");
      }
      tabs.getTabs().add(header);
    }
    open(model.tab().get());
    model
        .tab()
        .subscribe(
            (before, tab) -> {
              boolean byHeader = tabs.getSelectionModel().getSelectedIndex() == ORDER.indexOf(tab);
              open(tab);
              if (!byHeader) {
                focusContent();
              }
            });
    tabs.getSelectionModel()
        .selectedIndexProperty()
        .subscribe((before, index) -> model.tab().set(ORDER.get(index.intValue())));
    getChildren().addAll(header(model.analysis()), Widgets.growing(tabs));
  }

  /** Puts the cursor in the open tab's search field, or else in that of Queues. */
  public void find() {
    if (!(content() instanceof Searchable)) {
      model.tab().set(CrashModel.Tab.QUEUES);
    }
    if (content() instanceof Searchable searchable) {
      AfterLayout.run(this, searchable::focusSearch);
    }
  }

  /** Puts the keyboard's focus on what the open tab lists. */
  public void focusContent() {
    Node content = content();
    AfterLayout.run(
        content,
        content instanceof Searchable
                || content instanceof MemoryView
                || content instanceof SummaryView
            ? content::requestFocus
            : tabs::requestFocus);
  }

  /** Goes to the next or previous match in Source, if that is open, or else in Queues. */
  public void step(boolean forward) {
    if (content() instanceof SourceView source) {
      source.step(forward);
    } else {
      model.findAgain(forward);
    }
  }

  public void showWarnings() {
    model.tab().set(CrashModel.Tab.SUMMARY);
    if (content() instanceof SummaryView summary) {
      summary.showWarnings();
    }
  }

  @Override
  public void requestFocus() {
    tabs.requestFocus();
  }

  private Node content() {
    return tabs.getSelectionModel().getSelectedItem().getContent();
  }

  private void open(CrashModel.Tab tab) {
    Tab header = tabs.getTabs().get(ORDER.indexOf(tab));
    if (header.getContent() == null) {
      header.setContent(
          switch (tab) {
            case SUMMARY -> new SummaryView(model);
            case QUEUES -> QueuesView.of(model);
            case MEMORY -> MemoryView.of(model);
            case MESSAGES -> MessagesView.of(model);
            case LIVE_OBJECTS -> LiveObjectsView.of(model);
            case SOURCE -> new SourceView(model.source());
          });
    }
    tabs.getSelectionModel().select(header);
  }

  private static Node header(Analysis analysis) {
    Label headline = Widgets.label(analysis.headline(), "headline");
    headline.setId("headline");
    Widgets.hint(headline, analysis.headline());
    String context = Brief.context(analysis);
    return Widgets.styled(
        new VBox(
            headline,
            Widgets.label(context.isEmpty() ? "GPU and driver unknown" : context, "muted")),
        "page-header");
  }
}
