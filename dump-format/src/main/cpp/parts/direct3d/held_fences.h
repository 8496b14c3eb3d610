// The fences that a queue has yet to signal or pass, held so that their values can be read.

namespace dredge::detail {

/// Its owner does the locking.
class HeldFences : Pinned {
 public:
  explicit HeldFences(Recorder& recorder) noexcept : recorder_(recorder) {}

  Result note(ID3D12CommandQueue* queue, SyncOp::Kind kind, ID3D12Fence* fence,
              std::uint64_t value) noexcept {
    Held* held = find(fence);
    held = held != nullptr ? held : hold(fence);
    if (held == nullptr) {
      recorder_.noteLostSync();
      return Result::outOfMemory;
    }
    held->awaited = value > held->awaited ? value : held->awaited;
    return recorder_.noteSync(idOf(queue), {kind, idOf(fence), value, 0});
  }

  /// A removal takes every fence to UINT64_MAX, so only what was read before it counts.
  void read(Growth growth) noexcept {
    for (std::size_t i = 0; i < used_; ++i) {
      Held& held = held_[i];
      const UINT64 value = held.fence ? held.fence->GetCompletedValue() : UINT64_MAX;
      if (value != UINT64_MAX) {
        recorder_.noteReached(idOf(held.fence.get()), value);
        // The last release frees memory.
        if (value >= held.awaited && growth == Growth::allowed) {
          held.fence.reset();
        }
      }
    }
  }

  void close() noexcept {
    for (; used_ > 0; --used_) {
      held_[used_ - 1].fence.reset();
    }
  }

 private:
  struct Held {
    Com<ID3D12Fence> fence;
    std::uint64_t awaited = 0;
  };

  Held* find(const ID3D12Fence* fence) noexcept {
    for (std::size_t i = 0; i < used_; ++i) {
      if (held_[i].fence.get() == fence) {
        return &held_[i];
      }
    }
    return nullptr;
  }

  Held* hold(ID3D12Fence* fence) noexcept {
    Held* held = find(nullptr);
    if (held == nullptr && used_ < std::size(held_)) {
      held = &held_[used_++];
    } else if (held == nullptr) {
      read(Growth::allowed);
      held = find(nullptr);
    }
    if (held != nullptr) {
      held->fence.share(fence);
      held->awaited = 0;
      if (const UINT64 value = fence->GetCompletedValue(); value != UINT64_MAX) {
        recorder_.noteTimeline(idOf(fence), value);
      }
    }
    return held;
  }

  Recorder& recorder_;
  Held held_[256];
  std::size_t used_ = 0;
};

}  // namespace dredge::detail
