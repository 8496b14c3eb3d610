package dev.dredge.readers.formats.log.meaning;

import static java.util.Objects.requireNonNull;

import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Reason;
import dev.dredge.readers.formats.log.cues.Clause;
import dev.dredge.readers.formats.log.cues.Cues;
import dev.dredge.readers.formats.log.draft.Draft;
import dev.dredge.readers.formats.log.line.LinePattern;
import dev.dredge.readers.formats.log.line.LogLine;
import dev.dredge.readers.read.Observation.About;
import dev.dredge.readers.read.Observation.Gravity;
import dev.dredge.readers.read.Observation.Mood;
import dev.dredge.readers.read.Observation.What;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A removal and its reason, from a line that gives a Direct3D code in any spelling. */
public final class ResultCodes extends Guesser {
  private static final LinePattern CODE = Cues.pattern("result-code");
  private static final LinePattern LABEL = Cues.pattern("reason-label");
  private static final LinePattern LOSS = Cues.pattern("loss-word");
  private static final LinePattern REMOVAL_LABEL = Cues.pattern("removal-label");
  private static final LinePattern ANNOUNCED = Cues.pattern("removal-announced");

  private static final LinePattern QUERY_FOLLOWS = Cues.pattern("query-follows");

  private static final Pattern WIDENED = Pattern.compile("^(?:0x)?(?:ffffffff|00000000)");

  public ResultCodes(Draft draft) {
    super(draft, CODE);
  }

  @Override
  protected boolean guess(LogLine line) {
    if (!line.has(CODE)) {
      return false;
    }
    // Windows' text for a removal names the function without being its result.
    boolean removedText = Cues.get("removed-text").isIn(line);
    LogLine own =
        line.part(removedText ? line.text().replace("GetDeviceRemovedReason", "") : line.text());
    Mood mood = !removedText && own.matches(CODE) ? new Clause(own).moodOfCode() : Mood.HAPPENED;
    int from = 0;
    for (MatchResult found : own.all(CODE)) {
      ErrorCode code = requireNonNull(ErrorCode.parse(plain(found.group(1))));
      Reason.Basis basis =
          basis(
              line,
              own.part(own.text().substring(Math.max(from, found.start() - 200), found.start())),
              code);
      boolean ofCall = basis == Reason.Basis.FAILED_CALL;
      if (!ofCall || code.provesRemoval()) {
        observe(
            What.LOSS,
            About.GPU,
            mood,
            Gravity.FATAL,
            null,
            new Reason(code, basis, line.origin()),
            ofCall ? "the device's loss" : "the removal reason",
            line);
      }
      // Any code after the reason is a legend.
      if (!ofCall) {
        break;
      }
      from = found.end();
    }
    return false;
  }

  private static String plain(String spelling) {
    String code = spelling.toLowerCase(Locale.ROOT);
    if (code.contains("7785")) {
      return Integer.toString(-Integer.parseInt(code.substring(code.indexOf("7785")), 16));
    }
    // Some loggers put 0x before a decimal.
    return code.startsWith("0x22896")
        ? code.substring(2)
        : WIDENED.matcher(code).replaceFirst("0x");
  }

  private static Reason.Basis basis(LogLine line, LogLine start, ErrorCode code) {
    boolean general = code.is(ErrorCode.DEVICE_REMOVED);
    if (line.has(QUERY_FOLLOWS)) {
      return Reason.Basis.QUERIED;
    } else if (!start.matches(LABEL)) {
      boolean announced =
          !general && (start.matches(ANNOUNCED) || (start.text().isBlank() && followsLabel(line)));
      return announced ? Reason.Basis.LABELLED : Reason.Basis.FAILED_CALL;
    } else if (start.optional(1) != null) {
      return Reason.Basis.QUERIED;
    }
    // "Reason:" may be that of any failure. DEVICE_REMOVED is then only what the call returned.
    boolean ofRemoval =
        start.matches(REMOVAL_LABEL)
            || ((start.matches(LOSS) || followsLoss(line)) && !(general && start.mentions("fail")))
            || (!general && (code.provesRemoval() || line.matches(LOSS)));
    return ofRemoval ? Reason.Basis.LABELLED : Reason.Basis.FAILED_CALL;
  }

  private static boolean followsLoss(LogLine line) {
    LogLine above = line.above(1);
    return above != null
        && above.mentions("device")
        && above.matches(LOSS)
        && !line.mentions("fail");
  }

  private static boolean followsLabel(LogLine line) {
    LogLine above = line.above(1);
    return above != null && above.matches(LABEL) && above.matches(LOSS);
  }
}
