// command-cost THREADS LAYER... records labelled dispatches, and prints the nanoseconds that one
// command takes on each thread. Unlike a layer in the environment, one that is named here must
// load.
#include <vulkan/vulkan.h>

#include <algorithm>
#include <chrono>
#include <thread>
#include <vector>

#include "scenario.h"

namespace {

constexpr int kPasses = 100;
constexpr int kDispatches = 18;
constexpr int kRounds = 300;

// clang-format off
/// A compute shader that does nothing.
constexpr std::uint32_t kShader[] = {
    0x07230203, 0x10000, 0, 5, 0,
    0x20011, 1,                    // OpCapability Shader
    0x3000E, 0, 1,                 // OpMemoryModel Logical GLSL450
    0x5000F, 5, 1, 0x6E69616D, 0,  // OpEntryPoint GLCompute %1 "main"
    0x60010, 1, 17, 1, 1, 1,       // OpExecutionMode %1 LocalSize 1 1 1
    0x20013, 2,                    // %2 = OpTypeVoid
    0x30021, 3, 2,                 // %3 = OpTypeFunction %2
    0x50036, 2, 1, 0, 3,           // %1 = OpFunction %2 None %3
    0x200F8, 4,                    // %4 = OpLabel
    0x100FD, 0x10038};             // OpReturn, OpFunctionEnd
// clang-format on

template <class Info>
Info infoOf(VkStructureType type) {
  Info info{};
  info.sType = type;
  return info;
}

VkDevice createDevice(const std::vector<const char*>& layers, VkInstance& instance) {
  const char* extension = "VK_EXT_debug_utils";
  auto program = infoOf<VkApplicationInfo>(VK_STRUCTURE_TYPE_APPLICATION_INFO);
  program.apiVersion = VK_API_VERSION_1_3;
  const VkInstanceCreateInfo info{
      VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,    nullptr,       0, &program,
      static_cast<std::uint32_t>(layers.size()), layers.data(), 1, &extension};
  CHECK(vkCreateInstance(&info, nullptr, &instance) == VK_SUCCESS);
  std::uint32_t count = 1;
  VkPhysicalDevice gpu = VK_NULL_HANDLE;
  CHECK(vkEnumeratePhysicalDevices(instance, &count, &gpu) >= VK_SUCCESS && count == 1);
  const float priority = 1;
  const VkDeviceQueueCreateInfo queue{
      VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, nullptr, 0, 0, 1, &priority};
  auto wanted = infoOf<VkDeviceCreateInfo>(VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO);
  wanted.queueCreateInfoCount = 1;
  wanted.pQueueCreateInfos = &queue;
  VkDevice device = VK_NULL_HANDLE;
  CHECK(vkCreateDevice(gpu, &wanted, nullptr, &device) == VK_SUCCESS);
  return device;
}

VkPipeline createPipeline(VkDevice device) {
  const VkShaderModuleCreateInfo code{VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, nullptr, 0,
                                      sizeof kShader, kShader};
  const auto layout =
      infoOf<VkPipelineLayoutCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO);
  auto info = infoOf<VkComputePipelineCreateInfo>(VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO);
  info.stage.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO;
  info.stage.stage = VK_SHADER_STAGE_COMPUTE_BIT;
  info.stage.pName = "main";
  VkPipeline pipeline = VK_NULL_HANDLE;
  CHECK(vkCreateShaderModule(device, &code, nullptr, &info.stage.module) == VK_SUCCESS &&
        vkCreatePipelineLayout(device, &layout, nullptr, &info.layout) == VK_SUCCESS &&
        vkCreateComputePipelines(device, VK_NULL_HANDLE, 1, &info, nullptr, &pipeline) ==
            VK_SUCCESS);
  return pipeline;
}

/// The median round, since the best may be one that no other thread shared.
double nanosPerCommand(VkInstance instance, VkDevice device, VkPipeline pipeline) {
  const auto beginLabel = reinterpret_cast<PFN_vkCmdBeginDebugUtilsLabelEXT>(
      vkGetInstanceProcAddr(instance, "vkCmdBeginDebugUtilsLabelEXT"));
  const auto endLabel = reinterpret_cast<PFN_vkCmdEndDebugUtilsLabelEXT>(
      vkGetInstanceProcAddr(instance, "vkCmdEndDebugUtilsLabelEXT"));
  const auto forPool = infoOf<VkCommandPoolCreateInfo>(VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO);
  auto wanted = infoOf<VkCommandBufferAllocateInfo>(VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO);
  wanted.commandBufferCount = 1;
  VkCommandBuffer commands = VK_NULL_HANDLE;
  CHECK(vkCreateCommandPool(device, &forPool, nullptr, &wanted.commandPool) == VK_SUCCESS &&
        vkAllocateCommandBuffers(device, &wanted, &commands) == VK_SUCCESS);
  const auto begin = infoOf<VkCommandBufferBeginInfo>(VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO);
  const VkDebugUtilsLabelEXT label{
      VK_STRUCTURE_TYPE_DEBUG_UTILS_LABEL_EXT, nullptr, "Screen-space reflections", {}};
  std::vector<double> rounds;
  while (rounds.size() < kRounds) {
    const auto start = std::chrono::steady_clock::now();
    vkResetCommandPool(device, wanted.commandPool, 0);
    vkBeginCommandBuffer(commands, &begin);
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE, pipeline);
    for (int pass = 0; pass < kPasses; ++pass) {
      beginLabel(commands, &label);
      for (int i = 0; i < kDispatches; ++i) {
        vkCmdDispatch(commands, 240, 135, 1);
      }
      endLabel(commands);
    }
    CHECK(vkEndCommandBuffer(commands) == VK_SUCCESS);
    const std::chrono::duration<double, std::nano> taken = std::chrono::steady_clock::now() - start;
    rounds.push_back(taken.count() / (kPasses * (kDispatches + 2)));
  }
  std::sort(rounds.begin(), rounds.end());
  return rounds[kRounds / 2];
}

}  // namespace

int main(int argc, char** argv) {
  CHECK(argc >= 2);
  VkInstance instance = VK_NULL_HANDLE;
  VkDevice device = createDevice({argv + 2, argv + argc}, instance);
  VkPipeline pipeline = createPipeline(device);
  std::vector<double> results(std::strtoul(argv[1], nullptr, 10));
  std::vector<std::thread> threads;
  threads.reserve(results.size());
  for (double& result : results) {
    threads.emplace_back([&] { result = nanosPerCommand(instance, device, pipeline); });
  }
  std::for_each(threads.begin(), threads.end(), [](std::thread& each) { each.join(); });
  std::printf("Nanoseconds: %.1f\n", *std::max_element(results.begin(), results.end()));
  std::fflush(stdout);
  // Its objects are left to the system, and no layer is to report them.
  std::_Exit(EXIT_SUCCESS);
}
