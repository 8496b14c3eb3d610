// VulkanCapture with the real loader, validation layer and a software driver.
#include <vulkan/vulkan.h>

#include <string>

#include "dredge_capture.h"
#include "scenario.h"
#include "vulkan_device.h"

// The example in docs/capture-header.md.
extern dredge::VulkanCapture capture;
VkInstance createInstance();
void useGpu(VkPhysicalDevice gpu);
void checkResult(VkResult result);
void destroyInstance(VkInstance instance);

namespace {

VkInstance validatedInstance(const char* extension, const void* next, VkInstanceCreateFlags flags) {
  const char* layer = "VK_LAYER_KHRONOS_validation";
  const VkInstanceCreateInfo info{
      VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO, next, flags, nullptr, 1, &layer, 1, &extension};
  VkInstance instance = VK_NULL_HANDLE;
  CHECK(vkCreateInstance(&info, nullptr, &instance) == VK_SUCCESS);
  return instance;
}

void send(dredge::VulkanCapture& to, const char* text,
          VkDebugReportFlagsEXT flags = VK_DEBUG_REPORT_ERROR_BIT_EXT) {
  const VkDebugReportCallbackCreateInfoEXT info = to.callbackInfo();
  CHECK(info.pfnCallback(flags, VK_DEBUG_REPORT_OBJECT_TYPE_UNKNOWN_EXT, 0, 0, 0, "Test", text,
                         info.pUserData) == VK_FALSE);
}

void example() {
  VkInstance instance = createInstance();
  CHECK(instance != VK_NULL_HANDLE);
  VkPhysicalDevice gpu = firstGpu(instance);
  useGpu(gpu);
  VkDevice device = createDevice(gpu);
  fillUnboundBuffer(device);
  // A software driver cannot be made to lose its device.
  checkResult(VK_ERROR_DEVICE_LOST);
  vkDestroyDevice(device, nullptr);
  destroyInstance(instance);
}

void chained() {
  dredge::VulkanCapture own;
  const VkDebugReportCallbackCreateInfoEXT info = own.callbackInfo();
  const VkInstanceCreateFlags undefinedFlag = 0x4000;
  vkDestroyInstance(validatedInstance(VK_EXT_DEBUG_REPORT_EXTENSION_NAME, &info, undefinedFlag),
                    nullptr);
  CHECK_OK(own.write("chained.dred"));
}

/// No capture and no callback: the layer prints to standard output in its own form.
void layerLog() {
  VkInstance instance = validatedInstance(VK_EXT_DEBUG_UTILS_EXTENSION_NAME, nullptr, 0);
  VkDevice device = createDevice(firstGpu(instance));
  fillUnboundBuffer(device, "Particles, pool 2");
  vkDestroyDevice(device, nullptr);
  vkDestroyInstance(instance, nullptr);
}

void fields() {
  dredge::VulkanCapture own;
  const VkDebugReportCallbackCreateInfoEXT info = own.callbackInfo(VK_DEBUG_REPORT_DEBUG_BIT_EXT);
  CHECK(info.flags == VK_DEBUG_REPORT_DEBUG_BIT_EXT);
  info.pfnCallback(VK_DEBUG_REPORT_WARNING_BIT_EXT | VK_DEBUG_REPORT_PERFORMANCE_WARNING_BIT_EXT,
                   VK_DEBUG_REPORT_OBJECT_TYPE_SWAPCHAIN_KHR_EXT, 0xFEDCBA9876543210, 410, -7,
                   "MEM", "Slow", info.pUserData);
  info.pfnCallback(VK_DEBUG_REPORT_DEBUG_BIT_EXT,
                   VK_DEBUG_REPORT_OBJECT_TYPE_ACCELERATION_STRUCTURE_KHR_EXT, 1, 0, 0, nullptr,
                   nullptr, info.pUserData);
  send(own, "Validation Error: [ SYNC-HAZARD-WRITE-AFTER-READ ] unlike VUID-other-00001");
  send(own, " [ VUID-old-00002 ] Object: 0x2b (Type = 6) | text", VK_DEBUG_REPORT_WARNING_BIT_EXT);
  send(own, "vkCmdDraw(): see VUID-other-00001.\nThe spec states: no (draw.html#VUID-new-00003)");
  send(own, "This breaks VUID-bare-00004.");
  send(own, "[ loader ] Live and well", VK_DEBUG_REPORT_INFORMATION_BIT_EXT);
  VkPhysicalDeviceProperties nvidia{};
  nvidia.vendorID = 0x10DE;
  nvidia.driverVersion = (566U << 22) | (3U << 14);
  CHECK_OK(own.attach(nvidia));
  CHECK_OK(own.write("fields.dred"));
}

void ring() {
  dredge::Options options;
  options.messageCapacity = 6;
  dredge::VulkanCapture own(options);
  for (const char* text : {"Oldest", "Older", "Cause"}) {
    send(own, text);
  }
  for (int frame = 0; frame < 1000; ++frame) {
    send(own, "Noise A");
    send(own, "Noise B");
  }
  send(own, "Latest");
  own.setFrame(10);
  CHECK_OK(own.noteCreated(1, "Lights", 0x1000, 256));
  CHECK_OK(own.writeDeviceLost("ring.dred"));

  own.setFrame(11);
  CHECK_OK(own.noteReleased(1));
  for (int call = 0; call < 100; ++call) {
    send(own, ("Consequence " + std::to_string(call)).c_str());
  }
  CHECK_OK(own.write("teardown.dred"));

  CHECK_OK(own.attach(VkPhysicalDeviceProperties{}));
  send(own, "New device");
  CHECK_OK(own.write("recovered.dred"));
}

}  // namespace

int main(int argc, char** argv) {
  return runScenario(argc, argv,
                     {{"example", example},
                      {"chained", chained},
                      {"layer-log", layerLog},
                      {"fields", fields},
                      {"ring", ring}});
}
