package dev.dredge.readers.formats.log.line;

import java.util.regex.MatchResult;
import org.jspecify.annotations.Nullable;

/**
 * Where a match and each of its groups begin and end, in any text of the shape that was matched.
 */
final class Groups {
  private final int[] bounds;

  Groups(MatchResult match) {
    bounds = new int[2 * (match.groupCount() + 1)];
    for (int group = 0; group <= match.groupCount(); group++) {
      bounds[2 * group] = match.start(group);
      bounds[2 * group + 1] = match.end(group);
    }
  }

  int count() {
    return bounds.length / 2 - 1;
  }

  int start() {
    return bounds[0];
  }

  int end() {
    return bounds[1];
  }

  /** Null for a group that took no part. */
  @Nullable String of(String text, int group) {
    return bounds[2 * group] < 0 ? null : text.substring(bounds[2 * group], bounds[2 * group + 1]);
  }
}
