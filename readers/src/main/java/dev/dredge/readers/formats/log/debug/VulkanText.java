package dev.dredge.readers.formats.log.debug;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.GpuAddress;
import dev.dredge.format.model.ObjectNames;
import dev.dredge.readers.formats.log.draft.MessageDraft;
import dev.dredge.readers.formats.log.line.LinePattern;
import dev.dredge.readers.formats.log.line.LogLine;
import java.util.Locale;
import java.util.regex.MatchResult;
import org.jspecify.annotations.Nullable;

/** The parts that a validation message has in its text, in whichever era's form. */
final class VulkanText {
  static final String SPEC_QUOTE = "the vulkan spec states";

  static final LinePattern HEAD =
      LinePattern.line(
          "Validation Error: [ VUID-vkCmdDraw-None-02699 ] | MessageID = 0x1608dec0",
          "(?:Validation (Error|Warning|Performance Warning|Information)|(Verbose) Information): \\[ ?([^\\s\\]][^\\]]{0,200}?) ?\\] ?",
          "Validation Error:",
          "Validation Warning:",
          "Performance Warning:",
          "Validation Information:",
          "Verbose Information:");
  static final LinePattern BARE_ID =
      LinePattern.line(
          " [ VUID-vkCmdDraw-None-02699 ] Object: 0x2b (Type = 6) | not updated",
          "(?<!(?:Error|Warning|Information): )\\[ ((?:VUID|UNASSIGNED)-[^\\]]{1,200}?) \\] ?",
          "[ VUID-",
          "[ UNASSIGNED");

  private static final LinePattern MESSAGE_ID =
      LinePattern.row(
          "| MessageID = 0x1608dec0 | text", "\\| ?MessageID = 0x(\\p{XDigit}{1,8})\\b ?\\|?");
  private static final LinePattern OBJECT =
      LinePattern.row(
          "Object 0: handle = 0x4a, name = Staging, type = VK_OBJECT_TYPE_BUFFER;",
          "Object \\d+: handle = 0x(\\p{XDigit}{1,16})(?:, name = (.*?))?, type = (\\w+);");
  private static final LinePattern OLD_OBJECT =
      LinePattern.row(
          "Object: 0x2b (Name = Frame : Type = 6) | text",
          "^\\s*Object: (?:0x(\\p{XDigit}{1,16})|VK_NULL_HANDLE) \\((?:Name = (.*?) : )?Type = (\\d+)\\) \\| ");
  private static final LinePattern URL =
      LinePattern.row("(vkspec.html#VUID-vkCmdDraw-None-02699)", "#(VUID-[\\w-]+)");

  private static final LinePattern NAMED_IN_TEXT =
      LinePattern.row(
          "VkImage 0x10[Moss [2]]",
          "\\b(Vk[A-Z]\\w+) 0x(\\p{XDigit}{1,16})\\[((?:[^\\[\\]]|\\[[^\\[\\]]{0,40}\\]){0,200})\\]");

  private VulkanText() {}

  /** Reads text that may begin with a head, an id and a list of objects. */
  static void read(MessageDraft message, LogLine line) {
    read(message, line, "");
  }

  /** The same with more text, in which there is none of those. */
  static void read(MessageDraft message, LogLine start, String more) {
    readText(message, start.part(readHead(message, start) + more));
  }

  /** Gives what follows the head. */
  private static String readHead(MessageDraft message, LogLine line) {
    LogLine rest = line;
    if (rest.matches(HEAD)) {
      message
          .severity(severity(requireNonNullElse(rest.optional(1), rest.optional(2))))
          .id(null, rest.group(3));
      rest = rest.part(rest.rest());
    } else if (rest.matches(BARE_ID)) {
      message.id(null, rest.group(1));
      rest = rest.part(rest.rest());
    }
    if (rest.matches(MESSAGE_ID)) {
      // The callback's messageIdNumber is the same value, signed.
      message.id((long) (int) rest.hex(1), null);
      for (MatchResult object : rest.part(rest.prefix()).all(OBJECT)) {
        message.object(object(object.group(1), object.group(2), object.group(3)));
      }
      rest = rest.part(rest.rest());
    } else if (rest.matches(OLD_OBJECT)) {
      if (rest.optional(1) != null) {
        message.object(object(rest.group(1), rest.optional(2), rest.group(3)));
      }
      rest = rest.part(rest.rest());
    }
    return rest.text();
  }

  private static void readText(MessageDraft message, LogLine rest) {
    if (!message.hasIdName() && rest.matches(URL)) {
      message.id(null, rest.group(1));
    }
    if (!message.hasObjects()) {
      for (MatchResult object : rest.all(NAMED_IN_TEXT)) {
        message.object(object(object.group(2), object.group(3), object.group(1)));
      }
    }
    message.append(rest.text());
  }

  /** Whether nothing that follows the text can be part of its head. */
  static boolean hasWholeHead(LogLine text) {
    return text.has(HEAD) && text.matches(MESSAGE_ID) && text.rest().isEmpty();
  }

  /** Whether the text ends with its head, so that the message follows on further lines. */
  static boolean isOnlyHead(LogLine text) {
    return text.text().isBlank()
        || ((text.matches(MESSAGE_ID) || text.matches(HEAD)) && text.rest().isBlank());
  }

  /**
   * Whether a text stops inside its head or at a separator, so that the next line can only be more
   * of it.
   */
  static boolean mustGoOn(String text, LogLine next) {
    boolean inHead =
        text.contains("] Object")
            && text.contains("Validation ")
            && !text.contains("MessageID = 0x")
            && !text.contains("| ");
    return inHead
        || text.endsWith("|")
        || text.endsWith(":")
        || text.endsWith(",")
        || text.endsWith("MessageID")
        || text.endsWith("MessageID =")
        || next.text().stripLeading().startsWith("|");
  }

  /** Whether the quote from the specification still lacks the link that ends it. */
  static boolean isQuoteOpen(StringBuilder text) {
    int quote = text.lastIndexOf("The Vulkan spec states");
    int link = Math.max(text.lastIndexOf("(http"), text.lastIndexOf(".html#"));
    return quote >= 0
        && (link < quote ? text.charAt(text.length() - 1) != '.' : text.indexOf(")", link) < 0);
  }

  static DebugMessage.NamedObject object(
      String handle, @Nullable String name, @Nullable String type) {
    return new DebugMessage.NamedObject(
        GpuAddress.parseHex(handle).bits(), ObjectNames.given(name), type);
  }

  /** The severity that any of the layers' spellings names, such as "WARN,PERF". */
  static DebugMessage.Severity severity(String spelling) {
    String upper = spelling.toUpperCase(Locale.ROOT);
    if (upper.contains("ERROR")) {
      return DebugMessage.Severity.ERROR;
    } else if (upper.contains("PERF")) {
      return DebugMessage.Severity.PERFORMANCE;
    } else if (upper.contains("WARN")) {
      return DebugMessage.Severity.WARNING;
    }
    return upper.contains("INFO") ? DebugMessage.Severity.INFO : DebugMessage.Severity.MESSAGE;
  }
}
