package dev.dredge.analyzer.diff;

import dev.dredge.format.io.Printable;
import org.jspecify.annotations.Nullable;

/**
 * Something that the two crashes record differently. A side that has no such thing is null.
 *
 * @param field stable, for programs: "driver", "queue:Direct", "message:D3D12 #921"
 * @param label the same for people
 */
public record Difference(
    String field, String label, @Nullable String left, @Nullable String right) {
  public String leftText() {
    return shown(left);
  }

  public String rightText() {
    return shown(right);
  }

  private static String shown(@Nullable String value) {
    return value == null ? "—" : Printable.line(Printable.clip(value, 400));
  }
}
