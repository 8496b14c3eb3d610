package dev.dredge.zoo;

import java.nio.file.Path;
import java.util.Locale;

/** One program, with one seed, recorded in one way. */
record Run(String program, int seed, Stack stack, Way way) {
  static final Path ALL = Path.of("zoo/target/runs");

  Run in(Way other) {
    return new Run(program, seed, stack, other);
  }

  Path folder() {
    return ALL.resolve(toString());
  }

  Path log() {
    return folder().resolve(way.isUnderRecorder() ? "record/output.log" : "game.log");
  }

  /** All that Dredge is given. */
  Path record() {
    return way == Way.LOG ? log() : folder().resolve("record");
  }

  @Override
  public String toString() {
    return String.join(
        ".", program, Integer.toString(seed), stack.name(), way.name().toLowerCase(Locale.ROOT));
  }
}
