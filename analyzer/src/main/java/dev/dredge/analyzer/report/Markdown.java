package dev.dredge.analyzer.report;

import static java.util.stream.Collectors.joining;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.advice.Step;
import dev.dredge.analyzer.diagnosis.Finding;
import dev.dredge.analyzer.diff.Diff;
import dev.dredge.analyzer.progress.Lane;
import dev.dredge.analyzer.progress.Stop;
import dev.dredge.analyzer.triage.Bucket;
import dev.dredge.analyzer.triage.Inbox;
import dev.dredge.analyzer.triage.Insight;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.io.Printable;
import dev.dredge.format.privacy.Privacy;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Short accounts of a crash, a comparison and an inbox, to paste into a bug tracker. */
public final class Markdown {
  private static final int MOST_ROWS = 20;
  private static final Pattern SYNTAX =
      Pattern.compile("[\\\\`*_\\[\\]<>|~&$#!]|^[-+=]|(?<=^\\d{1,9})[.)](?= )");

  // Trackers turn #12 into a link and @name into a notification even when escaped. A word joiner
  // stops both.
  private static final Pattern REFERENCE = Pattern.compile("#(?=\\d)|@(?=\\w)");

  private final StringBuilder text = new StringBuilder();
  private final Privacy privacy;

  private Markdown(Privacy privacy) {
    this.privacy = privacy;
  }

  public static String of(Analysis analysis, Privacy privacy) {
    Markdown page =
        new Markdown(privacy).block("## ", analysis.headline()).block("", analysis.story());
    Brief brief = Brief.of(analysis);
    page.answer(brief);
    page.table(
        List.of("Queue", "Progress", "Marker path", "Last completed", "Suspect"),
        brief.lanes().stream().limit(MOST_ROWS + 1L).map(Markdown::row).toList(),
        brief.lanes().size());
    if (!brief.blankQueues().isEmpty()) {
      page.block("", brief.blankQueues());
    }
    List<List<String>> details = new ArrayList<>();
    Detail.of(analysis.crash())
        .forEach(detail -> details.add(List.of(detail.label(), detail.value())));
    details.add(0, List.of("Signature", analysis.signature().text()));
    details.add(1, List.of("Source", Words.list(analysis.crash().sourceNames(), 4)));
    page.table(List.of("Detail", "Value"), details);
    page.table(
        List.of("Not read", "Text"),
        Detail.unread(analysis.crash()).stream()
            .map(line -> List.of(line.label(), line.value()))
            .toList());
    page.bullets(
        analysis.crash().warnings().stream()
            .limit(MOST_ROWS)
            .map(warning -> "Warning: " + warning)
            .toList());
    page.more(analysis.crash().warnings().size(), "warning");
    return page.toString();
  }

  public static String of(Diff diff, Privacy privacy) {
    Markdown page =
        new Markdown(privacy)
            .block("## ", diff.verdict().title())
            .block("", diff.verdict().explanation());
    page.bullets(
        List.of(
            "A: " + diff.left().headline() + " (" + diff.left().crash().name() + ")",
            "B: " + diff.right().headline() + " (" + diff.right().crash().name() + ")"));
    page.table(
        List.of("Shared", "Both"),
        diff.shared().stream().map(one -> List.of(one.label(), one.value())).toList());
    page.table(
        List.of("Differs", "A", "B"),
        diff.differences().stream()
            .map(one -> List.of(one.label(), one.leftText(), one.rightText()))
            .toList());
    page.bullets(diff.notes());
    page.table(
        List.of("Crash", "When", "Lead-up"),
        Stream.concat(
                diff.left().timeline().stream()
                    .map(moment -> List.of("A", moment.when(), moment.text())),
                diff.right().timeline().stream()
                    .map(moment -> List.of("B", moment.when(), moment.text())))
            .toList());
    return page.toString();
  }

  public static String of(Inbox inbox, Privacy privacy) {
    Markdown page = new Markdown(privacy).block("## ", inbox.headline());
    Stream.concat(Stream.ofNullable(inbox.filtering()), inbox.warnings().stream())
        .forEach(line -> page.block("", line));
    List<List<String>> rows = new ArrayList<>();
    for (Bucket bucket : inbox.buckets()) {
      List<String> row =
          new ArrayList<>(
              List.of(
                  bucket.standing().label(),
                  Words.number(bucket.count()),
                  bucket.signature().text(),
                  bucket.period()));
      bucket.spreads().forEach(spread -> row.add(spread.sentence(3)));
      row.add(Objects.toString(bucket.machines(), ""));
      row.add(bucket.findings().stream().map(Insight::summary).collect(joining(" ")));
      rows.add(row);
    }
    page.table(
        List.of(
            "Status",
            "Crashes",
            "Signature",
            "Seen",
            "GPU",
            "Driver",
            "Build",
            "Machines",
            "In common"),
        rows);
    return page.toString();
  }

  @Override
  public String toString() {
    return text.toString().stripTrailing() + "\n";
  }

  private void answer(Brief brief) {
    Finding cause = brief.cause();
    if (cause != null) {
      finding(brief.causeHeading() + ": ", cause, brief);
    } else if (!brief.noCause().isEmpty()) {
      block("### ", brief.noCause());
    }
    table(
        List.of("When", "Lead-up"),
        brief.timeline().stream().map(moment -> List.of(moment.when(), moment.text())).toList());
    if (!brief.plan().isEmpty()) {
      block("### ", "What to try").block("", brief.analysis().readership().sentence());
    }
    for (int i = 0; i < brief.plan().size(); i++) {
      step(i + 1 + ". ", brief.plan().get(i));
    }
    if (brief.gap() != null) {
      block("\n", brief.gap().summary());
    } else if (!brief.plan().isEmpty()) {
      text.append('\n');
    }
    brief.others().forEach(finding -> finding("", finding, brief));
  }

  private void finding(String label, Finding finding, Brief brief) {
    block("### " + label, finding.summary())
        .block(
            "",
            Words.capitalised(Words.of(finding.confidence()))
                + " confidence. "
                + finding.explanation());
    bullets(
        finding.evidence().stream()
            .map(evidence -> evidence.text() + " (" + evidence.origin() + ")")
            .toList());
    bullets(brief.further(finding).stream().map(step -> "Also: " + step.sentences()).toList());
  }

  /**
   * What there is to copy comes from a playbook, and stands as code so that no escape gets into it.
   */
  private void step(String number, Step step) {
    text.append(number).append(escaped(step.text()));
    step.lines()
        .forEach(
            line -> text.append(" `").append(Printable.line(line).replace('`', '\'')).append('`'));
    text.append(step.outcome() == null ? "" : " " + escaped(step.outcome())).append('\n');
  }

  private static List<String> row(Lane lane) {
    Stop stop = lane.stop();
    return List.of(
        lane.label(),
        lane.status(),
        stop == null ? "" : Words.path(stop.markerPath()),
        Objects.toString(lane.lastCompleted(), ""),
        stop == null ? "" : Objects.toString(stop.suspect(), ""));
  }

  private Markdown block(String lead, String paragraph) {
    text.append(lead).append(escaped(paragraph)).append("\n\n");
    return this;
  }

  private void bullets(List<String> items) {
    items.forEach(item -> text.append("- ").append(escaped(item)).append('\n'));
    text.append(items.isEmpty() ? "" : "\n");
  }

  private void table(List<String> columns, List<List<String>> rows) {
    table(columns, rows, rows.size());
  }

  private void table(List<String> columns, List<List<String>> rows, int total) {
    if (rows.isEmpty()) {
      return;
    }
    cells(columns);
    text.append("|---".repeat(columns.size())).append("|\n");
    rows.stream().limit(MOST_ROWS).forEach(this::cells);
    text.append('\n');
    more(total, "row");
  }

  private void more(int total, String noun) {
    if (total > MOST_ROWS) {
      block("", "… and " + Words.count(total - MOST_ROWS, "more " + noun) + ".");
    }
  }

  private void cells(List<String> row) {
    text.append(row.stream().map(this::escaped).collect(joining(" | ", "| ", " |\n")));
  }

  private String escaped(String value) {
    String plain = Printable.line(Printable.clip(privacy.apply(value), 2_000)).strip();
    return REFERENCE.matcher(SYNTAX.matcher(plain).replaceAll("\\\\$0")).replaceAll("$0\u2060");
  }
}
