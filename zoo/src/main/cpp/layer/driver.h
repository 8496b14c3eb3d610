// The driver's functions that the layer calls itself. It serves one instance and one device.
#ifndef DREDGE_ZOO_DRIVER_H
#define DREDGE_ZOO_DRIVER_H

#include <vulkan/vulkan.h>

struct Driver {
  PFN_vkGetInstanceProcAddr instanceFunction = nullptr;
  PFN_vkGetDeviceProcAddr deviceFunction = nullptr;
  VkDevice device = VK_NULL_HANDLE;
};

inline Driver driver;

#define DRIVER(name) reinterpret_cast<PFN_##name>(driver.deviceFunction(driver.device, #name))

template <class Structure>
Structure* findInChain(const void* first, VkStructureType type) {
  const auto* at = static_cast<const VkBaseInStructure*>(first);
  while (at != nullptr && at->sType != type) {
    at = at->pNext;
  }
  return reinterpret_cast<Structure*>(const_cast<VkBaseInStructure*>(at));
}

#endif
