package dev.dredge.format.log.generic;

import dev.dredge.format.log.Dialect;
import dev.dredge.format.log.Draft;
import dev.dredge.format.log.LinePattern;
import dev.dredge.format.log.LogLine;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Reason;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A removal and its reason, from a line that gives a failure code by name, in hex or in decimal.
 */
public final class GuessedReason extends Dialect {
  private static final LinePattern CODE =
      LinePattern.line(
          "GPU lost, reason=-2005270522",
          "(?i)(?<![\\w-])((?:DXGI_ERROR_)?(?:DEVICE_(?:HUNG|RESET)|DRIVER_INTERNAL_ERROR)|DXGI_ERROR_(?:DEVICE_REMOVED|INVALID_CALL|ACCESS_DENIED)|E_OUTOFMEMORY|(?:0x)?(?:ffffffff)?(?:887a00(?:0[1567]|2[0b])|8007000e)|-20052705(?:2[1-37])|-20052704(?:96|85)|22896967(?:69|7[345])|2289696800)(?:x|L|u)?\\b",
          "DXGI_ERROR",
          "DEVICE_HUNG",
          "DEVICE_RESET",
          "DRIVER_INTERNAL",
          "E_OUTOFMEMORY",
          "887a000",
          "887a002",
          "8007000e",
          "-200527",
          "2289696");

  private static final LinePattern LABEL =
      LinePattern.row("reason", "(?i)(GetDeviceRemovedReason)|reason|\\bcause");
  private static final LinePattern LOSS =
      LinePattern.row("device removed", "(?i)remov|\\blost\\b|\\bloss\\b|\\bdred\\b|\\btdr\\b");

  /** Healthy programs also name these codes, when they say what they are prepared for. */
  private static final LinePattern HYPOTHETICAL =
      LinePattern.row(
          "Installed a handler for DXGI_ERROR_DEVICE_REMOVED",
          "(?i)\\b(?:if|whether|when|in case|handlers?|handling|callbacks?|regist\\w+|watch\\w*|listen\\w*|will|would|ignor\\w+|supports?|enabled?|check(?:s|ing)?|simulat\\w+|no)\\b");

  private static final LinePattern HAPPENED =
      LinePattern.row(
          "Present failed",
          "(?i)\\b(?:fail(?:ed|ure)|returned|fatal|reason\\s*[:=]|(?:was|been) (?:removed|lost))");
  private static final LinePattern CREATION =
      LinePattern.row("D3D12CreateDevice failed", "(?i)Create(?:ing)? ?(?:the |a )?Device");

  /** What follows a code and shows that the line is about the code, not about a loss. */
  private static final LinePattern DISCUSSED =
      LinePattern.row(
          " handler installed",
          "(?i)^\\W*(?:(?:and|or|errors?|events?|recovery) )*(?:handl|callback|regist|watch|listen|support|check|simulat|enabled|ignored|will be|would|(?:is|are) (?:not )?(?:handled|ignored|supported))");

  /** "Device lost: E_OUTOFMEMORY" labels its code, though not with the word. */
  private static final LinePattern ANNOUNCED =
      LinePattern.row(
          "Device removed: hr=",
          "(?i)device (?:was )?(?:removed|lost)\\W+(?:(?:with|hr|hresult|error|code)\\W+)*$");

  /** Windows' own descriptions of these codes, which loggers print beside them. */
  private static final Pattern SYSTEM_TEXT =
      Pattern.compile("GPU will not respond|Use GetDeviceRemovedReason");

  public GuessedReason(Draft draft) {
    super(draft, CODE);
  }

  @Override
  protected boolean read(LogLine line) {
    LogLine own = line.part(SYSTEM_TEXT.matcher(line.text()).replaceAll(""));
    List<MatchResult> codes = own.all(CODE);
    if (codes.isEmpty() || isHypothetical(own, codes)) {
      return false;
    }
    // After a restart, this only says that the old device's loss is not over yet.
    if (draft.isRestarted() && line.matches(CREATION)) {
      return false;
    }
    Reason before = draft.crash().reason();
    for (MatchResult found : codes) {
      String code = found.group(1).replaceFirst("(?i)^(0x)?ffffffff", "0x");
      draft.reason(
          code, basis(line, line.part(own.text().substring(0, found.start())), code), line);
    }
    Reason after = draft.crash().reason();
    if (after != null && (before == null || !before.code().is(after.code()))) {
      draft.taken(line);
      Guesses.warn(draft, "the removal reason", line);
    }
    // The same line may also hold an address or a count.
    return false;
  }

  private static boolean isHypothetical(LogLine line, List<MatchResult> codes) {
    LogLine before = line.part(line.text().substring(0, codes.get(0).start()));
    LogLine after = line.part(line.text().substring(codes.get(codes.size() - 1).end()));
    return (before.matches(HYPOTHETICAL) || after.matches(DISCUSSED)) && !line.matches(HAPPENED);
  }

  private Reason.Basis basis(LogLine line, LogLine start, String text) {
    ErrorCode code = ErrorCode.parse(text);
    if (code != null && !code.provesRemoval() && start.matches(ANNOUNCED)) {
      return Reason.Basis.LABELLED;
    }
    // "Reason: E_OUTOFMEMORY" may be about any failure, unless the device is said to be gone.
    boolean aboutLoss =
        (code != null && code.provesRemoval()) || line.matches(LOSS) || followsLoss(line);
    if (!aboutLoss || !start.matches(LABEL)) {
      return Reason.Basis.FAILED_CALL;
    }
    return start.optional(1) != null ? Reason.Basis.QUERIED : Reason.Basis.LABELLED;
  }

  private static boolean followsLoss(LogLine line) {
    LogLine above = line.above(1);
    return above != null
        && above.mentions("device")
        && above.matches(LOSS)
        && !line.mentions("fail");
  }
}
