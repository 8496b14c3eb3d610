// All that the layer keeps of one device, and what it does when a call fails.
#ifndef DREDGE_RECORDER_DEVICE_H
#define DREDGE_RECORDER_DEVICE_H

#include "command_pools.h"
#include "frames.h"
#include "queues.h"
#include "registry.h"
#include "watchdog.h"

namespace recorder {

using dredge::detail::Phrase;

class Device {
 public:
  const Settings settings;
  VkDevice handle = VK_NULL_HANDLE;
  PFN_vkGetDeviceProcAddr nextProcAddr = nullptr;
  Functions next;
  /// The name under which a buffer's address may be asked for, if the program enabled that.
  std::optional<Fn> getAddress;

  dredge::detail::LayerCapture layerCapture;
  dredge::VulkanCapture& capture = layerCapture.capture();
  CommandPools pools{layerCapture};
  Resources resources{capture};
  Shaders shaders{capture};
  Queues queues{capture};
  Frames frames{capture};
  Submissions submissions{next, layerCapture.breadcrumbs()};
  Snapshots snapshots{settings, layerCapture, shaders};
  Watchdog watchdog{settings, capture, submissions, snapshots};

  explicit Device(Settings given) : settings(std::move(given)) {}

  bool isRecording() const { return isRecording_.load(std::memory_order_relaxed); }

  /// Every hook's own work runs in here, so that no trouble of the layer's reaches the program.
  template <class Work>
  void record(Work&& work) noexcept {
    try {
      if (isRecording()) {
        work();
      }
    } catch (const std::bad_alloc&) {
      stop("it ran out of memory");
    } catch (const std::exception& trouble) {
      stop(trouble.what());
    }
  }

  template <class Attach>
  void start(Attach&& attach) {
    isRecording_ = isAttached_ = true;
    record([&] {
      attach();
      ticker_.start([this] { tick(); });
    });
  }

  /// A loss is still saved afterwards, with its fault and its messages.
  void stop(const char* why) noexcept {
    if (isRecording_.exchange(false)) {
      layerCapture.abandon();
      warn(Phrase() << "The recorder stopped, since " << why
                    << ". Commands, allocations and waits are missing.");
    }
  }

  void warn(const Phrase& warning) noexcept {
    try {
      snapshots.warn(warning);
      settings.tell("warning", std::string(warning.view()));
    } catch (const std::exception&) {
      // The snapshot has it.
    }
  }

  /// Calls the next layer's function, and acts on its result.
  template <class... Arguments>
  VkResult call(Fn function, Arguments... arguments) {
    const auto result = next.call<VkResult>(function, arguments...);
    if (result == VK_ERROR_DEVICE_LOST) {
      noteLoss("VK_ERROR_DEVICE_LOST");
    } else if (result == VK_ERROR_OUT_OF_DEVICE_MEMORY) {
      noteFailedAllocation(nameOf(function), 0, dredge::MemoryKind::video);
    }
    return result;
  }

  /// The same for a submit or a wait, where some drivers tell of a loss with VK_ERROR_UNKNOWN.
  template <class... Arguments>
  VkResult callQueue(Fn function, Arguments... arguments) {
    const VkResult result = call(function, arguments...);
    if (result == VK_ERROR_UNKNOWN && isAttached_ && !layerCapture.isLost()) {
      snapshots.warn(Phrase() << nameOf(function)
                              << " returned VK_ERROR_UNKNOWN, which was taken for a lost device.");
      noteLoss("");
    }
    return result;
  }

  void noteFailedAllocation(dredge::Text name, VkDeviceSize size, dredge::MemoryKind kind) {
    record([&] {
      frames.noteActivity();
      // An allocator tries smaller blocks in turn, and the first size is the one that was meant.
      if (!snapshots.has(Occasion::failedAllocation)) {
        snapshots.save(Occasion::failedAllocation, Trouble::failedAllocation(name, size, kind));
      }
      capture.noteEvent(dredge::EventKind::failedAllocation, name);
    });
  }

  void noteUnknownCommand(const char* name) {
    if (isAttached_ && !hasUnknownCommand_.exchange(true)) {
      snapshots.warn(
          Phrase() << "The driver has commands that are newer than the recorder, such as " << name
                   << ". Their work counts as that of the command before.");
    }
  }

  void noteProgramWentOn() {
    if (snapshots.has(Occasion::failedAllocation)) {
      snapshots.withdraw(Occasion::failedAllocation);
      hasNewErrors_ = hasErrors_.load();
    }
  }

  /// The layer that reports it may hold a lock, so the snapshot is left to the next tick.
  void noteError() { hasErrors_ = hasNewErrors_ = true; }

  /// The driver must not be called from now on: the program is ending, or is done with the device.
  void stopWatching() {
    ticker_.stop();
    record([&] { watchdog.reconsider(); });
  }

  /// Before the driver destroys the device.
  void close() {
    stopWatching();
    if (isAttached_) {
      submissions.close(layerCapture.isLost());
      capture.detachDevice();
    }
  }

  /// The validation layer tells of leaks as the device goes.
  void saveLastErrors() {
    if (isAttached_ && hasErrors_ && (hasNewErrors_ || !snapshots.has(Occasion::messages))) {
      snapshots.save(Occasion::messages);
    }
  }

 private:
  void noteLoss(const char* reason) {
    if (isAttached_) {
      layerCapture.noteLoss(reason);
      snapshots.save(Occasion::loss);
    }
  }

  void tick() {
    if (layerCapture.isLost()) {
      return;
    }
    record([&] {
      if (watchdog.tick()) {
        noteLoss("VK_ERROR_DEVICE_LOST");
      }
    });
    // The pause grows, for a program that has errors in every frame.
    if (Clock::now() - errorsSavedAt_ >= errorsPause_ && hasNewErrors_.exchange(false)) {
      snapshots.save(Occasion::messages);
      errorsSavedAt_ = Clock::now();
      errorsPause_ = std::min<Clock::duration>(2 * errorsPause_, std::chrono::minutes(1));
    }
  }

  std::atomic<bool> isRecording_{false};
  bool isAttached_ = false;
  std::atomic<bool> hasUnknownCommand_{false};
  std::atomic<bool> hasErrors_{false};
  std::atomic<bool> hasNewErrors_{false};
  Clock::time_point errorsSavedAt_;
  Clock::duration errorsPause_ = Ticker::kTick;
  Ticker ticker_;
};

inline Registry<Device> devices;

}  // namespace recorder

#endif
