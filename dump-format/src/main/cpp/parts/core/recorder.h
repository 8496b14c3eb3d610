// All that is recorded, behind one lock, and what a removal does to it.

namespace dredge::detail {

/// What a graphics API adds to a snapshot. This one adds nothing.
struct NoEvidence {
  void writeRecording(Json& /*json*/) const noexcept {}
  void writeRecords(Json& /*json*/, Objects& /*objects*/) const noexcept {}
  void writeWarnings(Json& /*json*/) const noexcept {}
  void writeShaders(Json& /*json*/, Objects& /*objects*/) const noexcept {}
  static std::optional<Progress> progressOf(std::uint64_t /*queue*/) noexcept { return {}; }
};

/// A layer may call back while it holds a lock of its own, so no graphics function is ever called
/// under this one.
///
/// Direct3D's queues are shared by a process's devices, and a callback may not ask whose removal is
/// announced. So an announcement only begins a doubt, which the device's own answer later ends.
class Recorder : Pinned {
 public:
  Recorder(const Options& options, Api api) noexcept
      : options_(options),
        api_(api),
        strings_(heap_),
        labels_(heap_, strings_),
        messages_(heap_, strings_, options.messageCapacity),
        allocations_(heap_, strings_),
        events_(strings_),
        objects_(heap_, strings_),
        waits_(heap_, objects_) {}

  /// Counts from 1, and is 0 while the device is not known to be removed.
  std::uint32_t removalNumber() const noexcept { return removalNumber_.load(); }
  /// Counts from 1, and is 0 while there is no doubt.
  std::uint32_t doubtNumber() const noexcept { return doubtNumber_.load(); }
  bool isSavingHang() const noexcept { return isSavingHang_.load(); }
  std::uint64_t latestSerial() const noexcept { return objects_.latestSerial(); }
  bool isStuck() noexcept { return !Lock(mutex_); }

  Result setApplication(Text name, Text build, Text engine) noexcept {
    return record([&] { return fit(labels_.setApplication(name, build, engine)); });
  }

  Result setTag(Text name, Text value) noexcept {
    return unitsOf(name).count == 0 ? Result::invalidArgument
                                    : record([&] { return fit(labels_.setTag(name, value)); });
  }

  void setFrame(std::uint64_t frame) noexcept {
    apply([&] { frame_ = static_cast<Frame>(frame); });
  }

  Result noteCreated(std::uint64_t id, Text name, std::uint64_t address, std::uint64_t size,
                     std::uint32_t type) noexcept {
    return recordUntilRemoval(
        [&] { return allocations_.add(id, name, address, size, type, frame_); });
  }

  Result noteState(std::uint64_t id, Allocation::State state) noexcept {
    return recordUntilRemoval([&] { return allocations_.change(id, state, frame_); });
  }

  Result noteEvent(EventKind kind, Text text) noexcept {
    if (!Events::isKind(kind) || (kind == EventKind::other && unitsOf(text).count == 0)) {
      return Result::invalidArgument;
    }
    const std::int64_t millis = System::now();
    return recordUntilRemoval([&] { return fit(events_.add(kind, text, millis, frame_)); });
  }

  Result nameObject(std::uint64_t id, Text name) noexcept {
    return recordUntilRemoval([&] {
      const Result renamed = allocations_.rename(id, name);
      return renamed == Result::invalidArgument ? fit(objects_.name(id, name)) : renamed;
    });
  }

  Result forgetObject(std::uint64_t id) noexcept {
    return recordUntilRemoval([&] {
      objects_.forget(objects_.find(id));
      return Result::ok;
    });
  }

  Result noteShader(std::uint64_t pipeline, ShaderStage stage, Text entryPoint, Text name,
                    std::uint64_t hash) noexcept {
    if (static_cast<unsigned>(stage) > static_cast<unsigned>(ShaderStage::rayTracing)) {
      return Result::invalidArgument;
    }
    return recordUntilRemoval(
        [&] { return fit(objects_.addShader(pipeline, stage, entryPoint, name, hash)); });
  }

  Result noteTimeline(std::uint64_t fence, std::uint64_t value) noexcept {
    return recordUntilRemoval([&] { return fit(waits_.beginTimeline(fence, value)); });
  }

  /// UINT64_MAX is what a removal leaves in every fence of Direct3D.
  Result noteReached(std::uint64_t fence, std::uint64_t value) noexcept {
    return recordUntilRemoval([&] {
      waits_.see(fence, value == UINT64_MAX && api_ != Api::vulkan ? 0 : value);
      return Result::ok;
    });
  }

  Result noteSync(std::uint64_t queue, const SyncOp& op) noexcept {
    return recordUntilRemoval([&] { return fit(waits_.add(queue, op)); });
  }

  void noteLostSync() noexcept {
    waits_.distrust();
    noteLostRecord();
  }

  std::size_t listAwaited(std::uint64_t* timelines, std::size_t room) noexcept {
    const Lock lock(mutex_);
    return lock ? waits_.listAwaited(timelines, room) : 0;
  }

  /// These go ahead without the lock if they must, as noteRemoval() does.
  void beginTrouble(const Trouble& trouble) noexcept {
    const Lock lock(mutex_);
    if (!isRemoved()) {
      trouble_ = trouble;
      isSavingHang_ = trouble.isHang();
    }
  }

  void endTrouble() noexcept {
    const Lock lock(mutex_);
    trouble_.close();
    isSavingHang_ = false;
  }

  bool mayAnnounceRemoval(const Message& message) const noexcept {
    return message.head.api == api_ && message.announcesRemoval();
  }

  /// A message that waited in a queue may be older than a removal that is already known.
  void addMessage(const Message& message, Growth growth = Growth::allowed,
                  bool predatesRemoval = false) noexcept {
    const std::uint64_t hash = message.hash();
    const bool announces = mayAnnounceRemoval(message);
    record([&] {
      if (announces && !isRemoved()) {
        hearAnnouncement();
      }
      wasAnnounced_ = wasAnnounced_ || announces;
      const bool after = (isRemoved() || (isInDoubt() && wasAnnounced_)) && !predatesRemoval;
      return fit(messages_.add(message, hash, frame_, after, growth));
    });
  }

  /// The buffer of the capture's own markers. An older validation layer takes each write to it for
  /// a hazard, and that flood would push out the program's messages.
  void setOwnObject(std::uint64_t handle) noexcept { ownObject_ = handle; }
  bool isOwnObject(std::uint64_t handle) const noexcept { return handle == ownObject_.load(); }

  /// Once frees and signals go unnoted, the ranges and waits would be false evidence.
  void abandon() noexcept {
    waits_.distrust();
    apply([&] { allocations_.clear(); });
  }

  void noteLostRecord() noexcept { ++lost_; }

  void forgetLiveObjects() noexcept {
    apply([&] { messages_.forgetLiveObjects(); });
  }

  /// Sets memory aside for the messages that are still in a queue when a snapshot is written.
  void reserveForMessages() noexcept {
    const std::size_t capacity = options_.messageCapacity;
    apply([&] { heap_.reserve((256 + (capacity < 8192 ? capacity : 8192)) * 4096); });
  }

  /// A lost device's messages and addresses would be false evidence against its successor.
  Result beginDevice(Text gpu, Text driver) noexcept {
    return record([&] {
      if (isRemoved()) {
        removalNumber_ = 0;
        wasAnnounced_ = false;
        messages_.clear();
        allocations_.clear();
        objects_.clear();
        trouble_ = {};
        lost_ = 0;
        missed_ = 0;
      }
      waits_.clear();
      hasDevice_ = hadDevice_ = true;
      return fit(labels_.setAdapter(gpu, driver));
    });
  }

  void endDevice() noexcept {
    apply([&] { hasDevice_ = false; });
  }

  /// This goes ahead without the lock if it must, since a snapshot is of little use without it.
  void noteRemoval(const Phrase& reason, const char* basis) noexcept {
    const Lock lock(mutex_);
    beginRemoval();
    reason_ = reason;
    basis_ = basis;
  }

  /// A fence says that the device is removed, though it has not been asked yet.
  void suspectRemoval() noexcept {
    apply([&] {
      if (!isRemoved() && !isInDoubt()) {
        beginDoubt(now());
      }
    });
  }

  /// The device was found alive after this doubt began.
  void dismissDoubt(std::uint32_t number) noexcept {
    apply([&] {
      if (number == doubtNumber_) {
        dismiss();
      }
    });
  }

  template <class Evidence>
  void write(AtomicFile& file, const Evidence& evidence) noexcept {
    Json json(file);
    json.object(nullptr, [&] {
      const Lock lock(mutex_);
      const Moment end = isRemoved() ? end_ : now();
      writeHead(json, end);
      json.object("recording", [&] {
        evidence.writeRecording(json);
        trouble_.write(json, isRemoved() ? std::optional(end.millis) : std::nullopt);
        json.text("resourceTracking", resourceTracking(lock && missed_ == 0));
      });
      json.object("tags", [&] { labels_.writeTags(json); });
      evidence.writeRecords(json, objects_);
      if ((isRemoved() || isSavingHang()) && lock && missed_ == 0) {
        waits_.write(json, !isRemoved(),
                     [&](std::uint64_t queue) { return evidence.progressOf(queue); });
        if (objects_.all().size() > 0) {
          json.array("shaders", [&] { evidence.writeShaders(json, objects_); });
        }
      }
      if (end.events > 0) {
        json.array("leadUp", [&] { events_.write(json, end); });
      }
      json.array("messages", [&] { writeMessages(json); });
      json.array("allocations", [&] { allocations_.write(json); });
      json.array("warnings", [&] {
        evidence.writeWarnings(json);
        writeWarnings(json, static_cast<bool>(lock));
      });
    });
    file.put('\n');
  }

 private:
  static Result fit(bool fitted) noexcept { return fitted ? Result::ok : Result::outOfMemory; }

  bool isRemoved() const noexcept { return removalNumber_.load(std::memory_order_relaxed) != 0; }
  bool isInDoubt() const noexcept { return doubtNumber_.load(std::memory_order_relaxed) != 0; }
  Moment now() const noexcept { return {System::now(), frame_, events_.count()}; }

  template <class Change>
  Result record(Change&& change) noexcept {
    const Lock lock(mutex_);
    if (!lock) {
      ++missed_;
      return Result::unavailable;
    }
    const Result result = change();
    if (result == Result::outOfMemory) {
      ++lost_;
    }
    return result;
  }

  /// Tearing down after a removal frees everything, which would read as a use after free.
  template <class Change>
  Result recordUntilRemoval(Change&& change) noexcept {
    return record([&] { return isRemoved() ? Result::ok : change(); });
  }

  template <class Change>
  void apply(Change&& change) noexcept {
    if (const Lock lock(mutex_); lock) {
      change();
    }
  }

  void hearAnnouncement() noexcept {
    const Moment moment = now();
    // A reset of the GPU removes all of its devices at once, and then the first word counts.
    const bool atOnce = moment.frame == end_.frame && moment.millis - end_.millis < 1000;
    if (isInDoubt() && (atOnce || !wasAnnounced_)) {
      return;
    }
    dismiss();
    if (hasDevice_) {
      beginDoubt(moment);
    } else if (!hadDevice_) {
      // A program that follows only DXGI's queue has no device to ask.
      beginRemoval();
    }
  }

  void beginDoubt(const Moment& moment) noexcept {
    end_ = moment;
    doubtNumber_ = ++doubts_;
    allocations_.beginDoubt(doubts_);
  }

  void dismiss() noexcept {
    doubtNumber_ = 0;
    wasAnnounced_ = false;
    messages_.undoRemoval();
    allocations_.keepChanges();
  }

  void beginRemoval() noexcept {
    if (isRemoved()) {
      return;
    }
    if (doubtNumber_.exchange(0) != 0) {
      allocations_.undoChanges();
    } else {
      end_ = now();
    }
    reason_ = Phrase();
    basis_ = nullptr;
    removalNumber_ = ++removals_;
  }

  const char* resourceTracking(bool sound) const noexcept {
    if (allocations_.isEmpty()) {
      return nullptr;
    }
    return options_.notesEveryAllocation && allocations_.isComplete() && sound ? "full" : "partial";
  }

  void writeHead(Json& json, const Moment& end) const noexcept {
    json.text("format", "dredge-snapshot");
    json.number("version", 1);
    json.flag("deviceRemoved", isRemoved());
    if (isRemoved()) {
      json.text("reason", reason_);
      json.text("reasonBasis", basis_);
    }
    // Whole seconds could put the crash before the events that led to it.
    json.text("time", Date(end.millis).iso(/*exact=*/end.events > 0));
    json.number("frame", known(end.frame));
    json.object("system", [&] {
      labels_.writeSystem(json);
      json.text("api", nameOf(api_, {nullptr, "D3D12", "D3D11", nullptr, "Vulkan"}));
    });
  }

  /// Dredge would take another device's removal, and its reason, for this one's.
  bool tellsOfAnotherDevice(const Message& message, bool afterRemoval) const noexcept {
    if (message.announcesRemoval()) {
      return hadDevice_ && (message.head.api != api_ || !afterRemoval);
    }
    const bool surelyAlive = !isRemoved() || (wasAnnounced_ && !afterRemoval);
    return hadDevice_ && surelyAlive && message.head.api == Api::dxgi &&
           contains(message.text, "device has been removed");
  }

  void writeMessages(Json& json) const noexcept {
    messages_.forEach([&](const StoredMessage& stored, bool afterRemoval) {
      const Message message = stored.message();
      json.object(nullptr, [&] {
        message.writeFields(json);
        json.number("count", stored.count);
        json.number("frame", known(stored.frame));
        json.flag("afterRemoval", afterRemoval);
        if (tellsOfAnotherDevice(message, afterRemoval)) {
          json.flag("otherDevice", true);
        }
      });
    });
  }

  void writeWarnings(Json& json, bool locked) const noexcept {
    if (messages_.dropped() > 0) {
      json.text(nullptr, Phrase() << "Older debug messages were dropped: " << messages_.dropped()
                                  << ". Raise Options::messageCapacity to keep more.");
    }
    if (lost_ > 0) {
      json.text(nullptr,
                Phrase() << "Records that the capture header had no room for: " << lost_.load()
                         << ". Messages, allocations, waits or names are missing.");
    }
    if (!locked || missed_ > 0) {
      json.text(nullptr,
                "A thread held the capture's lock and did not let go, perhaps because it crashed. "
                "The latest messages and allocations may be missing.");
    }
  }

  Mutex mutex_;
  Options options_;
  Api api_;
  Heap heap_;
  Strings strings_;
  Labels labels_;
  MessageStore messages_;
  Allocations allocations_;
  Events events_;
  Objects objects_;
  Waits waits_;
  Trouble trouble_;
  std::atomic<bool> isSavingHang_{false};
  std::atomic<std::uint64_t> ownObject_{0};
  Frame frame_ = kNoFrame;
  bool hasDevice_ = false;
  bool hadDevice_ = false;
  bool wasAnnounced_ = false;
  std::uint32_t removals_ = 0;
  std::uint32_t doubts_ = 0;
  std::atomic<std::uint32_t> removalNumber_{0};
  std::atomic<std::uint32_t> doubtNumber_{0};
  /// When the removal came, or the announcement that is in doubt.
  Moment end_;
  Phrase reason_;
  const char* basis_ = nullptr;
  /// Records that found no room, and those that did not get the lock.
  std::atomic<std::size_t> lost_{0};
  std::atomic<std::size_t> missed_{0};
};

}  // namespace dredge::detail
