package dev.dredge.format.log.debug;

import dev.dredge.format.log.Draft;
import dev.dredge.format.log.LinePattern;
import dev.dredge.format.log.LogLine;
import dev.dredge.format.log.MessageDialect;
import dev.dredge.format.log.MessageDraft;
import dev.dredge.format.model.DebugMessage;
import java.util.List;

/** Validation messages as text, from {@code VK_EXT_debug_report}'s one line to today's several. */
public final class VulkanMessages extends MessageDialect {
  private static final LinePattern REPORT =
      LinePattern.line(
          "MEM(ERROR): object: 0x2b type: 9 location: 410 msgCode: 3: no memory is bound.",
          "(?<!\\w)(\\w+) ?\\(([A-Z,]+)\\): (?:object: (?:0x)?(\\p{XDigit}{1,16}) type: (\\d+) location: (\\d{1,18}) msgCode|msg_code): (-?\\d{1,10}): ?",
          "msgCode: ",
          "msg_code: ");
  private static final LinePattern DEFAULT_CALLBACK =
      LinePattern.line(
          "VUID-vkCmdDraw-None-02699(ERROR / SPEC): msgNum: 369680064 - not updated",
          "(?<![\\w-])([\\w-]+)\\(([A-Z]+ / [A-Z,]+)\\): msgNum: (-?\\d{1,10}) - ",
          "msgNum: ");
  private static final LinePattern SPEC =
      LinePattern.line(
          "The Vulkan spec states: It must be valid (vkspec.html#VUID-vkCmdDraw-None-02699)",
          "The Vulkan spec states",
          VulkanText.SPEC_QUOTE);
  private static final LinePattern OBJECT_COUNT =
      LinePattern.row("    Objects: 1", "(?<!\\S)Objects: (\\d{1,9})\\s*$");
  private static final LinePattern OBJECT =
      LinePattern.row(
          "    [0] VkCommandBuffer 0x5b00[Frame]",
          "\\[\\d+\\] +(?:(Vk\\w+) 0x(\\p{XDigit}{1,16})(?:\\[(.*)\\])?|(?:0x)?(\\p{XDigit}{1,16}), type: (\\d+), name: (.*))");
  private static final LinePattern CALL =
      LinePattern.row("vkCmdDraw(): not updated", "\\bvk[A-Z]\\w+\\(");

  /** Whether the open message is of the form whose text follows its head. */
  private boolean textFollows;

  private boolean fromDefaultCallback;
  private boolean previousFromDefaultCallback;
  private String previousText = "";
  private long previousEnd;

  public VulkanMessages(Draft draft) {
    super(draft, REPORT, DEFAULT_CALLBACK, VulkanText.HEAD, VulkanText.BARE_ID, SPEC);
  }

  @Override
  protected boolean read(LogLine line) {
    if (head(line)) {
      return true;
    }
    MessageDraft open = continued(line);
    if (open != null && row(open, open.inner(line))) {
      return extend(open, line);
    }
    finish();
    return line.matches(SPEC) && headless(line);
  }

  private boolean head(LogLine line) {
    MessageDraft message;
    String text = line.text();
    boolean byDefault = false;
    if (line.matches(REPORT)) {
      message =
          begin(DebugMessage.Api.VULKAN, VulkanText.severity(line.group(2)), line)
              .category(line.group(1))
              .id(line.number(6), null);
      if (line.optional(3) != null) {
        message.location(line.number(5));
        if (line.hex(3) != 0) {
          message.object(VulkanText.object(line.group(3), null, line.group(4)));
        }
      }
      text = line.rest();
    } else if (line.matches(DEFAULT_CALLBACK)) {
      message =
          begin(DebugMessage.Api.VULKAN, VulkanText.severity(line.group(2)), line)
              .id(line.number(3), line.group(1));
      text = line.rest();
      byDefault = true;
    } else if (line.matches(VulkanText.HEAD) || line.matches(VulkanText.BARE_ID)) {
      // A program's own "Validation Error: [name]" is none of the layer's.
      if (!line.group(0).contains("-") && !line.mentions("messageid")) {
        return false;
      }
      message = begin(DebugMessage.Api.VULKAN, prefixSeverity(line.prefix()), line);
    } else {
      return false;
    }
    fromDefaultCallback = byDefault;
    message.margin(line.prefix());
    VulkanText.read(message, line.part(text));
    textFollows = message.text().isEmpty();
    return true;
  }

  private boolean row(MessageDraft open, LogLine line) {
    if (line.matches(OBJECT_COUNT)) {
      textFollows = false;
    } else if (!textFollows && line.matches(OBJECT)) {
      open.object(
          line.optional(1) != null
              ? VulkanText.object(line.group(2), line.optional(3), line.group(1))
              : VulkanText.object(line.group(4), line.group(6), line.group(5)));
    } else if (line.matches(SPEC) && !open.text().contains(line.group(0))) {
      // Where the text stands on this line too, it begins with the call.
      String quote = line.group(0) + line.rest();
      VulkanText.read(
          open, line.part(textFollows && line.matches(CALL) ? line.group(0) + line.rest() : quote));
      textFollows = false;
    } else if (textFollows && !line.text().isBlank()) {
      open.append(
          open.text().isEmpty() && line.matches(CALL) ? line.group(0) + line.rest() : line.text());
    } else {
      return false;
    }
    return true;
  }

  /** An application's own callback gets only the text, and the id survives in the quoted link. */
  private boolean headless(LogLine line) {
    String quote = line.group(0) + line.rest();
    LogLine start = line.part(line.prefix());
    LogLine above = line.above(1);
    LogLine first =
        start.matches(CALL) ? start : above != null && above.matches(CALL) ? above : null;
    MessageDraft message =
        begin(
            DebugMessage.Api.VULKAN,
            prefixSeverity(first == null ? "" : first.prefix()),
            first == null || first.equals(start) ? line : first);
    if (first != null) {
      message.append(first.group(0) + first.rest());
      extend(message, line);
    }
    VulkanText.read(message, line.part(quote));
    textFollows = false;
    fromDefaultCallback = false;
    return true;
  }

  /**
   * Breaking a rule of the specification is an error, unless the logger's prefix says otherwise.
   */
  private static DebugMessage.Severity prefixSeverity(String prefix) {
    DebugMessage.Severity stated = VulkanText.severity(prefix);
    return stated == DebugMessage.Severity.WARNING || stated == DebugMessage.Severity.PERFORMANCE
        ? stated
        : DebugMessage.Severity.ERROR;
  }

  /** The layer's own callback and the application's may both print one event. */
  @Override
  protected boolean isNew(MessageDraft message) {
    List<LogLine> lines = message.lines();
    boolean echo =
        fromDefaultCallback != previousFromDefaultCallback
            && message.text().equals(previousText)
            && lines.get(0).origin().position() - previousEnd <= 2;
    previousText = echo ? "" : message.text();
    previousFromDefaultCallback = fromDefaultCallback;
    previousEnd = lines.get(lines.size() - 1).origin().position();
    return !echo;
  }
}
