// Decides which of a device's snapshots stand in the folder. The capture header writes them.
#ifndef DREDGE_RECORDER_SNAPSHOTS_H
#define DREDGE_RECORDER_SNAPSHOTS_H

#include "settings.h"
#include "shaders.h"

namespace recorder {

using Clock = std::chrono::steady_clock;
using dredge::detail::Trouble;

/// From the least grave. A program may end at once after a failed allocation or a wait that timed
/// out, with no further call, so those are saved in case, and withdrawn if it goes on.
enum class Occasion : unsigned { messages, failedAllocation, timeout, hang, loss };

class Snapshots {
 public:
  Snapshots(const Settings& settings, dredge::detail::LayerCapture& capture, Shaders& shaders)
      : settings_(settings), capture_(capture), shaders_(shaders), process_(processName()) {
    static std::atomic<unsigned> devices{0};
    const std::string stem = "vulkan-" + std::to_string(dredge::detail::System::process()) + "-" +
                             std::to_string(++devices) + ".";
    for (const char* occasion : {"messages", "failed-allocation", "timeout", "hang", "loss"}) {
      paths_.push_back(inFolder(settings.folder, stem + occasion + ".dred"));
    }
    warnings_.reserve(kMostWarnings);
  }

  const std::string& process() const { return process_; }
  bool has(Occasion occasion) const { return (standing_ & bitOf(occasion)) != 0; }

  void describe(std::string recorder) {
    const std::lock_guard lock(mutex_);
    recorder_ = std::move(recorder);
  }

  /// It takes no memory, which may be what ran out.
  void warn(const dredge::detail::Phrase& warning) {
    const std::lock_guard lock(mutex_);
    if (warnings_.size() < kMostWarnings) {
      warnings_.push_back(warning);
    }
  }

  /// A thread that learns of a loss second waits here for the first, before it can end the process.
  void save(Occasion occasion, const Trouble& trouble = {}) {
    const std::lock_guard lock(mutex_);
    if (isWorthSaving(occasion) && write(occasion, trouble)) {
      // A hang that the program outlived is not given up for what may be withdrawn.
      const unsigned replaced = occasion >= Occasion::hang ? ~0U : bitOf(Occasion::messages);
      remove(replaced & ~bitOf(occasion));
      standing_ |= bitOf(occasion);
    }
  }

  void withdraw(Occasion occasion) {
    if (has(occasion)) {
      const std::lock_guard lock(mutex_);
      remove(bitOf(occasion));
    }
  }

 private:
  static constexpr std::size_t kMostWarnings = 8;
  static constexpr std::size_t kMostShaders = 256;
  /// A program that meets such trouble all the time is not held up for each.
  static constexpr unsigned kPromptSavesInCase = 16;
  static constexpr std::chrono::seconds kPauseBetweenSavesInCase{10};

  static unsigned bitOf(Occasion occasion) { return 1U << static_cast<unsigned>(occasion); }

  bool isWorthSaving(Occasion occasion) {
    if (has(Occasion::loss) || (capture_.isLost() && occasion != Occasion::loss)) {
      return false;
    }
    if (occasion == Occasion::messages) {
      return standing_ <= bitOf(Occasion::messages);
    }
    if (occasion < Occasion::hang) {
      if (++savesInCase_ > kPromptSavesInCase &&
          Clock::now() - lastSaveInCase_ < kPauseBetweenSavesInCase) {
        return false;
      }
      lastSaveInCase_ = Clock::now();
    }
    return true;
  }

  bool write(Occasion occasion, const Trouble& trouble) {
    dredge::Text warnings[kMostWarnings];
    std::copy(warnings_.begin(), warnings_.end(), warnings);
    std::uint64_t suspects[kMostShaders] = {};
    std::size_t count = 0;
    const dredge::Result result =
        capture_.write(paths_[static_cast<std::size_t>(occasion)], trouble,
                       {process_, recorder_, warnings, warnings_.size()}, [&](std::uint64_t hash) {
                         suspects[count] = hash;
                         count += count + 1 < kMostShaders ? 1 : 0;
                       });
    try {
      if (result != dredge::Result::ok) {
        settings_.tell("warning", "The recorder could not write a snapshot.");
      }
      std::for_each(suspects, suspects + count, [&](std::uint64_t hash) { keepShader(hash); });
    } catch (const std::bad_alloc&) {
      // The snapshot matters more.
    }
    return result == dredge::Result::ok;
  }

  void keepShader(std::uint64_t hash) {
    const std::shared_ptr<const std::string> code = shaders_.codeOf(hash);
    if (code == nullptr) {
      return;
    }

    char name[24];
    std::snprintf(name, sizeof name, "%016llx.spv", static_cast<unsigned long long>(hash));

    dredge::detail::AtomicFile file;
    if (file.open(inFolder(settings_.folder, name)) == dredge::Result::ok) {
      std::for_each(code->begin(), code->end(), [&](char octet) { file.put(octet); });
      file.commit();
    }
  }

  void remove(unsigned bits) {
    for (std::size_t i = 0; i < paths_.size(); ++i) {
      if ((standing_ & bits & (1U << i)) != 0) {
        dredge::detail::System::remove(paths_[i].c_str());
      }
    }
    standing_ &= ~bits;
  }

  const Settings& settings_;
  dredge::detail::LayerCapture& capture_;
  Shaders& shaders_;
  const std::string process_;
  std::vector<Path> paths_;
  std::mutex mutex_;
  std::string recorder_;
  std::vector<dredge::detail::Phrase> warnings_;
  std::atomic<unsigned> standing_{0};
  unsigned savesInCase_ = 0;
  Clock::time_point lastSaveInCase_;
};

}  // namespace recorder

#endif
