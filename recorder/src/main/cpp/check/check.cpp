// The program behind `dredge run --check`. On each GPU it submits a labelled command that waits for
// the host, and holds it up until the recorder must have taken that for a hang.
#define VK_NO_PROTOTYPES
#include <vulkan/vulkan.h>

#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <thread>
#include <vector>

#ifdef _WIN32
#include <windows.h>
#else
#include <dlfcn.h>
#endif

namespace {

PFN_vkGetInstanceProcAddr getFunction = nullptr;
VkInstance instance = VK_NULL_HANDLE;

#define VK(name) reinterpret_cast<PFN_##name>(getFunction(instance, #name))
#define MUST(name, ...) succeeded(VK(name)(__VA_ARGS__), #name)

bool succeeded(VkResult result, const char* call) {
  if (result < VK_SUCCESS) {
    std::printf("%s failed with VkResult %d\n", call, static_cast<int>(result));
  }
  return result >= VK_SUCCESS;
}

bool loadVulkan() {
#ifdef _WIN32
  HMODULE library = LoadLibraryW(L"vulkan-1.dll");
  void* found = library == nullptr
                    ? nullptr
                    : reinterpret_cast<void*>(GetProcAddress(library, "vkGetInstanceProcAddr"));
#else
  void* library = dlopen("libvulkan.so.1", RTLD_NOW);
  void* found = library == nullptr ? nullptr : dlsym(library, "vkGetInstanceProcAddr");
#endif
  getFunction = reinterpret_cast<PFN_vkGetInstanceProcAddr>(found);
  return found != nullptr;
}

bool record(VkCommandBuffer commands) {
  const VkCommandBufferBeginInfo begin{VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO, nullptr, 0,
                                       nullptr};
  const VkDebugUtilsLabelEXT label{VK_STRUCTURE_TYPE_DEBUG_UTILS_LABEL_EXT, nullptr, "Check", {}};
  if (!MUST(vkBeginCommandBuffer, commands, &begin)) {
    return false;
  }
  VK(vkCmdBeginDebugUtilsLabelEXT)(commands, &label);
  const auto barrier = VK(vkCmdPipelineBarrier);
  barrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 0,
          nullptr, 0, nullptr, 0, nullptr);
  VK(vkCmdEndDebugUtilsLabelEXT)(commands);
  return MUST(vkEndCommandBuffer, commands);
}

/// The driver holds such a batch back, so the GPU itself never waits.
bool holdUp(VkDevice device, VkCommandBuffer commands, VkSemaphore timeline) {
  const std::uint64_t value = 1;
  const VkPipelineStageFlags stage = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
  const VkTimelineSemaphoreSubmitInfo values{
      VK_STRUCTURE_TYPE_TIMELINE_SEMAPHORE_SUBMIT_INFO, nullptr, 1, &value, 0, nullptr};
  const VkSubmitInfo batch{
      VK_STRUCTURE_TYPE_SUBMIT_INFO, &values, 1, &timeline, &stage, 1, &commands, 0, nullptr};
  VkQueue queue = VK_NULL_HANDLE;
  VK(vkGetDeviceQueue)(device, 0, 0, &queue);
  if (!MUST(vkQueueSubmit, queue, 1, &batch, VK_NULL_HANDLE)) {
    return false;
  }
  std::this_thread::sleep_for(std::chrono::milliseconds(700));
  const VkSemaphoreSignalInfo signal{VK_STRUCTURE_TYPE_SEMAPHORE_SIGNAL_INFO, nullptr, timeline,
                                     value};
  return MUST(vkSignalSemaphore, device, &signal) && MUST(vkQueueWaitIdle, queue);
}

bool stall(VkDevice device) {
  const VkSemaphoreTypeCreateInfo type{VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO, nullptr,
                                       VK_SEMAPHORE_TYPE_TIMELINE, 0};
  const VkSemaphoreCreateInfo semaphoreInfo{VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO, &type, 0};
  const VkCommandPoolCreateInfo poolInfo{VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, nullptr, 0, 0};
  VkCommandBufferAllocateInfo commandsInfo{VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, nullptr,
                                           VK_NULL_HANDLE, VK_COMMAND_BUFFER_LEVEL_PRIMARY, 1};
  VkSemaphore timeline = VK_NULL_HANDLE;
  VkCommandBuffer commands = VK_NULL_HANDLE;
  const bool stalled =
      MUST(vkCreateSemaphore, device, &semaphoreInfo, nullptr, &timeline) &&
      MUST(vkCreateCommandPool, device, &poolInfo, nullptr, &commandsInfo.commandPool) &&
      MUST(vkAllocateCommandBuffers, device, &commandsInfo, &commands) && record(commands) &&
      holdUp(device, commands, timeline);
  VK(vkDestroyCommandPool)(device, commandsInfo.commandPool, nullptr);
  VK(vkDestroySemaphore)(device, timeline, nullptr);
  return stalled;
}

/// Before Vulkan 1.2 a device is only made, which shows what its driver has.
bool tryOut(VkPhysicalDevice gpu, bool stalls) {
  VkPhysicalDeviceProperties properties{};
  VK(vkGetPhysicalDeviceProperties)(gpu, &properties);
  stalls = stalls && properties.apiVersion >= VK_API_VERSION_1_2;
  const float priority = 1;
  const VkDeviceQueueCreateInfo queue{
      VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, nullptr, 0, 0, 1, &priority};
  const VkPhysicalDeviceTimelineSemaphoreFeatures timelines{
      VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TIMELINE_SEMAPHORE_FEATURES, nullptr, VK_TRUE};
  VkDeviceCreateInfo info{};
  info.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO;
  info.pNext = stalls ? &timelines : nullptr;
  info.queueCreateInfoCount = 1;
  info.pQueueCreateInfos = &queue;
  VkDevice device = VK_NULL_HANDLE;
  if (!MUST(vkCreateDevice, gpu, &info, nullptr, &device)) {
    return false;
  }
  const bool worked = !stalls || stall(device);
  VK(vkDestroyDevice)(device, nullptr);
  return worked;
}

}  // namespace

/// With any argument it only makes each device.
int main(int count, char** /*arguments*/) {
  if (!loadVulkan()) {
    std::puts("Vulkan's loader is not installed");
    return EXIT_FAILURE;
  }
  const char* extension = VK_EXT_DEBUG_UTILS_EXTENSION_NAME;
  const VkApplicationInfo program{
      VK_STRUCTURE_TYPE_APPLICATION_INFO, nullptr, "Dredge", 0, nullptr, 0, VK_API_VERSION_1_2};
  const VkInstanceCreateInfo info{
      VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO, nullptr, 0, &program, 0, nullptr, 1, &extension};
  VkInstance made = VK_NULL_HANDLE;
  if (!MUST(vkCreateInstance, &info, nullptr, &made)) {
    std::puts("no Vulkan driver works here");
    return EXIT_FAILURE;
  }
  instance = made;
  std::uint32_t found = 16;
  std::vector<VkPhysicalDevice> gpus(found);
  bool worked = MUST(vkEnumeratePhysicalDevices, instance, &found, gpus.data());
  gpus.resize(worked ? found : 0);
  for (VkPhysicalDevice gpu : gpus) {
    worked = tryOut(gpu, count == 1) && worked;
  }
  VK(vkDestroyInstance)(instance, nullptr);
  return worked ? EXIT_SUCCESS : EXIT_FAILURE;
}
