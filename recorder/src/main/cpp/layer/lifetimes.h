// The hooks that make and end a device, and what happens when its instance or the process ends.
#ifndef DREDGE_RECORDER_LIFETIMES_H
#define DREDGE_RECORDER_LIFETIMES_H

#include "instance.h"

namespace recorder {

/// The devices that are being watched, each with its instance.
class Watched {
 public:
  static Watched& all() {
    // Never destroyed, since the program's threads may outlive this library's statics.
    static auto* watched = new Watched();
    return *watched;
  }

  void add(Device& device, Instance& instance) {
    const std::lock_guard lock(mutex_);
    instance.messages.add(device);
    instances_[&device] = &instance;
#ifndef _WIN32
    // Handlers run in reverse, so this one runs before the driver's. Windows ends the threads
    // first.
    static const int kRegistered = std::atexit([] { all().stop(nullptr); });
    static_cast<void>(kRegistered);
#endif
  }

  /// Returns its instance, or null if it was not watched.
  Instance* remove(Device& device) {
    const std::lock_guard lock(mutex_);
    const auto entry = instances_.extract(&device);
    return entry.empty() ? nullptr : entry.mapped();
  }

  /// For the devices that a program leaves behind: an instance's, or with null, all of them.
  void stop(const Instance* of) {
    // A forked child has none of the threads.
    if (dredge::detail::System::process() != process_) {
      return;
    }
    const std::lock_guard lock(mutex_);
    for (auto each = instances_.begin(); each != instances_.end();) {
      if (of == nullptr || of == each->second) {
        each->first->stopWatching();
        each->first->saveLastErrors();
      }
      each = of == each->second ? instances_.erase(each) : std::next(each);
    }
  }

 private:
  const std::uint64_t process_ = dredge::detail::System::process();
  std::mutex mutex_;
  std::map<Device*, Instance*> instances_;
};

/// Stands for the loader when the capture looks up its functions.
inline PFN_vkVoidFunction VKAPI_CALL functionBelow(VkInstance handle, const char* name) {
  const Instance& instance = instances[handle];
  const std::string_view wanted = name;
  const PFN_vkGetDeviceProcAddr ofDevice = [](VkDevice device, const char* function) {
    return devices[device].nextProcAddr(device, function);
  };
  return wanted == "vkGetDeviceProcAddr" ? reinterpret_cast<PFN_vkVoidFunction>(ofDevice)
         : wanted == "vkGetPhysicalDeviceProperties"
             ? reinterpret_cast<PFN_vkVoidFunction>(instance.getProperties)
         : wanted == "vkGetPhysicalDeviceMemoryProperties"
             ? reinterpret_cast<PFN_vkVoidFunction>(instance.getMemoryProperties)
             : nullptr;
}

/// Empty unless the program enabled buffers' addresses.
inline std::optional<Fn> addressFunction(const dredge::detail::NewDevice& made) {
  const auto* core = findInChain<VkPhysicalDeviceVulkan12Features>(
      made.info.pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES);
  if (made.hasFeature(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_BUFFER_DEVICE_ADDRESS_FEATURES_EXT, 0)) {
    return Fn::vkGetBufferDeviceAddressEXT;
  }
  if ((core != nullptr && core->bufferDeviceAddress != VK_FALSE) ||
      made.hasFeature(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_BUFFER_DEVICE_ADDRESS_FEATURES, 0)) {
    return made.hasExtension("VK_KHR_buffer_device_address") ? Fn::vkGetBufferDeviceAddressKHR
                                                             : Fn::vkGetBufferDeviceAddress;
  }
  return {};
}

/// Says in the snapshot, and to `dredge run`, what this driver lets the layer record.
inline void describe(Device& device, const VkPhysicalDeviceProperties& gpu, bool hasBindings) {
  const auto& breadcrumbs = device.layerCapture.breadcrumbs();
  std::string has;
  std::string lacks;
  for (const auto& [isOn, name] :
       {std::pair(breadcrumbs.hasBufferMarkers() || breadcrumbs.hasCheckpoints(),
                  breadcrumbs.hasCheckpoints()     ? "checkpoints"
                  : breadcrumbs.hasBufferMarkers() ? "buffer markers"
                                                   : "markers"),
        std::pair(device.layerCapture.asksForFaults(), "device fault"),
        std::pair(hasBindings, "address binding reports")}) {
    std::string& list = isOn ? has : lacks;
    list += (list.empty() ? "" : ", ") + std::string(name);
  }
  const std::string summary = has + (has.empty() || lacks.empty() ? "" : "; ") +
                              (lacks.empty() ? "" : "not available: ") + lacks;
  device.snapshots.describe(summary);
  device.settings.tell("device", std::string(gpu.deviceName) + "\t" +
                                     std::string(dredge::detail::vulkanDriverVersion(gpu).view()) +
                                     "\t" + summary);
}

inline void attach(Device& device, Instance& instance, VkPhysicalDevice gpu,
                   const VkDeviceCreateInfo& asked, VkDeviceCreateInfo used) {
  // A program with checkpoints of its own would take the layer's for its pointers.
  std::vector<const char*> names(used.ppEnabledExtensionNames,
                                 used.ppEnabledExtensionNames + used.enabledExtensionCount);
  if (isAmong({asked.ppEnabledExtensionNames, asked.enabledExtensionCount}, kCheckpoints)) {
    names.erase(std::remove(names.begin(), names.end(), std::string_view(kCheckpoints)),
                names.end());
  }
  used.enabledExtensionCount = static_cast<std::uint32_t>(names.size());
  used.ppEnabledExtensionNames = names.data();
  const dredge::detail::NewDevice made{&functionBelow, instance.handle, gpu, device.handle, used};

  std::uint32_t count = 0;
  instance.getFamilies(gpu, &count, nullptr);
  std::vector<VkQueueFamilyProperties> families(count);
  instance.getFamilies(gpu, &count, families.data());
  device.queues.open(std::move(families));
  device.getAddress = addressFunction(made);
  device.submissions.open(device.handle, made.hasExtension("VK_KHR_timeline_semaphore")
                                             ? Fn::vkGetSemaphoreCounterValueKHR
                                             : Fn::vkGetSemaphoreCounterValue);
  device.capture.setApplication(
      instance.application.empty() ? device.snapshots.process() : instance.application, nullptr,
      instance.engine.empty() ? dredge::Text() : instance.engine);
  device.capture.attachDevice(&functionBelow, instance.handle, gpu, device.handle, used);

  VkPhysicalDeviceProperties properties{};
  instance.getProperties(gpu, &properties);
  const bool hasBindings =
      made.hasExtension(kBindingReports) && made.hasFeature(kBindingReportFeatures, 0) &&
      instance.listen(instance.bindingsMessenger, instance.messages.bindingsInfo());
  describe(device, properties, hasBindings);
  Watched::all().add(device, instance);
}

inline VkResult VKAPI_CALL createDevice(VkPhysicalDevice gpu, const VkDeviceCreateInfo* asked,
                                        const VkAllocationCallbacks* allocator,
                                        VkDevice* handle) try {
  auto* link =
      findLink<VkLayerDeviceCreateInfo>(asked->pNext, VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO);
  if (link == nullptr) {
    return VK_ERROR_INITIALIZATION_FAILED;
  }
  Instance& instance = instances[gpu];
  const ExtensionNames offered = instance.offeredBy(gpu);
  const ExtendedDevice extended(*asked, offered, instance.hasDebugUtils);
  auto& place = devices.reserve(std::make_unique<Device>(instance.settings));
  Device& device = *place.state;

  const VkLayerDeviceLink below = *link->u.pLayerInfo;
  const auto create = [&](const VkDeviceCreateInfo* info) {
    link->u.pLayerInfo = below.pNext;
    return instance.createDevice(gpu, info, allocator, handle);
  };
  const VkDeviceCreateInfo* used = instance.records() ? &extended.info() : asked;
  VkResult result = create(used);
  const bool wasRefused = result != VK_SUCCESS && used != asked && extended.addsAny();
  if (wasRefused) {
    result = create(used = asked);
  }
  if (result != VK_SUCCESS) {
    devices.release(place);
    return result;
  }
  device.handle = *handle;
  device.nextProcAddr = below.pfnNextGetDeviceProcAddr;
  device.next.load([&](const char* name, Fn function) {
    const PFN_vkVoidFunction found = device.nextProcAddr(*handle, name);
    return found != nullptr ? found : instance.debugUtils[function];
  });
  place.key = dispatchKey(*handle);
  if (instance.records()) {
    device.start([&] { attach(device, instance, gpu, *asked, *used); });
  }
  if (wasRefused) {
    device.warn(
        Phrase() << "The driver refused the recorder's extensions, so it ran without them.");
  }
  return VK_SUCCESS;
} catch (const std::exception&) {
  return VK_ERROR_OUT_OF_HOST_MEMORY;
}

inline void VKAPI_CALL destroyDevice(VkDevice handle, const VkAllocationCallbacks* allocator) {
  if (handle == VK_NULL_HANDLE) {
    return;
  }
  auto& place = devices.placeOf(handle);
  Device& device = *place.state;
  Instance* instance = Watched::all().remove(device);
  device.close();
  // The loader may give its table to another device as soon as this one is gone.
  const std::unique_ptr<Device> owned = devices.release(place);
  device.next.call(Fn::vkDestroyDevice, handle, allocator);
  if (instance != nullptr) {
    instance->messages.remove(device);
  }
  device.saveLastErrors();
}

inline void VKAPI_CALL destroyInstance(VkInstance handle, const VkAllocationCallbacks* allocator) {
  if (handle == VK_NULL_HANDLE) {
    return;
  }
  const std::unique_ptr<Instance> instance = instances.release(instances.placeOf(handle));
  Watched::all().stop(instance.get());
  for (VkDebugUtilsMessengerEXT own : {instance->messenger, instance->bindingsMessenger}) {
    if (own != VK_NULL_HANDLE) {
      instance->destroyMessenger(handle, own, nullptr);
    }
  }
  instance->destroy(handle, allocator);
}

}  // namespace recorder

#endif
