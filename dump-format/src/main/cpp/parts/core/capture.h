// The calls that are the same for every API.

namespace dredge {

namespace detail {
template <class Runtime>
class Direct3dCapture;
class LayerCapture;
}  // namespace detail

class D3d12Capture;
class VulkanCapture;

/// What the captures of each API share. Code that sees no graphics API can take a Capture&.
class Capture {
 public:
  explicit Capture(const Options& options = {}) noexcept : Capture(options, detail::Api::none) {}
  Capture(const Capture&) = delete;
  Capture& operator=(const Capture&) = delete;
  virtual ~Capture() = default;

  /// From now on, a lost device's snapshot is saved in this folder. The folder is created and tried
  /// out now. Of this program's snapshots in it, the latest `keep` stay, from 1 to 1,000.
  /// Result::unavailable means that it is in use, but that the device has no event for a removal.
  [[nodiscard]] Result setFolder(Text folder, std::size_t keep = 10) noexcept {
    const Result result = folder_.set(folder, keep);
    return result == Result::ok ? watchDevice() : result;
  }

  Result setApplication(Text name, Text build = nullptr, Text engine = nullptr) noexcept {
    return recorder_.setApplication(name, build, engine);
  }

  /// Sets a label of your own, such as the level. A null value removes it.
  Result setTag(Text name, Text value) noexcept { return recorder_.setTag(name, value); }

  /// Sets the frame that later notes, and the crash, are dated with.
  void setFrame(std::uint64_t frame) noexcept { recorder_.setFrame(frame); }

  /// Notes something for the timeline, with a text such as the level's name or the new size.
  Result noteEvent(EventKind kind, Text text = nullptr) noexcept {
    return recorder_.noteEvent(kind, text);
  }

  /// Notes a range of GPU addresses. The type is a D3D12_DRED_ALLOCATION_TYPE; 34 is a resource,
  /// and 25 a heap, in which resources may be noted too.
  Result noteCreated(Id id, Text name, std::uint64_t address, std::uint64_t size,
                     std::uint32_t type = 34) noexcept {
    return recorder_.noteCreated(id.value_, name, address, size, type);
  }

  Result noteEvicted(Id id) noexcept {
    return recorder_.noteState(id.value_, detail::Allocation::State::evicted);
  }

  Result noteResident(Id id) noexcept {
    return recorder_.noteState(id.value_, detail::Allocation::State::live);
  }

  /// The latest 65,000 released allocations are remembered. The id is free for reuse.
  Result noteReleased(Id id) noexcept {
    glanceAtDevice();
    return recorder_.noteState(id.value_, detail::Allocation::State::freed);
  }

  /// Names a noted allocation, or else a queue, fence, semaphore or pipeline, at any time.
  Result nameObject(Id id, Text name) noexcept { return recorder_.nameObject(id.value_, name); }

  /// Call this before a fence, semaphore or pipeline that the capture knows is destroyed.
  Result forgetObject(Id id) noexcept { return recorder_.forgetObject(id.value_); }

  /// Notes one of a pipeline's shaders. The name may be its file's, and a hash of 0 is none.
  Result noteShader(Id pipeline, ShaderStage stage, Text entryPoint, Text name,
                    std::uint64_t hash = 0) noexcept {
    return recorder_.noteShader(pipeline.value_, stage, entryPoint, name, hash);
  }

  /// Call this when the host signals a fence or a timeline semaphore, or learns its value. Without
  /// it, a wait for the host may look stuck after a loss.
  Result noteReached(Id fence, std::uint64_t value) noexcept {
    return recorder_.noteReached(fence.value_, value);
  }

  /// Writes a snapshot, replacing any file of that name. After a failure that file is untouched,
  /// and a snapshot that was finished lies beside it. A crash handler may call this.
  [[nodiscard]] virtual Result write(Text path) noexcept {
    askDevice();
    detail::AtomicFile file;
    const Result opened = file.open(path);
    if (opened != Result::ok) {
      return opened;
    }
    fillSnapshot(file);
    return file.commit();
  }

  /// Writes a snapshot into the folder, unless the lost device's is there already. A crash handler
  /// may call this.
  [[nodiscard]] Result save() noexcept {
    askDevice();
    return saveInFolder(detail::Folder::Retry::yes);
  }

  /// Saves in the folder that the GPU makes no progress though the device is not lost, with what
  /// each queue waits for. The text says what you waited for. The program may go on afterwards.
  [[nodiscard]] Result saveHang(Text what = nullptr) noexcept {
    return saveTrouble(detail::Trouble::hang(what));
  }

  /// Saves that an allocation failed which the program cannot do without. A size of 0 is unknown.
  [[nodiscard]] Result saveOutOfMemory(Text name, std::uint64_t size,
                                       MemoryKind memory = MemoryKind::unknown) noexcept {
    return saveTrouble(detail::Trouble::failedAllocation(name, size, memory));
  }

 private:
  template <class Runtime>
  friend class detail::Direct3dCapture;
  friend class detail::LayerCapture;
  friend class VulkanCapture;

  Capture(const Options& options, detail::Api api) noexcept : recorder_(options, api) {}

  virtual Result watchDevice() noexcept { return Result::ok; }
  virtual void askDevice() noexcept {}
  virtual void glanceAtDevice() noexcept {}

  virtual void fillSnapshot(detail::AtomicFile& file) noexcept {
    recorder_.write(file, detail::NoEvidence());
  }

  Result saveInFolder(detail::Folder::Retry retry) noexcept {
    const std::uint32_t removal = recorder_.removalNumber();
    return folder_.save(removal == 0 ? 0 : 2 * removal - (isGathering_ ? 1 : 0), retry,
                        [this](detail::AtomicFile& file) { fillSnapshot(file); });
  }

  Result saveTrouble(const detail::Trouble& trouble) noexcept {
    recorder_.beginTrouble(trouble);
    const Result result = save();
    recorder_.endTrouble();
    return result;
  }

  void saveAnyRemoval(detail::Folder::Retry retry) noexcept {
    if (folder_.isSet() && recorder_.removalNumber() != 0) {
      saveInFolder(retry);
    }
  }

  detail::Recorder recorder_;
  detail::Folder folder_;
  /// A thread that tires of waiting for the driver saves what there is, which is not the last word.
  std::atomic<bool> isGathering_{false};
};

}  // namespace dredge
