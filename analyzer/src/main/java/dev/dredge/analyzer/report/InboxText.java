package dev.dredge.analyzer.report;

import dev.dredge.analyzer.triage.Bucket;
import dev.dredge.analyzer.triage.Inbox;
import dev.dredge.analyzer.triage.Spread;
import dev.dredge.analyzer.triage.Summary;
import dev.dredge.analyzer.wording.Words;
import java.util.ArrayList;
import java.util.List;

/**
 * An inbox as text: each bucket with its spread and some of its crashes, then what was left aside.
 */
public final class InboxText {
  private static final int MOST_CRASHES = 5;
  private static final int MOST_SHARES = 4;
  private static final int MOST_FILES = 50;

  private InboxText() {}

  public static String of(Inbox inbox) {
    TextPage page = new TextPage().title(inbox.headline());
    for (Bucket bucket : inbox.buckets()) {
      page.line("").wrapped(Words.number(bucket.count()) + " × ", bucket.signature().text());
      List<Detail> details = new ArrayList<>();
      bucket.findings().forEach(insight -> page.wrapped("    ● ", insight.summary()));
      details.add(new Detail("When", bucket.period(), null));
      if (bucket.machines() != null) {
        details.add(new Detail("Machines", Words.number(bucket.machines()), null));
      }
      for (Spread spread : bucket.spreads()) {
        if (spread.isRecorded()) {
          details.add(new Detail(spread.trait().label(), spread.sentence(MOST_SHARES), null));
        }
      }
      Summary best = bucket.best();
      details.add(new Detail("Most complete", inbox.nameOf(best), null));
      details.add(new Detail("", best.headline(), null));
      List<String> others =
          bucket.crashes().stream()
              .filter(crash -> !crash.equals(best))
              .map(inbox::nameOf)
              .toList();
      if (!others.isEmpty()) {
        details.add(new Detail("Also", Words.list(others, MOST_CRASHES), null));
      }
      page.details("    ", details);
    }
    list(
        page,
        "Sent twice, counted once",
        inbox.duplicates().stream()
            .map(
                twice ->
                    inbox.nameOf(twice.copy())
                        + ": the same crash as "
                        + inbox.nameOf(twice.original()))
            .toList());
    list(
        page,
        "Skipped",
        inbox.skipped().stream()
            .map(file -> inbox.shortName(file.source()) + ": " + file.why())
            .toList());
    return page.toString();
  }

  private static void list(TextPage page, String heading, List<String> lines) {
    if (!lines.isEmpty()) {
      page.heading(heading);
      lines.stream().limit(MOST_FILES).forEach(line -> page.wrapped("  · ", line));
      page.more(lines.size() - MOST_FILES, "file");
    }
  }
}
