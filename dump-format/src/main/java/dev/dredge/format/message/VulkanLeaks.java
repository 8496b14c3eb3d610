package dev.dredge.format.message;

import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.Limit;
import dev.dredge.format.model.LiveObjectReport;
import dev.dredge.format.model.LiveObjectReport.LiveObject;
import dev.dredge.format.model.ObjectId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers the objects that the validation layer finds alive as their device is destroyed. */
public final class VulkanLeaks {
  private final List<LiveObject> objects = new ArrayList<>();

  VulkanLeaks() {}

  // For VkDevice 0x1, VkBuffer 0x2[Tiles] has not been destroyed.
  // VkDevice 0x1 has 2 leaked objects that have not been destroyed. VkBuffer 0x2, VkFence 0x3
  public static boolean isLeak(DebugMessage message) {
    int at =
        message.api() == DebugMessage.Api.VULKAN
            ? message.text().indexOf(" not been destroyed")
            : -1;
    return at > 0 && at < VulkanWords.own(message.text()).length() && !leaked(message).isEmpty();
  }

  void read(DebugMessage message) {
    if (isLeak(message)) {
      for (DebugMessage.NamedObject object : leaked(message)) {
        // Vulkan counts no references: a handle is held, or it is not.
        objects.add(
            new LiveObject(
                object.type(),
                new ObjectId(object.name(), object.handle()),
                1,
                null,
                false,
                message.origin()));
      }
    }
  }

  @Nullable LiveObjectReport report() {
    return objects.isEmpty()
        ? null
        : new LiveObjectReport(DebugMessage.Api.VULKAN, objects, Map.of(), objects.get(0).origin());
  }

  /** A device or an instance that stands before other objects is their owner. */
  private static List<DebugMessage.NamedObject> leaked(DebugMessage message) {
    String words = VulkanWords.unquoted(message.text(), Limit.TEXT_LENGTH);
    List<DebugMessage.NamedObject> named = VulkanWords.objectsIn(words);
    boolean hasOwner =
        !named.isEmpty()
            && (named.size() > 1 || words.contains(" leaked objects "))
            && List.of("VkDevice", "VkInstance").contains(String.valueOf(named.get(0).type()));
    return named.subList(hasOwner ? 1 : 0, named.size());
  }
}
