// Writes the commands around the point where a queue stopped.

namespace dredge::detail {

class QueueWindow {
 public:
  QueueWindow(QueueLog& queue, bool scopesSpan) noexcept : queue_(queue), scopesSpan_(scopesSpan) {
    findStop();
  }

  void write(Json& json, Text name) const noexcept {
    if (queue_.isKnown()) {
      const Focus focus = findFocus();
      json.object(nullptr, [&] {
        json.text("queue", isNull(name) ? textOf(queue_.name) : name);
        json.pointer("queuePointer", queue_.handle);
        (focus.suspect ? focus.suspect->scopes : Scopes()).write(json);
        json.array("commands", [&] { writeCommands(json, focus); });
      });
    }
  }

  void writeWarning(Json& json) const noexcept {
    if (doubt_ != nullptr) {
      const Text name = textOf(queue_.name);
      json.joined(nullptr, {"Where ", isNull(name) ? Text("an unnamed queue") : name,
                            " stopped is not known: ", doubt_});
    }
  }

  const PipelineUse* suspectPipeline() const noexcept {
    const Focus focus = queue_.isKnown() ? findFocus() : Focus();
    return focus.suspect ? &focus.suspect->step->pipeline : nullptr;
  }

  std::optional<Progress> progress() const noexcept {
    if (queue_.source != QueueLog::Source::markers || doubt_ != nullptr) {
      return {};
    }
    const std::uint64_t first = queue_.dropped();
    Progress progress{queue_.submitted, first + stop_, first + stop_};
    for (std::size_t i = stop_; i < queue_.size(); ++i) {
      progress.begun = queue_.at(i).reached > 0 ? first + i + 1 : progress.begun;
    }
    return progress;
  }

 private:
  enum class State { finished, active, notStarted, unknown };

  /// The open scopes. Those deeper than its room are only counted.
  class Scopes {
   public:
    void enter(const Submission& submission, bool keepsOpen) noexcept {
      labels_ = submission.labels;
      depth_ = keepsOpen ? depth_ : 0;
    }

    void follow(const Step& step) noexcept {
      if (step.kind == Step::Kind::beginScope && depth_++ < std::size(names_)) {
        names_[depth_ - 1] = step.name;
      } else if (step.kind == Step::Kind::endScope && depth_ > 0) {
        --depth_;
      }
    }

    void write(Json& json) const noexcept {
      json.array("scopes", [&] {
        for (std::size_t i = 0; labels_ != nullptr && i < QueueLabels::kMost; ++i) {
          json.text(nullptr, textOf(labels_[i]));
        }
        for (std::size_t i = 0; i < depth_ && i < std::size(names_); ++i) {
          json.text(nullptr, textOf(names_[i]));
        }
      });
    }

   private:
    const String* const* labels_ = nullptr;
    const String* names_[32] = {};
    std::size_t depth_ = 0;
  };

  struct Row {
    std::size_t submission = 0;
    const Step* step = nullptr;
    /// How many of the command buffer's steps before it have a number.
    std::uint32_t index = 0;
    State state = State::unknown;
    Scopes scopes;

    bool isEdge() const noexcept {
      return step->kind == Step::Kind::beginScope || step->kind == Step::Kind::endScope;
    }

    bool isNumbered() const noexcept {
      return isEdge() ? isBareScope() : step->kind != Step::Kind::label;
    }

    /// A scope with no marks inside stands for the work in it.
    bool isBareScope() const noexcept {
      return step->kind == Step::Kind::beginScope && step->hasMarker &&
             (step->newer == nullptr || step->newer->kind == Step::Kind::endScope);
    }

    bool isWork() const noexcept {
      if (step->kind == Step::Kind::other || step->kind == Step::Kind::label) {
        return false;
      }
      // The markers around an empty stretch are passed together, so an edge that is shown held
      // work. And a pass's last mark must not hand the blame on to the next pass.
      if (step->kind != Step::Kind::command || step->newer == nullptr ||
          step->newer->kind != Step::Kind::command) {
        return true;
      }
      const Phrase name = phraseOf(textOf(step->name));
      for (const char* prefix : {"vkCmdBind", "vkCmdSet", "vkCmdPush", "vkCmdPipelineBarrier",
                                 "vkCmdWaitEvents", "vkCmdResetEvent"}) {
        if (startsWith(name.view(), prefix)) {
          return false;
        }
      }
      return true;
    }
  };

  /// What the window is cut around.
  struct Focus {
    std::size_t finished = 0;
    std::optional<Row> suspect;
  };

  static constexpr std::size_t kMostFinished = 32;
  static constexpr std::size_t kMostUnfinished = 256;
  static constexpr std::size_t kMostNotStarted = 16;

  /// Finds the first submission that had not finished, and whether its markers can be believed.
  void findStop() noexcept {
    while (stop_ < queue_.size() && queue_.at(stop_).isDone()) {
      ++stop_;
    }
    if (!queue_.isKnown()) {
      doubt_ = queue_.size() > 0 ? "the device gave none of its markers." : nullptr;
    } else if (queue_.source == QueueLog::Source::fences) {
      doubt_ = stop_ < queue_.size()
                   ? "with no markers to read, only the submissions that finished are known."
                   : nullptr;
    } else if (stop_ < queue_.size()) {
      const Submission& first = queue_.at(stop_);
      if (stop_ == 0 && first.passed == 0 && queue_.submitted > queue_.size()) {
        doubt_ = "over 1,024 command buffers were in flight.";
      } else if (first.passed == 0 && first.reached > 0) {
        doubt_ = "work that has no markers, or an earlier command buffer, had not finished.";
      } else if (first.passed > 0 && first.recording->lacksSteps) {
        doubt_ = "there was no room for some of its markers.";
      }
    } else if (queue_.endsUnmarked) {
      doubt_ = "its last command buffer has no markers.";
    } else if (queue_.endsInRepeat) {
      doubt_ = "its last command buffer had run before, and may not have begun again.";
    }
  }

  State stateOf(const Submission& each, const Step& step, std::uint32_t number) const noexcept {
    if (number < each.passed) {
      return State::finished;
    }
    if (doubt_ != nullptr) {
      return State::unknown;
    }
    // A label takes no time, so it has begun only if what follows it has.
    const std::uint32_t start = step.kind == Step::Kind::label || number == 0 ? number + 1 : number;
    return start <= each.reached || start <= each.passed ? State::active : State::notStarted;
  }

  /// The edge of a scope is left out, unless it stands for work or the queue stopped right there.
  template <class Visit>
  void forEachRow(Visit&& visit) const noexcept {
    Row row;
    for (std::size_t i = 0; i < queue_.size(); ++i) {
      const Submission& each = queue_.at(i);
      row.submission = i;
      row.index = 0;
      // One that is not kept may have closed any scope.
      row.scopes.enter(each, scopesSpan_ && each.isKept());
      if (each.isKept()) {
        each.recording->forEachStep([&](const Step& step, std::uint32_t number) {
          row.step = &step;
          row.state = stateOf(each, step, number);
          row.scopes.follow(step);
          if (!row.isEdge() || row.isBareScope() ||
              (step.hasMarker && i == stop_ && number == each.passed)) {
            visit(row);
          }
          row.index += row.isNumbered() ? 1U : 0U;
        });
      }
    }
  }

  Focus findFocus() const noexcept {
    Focus focus;
    forEachRow([&](const Row& row) {
      focus.finished += row.state == State::finished && row.submission <= stop_ ? 1 : 0;
      // Dredge's suspect is the first work in flight, or else the first command.
      if (row.state == State::active && row.step->kind != Step::Kind::label &&
          (!focus.suspect || (!focus.suspect->isWork() && row.isWork()))) {
        focus.suspect = row;
      }
    });
    return focus;
  }

  void writeCommands(Json& json, const Focus& focus) const noexcept {
    const std::size_t first = focus.finished > kMostFinished ? focus.finished - kMostFinished : 0;
    std::size_t position = 0;
    std::size_t notStarted = 0;
    forEachRow([&](const Row& row) {
      notStarted += row.state == State::notStarted ? 1 : 0;
      const bool inWindow = position >= first && position < focus.finished + kMostUnfinished &&
                            (row.state != State::notStarted || notStarted <= kMostNotStarted);
      ++position;
      if (inWindow ||
          (focus.suspect && focus.suspect->step == row.step && row.state == State::active)) {
        json.object(nullptr, [&] { writeRow(json, row); });
      }
    });
    if (doubt_ != nullptr && stop_ == queue_.size()) {
      json.object(nullptr, [&] {
        json.text("name", "Later work");
        json.text("state", "unknown");
      });
    }
  }

  static void writeRow(Json& json, const Row& row) noexcept {
    const bool marked = !row.isEdge();
    json.number("index", row.isNumbered() ? std::optional<std::int64_t>(row.index) : std::nullopt);
    json.text("name", marked ? textOf(row.step->name) : Text("Unmarked work"));
    json.text("detail", textOf(marked ? row.step->detail : row.step->name));
    json.text("role", row.step->kind == Step::Kind::label ? "marker"
                      : row.isWork()                      ? "work"
                                                          : "other");
    json.text("state", nameOf(row.state, {"finished", "active", "not-started", "unknown"}));
    row.scopes.write(json);
  }

  QueueLog& queue_;
  bool scopesSpan_;
  std::size_t stop_ = 0;
  const char* doubt_ = nullptr;
};

}  // namespace dredge::detail
