// Makes lavapipe fail as a GPU does: a bad access, or a batch that runs too long, loses the device,
// and leaves a fault address and markers. It must be the layer nearest the driver.
//
//   ZOO_FIRST_ADDRESS     where memory begins
//   ZOO_FAULT_PRECISION   1 for exact addresses, or 4096 for pages
#include <vulkan/vk_layer.h>

#include <cstdlib>
#include <utility>

#include "device_hooks.h"

namespace {

// Once the instance exists, a layer that asks for these gets its own.
PFN_vkCreateDevice nextCreateDevice = nullptr;
PFN_vkGetPhysicalDeviceQueueFamilyProperties nextGetFamilies = nullptr;
PFN_vkGetPhysicalDeviceQueueFamilyProperties2 nextGetFamilies2 = nullptr;

std::uint64_t setting(const char* name, std::uint64_t otherwise) {
  const char* text = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing sets it.
  return text == nullptr ? otherwise : std::strtoull(text, nullptr, 0);
}

/// Takes this layer's link out of the loader's chain.
template <class LoaderInfo>
auto takeLink(const void* chain, VkStructureType type) {
  auto* info = findInChain<LoaderInfo>(chain, type);
  while (info->function != VK_LAYER_LINK_INFO) {
    info = findInChain<LoaderInfo>(info->pNext, type);
  }
  auto* link = info->u.pLayerInfo;
  info->u.pLayerInfo = link->pNext;
  return link;
}

template <class Function>
void load(Function& function, VkInstance instance, const char* name) {
  function = reinterpret_cast<Function>(driver.instanceFunction(instance, name));
}

VkResult createInstance(const VkInstanceCreateInfo* info, const VkAllocationCallbacks* allocator,
                        VkInstance* instance) {
  driver.instanceFunction = takeLink<VkLayerInstanceCreateInfo>(
                                info->pNext, VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO)
                                ->pfnNextGetInstanceProcAddr;
  PFN_vkCreateInstance create = nullptr;
  load(create, VK_NULL_HANDLE, "vkCreateInstance");
  const VkResult result = create(info, allocator, instance);
  if (result == VK_SUCCESS) {
    load(nextCreateDevice, *instance, "vkCreateDevice");
    load(nextGetFamilies, *instance, "vkGetPhysicalDeviceQueueFamilyProperties");
    load(nextGetFamilies2, *instance, "vkGetPhysicalDeviceQueueFamilyProperties2");
  }
  return result;
}

VkResult createDevice(VkPhysicalDevice gpu, const VkDeviceCreateInfo* asked,
                      const VkAllocationCallbacks* allocator, VkDevice* device) {
  driver.deviceFunction =
      takeLink<VkLayerDeviceCreateInfo>(asked->pNext, VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO)
          ->pfnNextGetDeviceProcAddr;
  std::vector<const char*> extensions = {VK_EXT_EXTERNAL_MEMORY_HOST_EXTENSION_NAME};
  std::copy_if(asked->ppEnabledExtensionNames,
               asked->ppEnabledExtensionNames + asked->enabledExtensionCount,
               std::back_inserter(extensions), [](std::string_view name) {
                 return name != VK_EXT_DEVICE_FAULT_EXTENSION_NAME &&
                        name != VK_AMD_BUFFER_MARKER_EXTENSION_NAME;
               });
  VkDeviceQueueCreateInfo queue = asked->pQueueCreateInfos[0];
  queue.queueCount = 1;
  VkDeviceCreateInfo info = *asked;
  info.queueCreateInfoCount = 1;
  info.pQueueCreateInfos = &queue;
  info.enabledExtensionCount = static_cast<std::uint32_t>(extensions.size());
  info.ppEnabledExtensionNames = extensions.data();

  // Mesa refuses a feature that it lacks, and the program's own structure must stay as it was.
  VkBool32 unused = VK_FALSE;
  auto* features = findInChain<VkPhysicalDeviceFaultFeaturesEXT>(
      asked->pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FAULT_FEATURES_EXT);
  VkBool32& faultFeature = features != nullptr ? features->deviceFault : unused;
  const VkBool32 wanted = std::exchange(faultFeature, VK_FALSE);
  const VkResult result = nextCreateDevice(gpu, &info, allocator, device);
  faultFeature = wanted;

  if (result == VK_SUCCESS) {
    driver.device = *device;
    addressSpace = new AddressSpace(setting("ZOO_FIRST_ADDRESS", 0x300000000000));
    faultPrecision = setting("ZOO_FAULT_PRECISION", 1);
    scheduler = new Scheduler();
    FaultTrap::set();
  }
  return result;
}

PFN_vkVoidFunction deviceFunction(VkDevice device, const char* text) {
  const std::string_view name = text;
  HOOK(vkGetDeviceProcAddr, &deviceFunction);
  const PFN_vkVoidFunction hook = findDeviceHook(name);
  return hook != nullptr ? hook : driver.deviceFunction(device, text);
}

PFN_vkVoidFunction instanceFunction(VkInstance instance, const char* text) {
  const std::string_view name = text;
  HOOK(vkGetInstanceProcAddr, &instanceFunction);
  HOOK(vkGetDeviceProcAddr, &deviceFunction);
  HOOK(vkCreateInstance, &createInstance);
  HOOK(vkCreateDevice, &createDevice);
  HOOK(vkGetPhysicalDeviceQueueFamilyProperties,
       [](VkPhysicalDevice gpu, std::uint32_t* count, VkQueueFamilyProperties* families) {
         nextGetFamilies(gpu, count, families);
         if (families != nullptr) {
           families->queueCount = Scheduler::kQueues;
         }
       });
  HOOK(vkGetPhysicalDeviceQueueFamilyProperties2,
       [](VkPhysicalDevice gpu, std::uint32_t* count, VkQueueFamilyProperties2* families) {
         nextGetFamilies2(gpu, count, families);
         if (families != nullptr) {
           families->queueFamilyProperties.queueCount = Scheduler::kQueues;
         }
       });
  const PFN_vkVoidFunction hook = findDeviceHook(name);
  return hook != nullptr ? hook : driver.instanceFunction(instance, text);
}

}  // namespace

extern "C" [[gnu::visibility("default")]] VkResult vkNegotiateLoaderLayerInterfaceVersion(
    VkNegotiateLayerInterface* interface) {
  interface->loaderLayerInterfaceVersion = 2;
  interface->pfnGetInstanceProcAddr = &instanceFunction;
  interface->pfnGetDeviceProcAddr = &deviceFunction;
  interface->pfnGetPhysicalDeviceProcAddr = nullptr;
  return VK_SUCCESS;
}
