package dev.dredge.readers.formats.log.cues;

import dev.dredge.readers.formats.log.line.LinePattern;
import dev.dredge.readers.formats.log.line.LogLine;
import dev.dredge.readers.read.Observation.About;
import dev.dredge.readers.read.Observation.Gravity;
import dev.dredge.readers.read.Observation.Mood;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;

/**
 * The words around a failure's name, which show whether it happened, and to what. The line's time
 * stamp and tags are no part of them.
 */
public final class Clause {
  private static final int REACH = 400;
  private static final LinePattern SENTENCE_START = LinePattern.row("It failed. Then", "^.*[.!;] ");
  private static final LinePattern CLAUSE_START = LinePattern.row("Present: the", "^.*[.:!]");
  private static final LinePattern CLAUSE_END = LinePattern.row("lost (hung)", "[.!;] |[(:]| - ");

  /** A cue that stands before a failure's name, and the mood that it gives. */
  private static final List<Map.Entry<String, Mood>> MOODS =
      List.of(
          Map.entry("denied", Mood.DENIED),
          Map.entry("possible", Mood.POSSIBLE),
          Map.entry("configured", Mood.CONFIGURED),
          Map.entry("advised", Mood.ADVISED));

  private final LogLine line;
  private final String name;
  private final String before;
  private final String after;

  /** Takes a line that has just matched a failure's pattern. */
  public Clause(LogLine matched) {
    line = matched.detached();
    name = matched.group(0);
    LogLine start =
        line.part(matched.prefix().substring(Math.max(0, matched.prefix().length() - REACH)) + "x");
    String words = start.matches(Cues.pattern("log-prefix")) ? start.rest() : start.text();
    before = words.substring(0, Math.max(0, words.length() - 1));
    after = matched.rest().substring(0, Math.min(matched.rest().length(), REACH));
  }

  /** Takes whether the failure is a cause, of which loggers also guess. */
  public Mood mood(boolean cause) {
    String sentence = after(SENTENCE_START, before);
    String clause = after(CLAUSE_START, before);
    if (GpuWords.isSourceCode(line) || (!TextKinds.isLogged(line) && holds("personal", before))) {
      return Mood.DISCUSSED;
    } else if (cause && holds("hedged", sentence + " " + upTo(CLAUSE_END, after))) {
      return Mood.POSSIBLE;
    }
    for (Map.Entry<String, Mood> mood : MOODS) {
      if (holds(mood.getKey(), clause) && !holds("happened", clause)) {
        return mood.getValue();
      }
    }
    return holds("named-only", after) && !holds("happened", sentence)
        ? Mood.CONFIGURED
        : Mood.HAPPENED;
  }

  /** The same for a result code, which may also be only a word in a sentence. */
  public Mood moodOfCode() {
    return holds("sentence", before + after)
            && !holds("outcome", before + after)
            && !TextKinds.isLogged(line)
        ? Mood.DISCUSSED
        : mood(false);
  }

  /**
   * The device that is named nearest before the failure, or else after it; with none, {@code
   * otherwise}.
   */
  public About about(About otherwise) {
    String clause = after(CLAUSE_START, before) + name;
    int gpu = lastEnd(GpuWords.GPU, clause);
    int other = lastEnd(GpuWords.OTHER_DEVICE, clause);
    About about = gpu == other ? GpuWords.subject(line) : gpu > other ? About.GPU : About.OTHER;
    return about == About.UNKNOWN ? otherwise : about;
  }

  /** How grave the line says that it is, with its level but without its advice. */
  public Gravity gravity(Gravity otherwise) {
    LogLine rest = line.part(after);
    LogLine own =
        rest.matches(Cues.pattern("advice"))
            ? line.part(line.text().replace(rest.group(0) + rest.rest(), ""))
            : line.detached();
    own = own.withWrapper();
    if (Cues.get("goes-on").isIn(own)) {
      return Gravity.NOTE;
    } else if (own.matches(Cues.pattern("mild-level")) && !holds("error-level", own.prefix())) {
      return otherwise == Gravity.NOTE ? otherwise : Gravity.WARNING;
    }
    return Cues.get("fatal").isIn(own)
        ? Gravity.FATAL
        : Cues.get("error-level").isIn(own) ? Gravity.ERROR : otherwise;
  }

  private String after(LinePattern start, String text) {
    LogLine words = line.part(text);
    return words.matches(start) ? words.rest() : text;
  }

  private String upTo(LinePattern end, String text) {
    LogLine words = line.part(text);
    return words.matches(end) ? words.prefix() : text;
  }

  private boolean holds(String cue, String text) {
    return Cues.get(cue).isIn(line.part(text));
  }

  private int lastEnd(Cue cue, String text) {
    List<MatchResult> all = line.part(text).all(cue.pattern());
    return all.isEmpty() ? -1 : all.get(all.size() - 1).end();
  }
}
