// Follows a device of either Direct3D. The Runtime supplies what differs between them.

namespace dredge::detail {

/// Like any Direct3D call, these and write(), save() and setFolder() must not be made from a
/// message callback of your own.
template <class Runtime>
class Direct3dCapture : public Capture {
 public:
  using Device = typename Runtime::Device;

  /// Follows a device, and its debug layer if that is on. Holds a reference until detach().
  /// After a removal, this starts afresh: the old device's messages and allocations are forgotten.
  Result attach(Device* device, const MessageOptions& options = {}) noexcept {
    if (device == nullptr || !isValid(options)) {
      return Result::invalidArgument;
    }
    // It may be the attached device, of which the capture holds the last reference.
    Com<Device> kept;
    kept.share(device);
    return withoutDevice([&] {
      device->AddRef();
      device_ = device;
      const Adapter adapter(Runtime::adapterOf(device));
      const Result begun = recorder_.beginDevice(adapter.name(), adapter.driver());
      const bool opened = runtime_.open(device, options);
      settleDoubt();
      return startWatching() && opened ? begun : Result::unavailable;
    });
  }

  /// Follows DXGI's info queue too. It exists only where the Graphics Tools are installed.
  Result attachDxgi(const MessageOptions& options = {}) noexcept {
    if (!isValid(options)) {
      return Result::invalidArgument;
    }
    const Lock lock(mutex_);
    return lock && dxgiMessages_.open(options) ? Result::ok : Result::unavailable;
  }

  /// Takes the messages out of the queues that have no callback, and notices a removal. Call it
  /// once a frame.
  void poll() noexcept {
    if (const Lock lock(mutex_); lock) {
      catchUp(Growth::allowed);
    }
    saveAnyRemoval(Folder::Retry::no);
  }

  /// Lets go of the device. Direct3D creates no new device while a removed one is referenced.
  void detach() noexcept {
    withoutDevice([] { return Result::ok; });
  }

  /// Detaches, and records the objects that are still alive for the next write(). Call it at
  /// shutdown, once you have released everything.
  Result reportLiveObjects() noexcept {
    return withoutDevice(
        [&] { return dxgiMessages_.reportLiveObjects() ? Result::ok : Result::unavailable; });
  }

 protected:
  explicit Direct3dCapture(const Options& options) noexcept
      : Capture(options, Runtime::kApi),
        reader_(recorder_),
        runtime_(recorder_, reader_),
        dxgiMessages_(recorder_, reader_),
        watch_(&onEvent, this) {}

  ~Direct3dCapture() override { release(); }

  /// For the final class's destructor, since saving calls virtual functions.
  void saveAtExit() noexcept {
    watch_.stop();
    if (folder_.isSet()) {
      askDevice();
      saveAnyRemoval(Folder::Retry::yes);
    }
  }

  template <class Call>
  Result withRuntime(Call&& call) noexcept {
    const Lock lock(mutex_);
    if (!lock) {
      // It may have been a signal.
      recorder_.noteLostSync();
    }
    return lock ? call(runtime_) : Result::unavailable;
  }

 private:
  struct Evidence {
    typename Runtime::Evidence own;
    bool queueOverflowed = false;

    void writeRecording(Json& json) const noexcept { own.writeRecording(json); }
    void writeRecords(Json& json, Objects& objects) const noexcept {
      own.writeRecords(json, objects);
    }

    void writeShaders(Json& json, Objects& objects) const noexcept {
      own.writeShaders(json, objects);
    }

    /// DRED does not say in which order a queue got its lists.
    static std::optional<Progress> progressOf(std::uint64_t /*queue*/) noexcept { return {}; }

    void writeWarnings(Json& json) const noexcept {
      own.writeWarnings(json);
      if (queueOverflowed) {
        json.text(nullptr,
                  "An info queue was full and discarded messages. Call poll() more often.");
      }
    }
  };

  static bool isValid(const MessageOptions& options) noexcept {
    return options.deniedIds != nullptr || options.deniedIdCount == 0;
  }

  static bool onEvent(void* context) noexcept {
    auto* self = static_cast<Direct3dCapture*>(context);
    self->askDevice();
    self->saveAnyRemoval(Folder::Retry::no);
    return self->recorder_.removalNumber() != 0;
  }

  Result watchDevice() noexcept final {
    const Lock lock(mutex_);
    return lock && startWatching() ? Result::ok : Result::unavailable;
  }

  bool startWatching() noexcept {
    Device* device = device_;
    return device == nullptr || !folder_.isSet() || watch_.isWatching() ||
           watch_.start([&](HANDLE event) { return runtime_.setOnRemoval(device, event); });
  }

  void askDevice() noexcept final {
    const Lock lock(mutex_);
    // A thread that died with either lock may also hold the debug layer's, so its queues are left.
    if (lock && !recorder_.isStuck()) {
      catchUp(Growth::forbidden);
    } else {
      noteReason(removedReason());
    }
  }

  /// A removal completes every fence, so an engine frees all that it had deferred, and sooner than
  /// the watch wakes.
  void glanceAtDevice() noexcept final {
    if (watch_.isWatching() && runtime_.seemsRemoved()) {
      recorder_.suspectRemoval();
    }
  }

  void fillSnapshot(AtomicFile& file) noexcept final {
    Com<Device> device;
    Evidence evidence;
    {
      const Lock lock(mutex_);
      device.share(device_);
      if (device && recorder_.removalNumber() != 0) {
        runtime_.gather(device.get(), evidence.own);
      }
      evidence.queueOverflowed = runtime_.overflowed() || dxgiMessages_.overflowed();
    }
    recorder_.write(file, evidence);
  }

  HRESULT removedReason() const noexcept {
    Device* device = device_;
    return device == nullptr ? S_OK : device->GetDeviceRemovedReason();
  }

  void noteReason(HRESULT reason) noexcept {
    if (FAILED(reason)) {
      recorder_.noteRemoval(Phrase() << hresult(reason), "queried");
    }
  }

  /// Records the waiting messages and then any removal.
  void catchUp(Growth growth) noexcept {
    const HRESULT reason = removedReason();
    // DXGI's queue goes first, since it alone has every producer's messages in their order.
    dxgiMessages_.poll(runtime_.hasCallback(), growth);
    runtime_.poll(growth);
    noteReason(reason);
    settleDoubt();
  }

  /// The device must be asked after the announcement was heard, or its answer says nothing of it.
  void settleDoubt() noexcept {
    if (const std::uint32_t doubt = recorder_.doubtNumber(); doubt != 0) {
      noteReason(removedReason());
      recorder_.dismissDoubt(doubt);
    }
    dxgiMessages_.setRemovalPassed(recorder_.removalNumber() != 0);
  }

  template <class Then>
  Result withoutDevice(Then&& then) noexcept {
    // The watch and the saving both need the lock, and the device for its data.
    watch_.stop();
    poll();
    saveAnyRemoval(Folder::Retry::yes);
    const Lock lock(mutex_);
    if (!lock) {
      return Result::unavailable;
    }
    release();
    return then();
  }

  void release() noexcept {
    watch_.stop();
    runtime_.close();
    recorder_.endDevice();
    if (Device* device = device_.exchange(nullptr)) {
      device->Release();
    }
  }

  // Direct3D is called under this lock, so the message callback never takes it.
  Mutex mutex_;
  /// A counted reference.
  std::atomic<Device*> device_{nullptr};
  QueueReader reader_;
  Runtime runtime_;
  DxgiMessages dxgiMessages_;
  RemovalWatch watch_;
};

}  // namespace dredge::detail
