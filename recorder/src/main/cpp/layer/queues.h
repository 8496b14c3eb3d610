// What a device's queues and semaphores are, and the labels that are open on each queue.
#ifndef DREDGE_RECORDER_QUEUES_H
#define DREDGE_RECORDER_QUEUES_H

#include "resources.h"

namespace recorder {

class Queues {
 public:
  enum class Semaphore {
    binary,
    timeline,
    /// The swap chain or another process signals it, so a wait for it cannot be judged.
    foreign,
  };

  explicit Queues(dredge::VulkanCapture& capture) : capture_(capture) {}

  void open(std::vector<VkQueueFamilyProperties> families) { families_ = std::move(families); }

  /// Video queues take no markers.
  bool takesMarkers(std::uint32_t family) const {
    constexpr VkQueueFlags kVideo = 0x60;
    constexpr VkQueueFlags kUsual =
        VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT | VK_QUEUE_TRANSFER_BIT;
    return (flagsOf(family) & kUsual) != 0 && (flagsOf(family) & kVideo) == 0;
  }

  /// Until the program names it, it is called after what it can do.
  void add(VkQueue queue, std::uint32_t family, std::uint32_t index) {
    const std::lock_guard lock(mutex_);
    if (labels_.try_emplace(queue).second) {
      const VkQueueFlags flags = flagsOf(family);
      const std::string kind = (flags & VK_QUEUE_GRAPHICS_BIT) != 0  ? "Graphics"
                               : (flags & VK_QUEUE_COMPUTE_BIT) != 0 ? "Compute"
                               : takesMarkers(family)                ? "Transfer"
                                                                     : "Video";
      capture_.nameQueue(queue, index == 0 ? kind : kind + " " + std::to_string(index + 1));
    }
  }

  void beginLabel(VkQueue queue, const char* name) {
    const std::lock_guard lock(mutex_);
    Labels& labels = labels_[queue];
    if (labels.depth++ < std::size(labels.names)) {
      labels.names[labels.depth - 1] = shortName(name);
    }
  }

  void endLabel(VkQueue queue) {
    const std::lock_guard lock(mutex_);
    Labels& labels = labels_[queue];
    labels.depth -= labels.depth > 0 ? 1 : 0;
  }

  /// The texts last while this thread has the queue.
  dredge::detail::QueueLabels labelsOf(VkQueue queue) {
    const std::lock_guard lock(mutex_);
    const Labels& labels = labels_[queue];
    dredge::detail::QueueLabels open;
    std::copy_n(labels.names, std::min(labels.depth, std::size(labels.names)), open.names);
    return open;
  }

  void setKind(VkSemaphore semaphore, Semaphore kind) {
    const std::lock_guard lock(mutex_);
    if (kind == Semaphore::binary) {
      semaphores_.erase(semaphore);
    } else if (semaphore != VK_NULL_HANDLE) {
      semaphores_[semaphore] = kind;
    }
  }

  Semaphore kindOf(VkSemaphore semaphore) {
    const std::lock_guard lock(mutex_);
    const auto found = semaphores_.find(semaphore);
    return found == semaphores_.end() ? Semaphore::binary : found->second;
  }

 private:
  struct Labels {
    std::string names[dredge::detail::QueueLabels::kMost];
    std::size_t depth = 0;
  };

  VkQueueFlags flagsOf(std::uint32_t family) const {
    return family < families_.size() ? families_[family].queueFlags : 0;
  }

  dredge::VulkanCapture& capture_;
  std::vector<VkQueueFamilyProperties> families_;
  std::mutex mutex_;
  std::map<VkQueue, Labels> labels_;
  std::map<VkSemaphore, Semaphore> semaphores_;
};

}  // namespace recorder

#endif
