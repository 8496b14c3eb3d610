// A Vulkan driver with the extensions that lavapipe lacks, and a GPU that stops where told.
#ifndef DREDGE_TEST_FAKE_VULKAN_H
#define DREDGE_TEST_FAKE_VULKAN_H

#include <vulkan/vulkan.h>

#include <algorithm>
#include <cstring>
#include <functional>
#include <map>
#include <string_view>
#include <vector>

#include "dredge_capture.h"
#include "scenario.h"

template <class Handle>
Handle handle(std::uintptr_t number) {
  return reinterpret_cast<Handle>(number);  // NOLINT(performance-no-int-to-ptr)
}

/// VK_KHR_device_fault is newer than the headers that these tests may be built with.
struct FaultFeaturesKhr {
  std::int32_t sType = 1000573000;
  void* pNext = nullptr;
  VkBool32 deviceFault = VK_TRUE;
  VkBool32 vendorBinary = VK_FALSE;
  VkBool32 reportMasked = VK_FALSE;
  VkBool32 deviceLostOnMasked = VK_FALSE;
};

#ifdef VK_KHR_device_fault
using FaultReport = VkDeviceFaultInfoKHR;
#else
struct FaultReport {
  std::int32_t sType;
  void* pNext;
  VkFlags flags;
  std::uint64_t groupId;
  char description[VK_MAX_DESCRIPTION_SIZE];
  VkDeviceFaultAddressInfoEXT faultAddressInfo;
  VkDeviceFaultAddressInfoEXT instructionAddressInfo;
  VkDeviceFaultVendorInfoEXT vendorInfo;
};
#endif

struct FakeGpu {
  static inline FakeGpu* current = nullptr;
  static constexpr std::size_t kAll = SIZE_MAX;

  struct Write {
    VkDeviceSize offset;
    std::uint32_t value;
    const void* checkpoint;
  };

  /// Each command buffer's markers, for the top of the pipe and for its bottom.
  std::map<VkCommandBuffer, std::vector<Write>> markers[2];
  std::map<VkQueue, const void*> checkpoints[2];
  std::vector<std::uint32_t> memory;
  std::uint32_t memoryType = UINT32_MAX;
  int objects = 0;
  bool isLost = false;
  VkResult faultResult = VK_SUCCESS;
  std::function<void()> duringFaultQuery = [] {};
  std::vector<VkDeviceFaultAddressInfoEXT> addresses;
  /// The size of a dump that is copied as RADV does it: whole, whatever room was given.
  VkDeviceSize binarySize = 0;
  std::vector<FaultReport> reports;
  std::map<VkSemaphore, std::uint64_t> timelines;
  VkSemaphore destroyed = VK_NULL_HANDLE;

  FakeGpu() { current = this; }

  void reset(VkCommandBuffer commands) {
    markers[0].erase(commands);
    markers[1].erase(commands);
  }

  /// Takes the first markers of a command buffer through the top of the pipe, and the bottom.
  void run(VkQueue queue, VkCommandBuffer commands, std::size_t top, std::size_t bottom) {
    for (const std::size_t stage : {0U, 1U}) {
      const std::vector<Write>& writes = markers[stage][commands];
      for (std::size_t i = 0; i < writes.size() && i < (stage == 0 ? top : bottom); ++i) {
        if (writes[i].checkpoint != nullptr) {
          checkpoints[stage][queue] = writes[i].checkpoint;
        } else {
          memory.at(writes[i].offset / 4) = writes[i].value;
        }
      }
    }
  }

  dredge::Result attach(dredge::VulkanCapture& capture, std::vector<const char*> extensions,
                        const void* features = nullptr) {
    VkDeviceQueueCreateInfo queues[2] = {};
    queues[1].queueFamilyIndex = 2;
    VkDeviceCreateInfo info{};
    info.pNext = features;
    info.queueCreateInfoCount = 2;
    info.pQueueCreateInfos = queues;
    info.enabledExtensionCount = static_cast<std::uint32_t>(extensions.size());
    info.ppEnabledExtensionNames = extensions.data();
    return capture.attachDevice([](VkInstance, const char* name) { return find(name); },
                                handle<VkInstance>(1), handle<VkPhysicalDevice>(2),
                                handle<VkDevice>(3), info);
  }

#define OFFER(function, ...)                                                               \
  if (name == #function) {                                                                 \
    return reinterpret_cast<PFN_vkVoidFunction>(static_cast<PFN_##function>(__VA_ARGS__)); \
  }                                                                                        \
  static_assert(true)

  static PFN_vkVoidFunction find(std::string_view name) {
    OFFER(vkGetDeviceProcAddr, [](VkDevice, const char* wanted) { return find(wanted); });
    OFFER(vkGetPhysicalDeviceProperties, [](VkPhysicalDevice, VkPhysicalDeviceProperties* out) {
      std::memcpy(out->deviceName, "Fake GPU", 9);
    });
    OFFER(vkGetDeviceFaultInfoEXT, &getFault);
    if (name == "vkGetDeviceFaultReportsKHR") {
      return reinterpret_cast<PFN_vkVoidFunction>(&getReports);
    }
    OFFER(vkCmdSetCheckpointNV, [](VkCommandBuffer commands, const void* marker) {
      for (auto& stage : current->markers) {
        stage[commands].push_back({0, 0, marker});
      }
    });
    OFFER(vkGetSemaphoreCounterValue, [](VkDevice, VkSemaphore semaphore, std::uint64_t* value) {
      CHECK(!current->isLost && semaphore != current->destroyed);
      return *value = current->timelines[semaphore], VK_SUCCESS;
    });
    OFFER(vkGetQueueCheckpointDataNV, &getCheckpoints);
    OFFER(vkCmdWriteBufferMarkerAMD, [](VkCommandBuffer commands, VkPipelineStageFlagBits stage,
                                        VkBuffer, VkDeviceSize offset, std::uint32_t value) {
      const bool top = stage == VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT;
      CHECK(top || stage == VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT);
      current->markers[top ? 0 : 1][commands].push_back({offset, value, nullptr});
    });
    return findForMemory(name);
  }

  static PFN_vkVoidFunction findForMemory(std::string_view name) {
    OFFER(vkGetPhysicalDeviceMemoryProperties,
          [](VkPhysicalDevice, VkPhysicalDeviceMemoryProperties* out) {
            // Video memory, the part of it that is mapped, the system's, and that uncached.
            *out = {4, {{0x1, 0}, {0x7, 0}, {0x6, 1}, {0xC6, 1}}, 2, {}};
          });
    OFFER(vkCreateBuffer, [](VkDevice, const VkBufferCreateInfo* info, auto*, VkBuffer* out) {
      CHECK(info->sharingMode == VK_SHARING_MODE_CONCURRENT && info->queueFamilyIndexCount == 2 &&
            info->pQueueFamilyIndices[1] == 2);
      current->memory.assign(info->size / 4, 0xDEADBEEF);
      *out = handle<VkBuffer>(4);
      return ++current->objects, VK_SUCCESS;
    });
    OFFER(vkGetBufferMemoryRequirements, [](VkDevice, VkBuffer, VkMemoryRequirements* out) {
      *out = {current->memory.size() * 4, 4, 0xF};
    });
    OFFER(vkAllocateMemory,
          [](VkDevice, const VkMemoryAllocateInfo* info, auto*, VkDeviceMemory* out) {
            current->memoryType = info->memoryTypeIndex;
            *out = handle<VkDeviceMemory>(5);
            return ++current->objects, VK_SUCCESS;
          });
    OFFER(vkBindBufferMemory, [](auto...) { return VK_SUCCESS; });
    OFFER(vkMapMemory, [](VkDevice, VkDeviceMemory, VkDeviceSize, VkDeviceSize, VkMemoryMapFlags,
                          void** out) { return *out = current->memory.data(), VK_SUCCESS; });
    OFFER(vkDestroyBuffer, [](auto...) { --current->objects; });
    OFFER(vkFreeMemory, [](auto...) {
      --current->objects;
      current->memory = std::vector<std::uint32_t>();
    });
    return nullptr;
  }

  static void getCheckpoints(VkQueue queue, std::uint32_t* count, VkCheckpointDataNV* out) {
    CHECK(current->isLost && *count >= 2);
    *count = 0;
    for (const std::size_t stage : {1U, 0U}) {
      if (const void* marker = current->checkpoints[stage][queue]) {
        VkCheckpointDataNV& data = out[(*count)++];
        CHECK(data.sType == VK_STRUCTURE_TYPE_CHECKPOINT_DATA_NV && data.pNext == nullptr);
        data.stage =
            stage == 0 ? VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT : VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT;
        data.pCheckpointMarker = const_cast<void*>(marker);
      }
    }
  }

  static VkResult getFault(VkDevice /*device*/, VkDeviceFaultCountsEXT* counts,
                           VkDeviceFaultInfoEXT* info) {
    CHECK(current->isLost && counts->sType == VK_STRUCTURE_TYPE_DEVICE_FAULT_COUNTS_EXT);
    counts->vendorBinarySize = current->binarySize;
    if (info == nullptr) {
      counts->addressInfoCount = static_cast<std::uint32_t>(current->addresses.size());
      counts->vendorInfoCount = 1;
      return VK_SUCCESS;
    }
    CHECK(info->sType == VK_STRUCTURE_TYPE_DEVICE_FAULT_INFO_EXT);
    std::fill_n(static_cast<char*>(info->pVendorBinaryData), current->binarySize, 'x');
    CHECK(counts->addressInfoCount >= current->addresses.size() && counts->vendorInfoCount > 0);
    std::copy(current->addresses.begin(), current->addresses.end(), info->pAddressInfos);
    counts->addressInfoCount = static_cast<std::uint32_t>(current->addresses.size());
    std::memcpy(info->description, "GPU fault", 10);
    info->pVendorInfos[0] = {"MMU", 0x1F, 0x2};
    counts->vendorInfoCount = 1;
    current->duringFaultQuery();
    return current->faultResult;
  }

  /// Gives each report once. With none it leaves the count alone, as RADV does.
  static VkResult getReports(VkDevice /*device*/, std::uint64_t timeout, std::uint32_t* count,
                             FaultReport* out) {
    std::vector<FaultReport>& waiting = current->reports;
    CHECK(timeout == 0);
    if (waiting.empty()) {
      return VK_TIMEOUT;
    }
    *count = std::min(*count, static_cast<std::uint32_t>(waiting.size()));
    for (std::uint32_t i = 0; i < *count; ++i) {
      CHECK(static_cast<std::int32_t>(out[i].sType) == 1000573002 && out[i].pNext == nullptr);
      out[i] = waiting[i];
    }
    waiting.erase(waiting.begin(), waiting.begin() + *count);
    return waiting.empty() ? VK_SUCCESS : VK_INCOMPLETE;
  }
};

#endif
