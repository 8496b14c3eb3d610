package dev.dredge.analyzer.report;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.leadup.Moment;
import dev.dredge.analyzer.leaks.Leaks;
import dev.dredge.analyzer.memory.Candidate;
import dev.dredge.analyzer.memory.Fault;
import dev.dredge.analyzer.memory.Histories;
import dev.dredge.analyzer.progress.Lane;
import dev.dredge.analyzer.progress.Status;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.io.Printable;
import dev.dredge.format.model.Allocation;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.privacy.Privacy;
import java.util.ArrayList;
import java.util.List;

/** A crash as text for a person: the answer first, then what it rests on. */
public final class TextReport {
  private static final int BAR = 24;
  private static final int MOST_ROWS = 12;
  private static final String REMOVAL = "  ── device lost ──";

  private final Analysis analysis;
  private final Crash crash;
  private final Brief brief;
  private final TextPage page;

  private TextReport(Analysis analysis, Privacy privacy) {
    page = new TextPage(privacy);
    this.analysis = analysis;
    crash = analysis.crash();
    brief = Brief.of(analysis);
  }

  public static String of(Analysis analysis, Privacy privacy) {
    return new TextReport(analysis, privacy).write();
  }

  private String write() {
    page.title(analysis.headline());
    page.wrapped("", analysis.story());
    String context = Brief.context(analysis);
    if (!context.isEmpty()) {
      page.wrapped("", context);
    }
    new AnswerText(brief, page).write();
    queues();
    if (analysis.access() != null) {
      memory(analysis.access());
    }
    messages();
    if (analysis.leaks() != null) {
      liveObjects(analysis.leaks());
    }
    if (!crash.unread().isEmpty()) {
      page.heading("Lines not read").details("  ", Detail.unread(crash));
    }
    if (!crash.warnings().isEmpty()) {
      page.heading("Warnings");
      crash.warnings().forEach(warning -> page.wrapped("  ! ", warning));
    }
    List<Detail> details = new ArrayList<>(Detail.of(crash));
    details.add(new Detail("Signature", analysis.signature().text(), null));
    page.heading("Details").details("  ", details).heading("Sources");
    crash.sources().forEach(source -> page.line("  " + source.name()));
    return page.toString();
  }

  private void queues() {
    List<Lane> lanes = brief.lanes();
    List<Lane> shown = lanes.subList(0, Math.min(lanes.size(), MOST_ROWS * 2));
    int width = shown.stream().mapToInt(lane -> TextPage.width(lane.label())).max().orElse(0);
    if (!analysis.queues().isEmpty()) {
      page.heading("Queues");
    }
    for (Lane lane : shown) {
      page.line(
          "  "
              + lane.state().glyph()
              + " "
              + TextPage.padded(lane.label(), Math.min(width, 40))
              + "  "
              + bar(lane)
              + "  "
              + caption(lane));
      page.details("      ", Detail.of(lane));
    }
    page.more(lanes.size() - shown.size(), "lane");
    if (!brief.blankQueues().isEmpty()) {
      page.wrapped("  ", brief.blankQueues());
    }
  }

  private static String caption(Lane lane) {
    if (lane.stop() != null && lane.stop().list() == null) {
      return lane.place() + ", " + lane.status();
    }
    return lane.status() + (lane.place().isEmpty() ? "" : ", " + lane.place());
  }

  private static String bar(Lane lane) {
    StringBuilder bar = new StringBuilder();
    double end = 0;
    for (Lane.Segment segment : lane.segments()) {
      end += segment.share();
      String cell =
          switch (segment.status()) {
            case DONE -> "█";
            case SUSPECT, ACTIVE -> "▓";
            case PENDING -> "░";
            case UNKNOWN -> "·";
          };
      int cells = (int) Math.round(end * BAR) - bar.length();
      if (cells < 1 && segment.status() == Status.SUSPECT) {
        bar.setLength(Math.min(bar.length(), BAR - 1));
        cells = 1;
      }
      bar.append(cell.repeat(Math.max(0, cells)));
    }
    return bar.toString();
  }

  private void memory(Fault fault) {
    page.heading("Memory").wrapped("  ", Words.capitalised(fault.phrase()) + ".");
    List<List<String>> rows = new ArrayList<>();
    List<Candidate> candidates = fault.withoutEchoes();
    for (Candidate candidate : first(candidates)) {
      Allocation range = candidate.range();
      rows.add(
          List.of(
              candidate.label(),
              candidate.typeLabel(),
              Words.of(candidate.state()),
              range == null ? "" : Words.bytes(range.size()),
              candidate.position()));
    }
    page.table("    ", rows).more(candidates.size() - rows.size(), "allocation");
    List<Moment> changes = Histories.timeline(fault);
    if (!changes.isEmpty()) {
      page.line("").timeline(changes);
      return;
    }
    for (Candidate holder : first(fault.holders())) {
      String history = holder.history(analysis.context().crashFrame());
      if (!history.isEmpty()) {
        page.wrapped("  ", Words.capitalised(holder.mention()) + " was " + history + ".");
      }
    }
  }

  private void messages() {
    List<DebugMessage> shown = MessageChoice.gravest(crash.messages(), MOST_ROWS * 2);
    if (!shown.isEmpty()) {
      page.heading("Messages");
    }
    int removal = analysis.messagesBeforeRemoval();
    boolean marked = false;
    for (DebugMessage message : shown) {
      if (!marked && removal < crash.messages().size() && crash.placeOf(message) >= removal) {
        page.line(REMOVAL);
        marked = true;
      }
      page.line(
          "  "
              + message.severity()
              + "  "
              + Words.name(message.title())
              + (message.count() > 1 ? "  ×" + Words.number(message.count()) : ""));
      page.wrapped("      ", Printable.clip(message.text(), 1_200));
      String objects = Words.objectsOf(message);
      if (objects != null) {
        page.wrapped("      ", objects);
      }
    }
    if (!shown.isEmpty() && !marked && crash.deviceRemoved()) {
      page.line(REMOVAL);
    }
    page.more(crash.messages().size() - shown.size(), "message");
  }

  private void liveObjects(Leaks leaks) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Count", "Type", "Name", "Held by"));
    for (Leaks.Group group : first(leaks.groups())) {
      rows.add(
          List.of(
              Words.number(group.count()),
              Words.name(group.type()),
              group.label(),
              group.holder().label()));
    }
    page.heading("Live objects")
        .table("  ", rows)
        .more(leaks.groups().size() + 1L - rows.size(), "group");
  }

  private static <T> List<T> first(List<T> items) {
    return items.subList(0, Math.min(MOST_ROWS, items.size()));
  }
}
