// Which submitted work is still pending, and whether the GPU gets on with it.
#ifndef DREDGE_RECORDER_SUBMISSIONS_H
#define DREDGE_RECORDER_SUBMISSIONS_H

#include <deque>
#include <map>
#include <mutex>

#include "functions.h"

namespace recorder {

/// What will tell that a submit has finished.
struct Ending {
  VkFence fence = VK_NULL_HANDLE;
  VkSemaphore timeline = VK_NULL_HANDLE;
  std::uint64_t value = 0;
  /// The last marker of its last command buffer.
  bool marker = false;

  bool canTell() const { return fence != VK_NULL_HANDLE || timeline != VK_NULL_HANDLE || marker; }
};

/// The program's fences and semaphores are asked under this lock, and the hooks that reset or
/// destroy one come here first. So none is asked while another thread changes it.
class Submissions {
 public:
  struct Look {
    bool isPending = false;
    bool hasMoved = false;
    bool isLost = false;
  };

  Submissions(const Functions& next, dredge::detail::Breadcrumbs& breadcrumbs)
      : next_(next), breadcrumbs_(breadcrumbs) {}

  void open(VkDevice device, Fn getSemaphoreValue) {
    device_ = device;
    getSemaphoreValue_ = getSemaphoreValue;
  }

  /// Before the submit. Returns the fence to give it: one of the layer's, if nothing else would
  /// tell.
  VkFence begin(VkQueue handle, Ending ending) {
    const std::lock_guard lock(mutex_);
    if (!ending.canTell()) {
      ending.fence = takeOwnFence();
    }
    Queue& queue = queues_[handle];
    if (queue.pending.size() == kMostPending) {
      queue.pending.pop_back();
    }
    queue.pending.push_back({ending, breadcrumbs_.submittedTo(handle)});
    queue.isSubmitting = true;
    return ending.fence;
  }

  void end(VkQueue handle, bool wasAccepted) {
    const std::lock_guard lock(mutex_);
    Queue& queue = queues_[handle];
    if (std::exchange(queue.isSubmitting, false) && !wasAccepted && !queue.pending.empty()) {
      const auto own = std::find(ownFences_.begin(), ownFences_.end(), queue.pending.back().fence);
      if (own != ownFences_.end()) {
        next_.call(Fn::vkDestroyFence, device_, *own, kNoAllocator);
        ownFences_.erase(own);
      }
      queue.pending.pop_back();
    }
  }

  /// A program resets or destroys a fence only when it is done, so that counts too.
  void noteSignalled(VkFence fence) {
    const std::lock_guard lock(mutex_);
    finishUpTo(fence);
  }

  void noteReached(VkSemaphore timeline, std::uint64_t value) {
    const std::lock_guard lock(mutex_);
    finishUpTo([&](VkQueue /*queue*/, const Pending& each) {
      return each.timeline == timeline && each.value <= value;
    });
  }

  /// Whether the fence or timeline with this id would tell of pending work.
  bool tellsOfPending(std::uint64_t id) {
    const std::lock_guard lock(mutex_);
    return std::any_of(queues_.begin(), queues_.end(), [&](const auto& entry) {
      return std::any_of(entry.second.pending.begin(), entry.second.pending.end(),
                         [&](const Pending& each) {
                           return id != 0 && (idOf(each.fence) == id || idOf(each.timeline) == id);
                         });
    });
  }

  /// A null handle stands for all queues.
  void noteIdle(VkQueue idle) {
    const std::lock_guard lock(mutex_);
    finishUpTo([&](VkQueue queue, const Pending& /*each*/) {
      return idle == VK_NULL_HANDLE || idle == queue;
    });
  }

  /// Its work may go on, but it can no longer be asked.
  void forget(VkFence fence) {
    const std::lock_guard lock(mutex_);
    for (auto& [handle, queue] : queues_) {
      for (Pending& each : queue.pending) {
        each.fence = each.fence == fence ? VkFence{} : each.fence;
      }
    }
  }

  /// The driver is asked only if nothing else shows progress, since the validation layer takes each
  /// answer for the program's own knowledge, and would then miss its mistakes.
  Look look() {
    const std::lock_guard lock(mutex_);
    Look look;
    for (auto& [handle, queue] : queues_) {
      const auto glance = breadcrumbs_.glance(handle);
      hasMoved_ = std::exchange(queue.stamp, glance.stamp) != glance.stamp || hasMoved_;
      finishUpTo(handle, queue, [&](VkQueue /*queue*/, const Pending& each) {
        return each.marker && each.submitted <= glance.finished;
      });
    }
    for (auto each = queues_.begin(); each != queues_.end(); ++each) {
      look.isLost = look.isLost || (!hasMoved_ && ask(each->first, each->second));
      look.isPending =
          look.isPending || std::any_of(each->second.pending.begin(), each->second.pending.end(),
                                        [](const Pending& one) { return one.canTell(); });
    }
    look.hasMoved = std::exchange(hasMoved_, false);
    return look;
  }

  /// The program knows its work to be done, but the validation layer may not know that of these.
  void close(bool isLost) {
    const std::lock_guard lock(mutex_);
    constexpr std::uint64_t kPatience = 1'000'000'000;
    for (VkFence fence : ownFences_) {
      isLost = isLost || next_.call<VkResult>(Fn::vkWaitForFences, device_, 1U, &fence,
                                              VkBool32{VK_TRUE}, kPatience) != VK_SUCCESS;
      next_.call(Fn::vkDestroyFence, device_, fence, kNoAllocator);
    }
    ownFences_.clear();
  }

 private:
  static constexpr std::size_t kMostPending = 1024;
  static constexpr std::size_t kFewOwnFences = 16;
  static constexpr std::size_t kMostOwnFences = 256;

  struct Pending : Ending {
    /// How many command buffers the queue had been given, with these.
    std::uint64_t submitted = 0;
  };

  struct Queue {
    std::deque<Pending> pending;
    std::uint64_t stamp = 0;
    /// The newest one is still in the driver's hands, and so is its fence.
    bool isSubmitting = false;
  };

  /// A queue signals in the order of submission, so what came before is done too.
  template <class IsDone>
  void finishUpTo(VkQueue handle, Queue& queue, IsDone&& isDone) {
    const auto last = std::find_if(queue.pending.rbegin(), queue.pending.rend(),
                                   [&](const Pending& each) { return isDone(handle, each); });
    if (last != queue.pending.rend()) {
      breadcrumbs_.noteFenced(handle, last->submitted);
      queue.pending.erase(queue.pending.begin(), last.base());
      hasMoved_ = true;
    }
  }

  template <class IsDone>
  void finishUpTo(const IsDone& isDone) {
    for (auto& [handle, queue] : queues_) {
      finishUpTo(handle, queue, isDone);
    }
  }

  void finishUpTo(VkFence fence) {
    finishUpTo([&](VkQueue /*queue*/, const Pending& each) {
      return fence != VK_NULL_HANDLE && each.fence == fence;
    });
  }

  /// Returns whether the device is lost.
  bool ask(VkQueue handle, Queue& queue) {
    const Pending* done = nullptr;
    VkResult status = VK_SUCCESS;
    for (std::size_t i = 0;
         status == VK_SUCCESS && i + (queue.isSubmitting ? 1 : 0) < queue.pending.size(); ++i) {
      const Pending& each = queue.pending[i];
      if (each.fence != VK_NULL_HANDLE || each.timeline != VK_NULL_HANDLE) {
        status = statusOf(each);
        done = status == VK_SUCCESS ? &each : done;
      }
    }
    finishUpTo(handle, queue,
               [&](VkQueue /*queue*/, const Pending& each) { return &each == done; });
    return status == VK_ERROR_DEVICE_LOST;
  }

  VkResult statusOf(const Ending& ending) const {
    if (ending.fence != VK_NULL_HANDLE) {
      return next_.call<VkResult>(Fn::vkGetFenceStatus, device_, ending.fence);
    }
    std::uint64_t value = 0;
    const auto result = next_.call<VkResult>(getSemaphoreValue_, device_, ending.timeline, &value);
    return result == VK_SUCCESS && value < ending.value ? VK_NOT_READY : result;
  }

  /// Null if there is none to be had.
  VkFence takeOwnFence() {
    VkFence fence = ownFences_.size() < kFewOwnFences ? VkFence{} : ownFences_.front();
    if (fence != VK_NULL_HANDLE && !isBeingSubmitted(fence) && statusOf({fence}) == VK_SUCCESS &&
        next_.call<VkResult>(Fn::vkResetFences, device_, 1U, &fence) == VK_SUCCESS) {
      finishUpTo(fence);
      std::rotate(ownFences_.begin(), ownFences_.begin() + 1, ownFences_.end());
      return fence;
    }
    const VkFenceCreateInfo info{VK_STRUCTURE_TYPE_FENCE_CREATE_INFO, nullptr, 0};
    ownFences_.emplace_back();
    if (ownFences_.size() > kMostOwnFences ||
        next_.call<VkResult>(Fn::vkCreateFence, device_, &info, kNoAllocator, &ownFences_.back()) !=
            VK_SUCCESS) {
      ownFences_.pop_back();
      return VK_NULL_HANDLE;
    }
    return ownFences_.back();
  }

  bool isBeingSubmitted(VkFence fence) const {
    return std::any_of(queues_.begin(), queues_.end(), [&](const auto& entry) {
      const Queue& queue = entry.second;
      return queue.isSubmitting && !queue.pending.empty() && queue.pending.back().fence == fence;
    });
  }

  const Functions& next_;
  dredge::detail::Breadcrumbs& breadcrumbs_;
  VkDevice device_ = VK_NULL_HANDLE;
  Fn getSemaphoreValue_ = Fn::vkGetSemaphoreCounterValue;
  std::mutex mutex_;
  std::map<VkQueue, Queue> queues_;
  /// The one that was submitted longest ago is first.
  std::deque<VkFence> ownFences_;
  bool hasMoved_ = false;
};

}  // namespace recorder

#endif
