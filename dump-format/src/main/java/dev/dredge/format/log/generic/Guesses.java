package dev.dredge.format.log.generic;

import dev.dredge.format.log.Draft;
import dev.dredge.format.log.LogLine;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.Source;

/** Says on the crash that something was guessed, which lowers the confidence of every finding. */
final class Guesses {
  private Guesses() {}

  /** Notes a guess about ops or memory, which findings build on. */
  static void note(Draft draft, String what, LogLine line) {
    draft.fact(Fact.Key.GUESSED, "from lines of an unknown format", line);
    warn(draft, what, line);
  }

  static void warn(Draft draft, String what, LogLine line) {
    draft
        .crash()
        .warn(
            Source.shortName(line.origin().file())
                + ": guessed "
                + what
                + " from lines of an unknown format. Check the source lines.");
  }
}
