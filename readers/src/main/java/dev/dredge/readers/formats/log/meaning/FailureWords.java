package dev.dredge.readers.formats.log.meaning;

import static java.util.Objects.requireNonNull;

import dev.dredge.format.model.Reason;
import dev.dredge.format.model.Signal;
import dev.dredge.readers.formats.log.cues.Clause;
import dev.dredge.readers.formats.log.cues.Cue;
import dev.dredge.readers.formats.log.cues.Cues;
import dev.dredge.readers.formats.log.cues.GpuWords;
import dev.dredge.readers.formats.log.draft.Draft;
import dev.dredge.readers.formats.log.draft.Statement;
import dev.dredge.readers.formats.log.line.LinePattern;
import dev.dredge.readers.formats.log.line.LogLine;
import dev.dredge.readers.read.Observation.About;
import dev.dredge.readers.read.Observation.Gravity;
import dev.dredge.readers.read.Observation.Mood;
import dev.dredge.readers.read.Observation.What;
import java.util.List;

/** Observes the failures that the cues know, and what the lines around them speak of. */
public final class FailureWords extends Guesser {
  /**
   * How many lines below a failure, such as its stack's, may show whose it was and how it ended.
   */
  private static final int BELOW = 12;

  private static final int BELOW_FOR_OUTCOME = 8;
  private static final List<Cue> CUES = Cues.ofFailures();
  private static final List<LinePattern> PATTERNS = CUES.stream().map(Cue::pattern).toList();

  private long outcomeDueUntil = -1;
  private long mentionedUpTo;

  public FailureWords(Draft draft) {
    super(draft, PATTERNS);
  }

  @Override
  protected boolean guess(LogLine line) {
    if (isListening(line)) {
      mention(line, GpuWords.api(line) != null);
    }
    boolean any = false;
    for (Cue cue : CUES) {
      Cue.Says says = requireNonNull(cue.says());
      if (cue.isIn(line)
          && (says.api() == null || draft.producer().mayUse(says.api()))
          && line.matches(cue.pattern())) {
        observe(says, line);
        any = true;
      }
    }
    if (!any && line.lineNumber() <= outcomeDueUntil) {
      outcome(line);
    }
    return false;
  }

  private void observe(Cue.Says says, LogLine line) {
    Clause clause = new Clause(line);
    boolean loss = says.what() == What.LOSS;
    About about = says.about() == About.GPU ? About.GPU : clause.about(says.about());
    Gravity gravity = clause.gravity(says.gravity());
    if (says.what() == What.FAILED_ALLOCATION
        && gravity == Gravity.ERROR
        && above(line, Cues.get("fatal")::isIn)) {
      gravity = Gravity.FATAL;
    }
    if (about != About.GPU) {
      showSurroundings(line);
    }
    if (!says.what().endsDevice()) {
      outcomeDueUntil = line.lineNumber() + BELOW_FOR_OUTCOME;
    }
    Mood mood =
        says.code() != null && says.guess() == null ? clause.moodOfCode() : clause.mood(!loss);
    Signal.Kind kind = says.signal();
    if (kind == Signal.Kind.RESET && clause.mood(true) != Mood.HAPPENED) {
      kind = Signal.Kind.LOST;
    }
    Reason reason =
        says.code() == null
            ? null
            : new Reason(says.code(), Reason.Basis.FAILED_CALL, line.origin());
    observe(says.what(), about, mood, gravity, kind, reason, says.guess(), line);
  }

  private void showSurroundings(LogLine line) {
    if (draft.producer().usesGpu()) {
      draft.observer().event(What.GPU_USE, line);
    }
    for (int up = (int) Math.min(CONTEXT, line.lineNumber() - mentionedUpTo - 1); up > 0; up--) {
      LogLine above = line.above(up);
      if (above != null) {
        mention(above, Cues.get("error-words").isIn(above));
      }
    }
    listen(line, BELOW);
  }

  /** Takes whether the line seems to be part of the same error. */
  private void mention(LogLine line, boolean ofError) {
    mentionedUpTo = line.lineNumber();
    draft
        .observer()
        .add(
            What.MENTION,
            GpuWords.subject(line),
            Mood.HAPPENED,
            ofError ? Gravity.ERROR : Gravity.NOTE,
            Statement.of(line));
  }

  /** Right under the failure, a line need not say again what it is about. */
  private boolean tellsOfRecovery(LogLine line) {
    return (Cues.get("goes-on").isIn(line)
            && (GpuWords.subject(line) == About.GPU || line.mentions("alloc")))
        || (line.lineNumber() == outcomeDueUntil - BELOW_FOR_OUTCOME + 1
            && Cues.get("makes-do").isIn(line)
            && GpuWords.subject(line) != About.OTHER);
  }

  private void outcome(LogLine line) {
    if (Cues.get("fatal").isIn(line)) {
      draft.observer().event(What.FATAL_END, line);
    } else if (tellsOfRecovery(line) && !Cues.get("still-failing").isIn(line)) {
      draft.observer().event(What.GOES_ON, line);
    }
  }
}
