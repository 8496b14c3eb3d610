package dev.dredge.readers.formats.log.cues;

import dev.dredge.format.io.Printable;
import dev.dredge.format.model.Origin;
import dev.dredge.readers.formats.log.line.LogLine;
import dev.dredge.readers.read.Observation.Tier;
import dev.dredge.readers.read.TextKind;
import java.util.Iterator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells a log from prose and source code, and a log's line among them. */
public final class TextKinds {
  private static final int MOST_LINES = 200;

  /** So many lines with a time stamp or a level make a log, if they are a third of all. */
  private static final int ENOUGH_LOGGED = 8;

  private static final Pattern NAME_OF_PROSE =
      Pattern.compile(
          "(?i)(?:\\.(?:md|mdx|markdown|rst|adoc|bs|tex|po)|(?:^|[/\\\\])(?:readme|changes|changelog|news)[^/\\\\.]*(?:\\.txt)?)$");
  private static final Pattern NAME_OF_CODE =
      Pattern.compile(
          "(?i)\\.(?:[ch](?:pp|xx|c|h)?|inl|inc|idl|cuh?|mm?|cs|fs|vb|rs|go|java|kts?|scala|swift|dart|d|nim|odin|zig|pas|jl|hs|pyi?|rb|pl|php|lua|gd|[mc]?[jt]sx?|(?:ba|z)?sh|ps[md]?1|bat|cmd|[gh]lsl|wgsl|cmake|nix|toml|ini|cfg|conf|ya?ml|sln|\\w+proj)$");

  private TextKinds() {}

  /**
   * Judges by a text's name and its first lines.
   *
   * @param ofSystem whether its start has a sign of a system's log
   */
  public static TextKind of(String name, Stream<String> start, boolean ofSystem) {
    boolean script = false;
    int lines = 0;
    int logged = 0;
    int journal = 0;
    int written = 0;
    int code = 0;
    Iterator<String> texts = start.filter(text -> !text.isBlank()).iterator();
    while (texts.hasNext()
        && lines < MOST_LINES
        && (logged < ENOUGH_LOGGED || 3 * logged < lines)) {
      LogLine line = LogLine.of(Printable.clip(texts.next(), 300), Origin.line(name, ++lines));
      script |= lines == 1 && line.text().startsWith("#!/");
      if (isLogged(line)) {
        logged++;
        journal += holds("journal-line", line) ? 1 : 0;
      } else if (isMarkupOrCode(line)
          || holds("list-item", line)
          || holds("data-line", line)
          || holds("running-text", line)) {
        written++;
        code += isCode(line) ? 1 : 0;
      }
    }
    boolean namedAsCode = NAME_OF_CODE.matcher(name).find() || script;
    boolean fewLogged = 3 * logged < lines;
    boolean looksWritten = !name.endsWith(".log") && written >= 3 && 5 * written >= 2 * lines;
    if (namedAsCode && fewLogged && 10 * code >= lines) {
      return TextKind.SOURCE_CODE;
    } else if (namedAsCode || NAME_OF_PROSE.matcher(name).find() || (looksWritten && fewLogged)) {
      return TextKind.PROSE;
    }
    return ofSystem || 2 * journal > lines ? TextKind.SYSTEM_LOG : TextKind.PROGRAM_LOG;
  }

  /** Whether a text has enough lines with a time stamp or a level to be a log. */
  public static boolean hasLoggedLines(String text) {
    return text.lines()
            .filter(line -> isLogged(LogLine.of(Printable.clip(line, 300), Origin.line("", 1))))
            .limit(ENOUGH_LOGGED)
            .count()
        == ENOUGH_LOGGED;
  }

  /**
   * Whether a line among prose is a program's output. A known producer's words need less to show
   * it.
   */
  public static boolean isQuoted(LogLine line, Tier tier) {
    if (holds("stamped", line.withWrapper())) {
      return true;
    } else if (isMarkupOrCode(line) || (tier != Tier.DIALECT && holds("list-item", line))) {
      return false;
    }
    return holds("levelled", line)
        || holds("failed-call", line)
        || ((tier != Tier.MEANING || holds("tagged", line)) && !holds("running-text", line));
  }

  /** The same for a system's record, which may well be a sentence. */
  public static boolean isQuotedRecord(LogLine line) {
    return holds("stamped", line) || !(isMarkupOrCode(line) || holds("list-item", line));
  }

  static boolean isLogged(LogLine line) {
    LogLine whole = line.withWrapper();
    return holds("stamped", whole) || holds("levelled", whole);
  }

  /** Whether a line in a fence for output is source code all the same. */
  public static boolean isCode(LogLine line) {
    return holds("statement", line) || (holds("code-fragment", line) && !holds("tagged", line));
  }

  private static boolean isMarkupOrCode(LogLine line) {
    return holds("markup", line) || holds("code-fragment", line) || holds("statement", line);
  }

  private static boolean holds(String cue, LogLine line) {
    return Cues.get(cue).isIn(line);
  }
}
