// Counts frames, which date each allocation and free.
#ifndef DREDGE_RECORDER_FRAMES_H
#define DREDGE_RECORDER_FRAMES_H

#include <mutex>

#include "vulkan_api.h"

namespace recorder {

/// A frame ends with a present. Until the first of those, and in a program that has none, it ends
/// when the program has submitted work, waited, and then does something else.
class Frames {
 public:
  explicit Frames(dredge::Capture& capture) : capture_(capture) { capture_.setFrame(0); }

  void notePresent() {
    const std::lock_guard lock(mutex_);
    phase_ = Phase::presenting;
    capture_.setFrame(++frame_);
  }

  void noteSubmit() {
    noteActivity();
    move(Phase::preparing, Phase::submitted);
  }

  void noteWait() { move(Phase::submitted, Phase::waited); }

  void noteActivity() {
    if (move(Phase::waited, Phase::preparing)) {
      const std::lock_guard lock(mutex_);
      capture_.setFrame(++frame_);
    }
  }

 private:
  enum class Phase { preparing, submitted, waited, presenting };

  bool move(Phase from, Phase to) {
    return phase_ == from && phase_.compare_exchange_strong(from, to);
  }

  dredge::Capture& capture_;
  std::atomic<Phase> phase_{Phase::preparing};
  std::mutex mutex_;
  std::uint64_t frame_ = 0;
};

}  // namespace recorder

#endif
