package dev.dredge.analyzer.triage;

import static java.util.Objects.requireNonNull;

import dev.dredge.readers.Intake;
import dev.dredge.readers.find.Cores;
import dev.dredge.readers.find.Progress;
import dev.dredge.readers.find.Skipped;
import dev.dredge.readers.join.CrashFiles;
import dev.dredge.readers.join.JoinedRecords;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads the groups of files that were found, on several threads, and puts their crashes in buckets.
 */
final class Scan {

  private static final long FIRST_GLIMPSE_NANOS = 300_000_000;

  /** How many times longer it reads than it spends on inboxes that are not yet whole. */
  private static final int READING_SHARE = 12;

  private final Intake.Found found;
  private final Function<CrashFiles, Outcome> reader;
  private final AtomicReferenceArray<@Nullable Outcome> outcomes;
  private long glimpseDue;

  Scan(Intake.Found found, Function<CrashFiles, Outcome> reader) {
    this.found = found;
    this.reader = reader;
    outcomes = new AtomicReferenceArray<>(found.groups().size());
  }

  /** Reads everything. Meanwhile {@code soFar}, if there is one, is now and then given an inbox. */
  Inbox run(Progress progress, @Nullable Consumer<Inbox> soFar) {
    glimpseDue = System.nanoTime() + FIRST_GLIMPSE_NANOS;
    Cores.run(
        outcomes.length(),
        i -> outcomes.set(i, reader.apply(found.groups().get(i))),
        () -> glimpse(soFar));
    progress.checkCancelled();
    return inbox(!found.whole());
  }

  /** What each group gave, once all have been read. */
  Map<CrashFiles, Outcome> outcomes() {
    Map<CrashFiles, Outcome> byFiles = new HashMap<>();
    for (int i = 0; i < outcomes.length(); i++) {
      byFiles.put(found.groups().get(i), requireNonNull(outcomes.get(i)));
    }
    return byFiles;
  }

  private void glimpse(@Nullable Consumer<Inbox> soFar) {
    long now = System.nanoTime();
    if (soFar != null && now > glimpseDue) {
      soFar.accept(inbox(true));
      long spent = System.nanoTime() - now;
      glimpseDue = now + Math.max(2 * FIRST_GLIMPSE_NANOS, READING_SHARE * spent);
    }
  }

  /** Up to the first group that has not been read, since a later one may be only a part of it. */
  private Inbox inbox(boolean partial) {
    List<Summary> summaries = new ArrayList<>();
    List<Skipped> skipped = new ArrayList<>(found.skipped());
    JoinedRecords.Reported reported = new JoinedRecords.Reported();
    for (int group = 0; group < outcomes.length(); group++) {
      Outcome outcome = outcomes.get(group);
      if (outcome == null) {
        break;
      }
      for (int i = 0; i < outcome.summaries().size(); i++) {
        if (reported.isNew(outcome.joins().get(i))) {
          summaries.add(outcome.summaries().get(i));
        }
      }
      skipped.addAll(outcome.skipped());
    }
    return Inbox.of(summaries, skipped, partial);
  }
}
