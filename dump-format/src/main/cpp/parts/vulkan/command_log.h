// The recordings of command buffers, and the order of their submission.

namespace dredge::detail {

/// The labels that are open on a queue itself, outermost first.
struct QueueLabels {
  static constexpr std::size_t kMost = 4;

  Text names[kMost];
};

struct Submission {
  Recording* recording;
  std::uint32_t generation;
  std::uint64_t number;
  /// Once they are gathered: the last marker that the GPU reached, and the last before which all
  /// work had finished. 0 is none.
  std::uint32_t reached;
  std::uint32_t passed;
  String* labels[QueueLabels::kMost];

  /// One that was let go of was rerecorded or freed long ago, and so had finished.
  bool isKept() const noexcept {
    return recording != nullptr && recording->generation == generation;
  }

  bool isDone() const noexcept { return !isKept() || passed >= recording->lastNumber(); }
};

struct QueueLog {
  static constexpr std::size_t kMostSubmissions = 1024;

  /// What tells how far it got.
  enum class Source : std::uint8_t { none, markers, fences };

  QueueLog* older = nullptr;
  QueueLog* newer = nullptr;
  VkQueue handle = VK_NULL_HANDLE;
  String* name = nullptr;
  /// Rerecorded or freed, but kept: a wait on a lost device may succeed with its work undone.
  List<Recording> retired;
  std::size_t retiredBytes = 0;
  std::uint64_t submitted = 0;
  /// How many of those a fence has shown to be finished.
  std::uint64_t fenced = 0;
  Source source = Source::none;
  /// Why it may not have been idle though all of its markers were passed.
  bool endsUnmarked = false;
  bool endsInRepeat = false;
  Submission ring[kMostSubmissions] = {};

  bool isKnown() const noexcept { return source != Source::none; }

  std::size_t size() const noexcept {
    return static_cast<std::size_t>(submitted < kMostSubmissions ? submitted : kMostSubmissions);
  }

  /// How many are too old to be in the ring.
  std::uint64_t dropped() const noexcept { return submitted - size(); }

  /// 0 is the oldest.
  Submission& at(std::size_t i) noexcept { return ring[(dropped() + i) % kMostSubmissions]; }
};

/// Its owner does the locking.
class CommandLog : Pinned {
 public:
  CommandLog() noexcept
      : strings_(heap_), recordings_(heap_), queuePool_(heap_), byHandle_(heap_) {}

  const List<QueueLog>& queues() const noexcept { return queues_; }

  Recording* find(VkCommandBuffer commands) noexcept { return byHandle_.find(idOf(commands)); }

  /// Null if there is no room.
  Recording* begin(VkCommandBuffer commands) noexcept {
    forget(commands);
    Recording* recording = spare_.size() > 0 ? spare_.take(spare_.oldest()) : create();
    if (recording != nullptr) {
      recording->key = idOf(commands);
      byHandle_.add(recording);
      current_.append(recording);
    }
    return recording;
  }

  /// Gives it a new block with at least this much room, if there is one to be had.
  bool grow(Recording& recording, std::size_t needed) noexcept {
    const std::size_t size = needed > Recording::kBlockBytes ? needed : Recording::kBlockBytes;
    String* block = size <= Strings::kMostBytes && bytes_ + size <= kMostBytes
                        ? strings_.take(size, Growth::allowed)
                        : nullptr;
    if (block != nullptr) {
      block->older = std::exchange(recording.blocks, block);
      recording.used = 0;
      recording.bytes += size;
      bytes_ += size;
    }
    return block != nullptr;
  }

  void forget(VkCommandBuffer commands) noexcept {
    Recording* recording = find(commands);
    if (recording == nullptr) {
      return;
    }
    byHandle_.remove(current_.take(recording));
    if (recording->queue == nullptr) {
      recycle(recording);
      return;
    }
    QueueLog& queue = *recording->queue;
    queue.retired.append(recording);
    queue.retiredBytes += recording->bytes;
    while (queue.retired.size() > kMostRetired ||
           (queue.retiredBytes > kMostRetiredBytes && queue.retired.size() > 1)) {
      queue.retiredBytes -= queue.retired.oldest()->bytes;
      recycle(queue.retired.take(queue.retired.oldest()));
    }
  }

  QueueLog* findQueue(std::uint64_t id) const noexcept {
    QueueLog* found = queues_.oldest();
    while (found != nullptr && idOf(found->handle) != id) {
      found = found->newer;
    }
    return found;
  }

  /// Null if there is no room.
  QueueLog* queue(VkQueue handle) noexcept {
    QueueLog* found = findQueue(idOf(handle));
    if (found == nullptr && (found = queuePool_.take()) != nullptr) {
      found->handle = handle;
      found->retiredBytes = 0;
      found->submitted = found->fenced = 0;
      found->source = QueueLog::Source::none;
      found->endsUnmarked = found->endsInRepeat = false;
      queues_.append(found);
    }
    return found;
  }

  bool name(QueueLog& queue, Text name) noexcept { return strings_.assign(queue.name, name); }

  /// `rewind` is given each recording that runs, and says whether its earlier runs are over.
  template <class Rewind>
  void submit(QueueLog& queue, Recording& recording, const QueueLabels& labels,
              Rewind&& rewind) noexcept {
    const std::uint64_t number = ++submissions_;
    const auto run = [&](Recording& each, std::uint32_t /*after*/) {
      each.firstOpenRun = rewind(each) ? number : each.firstOpenRun;
      each.lastRun = number;
      each.queue = &queue;
    };
    run(recording, 0);
    recording.forEachSecondary(run);
    queue.endsUnmarked = false;
    Submission& added = queue.ring[queue.submitted++ % QueueLog::kMostSubmissions];
    added.recording = &recording;
    added.generation = recording.generation;
    added.number = number;
    added.reached = added.passed = 0;
    for (std::size_t i = 0; i < QueueLabels::kMost; ++i) {
      strings_.assign(added.labels[i], labels.names[i]);
    }
  }

  void clear() noexcept {
    current_.drain([&](Recording* recording) {
      byHandle_.remove(recording);
      recycle(recording);
    });
    queues_.drain([&](QueueLog* queue) {
      queue->retired.drain([&](Recording* recording) { recycle(recording); });
      strings_.clear(queue->name);
      queuePool_.give(queue);
    });
  }

 private:
  static constexpr std::size_t kMostBytes = std::size_t{256} << 20;
  static constexpr std::size_t kMostRetired = 64;
  static constexpr std::size_t kMostRetiredBytes = std::size_t{16} << 20;

  Recording* create() noexcept {
    Recording* recording = created_ < Marker::kSlots ? recordings_.take() : nullptr;
    if (recording != nullptr) {
      recording->slot = created_++;
    }
    return recording;
  }

  void recycle(Recording* recording) noexcept {
    for (String* next = recording->blocks; next != nullptr;) {
      String* block = std::exchange(next, next->older);
      strings_.clear(block);
    }
    bytes_ -= recording->bytes;
    Recording fresh;
    fresh.slot = recording->slot;
    fresh.generation = recording->generation + 1;
    *recording = fresh;
    spare_.append(recording);
  }

  Heap heap_;
  Strings strings_;
  Pool<Recording> recordings_;
  Pool<QueueLog> queuePool_;
  Index<Recording> byHandle_;
  List<Recording> current_;
  List<Recording> spare_;
  List<QueueLog> queues_;
  std::size_t bytes_ = 0;
  std::uint32_t created_ = 0;
  std::uint64_t submissions_ = 0;
};

}  // namespace dredge::detail
