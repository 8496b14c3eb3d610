// The ranges of GPU addresses that the program noted, and what became of each.

namespace dredge::detail {

struct Allocation {
  /// Frames cannot tell it: an eviction and its undoing may fall in one frame.
  enum class State : std::uint8_t { live, evicted, freed, unknown, absent };

  Allocation* older = nullptr;
  Allocation* newer = nullptr;
  Allocation* nextInBucket = nullptr;
  std::uint64_t key = 0;
  std::uint64_t address = 0;
  std::int64_t size = 0;
  Frame created = kNoFrame;
  /// When it last entered each of the first three states.
  Frame entered[3] = {};
  String* name = nullptr;
  std::uint32_t type = 0;
  /// The doubt during which it last changed, its state before that, and the states that it entered.
  std::uint32_t doubt = 0;
  State stateBefore = State::absent;
  std::uint8_t enteredInDoubt = 0;
  State state = State::absent;

  void write(Json& json) const noexcept {
    json.object(nullptr, [&] {
      json.text("name", textOf(name));
      json.number("type", type);
      json.hex("address", address);
      json.number("size", size);
      json.text("state", nameOf(state, {"live", "evicted", "freed", "unknown"}));
      json.number("createdFrame", known(created));
      json.number("evictedFrame", known(entered[1]));
      json.number("residentFrame", known(entered[0]));
      json.number("freedFrame", known(entered[2]));
    });
  }
};

/// The live allocations by id, and the latest freed ones. While it is in doubt whether the device
/// is removed, changes are made so that they can be undone: a teardown would read as uses after
/// free.
class Allocations : Pinned {
 public:
  using State = Allocation::State;

  Allocations(Heap& heap, Strings& strings) noexcept
      : pool_(heap), strings_(strings), byId_(heap) {}

  bool isEmpty() const noexcept { return live_.size() + freed_.size() == 0; }
  bool isComplete() const noexcept { return complete_; }

  Result add(std::uint64_t id, Text name, std::uint64_t address, std::uint64_t size,
             std::uint32_t type, Frame frame) noexcept {
    // A texture's GetGPUVirtualAddress() is 0, and a range there would take the blame for nulls.
    if (address == 0 || size == 0 || size > INT64_MAX) {
      return gap(Result::invalidArgument);
    }
    if (Allocation* earlier = byId_.find(id)) {
      // Its release was not noted, so nothing says whether its memory is still there.
      enter(earlier, State::unknown);
      retire(earlier);
    }
    Allocation* added = live_.size() < kMostInAll - kMostFreed ? pool_.take() : nullptr;
    if (added == nullptr) {
      return gap(Result::outOfMemory);
    }
    added->key = id;
    added->address = address;
    added->size = static_cast<std::int64_t>(size);
    added->created = frame;
    added->entered[0] = added->entered[1] = added->entered[2] = kNoFrame;
    added->type = type;
    added->doubt = doubt_;
    added->stateBefore = State::absent;
    added->state = State::live;
    const bool named = strings_.assign(added->name, name);
    byId_.add(added);
    live_.append(added);
    trim();
    return named ? Result::ok : Result::outOfMemory;
  }

  /// Result::invalidArgument if no live allocation has this id.
  Result rename(std::uint64_t id, Text name) noexcept {
    Allocation* allocation = byId_.find(id);
    if (allocation == nullptr) {
      return Result::invalidArgument;
    }
    return strings_.assign(allocation->name, name) ? Result::ok : Result::outOfMemory;
  }

  /// For the first three states.
  Result change(std::uint64_t id, State state, Frame frame) noexcept {
    Allocation* allocation = byId_.find(id);
    if (allocation == nullptr) {
      return gap(Result::invalidArgument);
    }
    enter(allocation, state);
    allocation->entered[static_cast<std::size_t>(state)] = frame;
    if (state == State::freed) {
      retire(allocation);
    }
    return Result::ok;
  }

  /// Each doubt has a number of its own, which is not 0.
  void beginDoubt(std::uint32_t number) noexcept { doubt_ = number; }

  void keepChanges() noexcept {
    doubt_ = 0;
    trim();
  }

  /// Nothing but clear() may change the allocations after this.
  void undoChanges() noexcept {
    forEach([&](Allocation& each) {
      if (doubt_ != 0 && each.doubt == doubt_) {
        each.state = each.stateBefore;
        for (unsigned state = 0; state < std::size(each.entered); ++state) {
          each.entered[state] =
              (each.enteredInDoubt & (1U << state)) != 0 ? kNoFrame : each.entered[state];
        }
      }
    });
  }

  void clear() noexcept {
    live_.drain([&](Allocation* each) {
      byId_.remove(each);
      pool_.give(each);
    });
    freed_.drain([&](Allocation* each) { pool_.give(each); });
    complete_ = true;
    doubt_ = 0;
  }

  void write(Json& json) const noexcept {
    // Half a change may have left one allocation more than Dredge reads.
    std::size_t left = kMostInAll;
    forEach([&](const Allocation& each) {
      if (each.state != State::absent && left > 0) {
        each.write(json);
        --left;
      }
    });
  }

 private:
  // As many as Dredge reads, and as many freed ones as DRED remembers.
  static constexpr std::size_t kMostInAll = 500000;
  static constexpr std::size_t kMostFreed = 65000;

  template <class Visit>
  void forEach(Visit&& visit) const noexcept {
    live_.forEach(visit);
    freed_.forEach(visit);
  }

  Result gap(Result why) noexcept {
    complete_ = false;
    return why;
  }

  void enter(Allocation* allocation, State state) const noexcept {
    if (allocation->doubt != doubt_) {
      allocation->doubt = doubt_;
      allocation->stateBefore = allocation->state;
      allocation->enteredInDoubt = 0;
    }
    allocation->enteredInDoubt |= static_cast<std::uint8_t>(1U << static_cast<unsigned>(state));
    allocation->state = state;
  }

  void retire(Allocation* allocation) noexcept {
    byId_.remove(allocation);
    freed_.append(live_.take(allocation));
    trim();
  }

  /// In doubt more are kept, so that a teardown does not push out what was freed before it.
  void trim() noexcept {
    while (freed_.size() > (doubt_ == 0 ? kMostFreed : kMostInAll - live_.size())) {
      pool_.give(freed_.take(freed_.oldest()));
      complete_ = false;
    }
  }

  Pool<Allocation> pool_;
  Strings& strings_;
  Index<Allocation> byId_;
  List<Allocation> live_;
  List<Allocation> freed_;
  std::uint32_t doubt_ = 0;
  bool complete_ = true;
};

}  // namespace dredge::detail
