// Vulkan's headers and the capture header, and ways to read a chain of structures.
#ifndef DREDGE_RECORDER_VULKAN_API_H
#define DREDGE_RECORDER_VULKAN_API_H

#define VK_NO_PROTOTYPES
#include <vulkan/vk_layer.h>
#include <vulkan/vulkan.h>

#ifndef VK_EXT_device_address_binding_report
#error "The recorder needs the headers of Vulkan 1.3.231 or later."
#endif

// After Vulkan's header.
#include "dredge_capture.h"

namespace recorder {

using dredge::detail::idOf;

template <class Structure>
const Structure* findInChain(const void* first, VkStructureType type) {
  return static_cast<const Structure*>(dredge::detail::findInChain(first, type));
}

/// Vulkan's arrays, for a range-based loop.
template <class Item>
struct Span {
  const Item* first = nullptr;
  std::uint32_t count = 0;

  Span(const Item* items, std::uint32_t size) : first(items), count(items == nullptr ? 0 : size) {}
  const Item* begin() const { return first; }
  const Item* end() const { return first + count; }
};

/// The loader's table, which all the handles of one instance or one device begin with.
template <class Dispatchable>
void* dispatchKey(Dispatchable handle) {
  return *reinterpret_cast<void**>(handle);
}

/// The loader's list of the layers below this one, or null.
template <class LoaderInfo>
LoaderInfo* findLink(const void* chain, VkStructureType type) {
  const auto* info = findInChain<LoaderInfo>(chain, type);
  while (info != nullptr && info->function != VK_LAYER_LINK_INFO) {
    info = findInChain<LoaderInfo>(info->pNext, type);
  }
  return const_cast<LoaderInfo*>(info);
}

}  // namespace recorder

#endif
