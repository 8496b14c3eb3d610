// Direct3D 12. It needs a <d3d12.h> that declares DRED 1.2, and uses newer interfaces if declared.

namespace dredge::detail {

// clang-format off
constexpr GUID kInfoQueue     {0x0742A90B, 0xC387, 0x483F, {0xB9, 0x46, 0x30, 0xA7, 0xE4, 0xE6, 0x14, 0x58}};
constexpr GUID kInfoQueue1    {0x2852DD88, 0xB484, 0x4C0C, {0xB6, 0xB1, 0x67, 0x16, 0x85, 0x00, 0xE6, 0x00}};
constexpr GUID kFence         {0x0A753DCF, 0xC4D8, 0x4B91, {0xAD, 0xF6, 0xBE, 0x5A, 0x60, 0xD9, 0x5A, 0x76}};
// clang-format on

/// Its messages come by callback where the runtime has one, and otherwise by polling.
class D3d12Runtime : Pinned {
 public:
  using Device = ID3D12Device;
  using Evidence = Dred;

  static constexpr Api kApi = Api::d3d12;

  D3d12Runtime(Recorder& recorder, QueueReader& reader) noexcept
      : recorder_(recorder), queue_(recorder, reader, kApi), fences_(recorder) {}

  static LUID adapterOf(Device* device) noexcept {
#ifdef _MSC_VER
    return device->GetAdapterLuid();
#else
    // MinGW returns structures unlike Microsoft's compiler, so the header spells the result out.
    LUID luid{};
    device->GetAdapterLuid(&luid);
    return luid;
#endif
  }

  bool hasCallback() const noexcept { return cookie_.has_value(); }
  bool overflowed() const noexcept { return queue_.overflowed(); }
  bool canHaveBreadcrumbs() const noexcept { return hasExistingHeaps_; }
  HeldFences& fences() noexcept { return fences_; }

  bool enableDred(const DredOptions& options) noexcept {
    const std::optional<DredOptions> applied = applyDredSettings(options);
    nextDred_ = applied.value_or(DredOptions());
    return applied.has_value();
  }

  bool open(Device* device, const MessageOptions& options) noexcept {
    dred_ = nextDred_;
    // The counters must outlive the device, so they lie in a heap made of the process's memory.
    D3D12_FEATURE_DATA_EXISTING_HEAPS heaps{};
    hasExistingHeaps_ = SUCCEEDED(device->CheckFeatureSupport(D3D12_FEATURE_EXISTING_HEAPS, &heaps,
                                                              sizeof heaps)) &&
                        heaps.Supported != FALSE;
    const bool applied = queue_.open(device, kInfoQueue, options);
    queue_.poll(Growth::allowed);
#ifdef __ID3D12InfoQueue1_INTERFACE_DEFINED__
    if (Com<ID3D12InfoQueue1> queue; queue_.get() != nullptr && queue.query(device, kInfoQueue1)) {
      // IGNORE_FILTERS means what it says; the specification's closing section has them swapped.
      const auto flags = options.ignoreFilters ? D3D12_MESSAGE_CALLBACK_IGNORE_FILTERS
                                               : D3D12_MESSAGE_CALLBACK_FLAG_NONE;
      DWORD cookie = 0;
      if (SUCCEEDED(queue->RegisterMessageCallback(&receive, flags, &recorder_, &cookie))) {
        cookie_ = cookie;
      }
    }
#endif
    return applied;
  }

  /// A removal takes every fence to UINT64_MAX, and nothing else touches this one.
  bool setOnRemoval(Device* device, HANDLE event) noexcept {
    const auto create = [&](void** fence) {
      return device->CreateFence(0, D3D12_FENCE_FLAG_NONE, kFence, fence);
    };
    const Lock lock(fenceMutex_);
    return lock && fence_.receive(create) &&
           SUCCEEDED(fence_->SetEventOnCompletion(UINT64_MAX, event));
  }

  /// Unlike the others, this needs no lock of its caller.
  bool seemsRemoved() noexcept {
    const Lock lock(fenceMutex_);
    return lock && fence_ && fence_->GetCompletedValue() == UINT64_MAX;
  }

  void poll(Growth growth) noexcept {
    if (!hasCallback()) {
      queue_.poll(growth);
    }
    fences_.read(growth);
  }

  void gather(Device* device, Evidence& evidence) const noexcept {
    evidence.gather(device, dred_, hasExistingHeaps_);
  }

  void close() noexcept {
#ifdef __ID3D12InfoQueue1_INTERFACE_DEFINED__
    if (Com<ID3D12InfoQueue1> queue; hasCallback() && queue.query(queue_.get(), kInfoQueue1)) {
      // This returns only when no callback is running.
      queue->UnregisterMessageCallback(*cookie_);
      // The queue kept its own copies, which DXGI's would hand over a second time.
      queue->ClearStoredMessages();
    }
#endif
    cookie_.reset();
    queue_.close();
    fences_.close();
    const Lock lock(fenceMutex_);
    fence_.reset();
  }

 private:
  /// The layer picks the thread and may hold its locks, so calling back into it could deadlock.
  static void __stdcall receive(D3D12_MESSAGE_CATEGORY category, D3D12_MESSAGE_SEVERITY severity,
                                D3D12_MESSAGE_ID id, LPCSTR text, void* recorder) noexcept {
    static_cast<Recorder*>(recorder)->addMessage(
        direct3dMessage(kApi, category, severity, id, view(text)));
  }

  Recorder& recorder_;
  DeviceQueue<ID3D12InfoQueue, D3D12_MESSAGE, D3D12_INFO_QUEUE_FILTER> queue_;
  HeldFences fences_;
  std::optional<DWORD> cookie_;
  Mutex fenceMutex_;
  Com<ID3D12Fence> fence_;
  DredOptions nextDred_;
  DredOptions dred_;
  bool hasExistingHeaps_ = false;
};

}  // namespace dredge::detail

namespace dredge {

/// Records one Direct3D 12 device at a time. See Direct3dCapture and Capture for its other calls.
class D3d12Capture final : public detail::Direct3dCapture<detail::D3d12Runtime> {
 public:
  explicit D3d12Capture(const Options& options = {}) noexcept : Direct3dCapture(options) {}
  ~D3d12Capture() override { saveAtExit(); }

  /// Switches DRED on for the devices that are created after this call.
  Result enableDred(const DredOptions& options = {}) noexcept {
    if (options.ringSize == 0) {
      return Result::invalidArgument;
    }
    return withRuntime([&](detail::D3d12Runtime& runtime) {
      return runtime.enableDred(options) ? Result::ok : Result::unavailable;
    });
  }

  /// Whether the attached device's driver has D3D12_FEATURE_EXISTING_HEAPS, which DRED's
  /// breadcrumbs need.
  bool supportsBreadcrumbs() noexcept {
    return withRuntime([](const detail::D3d12Runtime& runtime) {
             return runtime.canHaveBreadcrumbs() ? Result::ok : Result::unavailable;
           }) == Result::ok;
  }

  /// Call this before ID3D12CommandQueue::Signal. The capture holds the fence until poll() finds it
  /// at the value.
  Result noteSignal(ID3D12CommandQueue* queue, ID3D12Fence* fence, std::uint64_t value) noexcept {
    return noteSync(queue, detail::SyncOp::Kind::signal, fence, value);
  }

  /// The same for ID3D12CommandQueue::Wait. Note every signal of a fence that a queue waits for.
  Result noteWait(ID3D12CommandQueue* queue, ID3D12Fence* fence, std::uint64_t value) noexcept {
    return noteSync(queue, detail::SyncOp::Kind::wait, fence, value);
  }

 private:
  Result noteSync(ID3D12CommandQueue* queue, detail::SyncOp::Kind kind, ID3D12Fence* fence,
                  std::uint64_t value) noexcept {
    if (queue == nullptr || fence == nullptr) {
      return Result::invalidArgument;
    }
    return withRuntime([&](detail::D3d12Runtime& runtime) {
      return runtime.fences().note(queue, kind, fence, value);
    });
  }
};

}  // namespace dredge
