package dev.dredge.format.input;

import dev.dredge.format.io.Causes;

/**
 * A file that gave no crash, and why.
 *
 * @param failed whether it was unreadable or refused, rather than read and found to hold nothing
 */
public record Skipped(String source, String why, boolean failed) {
  static Skipped failure(String source, Throwable cause) {
    return new Skipped(source, Causes.of(cause), true);
  }

  @Override
  public String toString() {
    return source + ": " + why;
  }
}
