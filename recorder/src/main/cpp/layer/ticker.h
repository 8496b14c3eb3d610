// A thread that calls a function twenty times a second.
#ifndef DREDGE_RECORDER_TICKER_H
#define DREDGE_RECORDER_TICKER_H

#include <chrono>
#include <condition_variable>
#include <csignal>
#include <functional>
#include <mutex>
#include <thread>

namespace recorder {

class Ticker {
 public:
  static constexpr std::chrono::milliseconds kTick{50};

  Ticker() = default;
  Ticker(const Ticker&) = delete;
  Ticker& operator=(const Ticker&) = delete;
  ~Ticker() { stop(); }

  void start(std::function<void()> tick) {
    thread_ = std::thread([this, tick = std::move(tick)] {
      blockSignals();
      std::unique_lock lock(mutex_);
      while (!woken_.wait_for(lock, kTick, [&] { return isStopped_; })) {
        lock.unlock();
        tick();
        lock.lock();
      }
    });
  }

  /// Waits for a tick that is under way.
  void stop() {
    {
      const std::lock_guard lock(mutex_);
      isStopped_ = true;
    }
    woken_.notify_all();
    if (thread_.joinable()) {
      thread_.join();
    }
  }

 private:
  /// A signal for the process must reach one of the program's own threads.
  static void blockSignals() {
#ifndef _WIN32
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, nullptr);
#endif
  }

  std::mutex mutex_;
  std::condition_variable woken_;
  bool isStopped_ = false;
  std::thread thread_;
};

}  // namespace recorder

#endif
