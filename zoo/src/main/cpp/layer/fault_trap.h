// Catches the driver's bad access. On lavapipe that is a SIGSEGV at the buffer device address.
#ifndef DREDGE_ZOO_FAULT_TRAP_H
#define DREDGE_ZOO_FAULT_TRAP_H

#include <ucontext.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdint>

class FaultTrap {
 public:
  static void set() {
    struct sigaction action {};
    action.sa_sigaction = &spring;
    action.sa_flags = SA_SIGINFO;
    sigaction(SIGSEGV, &action, nullptr);
  }

  static bool hasSprung() { return hasSprung_; }
  static std::uint64_t address() { return address_; }
  static bool wasWrite() { return wasWrite_; }

 private:
  static void spring(int /*signal*/, siginfo_t* info, void* context) {
    // The driver's work runs on threads of its own. A crash of the program itself stays one.
    if (gettid() == getpid()) {
      std::signal(SIGSEGV, SIG_DFL);
      return;
    }
    if (!isTaken_.exchange(true)) {
      address_ = reinterpret_cast<std::uintptr_t>(info->si_addr);
      wasWrite_ = (static_cast<ucontext_t*>(context)->uc_mcontext.gregs[REG_ERR] & 2) != 0;
      hasSprung_ = true;
    }
    for (;;) {
      pause();
    }
  }

  static inline std::atomic<bool> isTaken_{false};
  static inline std::atomic<bool> hasSprung_{false};
  static inline std::uint64_t address_ = 0;
  static inline bool wasWrite_ = false;
};

#endif
