// What is known of a Vulkan device as it is attached: its driver, functions and extensions.

namespace dredge::detail {

/// Vendors pack driverVersion in their own ways.
inline Phrase vulkanDriverVersion(const VkPhysicalDeviceProperties& properties) noexcept {
  const std::uint32_t version = properties.driverVersion;
  // NVIDIA's own, whose minor version has two digits. Mesa's for its GPUs are numbered by the year.
  if (properties.vendorID == 0x10DE && (version >> 22) >= 300) {
    const std::uint32_t second = (version >> 14) & 0xFF;
    return Phrase() << (version >> 22) << (second < 10 ? ".0" : ".") << second;
  }
#ifdef _WIN32
  if (properties.vendorID == 0x8086) {  // Intel
    return Phrase() << (version >> 14) << "." << (version & 0x3FFF);
  }
#endif
  return Phrase() << (version >> 22) << "." << ((version >> 12) & 0x3FF) << "."
                  << (version & 0xFFF);
}

struct ChainHead {
  std::int32_t type;
  const void* next;
};

/// The type goes by number, since the SDK may be older than the structure.
inline const void* findInChain(const void* first, std::int32_t type) noexcept {
  ChainHead head{};
  for (const void* at = first; at != nullptr; at = head.next) {
    std::memcpy(&head, at, sizeof head);
    if (head.type == type) {
      return at;
    }
  }
  return nullptr;
}

/// Borrowed for the time of attachDevice().
struct NewDevice {
  PFN_vkGetInstanceProcAddr getInstanceProcAddr;
  VkInstance instance;
  VkPhysicalDevice gpu;
  VkDevice handle;
  const VkDeviceCreateInfo& info;

  template <class Function>
  bool loadFromInstance(Function& function, const char* name) const noexcept {
    function = reinterpret_cast<Function>(getInstanceProcAddr(instance, name));
    return function != nullptr;
  }

  template <class Function>
  bool load(Function& function, const char* name) const noexcept {
    PFN_vkGetDeviceProcAddr get = nullptr;
    function = loadFromInstance(get, "vkGetDeviceProcAddr")
                   ? reinterpret_cast<Function>(get(handle, name))
                   : nullptr;
    return function != nullptr;
  }

  bool hasExtension(std::string_view name) const noexcept {
    for (std::uint32_t i = 0; i < info.enabledExtensionCount; ++i) {
      if (name == info.ppEnabledExtensionNames[i]) {
        return true;
      }
    }
    return false;
  }

  /// Whether the feature at this place in a structure of features is on.
  bool hasFeature(std::int32_t structureType, std::size_t index) const noexcept {
    VkBool32 feature = VK_FALSE;
    if (const auto* found = static_cast<const char*>(findInChain(info.pNext, structureType))) {
      std::memcpy(&feature, found + sizeof(ChainHead) + index * sizeof feature, sizeof feature);
    }
    return feature != VK_FALSE;
  }
};

}  // namespace dredge::detail
