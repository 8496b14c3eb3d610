package dev.dredge.app.ui.crash;

import atlantafx.base.theme.Tweaks;
import dev.dredge.analyzer.leadup.Moment;
import dev.dredge.analyzer.memory.Candidate;
import dev.dredge.analyzer.memory.Fault;
import dev.dredge.analyzer.memory.Histories;
import dev.dredge.analyzer.memory.Lifetimes;
import dev.dredge.analyzer.memory.MemoryMap;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.app.ui.kit.Copying;
import dev.dredge.app.ui.kit.Rows;
import dev.dredge.app.ui.kit.Strip;
import dev.dredge.app.ui.kit.Table;
import dev.dredge.app.ui.kit.TimelineView;
import dev.dredge.app.ui.kit.Widgets;
import dev.dredge.format.model.Allocation;
import dev.dredge.format.model.EnumIds;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The fault address, a drawing of the ranges around it, and a table of the objects there. */
final class MemoryView extends VBox {
  private final CrashModel crash;
  private final Table<Candidate> table;

  static Node of(CrashModel crash) {
    Fault fault = crash.analysis().access();
    if (fault == null) {
      return Widgets.empty(
          Feather.CPU,
          crash.analysis().absence().label("Page fault"),
          "This tab shows the allocations at and around a fault address. The GPU may not have faulted, or page-fault reporting may have been off.");
    } else if (fault.candidates().isEmpty()) {
      VBox empty =
          Widgets.empty(
              Feather.CPU,
              Words.capitalised(fault.mention()),
              fault.address() == null
                  ? Words.capitalised(crash.analysis().absence().of("its address"))
                      + ", so no allocation can be matched to it."
                  : Words.capitalised(
                          crash.analysis().absence().of("an allocation at this address or within "))
                      + Words.bytes(Fault.NEIGHBOURHOOD)
                      + " of it. Summary says what that may mean.");
      empty.getChildren().add(Widgets.link("Show in Source", () -> crash.show(fault.origin())));
      return empty;
    }
    return new MemoryView(crash, fault);
  }

  private MemoryView(CrashModel crash, Fault fault) {
    this.crash = crash;
    table =
        new Table<>(
            "Allocations at and near the fault",
            fault.withoutEchoes(),
            Copying.item("Show in Source", this::showSource));
    table.setId("allocations");
    table.setMinHeight(140);
    addColumns(fault);
    Rows.onActivate(table, 2, this::showSource);
    VBox top =
        Widgets.styled(
            new VBox(Widgets.paragraph(Words.capitalised(fault.phrase()) + ".", "lead")), "band");
    MemoryMap map = MemoryMap.of(fault);
    if (map == null) {
      top.getChildren()
          .add(
              Widgets.paragraph(
                  "DRED names the objects that it matched to the address, but not their ranges, so there is nothing to draw.",
                  "muted"));
    } else {
      top.getChildren()
          .add(
              new MemoryDrawing(
                  map,
                  fault.label(),
                  table.getSelectionModel().selectedItemProperty(),
                  table::reveal));
    }
    List<Moment> changes = Histories.timeline(fault);
    if (!changes.isEmpty()) {
      TimelineView timeline = new TimelineView(changes, crash::show);
      timeline.setId("history");
      VBox section = Widgets.section("What happened at the address", timeline);
      VBox.setMargin(section, new Insets(10, 0, 6, 0));
      top.getChildren().add(section);
    }
    ScrollPane above = Widgets.scrolling("The fault and the ranges around it", top);
    above.setMinHeight(60);
    // Text that wraps asks for more height than it turns out to need.
    above.prefViewportHeightProperty().bind(top.heightProperty());
    table.setPrefHeight(table.getMinHeight());
    getChildren().addAll(above, Widgets.growing(table));
    Candidate owner = fault.owner();
    if (owner != null) {
      table.reveal(fault.rowOf(owner));
    }
    crash.allocationWanted().connect(candidate -> table.reveal(fault.rowOf(candidate)));
  }

  @Override
  public void requestFocus() {
    table.requestFocus();
  }

  private void addColumns(Fault fault) {
    table.column("Name", 230, Candidate::label);
    table.column("Type", 100, Candidate::typeLabel);
    table.column("State", 70, candidate -> Words.of(candidate.state()));
    table
        .column("Fault address", 180, Candidate::position)
        .setComparator(Comparator.comparingLong(Candidate::gap));
    if (fault.candidates().stream().anyMatch(candidate -> candidate.range() != null)) {
      table
          .column(
              "Start",
              125,
              candidate -> ofRange(candidate, range -> range.address().toString()),
              "code")
          .setComparator(Comparator.comparingLong(Candidate::offset).reversed());
      table
          .column(
              "Size",
              85,
              candidate -> ofRange(candidate, range -> Words.bytes(range.size())),
              Tweaks.ALIGN_RIGHT)
          .setComparator(Comparator.comparingLong(MemoryView::size));
    }
    Long frame = crash.analysis().context().crashFrame();
    Lifetimes lifetimes = Lifetimes.of(fault.candidates(), frame);
    if (lifetimes != null) {
      String end = frame != null && frame == lifetimes.last() ? "the crash in frame " : "frame ";
      TableColumn<Candidate, Candidate> column =
          table.column(
              "Lifetime, up to " + end + lifetimes.last(),
              400,
              candidate -> candidate.history(frame));
      column.setSortable(false);
      column.setCellFactory(unused -> new LifetimeCell(lifetimes, frame));
    }
  }

  private void showSource() {
    Candidate selected = table.getSelectionModel().getSelectedItem();
    if (selected != null) {
      crash.show(selected.origin());
    }
  }

  private static String ofRange(Candidate candidate, Function<Allocation, String> text) {
    Allocation range = candidate.range();
    return range == null ? "" : text.apply(range);
  }

  private static long size(Candidate candidate) {
    Allocation range = candidate.range();
    return range == null ? 0 : range.size();
  }

  private static final class LifetimeCell extends TableCell<Candidate, Candidate> {
    private final Lifetimes lifetimes;
    private final @Nullable Long frame;

    LifetimeCell(Lifetimes lifetimes, @Nullable Long frame) {
      this.lifetimes = lifetimes;
      this.frame = frame;
      // The end of a life is what matters.
      setTextOverrun(OverrunStyle.LEADING_WORD_ELLIPSIS);
    }

    @Override
    protected void updateItem(@Nullable Candidate candidate, boolean empty) {
      super.updateItem(candidate, empty);
      setText(candidate == null ? "" : candidate.history(frame));
      Widgets.hint(this, getText());
      Strip strip = null;
      if (candidate != null && !getText().isEmpty()) {
        strip = new Strip("lifetime");
        for (Lifetimes.Span span : lifetimes.spans(candidate)) {
          strip.with(span.from(), span.to(), EnumIds.of(span.state()));
        }
      }
      setGraphic(strip);
    }
  }
}
