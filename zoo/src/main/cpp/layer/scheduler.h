// Several queues over lavapipe's one. Semaphores and fences live here, and a batch goes to the
// driver only once its waits are met.
#ifndef DREDGE_ZOO_SCHEDULER_H
#define DREDGE_ZOO_SCHEDULER_H

#include <algorithm>
#include <array>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

#include "driver.h"
#include "fault_trap.h"

using Clock = std::chrono::steady_clock;

struct SemaphoreValue {
  VkSemaphore semaphore;
  std::uint64_t value;
};

struct Batch {
  std::vector<SemaphoreValue> waits;
  std::vector<VkCommandBuffer> commands;
  std::vector<SemaphoreValue> signals;
  VkFence fence = VK_NULL_HANDLE;
  Clock::time_point due;
};

/// Lives as long as the process: after a fault its thread never returns.
class Scheduler {
 public:
  static constexpr std::uint32_t kQueues = 3;

  /// The loader finds its table through the first word of a handle.
  struct Queue {
    void* loaderData = nullptr;
    std::deque<Batch> batches;
  };

  Scheduler() {
    for (Queue& each : queues_) {
      each.loaderData = *reinterpret_cast<void**>(driver.device);
    }
    std::thread([this] { run(); }).detach();
  }

  VkQueue queue(std::uint32_t index) { return reinterpret_cast<VkQueue>(&queues_.at(index)); }

  void addSemaphore(VkSemaphore semaphore, std::optional<std::uint64_t> timelineValue) {
    change([&] {
      semaphores_[semaphore] = {timelineValue.has_value(), timelineValue.value_or(0)};
    });
  }

  void signal(const SemaphoreValue& signal) {
    change([&] { apply(signal); });
  }

  void setFence(VkFence fence, bool isSignalled) {
    change([&] { fences_[fence] = isSignalled; });
  }

  /// The GPU lags: a batch waits a while, unless the program waits for something. Only a wait for
  /// unfinished work tells of a loss, since the validation layer crashes if a call of its own
  /// fails.
  VkResult submit(VkQueue handle, std::vector<Batch> batches, VkFence fence) {
    batches.emplace_back().fence = fence;
    const std::lock_guard<std::mutex> lock(mutex_);
    for (Batch& batch : batches) {
      batch.due = Clock::now() + kLag;
      reinterpret_cast<Queue*>(handle)->batches.push_back(std::move(batch));
    }
    return VK_SUCCESS;
  }

  VkResult valueOf(VkSemaphore semaphore, std::uint64_t& value) {
    return await(0, [&] { return value = semaphores_[semaphore].value, true; });
  }

  VkResult awaitFences(const VkFence* fences, std::uint32_t count, bool all,
                       std::uint64_t timeout) {
    return await(timeout, [&] {
      const auto signalled =
          std::count_if(fences, fences + count, [&](VkFence fence) { return fences_[fence]; });
      return signalled >= (all ? count : 1);
    });
  }

  VkResult awaitSemaphores(const VkSemaphoreWaitInfo& info, std::uint64_t timeout) {
    return await(timeout, [&] {
      std::uint32_t met = 0;
      for (std::uint32_t i = 0; i < info.semaphoreCount; ++i) {
        met += isMet({info.pSemaphores[i], info.pValues[i]}) ? 1U : 0U;
      }
      return met >= ((info.flags & VK_SEMAPHORE_WAIT_ANY_BIT) != 0 ? 1 : info.semaphoreCount);
    });
  }

  /// A null handle stands for all queues.
  VkResult awaitIdle(VkQueue handle) {
    return await(UINT64_MAX, [&] {
      return std::all_of(queues_.begin(), queues_.end(), [&](const Queue& each) {
        return each.batches.empty() ||
               (handle != VK_NULL_HANDLE && &each != reinterpret_cast<Queue*>(handle));
      });
    });
  }

 private:
  static constexpr std::chrono::milliseconds kLag{500};
  static constexpr std::chrono::milliseconds kSlice{5};
  static constexpr std::chrono::seconds kTimeLimit{2};
  /// Lavapipe compiles a shader as it first runs it, which a GPU's limit would not count.
  static constexpr std::chrono::seconds kTimeLimitWhileCompiling{60};
  static constexpr int kCompilingBatches = 3;

  struct Semaphore {
    bool isTimeline = false;
    std::uint64_t value = 0;
  };

  void change(const std::function<void()>& apply) {
    const std::lock_guard<std::mutex> lock(mutex_);
    apply();
    changed_.notify_all();
  }

  VkResult await(std::uint64_t timeout, const std::function<bool()>& isDone) {
    const Clock::time_point start = Clock::now();
    std::unique_lock<std::mutex> lock(mutex_);
    if (isDone()) {
      return VK_SUCCESS;
    }
    for (Queue& each : queues_) {
      for (Batch& batch : each.batches) {
        batch.due = gettid() == getpid() ? start : batch.due;
      }
    }
    changed_.notify_all();
    while (!isLost() && !isDone()) {
      if (static_cast<std::uint64_t>((Clock::now() - start).count()) >= timeout) {
        return VK_TIMEOUT;
      }
      changed_.wait_for(lock, kSlice);
    }
    return isLost() ? VK_ERROR_DEVICE_LOST : VK_SUCCESS;
  }

  bool isLost() {
    isLost_ = isLost_ || FaultTrap::hasSprung() || (deadline_ && Clock::now() > *deadline_);
    return isLost_;
  }

  bool isMet(const SemaphoreValue& wait) {
    const Semaphore& semaphore = semaphores_[wait.semaphore];
    return semaphore.value >= (semaphore.isTimeline ? wait.value : 1);
  }

  void apply(const SemaphoreValue& signal) {
    Semaphore& semaphore = semaphores_[signal.semaphore];
    semaphore.value = semaphore.isTimeline ? signal.value : 1;
  }

  bool isReady(const Queue& each) {
    return !each.batches.empty() && each.batches.front().due <= Clock::now() &&
           std::all_of(each.batches.front().waits.begin(), each.batches.front().waits.end(),
                       [&](const SemaphoreValue& wait) { return isMet(wait); });
  }

  void run() {
    std::unique_lock<std::mutex> lock(mutex_);
    while (!isLost()) {
      auto* ready = std::find_if(queues_.begin(), queues_.end(),
                                 [&](const Queue& each) { return isReady(each); });
      if (ready == queues_.end()) {
        changed_.wait_for(lock, kSlice);
        continue;
      }
      const Batch batch = ready->batches.front();
      if (!batch.commands.empty()) {
        deadline_ = Clock::now() +
                    (++batchesRun_ > kCompilingBatches ? kTimeLimit : kTimeLimitWhileCompiling);
        lock.unlock();
        execute(batch);
        lock.lock();
        deadline_.reset();
      }
      finish(batch);
      ready->batches.pop_front();
      changed_.notify_all();
    }
  }

  static void execute(const Batch& batch) {
    VkQueue real = VK_NULL_HANDLE;
    DRIVER(vkGetDeviceQueue)(driver.device, 0, 0, &real);
    VkSubmitInfo info{};
    info.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO;
    info.commandBufferCount = static_cast<std::uint32_t>(batch.commands.size());
    info.pCommandBuffers = batch.commands.data();
    DRIVER(vkQueueSubmit)(real, 1, &info, VK_NULL_HANDLE);
    DRIVER(vkQueueWaitIdle)(real);
  }

  void finish(const Batch& batch) {
    for (const SemaphoreValue& wait : batch.waits) {
      Semaphore& semaphore = semaphores_[wait.semaphore];
      semaphore.value = semaphore.isTimeline ? semaphore.value : 0;
    }
    for (const SemaphoreValue& signal : batch.signals) {
      apply(signal);
    }
    fences_[batch.fence] = true;
  }

  std::mutex mutex_;
  std::condition_variable changed_;
  std::array<Queue, kQueues> queues_;
  std::map<VkSemaphore, Semaphore> semaphores_;
  std::map<VkFence, bool> fences_;
  std::optional<Clock::time_point> deadline_;
  int batchesRun_ = 0;
  bool isLost_ = false;
};

#endif
