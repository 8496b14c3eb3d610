// The hooks for what is given to a queue.
#ifndef DREDGE_RECORDER_QUEUE_HOOKS_H
#define DREDGE_RECORDER_QUEUE_HOOKS_H

#include "memory_hooks.h"

namespace recorder {

/// Notes the batches of one submit in their order, and learns what will tell of its end.
class Submit {
 public:
  Submit(Device& device, VkQueue queue, VkFence fence)
      : device_(device), queue_(queue), labels_(device.queues.labelsOf(queue)), ending_{fence} {}

  const Ending& ending() const { return ending_; }
  bool isEmpty() const { return isEmpty_; }

  void add(const VkSubmitInfo& batch) {
    const auto values = dredge::detail::TimelineValues::of(batch);
    for (std::uint32_t i = 0; i < batch.waitSemaphoreCount; ++i) {
      wait(batch.pWaitSemaphores[i], values.wait(i));
    }
    for (VkCommandBuffer commands : Span(batch.pCommandBuffers, batch.commandBufferCount)) {
      run(commands);
    }
    for (std::uint32_t i = 0; i < batch.signalSemaphoreCount; ++i) {
      signal(batch.pSignalSemaphores[i], values.signal(i));
    }
  }

  void add(const VkSubmitInfo2& batch) {
    for (const auto& each : Span(batch.pWaitSemaphoreInfos, batch.waitSemaphoreInfoCount)) {
      wait(each.semaphore, each.value);
    }
    for (const auto& each : Span(batch.pCommandBufferInfos, batch.commandBufferInfoCount)) {
      run(each.commandBuffer);
    }
    for (const auto& each : Span(batch.pSignalSemaphoreInfos, batch.signalSemaphoreInfoCount)) {
      signal(each.semaphore, each.value);
    }
  }

  void add(const VkBindSparseInfo& batch) {
    add(VkSubmitInfo{VK_STRUCTURE_TYPE_SUBMIT_INFO, batch.pNext, batch.waitSemaphoreCount,
                     batch.pWaitSemaphores, nullptr, 0, nullptr, batch.signalSemaphoreCount,
                     batch.pSignalSemaphores});
  }

 private:
  using Kind = dredge::detail::SyncOp::Kind;

  void wait(VkSemaphore semaphore, std::uint64_t value) {
    sync(Kind::wait, semaphore, value);
    restart(false);
  }

  void run(VkCommandBuffer handle) {
    dredge::detail::Breadcrumbs& breadcrumbs = device_.layerCapture.breadcrumbs();
    if (breadcrumbs.submit(queue_, &handle, 1, labels_) == dredge::Result::unavailable) {
      device_.stop("a thread did not let go of its lock");
    }
    const CommandBuffer* commands = device_.pools.find(handle);
    restart(breadcrumbs.hasBufferMarkers() && commands != nullptr && commands->tellsItsEnd());
  }

  void signal(VkSemaphore semaphore, std::uint64_t value) {
    if (sync(Kind::signal, semaphore, value) == Queues::Semaphore::timeline) {
      ending_.timeline = semaphore;
      ending_.value = value;
    }
  }

  Queues::Semaphore sync(Kind kind, VkSemaphore semaphore, std::uint64_t value) {
    const Queues::Semaphore type = device_.queues.kindOf(semaphore);
    if (type != Queues::Semaphore::foreign) {
      const std::uint64_t work = device_.layerCapture.breadcrumbs().submittedTo(queue_);
      device_.layerCapture.noteSync(queue_, {kind, idOf(semaphore), value, work});
    }
    return type;
  }

  /// Only what follows this can tell that all is done.
  void restart(bool marker) {
    ending_ = {ending_.fence, VK_NULL_HANDLE, 0, marker};
    isEmpty_ = false;
  }

  Device& device_;
  VkQueue queue_;
  dredge::detail::QueueLabels labels_;
  Ending ending_;
  bool isEmpty_ = true;
};

/// The batches go down as they came, in one call.
template <Fn F, class Batch>
VkResult VKAPI_CALL submitBatches(VkQueue queue, std::uint32_t count, const Batch* batches,
                                  VkFence fence) {
  Device& device = devices[queue];
  // Sparse bindings are reported from inside the call.
  const MemoryCall call(device);
  bool isFollowed = false;
  device.record([&] {
    device.frames.noteSubmit();
    device.noteProgramWentOn();
    Submit submit(device, queue, fence);
    for (const Batch& batch : Span(batches, count)) {
      submit.add(batch);
    }
    if (!submit.isEmpty()) {
      fence = device.submissions.begin(queue, submit.ending());
      isFollowed = true;
    }
  });
  const VkResult result = device.callQueue(F, queue, count, batches, fence);
  if (isFollowed) {
    device.submissions.end(queue, result == VK_SUCCESS);
  }
  return result;
}

template <Fn F>
constexpr auto& submit = submitBatches<F, VkSubmitInfo>;
template <Fn F>
constexpr auto& submit2 = submitBatches<F, VkSubmitInfo2>;
template <Fn F>
constexpr auto& bindSparse = submitBatches<F, VkBindSparseInfo>;

template <Fn F>
VkResult VKAPI_CALL present(VkQueue queue, const VkPresentInfoKHR* info) {
  Device& device = devices[queue];
  const VkResult result = device.call(F, queue, info);
  device.record([&] { device.frames.notePresent(); });
  return result;
}

template <Fn F>
void VKAPI_CALL beginQueueLabel(VkQueue queue, const VkDebugUtilsLabelEXT* label) {
  Device& device = devices[queue];
  device.record([&] { device.queues.beginLabel(queue, label->pLabelName); });
  if (device.next[F] != nullptr) {
    device.next.call(F, queue, label);
  }
}

template <Fn F>
void VKAPI_CALL endQueueLabel(VkQueue queue) {
  Device& device = devices[queue];
  device.record([&] { device.queues.endLabel(queue); });
  if (device.next[F] != nullptr) {
    device.next.call(F, queue);
  }
}

/// The hook of every other call that can tell of a loss.
template <Fn F, class Signature>
struct MayLose;

template <Fn F, class Dispatchable, class... Arguments>
struct MayLose<F, VkResult(Dispatchable, Arguments...)> {
  static VkResult VKAPI_CALL hook(Dispatchable handle, Arguments... arguments) {
    return devices[handle].call(F, handle, arguments...);
  }
};

}  // namespace recorder

#endif
