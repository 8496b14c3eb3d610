// Markers by VK_AMD_buffer_marker: the GPU writes them into memory that outlives it.

namespace dredge::detail {

class BufferMarkers {
 public:
  static constexpr const char* kExtension = "VK_AMD_buffer_marker";

  bool isOpen() const noexcept { return slots_ != nullptr; }
  VkBuffer buffer() const noexcept { return buffer_; }

  bool open(const NewDevice& device) noexcept {
    device_ = device.handle;
    if (!device.load(write_, "vkCmdWriteBufferMarkerAMD") ||
        !device.load(destroyBuffer_, "vkDestroyBuffer") ||
        !device.load(freeMemory_, "vkFreeMemory") || !createBuffer(device) || !map(device)) {
      close();
    }
    return isOpen();
  }

  void close() noexcept {
    slots_ = nullptr;
    if (buffer_ != VK_NULL_HANDLE) {
      destroyBuffer_(device_, std::exchange(buffer_, VkBuffer{}), nullptr);
    }
    if (memory_ != VK_NULL_HANDLE) {
      freeMemory_(device_, std::exchange(memory_, VkDeviceMemory{}), nullptr);
    }
  }

  void put(VkCommandBuffer commands, const Marker& marker) const noexcept {
    const VkDeviceSize offset = VkDeviceSize{marker.slot} * sizeof(Slot);
    write_(commands, VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT, buffer_, offset, encode(marker));
    write_(commands, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, buffer_, offset + offsetof(Slot, passed),
           encode(marker));
  }

  /// Before each submission, since the slot still tells of the run before. If that run has not
  /// finished, the slot is left alone and this returns false: the GPU may be stuck in it.
  bool rewind(const Recording& recording) const noexcept {
    if (recording.lastRun != 0 && read(recording).passed < recording.markers) {
      return false;
    }
    slots_[recording.slot].reached = encode(recording.marker(0));
    slots_[recording.slot].passed = encode(recording.marker(0));
    return true;
  }

  /// Returns false if the memory holds what no marker wrote, as it may after a reset of the GPU.
  bool gather(QueueLog& queue) const noexcept {
    bool sound = true;
    std::size_t lastBegun = 0;
    for (std::size_t i = 0; i < queue.size(); ++i) {
      Submission& each = queue.at(i);
      if (each.isKept()) {
        const Slot slot = read(each);
        each.reached = slot.reached;
        each.passed = slot.passed;
        sound = sound && slot.reached <= each.recording->lastNumber() &&
                slot.passed <= each.recording->lastNumber();
        lastBegun = slot.passed > 0 && !sharesSlot(each) ? i : lastBegun;
      }
    }
    settle(queue, lastBegun);
    return sound;
  }

  /// How many of a queue's command buffers have finished, and a number that changes whenever the
  /// GPU gets on in the others.
  struct Glance {
    std::uint64_t finished = 0;
    std::uint64_t stamp = 0;
  };

  Glance glance(QueueLog& queue) const noexcept {
    Glance glance{queue.submitted, 0};
    for (; glance.finished > queue.dropped(); --glance.finished) {
      const Submission& each =
          queue.at(static_cast<std::size_t>(glance.finished - 1 - queue.dropped()));
      const Slot slot = each.isKept() ? read(each) : Slot{};
      if (!each.isKept() || slot.passed >= each.recording->lastNumber()) {
        break;
      }
      glance.stamp += std::uint64_t{slot.reached} + slot.passed;
    }
    return glance;
  }

 private:
  struct Slot {
    std::uint32_t reached;
    std::uint32_t passed;
  };

  // VK_AMD_device_coherent_memory's structure of features, and its property of memory.
  static constexpr std::int32_t kCoherentFeatures = 1000229000;
  static constexpr VkMemoryPropertyFlags kDeviceCoherent = 0x40;

  /// Never 0, so that memory that was wiped does not read as work that had not begun.
  static std::uint32_t encode(const Marker& marker) noexcept {
    return (marker.generation % 4095 + 1) * Marker::kMostNumbers + marker.number;
  }

  Slot read(const Recording& recording) const noexcept {
    const std::uint32_t base = encode(recording.marker(0));
    return {slots_[recording.slot].reached - base, slots_[recording.slot].passed - base};
  }

  /// A secondary's slot counts only if the GPU came to it in this command buffer.
  Slot read(const Submission& run) const noexcept {
    const Recording& recording = *run.recording;
    if (run.number < recording.firstOpenRun) {
      return {recording.lastNumber(), recording.lastNumber()};
    }
    Slot all = read(recording);
    recording.forEachSecondary([&](const Recording& secondary, std::uint32_t after) {
      const Slot inner = read(secondary);
      const auto follow = [&](std::uint32_t& number, std::uint32_t further) {
        if (number >= after && further <= secondary.markers && after + further > number) {
          number = after + further;
        }
      };
      follow(all.reached, inner.reached);
      follow(all.passed, inner.passed);
    });
    return all;
  }

  /// Whether it is one of several runs of a command buffer that were pending together.
  static bool sharesSlot(const Submission& run) noexcept {
    return run.number >= run.recording->firstOpenRun &&
           run.recording->firstOpenRun != run.recording->lastRun;
  }

  /// A shared slot is the first run's that later work does not show to be over. Such work is also
  /// all that tells of the end of a command buffer with no last marker.
  static void settle(QueueLog& queue, std::size_t lastBegun) noexcept {
    bool hasStopped = false;
    for (std::size_t i = 0; i < queue.size(); ++i) {
      Submission& each = queue.at(i);
      if (!each.isKept()) {
        continue;
      }
      if (i < lastBegun && (sharesSlot(each) || each.recording->endsOpen)) {
        each.reached = each.passed = each.recording->lastNumber();
      } else if (hasStopped && sharesSlot(each)) {
        each.reached = each.passed = 0;
      }
      hasStopped = hasStopped || !each.isDone();
    }
  }

  bool createBuffer(const NewDevice& device) noexcept {
    std::uint32_t families[64] = {};
    std::uint32_t count = 0;
    for (std::uint32_t family = 0; family < std::size(families); ++family) {
      for (std::uint32_t i = 0; i < device.info.queueCreateInfoCount; ++i) {
        if (device.info.pQueueCreateInfos[i].queueFamilyIndex == family) {
          families[count++] = family;
          break;
        }
      }
    }
    const VkBufferCreateInfo info{
        VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
        nullptr,
        0,
        Marker::kSlots * sizeof(Slot),
        VK_BUFFER_USAGE_TRANSFER_DST_BIT,
        count > 1 ? VK_SHARING_MODE_CONCURRENT : VK_SHARING_MODE_EXCLUSIVE,
        count,
        families};
    PFN_vkCreateBuffer create = nullptr;
    VkBuffer buffer = VK_NULL_HANDLE;
    const bool created = device.load(create, "vkCreateBuffer") &&
                         create(device_, &info, nullptr, &buffer) == VK_SUCCESS;
    buffer_ = created ? buffer : VkBuffer{};
    return created;
  }

  /// The best is the system's memory, which a reset spares, where no cache holds writes back.
  static std::optional<std::uint32_t> memoryType(const NewDevice& device,
                                                 std::uint32_t allowed) noexcept {
    constexpr VkMemoryPropertyFlags kNeeded =
        VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
    PFN_vkGetPhysicalDeviceMemoryProperties get = nullptr;
    VkPhysicalDeviceMemoryProperties properties{};
    if (device.loadFromInstance(get, "vkGetPhysicalDeviceMemoryProperties")) {
      get(device.gpu, &properties);
    }
    std::optional<std::uint32_t> best;
    int bestScore = -1;
    for (std::uint32_t type = 0; type < properties.memoryTypeCount; ++type) {
      const VkMemoryPropertyFlags flags = properties.memoryTypes[type].propertyFlags;
      const bool coherent = (flags & kDeviceCoherent) != 0;
      const int score =
          ((flags & VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT) == 0 ? 2 : 0) + (coherent ? 1 : 0);
      if ((allowed & (1U << type)) != 0 && (flags & kNeeded) == kNeeded && score > bestScore &&
          (!coherent || device.hasFeature(kCoherentFeatures, 0))) {
        best = type;
        bestScore = score;
      }
    }
    return best;
  }

  bool map(const NewDevice& device) noexcept {
    PFN_vkGetBufferMemoryRequirements getNeeds = nullptr;
    PFN_vkAllocateMemory allocateMemory = nullptr;
    PFN_vkBindBufferMemory bindMemory = nullptr;
    PFN_vkMapMemory mapMemory = nullptr;
    if (!device.load(getNeeds, "vkGetBufferMemoryRequirements") ||
        !device.load(allocateMemory, "vkAllocateMemory") ||
        !device.load(bindMemory, "vkBindBufferMemory") || !device.load(mapMemory, "vkMapMemory")) {
      return false;
    }
    VkMemoryRequirements needs{};
    getNeeds(device_, buffer_, &needs);
    const std::optional<std::uint32_t> type = memoryType(device, needs.memoryTypeBits);
    const VkMemoryAllocateInfo info{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, nullptr, needs.size,
                                    type.value_or(0)};
    VkDeviceMemory memory = VK_NULL_HANDLE;
    if (!type || allocateMemory(device_, &info, nullptr, &memory) != VK_SUCCESS) {
      return false;
    }
    memory_ = memory;
    void* mapped = nullptr;
    if (bindMemory(device_, buffer_, memory_, 0) != VK_SUCCESS ||
        mapMemory(device_, memory_, 0, VK_WHOLE_SIZE, 0, &mapped) != VK_SUCCESS) {
      return false;
    }
    slots_ = static_cast<volatile Slot*>(mapped);
    return true;
  }

  VkDevice device_ = VK_NULL_HANDLE;
  VkBuffer buffer_ = VK_NULL_HANDLE;
  VkDeviceMemory memory_ = VK_NULL_HANDLE;
  volatile Slot* slots_ = nullptr;
  void(VKAPI_PTR* write_)(VkCommandBuffer, VkPipelineStageFlagBits, VkBuffer, VkDeviceSize,
                          std::uint32_t) = nullptr;
  PFN_vkDestroyBuffer destroyBuffer_ = nullptr;
  PFN_vkFreeMemory freeMemory_ = nullptr;
};

}  // namespace dredge::detail
