package dev.dredge.analyzer.report;

import dev.dredge.analyzer.notes.BucketStatus;
import dev.dredge.analyzer.triage.Bucket;
import dev.dredge.analyzer.triage.BuildRange;
import dev.dredge.analyzer.triage.Inbox;
import dev.dredge.analyzer.triage.SkippedFiles;
import dev.dredge.analyzer.triage.Spread;
import dev.dredge.analyzer.triage.Standing;
import dev.dredge.analyzer.triage.Summary;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.privacy.Privacy;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An inbox as text: each bucket with its status, spread and some crashes, then what was left aside.
 */
public final class InboxText {
  private static final int MOST_CRASHES = 3;
  private static final int MOST_SHARES = 4;
  private static final int MOST_COPIES = 5;
  private static final int MOST_UNREAD = 50;
  private static final String HOW_TO_LIST = "List them with --list-skipped.";

  private InboxText() {}

  /** With {@code everyFile}, every copy and every skipped file is named. */
  public static String of(Inbox inbox, boolean everyFile, Privacy privacy) {
    TextPage page = new TextPage(privacy).title(inbox.headline());
    Stream.concat(Stream.of(inbox.statuses(), inbox.filtering()), inbox.warnings().stream())
        .filter(line -> line != null && !line.isEmpty())
        .forEach(line -> page.wrapped("", line));
    for (Bucket bucket : inbox.buckets()) {
      bucket(inbox, bucket, page);
    }
    if (!inbox.duplicates().isEmpty()) {
      page.heading("Sent twice, counted once");
      list(
          page,
          inbox.duplicates(),
          everyFile ? Integer.MAX_VALUE : MOST_COPIES,
          twice ->
              inbox.nameOf(twice.copy()) + ": the same crash as " + inbox.nameOf(twice.original()));
    }
    SkippedFiles skipped = inbox.skippedFiles();
    if (!skipped.all().isEmpty()) {
      page.heading("Skipped").wrapped("  ", summary(skipped, everyFile));
      list(
          page,
          everyFile ? skipped.byKind() : skipped.unread(),
          everyFile ? Integer.MAX_VALUE : MOST_UNREAD,
          file -> inbox.shortName(file.source()) + ": " + file.why());
    }
    return page.toString();
  }

  /** The skipped files by kind, and how to see those that are not named. */
  public static String summary(SkippedFiles skipped, boolean everyFile) {
    boolean named =
        everyFile || skipped.all().size() <= Math.min(MOST_UNREAD, skipped.unread().size());
    return skipped.sentence() + "." + (named ? "" : " " + HOW_TO_LIST);
  }

  private static void bucket(Inbox inbox, Bucket bucket, TextPage page) {
    Standing standing = bucket.standing();
    page.line("")
        .wrapped(
            Words.number(bucket.count()) + " × ",
            bucket.signature().text(),
            "[" + standing.label().toLowerCase(Locale.ROOT) + "]");
    List<Detail> details = new ArrayList<>();
    add(details, "Status", standing.remark());
    add(details, "Note", standing.text());
    add(details, "Link", standing.link());
    add(details, "", bucket.noteOrigin());
    if (standing.status() != BucketStatus.IGNORED) {
      bucket.findings().forEach(insight -> page.wrapped("    ● ", insight.summary()));
      particulars(inbox, bucket, details);
    }
    page.details("    ", details);
  }

  private static void particulars(Inbox inbox, Bucket bucket, List<Detail> details) {
    add(details, "Likely cause", bucket.cause());
    add(details, "When", bucket.period());
    add(details, "Growing", bucket.growth());
    add(details, "Machines", bucket.machines() == null ? null : Words.number(bucket.machines()));
    for (Spread spread : bucket.spreads()) {
      add(
          details,
          spread.trait().label(),
          spread.isRecorded() ? spread.sentence(MOST_SHARES) : null);
    }
    BuildRange builds = bucket.builds();
    if (builds != null && !builds.first().equals(builds.last())) {
      add(details, "Build range", builds.sentence());
    }
    Summary best = bucket.best();
    add(details, "Most complete", inbox.nameOf(best));
    add(details, "", best.headline());
    List<String> others =
        bucket.crashes().stream().filter(crash -> !crash.equals(best)).map(inbox::nameOf).toList();
    add(details, "Also", others.isEmpty() ? null : Words.list(others, MOST_CRASHES));
  }

  /** A note may have several lines. */
  private static void add(List<Detail> details, String label, @Nullable String value) {
    String first = label;
    for (String line : value == null ? List.<String>of() : value.lines().toList()) {
      details.add(new Detail(first, line, null));
      first = "";
    }
  }

  private static <T> void list(TextPage page, List<T> items, int most, Function<T, String> line) {
    items.stream().limit(most).forEach(item -> page.wrapped("  · ", line.apply(item)));
    page.more((long) items.size() - most, "file");
  }
}
