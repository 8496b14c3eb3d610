// The hooks for fences and semaphores, and for the host's waits.
#ifndef DREDGE_RECORDER_WAIT_HOOKS_H
#define DREDGE_RECORDER_WAIT_HOOKS_H

#include "device.h"

namespace recorder {

/// Passes a wait on. `learn` notes what its success shows.
template <class Learn, class... Arguments>
VkResult await(Device& device, Fn function, std::uint64_t timeout, Learn&& learn,
               Arguments... arguments) {
  const VkResult result = device.callQueue(function, arguments...);
  device.record([&] {
    if (result == VK_SUCCESS) {
      learn();
      device.frames.noteWait();
      device.watchdog.noteWaitEnded();
    } else if (result == VK_TIMEOUT || result == VK_NOT_READY) {
      device.watchdog.noteTimeout(nameOf(function), timeout > 0);
    }
  });
  return result;
}

inline void noteReached(Device& device, VkSemaphore timeline, std::uint64_t value) {
  device.capture.noteReached(idOf(timeline), value);
  device.submissions.noteReached(timeline, value);
}

template <Fn F>
VkResult VKAPI_CALL awaitQueue(VkQueue queue) {
  Device& device = devices[queue];
  const auto learn = [&] { device.submissions.noteIdle(queue); };
  return await(device, F, UINT64_MAX, learn, queue);
}

template <Fn F>
VkResult VKAPI_CALL awaitDevice(VkDevice handle) {
  Device& device = devices[handle];
  const auto learn = [&] { device.submissions.noteIdle(VK_NULL_HANDLE); };
  return await(device, F, UINT64_MAX, learn, handle);
}

template <Fn F>
VkResult VKAPI_CALL awaitFences(VkDevice handle, std::uint32_t count, const VkFence* fences,
                                VkBool32 all, std::uint64_t timeout) {
  Device& device = devices[handle];
  const auto learn = [&] {
    for (VkFence fence : Span(fences, all != VK_FALSE || count == 1 ? count : 0)) {
      device.submissions.noteSignalled(fence);
    }
  };
  return await(device, F, timeout, learn, handle, count, fences, all, timeout);
}

template <Fn F>
VkResult VKAPI_CALL getFenceStatus(VkDevice handle, VkFence fence) {
  Device& device = devices[handle];
  const auto learn = [&] { device.submissions.noteSignalled(fence); };
  return await(device, F, 0, learn, handle, fence);
}

template <Fn F>
VkResult VKAPI_CALL awaitSemaphores(VkDevice handle, const VkSemaphoreWaitInfo* info,
                                    std::uint64_t timeout) {
  Device& device = devices[handle];
  const auto learn = [&] {
    const bool all = (info->flags & VK_SEMAPHORE_WAIT_ANY_BIT) == 0 || info->semaphoreCount == 1;
    for (std::uint32_t i = 0; all && i < info->semaphoreCount; ++i) {
      noteReached(device, info->pSemaphores[i], info->pValues[i]);
    }
  };
  return await(device, F, timeout, learn, handle, info, timeout);
}

template <Fn F>
VkResult VKAPI_CALL getSemaphoreValue(VkDevice handle, VkSemaphore timeline, std::uint64_t* value) {
  Device& device = devices[handle];
  const VkResult result = device.callQueue(F, handle, timeline, value);
  if (result == VK_SUCCESS) {
    device.record([&] { noteReached(device, timeline, *value); });
  }
  return result;
}

template <Fn F>
VkResult VKAPI_CALL signalSemaphore(VkDevice handle, const VkSemaphoreSignalInfo* info) {
  Device& device = devices[handle];
  device.record([&] { device.capture.noteReached(idOf(info->semaphore), info->value); });
  return device.call(F, handle, info);
}

inline void letGo(Device& device, VkFence fence) {
  device.record([&] {
    device.watchdog.noteLettingGo(idOf(fence));
    device.submissions.noteSignalled(fence);
  });
}

template <Fn F>
VkResult VKAPI_CALL resetFences(VkDevice handle, std::uint32_t count, const VkFence* fences) {
  Device& device = devices[handle];
  for (VkFence fence : Span(fences, count)) {
    letGo(device, fence);
  }
  return device.call(F, handle, count, fences);
}

template <Fn F>
void VKAPI_CALL destroyFence(VkDevice handle, VkFence fence,
                             const VkAllocationCallbacks* allocator) {
  Device& device = devices[handle];
  letGo(device, fence);
  device.next.call(F, handle, fence, allocator);
}

/// An export may reset the fence, which would then look pending for ever.
template <Fn F>
VkResult VKAPI_CALL exportFence(VkDevice handle, const VkFenceGetFdInfoKHR* info, int* file) {
  Device& device = devices[handle];
  device.record([&] { device.submissions.forget(info->fence); });
  return device.call(F, handle, info, file);
}

template <Fn F>
VkResult VKAPI_CALL importFence(VkDevice handle, const VkImportFenceFdInfoKHR* info) {
  Device& device = devices[handle];
  device.record([&] { device.submissions.forget(info->fence); });
  return device.call(F, handle, info);
}

template <Fn F>
VkResult VKAPI_CALL createSemaphore(VkDevice handle, const VkSemaphoreCreateInfo* info,
                                    const VkAllocationCallbacks* allocator,
                                    VkSemaphore* semaphore) {
  Device& device = devices[handle];
  const VkResult result = device.call(F, handle, info, allocator, semaphore);
  const auto* type = findInChain<VkSemaphoreTypeCreateInfo>(
      info->pNext, VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO);
  const auto* shared = findInChain<VkExportSemaphoreCreateInfo>(
      info->pNext, VK_STRUCTURE_TYPE_EXPORT_SEMAPHORE_CREATE_INFO);
  device.record([&] {
    if (result == VK_SUCCESS && shared != nullptr && shared->handleTypes != 0) {
      device.queues.setKind(*semaphore, Queues::Semaphore::foreign);
    } else if (result == VK_SUCCESS && type != nullptr &&
               type->semaphoreType == VK_SEMAPHORE_TYPE_TIMELINE) {
      device.queues.setKind(*semaphore, Queues::Semaphore::timeline);
      device.capture.noteTimeline(*semaphore, type->initialValue);
    }
  });
  return result;
}

template <Fn F>
void VKAPI_CALL destroySemaphore(VkDevice handle, VkSemaphore semaphore,
                                 const VkAllocationCallbacks* allocator) {
  Device& device = devices[handle];
  if (semaphore != VK_NULL_HANDLE) {
    device.record([&] {
      device.queues.setKind(semaphore, Queues::Semaphore::binary);
      device.watchdog.noteLettingGo(idOf(semaphore));
      device.submissions.noteReached(semaphore, UINT64_MAX);
      device.watchdog.between([&] { device.capture.forgetObject(idOf(semaphore)); });
    });
  }
  device.next.call(F, handle, semaphore, allocator);
}

template <class... Arguments>
VkResult signalFromOutside(Fn function, VkSemaphore semaphore, VkDevice handle,
                           Arguments... arguments) {
  Device& device = devices[handle];
  device.record([&] { device.queues.setKind(semaphore, Queues::Semaphore::foreign); });
  return device.call(function, handle, arguments...);
}

/// The structures of all systems begin alike.
template <Fn F>
VkResult VKAPI_CALL importSemaphore(VkDevice handle, const VkImportSemaphoreFdInfoKHR* info) {
  return signalFromOutside(F, info->semaphore, handle, info);
}

template <Fn F>
VkResult VKAPI_CALL acquireImage(VkDevice handle, VkSwapchainKHR chain, std::uint64_t timeout,
                                 VkSemaphore semaphore, VkFence fence, std::uint32_t* image) {
  return signalFromOutside(F, semaphore, handle, chain, timeout, semaphore, fence, image);
}

template <Fn F>
VkResult VKAPI_CALL acquireImage2(VkDevice handle, const VkAcquireNextImageInfoKHR* info,
                                  std::uint32_t* image) {
  return signalFromOutside(F, info->semaphore, handle, info, image);
}

}  // namespace recorder

#endif
