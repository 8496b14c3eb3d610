// All that the layer keeps of one instance, and the hooks that make and end it.
#ifndef DREDGE_RECORDER_INSTANCE_H
#define DREDGE_RECORDER_INSTANCE_H

#include "extensions.h"
#include "messages.h"

namespace recorder {

/// A messenger of the program's, which is spared the messages about the layer's markers.
struct Listener {
  Messages& messages;
  VkDebugUtilsMessengerCreateInfoEXT asked;
  VkDebugUtilsMessengerEXT handle = VK_NULL_HANDLE;

  static VkBool32 VKAPI_CALL relay(Messages::Severity severity, VkFlags types,
                                   const Messages::Data* data, void* self) {
    const auto& listener = *static_cast<Listener*>(self);
    return listener.messages.isAboutMarkers(*data)
               ? VK_FALSE
               : listener.asked.pfnUserCallback(severity, types, data, listener.asked.pUserData);
  }
};

struct Instance {
  const Settings settings = Settings::read();
  VkInstance handle = VK_NULL_HANDLE;
  std::string application;
  std::string engine;
  /// Their extensions are not listed with the driver's.
  std::vector<std::string> layers;
  bool hasDebugUtils = false;

  PFN_vkGetInstanceProcAddr nextProcAddr = nullptr;
  PFN_vkDestroyInstance destroy = nullptr;
  PFN_vkCreateDevice createDevice = nullptr;
  PFN_vkEnumerateDeviceExtensionProperties listExtensions = nullptr;
  PFN_vkGetPhysicalDeviceProperties getProperties = nullptr;
  PFN_vkGetPhysicalDeviceMemoryProperties getMemoryProperties = nullptr;
  PFN_vkGetPhysicalDeviceQueueFamilyProperties getFamilies = nullptr;
  PFN_vkCreateDebugUtilsMessengerEXT createMessenger = nullptr;
  PFN_vkDestroyDebugUtilsMessengerEXT destroyMessenger = nullptr;
  PFN_vkCreateDebugReportCallbackEXT createCallback = nullptr;
  PFN_vkDestroyDebugReportCallbackEXT destroyCallback = nullptr;
  /// An older loader gives a device's functions of VK_EXT_debug_utils only through the instance.
  Functions debugUtils;

  Messages messages;
  std::mutex mutex;
  std::list<Listener> listeners;
  VkDebugUtilsMessengerEXT messenger = VK_NULL_HANDLE;
  VkDebugUtilsMessengerEXT bindingsMessenger = VK_NULL_HANDLE;

  bool records() const { return !settings.folder.empty(); }

  void describe(const VkInstanceCreateInfo& info) {
    if (const VkApplicationInfo* program = info.pApplicationInfo) {
      application = shortName(program->pApplicationName);
      engine = shortName(program->pEngineName);
      engine = engine == application ? "" : engine;
    }
    layers.assign(info.ppEnabledLayerNames, info.ppEnabledLayerNames + info.enabledLayerCount);
    const std::string forced =
        variable("VK_INSTANCE_LAYERS") + ":" + variable("VK_LOADER_LAYERS_ENABLE");
    for (std::size_t start = 0, end = 0; end != std::string::npos; start = end + 1) {
      end = forced.find_first_of(":;,", start);
      layers.push_back(forced.substr(start, end - start));
    }
  }

  /// This must be done inside vkCreateInstance. Later, the loader gives the first layer's.
  void load() {
    const auto get = [&](auto& function, const char* name) {
      function = reinterpret_cast<std::decay_t<decltype(function)>>(nextProcAddr(handle, name));
    };
    get(destroy, "vkDestroyInstance");
    get(createDevice, "vkCreateDevice");
    get(listExtensions, "vkEnumerateDeviceExtensionProperties");
    get(getProperties, "vkGetPhysicalDeviceProperties");
    get(getMemoryProperties, "vkGetPhysicalDeviceMemoryProperties");
    get(getFamilies, "vkGetPhysicalDeviceQueueFamilyProperties");
    get(createMessenger, "vkCreateDebugUtilsMessengerEXT");
    get(destroyMessenger, "vkDestroyDebugUtilsMessengerEXT");
    get(createCallback, "vkCreateDebugReportCallbackEXT");
    get(destroyCallback, "vkDestroyDebugReportCallbackEXT");
    debugUtils.load([&](const char* name, Fn /*function*/) {
      return dredge::detail::contains(name, "DebugUtils") ? nextProcAddr(handle, name) : nullptr;
    });
  }

  /// Returns whether the messenger exists.
  bool listen(VkDebugUtilsMessengerEXT& made, const VkDebugUtilsMessengerCreateInfoEXT& info) {
    const std::lock_guard lock(mutex);
    if (made == VK_NULL_HANDLE && hasDebugUtils && createMessenger != nullptr &&
        createMessenger(handle, &info, nullptr, &made) != VK_SUCCESS) {
      made = VK_NULL_HANDLE;
    }
    return made != VK_NULL_HANDLE;
  }

  ExtensionNames offeredBy(VkPhysicalDevice gpu) const {
    ExtensionNames names;
    const auto add = [&](const char* layer) {
      std::uint32_t count = 0;
      std::vector<VkExtensionProperties> all(
          listExtensions(gpu, layer, &count, nullptr) == VK_SUCCESS ? count : 0);
      if (!all.empty() && listExtensions(gpu, layer, &count, all.data()) >= VK_SUCCESS) {
        std::for_each_n(all.begin(), std::min<std::size_t>(count, all.size()),
                        [&](const auto& each) { names.emplace(each.extensionName); });
      }
    };
    add(nullptr);
    for (const std::string& layer : layers) {
      if (!layer.empty()) {
        add(layer.c_str());
      }
    }
    return names;
  }
};

inline Registry<Instance> instances;

/// The program's extensions, and those that the device's additions depend on.
inline std::vector<const char*> extensionsFor(const VkInstanceCreateInfo& asked) {
  const Span<const char*> given(asked.ppEnabledExtensionNames, asked.enabledExtensionCount);
  std::vector<const char*> names(given.begin(), given.end());
  const bool isFirstVersion =
      asked.pApplicationInfo == nullptr || asked.pApplicationInfo->apiVersion < VK_API_VERSION_1_1;
  for (const char* name : {"VK_EXT_debug_utils",
                           isFirstVersion ? "VK_KHR_get_physical_device_properties2" : nullptr}) {
    if (name != nullptr && !isAmong(given, name)) {
      names.push_back(name);
    }
  }
  return names;
}

/// The program's output is now a pipe, and would lose its last lines in a crash. Glibc, unlike the
/// standard, allows this on a stream that is in use.
inline void flushEachLine() {
#ifdef __GLIBC__
  static const int kResult = std::setvbuf(stdout, nullptr, _IOLBF, 0);
  static_cast<void>(kResult);
#endif
}

inline VkResult VKAPI_CALL createInstance(const VkInstanceCreateInfo* asked,
                                          const VkAllocationCallbacks* allocator,
                                          VkInstance* handle) try {
  auto* link = findLink<VkLayerInstanceCreateInfo>(asked->pNext,
                                                   VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO);
  if (link == nullptr) {
    return VK_ERROR_INITIALIZATION_FAILED;
  }
  const std::vector<const char*> extensions = extensionsFor(*asked);
  VkInstanceCreateInfo extended = *asked;
  extended.enabledExtensionCount = static_cast<std::uint32_t>(extensions.size());
  extended.ppEnabledExtensionNames = extensions.data();
  auto made = std::make_unique<Instance>();
  made->describe(*asked);
  auto& place = instances.reserve(std::move(made));
  Instance& instance = *place.state;

  const VkLayerInstanceLink below = *link->u.pLayerInfo;
  instance.nextProcAddr = below.pfnNextGetInstanceProcAddr;
  const auto create = [&](const VkInstanceCreateInfo* info) {
    link->u.pLayerInfo = below.pNext;
    return reinterpret_cast<PFN_vkCreateInstance>(
        instance.nextProcAddr(VK_NULL_HANDLE, "vkCreateInstance"))(info, allocator, handle);
  };
  VkResult result = create(instance.records() ? &extended : asked);
  instance.hasDebugUtils = instance.records() && result == VK_SUCCESS;
  if (instance.records() && result == VK_ERROR_EXTENSION_NOT_PRESENT) {
    result = create(asked);
  }
  if (result != VK_SUCCESS) {
    instances.release(place);
    return result;
  }
  if (instance.records()) {
    flushEachLine();
  }
  instance.handle = *handle;
  instance.load();
  place.key = dispatchKey(*handle);
  instance.listen(instance.messenger, instance.messages.messengerInfo());
  return VK_SUCCESS;
} catch (const std::exception&) {
  return VK_ERROR_OUT_OF_HOST_MEMORY;
}

inline VkResult VKAPI_CALL createMessenger(VkInstance handle,
                                           const VkDebugUtilsMessengerCreateInfoEXT* asked,
                                           const VkAllocationCallbacks* allocator,
                                           VkDebugUtilsMessengerEXT* messenger) try {
  Instance& instance = instances[handle];
  std::list<Listener> made{Listener{instance.messages, *asked}};
  VkDebugUtilsMessengerCreateInfoEXT info = *asked;
  info.pfnUserCallback = &Listener::relay;
  info.pUserData = &made.front();
  const VkResult result = instance.createMessenger(handle, &info, allocator, messenger);
  if (result == VK_SUCCESS) {
    made.front().handle = *messenger;
    instance.messages.countListener(1);
    const std::lock_guard lock(instance.mutex);
    instance.listeners.splice(instance.listeners.end(), made);
  }
  return result;
} catch (const std::exception&) {
  return VK_ERROR_OUT_OF_HOST_MEMORY;
}

inline void VKAPI_CALL destroyMessenger(VkInstance handle, VkDebugUtilsMessengerEXT messenger,
                                        const VkAllocationCallbacks* allocator) {
  Instance& instance = instances[handle];
  std::list<Listener> gone;
  {
    const std::lock_guard lock(instance.mutex);
    const auto found = std::find_if(instance.listeners.begin(), instance.listeners.end(),
                                    [&](const Listener& each) { return each.handle == messenger; });
    if (found != instance.listeners.end()) {
      gone.splice(gone.end(), instance.listeners, found);
      instance.messages.countListener(-1);
    }
  }
  instance.destroyMessenger(handle, messenger, allocator);
}

inline VkResult VKAPI_CALL createCallback(VkInstance handle,
                                          const VkDebugReportCallbackCreateInfoEXT* info,
                                          const VkAllocationCallbacks* allocator,
                                          VkDebugReportCallbackEXT* callback) {
  Instance& instance = instances[handle];
  const VkResult result = instance.createCallback(handle, info, allocator, callback);
  instance.messages.countListener(result == VK_SUCCESS ? 1 : 0);
  return result;
}

inline void VKAPI_CALL destroyCallback(VkInstance handle, VkDebugReportCallbackEXT callback,
                                       const VkAllocationCallbacks* allocator) {
  Instance& instance = instances[handle];
  instance.messages.countListener(callback != VK_NULL_HANDLE ? -1 : 0);
  instance.destroyCallback(handle, callback, allocator);
}

}  // namespace recorder

#endif
