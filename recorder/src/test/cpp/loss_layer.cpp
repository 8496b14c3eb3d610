// A test layer that gives a software driver buffer markers, and loses the device at a chosen draw
// of any program. The markers are written by the host, as the work is submitted.
//
// TEST_LOSE_AT_DRAW=N loses the device in the Nth submitted draw, prints which that was, and ends
// the program two seconds later. TEST_HOLD_AT_DRAW=N stops the program before it, with its picture
// on the screen. With neither, markers cost nothing and are never written.
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <map>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

#include "layer/settings.h"

namespace {

using recorder::findLink;
using recorder::Span;

/// A draw, or else a marker.
struct Step {
  std::string draw;
  std::uint32_t* place = nullptr;
  std::uint32_t value = 0;
};

long setting(const char* name) {
  return std::strtol(recorder::variable(name).c_str(), nullptr, 10);
}

struct State {
  const long losesAt = setting("TEST_LOSE_AT_DRAW");
  const long holdsAt = setting("TEST_HOLD_AT_DRAW");
  PFN_vkGetInstanceProcAddr ofInstance = nullptr;
  PFN_vkGetDeviceProcAddr ofDevice = nullptr;
  VkInstance instance = VK_NULL_HANDLE;
  std::mutex mutex;
  std::map<VkBuffer, VkDeviceMemory> bound;
  std::map<VkDeviceMemory, void*> mapped;
  std::map<VkCommandBuffer, std::vector<Step>> steps;
  long draws = 0;
  std::atomic<bool> isLost{false};

  bool isIdle() const { return losesAt == 0 && holdsAt == 0; }
};

State& state = *new State();

/// The next layer's function, which is the same for every device.
template <const auto& kHook>
std::decay_t<decltype(kHook)> below = nullptr;

template <class Change>
void change(Change&& apply) {
  const std::lock_guard lock(state.mutex);
  apply();
}

VkResult bindBuffer(VkDevice device, VkBuffer buffer, VkDeviceMemory memory, VkDeviceSize offset) {
  change([&] { state.bound[buffer] = memory; });
  return below<bindBuffer>(device, buffer, memory, offset);
}

VkResult mapMemory(VkDevice device, VkDeviceMemory memory, VkDeviceSize offset, VkDeviceSize size,
                   VkMemoryMapFlags flags, void** data) {
  const VkResult result = below<mapMemory>(device, memory, offset, size, flags, data);
  change([&] { state.mapped[memory] = *data; });
  return result;
}

VkResult begin(VkCommandBuffer commands, const VkCommandBufferBeginInfo* info) {
  change([&] { state.steps[commands].clear(); });
  return below<begin>(commands, info);
}

void writeMarker(VkCommandBuffer commands, VkPipelineStageFlagBits /*stage*/, VkBuffer buffer,
                 VkDeviceSize offset, std::uint32_t value) {
  if (!state.isIdle()) {
    change([&] {
      auto* words = static_cast<std::uint32_t*>(state.mapped.at(state.bound.at(buffer)));
      state.steps[commands].push_back({"", words + offset / 4, value});
    });
  }
}

template <const char* kName, class... Arguments>
void draw(VkCommandBuffer commands, Arguments... arguments) {
  std::string text = kName;
  if constexpr ((std::is_integral_v<Arguments> && ...)) {
    const char* before = " (";
    ((text += std::exchange(before, ", ") + std::to_string(arguments)), ...);
    text += ")";
  }
  change([&] { state.steps[commands].push_back({text}); });
  below<draw<kName, Arguments...>>(commands, arguments...);
}

void lose(const Step& step) {
  std::printf("Lost in %s\n", step.draw.c_str());
  std::fflush(stdout);
  state.isLost = true;
  // Some programs take no notice, and some wait for ever.
  std::thread([] {
    std::this_thread::sleep_for(std::chrono::seconds(2));
    std::_Exit(3);
  }).detach();
}

void play(VkCommandBuffer commands) {
  for (const Step& step : state.steps[commands]) {
    if (state.isLost) {
      return;
    }
    if (step.place != nullptr) {
      *step.place = step.value;
    } else if (++state.draws == state.losesAt) {
      lose(step);
    } else if (state.draws == state.holdsAt) {
      pause();
    }
  }
}

VkResult submit(VkQueue queue, std::uint32_t count, const VkSubmitInfo* batches, VkFence fence) {
  if (state.isLost) {
    return VK_ERROR_DEVICE_LOST;
  }
  for (const VkSubmitInfo& batch : Span(batches, count)) {
    for (VkCommandBuffer commands : Span(batch.pCommandBuffers, batch.commandBufferCount)) {
      change([&] { play(commands); });
    }
  }
  return below<submit>(queue, count, batches, fence);
}

template <class... Arguments>
VkResult await(Arguments... arguments) {
  const VkResult result = below<await<Arguments...>>(arguments...);
  return state.isLost ? VK_ERROR_DEVICE_LOST : result;
}

template <const auto& kHook>
PFN_vkVoidFunction over(PFN_vkVoidFunction next) {
  below<kHook> = reinterpret_cast<decltype(below<kHook>)>(next);
  return next == nullptr ? nullptr : reinterpret_cast<PFN_vkVoidFunction>(&kHook);
}

using Count = std::uint32_t;
constexpr char kDraw[] = "vkCmdDraw";
constexpr char kIndexed[] = "vkCmdDrawIndexed";
constexpr char kMulti[] = "vkCmdDrawMultiEXT";

PFN_vkVoidFunction deviceFunction(VkDevice device, const char* name) {
  static const std::map<std::string_view, PFN_vkVoidFunction (*)(PFN_vkVoidFunction)> kHooks{
      {"vkBindBufferMemory", over<bindBuffer>},
      {"vkMapMemory", over<mapMemory>},
      {"vkBeginCommandBuffer", over<begin>},
      {kDraw, over<draw<kDraw, Count, Count, Count, Count>>},
      {kIndexed, over<draw<kIndexed, Count, Count, Count, std::int32_t, Count>>},
      {kMulti, over<draw<kMulti, Count, const VkMultiDrawInfoEXT*, Count, Count, Count>>},
      {"vkQueueSubmit", over<submit>},
      {"vkQueueWaitIdle", over<await<VkQueue>>},
      {"vkGetFenceStatus", over<await<VkDevice, VkFence>>},
      {"vkWaitForFences", over<await<VkDevice, Count, const VkFence*, VkBool32, std::uint64_t>>},
      {"vkWaitSemaphores", over<await<VkDevice, const VkSemaphoreWaitInfo*, std::uint64_t>>}};
  if (std::string_view(name) == "vkCmdWriteBufferMarkerAMD") {
    return reinterpret_cast<PFN_vkVoidFunction>(&writeMarker);
  }
  if (std::string_view(name) == "vkGetDeviceProcAddr") {
    return reinterpret_cast<PFN_vkVoidFunction>(&deviceFunction);
  }
  const auto hook = kHooks.find(name);
  const PFN_vkVoidFunction next = state.ofDevice(device, name);
  return hook == kHooks.end() || state.isIdle() ? next : hook->second(next);
}

VkResult createInstance(const VkInstanceCreateInfo* info, const VkAllocationCallbacks* allocator,
                        VkInstance* instance) {
  auto* link = findLink<VkLayerInstanceCreateInfo>(info->pNext,
                                                   VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO);
  state.ofInstance = link->u.pLayerInfo->pfnNextGetInstanceProcAddr;
  link->u.pLayerInfo = link->u.pLayerInfo->pNext;
  const VkResult result = reinterpret_cast<PFN_vkCreateInstance>(
      state.ofInstance(VK_NULL_HANDLE, "vkCreateInstance"))(info, allocator, instance);
  state.instance = *instance;
  return result;
}

VkResult createDevice(VkPhysicalDevice gpu, const VkDeviceCreateInfo* info,
                      const VkAllocationCallbacks* allocator, VkDevice* device) {
  auto* link =
      findLink<VkLayerDeviceCreateInfo>(info->pNext, VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO);
  state.ofDevice = link->u.pLayerInfo->pfnNextGetDeviceProcAddr;
  link->u.pLayerInfo = link->u.pLayerInfo->pNext;
  return reinterpret_cast<PFN_vkCreateDevice>(state.ofInstance(state.instance, "vkCreateDevice"))(
      gpu, info, allocator, device);
}

PFN_vkVoidFunction instanceFunction(VkInstance instance, const char* text) {
  const std::string_view name = text;
  return name == "vkCreateInstance"        ? reinterpret_cast<PFN_vkVoidFunction>(&createInstance)
         : name == "vkCreateDevice"        ? reinterpret_cast<PFN_vkVoidFunction>(&createDevice)
         : name == "vkGetInstanceProcAddr" ? reinterpret_cast<PFN_vkVoidFunction>(&instanceFunction)
         : instance == VK_NULL_HANDLE      ? nullptr
                                           : state.ofInstance(instance, text);
}

}  // namespace

extern "C" VkResult vkNegotiateLoaderLayerInterfaceVersion(
    VkNegotiateLayerInterface* pVersionStruct) {
  pVersionStruct->loaderLayerInterfaceVersion = 2;
  pVersionStruct->pfnGetInstanceProcAddr = &instanceFunction;
  pVersionStruct->pfnGetDeviceProcAddr = &deviceFunction;
  return VK_SUCCESS;
}
