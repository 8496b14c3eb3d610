// Vulkan's semaphores: the waits and signals of a batch, and the values of timelines.

namespace dredge::detail {

/// VkTimelineSemaphoreSubmitInfo, for an SDK of any age. Its counts are 0 if a batch has none.
struct TimelineValues {
  static constexpr std::int32_t kType = 1000207003;

  std::int32_t type = 0;
  const void* next = nullptr;
  std::uint32_t waitCount = 0;
  const std::uint64_t* waits = nullptr;
  std::uint32_t signalCount = 0;
  const std::uint64_t* signals = nullptr;

  static TimelineValues of(const VkSubmitInfo& batch) noexcept {
    TimelineValues values;
    if (const void* found = findInChain(batch.pNext, kType)) {
      std::memcpy(&values, found, sizeof values);
    }
    return values;
  }

  std::uint64_t wait(std::uint32_t i) const noexcept {
    return waits != nullptr && i < waitCount ? waits[i] : 0;
  }

  std::uint64_t signal(std::uint32_t i) const noexcept {
    return signals != nullptr && i < signalCount ? signals[i] : 0;
  }
};

class Timelines {
 public:
  void open(const NewDevice& device) noexcept {
    device_ = device.handle;
    if (!device.load(getValue_, "vkGetSemaphoreCounterValue")) {
      device.load(getValue_, "vkGetSemaphoreCounterValueKHR");
    }
  }

  void close() noexcept { getValue_ = nullptr; }

  /// Not after a loss, when a driver may give any value.
  void read(Recorder& recorder) const noexcept {
    std::uint64_t ids[256];
    const std::size_t count = getValue_ == nullptr ? 0 : recorder.listAwaited(ids, std::size(ids));
    for (std::size_t i = 0; i < count; ++i) {
      std::uint64_t value = 0;
      VkSemaphore semaphore = VK_NULL_HANDLE;
      std::memcpy(&semaphore, &ids[i], sizeof ids[i]);
      if (getValue_(device_, semaphore, &value) == VK_SUCCESS) {
        recorder.noteReached(ids[i], value);
      }
    }
  }

 private:
  VkDevice device_ = VK_NULL_HANDLE;
  VkResult(VKAPI_PTR* getValue_)(VkDevice, VkSemaphore, std::uint64_t*) = nullptr;
};

}  // namespace dredge::detail
