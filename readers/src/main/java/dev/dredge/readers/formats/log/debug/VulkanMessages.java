package dev.dredge.readers.formats.log.debug;

import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.Limit;
import dev.dredge.readers.formats.log.cues.Cues;
import dev.dredge.readers.formats.log.cues.GpuWords;
import dev.dredge.readers.formats.log.draft.Draft;
import dev.dredge.readers.formats.log.draft.MessageDialect;
import dev.dredge.readers.formats.log.draft.MessageDraft;
import dev.dredge.readers.formats.log.line.LinePattern;
import dev.dredge.readers.formats.log.line.LogLine;
import java.util.ArrayList;
import java.util.List;

/**
 * Validation messages as text, from {@code VK_EXT_debug_report}'s one line to today's several, and
 * the bare text that a program's own callback gets.
 */
public final class VulkanMessages extends MessageDialect {
  private static final int MOST_WRAPPED = 30;

  private static final LinePattern REPORT =
      LinePattern.line(
          "MEM(ERROR): object: 0x2b type: 9 location: 410 msgCode: 3: no memory is bound.",
          "(?<!\\w)(\\w+) ?\\(([A-Z,]+)\\): (?:object: (?:0x)?(\\p{XDigit}{1,16}) type: (\\d+) location: (\\d{1,18}) msgCode|msg_code): (-?\\d{1,10}): ?",
          "msgCode: ",
          "msg_code: ");

  private static final LinePattern DEFAULT_CALLBACK =
      LinePattern.line(
          "VUID-vkCmdDraw-None-02699(ERROR / SPEC): msgNum: 369680064 - not updated",
          "(?<![\\w-])((?:UNASSIGNED-[\\w -]*?)?[\\w-]+)\\(([A-Z]+ / [A-Z,]+)\\): msgNum: (-?\\d{1,10}) - ");

  /**
   * The layer writes sentences. A program that logs a failed call writes a few words and a result.
   */
  private static final LinePattern BARE =
      LinePattern.line(
          "vkCmdDraw(): the descriptor in binding 2 has never been updated",
          "(?:\\[ Debug region: [^\\]]*\\] )?\\bvk[A-Z]\\w+\\(\\):? +(?!fail|return|VK_ERROR|[Ee]rror|result)(?=(?:\\S+ +){4})(?<=: {1,3})"
              + "|\\b(?:DS|Descriptor set|VkDescriptorSet) 0x(?=.{1,200}?encountered the following validation error)"
              + "|(?:Cannot submit cmd buffer using|Submitted command buffer expects) (?=(?i:vk)?[Ii]mage )"
              + "|(?:Cannot|Attempt to) (?:call vk\\w+(?:\\(\\))? on|free|destroy|delete|reset) (?=Vk[A-Z]\\w+ (?:0x|that is))",
          "following validation",
          "call vkF",
          "call vkD",
          "call vkR",
          "free Vk",
          "destroy Vk",
          "delete Vk",
          "reset Vk",
          "cmd buffer using",
          "buffer expects",
          "vkCmdBe",
          "vkCmdBi",
          "vkCmdBl",
          "vkCmdBu",
          "vkCmdCl",
          "vkCmdCo",
          "vkCmdDi",
          "vkCmdDr",
          "vkCmdEn",
          "vkCmdEx",
          "vkCmdFi",
          "vkCmdPi",
          "vkCmdPu",
          "vkCmdRe",
          "vkCmdSe",
          "vkCmdTr",
          "vkCmdUp",
          "vkCmdWa",
          "vkCmdWr",
          "vkQueue",
          "vkCreate",
          "vkDestroy",
          "vkAlloc",
          "vkFreeC",
          "vkFreeD",
          "vkFreeM",
          "vkReset",
          "vkUpdate",
          "vkBegin",
          "vkEndCo",
          "vkBindB",
          "vkBindI",
          "vkAcquire",
          "vkMapMe",
          "Debug region");

  /**
   * Text with neither an id nor a call, under the head of a program's callback that calls it an
   * error.
   */
  private static final LinePattern OWN_HEAD =
      LinePattern.line(
          "VK Debug: ERROR: [DS]: Cannot submit a command buffer that is still being recorded",
          "(?i)^(?=.{0,80}?\\berror\\b).{0,80}?(?:validation layer|(?:vk|vulkan) (?:debug|validation)|debug (?:report|callback)|\\[(?-i:DS|MEM|SC|ObjectTracker|ParameterValidation|Validation)\\])"
              + "(?:\\W+(?:error|code\\W+-?\\d+|(?-i:DS|MEM|SC))\\b)*\\W*[:\\]] +(?=(?:\\S+ +){5})(?!.*(?:not (?:found|available|present)|requested|\\.json|\\.dll))",
          "validation layer",
          "vk debug",
          "vulkan debug",
          "vulkan validation",
          "debug report",
          "debug callback",
          "[DS] Code",
          "[MEM] Code",
          "[SC] Code",
          "[ObjectTracker]",
          "Validation] ");

  private static final LinePattern ID_AT_END =
      LinePattern.row(
          "debug message: VUID-vkCmdDraw-None-02699", "(?:: |^\\s*)(VUID-[\\w-]+)\\s*$");
  private static final LinePattern SPEC =
      LinePattern.line(
          "The Vulkan spec states: It must be valid (vkspec.html#VUID-vkCmdDraw-None-02699)",
          "The Vulkan spec states|The spec valid usage text states");
  private static final LinePattern OBJECT_COUNT =
      LinePattern.row("    Objects: 1", "(?<!\\S)Objects: (\\d{1,9})\\s*$");
  private static final LinePattern OBJECT =
      LinePattern.row(
          "    [0] VkCommandBuffer 0x5b00[Frame]",
          "\\[\\d+\\] +(?:(Vk\\w+) 0x(\\p{XDigit}{1,16})(?:\\[(.*)\\])?|(?:0x)?(\\p{XDigit}{1,16}), type: (\\d+), name: (.*))");
  private static final LinePattern CALL =
      LinePattern.row("vkCmdDraw(): not updated", "vk(?<!\\wvk)[A-Z]\\w+\\(");
  private static final String REGION = "[ Debug region: ";

  /** What the layer itself puts on further lines. */
  private static final LinePattern DETAIL =
      LinePattern.row(
          "Stage = Compute.",
          "^\\s*(?:Stage = |Shader (?:Module|validation|Instruction)|Command buffer |(?:Compute Dispatch|Draw|Ray Trace) Index|\\(a VK_ERROR_DEVICE_LOST)");

  /** The open message's text, from its head on, with its lines joined. */
  private final StringBuilder body = new StringBuilder();

  /** Lines after it that are its text only if the quote from the specification follows them. */
  private final List<LogLine> wrapped = new ArrayList<>();

  /** Whether the open message is of the form whose text follows its head. */
  private boolean textFollows;

  private boolean quoted;

  /** How much of the body is a head that had a line to itself, or 0. */
  private int headLength;

  public VulkanMessages(Draft draft) {
    super(
        draft, REPORT, DEFAULT_CALLBACK, VulkanText.HEAD, VulkanText.BARE_ID, SPEC, BARE, OWN_HEAD);
  }

  @Override
  protected boolean read(LogLine line) {
    if (head(line)) {
      return true;
    }
    MessageDraft open = continued(line);
    if (open != null
        && !line.has(SPEC)
        && !line.has(OBJECT)
        && Continuation.isInterruptedBy(body, open.inner(line))) {
      finish();
      open = null;
    }
    if (open != null && row(open, open.inner(line))) {
      return extend(open, line);
    } else if (open != null && !quoted && wrapped.isEmpty() && isWrappedAlike(open, line)) {
      join(line.text());
      return extend(open, line);
    } else if (line.matches(BARE)
        && !GpuWords.isSourceCode(line)
        && !line.mentions("device_lost")) {
      MessageDraft message = begin(DebugMessage.Api.VULKAN, prefixSeverity(line.prefix()), line);
      LogLine above = line.above(1);
      above = above != null && above.text().isBlank() ? line.above(2) : above;
      if (above != null && open == null && above.matches(ID_AT_END)) {
        message.id(null, above.group(1));
      }
      open(message.margin(line.prefix()).form("bare"), line.group(0) + line.rest());
      return true;
    } else if (line.matches(OWN_HEAD)
        && !GpuWords.isSourceCode(line)
        && !line.mentionsAny(List.of("device_lost", "d3d", "dxgi"))) {
      open(
          begin(DebugMessage.Api.VULKAN, DebugMessage.Severity.ERROR, line)
              .margin(line.group(0))
              .form("bare"),
          line.rest());
      return true;
    } else if (open != null && !quoted && Continuation.follows(body.toString(), open.inner(line))) {
      absorbWrapped(open);
      join(open.inner(line).text());
      return extend(open, line);
    } else if (open != null
        && !quoted
        && wrapped.size() < MOST_WRAPPED
        && !Cues.get("logged").isIn(open.inner(line))) {
      wrapped.add(line);
      listen(line, 1);
      return false;
    }
    finish();
    return line.matches(SPEC) && headless(line);
  }

  private boolean head(LogLine line) {
    MessageDraft message;
    String text;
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
              .id(line.number(3), line.group(1))
              .form("default");
      text = line.rest();
    } else if (line.matches(VulkanText.HEAD) || line.matches(VulkanText.BARE_ID)) {
      // A program's own "Validation Error: [name]" is none of the layer's.
      if (!line.group(0).contains("-") && !line.mentions("messageid")) {
        return false;
      }
      message = begin(DebugMessage.Api.VULKAN, prefixSeverity(line.prefix()), line);
      text = line.text();
    } else {
      return false;
    }
    open(message.margin(line.prefix()), text);
    return true;
  }

  private void open(MessageDraft message, String text) {
    body.setLength(0);
    body.append(text.strip());
    wrapped.clear();
    quoted = text.contains("The Vulkan spec states");
    LogLine start = message.lines().get(0).part(text);
    textFollows = !quoted && VulkanText.isOnlyHead(start);
    headLength = textFollows && VulkanText.hasWholeHead(start) ? body.length() : 0;
  }

  private boolean row(MessageDraft open, LogLine line) {
    if (line.text().contains("Objects: ") && line.matches(OBJECT_COUNT)) {
      textFollows = false;
      quoted = true;
    } else if (!textFollows && wrapped.isEmpty() && line.matches(OBJECT)) {
      open.object(
          line.optional(1) != null
              ? VulkanText.object(line.group(2), line.optional(3), line.group(1))
              : VulkanText.object(line.group(4), line.group(6), line.group(5)));
    } else if (!quoted
        && line.matches(SPEC)
        && (textFollows || !line.part(line.prefix()).matches(BARE))) {
      absorbWrapped(open);
      // What stands before the quote is a logger's prefix, unless it begins with the call or goes
      // on from a wrap.
      boolean own =
          body.indexOf("MessageID") < 0 || !Cues.get("logged").isIn(line.part(line.prefix()));
      String quote = line.group(0) + line.rest();
      join(
          textFollows && line.matches(CALL)
              ? fromCall(line)
              : own && !line.text().contains("]") ? line.text() : quote);
      textFollows = false;
      quoted = true;
    } else if (line.text().isBlank()) {
      return false;
    } else if (quoted) {
      if (!VulkanText.isQuoteOpen(body) || Cues.get("logged").isIn(line) || line.matches(BARE)) {
        return false;
      }
      join(line.text());
    } else if (textFollows) {
      join(open.lines().size() == 1 && line.matches(CALL) ? fromCall(line) : line.text());
    } else if (line.matches(DETAIL)
        || (wrapped.isEmpty() && VulkanText.mustGoOn(body.toString(), line))) {
      absorbWrapped(open);
      join(line.text());
    } else {
      return false;
    }
    return true;
  }

  /**
   * The line that matched a call, less a logger's prefix. The layer's own labels precede the call.
   */
  private static String fromCall(LogLine line) {
    int region = line.prefix().indexOf(REGION);
    return (region < 0 ? "" : line.prefix().substring(region)) + line.group(0) + line.rest();
  }

  /** A message that was wrapped goes on, in the middle of a sentence, at the same indentation. */
  private boolean isWrappedAlike(MessageDraft open, LogLine line) {
    List<LogLine> lines = open.lines();
    int indent = line.indent();
    return lines.size() > 1
        && indent > 0
        && indent == lines.get(lines.size() - 1).indent()
        && !body.toString().endsWith(".")
        && !Cues.get("logged").isIn(line);
  }

  private void absorbWrapped(MessageDraft open) {
    for (LogLine line : wrapped) {
      join(open.inner(line).text());
      open.lines().add(line);
    }
    wrapped.clear();
  }

  /** A wrap inside the link to the specification leaves no space. */
  private void join(String more) {
    if (!more.isBlank() && body.length() < Limit.TEXT_LENGTH) {
      boolean inLink = quoted && body.lastIndexOf("(http") > body.lastIndexOf(" ");
      body.append(inLink || body.isEmpty() ? "" : " ").append(more.strip());
    }
  }

  /** The quote of a message whose start was not recognised, and whose id survives in the link. */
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
    String own = first == null ? start.statement() : first.group(0) + first.rest();
    open(message.form("bare"), own.strip() + " " + quote);
    return first == null || extend(message, line);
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

  @Override
  protected boolean complete(MessageDraft message) {
    int end = headLength > 0 ? headLength : body.length();
    VulkanText.read(
        message, message.lines().get(0).part(body.substring(0, end)), body.substring(end));
    return true;
  }
}
