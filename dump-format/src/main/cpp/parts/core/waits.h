// Each queue's signals and waits in their order, and the waits that hold a queue up.

namespace dredge::detail {

/// How many command buffers a queue was given, how many had begun, and how many of the first had
/// finished.
struct Progress {
  std::uint64_t submitted = 0;
  std::uint64_t begun = 0;
  std::uint64_t finished = 0;
};

/// A signal or a wait.
struct SyncOp {
  enum class Kind : bool { signal, wait };

  Kind kind = Kind::signal;
  std::uint64_t fence = 0;
  /// A binary semaphore has none.
  std::uint64_t value = 0;
  /// How many command buffers the queue had been given before it.
  std::uint64_t work = 0;
};

/// A fence's value may have been seen long ago, and a binary semaphore's never can be. So the
/// queues are played forward from what is known, and a wait is written only if that ends at it.
class Waits : Pinned {
 public:
  Waits(Heap& heap, Objects& objects) noexcept : pool_(heap), objects_(objects) {}

  /// With a signal missing, a sound wait would look stuck.
  void distrust() noexcept { isWhole_ = false; }

  /// A value below the last one seen is that of a new fence with the old one's id.
  bool beginTimeline(std::uint64_t id, std::uint64_t value) noexcept {
    Object* object = objects_.findOrAdd(id);
    if (object == nullptr) {
      distrust();
      return false;
    }
    if (!object->fence.isTimeline || value < object->fence.seen) {
      objects_.renew(*object);
    }
    object->fence.isTimeline = true;
    object->fence.seen = value;
    return true;
  }

  void see(std::uint64_t id, std::uint64_t value) noexcept {
    if (Object* object = objects_.find(id); object != nullptr && object->fence.isTimeline) {
      raise(object->fence.seen, value);
    }
  }

  bool add(std::uint64_t queueId, const SyncOp& op) noexcept {
    Queue* queue = findOrAdd(queueId);
    Object* object = objects_.findOrAdd(op.fence);
    if (queue == nullptr || object == nullptr) {
      distrust();
      return false;
    }
    FenceValues& fence = object->fence;
    const bool isWait = op.kind == SyncOp::Kind::wait;
    const bool lacksSignal =
        isWait && !fence.isTimeline && std::exchange(fence.taken, fence.promised) == fence.promised;
    const std::uint64_t value = fence.isTimeline ? op.value : fence.promised + (isWait ? 0 : 1);
    raise(fence.promised, isWait ? 0 : value);
    Entry& entry = queue->ring[queue->count % kMostEntries];
    if (queue->count++ >= kMostEntries && entry.isKept() && !entry.isWait) {
      raise(entry.object->fence.assumed, entry.value);
    }
    entry = {object, object->serial, value, op.work, isWait, lacksSignal};
    return true;
  }

  /// Gives the ids of up to so many timelines that a kept signal or wait is ahead of.
  std::size_t listAwaited(std::uint64_t* ids, std::size_t room) noexcept {
    std::size_t count = 0;
    queues_.forEach([&](const Queue& queue) {
      for (std::size_t i = 0; i < queue.size() && count < room; ++i) {
        const Entry& entry = queue.at(i);
        std::size_t place = 0;
        if (entry.isKept() && entry.object->fence.isTimeline && !entry.wasSeen()) {
          while (place < count && ids[place] != entry.object->key) {
            ++place;
          }
          ids[place] = entry.object->key;
          count += place == count ? 1 : 0;
        }
      }
    });
    return count;
  }

  /// For a new device.
  void clear() noexcept {
    queues_.drain([&](Queue* queue) { pool_.give(queue); });
    objects_.all().forEach([](Object& object) { object.fence = {}; });
    isWhole_ = true;
  }

  /// `progressOf` gives a queue's Progress, if its breadcrumbs tell.
  template <class ProgressOf>
  void write(Json& json, bool isHang, ProgressOf&& progressOf) noexcept {
    if (!isWhole_ || queues_.size() == 0) {
      return;
    }
    objects_.all().forEach([](Object& object) {
      object.fence.now = object.fence.seen;
      raise(object.fence.now, object.fence.assumed);
    });
    queues_.forEach([&](Queue& queue) { queue.rewind(progressOf(queue.key)); });
    for (bool moved = true; std::exchange(moved, false);) {
      queues_.forEach([&](Queue& queue) { moved = queue.playForward() || moved; });
    }
    json.array("queueWaits", [&] {
      queues_.forEach([&](const Queue& queue) {
        const auto writeOne = [&](const Entry& wait) { writeWait(json, queue, wait); };
        queue.forEachUnmetWait(writeOne);
        if (isHang) {
          queue.forEachUnexplainedWait(writeOne);
        }
      });
    });
  }

 private:
  static constexpr std::size_t kMostEntries = 1024;
  static constexpr std::size_t kMostQueues = 64;

  static void raise(std::uint64_t& value, std::uint64_t to) noexcept {
    value = to > value ? to : value;
  }

  struct Entry {
    Object* object;
    std::uint64_t serial;
    std::uint64_t value;
    std::uint64_t work;
    bool isWait;
    /// A binary semaphore's signal precedes its wait. With none noted, it is usually the swap
    /// chain's.
    bool lacksSignal;

    /// A fence is destroyed only when nothing needs it any more.
    bool isKept() const noexcept { return object != nullptr && object->serial == serial; }
    bool wasSeen() const noexcept { return object->fence.seen >= value; }
    bool isUnmet() const noexcept { return isKept() && object->fence.now < value; }
  };

  struct Queue {
    Queue* older = nullptr;
    Queue* newer = nullptr;
    std::uint64_t key = 0;
    std::uint64_t count = 0;
    Entry ring[kMostEntries] = {};
    /// While a snapshot is written: the next entry, and how many are known to lie behind it.
    std::size_t next = 0;
    std::size_t passed = 0;
    std::optional<Progress> progress;

    std::size_t size() const noexcept {
      return static_cast<std::size_t>(count < kMostEntries ? count : kMostEntries);
    }

    /// 0 is the oldest.
    const Entry& at(std::size_t i) const noexcept {
      return ring[(count - size() + i) % kMostEntries];
    }

    void rewind(const std::optional<Progress>& known) noexcept {
      progress = known;
      next = passed = 0;
      for (std::size_t i = 0; i < size(); ++i) {
        passed = at(i).isKept() && !at(i).isWait && at(i).wasSeen() ? i + 1 : passed;
      }
    }

    bool getsPast(const Entry& entry) const noexcept {
      if (next < passed || !entry.isKept()) {
        return true;
      }
      if (entry.isWait) {
        return !entry.isUnmet() || (progress && entry.work < progress->begun);
      }
      // Where nothing tells of a binary semaphore, the timelines beyond it still may.
      return progress ? entry.work <= progress->finished : !entry.object->fence.isTimeline;
    }

    bool playForward() noexcept {
      const std::size_t first = next;
      for (; next < size() && getsPast(at(next)); ++next) {
        if (at(next).isKept() && !at(next).isWait) {
          raise(at(next).object->fence.now, at(next).value);
        }
      }
      return next > first;
    }

    /// A queue that is still at the work before a wait is not waiting yet.
    bool isWaiting() const noexcept {
      return next < size() && at(next).isWait && (!progress || at(next).work <= progress->finished);
    }

    template <class Visit>
    void forEachUnmetWait(Visit&& visit) const noexcept {
      for (std::size_t i = next;
           isWaiting() && i < size() && at(i).isWait && at(i).work == at(next).work; ++i) {
        if (at(i).isUnmet()) {
          visit(at(i));
        }
      }
    }

    /// If a queue has not begun its next work and nothing else holds it, a missing signal does.
    template <class Visit>
    void forEachUnexplainedWait(Visit&& visit) const noexcept {
      const bool isHeld = progress && progress->begun == progress->finished &&
                          progress->finished < progress->submitted;
      for (std::size_t i = 0; isHeld && !isWaiting() && i < size(); ++i) {
        if (at(i).isKept() && at(i).lacksSignal && at(i).work == progress->finished) {
          visit(at(i));
        }
      }
    }

    bool willSignal(const Entry& wait) const noexcept {
      for (std::size_t i = next; !wait.lacksSignal && i < size(); ++i) {
        if (!at(i).isWait && at(i).serial == wait.serial && at(i).value >= wait.value) {
          return true;
        }
      }
      return false;
    }
  };

  Queue* findOrAdd(std::uint64_t id) noexcept {
    Queue* queue = queues_.oldest();
    while (queue != nullptr && queue->key != id) {
      queue = queue->newer;
    }
    if (queue == nullptr && queues_.size() < kMostQueues && (queue = pool_.take()) != nullptr) {
      queue->key = id;
      queue->count = 0;
      queues_.append(queue);
    }
    return queue;
  }

  /// Of several, one that is not held up itself, since that one would end the wait.
  const Queue* signallerOf(const Entry& wait) const noexcept {
    const Queue* found = nullptr;
    queues_.forEach([&](const Queue& queue) {
      found = (found == nullptr || found->isWaiting()) && queue.willSignal(wait) ? &queue : found;
    });
    return found;
  }

  void writeWait(Json& json, const Queue& queue, const Entry& wait) noexcept {
    json.object(nullptr, [&] {
      json.text("queue", objects_.nameOf(queue.key));
      json.hex("queuePointer", queue.key);
      json.text("name", textOf(wait.object->name));
      json.hex("pointer", wait.object->key);
      if (wait.object->fence.isTimeline) {
        json.hex("value", wait.value);
        json.hex("reached", wait.object->fence.now);
      }
      if (const Queue* signaller = signallerOf(wait)) {
        json.object("signalledBy", [&] {
          json.text("name", objects_.nameOf(signaller->key));
          json.hex("pointer", signaller->key);
        });
      }
    });
  }

  Pool<Queue> pool_;
  Objects& objects_;
  List<Queue> queues_;
  std::atomic<bool> isWhole_{true};
};

}  // namespace dredge::detail
