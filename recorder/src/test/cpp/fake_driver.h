// The driver below the layer. It has the extensions that it is told to have, and checks its calls.
#ifndef DREDGE_TEST_FAKE_DRIVER_H
#define DREDGE_TEST_FAKE_DRIVER_H

#include <algorithm>
#include <cstring>
#include <list>
#include <string>

#include "fake_gpu.h"

namespace fake {

struct Driver {
  std::vector<std::string> offered;
  /// It makes no device that has this extension.
  std::string refused;
  std::list<VkDebugUtilsMessengerCreateInfoEXT> messengers;

  void tell(VkDebugUtilsMessageSeverityFlagBitsEXT severity, VkFlags type,
            const VkDebugUtilsMessengerCallbackDataEXT& data) const {
    for (const auto& each : messengers) {
      if ((each.messageType & type) != 0 && (each.messageSeverity & VkFlags{severity}) != 0) {
        each.pfnUserCallback(severity, type, &data, each.pUserData);
      }
    }
  }
};

inline Driver driver;

inline bool has(const std::vector<std::string>& names, std::string_view name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

template <class Object, class Handle>
VkResult create(VkDevice device, Handle* handle, Object object = {}) {
  deviceOf(device).change([&] { ++deviceOf(device).objects; });
  *handle = reinterpret_cast<Handle>(new Object(std::move(object)));
  return VK_SUCCESS;
}

template <class Object, class Handle>
void destroy(VkDevice device, Handle handle, const VkAllocationCallbacks* /*allocator*/) {
  deviceOf(device).change([&] { --deviceOf(device).objects; });
  delete &as<Object>(handle);
}

#define OFFER(function, ...)                                                               \
  if (name == #function) {                                                                 \
    return reinterpret_cast<PFN_vkVoidFunction>(static_cast<PFN_##function>(__VA_ARGS__)); \
  }                                                                                        \
  static_assert(true)

template <class Handle>
VkResult bind(VkDevice handle, Handle bound, VkDeviceMemory memory, VkDeviceSize /*offset*/) {
  Device& device = deviceOf(handle);
  auto& resource = as<Resource>(bound);
  resource.memory = &as<Memory>(memory);
  device.change([&] {
    resource.address = std::exchange(device.nextAddress, device.nextAddress + (1 << 24));
  });
  if (has(device.extensions, "VK_EXT_device_address_binding_report")) {
    const VkDeviceAddressBindingCallbackDataEXT binding{
        VK_STRUCTURE_TYPE_DEVICE_ADDRESS_BINDING_CALLBACK_DATA_EXT,
        nullptr,
        0,
        resource.address,
        resource.size,
        VK_DEVICE_ADDRESS_BINDING_TYPE_BIND_EXT};
    const VkDebugUtilsObjectNameInfoEXT object{
        {},
        nullptr,
        std::is_same_v<Handle, VkImage> ? VK_OBJECT_TYPE_IMAGE : VK_OBJECT_TYPE_BUFFER,
        reinterpret_cast<std::uint64_t>(bound),
        nullptr};
    driver.tell(VK_DEBUG_UTILS_MESSAGE_SEVERITY_INFO_BIT_EXT,
                VK_DEBUG_UTILS_MESSAGE_TYPE_DEVICE_ADDRESS_BINDING_BIT_EXT,
                {{}, &binding, 0, nullptr, 0, nullptr, 0, nullptr, 0, nullptr, 1, &object});
  }
  return VK_SUCCESS;
}

inline PFN_vkVoidFunction findForObjects(std::string_view name) {
  OFFER(vkAllocateMemory, [](VkDevice device, const VkMemoryAllocateInfo* info, auto*, auto* out) {
    return info->allocationSize > (1U << 30)
               ? VK_ERROR_OUT_OF_DEVICE_MEMORY
               : create(device, out, Memory{std::vector<std::uint32_t>(info->allocationSize / 4)});
  });
  OFFER(vkFreeMemory, &destroy<Memory>);
  OFFER(vkMapMemory, [](VkDevice, VkDeviceMemory memory, auto, auto, auto, void** out) {
    return *out = as<Memory>(memory).words.data(), VK_SUCCESS;
  });
  OFFER(vkCreateBuffer, [](VkDevice device, const VkBufferCreateInfo* info, auto*, auto* out) {
    return create(device, out, Resource{info->size});
  });
  OFFER(vkCreateImage, [](VkDevice device, auto*, auto*, auto* out) {
    return create(device, out, Resource{1 << 16});
  });
  OFFER(vkDestroyBuffer, &destroy<Resource>);
  OFFER(vkDestroyImage, &destroy<Resource>);
  OFFER(vkBindBufferMemory, &bind);
  OFFER(vkBindImageMemory, &bind);
  OFFER(vkGetBufferMemoryRequirements, [](VkDevice, VkBuffer buffer, VkMemoryRequirements* out) {
    *out = {as<Resource>(buffer).size, 4, 1};
  });
  OFFER(vkGetBufferDeviceAddress, [](VkDevice, const VkBufferDeviceAddressInfo* info) {
    return as<Resource>(info->buffer).address;
  });
  const auto plain = [](VkDevice device, auto*, auto*, auto* out) {
    return create<Counter>(device, out);
  };
  OFFER(vkCreateFence, plain);
  OFFER(vkCreateSemaphore, plain);
  OFFER(vkCreateShaderModule, plain);
  OFFER(vkCreateCommandPool, plain);
  OFFER(vkCreateComputePipelines, [](VkDevice device, auto, auto, auto*, auto*, VkPipeline* out) {
    return create<Counter>(device, out);
  });
  OFFER(vkDestroyFence, &destroy<Counter>);
  OFFER(vkDestroySemaphore, &destroy<Counter>);
  OFFER(vkDestroyShaderModule, &destroy<Counter>);
  OFFER(vkDestroyCommandPool, &destroy<Counter>);
  OFFER(vkDestroyPipeline, &destroy<Counter>);
  return nullptr;
}

inline PFN_vkVoidFunction findForCommands(std::string_view name) {
  OFFER(vkAllocateCommandBuffers, [](VkDevice handle, auto*, VkCommandBuffer* out) {
    Device& device = deviceOf(handle);
    device.change([&] {
      device.commands.emplace_back().table = &device;
      *out = reinterpret_cast<VkCommandBuffer>(&device.commands.back());
    });
    return VK_SUCCESS;
  });
  OFFER(vkBeginCommandBuffer, [](VkCommandBuffer handle, auto*) {
    void* table = as<Commands>(handle).table;
    (as<Commands>(handle) = Commands()).table = table;
    return VK_SUCCESS;
  });
  OFFER(vkEndCommandBuffer, [](VkCommandBuffer) { return VK_SUCCESS; });
  OFFER(vkCmdBindPipeline, [](auto...) {});
  const auto work = [](VkCommandBuffer handle, std::uint32_t count, auto...) {
    as<Commands>(handle).addWork([=](Queue& queue) { return queue.device().work(count); });
  };
  OFFER(vkCmdDraw, work);
  OFFER(vkCmdDispatch, work);
  OFFER(vkCmdBeginRendering, [](VkCommandBuffer handle, const VkRenderingInfo* info) {
    auto& commands = as<Commands>(handle);
    const auto isSet = [&](VkFlags flag) { return (info->flags & flag) != 0; };
    CHECK(!isSet(VK_RENDERING_RESUMING_BIT) || commands.isSuspended || !commands.hasCommands);
    commands.takesOnlySecondaries = isSet(VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT);
    commands.willSuspend = isSet(VK_RENDERING_SUSPENDING_BIT);
    commands.isSuspended = false;
  });
  OFFER(vkCmdEndRendering, [](VkCommandBuffer handle) {
    as<Commands>(handle).takesOnlySecondaries = false;
    as<Commands>(handle).isSuspended = as<Commands>(handle).willSuspend;
  });
  OFFER(vkCmdExecuteCommands, [](VkCommandBuffer handle, std::uint32_t count, const auto* inner) {
    auto& steps = as<Commands>(handle).steps;
    std::for_each_n(inner, count, [&](VkCommandBuffer each) {
      steps.insert(steps.end(), as<Commands>(each).steps.begin(), as<Commands>(each).steps.end());
    });
  });
  return nullptr;
}

inline void await(Queue& queue, VkSemaphore semaphore, std::uint64_t value) {
  queue.pending.emplace_back([=](Queue&) { return as<Counter>(semaphore).value >= value; });
}

template <class Handle>
void signal(Queue& queue, Handle counter, std::uint64_t value) {
  if (counter != VK_NULL_HANDLE) {
    queue.pending.emplace_back([=](Queue&) { return as<Counter>(counter).value = value, true; });
  }
}

inline void enqueue(Queue& queue, const VkSubmitInfo& batch) {
  std::for_each_n(batch.pCommandBuffers, batch.commandBufferCount,
                  [&](VkCommandBuffer each) { queue.add(as<Commands>(each)); });
}

inline void enqueue(Queue& queue, const VkSubmitInfo2& batch) {
  std::for_each_n(batch.pWaitSemaphoreInfos, batch.waitSemaphoreInfoCount,
                  [&](const auto& each) { await(queue, each.semaphore, each.value); });
  std::for_each_n(batch.pCommandBufferInfos, batch.commandBufferInfoCount,
                  [&](const auto& each) { queue.add(as<Commands>(each.commandBuffer)); });
  std::for_each_n(batch.pSignalSemaphoreInfos, batch.signalSemaphoreInfoCount,
                  [&](const auto& each) { signal(queue, each.semaphore, each.value); });
}

template <class Batch>
VkResult submit(VkQueue handle, std::uint32_t count, const Batch* batches, VkFence fence) {
  auto& queue = as<Queue>(handle);
  queue.device().change([&] {
    queue.device().lastBatches = batches;
    ++queue.device().submits;
    std::for_each_n(batches, count, [&](const Batch& batch) { enqueue(queue, batch); });
    signal(queue, fence, 1);
  });
  return VK_SUCCESS;
}

/// No wait blocks: the scenario decides when the GPU goes on.
template <class IsDone>
VkResult statusOf(VkDevice handle, VkResult ifPending, IsDone&& isDone) {
  Device& device = deviceOf(handle);
  const std::lock_guard lock(device.mutex);
  return isDone() ? VK_SUCCESS : device.status != VK_SUCCESS ? device.status : ifPending;
}

inline PFN_vkVoidFunction findForQueues(std::string_view name) {
  OFFER(vkGetDeviceQueue, [](VkDevice device, std::uint32_t family, auto, VkQueue* out) {
    *out = reinterpret_cast<VkQueue>(&deviceOf(device).queues[family]);
  });
  OFFER(vkQueueSubmit, &submit);
  OFFER(vkQueueSubmit2, &submit);
  OFFER(vkGetFenceStatus, [](VkDevice device, VkFence fence) {
    return statusOf(device, VK_NOT_READY, [&] { return as<Counter>(fence).value != 0; });
  });
  OFFER(vkWaitForFences, [](VkDevice device, auto, const VkFence* fence, auto, auto) {
    return statusOf(device, VK_TIMEOUT, [&] { return as<Counter>(*fence).value != 0; });
  });
  OFFER(vkResetFences, [](VkDevice device, auto, const VkFence* fence) {
    return statusOf(device, VK_SUCCESS, [&] { return as<Counter>(*fence).value = 0, true; });
  });
  OFFER(vkGetSemaphoreCounterValue, [](VkDevice device, VkSemaphore timeline, std::uint64_t* out) {
    return statusOf(device, VK_SUCCESS, [&] { return *out = as<Counter>(timeline).value, true; });
  });
  return nullptr;
}

/// The start of VkDeviceFaultInfoKHR, which is newer than the headers that this may be built with.
struct FaultReport {
  VkStructureType type;
  void* next;
  VkFlags flags;
  std::uint64_t group;
  char description[VK_MAX_DESCRIPTION_SIZE];
  VkDeviceFaultAddressInfoEXT address;
};

inline VkDeviceFaultAddressInfoEXT faultOf(VkDevice device) {
  return {VK_DEVICE_FAULT_ADDRESS_TYPE_READ_INVALID_EXT, deviceOf(device).faultAddress, 1};
}

inline VkResult getFaultReports(VkDevice device, std::uint64_t /*timeout*/, std::uint32_t* count,
                                FaultReport* out) {
  out->flags = 3;
  out->address = faultOf(device);
  *count = 1;
  return VK_SUCCESS;
}

inline PFN_vkVoidFunction findInExtension(std::string_view extension, std::string_view name) {
  if (extension == "VK_AMD_buffer_marker") {
    OFFER(vkCmdWriteBufferMarkerAMD,
          [](VkCommandBuffer handle, auto, VkBuffer buffer, VkDeviceSize at, std::uint32_t value) {
            as<Commands>(handle).addWork([=](Queue&) {
              return as<Resource>(buffer).memory->words.at(at / 4) = value, true;
            });
          });
  } else if (extension == "VK_NV_device_diagnostic_checkpoints") {
    OFFER(vkCmdSetCheckpointNV, [](VkCommandBuffer handle, const void* marker) {
      as<Commands>(handle).addWork([=](Queue& queue) { return queue.checkpoint = marker, true; });
    });
    OFFER(vkGetQueueCheckpointDataNV, [](VkQueue queue, std::uint32_t* count, auto* out) {
      CHECK(deviceOf(queue).status != VK_SUCCESS);
      out[0].stage = VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT;
      out[1].stage = VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT;
      out[0].pCheckpointMarker = const_cast<void*>(as<Queue>(queue).checkpoint);
      out[1].pCheckpointMarker = out[0].pCheckpointMarker;
      *count = 2;
    });
  } else if (extension == "VK_EXT_device_fault") {
    OFFER(vkGetDeviceFaultInfoEXT, [](VkDevice device, auto* counts, VkDeviceFaultInfoEXT* info) {
      counts->addressInfoCount = deviceOf(device).faultAddress == 0 ? 0 : 1;
      counts->vendorInfoCount = 0;
      counts->vendorBinarySize = 0;
      if (info != nullptr && counts->addressInfoCount > 0) {
        *info->pAddressInfos = faultOf(device);
      }
      return VK_SUCCESS;
    });
  } else if (extension == "VK_KHR_device_fault" && name == "vkGetDeviceFaultReportsKHR") {
    return reinterpret_cast<PFN_vkVoidFunction>(&getFaultReports);
  }
  return nullptr;
}

inline PFN_vkVoidFunction deviceFunction(VkDevice device, const char* text) {
  const std::string_view name = text;
  OFFER(vkDestroyDevice, [](VkDevice handle, auto*) {
    CHECK(deviceOf(handle).objects == 0);
    delete &deviceOf(handle);
  });
  PFN_vkVoidFunction found = nullptr;
  for (const auto find : {findForObjects, findForCommands, findForQueues}) {
    found = found != nullptr ? found : find(name);
  }
  for (const std::string& extension : deviceOf(device).extensions) {
    found = found != nullptr ? found : findInExtension(extension, name);
  }
  return found;
}

inline VkResult createDevice(VkPhysicalDevice /*gpu*/, const VkDeviceCreateInfo* info,
                             const VkAllocationCallbacks* /*allocator*/, VkDevice* out) {
  std::vector<std::string> names(info->ppEnabledExtensionNames,
                                 info->ppEnabledExtensionNames + info->enabledExtensionCount);
  for (const std::string& name : names) {
    CHECK(has(driver.offered, name) && std::count(names.begin(), names.end(), name) == 1);
  }
  if (has(names, driver.refused)) {
    return VK_ERROR_FEATURE_NOT_PRESENT;
  }
  *out = reinterpret_cast<VkDevice>(new Device());
  deviceOf(*out).extensions = std::move(names);
  return VK_SUCCESS;
}

/// An instance is its own GPU.
inline PFN_vkVoidFunction instanceFunction(VkInstance /*instance*/, const char* text) {
  const std::string_view name = text;
  OFFER(vkCreateInstance, [](auto*, auto*, VkInstance* out) {
    return *out = reinterpret_cast<VkInstance>(new Dispatchable()), VK_SUCCESS;
  });
  OFFER(vkDestroyInstance, [](VkInstance instance, auto*) {
    CHECK(driver.messengers.empty());
    delete &as<Dispatchable>(instance);
  });
  OFFER(vkCreateDevice, &createDevice);
  OFFER(vkEnumerateDeviceExtensionProperties, [](auto, auto*, std::uint32_t* count, auto* out) {
    *count = static_cast<std::uint32_t>(driver.offered.size());
    for (std::uint32_t i = 0; out != nullptr && i < *count; ++i) {
      std::memcpy(out[i].extensionName, driver.offered[i].c_str(), driver.offered[i].size() + 1);
    }
    return VK_SUCCESS;
  });
  OFFER(vkGetPhysicalDeviceProperties,
        [](auto, auto* out) { std::memcpy(out->deviceName, "Fake GPU", 9); });
  OFFER(vkGetPhysicalDeviceMemoryProperties, [](auto, auto* out) { *out = {1, {{6, 0}}, 1, {}}; });
  OFFER(vkGetPhysicalDeviceQueueFamilyProperties, [](auto, std::uint32_t* count, auto* out) {
    *count = 2;
    if (out != nullptr) {
      out[0].queueFlags = VK_QUEUE_GRAPHICS_BIT;
      out[1].queueFlags = VK_QUEUE_COMPUTE_BIT;
    }
  });
  OFFER(vkCreateDebugUtilsMessengerEXT, [](auto, const auto* info, auto*, auto* out) {
    *out = reinterpret_cast<VkDebugUtilsMessengerEXT>(&driver.messengers.emplace_back(*info));
    return VK_SUCCESS;
  });
  OFFER(vkDestroyDebugUtilsMessengerEXT, [](auto, VkDebugUtilsMessengerEXT messenger, auto*) {
    driver.messengers.remove_if([&](const auto& each) {
      return &each == &as<VkDebugUtilsMessengerCreateInfoEXT>(messenger);
    });
  });
  // As a loader does for VK_EXT_debug_utils, which is no driver's.
  OFFER(vkCmdBeginDebugUtilsLabelEXT, [](auto...) {});
  OFFER(vkCmdEndDebugUtilsLabelEXT, [](auto...) {});
  OFFER(vkQueueBeginDebugUtilsLabelEXT, [](auto...) {});
  OFFER(vkSetDebugUtilsObjectNameEXT, [](auto...) { return VK_SUCCESS; });
  return nullptr;
}

}  // namespace fake

#endif
