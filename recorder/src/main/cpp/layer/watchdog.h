// Saves a snapshot when pending work makes no progress. It never touches the program.
#ifndef DREDGE_RECORDER_WATCHDOG_H
#define DREDGE_RECORDER_WATCHDOG_H

#include "snapshots.h"
#include "submissions.h"
#include "ticker.h"

namespace recorder {

class Watchdog {
 public:
  Watchdog(const Settings& settings, dredge::Capture& capture, Submissions& submissions,
           Snapshots& snapshots)
      : settings_(settings), capture_(capture), submissions_(submissions), snapshots_(snapshots) {}

  /// Returns whether the device is lost.
  bool tick() {
    const std::lock_guard lock(mutex_);
    // A longer gap means that the whole process stood still, in a debugger or in sleep.
    const Clock::duration elapsed = std::min<Clock::duration>(
        Clock::now() - std::exchange(lastTick_, Clock::now()), 4 * Ticker::kTick);
    const bool wasStill = isStill_;
    const bool isLost = look();
    if (isStill_ && wasStill) {
      stalled_ = stalled_.load() + elapsed;
    }
    if (!isLost && !hasFired_ && stalled_.load() >= settings_.hangAfter) {
      hasFired_ = true;
      const std::string text = "The GPU made no progress for " + seconds(settings_.hangAfter);
      snapshots_.save(Occasion::hang, Trouble::hang(text));
      settings_.tell("hang", text);
      capture_.noteEvent(dredge::EventKind::stall, text);
    }
    return isLost;
  }

  /// One of the program's waits for the GPU came to nothing. It may give up now.
  void noteTimeout(std::string_view call, bool blocked) {
    // A program that polls, or waits for a later frame, gets this answer all the time.
    const Clock::duration least = blocked ? milliseconds(400) : milliseconds(2000);
    if (stalled_.load() < least) {
      return;
    }
    const std::lock_guard lock(mutex_);
    look();
    if (!hasFired_ && stalled_.load() >= std::max(least, 2 * savedAt_)) {
      savedAt_ = stalled_;
      snapshots_.save(
          Occasion::timeout,
          Trouble::hang(std::string(call) + (blocked ? " timed out" : " was not ready") +
                        ", and the GPU had made no progress for " + seconds(savedAt_)));
    }
  }

  /// Before the program resets or destroys a fence or a timeline. As a rule that shows its work to
  /// be done, but in a stall it may be giving up.
  void noteLettingGo(std::uint64_t id) {
    if (hasSavedStall()) {
      const std::lock_guard lock(mutex_);
      look();
      isGivenUp_ = isGivenUp_ || (isStill_ && submissions_.tellsOfPending(id));
    }
  }

  void noteWaitEnded() {
    isGivenUp_ = false;
    reconsider();
  }

  /// Also at the end, when there may be no further tick.
  void reconsider() {
    if (hasSavedStall()) {
      const std::lock_guard lock(mutex_);
      look();
    }
  }

  /// The snapshot of a hang asks the timelines for their values, so none may go meanwhile.
  template <class Change>
  void between(Change&& change) {
    const std::lock_guard lock(mutex_);
    change();
  }

 private:
  static std::string seconds(Clock::duration span) {
    const auto tenths = span / milliseconds(100);
    return std::to_string(tenths / 10) +
           (tenths % 10 == 0 ? "" : "." + std::to_string(tenths % 10)) + " s";
  }

  bool hasSavedStall() const {
    return snapshots_.has(Occasion::timeout) || snapshots_.has(Occasion::hang);
  }

  bool look() {
    const Submissions::Look look = submissions_.look();
    isStill_ = isGivenUp_ || (look.isPending && !look.hasMoved);
    if (!isStill_ && !look.isLost) {
      if (std::exchange(hasFired_, false)) {
        settings_.tell("went-on", seconds(stalled_));
      }
      snapshots_.withdraw(Occasion::timeout);
      stalled_ = savedAt_ = Clock::duration();
    }
    return look.isLost;
  }

  const Settings& settings_;
  dredge::Capture& capture_;
  Submissions& submissions_;
  Snapshots& snapshots_;
  std::mutex mutex_;
  Clock::time_point lastTick_ = Clock::now();
  std::atomic<Clock::duration> stalled_{};
  Clock::duration savedAt_{};
  bool isStill_ = false;
  bool hasFired_ = false;
  std::atomic<bool> isGivenUp_{false};
};

}  // namespace recorder

#endif
