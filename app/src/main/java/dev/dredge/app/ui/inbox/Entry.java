package dev.dredge.app.ui.inbox;

import dev.dredge.analyzer.triage.Bucket;
import dev.dredge.analyzer.triage.Summary;
import dev.dredge.analyzer.wording.Words;
import org.jspecify.annotations.Nullable;

/** A row of the sidebar. */
sealed interface Entry {
  /** A bucket, which stands for its most complete crash. */
  record OfBucket(Bucket bucket) implements Entry {}

  /** A crash, by its name within the inbox. */
  record OfCrash(Summary summary, String name) implements Entry {}

  /** Says how many rows are left out. */
  record More(int count, String noun) implements Entry {}

  /** The crash that the row opens. */
  default @Nullable Summary crash() {
    return this instanceof OfBucket row
        ? row.bucket().best()
        : this instanceof OfCrash row ? row.summary() : null;
  }

  default String text() {
    if (this instanceof OfBucket row) {
      return Words.number(row.bucket().count()) + " × " + row.bucket().signature().text();
    } else if (this instanceof More row) {
      return Words.count(row.count(), "more " + row.noun()) + " in the overview";
    }
    return ((OfCrash) this).name();
  }
}
