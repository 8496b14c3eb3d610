// A queue with its passes, and the timeline that it signals after them in each frame.
#ifndef DREDGE_ZOO_LANE_H
#define DREDGE_ZOO_LANE_H

#include <deque>

#include "pass.h"

struct Timeline {
  std::string name;
  VkSemaphore handle = VK_NULL_HANDLE;
  /// What this frame's signal sets it to.
  std::uint64_t value = 0;

  static Timeline create(Gpu& gpu, const std::string& name, std::uint64_t value) {
    const VkSemaphoreTypeCreateInfo type{VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO, nullptr,
                                         VK_SEMAPHORE_TYPE_TIMELINE, value};
    VkSemaphore handle = gpu.own(vkCreateSemaphore, vkDestroySemaphore,
                                 {VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO, &type, 0});
    gpu.name(handle, VK_OBJECT_TYPE_SEMAPHORE, name);
    gpu.tell(&Witness::timelineCreated, handle, name, value);
    return {name, handle, value};
  }
};

class Lane {
 public:
  std::string name;
  Timeline timeline;
  std::deque<Pass> passes;
  /// A scope around all of its passes, if it is not empty.
  std::string outerScope;
  std::vector<const Timeline*> waitsFor;
  bool isSkipped = false;

  Lane(Gpu& gpu, std::uint32_t index, std::string queueName, Timeline signalled)
      : name(std::move(queueName)), timeline(std::move(signalled)), gpu_(gpu) {
    vkGetDeviceQueue(gpu.device(), 0, index, &queue_);
    gpu.name(queue_, VK_OBJECT_TYPE_QUEUE, name);
    gpu.tell(&Witness::queueNamed, queue_, name);
    pool_ = gpu.own(vkCreateCommandPool, vkDestroyCommandPool,
                    {VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, nullptr,
                     VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT, 0});
    fence_ =
        gpu.own(vkCreateFence, vkDestroyFence, {VK_STRUCTURE_TYPE_FENCE_CREATE_INFO, nullptr, 0});
    commands_ = newCommandBuffer(VK_COMMAND_BUFFER_LEVEL_PRIMARY);
    gpu.name(commands_, VK_OBJECT_TYPE_COMMAND_BUFFER, name + " commands");
  }

  VkCommandBuffer newCommandBuffer(VkCommandBufferLevel level) {
    const VkCommandBufferAllocateInfo info{VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, nullptr,
                                           pool_, level, 1};
    VkCommandBuffer commands = VK_NULL_HANDLE;
    MUST(gpu_, vkAllocateCommandBuffers, gpu_.device(), &info, &commands);
    return commands;
  }

  void submit(PassRecorder& recorder) {
    record(recorder);
    std::vector<VkSemaphore> semaphores;
    std::vector<std::uint64_t> values;
    for (const Timeline* awaited : waitsFor) {
      semaphores.push_back(awaited->handle);
      values.push_back(awaited->value);
    }
    const auto count = static_cast<std::uint32_t>(values.size());
    const std::vector<VkPipelineStageFlags> stages(count, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT);
    const VkTimelineSemaphoreSubmitInfo timelines{VK_STRUCTURE_TYPE_TIMELINE_SEMAPHORE_SUBMIT_INFO,
                                                  nullptr,
                                                  count,
                                                  values.data(),
                                                  1,
                                                  &timeline.value};
    const VkSubmitInfo batch{VK_STRUCTURE_TYPE_SUBMIT_INFO,
                             &timelines,
                             count,
                             semaphores.data(),
                             stages.data(),
                             1,
                             &commands_,
                             1,
                             &timeline.handle};
    gpu_.tell(&Witness::submitting, queue_, batch);
    MUST(gpu_, vkQueueSubmit, queue_, 1, &batch, fence_);
  }

  void await(std::uint64_t nanoseconds) {
    MUST(gpu_, vkWaitForFences, gpu_.device(), 1, &fence_, VK_TRUE, nanoseconds);
    MUST(gpu_, vkResetFences, gpu_.device(), 1, &fence_);
  }

 private:
  void record(PassRecorder& recorder) {
    const auto begin = typed<VkCommandBufferBeginInfo>(VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO);
    MUST(gpu_, vkBeginCommandBuffer, commands_, &begin);
    gpu_.tell(&Witness::commandsBegan, commands_);
    if (!outerScope.empty()) {
      gpu_.beginScope(commands_, outerScope);
    }
    for (const Pass& pass : passes) {
      recorder.record(commands_, pass);
    }
    if (!outerScope.empty()) {
      gpu_.endScope(commands_);
    }
    gpu_.tell(&Witness::commandsEnded, commands_);
    MUST(gpu_, vkEndCommandBuffer, commands_);
  }

  Gpu& gpu_;
  VkQueue queue_ = VK_NULL_HANDLE;
  VkCommandPool pool_ = VK_NULL_HANDLE;
  VkCommandBuffer commands_ = VK_NULL_HANDLE;
  VkFence fence_ = VK_NULL_HANDLE;
};

#endif
