package dev.dredge.readers.formats.log.debug;

import dev.dredge.format.message.Direct3dText;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.readers.formats.log.cues.GpuWords;
import dev.dredge.readers.formats.log.draft.Draft;
import dev.dredge.readers.formats.log.draft.MessageDialect;
import dev.dredge.readers.formats.log.draft.MessageDraft;
import dev.dredge.readers.formats.log.line.LinePattern;
import dev.dredge.readers.formats.log.line.LogLine;
import java.util.Locale;

/**
 * Direct3D messages under the head of a program's own callback, or under none, and with no trailer.
 */
public final class CallbackMessages extends MessageDialect {
  /**
   * The layer writes sentences. A program that logs a failed call writes a few words and a code.
   */
  private static final LinePattern BODY =
      LinePattern.line(
          "ERROR: (Execution)[552]: ID3D12CommandAllocator::Reset: It is being reset before its work has completed.",
          "(?<!\\w|::)(?:(?:(?:ID3D1[12]|IDXGI)\\w+|C\\w*CommandList)::(?:\\w+|<final-release>): (?=(?:\\S+ +){5})(?!.*\\b(?i:0x)?(?i:887a00|800[07]\\p{XDigit}{4}\\b))|GPU-BASED VALIDATION: |Live (?:ID3D1[12]|IDXGI)\\w+ at )",
          "ID3D12C",
          "ID3D12D",
          "ID3D12G",
          "ID3D12Res",
          "ID3D12Roo",
          "ID3D12F",
          "ID3D12H",
          "ID3D12P",
          "ID3D12Q",
          "ID3D12S",
          "ID3D11D",
          "ID3D11C",
          "ID3D11T",
          "ID3D11B",
          "CommandList::",
          "IDXGISw",
          "IDXGIFa",
          "GPU-BASED VALIDATION");

  /** Healthy logs name the interfaces too, and this is the quicker test. */
  private static final LinePattern OF_LAYER = LinePattern.row("::Reset", "::|GPU-BASED|Live ");

  private static final LinePattern SEVERITY =
      LinePattern.row(
          "ERROR: ",
          "(?i)(corruption)|(error|\\berr\\b|fatal|\\[E\\])|(warn|\\[W\\])|(\\binfo|\\[I\\])");
  private static final LinePattern ID =
      LinePattern.row(
          "(Execution)[552]: ",
          "(?:\\([A-Za-z_ ]+\\) ?\\[|(?i:\\bid|MESSAGE_ID)\\W{1,3}|#)(\\d{1,7})\\b|MESSAGE_ID_(\\w+)");
  private static final LinePattern CATEGORY =
      LinePattern.row(
          "(Execution)",
          "(?i)(?<![a-z])(application.?defined|miscellaneous|initialization|cleanup|compilation|state.?(?:creation|setting|getting)|resource.?manipulation|execution)\\b");

  private static final LinePattern LOWER_CASE = LinePattern.row("of resource", "^\\s*[a-z]+ ");

  /** How the layer words what is no error. */
  private static final LinePattern HARMLESS =
      LinePattern.row(
          "The clear operation is typically slower",
          "typically slower|This is OK|is not an error|Ignoring InitialState|^Live ");

  public CallbackMessages(Draft draft) {
    super(draft, BODY);
  }

  @Override
  protected boolean read(LogLine line) {
    MessageDraft open = continued(line);
    if (line.has(OF_LAYER) && line.matches(BODY) && !GpuWords.isSourceCode(line)) {
      LogLine head = line.part(line.prefix());
      LogLine body = line.part(line.group(0) + line.rest());
      MessageDraft message =
          begin(Direct3dText.api(body.text(), head.text()), severity(head, body), line);
      message.margin(head.text()).form("callback").append(body.text());
      if (head.matches(ID)) {
        message.id(head.optional(1) == null ? null : head.number(1), head.optional(2));
      }
      if (head.matches(CATEGORY)) {
        message.category(
            head.group(1).replaceAll("(?<=[a-z])(?=[A-Z])|\\W", "_").toUpperCase(Locale.ROOT));
      }
      return true;
    } else if (open != null && Direct3dMessages.goesOn(open.text(), open.inner(line))) {
      return extend(open.append(open.inner(line).text()), line);
    } else if (open != null && goesOnFromAbove(line) && Direct3dMessages.close(open, line)) {
      extend(open, line);
      finish();
      return true;
    }
    finish();
    return false;
  }

  /** Whether a line is the rest of a sentence with which the line above began such a message. */
  static boolean goesOnFromAbove(LogLine line) {
    LogLine above = line.above(1);
    return above != null
        && line.has(LOWER_CASE)
        && above.has(BODY)
        && !above.text().strip().endsWith(".");
  }

  private static DebugMessage.Severity severity(LogLine head, LogLine body) {
    if (!head.matches(SEVERITY)) {
      return body.matches(HARMLESS) ? DebugMessage.Severity.WARNING : DebugMessage.Severity.ERROR;
    } else if (head.optional(1) != null) {
      return DebugMessage.Severity.CORRUPTION;
    }
    return head.optional(2) != null
        ? DebugMessage.Severity.ERROR
        : head.optional(3) != null ? DebugMessage.Severity.WARNING : DebugMessage.Severity.INFO;
  }
}
