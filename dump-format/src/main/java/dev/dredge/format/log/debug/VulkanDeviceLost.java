package dev.dredge.format.log.debug;

import dev.dredge.format.log.Dialect;
import dev.dredge.format.log.Draft;
import dev.dredge.format.log.LinePattern;
import dev.dredge.format.log.LogLine;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.Reason;

/** A lost Vulkan device, by the result's name or its value. */
public final class VulkanDeviceLost extends Dialect {
  private static final LinePattern NAMED =
      LinePattern.line(
          "vkQueueSubmit failed: VK_ERROR_DEVICE_LOST",
          "(?<![A-Z_])(?:VK_)?ERROR_DEVICE_LOST\\b|ErrorDeviceLost\\b",
          "ERROR_DEVICE_LOST",
          "ErrorDeviceLost");
  private static final LinePattern NUMBERED =
      LinePattern.line(
          "vkWaitForFences returned -4",
          "(?:vk(?:Queue(?:Submit|Present|WaitIdle)|WaitFor|DeviceWaitIdle|AcquireNext)|VkResult).*?(?<![\\w.-])-4(?![\\w]|\\.\\d)",
          "vkQueue",
          "vkWaitFor",
          "vkDeviceWait",
          "vkAcquireNext",
          "VkResult");
  private static final LinePattern HYPOTHETICAL =
      LinePattern.row(
          "Will recover from VK_ERROR_DEVICE_LOST",
          "(?i)\\b(?:if|will|would|may|must|in case|handlers?|handling|simulat\\w+|regist\\w+)\\b");

  public VulkanDeviceLost(Draft draft) {
    super(draft, NAMED, NUMBERED);
  }

  @Override
  protected boolean read(LogLine line) {
    if ((!line.matches(NAMED) && !line.matches(NUMBERED))
        || line.part(line.prefix()).matches(HYPOTHETICAL)) {
      return false;
    }
    draft.reason(ErrorCode.VULKAN_DEVICE_LOST.toString(), Reason.Basis.FAILED_CALL, line);
    draft.fact(Fact.Key.API, "Vulkan", line);
    return true;
  }
}
