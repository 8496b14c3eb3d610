// Does what Khronos's loader does for one layer, which it finds by `dredge run`'s variables.
#ifndef DREDGE_TEST_STAND_IN_LOADER_H
#define DREDGE_TEST_STAND_IN_LOADER_H

#include <filesystem>

#include "fake_driver.h"

// After Vulkan's header.
#include <vulkan/vk_layer.h>

#ifdef _WIN32
#include <windows.h>
#else
#include <dlfcn.h>
#endif

inline std::filesystem::path folderIn(const std::string& variable) {
#ifdef _WIN32
  const auto* folder = _wgetenv(std::wstring(variable.begin(), variable.end()).c_str());
#else
  const auto* folder = std::getenv(variable.c_str());  // NOLINT(concurrency-mt-unsafe)
#endif
  CHECK(folder != nullptr);
  return folder;
}

class Loader {
 public:
  /// Takes the extensions that the driver is to have.
  explicit Loader(std::vector<std::string> offered) {
    fake::driver.offered = std::move(offered);
    const VkApplicationInfo program{{}, nullptr, "Stand-in", 0, nullptr, 0, VK_API_VERSION_1_3};
    VkLayerInstanceLink below{nullptr, &fake::instanceFunction, nullptr};
    const VkLayerInstanceCreateInfo link{
        VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO, nullptr, VK_LAYER_LINK_INFO, {&below}};
    const VkInstanceCreateInfo info{{}, &link, 0, &program, 0, nullptr, 0, nullptr};
    CHECK(negotiation()(&layer_) == VK_SUCCESS);
    CHECK(reinterpret_cast<PFN_vkCreateInstance>(find("vkCreateInstance"))(
              &info, nullptr, &instance_) == VK_SUCCESS);
  }

  Loader(const Loader&) = delete;
  Loader& operator=(const Loader&) = delete;
  ~Loader() {
    reinterpret_cast<PFN_vkDestroyInstance>(find("vkDestroyInstance"))(instance_, nullptr);
  }

  VkDevice createDevice(const void* features) const {
    VkLayerDeviceLink below{nullptr, &fake::instanceFunction, &fake::deviceFunction};
    const VkLayerDeviceCreateInfo link{
        VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO, features, VK_LAYER_LINK_INFO, {&below}};
    const VkDeviceCreateInfo info{{}, &link, 0, 0, nullptr, 0, nullptr, 0, nullptr, nullptr};
    VkDevice device = VK_NULL_HANDLE;
    CHECK(reinterpret_cast<PFN_vkCreateDevice>(find("vkCreateDevice"))(
              reinterpret_cast<VkPhysicalDevice>(instance_), &info, nullptr, &device) ==
          VK_SUCCESS);
    return device;
  }

  PFN_vkVoidFunction find(VkDevice device, const char* name) const {
    const PFN_vkVoidFunction found = layer_.pfnGetDeviceProcAddr(device, name);
    return found != nullptr ? found : find(name);
  }

 private:
  PFN_vkVoidFunction find(const char* name) const {
    const PFN_vkVoidFunction found = layer_.pfnGetInstanceProcAddr(instance_, name);
    CHECK(found != nullptr);
    return found;
  }

  static PFN_vkNegotiateLoaderLayerInterfaceVersion negotiation() {
    constexpr const char* kEntry = "vkNegotiateLoaderLayerInterfaceVersion";
    const std::filesystem::path folder = folderIn("VK_ADD_LAYER_PATH");
#ifdef _WIN32
    HMODULE library = LoadLibraryW((folder / "dredge_recorder.dll").c_str());
    CHECK(library != nullptr);
    void* entry = reinterpret_cast<void*>(GetProcAddress(library, kEntry));
#else
    void* library = dlopen((folder / "libdredge_recorder.so").c_str(), RTLD_NOW);
    CHECK(library != nullptr);
    void* entry = dlsym(library, kEntry);
#endif
    return reinterpret_cast<PFN_vkNegotiateLoaderLayerInterfaceVersion>(entry);
  }

  VkNegotiateLayerInterface layer_{LAYER_NEGOTIATE_INTERFACE_STRUCT, nullptr, 2, {}, {}, {}};
  VkInstance instance_ = VK_NULL_HANDLE;
};

#endif
