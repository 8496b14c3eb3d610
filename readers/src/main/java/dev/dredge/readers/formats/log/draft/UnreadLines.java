package dev.dredge.readers.formats.log.draft;

import dev.dredge.format.io.Printable;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.EnumIds;
import dev.dredge.format.model.UnreadLine;
import dev.dredge.format.playbook.Patterns;
import dev.dredge.format.playbook.Playbook;
import dev.dredge.format.privacy.Secrets;
import dev.dredge.readers.formats.log.cues.Cues;
import dev.dredge.readers.formats.log.cues.GpuWords;
import dev.dredge.readers.formats.log.line.LinePattern;
import dev.dredge.readers.formats.log.line.LogLine;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the lines near the failure that no tier used, and that speak of the GPU or stand inside
 * its report.
 */
public final class UnreadLines {
  private static final int LINES_BEFORE = 8;
  private static final int LINES_AFTER = 30;
  private static final int MOST_CANDIDATES = 200;
  private static final int LONGEST_LINE = 400;

  /** By its id, what each producer says that is never worth showing. */
  private static final Map<String, LinePattern> NOISE = new ConcurrentHashMap<>();

  private final Secrets secrets;
  private final List<LogLine> candidates = new ArrayList<>();
  private final Set<Long> partlyUsed = new HashSet<>();

  /** The numbers of the candidates that only their place may speak for. */
  private final Set<Long> wordless = new HashSet<>();

  private final Set<String> shapes = new HashSet<>();

  /** The latest lines that were used, each at its number modulo the length. */
  private final long[] used = new long[2 * LINES_BEFORE];

  private long watchUntil = -1;
  private long firstFailure = Long.MAX_VALUE;

  UnreadLines(Secrets secrets) {
    this.secrets = secrets;
  }

  /** Whether the line is so soon after a line of the failure that it may tell more of it. */
  public boolean isNearFailure(long lineNumber) {
    return lineNumber <= watchUntil;
  }

  /** Lists a line although some of it was of use. */
  public void usedInPart(LogLine line) {
    if (candidates.size() < MOST_CANDIDATES && partlyUsed.add(line.lineNumber())) {
      candidates.add(toShow(line));
    }
  }

  void used(LogLine line) {
    used[(int) (line.lineNumber() % used.length)] = line.lineNumber();
  }

  boolean isUsed(long lineNumber) {
    return used[(int) (lineNumber % used.length)] == lineNumber;
  }

  /**
   * Notes a line that tells of the failure, and gives the lines above it that had not been watched.
   */
  List<LogLine> failureAt(LogLine line) {
    List<LogLine> unwatched = new ArrayList<>();
    for (int up = (int) Math.min(LINES_BEFORE, line.lineNumber() - Math.max(watchUntil, 0) - 1);
        up > 0;
        up--) {
      LogLine above = line.above(up);
      if (above != null) {
        unwatched.add(above);
        consider(above);
      }
    }
    firstFailure = Math.min(firstFailure, line.lineNumber());
    watchUntil = Math.max(watchUntil, line.lineNumber() + LINES_AFTER);
    return unwatched;
  }

  void consider(LogLine line) {
    long number = line.lineNumber();
    if (candidates.size() >= MOST_CANDIDATES || isUsed(number)) {
      return;
    }
    boolean telling = GpuWords.mayTellOfFailure(line);
    if (telling || (number > firstFailure && isUsed(number - 1) && !line.text().isBlank())) {
      LogLine kept = toShow(line);
      if (shapes.add(kept.shape())) {
        candidates.add(kept);
        if (!telling) {
          wordless.add(number);
        }
      }
    }
  }

  /** A line that seemed unused may since have been taken into a message or a block. */
  void finish(CrashBuilder crash, Excerpt excerpt, @Nullable Playbook producer) {
    if (candidates.isEmpty()) {
      return;
    }
    Set<Long> kept = excerpt.numbers();
    kept.removeAll(partlyUsed);
    for (LogLine line : candidates) {
      if (!kept.contains(line.lineNumber())
          && matters(line, kept)
          && (producer == null || !isNoise(line, producer))) {
        Set<UnreadLine.Subject> mayHold = EnumSet.allOf(UnreadLine.Subject.class);
        mayHold.removeIf(subject -> !Cues.get("unread-" + EnumIds.of(subject)).isIn(line));
        crash.unread(new UnreadLine(line.text().strip(), mayHold, line.origin()));
        excerpt.keep(line);
      }
    }
  }

  /** Only Dredge's own patterns are trusted to be quick on any short line. */
  private static boolean isNoise(LogLine line, Playbook producer) {
    Patterns noise = producer.noise();
    return (producer.isStudios() || noise.isEmpty())
        ? noise.occurIn(line.text())
        : line.has(NOISE.computeIfAbsent(producer.id(), id -> LinePattern.row("", noise.regex())));
  }

  private LogLine toShow(LogLine line) {
    LogLine above = line.above(1);
    String text =
        secrets.hideInLine(line.text(), above == null ? null : above.withSecrets().text());
    return line.part(Printable.clip(text, LONGEST_LINE));
  }

  /**
   * A heading holds nothing itself. It matters only if what is below it was not read, or if it
   * parts rows that were read as one list.
   */
  private boolean matters(LogLine line, Set<Long> kept) {
    long number = line.lineNumber();
    String text = line.text().stripTrailing();
    boolean nextUsed = kept.contains(number + 1);
    if (text.endsWith(":") && nextUsed) {
      return number > firstFailure + 1 && kept.contains(number - 1);
    } else if (!wordless.contains(number)) {
      return true;
    }
    boolean isRow =
        text.startsWith("\t") && kept.contains(number - 1) && !Cues.get("stack-frame").isIn(line);
    return (nextUsed || isRow) && text.chars().anyMatch(Character::isLetterOrDigit);
  }
}
