// A GPU that runs what was recorded, and faults or hangs at a draw or dispatch of kFatal.
#ifndef DREDGE_TEST_FAKE_GPU_H
#define DREDGE_TEST_FAKE_GPU_H

#define VK_NO_PROTOTYPES
#include <vulkan/vulkan.h>

#include <deque>
#include <functional>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

#include "scenario.h"

namespace fake {

constexpr std::uint32_t kFatal = 666;

struct Device;

/// A loader's table comes first in each of these. Here it is the device or the instance itself.
struct Dispatchable {
  void* table = this;

  Device& device() const { return *static_cast<Device*>(table); }
};

struct Queue;

struct Commands : Dispatchable {
  /// Each returns whether the GPU got past it.
  std::vector<std::function<bool(Queue&)>> steps;
  bool takesOnlySecondaries = false;
  bool willSuspend = false;
  bool isSuspended = false;
  bool hasCommands = false;

  void addWork(std::function<bool(Queue&)> step) {
    CHECK(!takesOnlySecondaries && !isSuspended);
    steps.push_back(std::move(step));
    hasCommands = true;
  }
};

struct Queue : Dispatchable {
  std::deque<std::function<bool(Queue&)>> pending;
  const void* checkpoint = nullptr;

  void add(const Commands& commands) {
    pending.insert(pending.end(), commands.steps.begin(), commands.steps.end());
  }
};

/// A fence or a semaphore.
struct Counter {
  std::uint64_t value = 0;
};

struct Memory {
  std::vector<std::uint32_t> words;
};

/// A buffer or an image.
struct Resource {
  VkDeviceSize size = 0;
  VkDeviceAddress address = 0;
  Memory* memory = nullptr;
};

struct Device : Dispatchable {
  enum class Fate { faults, hangs, passes };

  std::mutex mutex;
  std::vector<std::string> extensions;
  Queue queues[2];
  std::deque<Commands> commands;
  Fate fate = Fate::faults;
  VkResult status = VK_SUCCESS;
  VkResult lostAs = VK_ERROR_DEVICE_LOST;
  VkDeviceAddress faultAddress = 0;
  VkDeviceAddress nextAddress = 0x7000000000;
  /// What has not been destroyed.
  int objects = 0;
  /// The batches of each submit, which must be the program's own.
  const void* lastBatches = nullptr;
  int submits = 0;
  /// While it is 0, no draw or dispatch ends. It is -1 for no limit.
  int allowance = -1;

  Device() { queues[0].table = queues[1].table = this; }

  bool work(std::uint32_t count) {
    if (count == kFatal && fate != Fate::passes) {
      status = fate == Fate::faults ? lostAs : status;
      return false;
    }
    return allowance < 0 || (allowance > 0 && allowance-- > 0);
  }

  /// Runs the queues until neither gets on.
  void run() {
    for (bool hasMoved = true; std::exchange(hasMoved, false);) {
      for (Queue& queue : queues) {
        for (; status == VK_SUCCESS && !queue.pending.empty() && queue.pending.front()(queue);
             hasMoved = true) {
          queue.pending.pop_front();
        }
      }
    }
  }

  template <class Change>
  void change(Change&& apply) {
    const std::lock_guard lock(mutex);
    apply();
    run();
  }
};

template <class Object, class Handle>
Object& as(Handle handle) {
  return *reinterpret_cast<Object*>(handle);
}

template <class Dispatched>
Device& deviceOf(Dispatched handle) {
  return as<Dispatchable>(handle).device();
}

}  // namespace fake

#endif
