// What was recorded into one command buffer: its steps, and the markers between them.

#pragma push_macro("new")
#undef new

namespace dredge::detail {

/// An id, and the latest serial when it was used: an object with a later one only took that id.
struct PipelineUse {
  std::uint64_t id = 0;
  std::uint64_t latestSerial = 0;
};

/// Says which marker of which recording the GPU came to. Markers count from 1, and those of a
/// secondary command buffer count in its primary too.
struct Marker {
  static constexpr std::uint32_t kSlots = 1U << 12;
  static constexpr std::uint32_t kMostNumbers = 1U << 20;

  std::uint32_t slot;
  std::uint32_t generation;
  std::uint32_t number;
};

struct Recording;
struct QueueLog;

struct Step {
  enum class Kind : std::uint8_t {
    command,  ///< A program's mark, whose name must tell whether it does work.
    work,
    other,  ///< A barrier, a query, the edge of a render pass.
    label,
    secondary,
    beginScope,
    endScope,
  };

  Step* older = nullptr;
  Step* newer = nullptr;
  const String* name = nullptr;
  const String* detail = nullptr;
  PipelineUse pipeline;
  Recording* secondary = nullptr;
  std::uint32_t secondaryGeneration = 0;
  /// The latest marker before it, or 0.
  std::uint32_t number = 0;
  Kind kind = Kind::command;
  /// Whether that marker is its own. If not, it shares the fate of the step before.
  bool hasMarker = true;
};

/// A step to add. Its texts are borrowed.
struct NewStep {
  Step::Kind kind = Step::Kind::command;
  Text name;
  Text detail;
  PipelineUse pipeline;
  bool hasMarker = true;
  Recording* secondary = nullptr;
};

/// Its steps and their texts lie in blocks of its own. Nothing reads them until it is submitted, so
/// the thread that records it needs a lock only for another block.
struct Recording {
  static constexpr std::size_t kBlockBytes = 4096 - sizeof(String);

  Recording* older = nullptr;
  Recording* newer = nullptr;
  Recording* nextInBucket = nullptr;
  std::uint64_t key = 0;
  List<Step> steps;
  /// The newest block, and how much of it is taken.
  String* blocks = nullptr;
  std::size_t used = 0;
  std::size_t bytes = 0;
  /// This object's number for good, and how often it has been reused.
  std::uint32_t slot = 0;
  std::uint32_t generation = 0;
  std::uint32_t markers = 0;
  bool isEnded = false;
  /// No marker could follow its last step, as when rendering is suspended.
  bool endsOpen = false;
  bool lacksSteps = false;
  bool hasSecondaries = false;
  QueueLog* queue = nullptr;
  /// The numbers of its latest submission, and of the first that was not seen to finish.
  std::uint64_t lastRun = 0;
  std::uint64_t firstOpenRun = 0;

  Marker marker(std::uint32_t number) const noexcept { return {slot, generation, number}; }

  /// Of an ended one: the number that lies after all of its steps.
  std::uint32_t lastNumber() const noexcept { return markers + (endsOpen ? 1U : 0U); }

  static std::size_t bytesFor(const NewStep& step) noexcept {
    return sizeof(Step) + bytesFor(step.name) + bytesFor(step.detail);
  }

  bool hasRoomFor(std::size_t needed) const noexcept {
    return blocks != nullptr && needed <= blocks->bytes - used;
  }

  /// One is kept for the end.
  bool hasNumbersFor(const NewStep& step) const noexcept {
    return markers + 2 + (step.secondary == nullptr ? 0 : step.secondary->markers) <
           Marker::kMostNumbers;
  }

  /// There must be room. Returns the step's own marker, if it has one.
  std::optional<Marker> append(const NewStep& added) noexcept {
    auto* step = new (take(sizeof(Step))) Step();
    step->name = copy(added.name);
    step->detail = copy(added.detail);
    step->pipeline = added.pipeline;
    step->number = markers += added.hasMarker ? 1U : 0U;
    step->kind = added.kind;
    step->hasMarker = added.hasMarker;
    if (added.secondary != nullptr) {
      step->secondary = added.secondary;
      step->secondaryGeneration = added.secondary->generation;
      markers += added.secondary->markers;
      hasSecondaries = true;
      lacksSteps = lacksSteps || added.secondary->lacksSteps;
    }
    steps.append(step);
    return added.hasMarker ? std::optional(marker(step->number)) : std::nullopt;
  }

  /// Null if the step has none, or if that was let go of long ago.
  static Recording* secondaryOf(const Step& step) noexcept {
    const bool isKept =
        step.secondary != nullptr && step.secondary->generation == step.secondaryGeneration;
    return isKept ? step.secondary : nullptr;
  }

  /// Gives each secondary, and the number after which its markers count.
  template <class Visit>
  void forEachSecondary(Visit&& visit) const noexcept {
    if (hasSecondaries) {
      steps.forEach([&](const Step& step) {
        if (Recording* secondary = secondaryOf(step)) {
          visit(*secondary, step.number);
        }
      });
    }
  }

  /// Gives each step with its number, and a secondary's steps in place of the one that runs it.
  template <class Visit>
  void forEachStep(Visit&& visit) const noexcept {
    steps.forEach([&](const Step& step) {
      if (const Recording* secondary = secondaryOf(step)) {
        secondary->steps.forEach(
            [&](const Step& inner) { visit(inner, step.number + inner.number); });
      } else {
        visit(step, step.number);
      }
    });
  }

 private:
  static std::size_t keptBytes(const Units& units) noexcept {
    return (units.count < kMostKeptUnits ? units.count : kMostKeptUnits) * units.width;
  }

  static std::size_t bytesFor(Text text) noexcept {
    constexpr std::size_t kUnit = alignof(Step);
    return isNull(text) || unitsOf(text).width > 4
               ? 0
               : (sizeof(String) + keptBytes(unitsOf(text)) + kUnit - 1) / kUnit * kUnit;
  }

  void* take(std::size_t size) noexcept {
    return blocks->data() + std::exchange(used, used + size);
  }

  const String* copy(Text text) noexcept {
    const std::size_t size = bytesFor(text);
    if (size == 0) {
      return nullptr;
    }
    const Units& units = unitsOf(text);
    auto* string = new (take(size)) String{nullptr, static_cast<std::uint32_t>(keptBytes(units)),
                                           static_cast<std::uint8_t>(units.width), 0};
    std::memcpy(string->data(), units.start, string->bytes);
    return string;
  }
};

}  // namespace dredge::detail

#pragma pop_macro("new")
