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
    return change([&] { return fit(log_.begin(commands) != nullptr); });
  }

  Result add(VkCommandBuffer commands, Step::Kind kind, Text name, Text detail,
             const PipelineUse& pipeline = {}) noexcept {
    return putMarker(commands, [&](Recording& recording) {
      return fit(log_.add(recording, kind, name, detail, pipeline));
    });
  }

  Result end(VkCommandBuffer commands) noexcept {
    return putMarker(commands, [](Recording& recording) {
      recording.isEnded = true;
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

  Result submit(VkQueue handle, const VkCommandBuffer* commands, std::uint32_t count) noexcept {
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
        if (markers_.isOpen()) {
          markers_.reset(*recording);
        }
        log_.submit(*queue, *recording);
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
    return queue == nullptr ? std::nullopt : QueueWindow(*queue).progress();
  }

  void writeRecords(Json& json, Objects& objects) const noexcept {
    if (isGathered() && log_.queues().size() > 0) {
      json.array("commandWindows", [&] {
        log_.queues().forEach([&](QueueLog& queue) {
          QueueWindow(queue).write(json, objects.nameOf(idOf(queue.handle)));
        });
      });
    }
  }

  void writeShaders(Json& json, Objects& objects) const noexcept {
    if (!isGathered()) {
      return;
    }
    log_.queues().forEach([&](QueueLog& queue) {
      const PipelineUse* use = QueueWindow(queue).suspectPipeline();
      const Object* pipeline = use == nullptr ? nullptr : objects.find(use->id);
      if (pipeline != nullptr && pipeline->serial <= use->latestSerial) {
        Objects::writeShaders(json, pipeline);
      }
    });
  }

  void writeWarnings(Json& json) const noexcept {
    if (isGathered()) {
      log_.queues().forEach([&](QueueLog& queue) { QueueWindow(queue).writeWarning(json); });
    } else if (phase_ == Phase::hung) {
      json.text(nullptr,
                "Checkpoints can be read only from a lost device. For breadcrumbs in a hang, "
                "enable VK_AMD_buffer_marker and set Options::prefersBufferMarkers.");
    }
    if (ranOutOfRoom_) {
      json.text(nullptr,
                "Some command buffers or markers were not followed, for lack of room. Call "
                "forgetCommands() for each command buffer that is freed.");
    }
  }

 private:
  enum class Phase { running, hung, lost };

  bool isGathered() const noexcept {
    return phase_ == Phase::lost || (phase_ == Phase::hung && !checkpoints_.isOpen());
  }

  void gatherIn(Phase phase) noexcept {
    log_.queues().forEach([&](QueueLog& queue) {
      queue.isKnown = queue.size() > 0 &&
                      (checkpoints_.isOpen() ? phase == Phase::lost && checkpoints_.gather(queue)
                                             : markers_.isOpen() && markers_.gather(queue));
    });
    phase_ = phase;
  }

  Result fit(bool fitted) noexcept {
    if (!fitted) {
      ranOutOfRoom_ = true;
    }
    return fitted ? Result::ok : Result::outOfMemory;
  }

  template <class Change>
  Result change(Change&& apply) noexcept {
    const Lock lock(mutex_);
    if (!lock || (!checkpoints_.isOpen() && !markers_.isOpen())) {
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
      if (recording == nullptr || recording->isEnded) {
        return Result::invalidArgument;
      }
      marker = recording->marker(recording->lastNumber());
      return apply(*recording);
    });
    if (marker && result == Result::ok) {
      checkpoints_.isOpen() ? checkpoints_.put(commands, *marker) : markers_.put(commands, *marker);
    }
    return result;
  }

  Mutex mutex_;
  CommandLog log_;
  Checkpoints checkpoints_;
  BufferMarkers markers_;
  std::atomic<Phase> phase_{Phase::running};
  std::atomic<bool> ranOutOfRoom_{false};
};

}  // namespace dredge::detail
