package dev.dredge.app.ui.inbox;

import dev.dredge.analyzer.triage.Bucket;
import dev.dredge.analyzer.triage.Inbox;
import dev.dredge.analyzer.triage.Summary;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.io.Printable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of the sidebar or of the overview. */
sealed interface Entry {
  /** A bucket, which stands for its most complete crash. */
  record OfBucket(Bucket bucket) implements Entry {}

  /** A crash, by its name within the inbox. */
  record OfCrash(Summary summary, String name) implements Entry {}

  /** The title of the rows that follow. */
  record Heading(String title) implements Entry {}

  /** A file that is not counted, and why. */
  record Note(String name, String why, boolean failed) implements Entry {}

  /** The buckets, and then the files that are in none. */
  static List<Entry> overview(Inbox inbox) {
    List<Entry> entries = new ArrayList<>();
    inbox.buckets().forEach(bucket -> entries.add(new OfBucket(bucket)));
    if (!inbox.duplicates().isEmpty()) {
      entries.add(new Heading("Sent twice, counted once"));
      inbox
          .duplicates()
          .forEach(
              twice ->
                  entries.add(
                      new Note(
                          inbox.nameOf(twice.copy()),
                          "the same crash as " + inbox.nameOf(twice.original()),
                          false)));
    }
    if (!inbox.skipped().isEmpty()) {
      entries.add(new Heading("Skipped"));
      inbox
          .skipped()
          .forEach(
              file ->
                  entries.add(
                      new Note(
                          inbox.shortName(file.source()),
                          Printable.line(file.why()),
                          file.failed())));
    }
    return entries;
  }

  /** The crash that the row opens. */
  default @Nullable Summary crash() {
    return this instanceof OfBucket row
        ? row.bucket().best()
        : this instanceof OfCrash row ? row.summary() : null;
  }

  default String text() {
    if (this instanceof OfBucket row) {
      return Words.number(row.bucket().count()) + " × " + row.bucket().signature().text();
    } else if (this instanceof OfCrash row) {
      return row.name();
    } else if (this instanceof Note row) {
      return row.name() + ": " + row.why();
    }
    return ((Heading) this).title();
  }
}
