// Breadcrumbs for Vulkan: logs the program's marks, and has the GPU leave a marker at each.

namespace dredge::detail {

class Breadcrumbs : Pinned {
 public:
  /// Returns false if an extension is on and none can be used. NVIDIA has both.
  bool open(const NewDevice& device, bool prefersMarkers) noexcept {
    const Lock lock(mutex_);
    const bool nvidia = device.hasExtension(Checkpoints::kExtension);
    const bool amd = device.hasExtension(BufferMarkers::kExtension);
    if (!lock) {
      return false;
    }
    // An earlier device that was not detached may be destroyed, so it cannot be called now.
    checkpoints_ = Checkpoints();
    markers_ = BufferMarkers();
    return (!nvidia && !amd) || (amd && prefersMarkers && markers_.open(device)) ||
           (nvidia && checkpoints_.open(device)) || (amd && markers_.open(device));
  }

  VkBuffer markerBuffer() const noexcept { return markers_.buffer(); }

  void close() noexcept {
    if (const Lock lock(mutex_); lock) {
      checkpoints_.close();
      markers_.close();
    }
  }

  void forgetAll() noexcept {
    if (const Lock lock(mutex_); lock) {
      log_.clear();
      phase_ = Phase::running;
      ranOutOfRoom_ = false;
    }
  }

  Result begin(VkCommandBuffer commands) noexcept {
    Recording* recording = nullptr;
    return begin(commands, recording);
  }

  Result add(VkCommandBuffer commands, const NewStep& step) noexcept {
    return putMarker(commands, [&](Recording& recording, std::optional<Marker>& marker) {
      return append(recording, step, marker,
                    [&](std::size_t needed) { return log_.grow(recording, needed); });
    });
  }

  Result end(VkCommandBuffer commands) noexcept {
    return putMarker(commands, [](Recording& recording, std::optional<Marker>& marker) {
      recording.isEnded = true;
      marker = recording.marker(++recording.markers);
      return Result::ok;
    });
  }

  Result forget(VkCommandBuffer commands) noexcept {
    return change([&] {
      log_.forget(commands);
      return Result::ok;
    });
  }

  Result nameQueue(VkQueue handle, Text name) noexcept {
    return change([&] {
      QueueLog* queue = log_.queue(handle);
      return fit(queue != nullptr && log_.name(*queue, name));
    });
  }

  Result submit(VkQueue handle, const VkCommandBuffer* commands, std::uint32_t count,
                const QueueLabels& labels = {}) noexcept {
    return change([&] {
      QueueLog* queue = log_.queue(handle);
      Result result = fit(queue != nullptr);
      for (std::uint32_t i = 0; queue != nullptr && i < count; ++i) {
        Recording* recording = log_.find(commands[i]);
        if (recording == nullptr || !recording->isEnded) {
          queue->endsUnmarked = true;
          result = Result::invalidArgument;
          continue;
        }
        log_.submit(*queue, *recording, labels, [&](const Recording& each) {
          return !markers_.isOpen() || markers_.rewind(each);
        });
      }
      return result;
    });
  }

  /// How many marked command buffers the queue has been given.
  std::uint64_t submittedTo(VkQueue handle) noexcept {
    const Lock lock(mutex_);
    const QueueLog* queue = lock ? log_.findQueue(idOf(handle)) : nullptr;
    return queue == nullptr ? 0 : queue->submitted;
  }

  // For a layer, which sees every call and holds on to the recordings.

  /// From now on work is logged even with no markers, and scopes span command buffers.
  void followEveryCall() noexcept { seesEveryCall_ = true; }
  bool hasBufferMarkers() const noexcept { return markers_.isOpen(); }
  bool hasCheckpoints() const noexcept { return checkpoints_.isOpen(); }

  /// The recording stays null if there is no room, or the device is lost.
  Result begin(VkCommandBuffer commands, Recording*& recording) noexcept {
    return change([&] { return fit((recording = log_.begin(commands)) != nullptr); });
  }

  void add(VkCommandBuffer commands, Recording& recording, const NewStep& step) noexcept {
    std::optional<Marker> marker;
    append(recording, step, marker, [&](std::size_t needed) {
      const Lock lock(mutex_);
      return lock && log_.grow(recording, needed);
    });
    put(commands, marker);
  }

  void end(VkCommandBuffer commands, Recording& recording, bool takesMarker) noexcept {
    recording.isEnded = true;
    recording.endsOpen = !takesMarker;
    if (takesMarker) {
      put(commands, recording.marker(++recording.markers));
    }
  }

  void noteFenced(VkQueue handle, std::uint64_t submitted) noexcept {
    change([&] {
      if (QueueLog* queue = log_.findQueue(idOf(handle))) {
        queue->fenced = submitted;
      }
      return Result::ok;
    });
  }

  BufferMarkers::Glance glance(VkQueue handle) noexcept {
    const Lock lock(mutex_);
    QueueLog* queue = lock && markers_.isOpen() ? log_.findQueue(idOf(handle)) : nullptr;
    return queue == nullptr ? BufferMarkers::Glance() : markers_.glance(*queue);
  }

  /// With calls missing from the log, what it says would be false.
  void abandon() noexcept { isAbandoned_ = true; }

  /// Reads how far each queue of a lost device got. Nothing changes after this, so writing needs
  /// no lock.
  void gather() noexcept {
    const Lock lock(mutex_);
    gatherIn(Phase::lost);
  }

  /// The same for a device that may go on, whose log is held still while it is written.
  template <class Write>
  void duringHang(Write&& write) noexcept {
    const Lock lock(mutex_);
    const bool pauses = lock && phase_ == Phase::running;
    if (pauses) {
      gatherIn(Phase::hung);
    }
    write();
    if (pauses) {
      phase_ = Phase::running;
    }
  }

  std::optional<Progress> progressOf(std::uint64_t id) const noexcept {
    QueueLog* queue = isGathered() ? log_.findQueue(id) : nullptr;
    return queue == nullptr ? std::nullopt : windowOf(*queue).progress();
  }

  void writeRecords(Json& json, Objects& objects) const noexcept {
    if (isGathered() && log_.queues().size() > 0) {
      json.array("commandWindows", [&] {
        log_.queues().forEach([&](QueueLog& queue) {
          windowOf(queue).write(json, objects.nameOf(idOf(queue.handle)));
        });
      });
    }
  }

  template <class Visit>
  void forEachSuspectPipeline(Objects& objects, Visit&& visit) const noexcept {
    if (!isGathered()) {
      return;
    }
    log_.queues().forEach([&](QueueLog& queue) {
      const PipelineUse* use = windowOf(queue).suspectPipeline();
      const Object* pipeline = use == nullptr ? nullptr : objects.find(use->id);
      if (pipeline != nullptr && pipeline->serial <= use->latestSerial) {
        visit(*pipeline);
      }
    });
  }

  void writeWarnings(Json& json) const noexcept {
    if (isGathered()) {
      log_.queues().forEach([&](QueueLog& queue) { windowOf(queue).writeWarning(json); });
    } else if (phase_ == Phase::hung && !seesEveryCall_) {
      json.text(nullptr,
                "Checkpoints can be read only from a lost device. For breadcrumbs in a hang, "
                "enable VK_AMD_buffer_marker and set Options::prefersBufferMarkers.");
    }
    if (ranOutOfRoom_) {
      json.joined(
          nullptr,
          {"Some command buffers or markers were not followed, for lack of room.",
           seesEveryCall_ ? "" : " Call forgetCommands() for each command buffer that is freed."});
    }
  }

 private:
  enum class Phase { running, hung, lost };

  QueueWindow windowOf(QueueLog& queue) const noexcept { return {queue, seesEveryCall_}; }

  bool isGathered() const noexcept {
    const bool readsHang = seesEveryCall_ || !checkpoints_.isOpen();
    return !isAbandoned_ && (phase_ == Phase::lost || (phase_ == Phase::hung && readsHang));
  }

  void gatherIn(Phase phase) noexcept {
    log_.queues().forEach([&](QueueLog& queue) { queue.source = read(queue, phase); });
    phase_ = phase;
  }

  QueueLog::Source read(QueueLog& queue, Phase phase) const noexcept {
    if (queue.size() == 0) {
      return QueueLog::Source::none;
    }
    if (checkpoints_.isOpen() ? phase == Phase::lost && checkpoints_.gather(queue)
                              : markers_.isOpen() && markers_.gather(queue)) {
      return QueueLog::Source::markers;
    }
    for (std::size_t i = 0; i < queue.size(); ++i) {
      Submission& each = queue.at(i);
      const bool isFenced = queue.dropped() + i < queue.fenced;
      each.reached = each.passed = isFenced ? each.recording->lastNumber() : 0;
    }
    return seesEveryCall_ ? QueueLog::Source::fences : QueueLog::Source::none;
  }

  Result fit(bool fitted) noexcept {
    if (!fitted) {
      ranOutOfRoom_ = true;
    }
    return fitted ? Result::ok : Result::outOfMemory;
  }

  template <class Grow>
  Result append(Recording& recording, const NewStep& step, std::optional<Marker>& marker,
                Grow&& grow) noexcept {
    const std::size_t needed = Recording::bytesFor(step);
    const bool fits =
        recording.hasNumbersFor(step) && (recording.hasRoomFor(needed) || grow(needed));
    if (fits) {
      marker = recording.append(step);
    } else {
      recording.lacksSteps = true;
    }
    return fit(fits);
  }

  template <class Change>
  Result change(Change&& apply) noexcept {
    const Lock lock(mutex_);
    if (!lock || (!checkpoints_.isOpen() && !markers_.isOpen() && !seesEveryCall_)) {
      return Result::unavailable;
    }
    return phase_ == Phase::lost ? Result::ok : apply();
  }

  /// The driver is called with the lock let go, so that threads record side by side.
  template <class Change>
  Result putMarker(VkCommandBuffer commands, Change&& apply) noexcept {
    std::optional<Marker> marker;
    const Result result = change([&] {
      Recording* recording = log_.find(commands);
      return recording == nullptr || recording->isEnded ? Result::invalidArgument
                                                        : apply(*recording, marker);
    });
    put(commands, marker);
    return result;
  }

  void put(VkCommandBuffer commands, const std::optional<Marker>& marker) const noexcept {
    if (marker && checkpoints_.isOpen()) {
      checkpoints_.put(commands, *marker);
    } else if (marker && markers_.isOpen()) {
      markers_.put(commands, *marker);
    }
  }

  Checkpoints checkpoints_;
  BufferMarkers markers_;
  bool seesEveryCall_ = false;
  std::atomic<bool> isAbandoned_{false};
  std::atomic<bool> ranOutOfRoom_{false};
  std::atomic<Phase> phase_{Phase::running};
  CommandLog log_;
  Mutex mutex_;
};

}  // namespace dredge::detail
