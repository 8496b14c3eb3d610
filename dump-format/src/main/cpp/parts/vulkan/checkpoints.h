// Markers by VK_NV_device_diagnostic_checkpoints: the driver keeps each queue's last one.

namespace dredge::detail {

class Checkpoints {
 public:
  static constexpr const char* kExtension = "VK_NV_device_diagnostic_checkpoints";

  bool isOpen() const noexcept { return set_ != nullptr; }

  bool open(const NewDevice& device) noexcept {
    return device.load(get_, "vkGetQueueCheckpointDataNV") &&
           device.load(set_, "vkCmdSetCheckpointNV");
  }

  void close() noexcept { set_ = nullptr; }

  void put(VkCommandBuffer commands, const Marker& marker) const noexcept {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the driver only hands it back.
    set_(commands, reinterpret_cast<const void*>(encode(marker)));
  }

  /// Only a lost device may be asked. Returns false if its answer names no marker that is known.
  bool gather(QueueLog& queue) const noexcept {
    Data data[32];
    for (Data& each : data) {
      each = {kDataType, nullptr, 0, nullptr};
    }
    std::uint32_t count = std::size(data);
    get_(queue.handle, &count, data);
    std::uintptr_t top = 0;
    std::uintptr_t bottom = 0;
    for (std::uint32_t i = 0; i < count && i < std::size(data); ++i) {
      const auto value = reinterpret_cast<std::uintptr_t>(data[i].marker);
      top = data[i].stage == VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT ? value : top;
      bottom = data[i].stage == VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT ? value : bottom;
    }
    return place(queue, top != 0 ? top : bottom, bottom);
  }

 private:
  /// VkCheckpointDataNV, for an SDK of any age.
  struct Data {  // NOLINT(clang-analyzer-optin.performance.Padding)
    std::int32_t type;
    void* next;
    std::uint32_t stage;
    void* marker;
  };

  static constexpr std::int32_t kDataType = 1000206000;

  /// With 64 bits, no pointer has this form, so the program's own checkpoints are told from these.
  static std::uintptr_t encode(const Marker& marker) noexcept {
    const std::uint64_t high = 0xD4ED0000 | (marker.generation & 0xFFFF);
    return static_cast<std::uintptr_t>(high << 32 |
                                       (marker.slot * Marker::kMostNumbers + marker.number));
  }

  /// The marker's number in a submission, or 0 if it is not one of that submission's.
  static std::uint32_t numberIn(const Submission& each, std::uintptr_t value) noexcept {
    const auto number = static_cast<std::uint32_t>(value % Marker::kMostNumbers);
    const auto isIn = [&](const Recording& recording) {
      return number != 0 && number <= recording.markers &&
             encode(recording.marker(number)) == value;
    };
    if (!each.isKept()) {
      return 0;
    }
    std::uint32_t found = isIn(*each.recording) ? number : 0;
    each.recording->forEachSecondary([&](const Recording& secondary, std::uint32_t after) {
      found = found == 0 && isIn(secondary) ? after + number : found;
    });
    return found;
  }

  struct Place {
    /// One past the submission, or 0 for none.
    std::size_t end = 0;
    std::uint32_t number = 0;
  };

  /// In the latest submission before `end` that has this marker.
  static Place locate(QueueLog& queue, std::uintptr_t value, std::size_t end) noexcept {
    for (; end > 0; --end) {
      if (const std::uint32_t number = numberIn(queue.at(end - 1), value); number != 0) {
        return {end, number};
      }
    }
    return {};
  }

  static bool place(QueueLog& queue, std::uintptr_t topValue, std::uintptr_t bottomValue) noexcept {
    const Place top = locate(queue, topValue, queue.size());
    Place bottom = locate(queue, bottomValue, top.end);
    if (top.end != 0 && bottom.end == top.end && bottom.number > top.number) {
      // The command buffer was submitted again, and the bottom is still in its earlier run.
      bottom = locate(queue, bottomValue, top.end - 1);
    }
    if (top.end == 0 || (bottomValue != 0 && bottom.end == 0)) {
      return false;
    }
    for (std::size_t end = 1; end <= queue.size(); ++end) {
      Submission& each = queue.at(end - 1);
      const auto progress = [&](const Place& last) {
        return end > last.end ? 0 : end == last.end ? last.number : each.recording->lastNumber();
      };
      each.reached = progress(top);
      each.passed = progress(bottom);
    }
    queue.endsInRepeat = bottom.end > 0 && locate(queue, bottomValue, bottom.end - 1).end != 0;
    return true;
  }

  void(VKAPI_PTR* set_)(VkCommandBuffer, const void*) = nullptr;
  void(VKAPI_PTR* get_)(VkQueue, std::uint32_t*, Data*) = nullptr;
};

}  // namespace dredge::detail
