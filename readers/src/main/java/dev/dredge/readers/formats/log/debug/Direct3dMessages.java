package dev.dredge.readers.formats.log.debug;

import dev.dredge.format.message.Direct3dText;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.readers.formats.log.cues.Cues;
import dev.dredge.readers.formats.log.draft.Draft;
import dev.dredge.readers.formats.log.draft.MessageDialect;
import dev.dredge.readers.formats.log.draft.MessageDraft;
import dev.dredge.readers.formats.log.line.LinePattern;
import dev.dredge.readers.formats.log.line.LogLine;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Direct3D and DXGI messages as the layers print them, with any prefix, or without their head. */
public final class Direct3dMessages extends MessageDialect {
  private static final String SEVERITY = "(CORRUPTION|ERROR|WARNING|INFO|MESSAGE)";

  private static final int MOST_IN_A_LINE = 100;

  private static final LinePattern HEAD =
      LinePattern.line(
          "[4120] D3D12 ERROR: ID3D12Device::CreateHeap: too large.",
          "\\b(D3D12|D3D11|DXGI) " + SEVERITY + " ?:(?!:) ?");
  private static final LinePattern TRAILER =
      LinePattern.line(
          "reset too early. [ EXECUTION ERROR #552: COMMAND_ALLOCATOR_SYNC]",
          "\\[ ?([A-Z_]+) " + SEVERITY + " #(\\d{1,9})(?: ?: ?(\\w*))? ?\\]?\\s*$");

  /**
   * A trailer with a logger's own text after it. Only the layers' categories tell it from other
   * bracketed text, and it is the line's last unless another message follows it at once.
   */
  private static final LinePattern INNER_TRAILER =
      LinePattern.line(
          "reset too early. [ EXECUTION ERROR #552: COMMAND_ALLOCATOR_SYNC] (thread 12)",
          "\\[ ?(APPLICATION_DEFINED|MISCELLANEOUS|INITIALIZATION|CLEANUP|COMPILATION|EXECUTION|SHADER"
              + "|STATE_(?:CREATION|SETTING|GETTING)|RESOURCE_MANIPULATION|UNKNOWN) "
              + SEVERITY
              + " #(\\d{1,9}) ?: ?(\\w*) ?\\]"
              + "(?:(?=\\s*(?:D3D1[12]|DXGI) [A-Z]+ ?:)|(?!.*?\\[ ?[A-Z_]+ [A-Z]+ #\\d))",
          " error #",
          " warning #",
          " info #",
          " message #",
          " corruption #");

  private static final LinePattern BREAK =
      LinePattern.line(
          "D3D12: **BREAK** enabled for the previous message, which was: [ ERROR EXECUTION #921: OBJECT_DELETED_WHILE_STILL_IN_USE ]",
          "BREAK\\** enabled for the previous message(?:, which was: \\[ ?\\w+ (\\w+) #(\\d{1,9}): ?(\\w*))?");
  private static final LinePattern NOTICE =
      LinePattern.line("D3D12: Removing Device.", "\\bD3D1[12]: Removing Device\\.");

  /** What a logger puts before a message that has lost its head. */
  private static final LinePattern LOGGER =
      LinePattern.row(
          "[2026-02-01T10:00:00Z ERROR wgpu_hal::dx12::instance] ",
          "^.*?(?:wgpu_hal[\\w:]*\\]?(?: +>)?|DX ERROR:) |^.*?(?=\\b(?:ID3D1\\d\\w+::|IDXGI\\w+::|C\\w*CommandList::|GPU-BASED |Live \\w+ ))|^(?:\\[[^\\]]*\\] ?){1,8}");

  private static final LinePattern VALIDATION_KEY =
      LinePattern.row(
          "  Shader Stage: COMPUTE",
          "\\b(?:Shader (?:Stage|Code)|(?:Draw|Dispatch|Parameter|Operand) Index|Command List|Pipeline State|Descriptor Heap|Resource(?: State)?):");

  /** Lines after a head with no trailer. They are its text only if a trailer closes them. */
  private final List<LogLine> wrapped = new ArrayList<>();

  public Direct3dMessages(Draft draft) {
    super(draft, HEAD, TRAILER, BREAK, NOTICE);
  }

  @Override
  protected boolean read(LogLine line) {
    MessageDraft open = continued(line);
    boolean echo = line.matches(BREAK);
    if (echo && line.part(line.prefix()).matches(HEAD)) {
      // A paste has run the message and its echo together.
      return read(line.part(line.prefix().replaceFirst("D3D1[12]: \\**$", "")));
    } else if (echo) {
      if (open != null && line.optional(1) != null) {
        open.category(line.group(1)).id(line.number(2), line.group(3));
      }
      finish();
    } else if (line.matches(NOTICE)) {
      finish();
      draft.observer().loss(line);
      draft.taken(line);
    } else if (line.matches(HEAD)) {
      opening(line);
    } else if (open == null && CallbackMessages.goesOnFromAbove(line)) {
      return false;
    } else if (line.matches(TRAILER) || line.matches(INNER_TRAILER)) {
      closing(open, line);
    } else if (open != null && wrapped.isEmpty() && goesOn(open.text(), open.inner(line))) {
      extend(open.append(open.inner(line).text()), line);
    } else if (open != null
        && wrapped.isEmpty()
        && line.text().isBlank()
        && isUnfinished(open.text())) {
      listen(line, 1);
      return false;
    } else {
      if (open != null && !open.inner(line).text().isBlank() && wrapped.size() < 20) {
        wrapped.add(line);
        listen(line, 1);
      } else {
        finish();
      }
      return false;
    }
    return true;
  }

  /** One layer tells how to filter its messages under the head of an error. */
  @Override
  protected boolean complete(MessageDraft message) {
    return !message.text().startsWith("Error messages can be filtered");
  }

  /** Whether a line is more of a text, though no trailer may ever close it. */
  static boolean goesOn(String text, LogLine next) {
    return !next.text().isBlank()
        && !Cues.get("logged")
            .isIn(next.part(next.text().substring(0, Math.min(30, next.text().length()))))
        && (isUnfinished(text)
            || Continuation.follows(text, next)
            || (text.contains("GPU-BASED VALIDATION") && next.matches(VALIDATION_KEY)));
  }

  private static boolean isUnfinished(String text) {
    return text.endsWith(",") || text.endsWith(":");
  }

  /** Reads a line that matched a head. A logger that drops line ends runs several together. */
  private void opening(LogLine line) {
    wrapped.clear();
    LogLine head = line;
    for (int i = 0; i < MOST_IN_A_LINE; i++) {
      MessageDraft message =
          begin(
                  DebugMessage.Api.valueOf(head.group(1)),
                  DebugMessage.Severity.valueOf(head.group(2)),
                  line)
              .margin(head.prefix())
              .form("head");
      head = line.part(text(message, line.part(head.rest())));
      if (!head.matches(HEAD)) {
        return;
      }
    }
    draft.crash().warn(line.origin() + ": only the first 100 messages in this line were read.");
  }

  private void closing(@Nullable MessageDraft open, LogLine line) {
    if (open != null) {
      wrapped.forEach(part -> extend(open.append(open.inner(part).text()), part));
      extend(open, line);
      text(open, open.inner(line));
      return;
    }
    DebugMessage.Severity severity = DebugMessage.Severity.valueOf(line.group(2));
    LogLine body = line.part(line.matches(LOGGER) ? line.rest() : line.text());
    MessageDraft message = begin(Direct3dText.api(body.text(), ""), severity, line).form("trailer");
    message.margin(line.text().substring(0, line.text().length() - body.text().length()));
    text(message, body);
  }

  /** Adds text to a message, and gives what follows its trailer. */
  private String text(MessageDraft message, LogLine body) {
    if (!close(message, body)) {
      message.append(body.text());
      return "";
    }
    finish();
    return body.rest();
  }

  /** Ends a message with this text and its trailer, if it has one. */
  static boolean close(MessageDraft message, LogLine body) {
    if (!body.matches(INNER_TRAILER) && !body.matches(TRAILER)) {
      return false;
    }
    message
        .append(body.prefix())
        .category(body.group(1))
        .id(body.number(3), body.optional(4))
        .closed();
    return true;
  }
}
