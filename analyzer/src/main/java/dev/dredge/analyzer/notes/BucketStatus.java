package dev.dredge.analyzer.notes;

import dev.dredge.analyzer.wording.Words;
import java.util.List;

/** Where a team stands with a bucket, the most pressing first. */
public enum BucketStatus {
  /** It was marked as fixed, and a build that has the fix crashed. No note has this status. */
  REGRESSED,
  NEW,
  KNOWN,
  FIXED,
  IGNORED;

  /** Those that a note can have. */
  public static final List<BucketStatus> MARKS = List.of(NEW, KNOWN, FIXED, IGNORED);

  public String label() {
    return Words.capitalised(Words.of(this));
  }
}
