// The steps that the program marked in each command buffer, and the order of their submission.

namespace dredge::detail {

/// An id, and the latest serial when it was used: an object with a later one only took that id.
struct PipelineUse {
  std::uint64_t id = 0;
  std::uint64_t latestSerial = 0;
};

/// A step is all that was recorded from one marker to the next.
struct Step {
  enum class Kind : std::uint8_t { command, beginScope, endScope };

  Step* older = nullptr;
  Step* newer = nullptr;
  String* name = nullptr;
  String* detail = nullptr;
  PipelineUse pipeline;
  Kind kind = Kind::command;
};

/// Says which marker of which recording the GPU came to. Markers count from 1: marker n lies before
/// step n - 1, and the last lies after all steps.
struct Marker {
  static constexpr std::uint32_t kSlots = 1U << 12;
  static constexpr std::uint32_t kMostNumbers = 1U << 20;

  std::uint32_t slot;
  std::uint32_t generation;
  std::uint32_t number;
};

struct QueueLog;

struct Recording {
  Recording* older = nullptr;
  Recording* newer = nullptr;
  Recording* nextInBucket = nullptr;
  std::uint64_t key = 0;
  List<Step> steps;
  /// This object's number for good, and how often it has been reused.
  std::uint32_t slot = 0;
  std::uint32_t generation = 0;
  bool isEnded = false;
  bool lacksSteps = false;
  QueueLog* queue = nullptr;
  std::uint64_t lastSubmission = 0;

  Marker marker(std::size_t number) const noexcept {
    return {slot, generation, static_cast<std::uint32_t>(number)};
  }

  std::uint32_t lastNumber() const noexcept { return static_cast<std::uint32_t>(steps.size() + 1); }
};

struct Submission {
  Recording* recording;
  std::uint32_t generation;
  std::uint64_t number;
  /// Once they are gathered: the last marker that the GPU reached, and the last before which all
  /// work had finished. 0 is none.
  std::uint32_t reached;
  std::uint32_t passed;

  /// One that was let go of was rerecorded or freed long ago, and so had finished.
  bool isKept() const noexcept {
    return recording != nullptr && recording->generation == generation;
  }
};

struct QueueLog {
  static constexpr std::size_t kMostSubmissions = 1024;

  QueueLog* older = nullptr;
  QueueLog* newer = nullptr;
  VkQueue handle = VK_NULL_HANDLE;
  String* name = nullptr;
  /// Rerecorded or freed, but kept: a wait on a lost device may succeed with its work undone.
  List<Recording> retired;
  std::uint64_t submitted = 0;
  /// Whether the markers could be read.
  bool isKnown = false;
  /// Why it may not have been idle though all of its markers were passed.
  bool endsUnmarked = false;
  bool endsInRepeat = false;
  Submission ring[kMostSubmissions] = {};

  std::size_t size() const noexcept {
    return static_cast<std::size_t>(submitted < kMostSubmissions ? submitted : kMostSubmissions);
  }

  /// 0 is the oldest.
  Submission& at(std::size_t i) noexcept {
    return ring[(submitted - size() + i) % kMostSubmissions];
  }
};

/// Its owner does the locking.
class CommandLog : Pinned {
 public:
  CommandLog() noexcept
      : strings_(heap_), steps_(heap_), recordings_(heap_), queuePool_(heap_), byHandle_(heap_) {}

  const List<QueueLog>& queues() const noexcept { return queues_; }

  Recording* find(VkCommandBuffer commands) noexcept { return byHandle_.find(idOf(commands)); }

  /// Null if there is no room.
  Recording* begin(VkCommandBuffer commands) noexcept {
    forget(commands);
    Recording* recording = spare_.size() > 0 ? spare_.take(spare_.oldest()) : create();
    if (recording != nullptr) {
      recording->key = idOf(commands);
      recording->isEnded = false;
      recording->lacksSteps = false;
      recording->queue = nullptr;
      byHandle_.add(recording);
      current_.append(recording);
    }
    return recording;
  }

  bool add(Recording& recording, Step::Kind kind, Text name, Text detail,
           const PipelineUse& pipeline) noexcept {
    Step* step = recording.lastNumber() + 1 < Marker::kMostNumbers ? steps_.take() : nullptr;
    if (step != nullptr && strings_.assign(step->name, name) &&
        strings_.assign(step->detail, detail)) {
      step->kind = kind;
      step->pipeline = pipeline;
      recording.steps.append(step);
      return true;
    }
    if (step != nullptr) {
      steps_.give(step);
    }
    recording.lacksSteps = true;
    return false;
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
    List<Recording>& retired = recording->queue->retired;
    retired.append(recording);
    if (retired.size() > kMostRetired) {
      recycle(retired.take(retired.oldest()));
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
      found->submitted = 0;
      found->isKnown = found->endsUnmarked = found->endsInRepeat = false;
      queues_.append(found);
    }
    return found;
  }

  bool name(QueueLog& queue, Text name) noexcept { return strings_.assign(queue.name, name); }

  void submit(QueueLog& queue, Recording& recording) noexcept {
    queue.endsUnmarked = false;
    recording.queue = &queue;
    recording.lastSubmission = ++submissions_;
    queue.ring[queue.submitted++ % QueueLog::kMostSubmissions] = {&recording, recording.generation,
                                                                  submissions_, 0, 0};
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
  static constexpr std::size_t kMostRetired = 64;

  Recording* create() noexcept {
    Recording* recording = created_ < Marker::kSlots ? recordings_.take() : nullptr;
    if (recording != nullptr) {
      recording->slot = created_++;
    }
    return recording;
  }

  void recycle(Recording* recording) noexcept {
    ++recording->generation;
    recording->steps.drain([&](Step* step) { steps_.give(step); });
    spare_.append(recording);
  }

  Heap heap_;
  Strings strings_;
  Pool<Step> steps_;
  Pool<Recording> recordings_;
  Pool<QueueLog> queuePool_;
  Index<Recording> byHandle_;
  List<Recording> current_;
  List<Recording> spare_;
  List<QueueLog> queues_;
  std::uint32_t created_ = 0;
  std::uint64_t submissions_ = 0;
};

}  // namespace dredge::detail
