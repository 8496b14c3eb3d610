package dev.dredge.format.message;

import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.DebugMessage.NamedObject;
import dev.dredge.format.model.GpuAddress;
import dev.dredge.format.model.ObjectNames;
import dev.dredge.format.model.PageFault;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the validation layer says only in a message's text: objects, a pass, an address. */
public final class VulkanWords {
  /** The words that tell stand early, and a pattern's time grows faster than the text. */
  private static final int LONGEST_TEXT = 2_000;

  // VkBuffer 0x4a[Moss [2]]    VkDeviceMemory 0x4b    Pipeline object 0x40
  private static final Pattern OBJECT =
      Pattern.compile(
          "\\b(?:Vk([A-Z]\\w+)|([A-Z][a-z]\\w+) object) 0x(\\p{XDigit}{1,16})\\b(?:\\[((?:[^\\[\\]]|\\[[^\\[\\]]{0,40}\\]){0,200})\\])?");

  // [ Debug region: Scene::Cull ] vkCmdDispatch():
  private static final Pattern REGION = Pattern.compile("\\[ Debug region: (.{1,500}?) \\] ");

  // previously written by vkCmdFillBuffer[Scene::Cull].
  private static final Pattern EARLIER_REGION =
      Pattern.compile("previously \\w+ by (?:another )?vk\\w+\\[(.{1,500}?)\\](?=[.,\\s]|$)");

  // 4 bytes written at buffer device address 0x10    Device address 0x10 access out of bounds
  // trying to read 4 bytes at [0x10, 0x14)
  private static final Pattern ACCESS =
      Pattern.compile(
          "(?<bytes>\\d{1,9}) bytes (?<done>read|written) at buffer device address 0x(?<at>\\p{XDigit}{1,16})"
              + "|Device address 0x(?<old>\\p{XDigit}{1,16}) access out of bounds"
              + "|trying to (?<verb>read|write)\\b[^\\[]{0,40}?(?<count>\\d{1,9}) bytes[^\\[]{0,40}\\[0x(?<from>\\p{XDigit}{1,16})");

  /**
   * A shader's access by address, which the layer found in no live buffer.
   *
   * @param bytes 1 if the layer does not say
   */
  public record BadAccess(GpuAddress address, long bytes, PageFault.@Nullable Access access) {}

  private VulkanWords() {}

  /** A quote from the specification speaks of every case that the rule covers. */
  public static String own(String text) {
    return unquoted(text, LONGEST_TEXT);
  }

  static String unquoted(String text, int longest) {
    int quote = text.indexOf("The Vulkan spec states");
    return text.substring(0, Math.min(longest, quote <= 0 ? text.length() : quote));
  }

  /** In the order of the text, with types such as "VkBuffer". */
  public static List<NamedObject> objectsIn(String words) {
    List<NamedObject> objects = new ArrayList<>();
    for (Matcher object = OBJECT.matcher(words); object.find(); ) {
      objects.add(
          new NamedObject(
              Long.parseUnsignedLong(object.group(3), 16),
              ObjectNames.given(object.group(4)),
              "Vk" + firstOf(object.group(1), object.group(2))));
    }
    return objects;
  }

  /**
   * The debug labels around the command at fault. A callback gets them innermost first, but a
   * queue's before its command buffer's.
   */
  public static @Nullable String region(DebugMessage message) {
    Matcher region = REGION.matcher(own(message.text()));
    if (region.find()) {
      return region.group(1);
    }
    List<String> labels = message.vulkan().labels();
    boolean ofQueue =
        message.objects().stream().anyMatch(object -> "VK_OBJECT_TYPE_QUEUE".equals(object.type()));
    return labels.isEmpty() || ofQueue ? null : labels.get(0);
  }

  /** Of a hazard, the labels around the first of its two accesses. */
  public static @Nullable String earlierRegion(DebugMessage message) {
    Matcher region = EARLIER_REGION.matcher(own(message.text()));
    return region.find() ? region.group(1) : null;
  }

  public static @Nullable BadAccess badAccess(DebugMessage message) {
    String text = message.text();
    if (message.api() != DebugMessage.Api.VULKAN || !text.contains("ut of bounds")) {
      return null;
    }
    Matcher found = ACCESS.matcher(own(text));
    if (!found.find()) {
      return null;
    }
    String verb = firstOf(found.group("done"), found.group("verb"));
    return new BadAccess(
        GpuAddress.parseHex(firstOf(found.group("at"), found.group("old"), found.group("from"))),
        Math.max(1, Long.parseLong(firstOf(found.group("bytes"), found.group("count"), "1"))),
        verb.isEmpty()
            ? null
            : verb.equals("read") ? PageFault.Access.READ : PageFault.Access.WRITE);
  }

  private static String firstOf(@Nullable String... choices) {
    for (String choice : choices) {
      if (choice != null) {
        return choice;
      }
    }
    return "";
  }
}
