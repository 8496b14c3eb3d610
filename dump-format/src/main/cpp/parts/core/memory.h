// Memory that is reused, and given back only when the capture ends. So a warm capture allocates
// nothing, and a writer that could not get the lock may read stale records but never unmapped ones.
// The standard containers would also fail by throwing, or by aborting when exceptions are off.

namespace dredge::detail {

// The parentheses keep out the macros that _CRTDBG_MAP_ALLOC makes of these names.
inline void* allocate(std::size_t bytes) noexcept { return (std::malloc)(bytes); }
inline void deallocate(void* memory) noexcept { (std::free)(memory); }

/// Whether the C library may be asked for memory. At a crash its heap may be locked or damaged.
enum class Growth : bool { forbidden, allowed };

class Heap : Pinned {
 public:
  ~Heap() {
    while (newest_ != nullptr) {
      deallocate(std::exchange(newest_, newest_->older));
    }
  }

  /// Null if there is none to be had. Where growth is forbidden, it comes out of the reserve.
  void* take(std::size_t bytes, Growth growth) noexcept {
    if (growth == Growth::allowed) {
      auto* chunk = static_cast<Chunk*>(allocate(sizeof(Chunk) + bytes));
      if (chunk == nullptr) {
        return nullptr;
      }
      chunk->older = std::exchange(newest_, chunk);
      return chunk + 1;
    }
    bytes = (bytes + sizeof(Chunk) - 1) / sizeof(Chunk) * sizeof(Chunk);
    if (bytes > reserveLeft_) {
      return nullptr;
    }
    reserveLeft_ -= bytes;
    return std::exchange(reserve_, reserve_ + bytes);
  }

  /// Sets memory aside for when growth is forbidden, unless half of that much is still there.
  void reserve(std::size_t bytes) noexcept {
    if (void* fresh = reserveLeft_ < bytes / 2 ? take(bytes, Growth::allowed) : nullptr) {
      reserve_ = static_cast<char*>(fresh);
      reserveLeft_ = bytes;
    }
  }

 private:
  struct alignas(std::max_align_t) Chunk {
    Chunk* older;
  };

  Chunk* newest_ = nullptr;
  char* reserve_ = nullptr;
  std::size_t reserveLeft_ = 0;
};

/// Cuts slots of one size from slabs that double in size, up to 64 KiB.
class Slabs {
 public:
  void* take(Heap& heap, std::size_t slot, Growth growth) noexcept {
    if (left_ == 0) {
      const std::size_t count = growth == Growth::allowed ? nextCount_ : 1;
      next_ = static_cast<char*>(heap.take(count * slot, growth));
      if (next_ == nullptr) {
        return nullptr;
      }
      left_ = count;
      nextCount_ *= nextCount_ * slot <= 32768 ? 2U : 1U;
    }
    --left_;
    return std::exchange(next_, next_ + slot);
  }

 private:
  char* next_ = nullptr;
  std::size_t left_ = 0;
  std::size_t nextCount_ = 1;
};

/// Nodes that have an `older` link. One that is reused still has its last values.
template <class Node>
class Pool : Pinned {
 public:
  explicit Pool(Heap& heap) noexcept : heap_(heap) {}

  Node* take(Growth growth = Growth::allowed) noexcept {
    if (unused_ != nullptr) {
      return std::exchange(unused_, unused_->older);
    }
    static_assert(std::is_trivially_destructible_v<Node>);
    void* slot = slabs_.take(heap_, sizeof(Node), growth);
    return slot == nullptr ? nullptr : new (slot) Node();
  }

  void give(Node* node) noexcept { node->older = std::exchange(unused_, node); }

 private:
  Heap& heap_;
  Slabs slabs_;
  Node* unused_ = nullptr;
};

/// A copy of a text, whose units follow this in memory. They are decoded only when written.
struct alignas(8) String {
  String* older = nullptr;
  std::uint32_t bytes = 0;
  std::uint8_t width = 1;
  std::uint8_t sizeClass = 0;

  char* data() noexcept { return reinterpret_cast<char*>(this + 1); }
  std::string_view view() const noexcept {
    return {reinterpret_cast<const char*>(this + 1), bytes};
  }
};

inline Text textOf(const String* string) noexcept {
  if (string == nullptr) {
    return nullptr;
  }
  const std::string_view bytes = string->view();
  const std::size_t width = string->width;
  return Text(Units{bytes.data(), bytes.size() / width, width});
}

/// Enough of a text for its writer to see that it must be cut.
constexpr std::size_t kMostKeptUnits = kMostTextBytes + 4;

/// Strings, in slots whose sizes are powers of two.
class Strings : Pinned {
 public:
  static constexpr std::size_t kMostBytes = 4 * kMostKeptUnits + 4096;

  explicit Strings(Heap& heap) noexcept : heap_(heap) {}

  /// Room for up to kMostBytes, or null.
  String* take(std::size_t bytes, Growth growth) noexcept {
    std::uint8_t sizeClass = 0;
    while ((kSmallestSlot << sizeClass) < sizeof(String) + bytes) {
      ++sizeClass;
    }
    String* string = unused_[sizeClass];
    if (string != nullptr) {
      unused_[sizeClass] = string->older;
    } else if (void* slot = slabs_[sizeClass].take(heap_, kSmallestSlot << sizeClass, growth)) {
      string = new (slot) String{nullptr, 0, 1, sizeClass};
    } else {
      return nullptr;
    }
    string->bytes = static_cast<std::uint32_t>(bytes);
    return string;
  }

  void clear(String*& string) noexcept {
    if (String* old = std::exchange(string, nullptr)) {
      old->older = std::exchange(unused_[old->sizeClass], old);
    }
  }

  /// The string becomes null, and this returns false, if memory ran out.
  bool assign(String*& string, Text text) noexcept {
    clear(string);
    const Units& units = unitsOf(text);
    if (units.start == nullptr) {
      return true;
    }
    const std::size_t count = units.count < kMostKeptUnits ? units.count : kMostKeptUnits;
    String* copy = units.width <= 4 ? take(count * units.width, Growth::allowed) : nullptr;
    if (copy == nullptr) {
      return false;
    }
    copy->width = static_cast<std::uint8_t>(units.width);
    std::memcpy(copy->data(), units.start, copy->bytes);
    string = copy;
    return true;
  }

 private:
  static constexpr std::size_t kSmallestSlot = 64;
  static constexpr std::size_t kSizeClasses = 14;
  static_assert(kSmallestSlot << (kSizeClasses - 1) >= sizeof(String) + kMostBytes);

  Heap& heap_;
  Slabs slabs_[kSizeClasses];
  String* unused_[kSizeClasses] = {};
};

}  // namespace dredge::detail
