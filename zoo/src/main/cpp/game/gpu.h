// The instance and the device, and what a game does when a call fails.
#ifndef DREDGE_ZOO_GPU_H
#define DREDGE_ZOO_GPU_H

#include <cstdio>
#include <cstdlib>
#include <functional>
#include <memory>

#include "witness.h"

#define MUST(gpu, function, ...) (gpu).require(function(__VA_ARGS__), #function)

/// A structure that is zero but for its type.
template <class Structure>
Structure typed(VkStructureType type) {
  Structure structure{};
  structure.sType = type;
  return structure;
}

class Gpu {
 public:
  static constexpr std::uint32_t kQueues = 3;

  Gpu(std::string application, std::vector<std::unique_ptr<Witness>> witnesses)
      : application_(std::move(application)), witnesses_(std::move(witnesses)) {
    createInstance();
    createDevice();
  }

  Gpu(const Gpu&) = delete;
  Gpu& operator=(const Gpu&) = delete;

  ~Gpu() {
    for (auto each = cleanUps_.rbegin(); each != cleanUps_.rend(); ++each) {
      (*each)();
    }
    tell(&Witness::closingDevice);
    vkDestroyDevice(device_, nullptr);
    tell(&Witness::closingInstance);
    vkDestroyInstance(instance_, nullptr);
    log("closed");
  }

  VkDevice device() const { return device_; }

  template <class Event, class... Arguments>
  void tell(Event event, const Arguments&... arguments) const {
    for (const auto& witness : witnesses_) {
      ((*witness).*event)(arguments...);
    }
  }

  void log(const std::string& line) const {
    std::printf("%s: %s\n", application_.c_str(), line.c_str());
    std::fflush(stdout);
  }

  void require(VkResult result, const std::string& call) const {
    if (result == VK_SUCCESS) {
      return;
    }
    if (result == VK_ERROR_DEVICE_LOST || result == VK_TIMEOUT) {
      tell(result == VK_TIMEOUT ? &Witness::hung : &Witness::lost);
    }
    log("fatal: " + call + " returned " + nameOf(result));
    std::_Exit(EXIT_FAILURE);
  }

  static std::string nameOf(VkResult result) {
    return result == VK_ERROR_DEVICE_LOST            ? "VK_ERROR_DEVICE_LOST"
           : result == VK_ERROR_OUT_OF_DEVICE_MEMORY ? "VK_ERROR_OUT_OF_DEVICE_MEMORY"
           : result == VK_TIMEOUT                    ? "VK_TIMEOUT"
                                                     : std::to_string(result);
  }

  template <class Handle>
  void name(Handle handle, VkObjectType type, const std::string& text) const {
    const VkDebugUtilsObjectNameInfoEXT info{VK_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_NAME_INFO_EXT,
                                             nullptr, type, reinterpret_cast<std::uint64_t>(handle),
                                             text.c_str()};
    load<PFN_vkSetDebugUtilsObjectNameEXT>("vkSetDebugUtilsObjectNameEXT")(device_, &info);
  }

  void beginScope(VkCommandBuffer commands, const std::string& text) const {
    const VkDebugUtilsLabelEXT label{
        VK_STRUCTURE_TYPE_DEBUG_UTILS_LABEL_EXT, nullptr, text.c_str(), {}};
    load<PFN_vkCmdBeginDebugUtilsLabelEXT>("vkCmdBeginDebugUtilsLabelEXT")(commands, &label);
    tell(&Witness::scopeBegan, commands, text);
  }

  void endScope(VkCommandBuffer commands) const {
    tell(&Witness::scopeEnded, commands);
    load<PFN_vkCmdEndDebugUtilsLabelEXT>("vkCmdEndDebugUtilsLabelEXT")(commands);
  }

  /// Creates an object that lives as long as the device.
  template <class Info, class Handle>
  Handle own(VkResult (*create)(VkDevice, const Info*, const VkAllocationCallbacks*, Handle*),
             void (*destroy)(VkDevice, Handle, const VkAllocationCallbacks*), const Info& info) {
    Handle handle = VK_NULL_HANDLE;
    MUST(*this, create, device_, &info, nullptr, &handle);
    return own(handle, destroy);
  }

  template <class Handle>
  Handle own(Handle handle, void (*destroy)(VkDevice, Handle, const VkAllocationCallbacks*)) {
    cleanUps_.emplace_back([this, handle, destroy] { destroy(device_, handle, nullptr); });
    return handle;
  }

 private:
  template <class Function>
  Function load(const char* function) const {
    return reinterpret_cast<Function>(vkGetInstanceProcAddr(instance_, function));
  }

  void createInstance() {
    auto application = typed<VkApplicationInfo>(VK_STRUCTURE_TYPE_APPLICATION_INFO);
    application.pApplicationName = application_.c_str();
    application.apiVersion = VK_API_VERSION_1_2;
    const char* extension = VK_EXT_DEBUG_UTILS_EXTENSION_NAME;
    auto info = typed<VkInstanceCreateInfo>(VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO);
    info.pApplicationInfo = &application;
    info.enabledExtensionCount = 1;
    info.ppEnabledExtensionNames = &extension;
    MUST(*this, vkCreateInstance, &info, nullptr, &instance_);
    tell(&Witness::instanceCreated, instance_);
  }

  void createDevice() {
    std::uint32_t count = 1;
    VkPhysicalDevice gpu = VK_NULL_HANDLE;
    MUST(*this, vkEnumeratePhysicalDevices, instance_, &count, &gpu);
    VkPhysicalDeviceProperties properties{};
    vkGetPhysicalDeviceProperties(gpu, &properties);
    log(std::string("Vulkan device ") + properties.deviceName);
    VkQueueFamilyProperties family{};
    vkGetPhysicalDeviceQueueFamilyProperties(gpu, &count, &family);

    auto faults = typed<VkPhysicalDeviceFaultFeaturesEXT>(
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FAULT_FEATURES_EXT);
    faults.deviceFault = VK_TRUE;
    auto newer = typed<VkPhysicalDeviceVulkan12Features>(
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES);
    // With nothing that records, it asks for nothing that only a recording needs.
    newer.pNext = witnesses_.empty() ? nullptr : &faults;
    newer.bufferDeviceAddress = newer.timelineSemaphore = VK_TRUE;
    VkPhysicalDeviceFeatures features{};
    features.fragmentStoresAndAtomics = features.vertexPipelineStoresAndAtomics = VK_TRUE;
    features.shaderStorageBufferArrayDynamicIndexing = features.shaderInt64 = VK_TRUE;
    const float priorities[kQueues] = {1, 1, 1};
    const VkDeviceQueueCreateInfo queues{
        VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, nullptr, 0, 0, kQueues, priorities};
    const char* extensions[] = {VK_EXT_DEVICE_FAULT_EXTENSION_NAME,
                                VK_AMD_BUFFER_MARKER_EXTENSION_NAME};
    const VkDeviceCreateInfo info{
        VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO, &newer,     0,        1, &queues, 0, nullptr,
        witnesses_.empty() ? 0U : 2U,         extensions, &features};
    MUST(*this, vkCreateDevice, gpu, &info, nullptr, &device_);
    tell(&Witness::deviceCreated, gpu, device_, info);
  }

  std::string application_;
  std::vector<std::unique_ptr<Witness>> witnesses_;
  std::vector<std::function<void()>> cleanUps_;
  VkInstance instance_ = VK_NULL_HANDLE;
  VkDevice device_ = VK_NULL_HANDLE;
};

#endif
