// The device's functions that the layer answers itself.
#ifndef DREDGE_ZOO_DEVICE_HOOKS_H
#define DREDGE_ZOO_DEVICE_HOOKS_H

#include <string_view>

#include "address_space.h"
#include "scheduler.h"

inline AddressSpace* addressSpace = nullptr;
inline Scheduler* scheduler = nullptr;
/// The size of the aligned range that a fault's address stands for.
inline VkDeviceSize faultPrecision = 1;

inline VkResult submit(VkQueue queue, std::uint32_t count, const VkSubmitInfo* infos,
                       VkFence fence) {
  std::vector<Batch> batches(count);
  for (std::uint32_t at = 0; at < count; ++at) {
    const VkSubmitInfo& info = infos[at];
    const auto* values = findInChain<VkTimelineSemaphoreSubmitInfo>(
        info.pNext, VK_STRUCTURE_TYPE_TIMELINE_SEMAPHORE_SUBMIT_INFO);
    for (std::uint32_t i = 0; i < info.waitSemaphoreCount; ++i) {
      const bool given = values != nullptr && i < values->waitSemaphoreValueCount;
      batches[at].waits.push_back(
          {info.pWaitSemaphores[i], given ? values->pWaitSemaphoreValues[i] : 0});
    }
    batches[at].commands.assign(info.pCommandBuffers,
                                info.pCommandBuffers + info.commandBufferCount);
    for (std::uint32_t i = 0; i < info.signalSemaphoreCount; ++i) {
      const bool given = values != nullptr && i < values->signalSemaphoreValueCount;
      batches[at].signals.push_back(
          {info.pSignalSemaphores[i], given ? values->pSignalSemaphoreValues[i] : 0});
    }
  }
  return scheduler->submit(queue, std::move(batches), fence);
}

inline VkResult submit2(VkQueue queue, std::uint32_t count, const VkSubmitInfo2* infos,
                        VkFence fence) {
  std::vector<Batch> batches(count);
  for (std::uint32_t at = 0; at < count; ++at) {
    const VkSubmitInfo2& info = infos[at];
    for (std::uint32_t i = 0; i < info.waitSemaphoreInfoCount; ++i) {
      batches[at].waits.push_back(
          {info.pWaitSemaphoreInfos[i].semaphore, info.pWaitSemaphoreInfos[i].value});
    }
    for (std::uint32_t i = 0; i < info.commandBufferInfoCount; ++i) {
      batches[at].commands.push_back(info.pCommandBufferInfos[i].commandBuffer);
    }
    for (std::uint32_t i = 0; i < info.signalSemaphoreInfoCount; ++i) {
      batches[at].signals.push_back(
          {info.pSignalSemaphoreInfos[i].semaphore, info.pSignalSemaphoreInfos[i].value});
    }
  }
  return scheduler->submit(queue, std::move(batches), fence);
}

inline VkResult createSemaphore(VkDevice device, const VkSemaphoreCreateInfo* info,
                                const VkAllocationCallbacks* allocator, VkSemaphore* semaphore) {
  const auto* type = findInChain<VkSemaphoreTypeCreateInfo>(
      info->pNext, VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO);
  const bool isTimeline = type != nullptr && type->semaphoreType == VK_SEMAPHORE_TYPE_TIMELINE;
  const VkResult result = DRIVER(vkCreateSemaphore)(device, info, allocator, semaphore);
  scheduler->addSemaphore(*semaphore,
                          isTimeline ? std::optional(type->initialValue) : std::nullopt);
  return result;
}

inline VkResult createFence(VkDevice device, const VkFenceCreateInfo* info,
                            const VkAllocationCallbacks* allocator, VkFence* fence) {
  const VkResult result = DRIVER(vkCreateFence)(device, info, allocator, fence);
  scheduler->setFence(*fence, (info->flags & VK_FENCE_CREATE_SIGNALED_BIT) != 0);
  return result;
}

/// Lavapipe puts off a draw's pixels until a barrier, so a marker that follows work needs one.
inline void writeMarker(VkCommandBuffer commands, VkPipelineStageFlagBits /*stage*/,
                        VkBuffer buffer, VkDeviceSize offset, std::uint32_t marker) {
  const VkMemoryBarrier barrier{VK_STRUCTURE_TYPE_MEMORY_BARRIER, nullptr,
                                VK_ACCESS_MEMORY_WRITE_BIT, VK_ACCESS_MEMORY_WRITE_BIT};
  const auto pipelineBarrier = DRIVER(vkCmdPipelineBarrier);
  pipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                  0, 1, &barrier, 0, nullptr, 0, nullptr);
  DRIVER(vkCmdFillBuffer)(commands, buffer, offset, sizeof marker, marker);
}

inline VkResult getFault(VkDevice /*device*/, VkDeviceFaultCountsEXT* counts,
                         VkDeviceFaultInfoEXT* info) {
  const bool hasRoom = info == nullptr || counts->addressInfoCount > 0;
  counts->addressInfoCount = FaultTrap::hasSprung() && hasRoom ? 1 : 0;
  counts->vendorInfoCount = 0;
  counts->vendorBinarySize = 0;
  if (info != nullptr) {
    info->description[0] = '\0';
    if (counts->addressInfoCount > 0) {
      info->pAddressInfos[0] = {FaultTrap::wasWrite()
                                    ? VK_DEVICE_FAULT_ADDRESS_TYPE_WRITE_INVALID_EXT
                                    : VK_DEVICE_FAULT_ADDRESS_TYPE_READ_INVALID_EXT,
                                FaultTrap::address() & ~(faultPrecision - 1), faultPrecision};
    }
  }
  return hasRoom ? VK_SUCCESS : VK_INCOMPLETE;
}

#define HOOK(function, ...)                                                                \
  if (name == #function || name == #function "KHR") {                                      \
    return reinterpret_cast<PFN_vkVoidFunction>(static_cast<PFN_##function>(__VA_ARGS__)); \
  }                                                                                        \
  static_assert(true)

inline PFN_vkVoidFunction findSynchronisationHook(std::string_view name) {
  HOOK(vkQueueSubmit, &submit);
  HOOK(vkQueueSubmit2, &submit2);
  HOOK(vkQueueWaitIdle, [](VkQueue queue) { return scheduler->awaitIdle(queue); });
  HOOK(vkDeviceWaitIdle, [](VkDevice) { return scheduler->awaitIdle(VK_NULL_HANDLE); });
  HOOK(vkCreateSemaphore, &createSemaphore);
  HOOK(vkSignalSemaphore, [](VkDevice, const VkSemaphoreSignalInfo* info) {
    return scheduler->signal({info->semaphore, info->value}), VK_SUCCESS;
  });
  HOOK(vkGetSemaphoreCounterValue, [](VkDevice, VkSemaphore semaphore, std::uint64_t* value) {
    return scheduler->valueOf(semaphore, *value);
  });
  HOOK(vkWaitSemaphores, [](VkDevice, const VkSemaphoreWaitInfo* info, std::uint64_t timeout) {
    return scheduler->awaitSemaphores(*info, timeout);
  });
  HOOK(vkCreateFence, &createFence);
  HOOK(vkResetFences, [](VkDevice, std::uint32_t count, const VkFence* fences) {
    std::for_each(fences, fences + count, [](VkFence fence) { scheduler->setFence(fence, false); });
    return VK_SUCCESS;
  });
  HOOK(vkGetFenceStatus, [](VkDevice, VkFence fence) {
    const VkResult result = scheduler->awaitFences(&fence, 1, true, 0);
    return result == VK_TIMEOUT ? VK_NOT_READY : result;
  });
  HOOK(vkWaitForFences,
       [](VkDevice, std::uint32_t count, const VkFence* fences, VkBool32 all, std::uint64_t time) {
         return scheduler->awaitFences(fences, count, all != VK_FALSE, time);
       });
  return nullptr;
}

inline PFN_vkVoidFunction findDeviceHook(std::string_view name) {
  HOOK(vkGetDeviceQueue, [](VkDevice, std::uint32_t, std::uint32_t index, VkQueue* queue) {
    *queue = scheduler->queue(index);
  });
  HOOK(vkGetDeviceQueue2, [](VkDevice, const VkDeviceQueueInfo2* info, VkQueue* queue) {
    *queue = scheduler->queue(info->queueIndex);
  });
  HOOK(vkAllocateMemory, [](VkDevice, const VkMemoryAllocateInfo* info, auto*,
                            VkDeviceMemory* out) { return addressSpace->allocate(*info, out); });
  HOOK(vkFreeMemory, [](VkDevice, VkDeviceMemory memory, auto*) { addressSpace->free(memory); });
  // Lavapipe reads its own record of a buffer as the work runs, where a GPU has only the address.
  HOOK(vkDestroyBuffer, [](auto...) {});
  HOOK(vkCmdWriteBufferMarkerAMD, &writeMarker);
  HOOK(vkGetDeviceFaultInfoEXT, &getFault);
  // The driver must not see a queue that is the layer's own.
  HOOK(vkSetDebugUtilsObjectNameEXT, [](auto...) { return VK_SUCCESS; });
  HOOK(vkQueueBeginDebugUtilsLabelEXT, [](auto...) {});
  HOOK(vkQueueEndDebugUtilsLabelEXT, [](auto...) {});
  HOOK(vkQueueInsertDebugUtilsLabelEXT, [](auto...) {});
  return findSynchronisationHook(name);
}

#endif
