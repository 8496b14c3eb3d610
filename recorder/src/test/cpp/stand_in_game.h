// A device as a game uses it, through the layer. It knows nothing of Dredge.
#ifndef DREDGE_TEST_STAND_IN_GAME_H
#define DREDGE_TEST_STAND_IN_GAME_H

#include "stand_in_loader.h"

#define VK(name) reinterpret_cast<PFN_##name>(find(#name))

class Game {
 public:
  enum Family : std::uint32_t { kGraphics, kCompute };

  explicit Game(const Loader& loader) : loader_(loader) {
    VkPhysicalDeviceVulkan12Features features{};
    features.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES;
    features.bufferDeviceAddress = VK_TRUE;
    device_ = loader.createDevice(&features);
    VK(vkGetDeviceQueue)(device_, kGraphics, 0, &queues_[kGraphics]);
    VK(vkGetDeviceQueue)(device_, kCompute, 0, &queues_[kCompute]);
    const VkCommandPoolCreateInfo pool{};
    const VkFenceCreateInfo fence{};
    VK(vkCreateCommandPool)(device_, &pool, nullptr, &pool_);
    VK(vkCreateFence)(device_, &fence, nullptr, &fence_);
    CHECK(allocate(1 << 16, &memory_) == VK_SUCCESS);
  }

  Game(const Game&) = delete;
  Game& operator=(const Game&) = delete;

  ~Game() {
    for (VkSemaphore each : timelines_) {
      VK(vkDestroySemaphore)(device_, each, nullptr);
    }
    VK(vkFreeMemory)(device_, memory_, nullptr);
    VK(vkDestroyFence)(device_, fence_, nullptr);
    VK(vkDestroyCommandPool)(device_, pool_, nullptr);
    VK(vkDestroyDevice)(device_, nullptr);
  }

  fake::Device& gpu() const { return fake::deviceOf(device_); }
  PFN_vkVoidFunction find(const char* name) const { return loader_.find(device_, name); }

  template <class Handle>
  Handle name(VkObjectType type, Handle object, const char* text) const {
    const VkDebugUtilsObjectNameInfoEXT info{
        {}, nullptr, type, reinterpret_cast<std::uint64_t>(object), text};
    VK(vkSetDebugUtilsObjectNameEXT)(device_, &info);
    return object;
  }

  VkResult allocate(VkDeviceSize size, VkDeviceMemory* memory) const {
    const VkMemoryAllocateInfo info{{}, nullptr, size, 0};
    return VK(vkAllocateMemory)(device_, &info, nullptr, memory);
  }

  /// It is named last, as engines do.
  VkBuffer buffer(const char* text, bool binds = true) const {
    VkBufferCreateInfo info{};
    info.size = 4096;
    info.usage = VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT;
    VkBuffer made = VK_NULL_HANDLE;
    VK(vkCreateBuffer)(device_, &info, nullptr, &made);
    CHECK(!binds || VK(vkBindBufferMemory)(device_, made, memory_, 0) == VK_SUCCESS);
    return name(VK_OBJECT_TYPE_BUFFER, made, text);
  }

  VkImage image(const char* text) const {
    const VkImageCreateInfo info{};
    VkImage made = VK_NULL_HANDLE;
    VK(vkCreateImage)(device_, &info, nullptr, &made);
    VK(vkBindImageMemory)(device_, made, memory_, 0);
    return name(VK_OBJECT_TYPE_IMAGE, made, text);
  }

  /// Its module is gone at once. The code is the text, which no driver here reads.
  VkPipeline pipeline(const char* shader) const {
    std::uint32_t code[16] = {0x07230203};
    std::memcpy(code + 1, shader, std::strlen(shader) + 1);
    const VkShaderModuleCreateInfo source{{}, nullptr, 0, sizeof code, code};
    VkComputePipelineCreateInfo info{};
    info.stage.stage = VK_SHADER_STAGE_COMPUTE_BIT;
    info.stage.pName = "main";
    VK(vkCreateShaderModule)(device_, &source, nullptr, &info.stage.module);
    VkPipeline made = VK_NULL_HANDLE;
    VK(vkCreateComputePipelines)(device_, VK_NULL_HANDLE, 1, &info, nullptr, &made);
    name(VK_OBJECT_TYPE_SHADER_MODULE, info.stage.module, shader);
    VK(vkDestroyShaderModule)(device_, info.stage.module, nullptr);
    return made;
  }

  VkSemaphore timeline(const char* text) {
    const VkSemaphoreTypeCreateInfo type{VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO, nullptr,
                                         VK_SEMAPHORE_TYPE_TIMELINE, 0};
    const VkSemaphoreCreateInfo info{{}, &type, 0};
    VK(vkCreateSemaphore)(device_, &info, nullptr, &timelines_.emplace_back());
    return name(VK_OBJECT_TYPE_SEMAPHORE, timelines_.back(), text);
  }

  void destroy(VkBuffer object) const { VK(vkDestroyBuffer)(device_, object, nullptr); }
  void destroy(VkImage object) const { VK(vkDestroyImage)(device_, object, nullptr); }
  void destroy(VkPipeline object) const { VK(vkDestroyPipeline)(device_, object, nullptr); }

  VkCommandBuffer commands() const {
    const VkCommandBufferAllocateInfo info{{}, nullptr, pool_, VK_COMMAND_BUFFER_LEVEL_PRIMARY, 1};
    VkCommandBuffer made = VK_NULL_HANDLE;
    VK(vkAllocateCommandBuffers)(device_, &info, &made);
    return made;
  }

  template <class Fill>
  VkCommandBuffer record(VkCommandBuffer into, Fill&& fill, VkFlags usage = 0) const {
    const VkCommandBufferBeginInfo info{{}, nullptr, usage, nullptr};
    VK(vkBeginCommandBuffer)(into, &info);
    fill(into);
    VK(vkEndCommandBuffer)(into);
    return into;
  }

  template <class Fill>
  void label(VkCommandBuffer into, const char* text, Fill&& fill) const {
    const VkDebugUtilsLabelEXT info{{}, nullptr, text, {}};
    VK(vkCmdBeginDebugUtilsLabelEXT)(into, &info);
    fill();
    VK(vkCmdEndDebugUtilsLabelEXT)(into);
  }

  /// A labelled dispatch of so many groups.
  void pass(VkCommandBuffer into, const char* text, std::uint32_t groups,
            VkPipeline bound = VK_NULL_HANDLE) const {
    label(into, text, [&] {
      if (bound != VK_NULL_HANDLE) {
        VK(vkCmdBindPipeline)(into, VK_PIPELINE_BIND_POINT_COMPUTE, bound);
      }
      VK(vkCmdDispatch)(into, groups, 1, 1);
    });
  }

  VkCommandBuffer lonePass(const char* text, std::uint32_t groups, VkFlags usage = 0) const {
    return record(
        commands(), [&](VkCommandBuffer into) { pass(into, text, groups); }, usage);
  }

  template <class Fill>
  void render(VkCommandBuffer into, VkRenderingFlags flags, Fill&& fill) const {
    VkRenderingInfo info{};
    info.flags = flags;
    VK(vkCmdBeginRendering)(into, &info);
    fill();
    VK(vkCmdEndRendering)(into);
  }

  void labelQueue(const char* text) const {
    const VkDebugUtilsLabelEXT info{{}, nullptr, text, {}};
    VK(vkQueueBeginDebugUtilsLabelEXT)(queues_[kGraphics], &info);
  }

  /// The driver must get this very batch, in one call.
  void submit(const std::vector<VkCommandBuffer>& all, bool isFenced = true) const {
    VkSubmitInfo batch{};
    batch.commandBufferCount = static_cast<std::uint32_t>(all.size());
    batch.pCommandBuffers = all.data();
    const int before = gpu().submits;
    VK(vkQueueSubmit)(queues_[kGraphics], 1, &batch, isFenced ? fence_ : VK_NULL_HANDLE);
    CHECK(gpu().submits == before + 1 && gpu().lastBatches == &batch);
  }

  void submit2(Family family, VkSemaphore awaited, VkCommandBuffer one,
               VkSemaphore signalled) const {
    const VkSemaphoreSubmitInfo wait{{}, nullptr, awaited, 1, 0, 0};
    const VkCommandBufferSubmitInfo run{{}, nullptr, one, 0};
    const VkSemaphoreSubmitInfo signal{{}, nullptr, signalled, 1, 0, 0};
    const VkSubmitInfo2 batch{{}, nullptr, 0, 1, &wait, 1, &run, 1, &signal};
    VK(vkQueueSubmit2)(queues_[family], 1, &batch, VK_NULL_HANDLE);
    CHECK(gpu().lastBatches == &batch);
  }

  VkResult wait() const {
    const VkResult result = VK(vkWaitForFences)(device_, 1, &fence_, VK_TRUE, 1000);
    return result == VK_SUCCESS ? VK(vkResetFences)(device_, 1, &fence_) : result;
  }

  VkResult frame(const std::vector<VkCommandBuffer>& all) const {
    submit(all);
    return wait();
  }

 private:
  const Loader& loader_;
  VkDevice device_ = VK_NULL_HANDLE;
  VkQueue queues_[2] = {};
  VkCommandPool pool_ = VK_NULL_HANDLE;
  VkFence fence_ = VK_NULL_HANDLE;
  VkDeviceMemory memory_ = VK_NULL_HANDLE;
  std::vector<VkSemaphore> timelines_;
};

#undef VK

#endif
