// dredge_capture.h: records what Dredge needs to explain a GPU crash, and writes it as a .dred
// snapshot. C++17, with nothing to link. The manual is docs/capture-header.md in Dredge.
//
// Include it after your graphics API's header: that is what switches the matching class on.
//
//   Capture         always                  the folder, frames, events, allocations, shaders, hangs
//   D3d12Capture    after <d3d12.h>         DRED, fences, the info queues, live objects
//   D3d11Capture    after <d3d11.h>         the info queues, live objects
//   VulkanCapture   after <vulkan/vulkan.h> debug messages, the device's fault, breadcrumbs, waits
//
// Any member function may be called from any thread, and none throws. Everything in dredge::detail
// may change between releases; everything else is kept.
//
// The single file is joined from Dredge's dump-format/src/main/cpp/parts. Make changes there.
//
// SPDX-License-Identifier: Apache-2.0

#ifndef DREDGE_CAPTURE_H
#define DREDGE_CAPTURE_H

// Microsoft's compiler leaves __cplusplus at its value of 1998.
#if __cplusplus < 201703L && !(defined(_MSVC_LANG) && _MSVC_LANG >= 201703L)
#error "dredge_capture.h needs C++17 or later."
#endif

// A program that hunts leaks may have made `new` a macro.
#pragma push_macro("new")
#undef new

#include <atomic>
#include <cerrno>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <initializer_list>
#include <new>
#include <optional>
#include <string_view>
#include <type_traits>
#include <utility>

#ifdef _WIN32
// NOMINMAX is the program's to define or not, so nothing here is called min or max.
#include <windows.h>
#else
#include <fcntl.h>
#include <pthread.h>
#include <sched.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/syscall.h>
#else
#include <dirent.h>
#endif
#endif

// ---- core/types.h -------------------------------------------------------------------------------
// The types that every capture's functions take and return.

namespace dredge {

enum class Result {
  ok,
  unavailable,      ///< The system or the SDK lacks the feature, or a dead thread holds the lock.
  invalidArgument,  ///< Nothing was recorded or written.
  outOfMemory,      ///< Memory ran out or a limit was reached. The snapshot will say so.
  writeFailed,      ///< errno, or GetLastError() on Windows, says why.
};

namespace detail {

/// A string's code units, of 1, 2 or 4 bytes each.
struct Units {
  const void* start = nullptr;
  std::size_t count = 0;
  std::size_t width = 1;
};

/// Depends on T, so that a static_assert fails only where its template is used.
template <class T>
constexpr bool kNever = false;

}  // namespace detail

/// A borrowed string: null, UTF-8, UTF-16 or wide. It is given as a pointer to terminated text, an
/// object with data() and size(), or a std::filesystem::path. What is not valid Unicode is recorded
/// as U+FFFD.
class Text {
 public:
  Text(std::nullptr_t = nullptr) noexcept {}
  explicit Text(const detail::Units& units) noexcept : units_(units) {}

  template <class Char, std::enable_if_t<std::is_integral_v<Char>, int> = 0>
  Text(const Char* text) noexcept
      : units_{text, text == nullptr ? 0 : length(text), sizeof(Char)} {}

  template <class String, class Char = std::decay_t<decltype(*std::declval<String>().data())>,
            std::enable_if_t<std::is_integral_v<Char>, int> = 0>
  Text(const String& text) noexcept
      : units_{text.data(), static_cast<std::size_t>(text.size()), sizeof(Char)} {}

  template <class Path, class = decltype(std::declval<const Path&>().native().data()),
            class = decltype(Path::preferred_separator)>
  Text(const Path& path) noexcept : Text(path.native()) {}

 private:
  friend const detail::Units& unitsOf(const Text& text) noexcept { return text.units_; }

  static std::size_t length(const char* text) noexcept { return std::strlen(text); }

  template <class Char>
  static std::size_t length(const Char* text) noexcept {
    std::size_t count = 0;
    while (text[count] != 0) {
      ++count;
    }
    return count;
  }

  detail::Units units_;
};

/// Stands for an object while it lives: a pointer, a Vulkan handle or a number of your own.
class Id {
 public:
  Id(std::uint64_t number) noexcept : value_(number) {}

  template <class Object>
  Id(Object* pointer) noexcept : value_(reinterpret_cast<std::uintptr_t>(pointer)) {}

 private:
  friend class Capture;

  std::uint64_t value_;
};

struct Options {
  /// How many of the latest debug messages are kept.
  std::size_t messageCapacity = 1024;
  /// A promise that every allocation that has an address is noted, so that an address outside them
  /// all is evidence.
  bool notesEveryAllocation = false;
  /// For a Vulkan device with both extensions for breadcrumbs. Checkpoints need no memory, but only
  /// buffer markers can be read in a hang.
  bool prefersBufferMarkers = false;
};

/// What happened, for Dredge's timeline.
enum class EventKind {
  other,             ///< The text says what.
  levelLoad,         ///< A level began to load.
  resize,            ///< The window or the swap chain changed its size.
  wake,              ///< The machine woke from sleep.
  stall,             ///< A wait for the GPU took long.
  failedAllocation,  ///< An allocation failed, and the program went on.
};

/// In Direct3D's words. Vulkan's tessellation stages are hull and domain, fragment is pixel, and
/// task is amplification.
enum class ShaderStage {
  vertex,
  hull,
  domain,
  geometry,
  pixel,
  compute,
  amplification,
  mesh,
  rayTracing,
};

/// Which memory ran out.
enum class MemoryKind {
  unknown,  ///< As with E_OUTOFMEMORY.
  video,    ///< As with VK_ERROR_OUT_OF_DEVICE_MEMORY.
};

}  // namespace dredge

// ---- core/text.h --------------------------------------------------------------------------------
// Decodes and encodes Unicode, and builds short texts with no heap and no locale.

namespace dredge::detail {

constexpr std::size_t kMostTextBytes = 65536;

inline bool isNull(Text text) noexcept { return unitsOf(text).start == nullptr; }

/// Decodes a Text into Unicode scalar values.
class TextReader {
 public:
  explicit TextReader(Text text) noexcept : text_(unitsOf(text)) {}

  bool atEnd() const noexcept { return at_ >= text_.count; }
  bool wasValid() const noexcept { return valid_; }
  std::size_t width() const noexcept { return text_.width; }

  std::uint32_t nextUnit() noexcept {
    const std::uint32_t unit = peek();
    ++at_;
    return unit;
  }

  std::uint32_t next() noexcept {
    const std::uint32_t first = nextUnit();
    if (width() == 1 && first >= 0x80) {
      return finishUtf8(first);
    }
    if (width() == 2 && (first & 0xFC00) == 0xD800 && (peek() & 0xFC00) == 0xDC00) {
      return 0x10000 + ((first & 0x3FF) << 10) + (nextUnit() & 0x3FF);
    }
    return scalar(first);
  }

 private:
  std::uint32_t peek() const noexcept {
    if (atEnd()) {
      return 0;
    }
    const auto* bytes = static_cast<const unsigned char*>(text_.start) + at_ * width();
    return width() == 1 ? *bytes : width() == 2 ? load<char16_t>(bytes) : load<char32_t>(bytes);
  }

  template <class Unit>
  static std::uint32_t load(const unsigned char* bytes) noexcept {
    Unit unit = 0;
    std::memcpy(&unit, bytes, sizeof unit);
    return unit;
  }

  std::uint32_t finishUtf8(std::uint32_t first) noexcept {
    if (first < 0xC2 || first > 0xF4) {
      return replacement();
    }
    const unsigned following = first < 0xE0 ? 1 : first < 0xF0 ? 2 : 3;
    std::uint32_t value = first & (0x3FU >> following);
    for (unsigned i = 0; i < following; ++i) {
      if ((peek() & 0xC0) != 0x80) {
        return replacement();
      }
      value = (value << 6) | (nextUnit() & 0x3F);
    }
    const bool overlong = (following == 2 && value < 0x800) || (following == 3 && value < 0x10000);
    return overlong ? replacement() : scalar(value);
  }

  std::uint32_t scalar(std::uint32_t value) noexcept {
    return value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF) ? replacement() : value;
  }

  std::uint32_t replacement() noexcept {
    valid_ = false;
    return 0xFFFD;
  }

  Units text_;
  std::size_t at_ = 0;
  bool valid_ = true;
};

template <class Sink>
void encodeUtf8(std::uint32_t value, Sink&& put) noexcept {
  if (value < 0x80) {
    put(static_cast<char>(value));
    return;
  }
  unsigned following = value < 0x800 ? 1 : value < 0x10000 ? 2 : 3;
  put(static_cast<char>(((0xFF80U >> following) & 0xFF) | (value >> (6 * following))));
  while (following-- > 0) {
    put(static_cast<char>(0x80 | ((value >> (6 * following)) & 0x3F)));
  }
}

/// Gives the sink each byte of the text as valid UTF-8. An ellipsis ends text that was cut.
template <class Sink>
void toUtf8(Text text, Sink&& put) noexcept {
  std::size_t bytes = 0;
  const auto counted = [&](char octet) {
    ++bytes;
    put(octet);
  };
  TextReader reader(text);
  while (!reader.atEnd() && bytes < kMostTextBytes) {
    encodeUtf8(reader.next(), counted);
  }
  if (!reader.atEnd()) {
    encodeUtf8(0x2026, counted);
  }
}

inline std::string_view view(const char* text) noexcept {
  return text == nullptr ? std::string_view() : std::string_view(text);
}

inline bool startsWith(std::string_view text, std::string_view prefix) noexcept {
  return text.substr(0, prefix.size()) == prefix;
}

inline bool endsWith(std::string_view text, std::string_view suffix) noexcept {
  return text.size() >= suffix.size() && text.substr(text.size() - suffix.size()) == suffix;
}

inline bool contains(std::string_view text, std::string_view part) noexcept {
  return text.find(part) != std::string_view::npos;
}

/// Whether two texts read alike, whatever their encodings.
inline bool areSame(Text one, Text other) noexcept {
  TextReader first(one);
  TextReader second(other);
  while (!first.atEnd() && !second.atEnd()) {
    if (first.next() != second.next()) {
      return false;
    }
  }
  return first.atEnd() && second.atEnd();
}

/// A number with leading zeros.
struct Padded {
  std::int64_t value;
  int digits;
};

struct Hex {
  std::uint64_t value;
};

/// A short text that is built on the stack, whatever the locale. What does not fit is left out.
class Phrase {
 public:
  const char* data() const noexcept { return size_ == 0 ? nullptr : bytes_; }
  std::size_t size() const noexcept { return size_; }
  std::string_view view() const noexcept { return {bytes_, size_}; }

  Phrase& operator<<(std::string_view text) noexcept {
    size_ += text.copy(bytes_ + size_, sizeof bytes_ - size_);
    return *this;
  }

  template <class Integer, std::enable_if_t<std::is_integral_v<Integer>, int> = 0>
  Phrase& operator<<(Integer number) noexcept {
    char digits[24];
    const char* end = std::to_chars(digits, digits + sizeof digits, number).ptr;
    return *this << std::string_view(digits, static_cast<std::size_t>(end - digits));
  }

  Phrase& operator<<(const Phrase& other) noexcept { return *this << other.view(); }

  Phrase& operator<<(Padded number) noexcept {
    for (std::int64_t bound = 10; --number.digits > 0; bound *= 10) {
      *this << (number.value < bound ? "0" : "");
    }
    return *this << number.value;
  }

  Phrase& operator<<(Hex hex) noexcept {
    *this << "0x";
    for (int shift = 60; shift >= 0; shift -= 4) {
      if (shift == 0 || (hex.value >> shift) != 0) {
        *this << std::string_view(&"0123456789ABCDEF"[(hex.value >> shift) & 0xF], 1);
      }
    }
    return *this;
  }

 private:
  char bytes_[256] = {};
  std::size_t size_ = 0;
};

/// The start of a text, in UTF-8.
inline Phrase phraseOf(Text text) noexcept {
  Phrase phrase;
  toUtf8(text, [&](char octet) { phrase << std::string_view(&octet, 1); });
  return phrase;
}

}  // namespace dredge::detail

#ifdef _WIN32

// ---- core/windows_system.h ----------------------------------------------------------------------
// Files, clocks and naps on Windows.

namespace dredge::detail {

/// A function of a system DLL, or null. The DLL stays loaded, since its objects outlive the call.
template <class Function>
Function systemFunction(const wchar_t* library, const char* name) noexcept {
  HMODULE loaded = GetModuleHandleW(library);
  if (loaded == nullptr) {
    loaded = LoadLibraryExW(library, nullptr, LOAD_LIBRARY_SEARCH_SYSTEM32);
  }
  const FARPROC address = loaded == nullptr ? nullptr : GetProcAddress(loaded, name);
  return reinterpret_cast<Function>(reinterpret_cast<void*>(address));
}

struct System {
  using PathUnit = wchar_t;
  using File = HANDLE;
  using Error = DWORD;

  static constexpr Error kNameTaken = ERROR_FILE_EXISTS;
  static constexpr Error kIsFolder = ERROR_ACCESS_DENIED;
  static constexpr const char* kSeparator = "\\";

  static Error lastError() noexcept { return GetLastError(); }
  static void setLastError(Error error) noexcept { SetLastError(error); }
  static std::uint64_t process() noexcept { return GetCurrentProcessId(); }
  static bool isSeparator(PathUnit unit) noexcept { return unit == L'\\' || unit == L'/'; }

  static void giveWay() noexcept { SwitchToThread(); }
  static void nap(unsigned millis) noexcept { Sleep(millis); }
  static std::uint32_t ticks() noexcept { return GetTickCount(); }

  /// Milliseconds since 1970.
  static std::int64_t now() noexcept {
    FILETIME time;
    GetSystemTimeAsFileTime(&time);
    const auto since1601 = (std::uint64_t{time.dwHighDateTime} << 32) | time.dwLowDateTime;
    return static_cast<std::int64_t>(since1601 / 10000) - 11644473600000;
  }

  template <class Sink>
  static void encode(std::uint32_t value, Sink&& put) noexcept {
    if (value >= 0x10000) {
      put(static_cast<wchar_t>(0xD800 + ((value - 0x10000) >> 10)));
    }
    put(static_cast<wchar_t>(value >= 0x10000 ? 0xDC00 + (value & 0x3FF) : value));
  }

  /// Decodes a name as getenv() and the A functions give it. Returns its length, or 0.
  static std::size_t fromCodePage(const Units& name, PathUnit* out, std::size_t room) noexcept {
    if (name.width != 1 || name.count >= room) {
      return 0;
    }
    return static_cast<std::size_t>(
        MultiByteToWideChar(AreFileApisANSI() != 0 ? CP_ACP : CP_OEMCP, MB_ERR_INVALID_CHARS,
                            static_cast<const char*>(name.start), static_cast<int>(name.count), out,
                            static_cast<int>(room - 1)));
  }

  static bool createNew(const PathUnit* path, File& file) noexcept {
    file = CreateFileW(path, GENERIC_WRITE, 0, nullptr, CREATE_NEW, FILE_ATTRIBUTE_NORMAL, nullptr);
    return file != INVALID_HANDLE_VALUE;
  }

  static bool write(File file, const char* bytes, std::size_t size) noexcept {
    DWORD written = 0;
    return WriteFile(file, bytes, static_cast<DWORD>(size), &written, nullptr) != 0 &&
           written == size;
  }

  static void sync(File file) noexcept { FlushFileBuffers(file); }
  static bool close(File file) noexcept { return CloseHandle(file) != 0; }
  static void remove(const PathUnit* path) noexcept { DeleteFileW(path); }

  /// Fails while either file is open anywhere. A virus scanner lets go soon, so it is waited for.
  static bool rename(const PathUnit* from, const PathUnit* to) noexcept {
    for (int attempt = 1;; ++attempt) {
      if (MoveFileExW(from, to, MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH) != 0) {
        return true;
      }
      const Error error = GetLastError();
      if (attempt == 20 || (error != ERROR_ACCESS_DENIED && error != ERROR_SHARING_VIOLATION)) {
        return false;
      }
      nap(25);
    }
  }

  static bool exists(const PathUnit* path) noexcept {
    return GetFileAttributesW(path) != INVALID_FILE_ATTRIBUTES;
  }

  static bool isFolder(const PathUnit* path) noexcept {
    const DWORD attributes = GetFileAttributesW(path);
    return attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
  }

  static void createFolder(const PathUnit* path) noexcept { CreateDirectoryW(path, nullptr); }

  /// Returns the length of the absolute path, or 0.
  static std::size_t absolute(const PathUnit* path, PathUnit* out, std::size_t room) noexcept {
    const DWORD length = GetFullPathNameW(path, static_cast<DWORD>(room), out, nullptr);
    return length < room ? length : 0;
  }

  /// Returns the length of the executable's path, or 0.
  static std::size_t program(PathUnit* out, std::size_t room) noexcept {
    const DWORD length = GetModuleFileNameW(nullptr, out, static_cast<DWORD>(room));
    return length < room ? length : 0;
  }

  template <class Path, class Visit>
  static void forEachName(Path folder, Visit&& visit) noexcept {
    WIN32_FIND_DATAW found;
    HANDLE search =
        folder.append("*") ? FindFirstFileW(folder.get(), &found) : INVALID_HANDLE_VALUE;
    if (search != INVALID_HANDLE_VALUE) {
      do {
        visit(static_cast<const PathUnit*>(found.cFileName));
      } while (FindNextFileW(search, &found) != 0);
      FindClose(search);
    }
  }

  static Phrase name() noexcept {
    // GetVersionEx answers with the version that the program's manifest asks for.
    const auto get = systemFunction<LONG(WINAPI*)(OSVERSIONINFOW*)>(L"ntdll.dll", "RtlGetVersion");
    OSVERSIONINFOW version{};
    version.dwOSVersionInfoSize = sizeof version;
    Phrase phrase;
    phrase << "Windows";
    if (get != nullptr && get(&version) == 0) {
      phrase << " " << version.dwMajorVersion << "." << version.dwMinorVersion << "."
             << version.dwBuildNumber;
    }
    return phrase;
  }
};

}  // namespace dredge::detail

#else

// ---- core/posix_system.h ------------------------------------------------------------------------
// Files, clocks and naps on Linux and its kin.

namespace dredge::detail {

struct System {
  using PathUnit = char;
  using File = int;
  using Error = int;

  static constexpr Error kNameTaken = EEXIST;
  static constexpr Error kIsFolder = EISDIR;
  static constexpr const char* kSeparator = "/";

  static Error lastError() noexcept { return errno; }
  static void setLastError(Error error) noexcept { errno = error; }
  static std::uint64_t process() noexcept { return static_cast<std::uint64_t>(getpid()); }
  static bool isSeparator(PathUnit unit) noexcept { return unit == '/'; }

  static void giveWay() noexcept { sched_yield(); }

  static void nap(unsigned millis) noexcept {
    const timespec span{0, static_cast<long>(millis) * 1000000};
    nanosleep(&span, nullptr);
  }

  static std::uint32_t ticks() noexcept {
    return static_cast<std::uint32_t>(millisOf(CLOCK_MONOTONIC));
  }

  /// Milliseconds since 1970. The coarse clock is good to a few of them, and far cheaper.
  static std::int64_t now() noexcept {
#ifdef CLOCK_REALTIME_COARSE
    return millisOf(CLOCK_REALTIME_COARSE);
#else
    return millisOf(CLOCK_REALTIME);
#endif
  }

  static std::int64_t millisOf(clockid_t clock) noexcept {
    timespec time{};
    clock_gettime(clock, &time);
    return std::int64_t{time.tv_sec} * 1000 + time.tv_nsec / 1000000;
  }

  template <class Sink>
  static void encode(std::uint32_t value, Sink&& put) noexcept {
    encodeUtf8(value, put);
  }

  static bool createNew(const PathUnit* path, File& file) noexcept {
    file = ::open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    return file >= 0;
  }

  static bool write(File file, const char* bytes, std::size_t size) noexcept {
    for (std::size_t done = 0; done < size;) {
      const ssize_t written = ::write(file, bytes + done, size - done);
      if (written > 0) {
        done += static_cast<std::size_t>(written);
      } else if (written == 0 || errno != EINTR) {
        return false;
      }
    }
    return true;
  }

  static void sync(File file) noexcept { ::fsync(file); }
  static bool close(File file) noexcept { return ::close(file) == 0; }
  static void remove(const PathUnit* path) noexcept { ::unlink(path); }

  static bool rename(const PathUnit* from, const PathUnit* to) noexcept {
    return std::rename(from, to) == 0;
  }

  static bool exists(const PathUnit* path) noexcept { return ::access(path, F_OK) == 0; }

  static bool isFolder(const PathUnit* path) noexcept {
    struct stat status {};
    return ::stat(path, &status) == 0 && S_ISDIR(status.st_mode);
  }

  static void createFolder(const PathUnit* path) noexcept { ::mkdir(path, 0777); }

  /// Returns the length of the absolute path, or 0.
  static std::size_t absolute(const PathUnit* path, PathUnit* out, std::size_t room) noexcept {
    std::size_t length = 0;
    if (!isSeparator(path[0])) {
      if (::getcwd(out, room) == nullptr) {
        return 0;
      }
      length = std::strlen(out);
      out[length++] = '/';
    }
    length += view(path).copy(out + length, room - length);
    return length < room ? length : 0;
  }

  /// Returns the length of the executable's path, or 0.
  static std::size_t program(PathUnit* out, std::size_t room) noexcept {
    const auto length = static_cast<std::size_t>(::readlink("/proc/self/exe", out, room));
    return length < room ? length : 0;
  }

  template <class Path, class Visit>
  static void forEachName(const Path& folder, Visit&& visit) noexcept {
#ifdef __linux__
    // Not <dirent.h>, whose DIR and DT_UNKNOWN are names that programs use too.
    constexpr std::size_t kLengthAt = 16;
    constexpr std::size_t kNameAt = 19;
    const int entries = ::open(folder.get(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    alignas(8) char block[4096];
    for (long size = 0; (size = ::syscall(SYS_getdents64, entries, block, sizeof block)) > 0;) {
      std::uint16_t length = 0;
      for (const char* entry = block; entry < block + size; entry += length) {
        std::memcpy(&length, entry + kLengthAt, sizeof length);
        visit(entry + kNameAt);
      }
    }
    ::close(entries);
#else
    if (DIR* entries = ::opendir(folder.get())) {
      // NOLINTNEXTLINE(concurrency-mt-unsafe): no other thread has this stream.
      while (const dirent* entry = ::readdir(entries)) {
        visit(static_cast<const PathUnit*>(entry->d_name));
      }
      ::closedir(entries);
    }
#endif
  }

  static Phrase name() noexcept {
    utsname names{};
    Phrase phrase;
    if (uname(&names) >= 0) {
      phrase << names.sysname << " " << names.release;
    }
    return phrase;
  }
};

}  // namespace dredge::detail

#endif

// ---- core/lock.h --------------------------------------------------------------------------------
// A lock that is never waited for without end.

namespace dredge::detail {

class Pinned {
 public:
  Pinned(const Pinned&) = delete;
  Pinned& operator=(const Pinned&) = delete;

 protected:
  Pinned() = default;
  ~Pinned() = default;
};

/// Moves while a snapshot is being written, which may hold a lock for long and is worth the wait.
inline std::atomic<std::size_t> writingProgress{0};

/// A crash handler may run while the crashed thread holds this, so a waiter gives up once nothing
/// has moved for a while. The system's locks cannot: Windows' have no timeout, and POSIX's are not
/// for signal handlers.
class Mutex : Pinned {
 public:
  explicit Mutex(std::uint32_t patienceMillis = 1000) noexcept : patience_(patienceMillis) {}

  [[nodiscard]] bool lock() noexcept { return tryLock() || wait(); }

  void unlock() noexcept {
    turn_.store(turn_.load(std::memory_order_relaxed) + 1, std::memory_order_release);
  }

 private:
  bool tryLock() noexcept {
    std::size_t turn = turn_.load(std::memory_order_relaxed);
    return turn % 2 == 0 && turn_.compare_exchange_strong(turn, turn + 1, std::memory_order_acquire,
                                                          std::memory_order_relaxed);
  }

  bool wait() noexcept {
    for (int attempt = 0; attempt < 300; ++attempt) {
      if (tryLock()) {
        return true;
      }
      if (attempt >= 200) {
        System::giveWay();
      }
    }
    std::size_t seen = 0;
    std::uint32_t waited = 0;
    while (!tryLock()) {
      const std::size_t turn = turn_.load();
      const std::size_t progress = turn + writingProgress.load();
      waited = std::exchange(seen, progress) == progress ? waited : 0;
      if (turn % 2 == 1 && (turn == stuckAt_.load() || waited >= patience_)) {
        stuckAt_.store(turn);
        return false;
      }
      const std::uint32_t before = System::ticks();
      System::nap(1);
      // A longer nap means that the whole process stood still, as it does in a debugger.
      const std::uint32_t napped = System::ticks() - before;
      waited += napped < 50 ? napped : 50;
    }
    return true;
  }

  /// Odd while it is held. It only grows, so a waiter can tell one holder from the next.
  std::atomic<std::size_t> turn_{0};
  /// The holder that was given up on, whom nobody waits for again.
  std::atomic<std::size_t> stuckAt_{0};
  std::uint32_t patience_;
};

class Lock : Pinned {
 public:
  explicit Lock(Mutex& mutex) noexcept : mutex_(mutex), held_(mutex.lock()) {}

  ~Lock() {
    if (held_) {
      mutex_.unlock();
    }
  }

  explicit operator bool() const noexcept { return held_; }

 private:
  Mutex& mutex_;
  bool held_;
};

}  // namespace dredge::detail

// ---- core/memory.h ------------------------------------------------------------------------------
// Memory that is reused, and given back only when the capture ends. So a warm capture allocates
// nothing, and a writer that could not get the lock may read stale records but never unmapped ones.
// The standard containers would also fail by throwing, or by aborting when exceptions are off.

namespace dredge::detail {

// The parentheses keep out the macros that _CRTDBG_MAP_ALLOC makes of these names.
inline void* allocate(std::size_t bytes) noexcept { return (std::malloc)(bytes); }
inline void deallocate(void* memory) noexcept { (std::free)(memory); }

/// Whether the C library may be asked for memory. At a crash its heap may be locked or damaged.
enum class Growth : bool { forbidden, allowed };

class Heap : Pinned {
 public:
  ~Heap() {
    while (newest_ != nullptr) {
      deallocate(std::exchange(newest_, newest_->older));
    }
  }

  /// Null if there is none to be had. Where growth is forbidden, it comes out of the reserve.
  void* take(std::size_t bytes, Growth growth) noexcept {
    if (growth == Growth::allowed) {
      auto* chunk = static_cast<Chunk*>(allocate(sizeof(Chunk) + bytes));
      if (chunk == nullptr) {
        return nullptr;
      }
      chunk->older = std::exchange(newest_, chunk);
      return chunk + 1;
    }
    bytes = (bytes + sizeof(Chunk) - 1) / sizeof(Chunk) * sizeof(Chunk);
    if (bytes > reserveLeft_) {
      return nullptr;
    }
    reserveLeft_ -= bytes;
    return std::exchange(reserve_, reserve_ + bytes);
  }

  /// Sets memory aside for when growth is forbidden, unless half of that much is still there.
  void reserve(std::size_t bytes) noexcept {
    if (void* fresh = reserveLeft_ < bytes / 2 ? take(bytes, Growth::allowed) : nullptr) {
      reserve_ = static_cast<char*>(fresh);
      reserveLeft_ = bytes;
    }
  }

 private:
  struct alignas(std::max_align_t) Chunk {
    Chunk* older;
  };

  Chunk* newest_ = nullptr;
  char* reserve_ = nullptr;
  std::size_t reserveLeft_ = 0;
};

/// Cuts slots of one size from slabs that double in size, up to 64 KiB.
class Slabs {
 public:
  void* take(Heap& heap, std::size_t slot, Growth growth) noexcept {
    if (left_ == 0) {
      const std::size_t count = growth == Growth::allowed ? nextCount_ : 1;
      next_ = static_cast<char*>(heap.take(count * slot, growth));
      if (next_ == nullptr) {
        return nullptr;
      }
      left_ = count;
      nextCount_ *= nextCount_ * slot <= 32768 ? 2U : 1U;
    }
    --left_;
    return std::exchange(next_, next_ + slot);
  }

 private:
  char* next_ = nullptr;
  std::size_t left_ = 0;
  std::size_t nextCount_ = 1;
};

/// Nodes that have an `older` link. One that is reused still has its last values.
template <class Node>
class Pool : Pinned {
 public:
  explicit Pool(Heap& heap) noexcept : heap_(heap) {}

  Node* take(Growth growth = Growth::allowed) noexcept {
    if (unused_ != nullptr) {
      return std::exchange(unused_, unused_->older);
    }
    static_assert(std::is_trivially_destructible_v<Node>);
    void* slot = slabs_.take(heap_, sizeof(Node), growth);
    return slot == nullptr ? nullptr : new (slot) Node();
  }

  void give(Node* node) noexcept { node->older = std::exchange(unused_, node); }

 private:
  Heap& heap_;
  Slabs slabs_;
  Node* unused_ = nullptr;
};

/// A copy of a text, whose units follow this in memory. They are decoded only when written.
struct alignas(8) String {
  String* older = nullptr;
  std::uint32_t bytes = 0;
  std::uint8_t width = 1;
  std::uint8_t sizeClass = 0;

  char* data() noexcept { return reinterpret_cast<char*>(this + 1); }
  std::string_view view() const noexcept {
    return {reinterpret_cast<const char*>(this + 1), bytes};
  }
};

inline Text textOf(const String* string) noexcept {
  if (string == nullptr) {
    return nullptr;
  }
  const std::string_view bytes = string->view();
  const std::size_t width = string->width;
  return Text(Units{bytes.data(), bytes.size() / width, width});
}

/// Enough of a text for its writer to see that it must be cut.
constexpr std::size_t kMostKeptUnits = kMostTextBytes + 4;

/// Strings, in slots whose sizes are powers of two.
class Strings : Pinned {
 public:
  static constexpr std::size_t kMostBytes = 4 * kMostKeptUnits + 4096;

  explicit Strings(Heap& heap) noexcept : heap_(heap) {}

  /// Room for up to kMostBytes, or null.
  String* take(std::size_t bytes, Growth growth) noexcept {
    std::uint8_t sizeClass = 0;
    while ((kSmallestSlot << sizeClass) < sizeof(String) + bytes) {
      ++sizeClass;
    }
    String* string = unused_[sizeClass];
    if (string != nullptr) {
      unused_[sizeClass] = string->older;
    } else if (void* slot = slabs_[sizeClass].take(heap_, kSmallestSlot << sizeClass, growth)) {
      string = new (slot) String{nullptr, 0, 1, sizeClass};
    } else {
      return nullptr;
    }
    string->bytes = static_cast<std::uint32_t>(bytes);
    return string;
  }

  void clear(String*& string) noexcept {
    if (String* old = std::exchange(string, nullptr)) {
      old->older = std::exchange(unused_[old->sizeClass], old);
    }
  }

  /// The string becomes null, and this returns false, if memory ran out.
  bool assign(String*& string, Text text) noexcept {
    clear(string);
    const Units& units = unitsOf(text);
    if (units.start == nullptr) {
      return true;
    }
    const std::size_t count = units.count < kMostKeptUnits ? units.count : kMostKeptUnits;
    String* copy = units.width <= 4 ? take(count * units.width, Growth::allowed) : nullptr;
    if (copy == nullptr) {
      return false;
    }
    copy->width = static_cast<std::uint8_t>(units.width);
    std::memcpy(copy->data(), units.start, copy->bytes);
    string = copy;
    return true;
  }

 private:
  static constexpr std::size_t kSmallestSlot = 64;
  static constexpr std::size_t kSizeClasses = 14;
  static_assert(kSmallestSlot << (kSizeClasses - 1) >= sizeof(String) + kMostBytes);

  Heap& heap_;
  Slabs slabs_[kSizeClasses];
  String* unused_[kSizeClasses] = {};
};

}  // namespace dredge::detail

// ---- core/containers.h --------------------------------------------------------------------------
// A list and a hash table that keep their links in the nodes.

namespace dredge::detail {

/// Nodes that have `older` and `newer` links.
template <class Node>
class List {
 public:
  Node* oldest() const noexcept { return oldest_; }
  std::size_t size() const noexcept { return size_; }

  void append(Node* node) noexcept {
    node->older = newest_;
    node->newer = nullptr;
    // A crash handler on this thread must not find the node before it is filled in.
    std::atomic_signal_fence(std::memory_order_release);
    (newest_ != nullptr ? newest_->newer : oldest_) = node;
    newest_ = node;
    ++size_;
  }

  Node* take(Node* node) noexcept {
    (node == oldest_ ? oldest_ : node->older->newer) = node->newer;
    (node == newest_ ? newest_ : node->newer->older) = node->older;
    --size_;
    return node;
  }

  /// Oldest first. It ends even if a change to the list was left half done.
  template <class Visit>
  void forEach(Visit&& visit) const noexcept {
    std::size_t left = size_ + 1;
    for (Node* node = oldest_; node != nullptr && left-- > 0; node = node->newer) {
      visit(*node);
    }
  }

  /// Takes out every node, oldest first, and hands it over.
  template <class Receive>
  void drain(Receive&& receive) noexcept {
    while (oldest_ != nullptr) {
      receive(take(oldest_));
    }
  }

 private:
  Node* oldest_ = nullptr;
  Node* newest_ = nullptr;
  std::size_t size_ = 0;
};

/// Finds nodes by their 64-bit `key`. They also have a `nextInBucket` link.
template <class Node>
class Index : Pinned {
 public:
  explicit Index(Heap& heap) noexcept : heap_(heap) {}

  template <class Matches>
  Node* find(std::uint64_t key, Matches&& matches) noexcept {
    Node* node = bucket(key);
    while (node != nullptr && (node->key != key || !matches(*node))) {
      node = node->nextInBucket;
    }
    return node;
  }

  Node* find(std::uint64_t key) noexcept {
    return find(key, [](const Node& /*node*/) { return true; });
  }

  /// This cannot fail: with no memory for more buckets, they only get longer.
  void add(Node* node, Growth growth = Growth::allowed) noexcept {
    if (++size_ > (std::size_t{1} << (bits_ - 2))) {
      grow(growth);
    }
    link(node);
  }

  /// The node need not be in it.
  void remove(Node* node) noexcept {
    for (Node** at = &bucket(node->key); *at != nullptr; at = &(*at)->nextInBucket) {
      if (*at == node) {
        *at = node->nextInBucket;
        --size_;
        return;
      }
    }
  }

 private:
  struct Bucket {
    Node* first;
  };

  Node*& bucket(std::uint64_t key) noexcept {
    // Pointers share their low bits; multiplying by 2^64 / phi spreads them over the high ones.
    return buckets_[(key * 0x9E3779B97F4A7C15) >> (64 - bits_)].first;
  }

  void link(Node* node) noexcept { node->nextInBucket = std::exchange(bucket(node->key), node); }

  void grow(Growth growth) noexcept {
    const std::size_t count = std::size_t{1} << bits_;
    void* larger = heap_.take(2 * count * sizeof(Bucket), growth);
    if (larger == nullptr) {
      return;
    }
    std::memset(larger, 0, 2 * count * sizeof(Bucket));
    const Bucket* old = std::exchange(buckets_, static_cast<Bucket*>(larger));
    ++bits_;
    for (std::size_t i = 0; i < count; ++i) {
      for (Node* node = old[i].first; node != nullptr;) {
        link(std::exchange(node, node->nextInBucket));
      }
    }
  }

  Heap& heap_;
  Bucket firstBuckets_[16] = {};
  Bucket* buckets_ = firstBuckets_;
  unsigned bits_ = 4;
  std::size_t size_ = 0;
};

}  // namespace dredge::detail

// ---- core/calendar.h ----------------------------------------------------------------------------
// Dates in UTC. The C library's gmtime and strftime may take a lock or allocate.

namespace dredge::detail {

using Frame = std::int64_t;
constexpr Frame kNoFrame = INT64_MIN;

inline std::optional<std::int64_t> known(Frame frame) noexcept {
  return frame == kNoFrame ? std::nullopt : std::optional<std::int64_t>(frame);
}

class Date {
 public:
  explicit Date(std::int64_t millisSince1970) noexcept {
    constexpr std::int64_t kDay = 86400000;
    const std::int64_t millis = millisSince1970 < 0 ? 0 : millisSince1970;
    ofDay_ = millis % kDay;
    day_ = millis / kDay + 1;
    while (day_ > daysInMonth()) {
      day_ -= daysInMonth();
      year_ += month_ / 12;
      month_ = month_ % 12 + 1;
    }
  }

  /// 2026-01-31T18:00:00Z, or with milliseconds.
  Phrase iso(bool exact) const noexcept {
    Phrase phrase = spell("-", "T", ":");
    if (exact) {
      phrase << "." << Padded{ofDay_ % 1000, 3};
    }
    return phrase << "Z";
  }

  /// 20260131-180000-000
  Phrase forFileName() const noexcept {
    return spell("", "-", "") << "-" << Padded{ofDay_ % 1000, 3};
  }

 private:
  std::int64_t daysInMonth() const noexcept {
    if (month_ == 2) {
      return year_ % 4 == 0 && (year_ % 100 != 0 || year_ % 400 == 0) ? 29 : 28;
    }
    return month_ == 4 || month_ == 6 || month_ == 9 || month_ == 11 ? 30 : 31;
  }

  Phrase spell(const char* inDate, const char* between, const char* inTime) const noexcept {
    return Phrase() << year_ << inDate << Padded{month_, 2} << inDate << Padded{day_, 2} << between
                    << Padded{ofDay_ / 3600000, 2} << inTime << Padded{ofDay_ / 60000 % 60, 2}
                    << inTime << Padded{ofDay_ / 1000 % 60, 2};
  }

  std::int64_t year_ = 1970;
  std::int64_t month_ = 1;
  std::int64_t day_;
  std::int64_t ofDay_;
};

}  // namespace dredge::detail

// ---- core/path.h --------------------------------------------------------------------------------
// A file's name in the system's own units, with no heap.

namespace dredge::detail {

class Path {
 public:
  using Unit = System::PathUnit;

  const Unit* get() const noexcept { return units_; }
  std::size_t size() const noexcept { return size_; }

  /// Fails for text that is empty, too long or not a name, rather than name some other file.
  bool assign(Text text) noexcept {
    const bool unicode = decode(text);
#ifdef _WIN32
    // getenv(), GetTempPathA() and Microsoft's path::string() give the system's code page. Some of
    // its names are also valid UTF-8, and then the folder that exists decides.
    if (unitsOf(text).width == 1 && (!unicode || !foreignFolderExists())) {
      cut(System::fromCodePage(unitsOf(text), units_, kRoom));
      const bool named = size_ > 0 && std::wstring_view(units_).size() == size_;
      return (named && (!unicode || foreignFolderExists())) || (unicode && decode(text));
    }
#endif
    return unicode;
  }

  bool assignAbsolute(const Path& other) noexcept {
    cut(System::absolute(other.get(), units_, kRoom));
    return size_ > 0;
  }

  void assignProgram() noexcept { cut(System::program(units_, kRoom)); }

  bool append(std::string_view ascii) noexcept {
    bool fits = true;
    for (const char letter : ascii) {
      fits = fits && put(static_cast<Unit>(letter));
    }
    return fits;
  }

  void cut(std::size_t size) noexcept {
    size_ = size;
    units_[size_] = 0;
  }

  /// Where the last name begins.
  std::size_t nameStart() const noexcept {
    std::size_t at = size_;
    while (at > 0 && !System::isSeparator(units_[at - 1])) {
      --at;
    }
    return at;
  }

  /// Where the last name's extension begins, or else its end.
  std::size_t extensionStart() const noexcept {
    for (std::size_t at = size_, start = nameStart(); at > start + 1; --at) {
      if (units_[at - 1] == '.') {
        return at - 1;
      }
    }
    return size_;
  }

  /// Creates each missing folder that a separator follows.
  void createFolders() noexcept {
    for (std::size_t at = 1; at < size_; ++at) {
      if (System::isSeparator(units_[at]) && !upTo(at, System::isFolder)) {
        upTo(at, [](const Unit* path) { return System::createFolder(path), true; });
      }
    }
  }

 private:
  static constexpr std::size_t kRoom = 4096;

  bool put(Unit unit) noexcept {
    if (unit == 0 || size_ + 1 >= kRoom) {
      return false;
    }
    units_[size_] = unit;
    cut(size_ + 1);
    return true;
  }

  bool decode(Text text) noexcept {
    cut(0);
    bool fits = true;
    const auto add = [&](Unit unit) { fits = fits && put(unit); };
    TextReader reader(text);
    while (fits && !reader.atEnd()) {
      // A name in the system's own units need not be Unicode.
      if (reader.width() == sizeof(Unit)) {
        add(static_cast<Unit>(reader.nextUnit()));
      } else {
        System::encode(reader.next(), add);
      }
    }
    return fits && size_ > 0 && reader.wasValid();
  }

  template <class Call>
  bool upTo(std::size_t end, Call&& call) noexcept {
    const Unit after = std::exchange(units_[end], Unit{0});
    const bool answer = call(units_);
    units_[end] = after;
    return answer;
  }

#ifdef _WIN32
  /// Whether the first name that is not ASCII is that of a folder. True if there is none.
  bool foreignFolderExists() noexcept {
    bool foreign = false;
    for (std::size_t at = 0; at <= size_; ++at) {
      if (foreign && (at == size_ || System::isSeparator(units_[at]))) {
        return upTo(at, System::isFolder);
      }
      foreign = foreign || units_[at] >= 0x80;
    }
    return true;
  }
#endif

  Unit units_[kRoom] = {};
  std::size_t size_ = 0;
};

}  // namespace dredge::detail

// ---- core/atomic_file.h -------------------------------------------------------------------------
// A file that appears under its name whole or not at all, written with no heap.

namespace dredge::detail {

/// "4711-3": this process, and a number that it has not used.
inline Phrase uniqueSuffix() noexcept {
  static std::atomic<unsigned> serial{0};
  return Phrase() << System::process() << "-" << ++serial;
}

/// An open() that succeeds needs a commit() or a discard().
class AtomicFile : Pinned {
 public:
  /// For a file that takes the place of any other of its name.
  Result open(Text path) noexcept {
    if (!target_.assign(path)) {
      return Result::invalidArgument;
    }
    if (System::isFolder(target_.get())) {
      System::setLastError(System::kIsFolder);
      return Result::writeFailed;
    }
    mayMoveAside_ = true;
    return untilFree([&] { return create(Phrase() << "." << uniqueSuffix() << ".tmp"); });
  }

  /// For a file that replaces none. The folder ends in a separator.
  template <class NextName>
  Result openNew(const Path& folder, NextName&& nextName) noexcept {
    target_ = folder;
    if (!System::isFolder(target_.get())) {
      target_.createFolders();
    }
    return untilFree([&] {
      target_.cut(folder.size());
      // Any rival for the name needs the same temporary one, so none can slip in after the check.
      const Result created =
          target_.append(nextName()) ? create(Phrase() << ".tmp") : Result::invalidArgument;
      if (created != Result::ok || !System::exists(target_.get())) {
        return created;
      }
      discard();
      System::setLastError(System::kNameTaken);
      return Result::writeFailed;
    });
  }

  void put(char octet) noexcept {
    if (used_ == sizeof buffer_) {
      flush();
    }
    buffer_[used_++] = octet;
  }

  /// Whether a commit() got all of the content onto the disk, under whatever name.
  bool isFinished() const noexcept { return finished_; }

  Result commit() noexcept {
    flush();
    // A GPU crash can take the machine with it. A file system that cannot sync is no failure.
    System::sync(file_);
    keepFirstError(System::close(file_));
    finished_ = !error_;
    keepFirstError(finished_ && System::rename(temporary_.get(), target_.get()));
    if (!finished_) {
      System::remove(temporary_.get());
    } else if (error_ && mayMoveAside_) {
      moveAside();
    }
    return outcome();
  }

  /// Removes the file, and tells whether what was put into it could be written.
  Result discard() noexcept {
    flush();
    keepFirstError(System::close(file_));
    System::remove(temporary_.get());
    return outcome();
  }

 private:
  /// A name can be taken by another DLL's copy of this code, or left over from a dead process.
  template <class Attempt>
  static Result untilFree(Attempt&& attempt) noexcept {
    Result result = attempt();
    for (int left = 100;
         left > 0 && result == Result::writeFailed && System::lastError() == System::kNameTaken;
         --left) {
      result = attempt();
    }
    return result;
  }

  Result create(const Phrase& suffix) noexcept {
    temporary_ = target_;
    if (!temporary_.append(suffix.view())) {
      return Result::invalidArgument;
    }
    return System::createNew(temporary_.get(), file_) ? Result::ok : Result::writeFailed;
  }

  /// crash.dred could not be replaced, so this becomes crash.4711-3.dred. If that fails too, it
  /// keeps its temporary name: Dredge goes by content.
  void moveAside() noexcept {
    target_.cut(target_.extensionStart());
    if (target_.append((Phrase() << "." << uniqueSuffix() << ".dred").view()) &&
        !System::exists(target_.get())) {
      System::rename(temporary_.get(), target_.get());
    }
  }

  void flush() noexcept {
    keepFirstError(!error_ && (used_ == 0 || System::write(file_, buffer_, used_)));
    used_ = 0;
    ++writingProgress;
  }

  void keepFirstError(bool succeeded) noexcept {
    if (!succeeded && !error_) {
      error_ = System::lastError();
    }
  }

  Result outcome() const noexcept {
    if (!error_) {
      return Result::ok;
    }
    System::setLastError(*error_);
    return Result::writeFailed;
  }

  Path target_;
  Path temporary_;
  System::File file_{};
  std::optional<System::Error> error_;
  bool mayMoveAside_ = false;
  bool finished_ = false;
  char buffer_[4096] = {};
  std::size_t used_ = 0;
};

}  // namespace dredge::detail

// ---- core/shelf.h -------------------------------------------------------------------------------
// The names of the snapshots in a folder, and the pruning of old ones.

namespace dredge::detail {

/// Harbor-20260131-180000-000-4711-3.dred: the program, the time in UTC, the process and a serial.
/// Names sort by age, and only those of exactly this form and this program count as its own.
class SnapshotNames {
 public:
  SnapshotNames() noexcept {
    Path program;
    program.assignProgram();
#ifdef _WIN32
    const std::size_t end = program.extensionStart();
#else
    const std::size_t end = program.size();
#endif
    for (std::size_t at = program.nameStart(); at < end && prefix_.size() < 64; ++at) {
      const auto unit = static_cast<std::make_unsigned_t<Path::Unit>>(program.get()[at]);
      const char letter = static_cast<char>(unit);
      if (unit < 0x80 && letter > ' ') {
        prefix_ << std::string_view(&letter, 1);
      } else {
        prefix_ << (unit == ' ' ? "_" : (Phrase() << Hex{unit}).view().substr(2));
      }
    }
    prefix_ << (prefix_.size() == 0 ? "crash-" : "-");
  }

  Phrase next(bool isLoss) const noexcept {
    return Phrase(prefix_) << Date(System::now()).forFileName() << "-" << uniqueSuffix()
                           << (isLoss ? ".dred" : kNoLoss);
  }

  static bool isLoss(std::string_view name) noexcept { return !contains(name, kNoLoss); }
  static bool isTemporary(std::string_view name) noexcept { return endsWith(name, ".tmp"); }

  /// One that a dying process left under its temporary name counts too.
  bool isOwn(std::string_view name) const noexcept {
    if (!startsWith(name, prefix_.view())) {
      return false;
    }
    name.remove_prefix(prefix_.size());
    for (const unsigned wanted : {8U, 6U, 3U, 0U, 0U}) {
      const std::size_t digits = name.find_first_not_of("0123456789");
      if (digits == 0 || digits == std::string_view::npos || (wanted != 0 && digits != wanted)) {
        return false;
      }
      name.remove_prefix(digits + (name[digits] == '-' ? 1 : 0));
    }
    name.remove_suffix(isTemporary(name) ? 4 : 0);
    return name == ".dred" || name == kNoLoss;
  }

 private:
  static constexpr const char* kNoLoss = ".no-loss.dred";

  Phrase prefix_;
};

/// The names of the latest snapshots, oldest first.
class KeptNames : Pinned {
 public:
  explicit KeptNames(std::size_t keep) noexcept
      : keep_(keep), names_(static_cast<Phrase*>(allocate((keep + 1) * sizeof(Phrase)))) {}
  ~KeptNames() { deallocate(names_); }

  bool hasMemory() const noexcept { return names_ != nullptr; }

  /// Returns the name that no longer has a place, or an empty one. A new one goes last whatever the
  /// clock says, and always stays.
  Phrase add(const Phrase& name, bool isNew) noexcept {
    std::size_t at = count_;
    while (!isNew && at > 0 && name.view() < names_[at - 1].view()) {
      --at;
    }
    std::memmove(names_ + at + 1, names_ + at, (count_ - at) * sizeof(Phrase));
    new (names_ + at) Phrase(name);
    if (count_ < keep_) {
      ++count_;
      return {};
    }
    const std::size_t least = leastWorthKeeping(isNew ? count_ : count_ + 1);
    const Phrase dropped = names_[least];
    std::memmove(names_ + least, names_ + least + 1, (count_ - least) * sizeof(Phrase));
    return dropped;
  }

 private:
  /// The oldest that tells of no loss, or else the oldest.
  std::size_t leastWorthKeeping(std::size_t among) const noexcept {
    for (std::size_t i = 0; i < among; ++i) {
      if (!SnapshotNames::isLoss(names_[i].view())) {
        return i;
      }
    }
    return 0;
  }

  std::size_t keep_;
  Phrase* names_;
  std::size_t count_ = 0;
};

/// A folder that has been checked, with the names of the snapshots in it. It is listed once, since
/// that allocates.
class Shelf : Pinned {
 public:
  static constexpr std::size_t kMostKept = 1000;

  explicit Shelf(std::size_t keep) noexcept : finished_(keep), temporary_(keep) {}

  Result open(Text path) noexcept {
    if (!finished_.hasMemory() || !temporary_.hasMemory()) {
      return Result::outOfMemory;
    }
    if (!locate(path)) {
      return Result::invalidArgument;
    }
    AtomicFile probe;
    Phrase name;
    Result result = create(probe, name, /*isLoss=*/false);
    if (result == Result::ok) {
      probe.put('\n');
      result = probe.discard();
    }
    if (result == Result::ok) {
      System::forEachName(path_, [&](const Path::Unit* found) { consider(found); });
    }
    return result;
  }

  Result create(AtomicFile& file, Phrase& name, bool isLoss) const noexcept {
    return file.openNew(path_, [&] { return (name = names_.next(isLoss)).view(); });
  }

  /// Temporary files are counted apart, since they may be empty, or another process's at work.
  void add(const Phrase& name, bool isNew) noexcept {
    KeptNames& kept = SnapshotNames::isTemporary(name.view()) ? temporary_ : finished_;
    const Phrase dropped = kept.add(name, isNew);
    const std::size_t folderSize = path_.size();
    if (dropped.size() > 0 && path_.append(dropped.view())) {
      System::remove(path_.get());
    }
    path_.cut(folderSize);
  }

 private:
  /// The program may change its working folder before it crashes.
  bool locate(Text text) noexcept {
    Path given;
    return given.assign(text) && path_.assignAbsolute(given) &&
           (path_.nameStart() == path_.size() || path_.append(System::kSeparator));
  }

  void consider(Text found) noexcept {
    const Phrase name = phraseOf(found);
    if (names_.isOwn(name.view())) {
      add(name, /*isNew=*/false);
    }
  }

  Path path_;
  SnapshotNames names_;
  KeptNames finished_;
  KeptNames temporary_;
};

}  // namespace dredge::detail

// ---- core/folder.h ------------------------------------------------------------------------------
// The folder that snapshots are saved to.

namespace dredge::detail {

/// Saves each removal once, however many threads learn of it.
class Folder : Pinned {
 public:
  /// What to do about a removal whose snapshot could not be written.
  enum class Retry : bool { no, yes };

  ~Folder() { destroy(shelf_.load()); }

  bool isSet() const noexcept { return shelf_.load() != nullptr; }

  /// After a failure, any earlier folder stays in use.
  Result set(Text path, std::size_t keep) noexcept {
    if (keep == 0 || keep > Shelf::kMostKept) {
      return Result::invalidArgument;
    }
    void* memory = allocate(sizeof(Shelf));
    if (memory == nullptr) {
      return Result::outOfMemory;
    }
    auto* shelf = new (memory) Shelf(keep);
    const Lock lock(mutex_);
    const Result opened = lock ? shelf->open(path) : Result::unavailable;
    const System::Error error = System::lastError();
    destroy(opened == Result::ok ? shelf_.exchange(shelf) : shelf);
    System::setLastError(error);
    return opened;
  }

  /// `removal` grows with each removal, and when more becomes known of one. It is 0 if there was
  /// none, and then every call writes a snapshot.
  template <class Fill>
  Result save(std::uint32_t removal, Retry retry, Fill&& fill) noexcept {
    const Lock lock(mutex_);
    Shelf* shelf = shelf_.load();
    if (shelf == nullptr) {
      return Result::invalidArgument;
    }
    if (removal != 0 && (removal <= saved_ || (removal == failed_ && retry == Retry::no))) {
      return removal <= saved_ ? Result::ok : Result::writeFailed;
    }
    AtomicFile file;
    Phrase name;
    Result result = shelf->create(file, name, removal != 0);
    if (result == Result::ok) {
      fill(file);
      result = file.commit();
    }
    if (!file.isFinished()) {
      failed_ = removal;
      return result;
    }
    saved_ = removal != 0 ? removal : saved_;
    if (lock) {
      shelf->add(name << (result == Result::ok ? "" : ".tmp"), /*isNew=*/true);
    }
    return Result::ok;
  }

 private:
  static void destroy(Shelf* shelf) noexcept {
    if (shelf != nullptr) {
      shelf->~Shelf();
      deallocate(shelf);
    }
  }

  // Its holder may be waiting for the capture's other locks, or for a slow disk.
  Mutex mutex_{5000};
  std::atomic<Shelf*> shelf_{nullptr};
  std::uint32_t saved_ = 0;
  std::uint32_t failed_ = 0;
};

}  // namespace dredge::detail

// ---- core/json.h --------------------------------------------------------------------------------
// Writes JSON straight into a file.

namespace dredge::detail {

/// An item of an array has a null key, and a field with a null value is left out.
class Json : Pinned {
 public:
  explicit Json(AtomicFile& file) noexcept : file_(file) {}

  template <class Body>
  void object(Text key, Body&& body) noexcept {
    nest(key, '{', body, '}');
  }

  template <class Body>
  void array(Text key, Body&& body) noexcept {
    nest(key, '[', body, ']');
  }

  void text(Text key, Text value) noexcept {
    if (!isNull(value)) {
      begin(key);
      quote({value});
    }
  }

  /// One string, made of several texts.
  void joined(Text key, std::initializer_list<Text> parts) noexcept {
    begin(key);
    quote(parts);
  }

  void hex(Text key, std::uint64_t value) noexcept { text(key, Phrase() << Hex{value}); }

  void pointer(Text key, const void* value) noexcept {
    if (value != nullptr) {
      hex(key, reinterpret_cast<std::uintptr_t>(value));
    }
  }

  void number(Text key, std::optional<std::int64_t> value) noexcept {
    if (value) {
      begin(key);
      raw((Phrase() << *value).view());
    }
  }

  void flag(Text key, bool value) noexcept {
    begin(key);
    raw(value ? "true" : "false");
  }

 private:
  template <class Body>
  void nest(Text key, char opening, Body& body, char closing) noexcept {
    begin(key, /*onNewLine=*/true);
    file_.put(opening);
    first_ = true;
    body();
    file_.put(closing);
    first_ = false;
  }

  void begin(Text key, bool onNewLine = false) noexcept {
    if (!std::exchange(first_, false)) {
      raw(onNewLine ? ",\n" : ",");
    }
    if (!isNull(key)) {
      quote({key});
      file_.put(':');
    }
  }

  void quote(std::initializer_list<Text> parts) noexcept {
    file_.put('"');
    for (const Text& part : parts) {
      toUtf8(part, [&](char octet) { escape(octet); });
    }
    file_.put('"');
  }

  void escape(char octet) noexcept {
    const auto code = static_cast<unsigned char>(octet);
    if (code < 0x20) {
      raw(code < 0x10 ? "\\u000" : "\\u001");
      octet = "0123456789ABCDEF"[code & 0xF];
    } else if (octet == '"' || octet == '\\') {
      file_.put('\\');
    }
    file_.put(octet);
  }

  void raw(std::string_view bytes) noexcept {
    for (const char octet : bytes) {
      file_.put(octet);
    }
  }

  AtomicFile& file_;
  bool first_ = true;
};

}  // namespace dredge::detail

// ---- core/vulkan_names.h ------------------------------------------------------------------------
// Names in Vulkan's messages. They are worked out when a snapshot is written, not as messages come.

namespace dredge::detail {

/// A VkObjectType or a VkDebugReportObjectTypeEXT as the validation layer's text spells it, or else
/// its number. The two agree wherever they share a number. This is Vulkan 1.4.341's list.
inline Phrase vulkanObjectType(std::uint32_t type) noexcept {
  struct Extension {
    std::uint32_t type;
    const char* name;
  };
  // clang-format off
  static constexpr const char* kInOrder[] = {
      "UNKNOWN", "INSTANCE", "PHYSICAL_DEVICE", "DEVICE", "QUEUE", "SEMAPHORE", "COMMAND_BUFFER",
      "FENCE", "DEVICE_MEMORY", "BUFFER", "IMAGE", "EVENT", "QUERY_POOL", "BUFFER_VIEW",
      "IMAGE_VIEW", "SHADER_MODULE", "PIPELINE_CACHE", "PIPELINE_LAYOUT", "RENDER_PASS", "PIPELINE",
      "DESCRIPTOR_SET_LAYOUT", "SAMPLER", "DESCRIPTOR_POOL", "DESCRIPTOR_SET", "FRAMEBUFFER",
      "COMMAND_POOL", "SURFACE_KHR", "SWAPCHAIN_KHR", "DEBUG_REPORT_CALLBACK_EXT", "DISPLAY_KHR",
      "DISPLAY_MODE_KHR", "OBJECT_TABLE_NVX", "INDIRECT_COMMANDS_LAYOUT_NVX", "VALIDATION_CACHE_EXT"};
  static constexpr Extension kExtensions[] = {
      {1000000000, "SURFACE_KHR"}, {1000001000, "SWAPCHAIN_KHR"}, {1000002000, "DISPLAY_KHR"},
      {1000002001, "DISPLAY_MODE_KHR"}, {1000011000, "DEBUG_REPORT_CALLBACK_EXT"},
      {1000023000, "VIDEO_SESSION_KHR"}, {1000023001, "VIDEO_SESSION_PARAMETERS_KHR"},
      {1000029000, "CU_MODULE_NVX"}, {1000029001, "CU_FUNCTION_NVX"},
      {1000085000, "DESCRIPTOR_UPDATE_TEMPLATE"}, {1000086000, "OBJECT_TABLE_NVX"},
      {1000086001, "INDIRECT_COMMANDS_LAYOUT_NVX"}, {1000128000, "DEBUG_UTILS_MESSENGER_EXT"},
      {1000150000, "ACCELERATION_STRUCTURE_KHR"}, {1000156000, "SAMPLER_YCBCR_CONVERSION"},
      {1000160000, "VALIDATION_CACHE_EXT"}, {1000165000, "ACCELERATION_STRUCTURE_NV"},
      {1000210000, "PERFORMANCE_CONFIGURATION_INTEL"}, {1000268000, "DEFERRED_OPERATION_KHR"},
      {1000277000, "INDIRECT_COMMANDS_LAYOUT_NV"}, {1000295000, "PRIVATE_DATA_SLOT"},
      {1000307000, "CUDA_MODULE_NV"}, {1000307001, "CUDA_FUNCTION_NV"},
      {1000366000, "BUFFER_COLLECTION_FUCHSIA"}, {1000396000, "MICROMAP_EXT"},
      {1000460000, "TENSOR_ARM"}, {1000460001, "TENSOR_VIEW_ARM"},
      {1000464000, "OPTICAL_FLOW_SESSION_NV"}, {1000482000, "SHADER_EXT"},
      {1000483000, "PIPELINE_BINARY_KHR"}, {1000507000, "DATA_GRAPH_PIPELINE_SESSION_ARM"},
      {1000556000, "EXTERNAL_COMPUTE_QUEUE_NV"}, {1000572000, "INDIRECT_COMMANDS_LAYOUT_EXT"},
      {1000572001, "INDIRECT_EXECUTION_SET_EXT"}};
  // clang-format on
  const char* name = type < std::size(kInOrder) ? kInOrder[type] : nullptr;
  for (const Extension& extension : kExtensions) {
    name = extension.type == type ? extension.name : name;
  }
  return name == nullptr ? Phrase() << type : Phrase() << "VK_OBJECT_TYPE_" << name;
}

/// The id in a message's text, or null.
inline std::string_view vulkanIdName(std::string_view text) noexcept {
  constexpr std::size_t kNowhere = std::string_view::npos;
  const auto word = [&](std::size_t start) {
    const std::string_view rest = text.substr(start);
    return rest.substr(0, rest.find_first_of(" \t\r\n()[],;|\"'"));
  };
  // Validation Error: [ VUID-vkCmdDraw-None-02699 ] Object 0: ...
  // Not every id in the head is a VUID: there are also SYNC-HAZARD-..., UNASSIGNED-... and more.
  for (const std::string_view head :
       {"Validation Error: [ ", "Validation Warning: [ ", "Validation Performance Warning: [ ",
        "Validation Information: [ ", " [ ", "[ "}) {
    if (startsWith(text, head) && word(head.size()).find('-') != kNowhere) {
      return word(head.size());
    }
  }
  // From SDK 1.4.309 a callback gets no head, and the id is in the link that ends the text.
  const std::size_t link = text.rfind("#VUID-");
  const std::size_t start = link != kNowhere ? link + 1 : text.find("VUID-");
  if (start == kNowhere) {
    return {};
  }
  const std::string_view id = word(start);
  return id.substr(0, id.find_last_not_of(".:") + 1);
}

}  // namespace dredge::detail

// ---- core/message.h -----------------------------------------------------------------------------
// A debug message of any API, in a form that is cheap to copy and to compare.

namespace dredge::detail {

enum class Api : std::uint8_t { none, d3d12, d3d11, dxgi, vulkan };

/// Direct3D 11, Direct3D 12 and DXGI all number their severities as the first five.
enum class Severity : std::uint8_t { corruption, error, warning, info, message, performance };

template <class Number, std::size_t kCount>
const char* nameOf(Number number, const char* const (&names)[kCount]) noexcept {
  return static_cast<std::size_t>(number) < kCount ? names[static_cast<std::size_t>(number)]
                                                   : nullptr;
}

/// What a Vulkan message has beside its text, one after the other in a run of bytes.
struct Extra {
  enum class Kind : std::uint16_t { category, idName, object, label };

  std::uint64_t handle;
  std::uint32_t type;
  Kind kind;
  /// The length of the text that follows, or kNoText.
  std::uint16_t length;

  static constexpr std::uint16_t kNoText = 0xFFFF;
};

/// Packs extras on the stack. Texts are cut at 1 KiB, and what does not fit is left out.
class Extras {
 public:
  static constexpr std::size_t kRoom = 8192;

  void add(Extra::Kind kind, const char* text, std::uint64_t handle = 0,
           std::uint32_t type = 0) noexcept {
    const std::string_view kept = detail::view(text).substr(0, 1024);
    if (sizeof(Extra) + kept.size() <= kRoom - size_) {
      const Extra extra{handle, type, kind,
                        text == nullptr ? Extra::kNoText : static_cast<std::uint16_t>(kept.size())};
      std::memcpy(bytes_ + size_, &extra, sizeof extra);
      size_ += sizeof extra + kept.copy(bytes_ + size_ + sizeof extra, kept.size());
    }
  }

  std::string_view view() const noexcept { return {bytes_, size_}; }

 private:
  char bytes_[kRoom];
  std::size_t size_ = 0;
};

/// It has no padding, so that two can be compared as bytes.
struct MessageHead {
  std::int64_t id = 0;
  /// These two are VK_EXT_debug_report's, and its flags are never 0.
  std::int64_t location = 0;
  std::uint32_t flags = 0;
  Api api = Api::none;
  Severity severity = Severity::message;
  /// Direct3D's number for it. For VK_EXT_debug_utils, 1 to 3: validation, performance, general.
  std::uint8_t category = 0;
  bool hasText = false;
};

/// Its texts are borrowed.
struct Message {
  MessageHead head;
  std::string_view extras;
  std::string_view text;

  void setText(std::string_view whole) noexcept {
    head.hasText = whole.data() != nullptr;
    text = whole.substr(0, kMostKeptUnits);
  }

  /// The layer says this of any device in the process, and does not say which.
  bool announcesRemoval() const noexcept {
    // Searching every message would cost more than storing it.
    const bool likely =
        head.api == Api::d3d11 ||
        (head.api == Api::d3d12 &&
         ((head.id >= 232 && head.id <= 234) || startsWith(text, "ID3D12Device::RemoveDevice")));
    return likely && contains(text, "Device removal has been triggered");
  }

  bool isLiveObjectLine() const noexcept {
    std::size_t start = 0;
    while (start < text.size() && (text[start] == ' ' || text[start] == '\t')) {
      ++start;
    }
    return head.api != Api::vulkan && startsWith(text.substr(start), "Live ");
  }

  bool operator==(const Message& other) const noexcept {
    return std::memcmp(&head, &other.head, sizeof head) == 0 && extras == other.extras &&
           text == other.text;
  }

  /// Only for finding candidates, which are then compared. So speed matters more than quality.
  std::uint64_t hash() const noexcept {
    const std::uint64_t start = static_cast<std::uint64_t>(head.id) + text.size();
    return mix(extras.empty() ? start : mix(start, extras), text);
  }

  void writeFields(Json& json) const noexcept {
    json.text("api", nameOf(head.api, {nullptr, "D3D12", "D3D11", "DXGI", "VULKAN"}));
    json.text("severity", nameOf(head.severity, {"CORRUPTION", "ERROR", "WARNING", "INFO",
                                                 "MESSAGE", "PERFORMANCE"}));
    json.number("id", head.id);
    json.text("text", head.hasText ? Text(text) : Text());
    if (head.api == Api::vulkan) {
      writeVulkanFields(json);
    } else if (head.api == Api::dxgi && head.category == 0) {
      json.text("category", "UNKNOWN");
    } else {
      json.text(
          "category",
          nameOf(head.category, {"APPLICATION_DEFINED", "MISCELLANEOUS", "INITIALIZATION",
                                 "CLEANUP", "COMPILATION", "STATE_CREATION", "STATE_SETTING",
                                 "STATE_GETTING", "RESOURCE_MANIPULATION", "EXECUTION", "SHADER"}));
    }
  }

 private:
  static_assert(sizeof(MessageHead) == 24);

  static std::uint64_t word(const char* bytes) noexcept {
    std::uint64_t value = 0;
    std::memcpy(&value, bytes, sizeof value);
    return value;
  }

  /// Fletcher's sums of words, in two lanes. The last block overlaps the one before.
  static std::uint64_t mix(std::uint64_t seed, std::string_view bytes) noexcept {
    std::uint64_t sums[4] = {seed, 0, 0, 0};
    const auto add = [&](const char* block) {
      sums[2] += sums[0] += word(block);
      sums[3] += sums[1] += word(block + 8);
    };
    if (bytes.size() < 16) {
      char block[16] = {};
      bytes.copy(block, sizeof block);
      add(block);
    } else {
      for (std::size_t at = 0; at + 16 < bytes.size(); at += 16) {
        add(bytes.data() + at);
      }
      add(bytes.data() + bytes.size() - 16);
    }
    const auto spread = [](std::uint64_t value, std::uint64_t odd) {
      return (value ^ (value >> 32)) * odd;
    };
    return spread(sums[0], 0xFF51AFD7ED558CCD) + spread(sums[1], 0xC4CEB9FE1A85EC53) +
           spread(sums[2], 0xBF58476D1CE4E5B9) + spread(sums[3], 0x94D049BB133111EB);
  }

  /// Returns how many it visited.
  template <class Visit>
  std::size_t forEach(Extra::Kind kind, Visit&& visit) const noexcept {
    std::size_t count = 0;
    for (std::string_view rest = extras; rest.size() >= sizeof(Extra);) {
      Extra extra{};
      std::memcpy(&extra, rest.data(), sizeof extra);
      rest.remove_prefix(sizeof extra);
      const std::string_view name =
          extra.length == Extra::kNoText ? std::string_view() : rest.substr(0, extra.length);
      rest.remove_prefix(name.size());
      if (extra.kind == kind) {
        visit(extra, name);
        ++count;
      }
    }
    return count;
  }

  bool has(Extra::Kind kind) const noexcept {
    return forEach(kind, [](const Extra& /*extra*/, std::string_view /*name*/) {}) > 0;
  }

  std::string_view textOf(Extra::Kind kind) const noexcept {
    std::string_view found;
    forEach(kind, [&](const Extra& /*extra*/, std::string_view name) { found = name; });
    return found;
  }

  void writeVulkanFields(Json& json) const noexcept {
    const std::string_view idName = textOf(Extra::Kind::idName);
    const char* category = nameOf(head.category, {nullptr, "Validation", "Performance", "General"});
    json.text("category", category != nullptr ? category : textOf(Extra::Kind::category));
    json.text("idName", idName.empty() ? vulkanIdName(text) : idName);
    if (head.flags != 0) {
      json.number("flags", head.flags);
      json.number("location", head.location);
    }
    const auto writeObject = [&](const Extra& object, std::string_view name) {
      json.object(nullptr, [&] {
        json.hex("handle", object.handle);
        json.text("type", vulkanObjectType(object.type));
        json.text("name", name);
      });
    };
    if (has(Extra::Kind::object)) {
      json.array("objects", [&] { forEach(Extra::Kind::object, writeObject); });
    }
    const auto writeLabel = [&](const Extra& /*label*/, std::string_view name) {
      json.text(nullptr, name);
    };
    if (has(Extra::Kind::label)) {
      json.array("labels", [&] { forEach(Extra::Kind::label, writeLabel); });
    }
  }
};

}  // namespace dredge::detail

// ---- core/message_store.h -----------------------------------------------------------------------
// Keeps the latest debug messages, from before a removal and from after it.

namespace dredge::detail {

struct StoredMessage {
  StoredMessage* older = nullptr;
  StoredMessage* newer = nullptr;
  StoredMessage* nextInBucket = nullptr;
  std::uint64_t key = 0;
  std::int64_t count = 0;
  Frame frame = kNoFrame;
  MessageHead head;
  /// The extras, and then the text.
  String* bytes = nullptr;
  std::uint32_t extrasSize = 0;
  bool isRepeat = false;

  Message message() const noexcept {
    const String* stored = bytes;
    const std::string_view all = stored == nullptr ? std::string_view() : stored->view();
    const std::string_view extras = all.substr(0, extrasSize);
    return {head, extras, all.substr(extras.size())};
  }
};

class MessagePool : Pinned {
 public:
  MessagePool(Heap& heap, Strings& strings) noexcept : nodes_(heap), strings_(strings) {}

  StoredMessage* copy(const Message& message, Frame frame, Growth growth) noexcept {
    String* bytes = strings_.take(message.extras.size() + message.text.size(), growth);
    StoredMessage* stored = bytes == nullptr ? nullptr : nodes_.take(growth);
    if (stored == nullptr) {
      strings_.clear(bytes);
      return nullptr;
    }
    const std::size_t extrasSize = message.extras.copy(bytes->data(), message.extras.size());
    message.text.copy(bytes->data() + extrasSize, message.text.size());
    stored->count = 1;
    stored->frame = frame;
    stored->head = message.head;
    stored->bytes = bytes;
    stored->extrasSize = static_cast<std::uint32_t>(extrasSize);
    return stored;
  }

  void give(StoredMessage* stored) noexcept {
    strings_.clear(stored->bytes);
    nodes_.give(stored);
  }

 private:
  Pool<StoredMessage> nodes_;
  Strings& strings_;
};

/// The latest messages. One that recurs takes two places however often it does, its first and its
/// latest, so that a warning in every frame cannot push out the one error that matters.
class MessageRing : Pinned {
 public:
  MessageRing(Heap& heap, MessagePool& pool, std::size_t capacity) noexcept
      : pool_(pool), capacity_(capacity), latest_(heap) {}

  std::int64_t dropped() const noexcept { return dropped_; }
  const List<StoredMessage>& messages() const noexcept { return messages_; }

  bool add(const Message& message, std::uint64_t hash, Frame frame, Growth growth) noexcept {
    StoredMessage* earlier = find(message, hash);
    if (repeat(earlier, 1)) {
      return true;
    }
    StoredMessage* stored = pool_.copy(message, frame, growth);
    if (stored == nullptr) {
      return false;
    }
    stored->key = hash;
    append(stored, earlier, growth);
    return true;
  }

  /// Takes over the other's messages, as if they had come here.
  void absorb(MessageRing& other) noexcept {
    other.messages_.drain([&](StoredMessage* stored) {
      other.latest_.remove(stored);
      StoredMessage* earlier = find(stored->message(), stored->key);
      if (repeat(earlier, stored->count)) {
        pool_.give(stored);
      } else {
        append(stored, earlier, Growth::forbidden);
      }
    });
    dropped_ += std::exchange(other.dropped_, 0);
  }

  void clear() noexcept {
    messages_.drain([&](StoredMessage* stored) { discard(stored); });
    dropped_ = 0;
  }

 private:
  StoredMessage* find(const Message& message, std::uint64_t hash) noexcept {
    return latest_.find(hash, [&](const StoredMessage& each) { return each.message() == message; });
  }

  bool repeat(StoredMessage* earlier, std::int64_t count) noexcept {
    if (earlier == nullptr || !earlier->isRepeat) {
      return false;
    }
    earlier->count += count;
    messages_.append(messages_.take(earlier));
    return true;
  }

  void append(StoredMessage* stored, StoredMessage* earlier, Growth growth) noexcept {
    stored->isRepeat = earlier != nullptr;
    if (earlier != nullptr) {
      latest_.remove(earlier);
    }
    latest_.add(stored, growth);
    messages_.append(stored);
    if (messages_.size() > capacity_) {
      dropped_ += messages_.oldest()->count;
      discard(messages_.take(messages_.oldest()));
    }
  }

  void discard(StoredMessage* stored) noexcept {
    latest_.remove(stored);
    pool_.give(stored);
  }

  MessagePool& pool_;
  std::size_t capacity_;
  List<StoredMessage> messages_;
  Index<StoredMessage> latest_;
  std::int64_t dropped_ = 0;
};

class MessageStore : Pinned {
 public:
  MessageStore(Heap& heap, Strings& strings, std::size_t capacity) noexcept
      : pool_(heap, strings), before_(heap, pool_, capacity), after_(heap, pool_, capacity) {}

  std::int64_t dropped() const noexcept { return before_.dropped() + after_.dropped(); }

  bool add(const Message& message, std::uint64_t hash, Frame frame, bool afterRemoval,
           Growth growth) noexcept {
    if (!message.isLiveObjectLine()) {
      // Every call fails once the device is gone, and that flood must not push out its cause.
      return (afterRemoval ? after_ : before_).add(message, hash, frame, growth);
    }
    StoredMessage* line =
        report_.size() < kMostReportLines ? pool_.copy(message, frame, growth) : nullptr;
    if (line != nullptr) {
      report_.append(line);
    }
    return line != nullptr;
  }

  /// The removal that was announced was another device's.
  void undoRemoval() noexcept { before_.absorb(after_); }

  void forgetLiveObjects() noexcept {
    report_.drain([&](StoredMessage* line) { pool_.give(line); });
  }

  void clear() noexcept {
    before_.clear();
    after_.clear();
    forgetLiveObjects();
  }

  /// Calls visit(stored, afterRemoval).
  template <class Visit>
  void forEach(Visit&& visit) const noexcept {
    before_.messages().forEach([&](const StoredMessage& stored) { visit(stored, false); });
    after_.messages().forEach([&](const StoredMessage& stored) { visit(stored, true); });
    report_.forEach([&](const StoredMessage& stored) { visit(stored, false); });
  }

 private:
  // As many live objects as Dredge reads.
  static constexpr std::size_t kMostReportLines = 200000;

  MessagePool pool_;
  MessageRing before_;
  MessageRing after_;
  // A leak report can be far longer than a ring, and means nothing unless whole and in order.
  List<StoredMessage> report_;
};

}  // namespace dredge::detail

// ---- core/allocations.h -------------------------------------------------------------------------
// The ranges of GPU addresses that the program noted, and what became of each.

namespace dredge::detail {

struct Allocation {
  /// Frames cannot tell it: an eviction and its undoing may fall in one frame.
  enum class State : std::uint8_t { live, evicted, freed, unknown, absent };

  Allocation* older = nullptr;
  Allocation* newer = nullptr;
  Allocation* nextInBucket = nullptr;
  std::uint64_t key = 0;
  std::uint64_t address = 0;
  std::int64_t size = 0;
  Frame created = kNoFrame;
  /// When it last entered each of the first three states.
  Frame entered[3] = {};
  String* name = nullptr;
  std::uint32_t type = 0;
  /// The doubt during which it last changed, its state before that, and the states that it entered.
  std::uint32_t doubt = 0;
  State stateBefore = State::absent;
  std::uint8_t enteredInDoubt = 0;
  State state = State::absent;

  void write(Json& json) const noexcept {
    json.object(nullptr, [&] {
      json.text("name", textOf(name));
      json.number("type", type);
      json.hex("address", address);
      json.number("size", size);
      json.text("state", nameOf(state, {"live", "evicted", "freed", "unknown"}));
      json.number("createdFrame", known(created));
      json.number("evictedFrame", known(entered[1]));
      json.number("residentFrame", known(entered[0]));
      json.number("freedFrame", known(entered[2]));
    });
  }
};

/// The live allocations by id, and the latest freed ones. While it is in doubt whether the device
/// is removed, changes are made so that they can be undone: a teardown would read as uses after
/// free.
class Allocations : Pinned {
 public:
  using State = Allocation::State;

  Allocations(Heap& heap, Strings& strings) noexcept
      : pool_(heap), strings_(strings), byId_(heap) {}

  bool isEmpty() const noexcept { return live_.size() + freed_.size() == 0; }
  bool isComplete() const noexcept { return complete_; }

  Result add(std::uint64_t id, Text name, std::uint64_t address, std::uint64_t size,
             std::uint32_t type, Frame frame) noexcept {
    // A texture's GetGPUVirtualAddress() is 0, and a range there would take the blame for nulls.
    if (address == 0 || size == 0 || size > INT64_MAX) {
      return gap(Result::invalidArgument);
    }
    if (Allocation* earlier = byId_.find(id)) {
      // Its release was not noted, so nothing says whether its memory is still there.
      enter(earlier, State::unknown);
      retire(earlier);
    }
    Allocation* added = live_.size() < kMostInAll - kMostFreed ? pool_.take() : nullptr;
    if (added == nullptr) {
      return gap(Result::outOfMemory);
    }
    added->key = id;
    added->address = address;
    added->size = static_cast<std::int64_t>(size);
    added->created = frame;
    added->entered[0] = added->entered[1] = added->entered[2] = kNoFrame;
    added->type = type;
    added->doubt = doubt_;
    added->stateBefore = State::absent;
    added->state = State::live;
    const bool named = strings_.assign(added->name, name);
    byId_.add(added);
    live_.append(added);
    trim();
    return named ? Result::ok : Result::outOfMemory;
  }

  /// Result::invalidArgument if no live allocation has this id.
  Result rename(std::uint64_t id, Text name) noexcept {
    Allocation* allocation = byId_.find(id);
    if (allocation == nullptr) {
      return Result::invalidArgument;
    }
    return strings_.assign(allocation->name, name) ? Result::ok : Result::outOfMemory;
  }

  /// For the first three states.
  Result change(std::uint64_t id, State state, Frame frame) noexcept {
    Allocation* allocation = byId_.find(id);
    if (allocation == nullptr) {
      return gap(Result::invalidArgument);
    }
    enter(allocation, state);
    allocation->entered[static_cast<std::size_t>(state)] = frame;
    if (state == State::freed) {
      retire(allocation);
    }
    return Result::ok;
  }

  /// Each doubt has a number of its own, which is not 0.
  void beginDoubt(std::uint32_t number) noexcept { doubt_ = number; }

  void keepChanges() noexcept {
    doubt_ = 0;
    trim();
  }

  /// Nothing but clear() may change the allocations after this.
  void undoChanges() noexcept {
    forEach([&](Allocation& each) {
      if (doubt_ != 0 && each.doubt == doubt_) {
        each.state = each.stateBefore;
        for (unsigned state = 0; state < std::size(each.entered); ++state) {
          each.entered[state] =
              (each.enteredInDoubt & (1U << state)) != 0 ? kNoFrame : each.entered[state];
        }
      }
    });
  }

  void clear() noexcept {
    live_.drain([&](Allocation* each) {
      byId_.remove(each);
      pool_.give(each);
    });
    freed_.drain([&](Allocation* each) { pool_.give(each); });
    complete_ = true;
    doubt_ = 0;
  }

  void write(Json& json) const noexcept {
    // Half a change may have left one allocation more than Dredge reads.
    std::size_t left = kMostInAll;
    forEach([&](const Allocation& each) {
      if (each.state != State::absent && left > 0) {
        each.write(json);
        --left;
      }
    });
  }

 private:
  // As many as Dredge reads, and as many freed ones as DRED remembers.
  static constexpr std::size_t kMostInAll = 500000;
  static constexpr std::size_t kMostFreed = 65000;

  template <class Visit>
  void forEach(Visit&& visit) const noexcept {
    live_.forEach(visit);
    freed_.forEach(visit);
  }

  Result gap(Result why) noexcept {
    complete_ = false;
    return why;
  }

  void enter(Allocation* allocation, State state) const noexcept {
    if (allocation->doubt != doubt_) {
      allocation->doubt = doubt_;
      allocation->stateBefore = allocation->state;
      allocation->enteredInDoubt = 0;
    }
    allocation->enteredInDoubt |= static_cast<std::uint8_t>(1U << static_cast<unsigned>(state));
    allocation->state = state;
  }

  void retire(Allocation* allocation) noexcept {
    byId_.remove(allocation);
    freed_.append(live_.take(allocation));
    trim();
  }

  /// In doubt more are kept, so that a teardown does not push out what was freed before it.
  void trim() noexcept {
    while (freed_.size() > (doubt_ == 0 ? kMostFreed : kMostInAll - live_.size())) {
      pool_.give(freed_.take(freed_.oldest()));
      complete_ = false;
    }
  }

  Pool<Allocation> pool_;
  Strings& strings_;
  Index<Allocation> byId_;
  List<Allocation> live_;
  List<Allocation> freed_;
  std::uint32_t doubt_ = 0;
  bool complete_ = true;
};

}  // namespace dredge::detail

// ---- core/events.h ------------------------------------------------------------------------------
// The lead-up: what happened shortly before the crash.

namespace dredge::detail {

struct Moment {
  std::int64_t millis = 0;
  Frame frame = kNoFrame;
  /// How many events had been noted by then. The clock is too coarse to give the order.
  std::uint64_t events = 0;
};

/// The latest few of each kind, so that dragging a window's edge cannot push out a level's load.
class Events : Pinned {
 public:
  explicit Events(Strings& strings) noexcept : strings_(strings) {}

  static bool isKind(EventKind kind) noexcept { return static_cast<std::size_t>(kind) < kKinds; }

  std::uint64_t count() const noexcept { return count_; }

  bool add(EventKind kind, Text text, std::int64_t millis, Frame frame) noexcept {
    const auto row = static_cast<std::size_t>(kind);
    Event& event = events_[row][added_[row]++ & (kind == EventKind::other ? kMostOfKind - 1 : 1)];
    event.moment = {millis, frame, ++count_};
    return strings_.assign(event.text, text);
  }

  /// Those that came before the end, oldest first.
  void write(Json& json, const Moment& end) const noexcept {
    for (std::uint64_t written = 0;;) {
      const Event* next = nullptr;
      std::size_t kind = 0;
      for (std::size_t row = 0; row < kKinds; ++row) {
        for (const Event& event : events_[row]) {
          if (event.moment.events > written &&
              (next == nullptr || event.moment.events < next->moment.events)) {
            next = &event;
            kind = row;
          }
        }
      }
      if (next == nullptr || next->moment.events > end.events) {
        return;
      }
      written = next->moment.events;
      json.object(nullptr, [&] { writeFields(json, *next, kind, end.frame); });
    }
  }

 private:
  struct Event {
    Moment moment;
    String* text = nullptr;
  };

  static constexpr std::size_t kKinds = static_cast<std::size_t>(EventKind::failedAllocation) + 1;
  static constexpr std::size_t kMostOfKind = 8;

  static void writeFields(Json& json, const Event& event, std::size_t kind, Frame end) noexcept {
    json.text("kind", nameOf(kind, {"other", "level-load", "resize", "sleep", "stall",
                                    "failed-allocation"}));
    json.text("detail", textOf(event.text));
    json.text("time", Date(event.moment.millis).iso(true));
    if (event.moment.frame >= 0 && end >= event.moment.frame) {
      json.number("framesAfter", end - event.moment.frame);
    }
  }

  Strings& strings_;
  Event events_[kKinds][kMostOfKind];
  std::size_t added_[kKinds] = {};
  std::uint64_t count_ = 0;
};

}  // namespace dredge::detail

// ---- core/labels.h ------------------------------------------------------------------------------
// The names of the program and the machine, and the program's own tags.

namespace dredge::detail {

class Labels : Pinned {
 public:
  Labels(Heap& heap, Strings& strings) noexcept : pool_(heap), strings_(strings) {}

  bool setApplication(Text name, Text build, Text engine) noexcept {
    return strings_.assign(application_, name) && strings_.assign(build_, build) &&
           strings_.assign(engine_, engine);
  }

  bool setAdapter(Text gpu, Text driver) noexcept {
    const bool named = strings_.assign(gpu_, gpu);
    return strings_.assign(driver_, driver) && named;
  }

  /// If memory runs out, the tag keeps its earlier value.
  bool setTag(Text name, Text value) noexcept {
    Tag* tag = pool_.take();
    if (tag == nullptr) {
      return false;
    }
    const bool copied = strings_.assign(tag->name, name) && strings_.assign(tag->value, value);
    for (Tag* earlier = tags_.oldest(); copied && earlier != nullptr; earlier = earlier->newer) {
      if (areSame(textOf(earlier->name), textOf(tag->name))) {
        pool_.give(tags_.take(earlier));
        break;
      }
    }
    if (copied && tag->value != nullptr) {
      tags_.append(tag);
    } else {
      pool_.give(tag);
    }
    return copied;
  }

  void writeSystem(Json& json) const noexcept {
    json.text("gpu", textOf(gpu_));
    json.text("driver", textOf(driver_));
    json.text("application", textOf(application_));
    json.text("build", textOf(build_));
    json.text("engine", textOf(engine_));
    json.text("os", os_);
  }

  void writeTags(Json& json) const noexcept {
    tags_.forEach([&](const Tag& tag) {
      const Text name = textOf(tag.name);
      json.text(isNull(name) ? Text("") : name, textOf(tag.value));
    });
  }

 private:
  struct Tag {
    Tag* older = nullptr;
    Tag* newer = nullptr;
    String* name = nullptr;
    String* value = nullptr;
  };

  Pool<Tag> pool_;
  Strings& strings_;
  // Asked for now, since on Windows that takes the loader's lock.
  Phrase os_ = System::name();
  String* gpu_ = nullptr;
  String* driver_ = nullptr;
  String* application_ = nullptr;
  String* build_ = nullptr;
  String* engine_ = nullptr;
  List<Tag> tags_;
};

}  // namespace dredge::detail

// ---- core/objects.h -----------------------------------------------------------------------------
// The queues, fences and pipelines that the program told of, by id.

namespace dredge::detail {

/// A handle is a pointer, but with 32 bits most of Vulkan's are numbers.
template <class Handle>
std::uint64_t idOf(Handle handle) noexcept {
  if constexpr (std::is_pointer_v<Handle>) {
    return reinterpret_cast<std::uintptr_t>(handle);
  } else {
    return handle;
  }
}

struct NotedShader {
  NotedShader* older = nullptr;
  NotedShader* newer = nullptr;
  String* entryPoint = nullptr;
  String* name = nullptr;
  std::uint64_t hash = 0;
  ShaderStage stage = ShaderStage::vertex;
};

/// A binary semaphore is followed as a count of its signals.
struct FenceValues {
  bool isTimeline = false;
  /// The highest value that it was seen at.
  std::uint64_t seen = 0;
  /// The highest that a signal was noted with, and the highest of those too old to be kept.
  std::uint64_t promised = 0;
  std::uint64_t assumed = 0;
  /// Of a binary semaphore's signals, how many a wait has taken.
  std::uint64_t taken = 0;
  /// While a snapshot is written: what it has reached, for all that is known.
  std::uint64_t now = 0;
};

struct Object {
  Object* older = nullptr;
  Object* newer = nullptr;
  Object* nextInBucket = nullptr;
  std::uint64_t key = 0;
  /// Grows with each object, so that one which took another's id is told from it. 0 once forgotten.
  std::uint64_t serial = 0;
  String* name = nullptr;
  List<NotedShader> shaders;
  FenceValues fence;
};

class Objects : Pinned {
 public:
  Objects(Heap& heap, Strings& strings) noexcept
      : pool_(heap), shaders_(heap), strings_(strings), byId_(heap) {}

  /// The only call that needs no lock.
  std::uint64_t latestSerial() const noexcept { return serials_.load(std::memory_order_relaxed); }

  const List<Object>& all() const noexcept { return all_; }
  Object* find(std::uint64_t id) noexcept { return byId_.find(id); }

  Text nameOf(std::uint64_t id) noexcept {
    const Object* object = find(id);
    return textOf(object == nullptr ? nullptr : object->name);
  }

  /// Null if there is no room.
  Object* findOrAdd(std::uint64_t id) noexcept {
    Object* object = find(id);
    if (object == nullptr && all_.size() < kMost && (object = pool_.take()) != nullptr) {
      object->key = id;
      renew(*object);
      byId_.add(object);
      all_.append(object);
    }
    return object;
  }

  /// From now on it stands for another fence, of the same name.
  void renew(Object& object) noexcept {
    object.serial = latestSerial() + 1;
    serials_.store(object.serial, std::memory_order_relaxed);
    object.fence = {};
  }

  bool name(std::uint64_t id, Text name) noexcept {
    Object* object = findOrAdd(id);
    return object != nullptr && strings_.assign(object->name, name);
  }

  /// It replaces the pipeline's shader of that stage. Only ray tracing has several in one.
  bool addShader(std::uint64_t pipeline, ShaderStage stage, Text entryPoint, Text name,
                 std::uint64_t hash) noexcept {
    Object* object = findOrAdd(pipeline);
    if (object == nullptr) {
      return false;
    }
    NotedShader* shader = stage == ShaderStage::rayTracing ? nullptr : object->shaders.oldest();
    while (shader != nullptr && shader->stage != stage) {
      shader = shader->newer;
    }
    if (shader == nullptr) {
      shader = object->shaders.size() < kMostShaders ? shaders_.take() : nullptr;
      if (shader == nullptr) {
        return false;
      }
      object->shaders.append(shader);
    }
    shader->stage = stage;
    shader->hash = hash;
    const bool named = strings_.assign(shader->name, name);
    return strings_.assign(shader->entryPoint, entryPoint) && named;
  }

  void forget(Object* object) noexcept {
    if (object != nullptr) {
      byId_.remove(all_.take(object));
      object->serial = 0;
      strings_.clear(object->name);
      object->shaders.drain([&](NotedShader* shader) { shaders_.give(shader); });
      pool_.give(object);
    }
  }

  void clear() noexcept {
    while (all_.size() > 0) {
      forget(all_.oldest());
    }
  }

  /// The one pipeline of this name. Null if there is none, or several.
  const Object* pipelineCalled(Text name) const noexcept {
    const Object* found = nullptr;
    std::size_t count = 0;
    all_.forEach([&](const Object& each) {
      if (each.shaders.size() > 0 && each.name != nullptr && areSame(textOf(each.name), name)) {
        found = &each;
        ++count;
      }
    });
    return count == 1 ? found : nullptr;
  }

  static void writeShaders(Json& json, const Object* pipeline) noexcept {
    if (pipeline == nullptr) {
      return;
    }
    pipeline->shaders.forEach([&](const NotedShader& shader) {
      json.object(nullptr, [&] {
        json.text("stage", detail::nameOf(shader.stage,
                                          {"vertex", "hull", "domain", "geometry", "pixel",
                                           "compute", "amplification", "mesh", "ray-tracing"}));
        json.text("entryPoint", textOf(shader.entryPoint));
        json.text("name", textOf(shader.name != nullptr ? shader.name : pipeline->name));
        if (shader.hash != 0) {
          json.hex("hash", shader.hash);
        }
      });
    });
  }

 private:
  static constexpr std::size_t kMost = 200000;
  static constexpr std::size_t kMostShaders = 64;

  Pool<Object> pool_;
  Pool<NotedShader> shaders_;
  Strings& strings_;
  Index<Object> byId_;
  List<Object> all_;
  std::atomic<std::uint64_t> serials_{0};
};

}  // namespace dredge::detail

// ---- core/waits.h -------------------------------------------------------------------------------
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

// ---- core/trouble.h -----------------------------------------------------------------------------
// A failure that the program itself declares, with no loss of its device.

namespace dredge::detail {

class Trouble {
 public:
  Trouble() = default;

  static Trouble hang(Text what) noexcept {
    return {Kind::hang,
            unitsOf(what).count == 0 ? Phrase() << "A wait for the GPU timed out" : phraseOf(what)};
  }

  static Trouble failedAllocation(Text name, std::uint64_t bytes, MemoryKind memory) noexcept {
    constexpr std::uint64_t kMebibyte = std::uint64_t{1} << 20;
    Phrase text;
    if (bytes == 0) {
      text << "memory";
    } else if (bytes < 10 * kMebibyte) {
      text << bytes << " bytes";
    } else {
      text << bytes / kMebibyte << " MiB";
    }
    text << (unitsOf(name).count == 0 ? "" : " for ") << phraseOf(name);
    return {memory == MemoryKind::video ? Kind::videoMemory : Kind::memory, text};
  }

  bool isHang() const noexcept { return isOpen_ && kind_ == Kind::hang; }

  /// The program may outlive it.
  void close() noexcept { isOpen_ = false; }

  /// A removal that follows at once, as one that the program forces does, is a part of it.
  void write(Json& json, std::optional<std::int64_t> removalMillis) const noexcept {
    if (removalMillis ? *removalMillis - millis_ < 5000 : isOpen_) {
      json.text(kind_ == Kind::hang ? "hang" : "failedAllocation", text_);
      json.text("outOfMemory", kind_ == Kind::videoMemory ? "video memory" : nullptr);
    }
  }

 private:
  enum class Kind { hang, memory, videoMemory };

  Trouble(Kind kind, const Phrase& text) noexcept
      : kind_(kind), text_(text), millis_(System::now()), isOpen_(true) {}

  Kind kind_ = Kind::hang;
  Phrase text_;
  std::int64_t millis_ = 0;
  bool isOpen_ = false;
};

}  // namespace dredge::detail

// ---- core/recorder.h ----------------------------------------------------------------------------
// All that is recorded, behind one lock, and what a removal does to it.

namespace dredge::detail {

/// What a graphics API adds to a snapshot. This one adds nothing.
struct NoEvidence {
  void writeRecording(Json& /*json*/) const noexcept {}
  void writeRecords(Json& /*json*/, Objects& /*objects*/) const noexcept {}
  void writeWarnings(Json& /*json*/) const noexcept {}
  void writeShaders(Json& /*json*/, Objects& /*objects*/) const noexcept {}
  static std::optional<Progress> progressOf(std::uint64_t /*queue*/) noexcept { return {}; }
};

/// A layer may call back while it holds a lock of its own, so no graphics function is ever called
/// under this one.
///
/// Direct3D's queues are shared by a process's devices, and a callback may not ask whose removal is
/// announced. So an announcement only begins a doubt, which the device's own answer later ends.
class Recorder : Pinned {
 public:
  Recorder(const Options& options, Api api) noexcept
      : options_(options),
        api_(api),
        strings_(heap_),
        labels_(heap_, strings_),
        messages_(heap_, strings_, options.messageCapacity),
        allocations_(heap_, strings_),
        events_(strings_),
        objects_(heap_, strings_),
        waits_(heap_, objects_) {}

  /// Counts from 1, and is 0 while the device is not known to be removed.
  std::uint32_t removalNumber() const noexcept { return removalNumber_.load(); }
  /// Counts from 1, and is 0 while there is no doubt.
  std::uint32_t doubtNumber() const noexcept { return doubtNumber_.load(); }
  bool isSavingHang() const noexcept { return isSavingHang_.load(); }
  std::uint64_t latestSerial() const noexcept { return objects_.latestSerial(); }
  bool isStuck() noexcept { return !Lock(mutex_); }

  Result setApplication(Text name, Text build, Text engine) noexcept {
    return record([&] { return fit(labels_.setApplication(name, build, engine)); });
  }

  Result setTag(Text name, Text value) noexcept {
    return unitsOf(name).count == 0 ? Result::invalidArgument
                                    : record([&] { return fit(labels_.setTag(name, value)); });
  }

  void setFrame(std::uint64_t frame) noexcept {
    apply([&] { frame_ = static_cast<Frame>(frame); });
  }

  Result noteCreated(std::uint64_t id, Text name, std::uint64_t address, std::uint64_t size,
                     std::uint32_t type) noexcept {
    return recordUntilRemoval(
        [&] { return allocations_.add(id, name, address, size, type, frame_); });
  }

  Result noteState(std::uint64_t id, Allocation::State state) noexcept {
    return recordUntilRemoval([&] { return allocations_.change(id, state, frame_); });
  }

  Result noteEvent(EventKind kind, Text text) noexcept {
    if (!Events::isKind(kind) || (kind == EventKind::other && unitsOf(text).count == 0)) {
      return Result::invalidArgument;
    }
    const std::int64_t millis = System::now();
    return recordUntilRemoval([&] { return fit(events_.add(kind, text, millis, frame_)); });
  }

  Result nameObject(std::uint64_t id, Text name) noexcept {
    return recordUntilRemoval([&] {
      const Result renamed = allocations_.rename(id, name);
      return renamed == Result::invalidArgument ? fit(objects_.name(id, name)) : renamed;
    });
  }

  Result forgetObject(std::uint64_t id) noexcept {
    return recordUntilRemoval([&] {
      objects_.forget(objects_.find(id));
      return Result::ok;
    });
  }

  Result noteShader(std::uint64_t pipeline, ShaderStage stage, Text entryPoint, Text name,
                    std::uint64_t hash) noexcept {
    if (static_cast<unsigned>(stage) > static_cast<unsigned>(ShaderStage::rayTracing)) {
      return Result::invalidArgument;
    }
    return recordUntilRemoval(
        [&] { return fit(objects_.addShader(pipeline, stage, entryPoint, name, hash)); });
  }

  Result noteTimeline(std::uint64_t fence, std::uint64_t value) noexcept {
    return recordUntilRemoval([&] { return fit(waits_.beginTimeline(fence, value)); });
  }

  /// UINT64_MAX is what a removal leaves in every fence of Direct3D.
  Result noteReached(std::uint64_t fence, std::uint64_t value) noexcept {
    return recordUntilRemoval([&] {
      waits_.see(fence, value == UINT64_MAX && api_ != Api::vulkan ? 0 : value);
      return Result::ok;
    });
  }

  Result noteSync(std::uint64_t queue, const SyncOp& op) noexcept {
    return recordUntilRemoval([&] { return fit(waits_.add(queue, op)); });
  }

  void noteLostSync() noexcept {
    waits_.distrust();
    noteLostRecord();
  }

  std::size_t listAwaited(std::uint64_t* timelines, std::size_t room) noexcept {
    const Lock lock(mutex_);
    return lock ? waits_.listAwaited(timelines, room) : 0;
  }

  /// These go ahead without the lock if they must, as noteRemoval() does.
  void beginTrouble(const Trouble& trouble) noexcept {
    const Lock lock(mutex_);
    if (!isRemoved()) {
      trouble_ = trouble;
      isSavingHang_ = trouble.isHang();
    }
  }

  void endTrouble() noexcept {
    const Lock lock(mutex_);
    trouble_.close();
    isSavingHang_ = false;
  }

  bool mayAnnounceRemoval(const Message& message) const noexcept {
    return message.head.api == api_ && message.announcesRemoval();
  }

  /// A message that waited in a queue may be older than a removal that is already known.
  void addMessage(const Message& message, Growth growth = Growth::allowed,
                  bool predatesRemoval = false) noexcept {
    const std::uint64_t hash = message.hash();
    const bool announces = mayAnnounceRemoval(message);
    record([&] {
      if (announces && !isRemoved()) {
        hearAnnouncement();
      }
      wasAnnounced_ = wasAnnounced_ || announces;
      const bool after = (isRemoved() || (isInDoubt() && wasAnnounced_)) && !predatesRemoval;
      return fit(messages_.add(message, hash, frame_, after, growth));
    });
  }

  /// The buffer of the capture's own markers. An older validation layer takes each write to it for
  /// a hazard, and that flood would push out the program's messages.
  void setOwnObject(std::uint64_t handle) noexcept { ownObject_ = handle; }
  bool isOwnObject(std::uint64_t handle) const noexcept { return handle == ownObject_.load(); }

  /// Once frees and signals go unnoted, the ranges and waits would be false evidence.
  void abandon() noexcept {
    waits_.distrust();
    apply([&] { allocations_.clear(); });
  }

  void noteLostRecord() noexcept { ++lost_; }

  void forgetLiveObjects() noexcept {
    apply([&] { messages_.forgetLiveObjects(); });
  }

  /// Sets memory aside for the messages that are still in a queue when a snapshot is written.
  void reserveForMessages() noexcept {
    const std::size_t capacity = options_.messageCapacity;
    apply([&] { heap_.reserve((256 + (capacity < 8192 ? capacity : 8192)) * 4096); });
  }

  /// A lost device's messages and addresses would be false evidence against its successor.
  Result beginDevice(Text gpu, Text driver) noexcept {
    return record([&] {
      if (isRemoved()) {
        removalNumber_ = 0;
        wasAnnounced_ = false;
        messages_.clear();
        allocations_.clear();
        objects_.clear();
        trouble_ = {};
        lost_ = 0;
        missed_ = 0;
      }
      waits_.clear();
      hasDevice_ = hadDevice_ = true;
      return fit(labels_.setAdapter(gpu, driver));
    });
  }

  void endDevice() noexcept {
    apply([&] { hasDevice_ = false; });
  }

  /// This goes ahead without the lock if it must, since a snapshot is of little use without it.
  void noteRemoval(const Phrase& reason, const char* basis) noexcept {
    const Lock lock(mutex_);
    beginRemoval();
    reason_ = reason;
    basis_ = basis;
  }

  /// A fence says that the device is removed, though it has not been asked yet.
  void suspectRemoval() noexcept {
    apply([&] {
      if (!isRemoved() && !isInDoubt()) {
        beginDoubt(now());
      }
    });
  }

  /// The device was found alive after this doubt began.
  void dismissDoubt(std::uint32_t number) noexcept {
    apply([&] {
      if (number == doubtNumber_) {
        dismiss();
      }
    });
  }

  template <class Evidence>
  void write(AtomicFile& file, const Evidence& evidence) noexcept {
    Json json(file);
    json.object(nullptr, [&] {
      const Lock lock(mutex_);
      const Moment end = isRemoved() ? end_ : now();
      writeHead(json, end);
      json.object("recording", [&] {
        evidence.writeRecording(json);
        trouble_.write(json, isRemoved() ? std::optional(end.millis) : std::nullopt);
        json.text("resourceTracking", resourceTracking(lock && missed_ == 0));
      });
      json.object("tags", [&] { labels_.writeTags(json); });
      evidence.writeRecords(json, objects_);
      if ((isRemoved() || isSavingHang()) && lock && missed_ == 0) {
        waits_.write(json, !isRemoved(),
                     [&](std::uint64_t queue) { return evidence.progressOf(queue); });
        if (objects_.all().size() > 0) {
          json.array("shaders", [&] { evidence.writeShaders(json, objects_); });
        }
      }
      if (end.events > 0) {
        json.array("leadUp", [&] { events_.write(json, end); });
      }
      json.array("messages", [&] { writeMessages(json); });
      json.array("allocations", [&] { allocations_.write(json); });
      json.array("warnings", [&] {
        evidence.writeWarnings(json);
        writeWarnings(json, static_cast<bool>(lock));
      });
    });
    file.put('\n');
  }

 private:
  static Result fit(bool fitted) noexcept { return fitted ? Result::ok : Result::outOfMemory; }

  bool isRemoved() const noexcept { return removalNumber_.load(std::memory_order_relaxed) != 0; }
  bool isInDoubt() const noexcept { return doubtNumber_.load(std::memory_order_relaxed) != 0; }
  Moment now() const noexcept { return {System::now(), frame_, events_.count()}; }

  template <class Change>
  Result record(Change&& change) noexcept {
    const Lock lock(mutex_);
    if (!lock) {
      ++missed_;
      return Result::unavailable;
    }
    const Result result = change();
    if (result == Result::outOfMemory) {
      ++lost_;
    }
    return result;
  }

  /// Tearing down after a removal frees everything, which would read as a use after free.
  template <class Change>
  Result recordUntilRemoval(Change&& change) noexcept {
    return record([&] { return isRemoved() ? Result::ok : change(); });
  }

  template <class Change>
  void apply(Change&& change) noexcept {
    if (const Lock lock(mutex_); lock) {
      change();
    }
  }

  void hearAnnouncement() noexcept {
    const Moment moment = now();
    // A reset of the GPU removes all of its devices at once, and then the first word counts.
    const bool atOnce = moment.frame == end_.frame && moment.millis - end_.millis < 1000;
    if (isInDoubt() && (atOnce || !wasAnnounced_)) {
      return;
    }
    dismiss();
    if (hasDevice_) {
      beginDoubt(moment);
    } else if (!hadDevice_) {
      // A program that follows only DXGI's queue has no device to ask.
      beginRemoval();
    }
  }

  void beginDoubt(const Moment& moment) noexcept {
    end_ = moment;
    doubtNumber_ = ++doubts_;
    allocations_.beginDoubt(doubts_);
  }

  void dismiss() noexcept {
    doubtNumber_ = 0;
    wasAnnounced_ = false;
    messages_.undoRemoval();
    allocations_.keepChanges();
  }

  void beginRemoval() noexcept {
    if (isRemoved()) {
      return;
    }
    if (doubtNumber_.exchange(0) != 0) {
      allocations_.undoChanges();
    } else {
      end_ = now();
    }
    reason_ = Phrase();
    basis_ = nullptr;
    removalNumber_ = ++removals_;
  }

  const char* resourceTracking(bool sound) const noexcept {
    if (allocations_.isEmpty()) {
      return nullptr;
    }
    return options_.notesEveryAllocation && allocations_.isComplete() && sound ? "full" : "partial";
  }

  void writeHead(Json& json, const Moment& end) const noexcept {
    json.text("format", "dredge-snapshot");
    json.number("version", 1);
    json.flag("deviceRemoved", isRemoved());
    if (isRemoved()) {
      json.text("reason", reason_);
      json.text("reasonBasis", basis_);
    }
    // Whole seconds could put the crash before the events that led to it.
    json.text("time", Date(end.millis).iso(/*exact=*/end.events > 0));
    json.number("frame", known(end.frame));
    json.object("system", [&] {
      labels_.writeSystem(json);
      json.text("api", nameOf(api_, {nullptr, "D3D12", "D3D11", nullptr, "Vulkan"}));
    });
  }

  /// Dredge would take another device's removal, and its reason, for this one's.
  bool tellsOfAnotherDevice(const Message& message, bool afterRemoval) const noexcept {
    if (message.announcesRemoval()) {
      return hadDevice_ && (message.head.api != api_ || !afterRemoval);
    }
    const bool surelyAlive = !isRemoved() || (wasAnnounced_ && !afterRemoval);
    return hadDevice_ && surelyAlive && message.head.api == Api::dxgi &&
           contains(message.text, "device has been removed");
  }

  void writeMessages(Json& json) const noexcept {
    messages_.forEach([&](const StoredMessage& stored, bool afterRemoval) {
      const Message message = stored.message();
      json.object(nullptr, [&] {
        message.writeFields(json);
        json.number("count", stored.count);
        json.number("frame", known(stored.frame));
        json.flag("afterRemoval", afterRemoval);
        if (tellsOfAnotherDevice(message, afterRemoval)) {
          json.flag("otherDevice", true);
        }
      });
    });
  }

  void writeWarnings(Json& json, bool locked) const noexcept {
    if (messages_.dropped() > 0) {
      json.text(nullptr, Phrase() << "Older debug messages were dropped: " << messages_.dropped()
                                  << ". Raise Options::messageCapacity to keep more.");
    }
    if (lost_ > 0) {
      json.text(nullptr,
                Phrase() << "Records that the capture header had no room for: " << lost_.load()
                         << ". Messages, allocations, waits or names are missing.");
    }
    if (!locked || missed_ > 0) {
      json.text(nullptr,
                "A thread held the capture's lock and did not let go, perhaps because it crashed. "
                "The latest messages and allocations may be missing.");
    }
  }

  Mutex mutex_;
  Options options_;
  Api api_;
  Heap heap_;
  Strings strings_;
  Labels labels_;
  MessageStore messages_;
  Allocations allocations_;
  Events events_;
  Objects objects_;
  Waits waits_;
  Trouble trouble_;
  std::atomic<bool> isSavingHang_{false};
  std::atomic<std::uint64_t> ownObject_{0};
  Frame frame_ = kNoFrame;
  bool hasDevice_ = false;
  bool hadDevice_ = false;
  bool wasAnnounced_ = false;
  std::uint32_t removals_ = 0;
  std::uint32_t doubts_ = 0;
  std::atomic<std::uint32_t> removalNumber_{0};
  std::atomic<std::uint32_t> doubtNumber_{0};
  /// When the removal came, or the announcement that is in doubt.
  Moment end_;
  Phrase reason_;
  const char* basis_ = nullptr;
  /// Records that found no room, and those that did not get the lock.
  std::atomic<std::size_t> lost_{0};
  std::atomic<std::size_t> missed_{0};
};

}  // namespace dredge::detail

// ---- core/capture.h -----------------------------------------------------------------------------
// The calls that are the same for every API.

namespace dredge {

namespace detail {
template <class Runtime>
class Direct3dCapture;
class LayerCapture;
}  // namespace detail

class D3d12Capture;
class VulkanCapture;

/// What the captures of each API share. Code that sees no graphics API can take a Capture&.
class Capture {
 public:
  explicit Capture(const Options& options = {}) noexcept : Capture(options, detail::Api::none) {}
  Capture(const Capture&) = delete;
  Capture& operator=(const Capture&) = delete;
  virtual ~Capture() = default;

  /// From now on, a lost device's snapshot is saved in this folder. The folder is created and tried
  /// out now. Of this program's snapshots in it, the latest `keep` stay, from 1 to 1,000.
  /// Result::unavailable means that it is in use, but that the device has no event for a removal.
  [[nodiscard]] Result setFolder(Text folder, std::size_t keep = 10) noexcept {
    const Result result = folder_.set(folder, keep);
    return result == Result::ok ? watchDevice() : result;
  }

  Result setApplication(Text name, Text build = nullptr, Text engine = nullptr) noexcept {
    return recorder_.setApplication(name, build, engine);
  }

  /// Sets a label of your own, such as the level. A null value removes it.
  Result setTag(Text name, Text value) noexcept { return recorder_.setTag(name, value); }

  /// Sets the frame that later notes, and the crash, are dated with.
  void setFrame(std::uint64_t frame) noexcept { recorder_.setFrame(frame); }

  /// Notes something for the timeline, with a text such as the level's name or the new size.
  Result noteEvent(EventKind kind, Text text = nullptr) noexcept {
    return recorder_.noteEvent(kind, text);
  }

  /// Notes a range of GPU addresses. The type is a D3D12_DRED_ALLOCATION_TYPE; 34 is a resource,
  /// and 25 a heap, in which resources may be noted too.
  Result noteCreated(Id id, Text name, std::uint64_t address, std::uint64_t size,
                     std::uint32_t type = 34) noexcept {
    return recorder_.noteCreated(id.value_, name, address, size, type);
  }

  Result noteEvicted(Id id) noexcept {
    return recorder_.noteState(id.value_, detail::Allocation::State::evicted);
  }

  Result noteResident(Id id) noexcept {
    return recorder_.noteState(id.value_, detail::Allocation::State::live);
  }

  /// The latest 65,000 released allocations are remembered. The id is free for reuse.
  Result noteReleased(Id id) noexcept {
    glanceAtDevice();
    return recorder_.noteState(id.value_, detail::Allocation::State::freed);
  }

  /// Names a noted allocation, or else a queue, fence, semaphore or pipeline, at any time.
  Result nameObject(Id id, Text name) noexcept { return recorder_.nameObject(id.value_, name); }

  /// Call this before a fence, semaphore or pipeline that the capture knows is destroyed.
  Result forgetObject(Id id) noexcept { return recorder_.forgetObject(id.value_); }

  /// Notes one of a pipeline's shaders. The name may be its file's, and a hash of 0 is none.
  Result noteShader(Id pipeline, ShaderStage stage, Text entryPoint, Text name,
                    std::uint64_t hash = 0) noexcept {
    return recorder_.noteShader(pipeline.value_, stage, entryPoint, name, hash);
  }

  /// Call this when the host signals a fence or a timeline semaphore, or learns its value. Without
  /// it, a wait for the host may look stuck after a loss.
  Result noteReached(Id fence, std::uint64_t value) noexcept {
    return recorder_.noteReached(fence.value_, value);
  }

  /// Writes a snapshot, replacing any file of that name. After a failure that file is untouched,
  /// and a snapshot that was finished lies beside it. A crash handler may call this.
  [[nodiscard]] virtual Result write(Text path) noexcept {
    askDevice();
    detail::AtomicFile file;
    const Result opened = file.open(path);
    if (opened != Result::ok) {
      return opened;
    }
    fillSnapshot(file);
    return file.commit();
  }

  /// Writes a snapshot into the folder, unless the lost device's is there already. A crash handler
  /// may call this.
  [[nodiscard]] Result save() noexcept {
    askDevice();
    return saveInFolder(detail::Folder::Retry::yes);
  }

  /// Saves in the folder that the GPU makes no progress though the device is not lost, with what
  /// each queue waits for. The text says what you waited for. The program may go on afterwards.
  [[nodiscard]] Result saveHang(Text what = nullptr) noexcept {
    return saveTrouble(detail::Trouble::hang(what));
  }

  /// Saves that an allocation failed which the program cannot do without. A size of 0 is unknown.
  [[nodiscard]] Result saveOutOfMemory(Text name, std::uint64_t size,
                                       MemoryKind memory = MemoryKind::unknown) noexcept {
    return saveTrouble(detail::Trouble::failedAllocation(name, size, memory));
  }

 private:
  template <class Runtime>
  friend class detail::Direct3dCapture;
  friend class detail::LayerCapture;
  friend class VulkanCapture;

  Capture(const Options& options, detail::Api api) noexcept : recorder_(options, api) {}

  virtual Result watchDevice() noexcept { return Result::ok; }
  virtual void askDevice() noexcept {}
  virtual void glanceAtDevice() noexcept {}

  virtual void fillSnapshot(detail::AtomicFile& file) noexcept {
    recorder_.write(file, detail::NoEvidence());
  }

  Result saveInFolder(detail::Folder::Retry retry) noexcept {
    const std::uint32_t removal = recorder_.removalNumber();
    return folder_.save(removal == 0 ? 0 : 2 * removal - (isGathering_ ? 1 : 0), retry,
                        [this](detail::AtomicFile& file) { fillSnapshot(file); });
  }

  Result saveTrouble(const detail::Trouble& trouble) noexcept {
    recorder_.beginTrouble(trouble);
    const Result result = save();
    recorder_.endTrouble();
    return result;
  }

  void saveAnyRemoval(detail::Folder::Retry retry) noexcept {
    if (folder_.isSet() && recorder_.removalNumber() != 0) {
      saveInFolder(retry);
    }
  }

  detail::Recorder recorder_;
  detail::Folder folder_;
  /// A thread that tires of waiting for the driver saves what there is, which is not the last word.
  std::atomic<bool> isGathering_{false};
};

}  // namespace dredge

#pragma pop_macro("new")

#endif  // DREDGE_CAPTURE_H

// Each API has a guard of its own, so that a later #include can add what an earlier one left out.

#if defined(_WIN32) && !defined(CINTERFACE)

#if (defined(__ID3D12DeviceRemovedExtendedData1_INTERFACE_DEFINED__) || \
     defined(__ID3D11InfoQueue_INTERFACE_DEFINED__)) &&                 \
    !defined(DREDGE_CAPTURE_DIRECT3D_H)
#define DREDGE_CAPTURE_DIRECT3D_H

#include <dxgi.h>
#include <dxgidebug.h>

// ---- direct3d/com.h -----------------------------------------------------------------------------
// COM references, and the functions that Direct3D exports.

namespace dredge::detail {

// The SDK's own GUIDs need a library, and MinGW has no __uuidof for DirectX-Headers' interfaces.
// clang-format off
constexpr GUID kAllProducers  {0xE48AE283, 0xDA80, 0x490B, {0x87, 0xE6, 0x43, 0xE9, 0xA9, 0xCF, 0xDA, 0x08}};
constexpr GUID kDxgiProducer  {0x25CDDAA4, 0xB1C6, 0x47E1, {0xAC, 0x3E, 0x98, 0x87, 0x5B, 0x5A, 0x2E, 0x2A}};
constexpr GUID kD3d11Producer {0x4B99317B, 0xAC39, 0x4AA6, {0xBB, 0x0B, 0xBA, 0xA0, 0x47, 0x84, 0x79, 0x8F}};
constexpr GUID kD3d12Producer {0xCF59A98C, 0xA950, 0x4326, {0x91, 0xEF, 0x9B, 0xBA, 0xA1, 0x7B, 0xFD, 0x95}};
// clang-format on

/// One counted reference.
template <class Interface>
class Com : Pinned {
 public:
  ~Com() { reset(); }

  explicit operator bool() const noexcept { return pointer_ != nullptr; }
  Interface* operator->() const noexcept { return pointer_; }
  Interface* get() const noexcept { return pointer_; }

  /// Takes over a reference.
  void reset(Interface* pointer = nullptr) noexcept {
    if (Interface* earlier = std::exchange(pointer_, pointer)) {
      earlier->Release();
    }
  }

  /// Adds a reference.
  void share(Interface* pointer) noexcept {
    if (pointer != nullptr) {
      pointer->AddRef();
    }
    reset(pointer);
  }

  /// Takes over the reference that a call stores through its one argument.
  template <class Call>
  bool receive(Call&& call) noexcept {
    void* pointer = nullptr;
    const bool found = SUCCEEDED(call(&pointer));
    reset(found ? static_cast<Interface*>(pointer) : nullptr);
    return pointer_ != nullptr;
  }

  /// Calls a function, if there is one, whose last parameter receives an interface.
  template <class Function, class... Arguments>
  bool obtain(Function function, const Arguments&... arguments) noexcept {
    return receive(
        [&](void** out) { return function == nullptr ? E_NOTIMPL : function(arguments..., out); });
  }

  bool query(IUnknown* object, const GUID& iid) noexcept {
    return receive([&](void** out) { return object->QueryInterface(iid, out); });
  }

 private:
  Interface* pointer_ = nullptr;
};

/// The functions that Direct3D and DXGI export. They are looked up at run time, so that there is
/// nothing to link; one that is set here is used instead, which is how the tests stand in for them.
struct Exports {
  using Get = HRESULT(WINAPI*)(REFIID, void**);
  using GetWithFlags = HRESULT(WINAPI*)(UINT, REFIID, void**);

  static inline Get d3d12GetDebugInterface = nullptr;
  static inline Get createDxgiFactory1 = nullptr;
  static inline GetWithFlags dxgiGetDebugInterface1 = nullptr;

  static Get d3d12Debug() noexcept {
    return find(d3d12GetDebugInterface, L"d3d12.dll", "D3D12GetDebugInterface");
  }

  static Get dxgiFactory() noexcept {
    return find(createDxgiFactory1, L"dxgi.dll", "CreateDXGIFactory1");
  }

  static GetWithFlags dxgiDebug() noexcept {
    return find(dxgiGetDebugInterface1, L"dxgi.dll", "DXGIGetDebugInterface1");
  }

  template <class Function>
  static Function find(Function given, const wchar_t* library, const char* name) noexcept {
    return given != nullptr ? given : systemFunction<Function>(library, name);
  }
};

inline Hex hresult(HRESULT code) noexcept { return {static_cast<std::uint32_t>(code)}; }

}  // namespace dredge::detail

// ---- direct3d/adapter.h -------------------------------------------------------------------------
// The name of the GPU and the version of its driver.

namespace dredge::detail {

/// Read when the device is attached: after a removal the adapter may be gone.
class Adapter {
 public:
  explicit Adapter(const LUID& luid) noexcept {
    Com<IDXGIFactory1> factory;
    if (!factory.obtain(Exports::dxgiFactory(), __uuidof(IDXGIFactory1))) {
      return;
    }
    IDXGIAdapter1* next = nullptr;
    for (UINT index = 0; !found_ && SUCCEEDED(factory->EnumAdapters1(index, &next)); ++index) {
      Com<IDXGIAdapter1> adapter;
      adapter.reset(next);
      found_ = SUCCEEDED(adapter->GetDesc1(&description_)) &&
               description_.AdapterLuid.LowPart == luid.LowPart &&
               description_.AdapterLuid.HighPart == luid.HighPart;
      // Asking about IDXGIDevice is the way to learn the user-mode driver's version.
      LARGE_INTEGER version{};
      if (found_ && SUCCEEDED(adapter->CheckInterfaceSupport(__uuidof(IDXGIDevice), &version))) {
        const auto bits = static_cast<std::uint64_t>(version.QuadPart);
        driver_ << (bits >> 48) << "." << ((bits >> 32) & 0xFFFF) << "." << ((bits >> 16) & 0xFFFF)
                << "." << (bits & 0xFFFF);
      }
    }
  }

  Text name() const noexcept { return found_ ? Text(description_.Description) : Text(); }
  Text driver() const noexcept { return driver_; }

 private:
  DXGI_ADAPTER_DESC1 description_{};
  Phrase driver_;
  bool found_ = false;
};

}  // namespace dredge::detail

// ---- direct3d/info_queue.h ----------------------------------------------------------------------
// Reads and configures the debug layers' info queues, which all have the same shape.

namespace dredge {

/// The mildest severity that breaks into the debugger. With no debugger, a break ends the process.
enum class BreakOn { nothing, corruption, error, warning };

struct MessageOptions {
  BreakOn breakOn = BreakOn::nothing;
  /// Ids to add to the queue's deny list. They are read during the call only.
  const int* deniedIds = nullptr;
  std::size_t deniedIdCount = 0;
  /// Has the ID3D12InfoQueue1 callback receive messages that the queue's filters deny.
  bool ignoreFilters = false;
};

}  // namespace dredge

namespace dredge::detail {

// <windows.h> makes GetMessage a macro, and engines undefine it. So the method's name depends on
// what that macro was when the SDK's header was read, which need not be what it is now.
#pragma push_macro("GetMessage")
#undef GetMessage

template <int kOrder>
struct Spelling : Spelling<kOrder - 1> {};

template <>
struct Spelling<0> {};

template <class Queue, class... Arguments>
auto fetchMessage(Spelling<2> /*order*/, Queue* queue, Arguments... arguments) noexcept
    -> decltype(queue->GetMessage(arguments...)) {
  return queue->GetMessage(arguments...);
}

template <class Queue, class... Arguments>
auto fetchMessage(Spelling<1> /*order*/, Queue* queue, Arguments... arguments) noexcept
    -> decltype(queue->GetMessageW(arguments...)) {
  return queue->GetMessageW(arguments...);
}

template <class Queue, class... Arguments>
HRESULT fetchMessage(Spelling<0> /*order*/, Queue* queue, Arguments... arguments) noexcept {
  return queue->GetMessageA(arguments...);
}

#pragma pop_macro("GetMessage")

template <class Category, class Level, class Number>
Message direct3dMessage(Api api, Category category, Level severity, Number id,
                        std::string_view text) noexcept {
  const auto level = static_cast<std::size_t>(severity);
  const auto kind = static_cast<std::size_t>(category);
  Message message;
  message.head.api = api;
  message.head.severity = level < 4 ? static_cast<Severity>(level) : Severity::message;
  message.head.category = static_cast<std::uint8_t>(kind < UINT8_MAX ? kind : UINT8_MAX);
  message.head.id = static_cast<std::int64_t>(id);
  message.setText(text);
  return message;
}

/// Holds the memory that reading a queue needs, so that a crash handler allocates none.
class QueueReader : Pinned {
 public:
  explicit QueueReader(Recorder& recorder) noexcept : recorder_(recorder) {}
  ~QueueReader() { deallocate(block_); }

  void prepare() noexcept {
    makeRoom(2 * kMostTextBytes, Growth::allowed);
    recorder_.reserveForMessages();
  }

  /// Reads every message, those that arrive meanwhile included. Each is fetched twice, for its size
  /// and then itself, since its text follows the structure in one block.
  template <class Stored, class Count, class Fetch, class Take>
  void read(Growth growth, Count&& count, Fetch&& fetch, Take&& take) noexcept {
    // Another thread may add messages as fast as they are read.
    const UINT64 most = count() + 4096;
    for (UINT64 index = 0; index < most && index < count(); ++index) {
      SIZE_T size = 0;
      const bool fits = SUCCEEDED(fetch(index, nullptr, &size)) && size >= sizeof(Stored) &&
                        makeRoom(size, growth);
      auto* stored = static_cast<Stored*>(block_);
      if (fits && SUCCEEDED(fetch(index, stored, &size))) {
        const std::string_view text(stored->pDescription,
                                    stored->pDescription ? stored->DescriptionByteLength : 0);
        take(*stored, text.substr(0, text.find('\0')));
      } else {
        recorder_.noteLostRecord();
      }
    }
    if (growth == Growth::allowed) {
      recorder_.reserveForMessages();
    }
  }

 private:
  bool makeRoom(std::size_t size, Growth growth) noexcept {
    if (void* larger = size > room_ && growth == Growth::allowed ? allocate(size) : nullptr) {
      deallocate(std::exchange(block_, larger));
      room_ = size;
    }
    return size <= room_;
  }

  Recorder& recorder_;
  void* block_ = nullptr;
  std::size_t room_ = 0;
};

/// Applies the options to any kind of queue. DXGI's takes a producer as its first argument.
template <class Filter, class Queue, class... Producer>
bool deny(Queue* queue, const MessageOptions& options, const Producer&... producer) noexcept {
  bool applied = true;
  for (std::size_t i = 0; i < options.deniedIdCount; ++i) {
    Filter filter{};
    auto id = static_cast<std::decay_t<decltype(*filter.DenyList.pIDList)>>(options.deniedIds[i]);
    filter.DenyList.NumIDs = 1;
    filter.DenyList.pIDList = &id;
    applied = SUCCEEDED(queue->AddStorageFilterEntries(producer..., &filter)) && applied;
  }
  return applied;
}

template <class Level, class Queue, class... Producer>
bool breakOn(Queue* queue, BreakOn mildest, const Producer&... producer) noexcept {
  bool applied = true;
  for (int level = 0; level < static_cast<int>(mildest); ++level) {
    const auto severity = static_cast<Level>(level);
    applied = SUCCEEDED(queue->SetBreakOnSeverity(producer..., severity, TRUE)) && applied;
  }
  return applied;
}

/// The ID3D11InfoQueue or ID3D12InfoQueue of a device.
template <class Queue, class Stored, class Filter>
class DeviceQueue : Pinned {
 public:
  DeviceQueue(Recorder& recorder, QueueReader& reader, Api api) noexcept
      : recorder_(recorder), reader_(reader), api_(api) {}

  Queue* get() const noexcept { return queue_.get(); }
  bool overflowed() const noexcept { return overflowed_; }

  /// Returns false if the queue refused an option. Having no debug layer is no failure.
  bool open(IUnknown* device, const GUID& iid, const MessageOptions& options) noexcept {
    overflowed_ = false;
    if (!queue_.query(device, iid)) {
      return true;
    }
    reader_.prepare();
    const bool denied = deny<Filter>(get(), options);
    return breakOn<decltype(Stored::Severity)>(get(), options.breakOn) && denied;
  }

  void poll(Growth growth) noexcept {
    if (!queue_) {
      return;
    }
    overflowed_ = overflowed_ || queue_->GetNumMessagesDiscardedByMessageCountLimit() > 0;
    reader_.read<Stored>(
        growth, [&] { return queue_->GetNumStoredMessagesAllowedByRetrievalFilter(); },
        [&](UINT64 index, Stored* out, SIZE_T* size) {
          return fetchMessage(Spelling<2>(), get(), index, out, size);
        },
        [&](const Stored& stored, std::string_view text) {
          recorder_.addMessage(
              direct3dMessage(api_, stored.Category, stored.Severity, stored.ID, text), growth);
        });
    queue_->ClearStoredMessages();
  }

  void close() noexcept { queue_.reset(); }

 private:
  Recorder& recorder_;
  QueueReader& reader_;
  Api api_;
  Com<Queue> queue_;
  bool overflowed_ = false;
};

}  // namespace dredge::detail

// ---- direct3d/dxgi_messages.h -------------------------------------------------------------------
// DXGI's info queue, and its report of live objects.

namespace dredge::detail {

#ifdef __IDXGIInfoQueue_INTERFACE_DEFINED__

/// The process-wide queue, which holds the messages of DXGI and of each Direct3D layer, in order.
class DxgiMessages : Pinned {
 public:
  DxgiMessages(Recorder& recorder, QueueReader& reader) noexcept
      : recorder_(recorder), reader_(reader) {}

  bool overflowed() const noexcept { return overflowed_; }
  void setRemovalPassed(bool passed) noexcept { removalPassed_ = passed; }

  bool open(const MessageOptions& options) noexcept {
    if (!queue_ && !queue_.obtain(Exports::dxgiDebug(), 0U, __uuidof(IDXGIInfoQueue))) {
      return false;
    }
    reader_.prepare();
    // An id means something else to each producer, so the deny list is for DXGI's own.
    const bool denied = deny<DXGI_INFO_QUEUE_FILTER>(queue_.get(), options, kDxgiProducer);
    return breakOn<DXGI_INFO_QUEUE_MESSAGE_SEVERITY>(queue_.get(), options.breakOn,
                                                     kAllProducers) &&
           denied;
  }

  void poll(bool hasD3d12Callback, Growth growth) noexcept {
    if (!queue_) {
      return;
    }
    overflowed_ =
        overflowed_ || queue_->GetNumMessagesDiscardedByMessageCountLimit(kDxgiProducer) > 0;
    reader_.read<DXGI_INFO_QUEUE_MESSAGE>(
        growth,
        [&] { return queue_->GetNumStoredMessagesAllowedByRetrievalFilters(kAllProducers); },
        [&](UINT64 index, DXGI_INFO_QUEUE_MESSAGE* out, SIZE_T* size) {
          return fetchMessage(Spelling<2>(), queue_.get(), kAllProducers, index, out, size);
        },
        [&](const DXGI_INFO_QUEUE_MESSAGE& stored, std::string_view text) {
          const Api api = stored.Producer == kD3d12Producer   ? Api::d3d12
                          : stored.Producer == kD3d11Producer ? Api::d3d11
                                                              : Api::dxgi;
          const Message message =
              direct3dMessage(api, stored.Category, stored.Severity, stored.ID, text);
          removalPassed_ = removalPassed_ || recorder_.mayAnnounceRemoval(message);
          if (api != Api::d3d12 || !hasD3d12Callback) {
            recorder_.addMessage(message, growth, /*predatesRemoval=*/!removalPassed_);
          }
        });
    queue_->ClearStoredMessages(kAllProducers);
  }

  bool reportLiveObjects() noexcept {
    Com<IDXGIDebug> debug;
    if (!open({}) || !debug.obtain(Exports::dxgiDebug(), 0U, __uuidof(IDXGIDebug))) {
      return false;
    }
    poll(false, Growth::allowed);
    recorder_.forgetLiveObjects();
    const Unrestricted all(queue_.get(), kAllProducers);
    const Unrestricted dxgi(queue_.get(), kDxgiProducer);
    const Unrestricted d3d11(queue_.get(), kD3d11Producer);
    const Unrestricted d3d12(queue_.get(), kD3d12Producer);
    const HRESULT reported = debug->ReportLiveObjects(kAllProducers, DXGI_DEBUG_RLO_ALL);
    poll(false, Growth::allowed);
    return SUCCEEDED(reported);
  }

 private:
  /// A report is one warning per object. For as long as this lives, neither the queue's limit, nor
  /// a filter, nor a break on warnings cuts it short.
  class Unrestricted : Pinned {
   public:
    Unrestricted(IDXGIInfoQueue* queue, const GUID& producer) noexcept
        : queue_(queue),
          producer_(producer),
          limit_(queue->GetMessageCountLimit(producer)),
          breaks_(queue->GetBreakOnSeverity(producer, kWarning)),
          pushed_(SUCCEEDED(queue->PushEmptyStorageFilter(producer))) {
      queue_->SetMessageCountLimit(producer_, UINT64_MAX);
      queue_->SetBreakOnSeverity(producer_, kWarning, FALSE);
    }

    ~Unrestricted() {
      queue_->SetBreakOnSeverity(producer_, kWarning, breaks_);
      queue_->SetMessageCountLimit(producer_, limit_);
      if (pushed_) {
        queue_->PopStorageFilter(producer_);
      }
    }

   private:
    static constexpr auto kWarning = DXGI_INFO_QUEUE_MESSAGE_SEVERITY_WARNING;

    IDXGIInfoQueue* queue_;
    GUID producer_;
    UINT64 limit_;
    BOOL breaks_;
    bool pushed_;
  };

  Recorder& recorder_;
  QueueReader& reader_;
  Com<IDXGIInfoQueue> queue_;
  bool removalPassed_ = false;
  bool overflowed_ = false;
};

#else

/// Some releases of MinGW's <dxgidebug.h> do not declare IDXGIInfoQueue.
struct DxgiMessages {
  DxgiMessages(Recorder& /*recorder*/, QueueReader& /*reader*/) noexcept {}

  bool overflowed() const noexcept { return false; }
  void setRemovalPassed(bool /*passed*/) noexcept {}
  bool open(const MessageOptions& /*options*/) noexcept { return false; }
  void poll(bool /*hasD3d12Callback*/, Growth /*growth*/) noexcept {}
  bool reportLiveObjects() noexcept { return false; }
};

#endif

}  // namespace dredge::detail

// ---- direct3d/removal_watch.h -------------------------------------------------------------------
// Waits on a thread of the system's pool for the event that a device's removal sets.

namespace dredge::detail {

class RemovalWatch : Pinned {
 public:
  /// Returns false if the device does not yet say that it is removed.
  using Callback = bool (*)(void* context) noexcept;

  RemovalWatch(Callback callback, void* context) noexcept
      : callback_(callback), context_(context) {}

  ~RemovalWatch() {
    stop();
    if (event_ != nullptr) {
      CloseHandle(event_);
    }
  }

  bool isWatching() const noexcept { return wait_.load() != nullptr; }

  /// `connect` is given the event, and returns whether the device took it.
  template <class Connect>
  bool start(Connect&& connect) noexcept {
    event_ = event_ != nullptr ? event_ : CreateEventW(nullptr, FALSE, FALSE, nullptr);
    stopping_ = false;
    isExiting_ = systemFunction<IsExiting>(L"ntdll.dll", "RtlDllShutdownInProgress");
    HANDLE wait = nullptr;
    if (event_ == nullptr || ResetEvent(event_) == 0 || !connect(event_) ||
        RegisterWaitForSingleObject(&wait, event_, &run, this, INFINITE, WT_EXECUTELONGFUNCTION) ==
            0) {
      return false;
    }
    wait_ = wait;
    return true;
  }

  /// Returns once no callback is running.
  void stop() noexcept {
    if (HANDLE wait = wait_.exchange(nullptr)) {
      stopping_ = true;
      // A DLL's globals are destroyed after the exit has killed the pool's threads, and a callback
      // that was running then would be waited for without end.
      if (isExiting_ == nullptr || isExiting_() == 0) {
        UnregisterWaitEx(wait, INVALID_HANDLE_VALUE);
      }
    }
  }

 private:
  using IsExiting = BOOLEAN(WINAPI*)();

  /// Nothing promises that the device has its reason by the time that the event is set.
  static void CALLBACK run(void* context, BOOLEAN /*timedOut*/) noexcept {
    auto* self = static_cast<RemovalWatch*>(context);
    for (int left = 100; !self->callback_(self->context_) && left > 0 && !self->stopping_; --left) {
      System::nap(20);
    }
  }

  Callback callback_;
  void* context_;
  IsExiting isExiting_ = nullptr;
  HANDLE event_ = nullptr;
  std::atomic<HANDLE> wait_{nullptr};
  std::atomic<bool> stopping_{false};
};

}  // namespace dredge::detail

// ---- direct3d/direct3d_capture.h ----------------------------------------------------------------
// Follows a device of either Direct3D. The Runtime supplies what differs between them.

namespace dredge::detail {

/// Like any Direct3D call, these and write(), save() and setFolder() must not be made from a
/// message callback of your own.
template <class Runtime>
class Direct3dCapture : public Capture {
 public:
  using Device = typename Runtime::Device;

  /// Follows a device, and its debug layer if that is on. Holds a reference until detach().
  /// After a removal, this starts afresh: the old device's messages and allocations are forgotten.
  Result attach(Device* device, const MessageOptions& options = {}) noexcept {
    if (device == nullptr || !isValid(options)) {
      return Result::invalidArgument;
    }
    // It may be the attached device, of which the capture holds the last reference.
    Com<Device> kept;
    kept.share(device);
    return withoutDevice([&] {
      device->AddRef();
      device_ = device;
      const Adapter adapter(Runtime::adapterOf(device));
      const Result begun = recorder_.beginDevice(adapter.name(), adapter.driver());
      const bool opened = runtime_.open(device, options);
      settleDoubt();
      return startWatching() && opened ? begun : Result::unavailable;
    });
  }

  /// Follows DXGI's info queue too. It exists only where the Graphics Tools are installed.
  Result attachDxgi(const MessageOptions& options = {}) noexcept {
    if (!isValid(options)) {
      return Result::invalidArgument;
    }
    const Lock lock(mutex_);
    return lock && dxgiMessages_.open(options) ? Result::ok : Result::unavailable;
  }

  /// Takes the messages out of the queues that have no callback, and notices a removal. Call it
  /// once a frame.
  void poll() noexcept {
    if (const Lock lock(mutex_); lock) {
      catchUp(Growth::allowed);
    }
    saveAnyRemoval(Folder::Retry::no);
  }

  /// Lets go of the device. Direct3D creates no new device while a removed one is referenced.
  void detach() noexcept {
    withoutDevice([] { return Result::ok; });
  }

  /// Detaches, and records the objects that are still alive for the next write(). Call it at
  /// shutdown, once you have released everything.
  Result reportLiveObjects() noexcept {
    return withoutDevice(
        [&] { return dxgiMessages_.reportLiveObjects() ? Result::ok : Result::unavailable; });
  }

 protected:
  explicit Direct3dCapture(const Options& options) noexcept
      : Capture(options, Runtime::kApi),
        reader_(recorder_),
        runtime_(recorder_, reader_),
        dxgiMessages_(recorder_, reader_),
        watch_(&onEvent, this) {}

  ~Direct3dCapture() override { release(); }

  /// For the final class's destructor, since saving calls virtual functions.
  void saveAtExit() noexcept {
    watch_.stop();
    if (folder_.isSet()) {
      askDevice();
      saveAnyRemoval(Folder::Retry::yes);
    }
  }

  template <class Call>
  Result withRuntime(Call&& call) noexcept {
    const Lock lock(mutex_);
    if (!lock) {
      // It may have been a signal.
      recorder_.noteLostSync();
    }
    return lock ? call(runtime_) : Result::unavailable;
  }

 private:
  struct Evidence {
    typename Runtime::Evidence own;
    bool queueOverflowed = false;

    void writeRecording(Json& json) const noexcept { own.writeRecording(json); }
    void writeRecords(Json& json, Objects& objects) const noexcept {
      own.writeRecords(json, objects);
    }

    void writeShaders(Json& json, Objects& objects) const noexcept {
      own.writeShaders(json, objects);
    }

    /// DRED does not say in which order a queue got its lists.
    static std::optional<Progress> progressOf(std::uint64_t /*queue*/) noexcept { return {}; }

    void writeWarnings(Json& json) const noexcept {
      own.writeWarnings(json);
      if (queueOverflowed) {
        json.text(nullptr,
                  "An info queue was full and discarded messages. Call poll() more often.");
      }
    }
  };

  static bool isValid(const MessageOptions& options) noexcept {
    return options.deniedIds != nullptr || options.deniedIdCount == 0;
  }

  static bool onEvent(void* context) noexcept {
    auto* self = static_cast<Direct3dCapture*>(context);
    self->askDevice();
    self->saveAnyRemoval(Folder::Retry::no);
    return self->recorder_.removalNumber() != 0;
  }

  Result watchDevice() noexcept final {
    const Lock lock(mutex_);
    return lock && startWatching() ? Result::ok : Result::unavailable;
  }

  bool startWatching() noexcept {
    Device* device = device_;
    return device == nullptr || !folder_.isSet() || watch_.isWatching() ||
           watch_.start([&](HANDLE event) { return runtime_.setOnRemoval(device, event); });
  }

  void askDevice() noexcept final {
    const Lock lock(mutex_);
    // A thread that died with either lock may also hold the debug layer's, so its queues are left.
    if (lock && !recorder_.isStuck()) {
      catchUp(Growth::forbidden);
    } else {
      noteReason(removedReason());
    }
  }

  /// A removal completes every fence, so an engine frees all that it had deferred, and sooner than
  /// the watch wakes.
  void glanceAtDevice() noexcept final {
    if (watch_.isWatching() && runtime_.seemsRemoved()) {
      recorder_.suspectRemoval();
    }
  }

  void fillSnapshot(AtomicFile& file) noexcept final {
    Com<Device> device;
    Evidence evidence;
    {
      const Lock lock(mutex_);
      device.share(device_);
      if (device && recorder_.removalNumber() != 0) {
        runtime_.gather(device.get(), evidence.own);
      }
      evidence.queueOverflowed = runtime_.overflowed() || dxgiMessages_.overflowed();
    }
    recorder_.write(file, evidence);
  }

  HRESULT removedReason() const noexcept {
    Device* device = device_;
    return device == nullptr ? S_OK : device->GetDeviceRemovedReason();
  }

  void noteReason(HRESULT reason) noexcept {
    if (FAILED(reason)) {
      recorder_.noteRemoval(Phrase() << hresult(reason), "queried");
    }
  }

  /// Records the waiting messages and then any removal.
  void catchUp(Growth growth) noexcept {
    const HRESULT reason = removedReason();
    // DXGI's queue goes first, since it alone has every producer's messages in their order.
    dxgiMessages_.poll(runtime_.hasCallback(), growth);
    runtime_.poll(growth);
    noteReason(reason);
    settleDoubt();
  }

  /// The device must be asked after the announcement was heard, or its answer says nothing of it.
  void settleDoubt() noexcept {
    if (const std::uint32_t doubt = recorder_.doubtNumber(); doubt != 0) {
      noteReason(removedReason());
      recorder_.dismissDoubt(doubt);
    }
    dxgiMessages_.setRemovalPassed(recorder_.removalNumber() != 0);
  }

  template <class Then>
  Result withoutDevice(Then&& then) noexcept {
    // The watch and the saving both need the lock, and the device for its data.
    watch_.stop();
    poll();
    saveAnyRemoval(Folder::Retry::yes);
    const Lock lock(mutex_);
    if (!lock) {
      return Result::unavailable;
    }
    release();
    return then();
  }

  void release() noexcept {
    watch_.stop();
    runtime_.close();
    recorder_.endDevice();
    if (Device* device = device_.exchange(nullptr)) {
      device->Release();
    }
  }

  // Direct3D is called under this lock, so the message callback never takes it.
  Mutex mutex_;
  /// A counted reference.
  std::atomic<Device*> device_{nullptr};
  QueueReader reader_;
  Runtime runtime_;
  DxgiMessages dxgiMessages_;
  RemovalWatch watch_;
};

}  // namespace dredge::detail

#endif  // DREDGE_CAPTURE_DIRECT3D_H

#if defined(__ID3D12Device_INTERFACE_DEFINED__) && !defined(DREDGE_CAPTURE_D3D12_H)
#define DREDGE_CAPTURE_D3D12_H

#ifdef __ID3D12DeviceRemovedExtendedData1_INTERFACE_DEFINED__

// ---- direct3d/dred_settings.h -------------------------------------------------------------------
// Switches DRED's features on and off.

namespace dredge {

struct DredOptions {
  bool breadcrumbs = true;
  bool pageFaults = true;
  /// The text of PIX events and markers.
  bool contexts = true;
  /// Cheaper: only SetMarker, BeginEvent and EndEvent leave a breadcrumb.
  bool markersOnly = false;
  /// Has Windows Error Reporting collect a heap dump on removal.
  bool watsonDumps = false;
  /// How many ops the runtime keeps for one command list.
  std::uint32_t ringSize = 65536;
  /// Forces off the features above that are false. Otherwise Windows may switch them on.
  bool forceOff = false;
};

}  // namespace dredge

namespace dredge::detail {

// clang-format off
constexpr GUID kDredSettings  {0x82BC481C, 0x6B9B, 0x4030, {0xAE, 0xDB, 0x7E, 0xE3, 0xD1, 0xDF, 0x1E, 0x63}};
constexpr GUID kDredSettings1 {0xDBD5AE51, 0x3317, 0x4F0A, {0xAD, 0xF9, 0x1D, 0x7C, 0xED, 0xCA, 0xAE, 0x0B}};
constexpr GUID kDredSettings2 {0x61552388, 0x01AB, 0x4008, {0xA4, 0x36, 0x83, 0xDB, 0x18, 0x95, 0x66, 0xEA}};
// clang-format on

/// Returns the options that took effect, or nothing if the system has no DRED.
inline std::optional<DredOptions> applyDredSettings(DredOptions options) noexcept {
  const auto set = [&](auto* settings, auto method, bool wanted) {
    if (wanted || options.forceOff) {
      (settings->*method)(wanted ? D3D12_DRED_ENABLEMENT_FORCED_ON
                                 : D3D12_DRED_ENABLEMENT_FORCED_OFF);
    }
  };
  using Settings = ID3D12DeviceRemovedExtendedDataSettings;
  using Settings1 = ID3D12DeviceRemovedExtendedDataSettings1;
  const auto common = [&](Settings* settings) {
    set(settings, &Settings::SetAutoBreadcrumbsEnablement, options.breadcrumbs);
    set(settings, &Settings::SetPageFaultEnablement, options.pageFaults);
    set(settings, &Settings::SetWatsonDumpEnablement, options.watsonDumps);
    return options;
  };
  const auto withContexts = [&](Settings1* settings) {
    set(settings, &Settings1::SetBreadcrumbContextEnablement, options.contexts);
    return common(settings);
  };
  const Exports::Get get = Exports::d3d12Debug();
#ifdef __ID3D12DeviceRemovedExtendedDataSettings2_INTERFACE_DEFINED__
  if (Com<ID3D12DeviceRemovedExtendedDataSettings2> newest; newest.obtain(get, kDredSettings2)) {
    newest->UseMarkersOnlyAutoBreadcrumbs(options.markersOnly ? TRUE : FALSE);
    return withContexts(newest.get());
  }
#endif
  options.markersOnly = false;
  if (Com<Settings1> older; older.obtain(get, kDredSettings1)) {
    return withContexts(older.get());
  }
  options.contexts = false;
  if (Com<Settings> oldest; oldest.obtain(get, kDredSettings)) {
    return common(oldest.get());
  }
  return std::nullopt;
}

}  // namespace dredge::detail

// ---- direct3d/checked_memory.h ------------------------------------------------------------------
// Reads structures of another's making, any of whose pointers may be wild.

namespace dredge::detail {

class CheckedMemory {
 public:
  template <class Item>
  bool holds(const Item* items, std::size_t count = 1) noexcept {
    const auto start = reinterpret_cast<std::uintptr_t>(items);
    if (items == nullptr || start % alignof(Item) != 0 ||
        count > (UINTPTR_MAX - start) / sizeof(Item)) {
      return false;
    }
    for (std::uintptr_t at = start; at < start + count * sizeof(Item);) {
      at = readableEnd(at);
      if (at == 0) {
        return false;
      }
    }
    return true;
  }

  /// Null unless it can be read up to its terminator, or as far as a text is kept.
  template <class Char>
  Text text(const Char* start) noexcept {
    for (std::size_t count = 0; start != nullptr && holds(start + count); ++count) {
      if (start[count] == 0 || count == kMostKeptUnits) {
        return Text(Units{start, count, sizeof(Char)});
      }
    }
    return nullptr;
  }

  /// Visits each node of a chain once. Returns false if the chain is broken or closed into a loop.
  template <class Node, class Visit>
  bool forEachNode(const Node* head, Visit&& visit) noexcept {
    const Node* node = head;
    for (std::size_t left = length(head); left > 0 && holds(node); --left, node = node->pNext) {
      visit(*node);
    }
    return node == nullptr;
  }

 private:
  struct Region {
    std::uintptr_t start;
    std::uintptr_t end;
  };

  /// The number of different nodes that can be read, by Brent's method.
  template <class Node>
  std::size_t length(const Node* head) noexcept {
    const Node* mark = nullptr;
    std::size_t sinceMark = 0;
    std::size_t count = 0;
    for (const Node* node = head; holds(node); node = node->pNext, ++count, ++sinceMark) {
      if (node == mark) {
        return sinceMark + beforeLoop(head, sinceMark);
      }
      if ((count & (count + 1)) == 0) {
        mark = node;
        sinceMark = 0;
      }
    }
    return count;
  }

  template <class Node>
  static std::size_t beforeLoop(const Node* head, std::size_t loopLength) noexcept {
    const Node* ahead = head;
    while (loopLength-- > 0) {
      ahead = ahead->pNext;
    }
    std::size_t count = 0;
    for (; head != ahead; head = head->pNext, ahead = ahead->pNext) {
      ++count;
    }
    return count;
  }

  /// Where the readable region around an address ends, or 0. Asking is slow, so a few are kept.
  std::uintptr_t readableEnd(std::uintptr_t address) noexcept {
    for (const Region& region : known_) {
      if (address >= region.start && address < region.end) {
        return region.end;
      }
    }
    constexpr DWORD kReadable = PAGE_READONLY | PAGE_READWRITE | PAGE_WRITECOPY |
                                PAGE_EXECUTE_READ | PAGE_EXECUTE_READWRITE | PAGE_EXECUTE_WRITECOPY;
    MEMORY_BASIC_INFORMATION region{};
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    if (VirtualQuery(reinterpret_cast<const void*>(address), &region, sizeof region) == 0 ||
        region.State != MEM_COMMIT || (region.Protect & kReadable) == 0 ||
        (region.Protect & PAGE_GUARD) != 0) {
      return 0;
    }
    const auto start = reinterpret_cast<std::uintptr_t>(region.BaseAddress);
    known_[asked_++ % std::size(known_)] = {start, start + region.RegionSize};
    return start + region.RegionSize;
  }

  Region known_[8] = {};
  std::size_t asked_ = 0;
};

}  // namespace dredge::detail

// ---- direct3d/dred_chains.h ---------------------------------------------------------------------
// Writes DRED's chains of command lists and of allocations, checking every pointer.

namespace dredge::detail {

class DredChains {
 public:
  explicit DredChains(std::uint32_t ringSize) noexcept : ringSize_(ringSize) {}

  template <class Output>
  void writeFault(Json& json, const Output& fault) noexcept {
    bool whole = true;
    const auto writeChain = [&](const auto* head) {
      whole = memory_.forEachNode(head, [&](const auto& node) { writeMatch(json, node); }) && whole;
    };
    json.object("pageFault", [&] {
      json.hex("address", fault.PageFaultVA);
      json.array("existing", [&] { writeChain(fault.pHeadExistingAllocationNode); });
      json.array("freed", [&] { writeChain(fault.pHeadRecentFreedAllocationNode); });
      if (!whole) {
        json.flag("incomplete", true);
      }
    });
    objectsBroken_ = !whole;
  }

  template <class Node>
  void writeLists(Json& json, const Node* head) noexcept {
    json.array("commandLists", [&] {
      listsBroken_ = !memory_.forEachNode(head, [&](const Node& list) { writeList(json, list); });
    });
    if (listsBroken_) {
      json.flag("incomplete", true);
    }
  }

  /// Gives the text of the last SetMarker before the suspect of each list in flight.
  template <class Visit>
  void forEachLastMarker(const D3D12_AUTO_BREADCRUMB_NODE1* head, Visit&& visit) noexcept {
    memory_.forEachNode(head, [&](const D3D12_AUTO_BREADCRUMB_NODE1& list) {
      const std::optional<std::uint32_t> marker = lastMarker(list);
      for (UINT i = 0; marker && i < list.BreadcrumbContextsCount && i < list.BreadcrumbCount &&
                       memory_.holds(list.pBreadcrumbContexts + i);
           ++i) {
        if (list.pBreadcrumbContexts[i].BreadcrumbIndex == *marker) {
          visit(text(list.pBreadcrumbContexts[i].pContextString));
        }
      }
    });
  }

  /// Of what the others have written.
  void writeWarnings(Json& json) const noexcept {
    const auto warnIf = [&](bool holds, Text warning) {
      json.text(nullptr, holds ? warning : Text());
    };
    warnIf(ringInDoubt_, Phrase() << "A command list has over 15,360 ops, where Microsoft's "
                                     "sources differ on the size of DRED's ring. Its op names are "
                                     "right if the ring holds "
                                  << ringSize_ << ".");
    warnIf(historyLost_, "A command list's history could not be read, so its ops are left out.");
    warnIf(listsBroken_, "DRED's chain of command lists is broken, so some may be missing.");
    warnIf(objectsBroken_, "DRED's chain of objects is broken, so some may be missing.");
    warnIf(textLost_, "Some of DRED's names or markers could not be read, and are left out.");
  }

 private:
  // The specification's ring holds 65,536 ops, and that of Microsoft's debugger extension 15,360.
  static constexpr std::uint32_t kUndisputedOps = 15360;

  std::optional<std::uint32_t> lastMarker(const D3D12_AUTO_BREADCRUMB_NODE1& list) noexcept {
    const std::uint32_t total = list.BreadcrumbCount;
    const std::uint32_t first = total > ringSize_ ? total - ringSize_ : 0;
    if (list.pBreadcrumbContexts == nullptr || !memory_.holds(list.pLastBreadcrumbValue) ||
        !memory_.holds(list.pCommandHistory, total - first)) {
      return {};
    }
    for (std::uint32_t end = *list.pLastBreadcrumbValue; end > first && end < total; --end) {
      if (bits(list.pCommandHistory[(end - 1) % ringSize_]) == D3D12_AUTO_BREADCRUMB_OP_SETMARKER) {
        return end - 1;
      }
    }
    return {};
  }

  template <class Char>
  Text text(const Char* start) noexcept {
    const Text read = memory_.text(start);
    textLost_ = textLost_ || (start != nullptr && isNull(read));
    return read;
  }

  /// The narrow name is in some ANSI code page, so the wide one is the safer of the two.
  Text name(const char* narrow, const wchar_t* wide) noexcept {
    const Text preferred = text(wide);
    const Text other = unitsOf(preferred).count == 0 ? text(narrow) : Text();
    return isNull(other) ? preferred : other;
  }

  template <class Node>
  void writeList(Json& json, const Node& list) noexcept {
    json.object(nullptr, [&] {
      json.text("name", name(list.pCommandListDebugNameA, list.pCommandListDebugNameW));
      json.pointer("pointer", list.pCommandList);
      json.text("queue", name(list.pCommandQueueDebugNameA, list.pCommandQueueDebugNameW));
      json.pointer("queuePointer", list.pCommandQueue);
      json.number("total", list.BreadcrumbCount);
      // Zero for a list that has not started, and BreadcrumbCount for one that has finished.
      if (memory_.holds(list.pLastBreadcrumbValue)) {
        json.number("completed", *list.pLastBreadcrumbValue);
      }
      writeOps(json, list.pCommandHistory, list.BreadcrumbCount);
      if constexpr (std::is_same_v<Node, D3D12_AUTO_BREADCRUMB_NODE1>) {
        json.array("contexts", [&] { writeContexts(json, list); });
      }
    });
  }

  void writeOps(Json& json, const D3D12_AUTO_BREADCRUMB_OP* ring, std::uint32_t total) noexcept {
    const std::uint32_t first = total > ringSize_ ? total - ringSize_ : 0;
    ringInDoubt_ = ringInDoubt_ || total > kUndisputedOps;
    if (!memory_.holds(ring, total - first)) {
      historyLost_ = historyLost_ || total > 0;
      return;
    }
    json.number("firstIndex", first);
    json.array("ops", [&] {
      for (std::uint32_t index = first; index < total; ++index) {
        json.number(nullptr, bits(ring[index % ringSize_]));
      }
    });
  }

  void writeContexts(Json& json, const D3D12_AUTO_BREADCRUMB_NODE1& list) noexcept {
    const D3D12_DRED_BREADCRUMB_CONTEXT* contexts = list.pBreadcrumbContexts;
    // No op has two, so a larger count is damage.
    for (UINT i = 0; contexts != nullptr && i < list.BreadcrumbContextsCount; ++i) {
      if (i >= list.BreadcrumbCount || !memory_.holds(contexts + i)) {
        textLost_ = true;
        return;
      }
      json.object(nullptr, [&] {
        json.number("index", contexts[i].BreadcrumbIndex);
        json.text("text", text(contexts[i].pContextString));
      });
    }
  }

  template <class Node>
  void writeMatch(Json& json, const Node& node) noexcept {
    json.object(nullptr, [&] {
      json.text("name", name(node.ObjectNameA, node.ObjectNameW));
      json.number("type", bits(node.AllocationType));
      if constexpr (std::is_same_v<Node, D3D12_DRED_ALLOCATION_NODE1>) {
        json.pointer("pointer", node.pObject);
      }
    });
  }

  /// A newer runtime stores values outside the range of the enum that was compiled against.
  template <class Enum>
  static std::uint32_t bits(const Enum& value) noexcept {
    static_assert(sizeof value == sizeof(std::uint32_t));
    std::uint32_t number = 0;
    std::memcpy(&number, &value, sizeof number);
    return number;
  }

  CheckedMemory memory_;
  std::uint32_t ringSize_;
  bool ringInDoubt_ = false;
  bool historyLost_ = false;
  bool listsBroken_ = false;
  bool objectsBroken_ = false;
  bool textLost_ = false;
};

}  // namespace dredge::detail

// ---- direct3d/dred.h ----------------------------------------------------------------------------
// Asks the newest DRED interface that answers what it knows of a removed device.

namespace dredge::detail {

// clang-format off
constexpr GUID kDredData      {0x98931D33, 0x5AE8, 0x4791, {0xAA, 0x3C, 0x1A, 0x73, 0xA2, 0x93, 0x4E, 0x71}};
constexpr GUID kDredData1     {0x9727A022, 0xCF1D, 0x4DDA, {0x9E, 0xBA, 0xEF, 0xFA, 0x65, 0x3F, 0xC5, 0x06}};
constexpr GUID kDredData2     {0x67FC5816, 0xE4CA, 0x4915, {0xBF, 0x18, 0x42, 0x54, 0x12, 0x72, 0xDA, 0x54}};
// clang-format on

/// Until gather() is called it adds nothing. The chains live as long as their device does.
class Dred : Pinned {
 public:
  void gather(ID3D12Device* device, const DredOptions& options, bool hasExistingHeaps) noexcept {
    options_ = options;
    hasExistingHeaps_ = hasExistingHeaps;
    chains_.emplace(options.ringSize);
#ifdef __ID3D12DeviceRemovedExtendedData2_INTERFACE_DEFINED__
    if (Com<ID3D12DeviceRemovedExtendedData2> data; data.query(device, kDredData2)) {
      version_ = "1.3";
      state_ = stateName(static_cast<std::uint32_t>(data->GetDeviceState()));
      D3D12_DRED_PAGE_FAULT_OUTPUT2 output{};
      faultResult_ = data->GetPageFaultAllocationOutput2(&output);
      if (SUCCEEDED(faultResult_)) {
        fault1_ = {output.PageFaultVA, output.pHeadExistingAllocationNode,
                   output.pHeadRecentFreedAllocationNode};
        faultFlags_ << Hex{static_cast<std::uint32_t>(output.PageFaultFlags)};
      }
    }
#endif
    if (Com<ID3D12DeviceRemovedExtendedData1> data; data.query(device, kDredData1)) {
      version_ = version_ != nullptr ? version_ : "1.2";
      fetch(data, &ID3D12DeviceRemovedExtendedData1::GetAutoBreadcrumbsOutput1, listsResult_,
            lists1_);
      fetch(data, &ID3D12DeviceRemovedExtendedData1::GetPageFaultAllocationOutput1, faultResult_,
            fault1_);
    }
    if (Com<ID3D12DeviceRemovedExtendedData> data; data.query(device, kDredData)) {
      version_ = version_ != nullptr ? version_ : "1.1";
      fetch(data, &ID3D12DeviceRemovedExtendedData::GetAutoBreadcrumbsOutput, listsResult_, lists_);
      fetch(data, &ID3D12DeviceRemovedExtendedData::GetPageFaultAllocationOutput, faultResult_,
            fault_);
    }
  }

  void writeRecording(Json& json) const noexcept {
    if (!chains_) {
      return;
    }
    json.text("dredVersion", version_);
    json.text("deviceState", state_);
    json.text("pageFaultFlags", faultFlags_);
    json.text("breadcrumbs", options_.markersOnly ? "markers-only" : nullptr);
    if (version_ == nullptr) {
      json.text("dredStatus", "This Direct3D runtime has no DRED interface.");
    } else if (!hasExistingHeaps_ && !hasLists()) {
      json.text(
          "dredStatus",
          "DRED has no breadcrumbs on this driver, which lacks D3D12_FEATURE_EXISTING_HEAPS.");
    } else if (FAILED(listsResult_)) {
      json.text("dredStatus", refusal("breadcrumbs", listsResult_, options_.breadcrumbs));
    }
  }

  void writeRecords(Json& json, Objects& /*objects*/) const noexcept {
    if (!chains_) {
      return;
    }
    if (fault1_) {
      chains_->writeFault(json, *fault1_);
    } else if (fault_) {
      chains_->writeFault(json, *fault_);
    }
    if (lists1_) {
      chains_->writeLists(json, lists1_->pHeadAutoBreadcrumbNode);
    } else {
      chains_->writeLists(json, lists_ ? lists_->pHeadAutoBreadcrumbNode : nullptr);
    }
  }

  void writeShaders(Json& json, const Objects& objects) const noexcept {
    if (chains_ && lists1_) {
      chains_->forEachLastMarker(lists1_->pHeadAutoBreadcrumbNode, [&](Text marker) {
        Objects::writeShaders(json, objects.pipelineCalled(marker));
      });
    }
  }

  void writeWarnings(Json& json) const noexcept {
    if (version_ != nullptr && FAILED(faultResult_)) {
      json.text(nullptr, refusal("page fault data", faultResult_, options_.pageFaults));
    }
    if (chains_) {
      chains_->writeWarnings(json);
    }
  }

 private:
  /// Asks an interface for an output, unless a newer one has given it.
  template <class Data, class Method, class Output>
  static void fetch(const Com<Data>& data, Method method, HRESULT& result,
                    std::optional<Output>& kept) noexcept {
    if (FAILED(result)) {
      Output output{};
      result = (data.get()->*method)(&output);
      if (SUCCEEDED(result)) {
        kept = output;
      }
    }
  }

  static Phrase stateName(std::uint32_t state) noexcept {
    switch (state) {
      case 0:
        return Phrase() << "UNKNOWN";
      case 3:
        return Phrase() << "HUNG";
      case 6:
        return Phrase() << "FAULT";
      case 7:
        return Phrase() << "PAGEFAULT";
      default:
        return Phrase() << state;
    }
  }

  Phrase refusal(const char* what, HRESULT code, bool wanted) const noexcept {
    const char* why = options_.forceOff && !wanted
                          ? " The program forced that off."
                          : " Switch that on with enableDred() before the device is created.";
    return Phrase() << "DRED gave no " << what << " (" << hresult(code) << ")."
                    << (code == DXGI_ERROR_UNSUPPORTED ? why : "");
  }

  bool hasLists() const noexcept {
    return (lists1_ && lists1_->pHeadAutoBreadcrumbNode != nullptr) ||
           (lists_ && lists_->pHeadAutoBreadcrumbNode != nullptr);
  }

  /// It learns what is damaged as it writes.
  mutable std::optional<DredChains> chains_;
  bool hasExistingHeaps_ = true;
  DredOptions options_;
  const char* version_ = nullptr;
  Phrase state_;
  Phrase faultFlags_;
  HRESULT listsResult_ = E_NOINTERFACE;
  HRESULT faultResult_ = E_NOINTERFACE;
  std::optional<D3D12_DRED_AUTO_BREADCRUMBS_OUTPUT1> lists1_;
  std::optional<D3D12_DRED_AUTO_BREADCRUMBS_OUTPUT> lists_;
  std::optional<D3D12_DRED_PAGE_FAULT_OUTPUT1> fault1_;
  std::optional<D3D12_DRED_PAGE_FAULT_OUTPUT> fault_;
};

}  // namespace dredge::detail

// ---- direct3d/held_fences.h ---------------------------------------------------------------------
// The fences that a queue has yet to signal or pass, held so that their values can be read.

namespace dredge::detail {

/// Its owner does the locking.
class HeldFences : Pinned {
 public:
  explicit HeldFences(Recorder& recorder) noexcept : recorder_(recorder) {}

  Result note(ID3D12CommandQueue* queue, SyncOp::Kind kind, ID3D12Fence* fence,
              std::uint64_t value) noexcept {
    Held* held = find(fence);
    held = held != nullptr ? held : hold(fence);
    if (held == nullptr) {
      recorder_.noteLostSync();
      return Result::outOfMemory;
    }
    held->awaited = value > held->awaited ? value : held->awaited;
    return recorder_.noteSync(idOf(queue), {kind, idOf(fence), value, 0});
  }

  /// A removal takes every fence to UINT64_MAX, so only what was read before it counts.
  void read(Growth growth) noexcept {
    for (std::size_t i = 0; i < used_; ++i) {
      Held& held = held_[i];
      const UINT64 value = held.fence ? held.fence->GetCompletedValue() : UINT64_MAX;
      if (value != UINT64_MAX) {
        recorder_.noteReached(idOf(held.fence.get()), value);
        // The last release frees memory.
        if (value >= held.awaited && growth == Growth::allowed) {
          held.fence.reset();
        }
      }
    }
  }

  void close() noexcept {
    for (; used_ > 0; --used_) {
      held_[used_ - 1].fence.reset();
    }
  }

 private:
  struct Held {
    Com<ID3D12Fence> fence;
    std::uint64_t awaited = 0;
  };

  Held* find(const ID3D12Fence* fence) noexcept {
    for (std::size_t i = 0; i < used_; ++i) {
      if (held_[i].fence.get() == fence) {
        return &held_[i];
      }
    }
    return nullptr;
  }

  Held* hold(ID3D12Fence* fence) noexcept {
    Held* held = find(nullptr);
    if (held == nullptr && used_ < std::size(held_)) {
      held = &held_[used_++];
    } else if (held == nullptr) {
      read(Growth::allowed);
      held = find(nullptr);
    }
    if (held != nullptr) {
      held->fence.share(fence);
      held->awaited = 0;
      if (const UINT64 value = fence->GetCompletedValue(); value != UINT64_MAX) {
        recorder_.noteTimeline(idOf(fence), value);
      }
    }
    return held;
  }

  Recorder& recorder_;
  Held held_[256];
  std::size_t used_ = 0;
};

}  // namespace dredge::detail

// ---- direct3d/d3d12_capture.h -------------------------------------------------------------------
// Direct3D 12. It needs a <d3d12.h> that declares DRED 1.2, and uses newer interfaces if declared.

namespace dredge::detail {

// clang-format off
constexpr GUID kInfoQueue     {0x0742A90B, 0xC387, 0x483F, {0xB9, 0x46, 0x30, 0xA7, 0xE4, 0xE6, 0x14, 0x58}};
constexpr GUID kInfoQueue1    {0x2852DD88, 0xB484, 0x4C0C, {0xB6, 0xB1, 0x67, 0x16, 0x85, 0x00, 0xE6, 0x00}};
constexpr GUID kFence         {0x0A753DCF, 0xC4D8, 0x4B91, {0xAD, 0xF6, 0xBE, 0x5A, 0x60, 0xD9, 0x5A, 0x76}};
// clang-format on

/// Its messages come by callback where the runtime has one, and otherwise by polling.
class D3d12Runtime : Pinned {
 public:
  using Device = ID3D12Device;
  using Evidence = Dred;

  static constexpr Api kApi = Api::d3d12;

  D3d12Runtime(Recorder& recorder, QueueReader& reader) noexcept
      : recorder_(recorder), queue_(recorder, reader, kApi), fences_(recorder) {}

  static LUID adapterOf(Device* device) noexcept {
#ifdef _MSC_VER
    return device->GetAdapterLuid();
#else
    // MinGW returns structures unlike Microsoft's compiler, so the header spells the result out.
    LUID luid{};
    device->GetAdapterLuid(&luid);
    return luid;
#endif
  }

  bool hasCallback() const noexcept { return cookie_.has_value(); }
  bool overflowed() const noexcept { return queue_.overflowed(); }
  bool canHaveBreadcrumbs() const noexcept { return hasExistingHeaps_; }
  HeldFences& fences() noexcept { return fences_; }

  bool enableDred(const DredOptions& options) noexcept {
    const std::optional<DredOptions> applied = applyDredSettings(options);
    nextDred_ = applied.value_or(DredOptions());
    return applied.has_value();
  }

  bool open(Device* device, const MessageOptions& options) noexcept {
    dred_ = nextDred_;
    // The counters must outlive the device, so they lie in a heap made of the process's memory.
    D3D12_FEATURE_DATA_EXISTING_HEAPS heaps{};
    hasExistingHeaps_ = SUCCEEDED(device->CheckFeatureSupport(D3D12_FEATURE_EXISTING_HEAPS, &heaps,
                                                              sizeof heaps)) &&
                        heaps.Supported != FALSE;
    const bool applied = queue_.open(device, kInfoQueue, options);
    queue_.poll(Growth::allowed);
#ifdef __ID3D12InfoQueue1_INTERFACE_DEFINED__
    if (Com<ID3D12InfoQueue1> queue; queue_.get() != nullptr && queue.query(device, kInfoQueue1)) {
      // IGNORE_FILTERS means what it says; the specification's closing section has them swapped.
      const auto flags = options.ignoreFilters ? D3D12_MESSAGE_CALLBACK_IGNORE_FILTERS
                                               : D3D12_MESSAGE_CALLBACK_FLAG_NONE;
      DWORD cookie = 0;
      if (SUCCEEDED(queue->RegisterMessageCallback(&receive, flags, &recorder_, &cookie))) {
        cookie_ = cookie;
      }
    }
#endif
    return applied;
  }

  /// A removal takes every fence to UINT64_MAX, and nothing else touches this one.
  bool setOnRemoval(Device* device, HANDLE event) noexcept {
    const auto create = [&](void** fence) {
      return device->CreateFence(0, D3D12_FENCE_FLAG_NONE, kFence, fence);
    };
    const Lock lock(fenceMutex_);
    return lock && fence_.receive(create) &&
           SUCCEEDED(fence_->SetEventOnCompletion(UINT64_MAX, event));
  }

  /// Unlike the others, this needs no lock of its caller.
  bool seemsRemoved() noexcept {
    const Lock lock(fenceMutex_);
    return lock && fence_ && fence_->GetCompletedValue() == UINT64_MAX;
  }

  void poll(Growth growth) noexcept {
    if (!hasCallback()) {
      queue_.poll(growth);
    }
    fences_.read(growth);
  }

  void gather(Device* device, Evidence& evidence) const noexcept {
    evidence.gather(device, dred_, hasExistingHeaps_);
  }

  void close() noexcept {
#ifdef __ID3D12InfoQueue1_INTERFACE_DEFINED__
    if (Com<ID3D12InfoQueue1> queue; hasCallback() && queue.query(queue_.get(), kInfoQueue1)) {
      // This returns only when no callback is running.
      queue->UnregisterMessageCallback(*cookie_);
      // The queue kept its own copies, which DXGI's would hand over a second time.
      queue->ClearStoredMessages();
    }
#endif
    cookie_.reset();
    queue_.close();
    fences_.close();
    const Lock lock(fenceMutex_);
    fence_.reset();
  }

 private:
  /// The layer picks the thread and may hold its locks, so calling back into it could deadlock.
  static void __stdcall receive(D3D12_MESSAGE_CATEGORY category, D3D12_MESSAGE_SEVERITY severity,
                                D3D12_MESSAGE_ID id, LPCSTR text, void* recorder) noexcept {
    static_cast<Recorder*>(recorder)->addMessage(
        direct3dMessage(kApi, category, severity, id, view(text)));
  }

  Recorder& recorder_;
  DeviceQueue<ID3D12InfoQueue, D3D12_MESSAGE, D3D12_INFO_QUEUE_FILTER> queue_;
  HeldFences fences_;
  std::optional<DWORD> cookie_;
  Mutex fenceMutex_;
  Com<ID3D12Fence> fence_;
  DredOptions nextDred_;
  DredOptions dred_;
  bool hasExistingHeaps_ = false;
};

}  // namespace dredge::detail

namespace dredge {

/// Records one Direct3D 12 device at a time. See Direct3dCapture and Capture for its other calls.
class D3d12Capture final : public detail::Direct3dCapture<detail::D3d12Runtime> {
 public:
  explicit D3d12Capture(const Options& options = {}) noexcept : Direct3dCapture(options) {}
  ~D3d12Capture() override { saveAtExit(); }

  /// Switches DRED on for the devices that are created after this call.
  Result enableDred(const DredOptions& options = {}) noexcept {
    if (options.ringSize == 0) {
      return Result::invalidArgument;
    }
    return withRuntime([&](detail::D3d12Runtime& runtime) {
      return runtime.enableDred(options) ? Result::ok : Result::unavailable;
    });
  }

  /// Whether the attached device's driver has D3D12_FEATURE_EXISTING_HEAPS, which DRED's
  /// breadcrumbs need.
  bool supportsBreadcrumbs() noexcept {
    return withRuntime([](const detail::D3d12Runtime& runtime) {
             return runtime.canHaveBreadcrumbs() ? Result::ok : Result::unavailable;
           }) == Result::ok;
  }

  /// Call this before ID3D12CommandQueue::Signal. The capture holds the fence until poll() finds it
  /// at the value.
  Result noteSignal(ID3D12CommandQueue* queue, ID3D12Fence* fence, std::uint64_t value) noexcept {
    return noteSync(queue, detail::SyncOp::Kind::signal, fence, value);
  }

  /// The same for ID3D12CommandQueue::Wait. Note every signal of a fence that a queue waits for.
  Result noteWait(ID3D12CommandQueue* queue, ID3D12Fence* fence, std::uint64_t value) noexcept {
    return noteSync(queue, detail::SyncOp::Kind::wait, fence, value);
  }

 private:
  Result noteSync(ID3D12CommandQueue* queue, detail::SyncOp::Kind kind, ID3D12Fence* fence,
                  std::uint64_t value) noexcept {
    if (queue == nullptr || fence == nullptr) {
      return Result::invalidArgument;
    }
    return withRuntime([&](detail::D3d12Runtime& runtime) {
      return runtime.fences().note(queue, kind, fence, value);
    });
  }
};

}  // namespace dredge

#else

// ---- direct3d/d3d12_too_old.h -------------------------------------------------------------------
// Tells why there is no D3d12Capture, but only to a program that makes one.

namespace dredge {

namespace detail {

template <class T>
struct OldD3d12Sdk {
  static_assert(
      kNever<T>,
      "dredge::D3d12Capture needs a <d3d12.h> that declares DRED 1.2: that of Windows SDK "
      "10.0.19041 or later, the Agility SDK or DirectX-Headers.");
  using Type = void;
};

}  // namespace detail

class D3d12Capture final : public Capture {
 public:
  template <class T = void, class = typename detail::OldD3d12Sdk<T>::Type>
  explicit D3d12Capture(const Options& /*options*/ = {}) noexcept {}
};

}  // namespace dredge

#endif

#endif  // DREDGE_CAPTURE_D3D12_H

#if defined(__ID3D11InfoQueue_INTERFACE_DEFINED__) && !defined(DREDGE_CAPTURE_D3D11_H)
#define DREDGE_CAPTURE_D3D11_H

// ---- direct3d/d3d11_capture.h -------------------------------------------------------------------
// Direct3D 11, which has debug messages and a reason for a removal, but no DRED.

namespace dredge::detail {

// clang-format off
constexpr GUID kD3d11InfoQueue {0x6543DBB6, 0x1B48, 0x42F5, {0xAB, 0x82, 0xE9, 0x7E, 0xC7, 0x43, 0x26, 0xF6}};
constexpr GUID kD3d11Device4   {0x8992AB71, 0x02E6, 0x4B8D, {0xBA, 0x48, 0xB0, 0x56, 0xDC, 0xDA, 0x42, 0xC4}};
// clang-format on

class D3d11Runtime : Pinned {
 public:
  using Device = ID3D11Device;
  using Evidence = NoEvidence;

  static constexpr Api kApi = Api::d3d11;

  D3d11Runtime(Recorder& recorder, QueueReader& reader) noexcept : queue_(recorder, reader, kApi) {}

  static LUID adapterOf(Device* device) noexcept {
    Com<IDXGIDevice> dxgi;
    IDXGIAdapter* found = nullptr;
    DXGI_ADAPTER_DESC description{};
    if (dxgi.query(device, __uuidof(IDXGIDevice)) && SUCCEEDED(dxgi->GetAdapter(&found))) {
      found->GetDesc(&description);
      found->Release();
    }
    return description.AdapterLuid;
  }

  static bool hasCallback() noexcept { return false; }
  static bool seemsRemoved() noexcept { return false; }
  bool overflowed() const noexcept { return queue_.overflowed(); }

  bool open(Device* device, const MessageOptions& options) noexcept {
    const bool applied = queue_.open(device, kD3d11InfoQueue, options);
    queue_.poll(Growth::allowed);
    return applied;
  }

  bool setOnRemoval(Device* device, HANDLE event) noexcept {
    unregister();
    // The watch would call the device from a thread of its own.
    const bool singleThreaded =
        (device->GetCreationFlags() & D3D11_CREATE_DEVICE_SINGLETHREADED) != 0;
    if (!singleThreaded && device4_.query(device, kD3d11Device4) &&
        FAILED(call<HRESULT>(kRegisterDeviceRemovedEvent, event, &cookie_))) {
      device4_.reset();
    }
    return static_cast<bool>(device4_);
  }

  void poll(Growth growth) noexcept { queue_.poll(growth); }
  static void gather(Device* /*device*/, Evidence& /*evidence*/) noexcept {}

  void close() noexcept {
    unregister();
    queue_.close();
  }

 private:
  // ID3D11Device4's methods, by their places in its table, which COM fixes for good. Including
  // <d3d11_4.h> for them would break a program that has the old DirectX SDK's <d3d11.h>.
  static constexpr std::size_t kRegisterDeviceRemovedEvent = 65;
  static constexpr std::size_t kUnregisterDeviceRemoved = 66;

  template <class Returned, class... Arguments>
  Returned call(std::size_t place, Arguments... arguments) const noexcept {
    using Method = Returned(STDMETHODCALLTYPE*)(IUnknown*, Arguments...);
    const Method* table = nullptr;
    std::memcpy(&table, static_cast<const void*>(device4_.get()), sizeof table);
    return table[place](device4_.get(), arguments...);
  }

  void unregister() noexcept {
    if (device4_) {
      call<void>(kUnregisterDeviceRemoved, cookie_);
      device4_.reset();
    }
  }

  DeviceQueue<ID3D11InfoQueue, D3D11_MESSAGE, D3D11_INFO_QUEUE_FILTER> queue_;
  Com<IUnknown> device4_;
  DWORD cookie_ = 0;
};

}  // namespace dredge::detail

namespace dredge {

/// Records one Direct3D 11 device at a time. See Direct3dCapture and Capture for its calls.
class D3d11Capture final : public detail::Direct3dCapture<detail::D3d11Runtime> {
 public:
  explicit D3d11Capture(const Options& options = {}) noexcept : Direct3dCapture(options) {}
  ~D3d11Capture() override { saveAtExit(); }
};

}  // namespace dredge

#endif  // DREDGE_CAPTURE_D3D11_H

#endif  // _WIN32

#if defined(VK_EXT_debug_report) && !defined(DREDGE_CAPTURE_VULKAN_H)
#define DREDGE_CAPTURE_VULKAN_H

// ---- vulkan/callbacks.h -------------------------------------------------------------------------
// Turns what Vulkan's two debug extensions call back with into messages.

namespace dredge::detail {

inline Severity reportSeverity(VkDebugReportFlagsEXT flags) noexcept {
  if ((flags & VK_DEBUG_REPORT_ERROR_BIT_EXT) != 0) {
    return Severity::error;
  }
  if ((flags & VK_DEBUG_REPORT_PERFORMANCE_WARNING_BIT_EXT) != 0) {
    return Severity::performance;
  }
  if ((flags & VK_DEBUG_REPORT_WARNING_BIT_EXT) != 0) {
    return Severity::warning;
  }
  return (flags & VK_DEBUG_REPORT_INFORMATION_BIT_EXT) != 0 ? Severity::info : Severity::message;
}

inline VkBool32 addVulkanMessage(void* recorder, Message& message, const Extras& extras,
                                 const char* text) noexcept {
  message.head.api = Api::vulkan;
  message.extras = extras.view();
  message.setText(view(text));
  static_cast<Recorder*>(recorder)->addMessage(message);
  // VK_TRUE would abort the call, so that the program behaved differently under validation.
  return VK_FALSE;
}

inline VKAPI_ATTR VkBool32 VKAPI_CALL receiveReport(VkDebugReportFlagsEXT flags,
                                                    VkDebugReportObjectTypeEXT objectType,
                                                    std::uint64_t object, std::size_t location,
                                                    std::int32_t code, const char* layerPrefix,
                                                    const char* text, void* recorder) noexcept {
  Message message;
  message.head.severity = reportSeverity(flags);
  message.head.id = code;
  message.head.flags = flags;
  message.head.location = static_cast<std::int64_t>(location);
  Extras extras;
  extras.add(Extra::Kind::category, layerPrefix);
  if (object != 0) {
    if (static_cast<Recorder*>(recorder)->isOwnObject(object)) {
      return VK_FALSE;
    }
    extras.add(Extra::Kind::object, nullptr, object, static_cast<std::uint32_t>(objectType));
  }
  return addVulkanMessage(recorder, message, extras, text);
}

#ifdef VK_EXT_debug_utils

inline Severity utilsSeverity(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                              VkDebugUtilsMessageTypeFlagsEXT types) noexcept {
  if (severity >= VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT) {
    return Severity::error;
  }
  if (severity >= VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT) {
    return (types & VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT) != 0 ? Severity::performance
                                                                          : Severity::warning;
  }
  return severity >= VK_DEBUG_UTILS_MESSAGE_SEVERITY_INFO_BIT_EXT ? Severity::info
                                                                  : Severity::message;
}

inline std::uint8_t utilsCategory(VkDebugUtilsMessageTypeFlagsEXT types) noexcept {
  if ((types & VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT) != 0) {
    return 1;
  }
  return (types & VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT) != 0 ? 2 : 3;
}

inline VKAPI_ATTR VkBool32 VKAPI_CALL receiveUtils(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                                                   VkDebugUtilsMessageTypeFlagsEXT types,
                                                   const VkDebugUtilsMessengerCallbackDataEXT* data,
                                                   void* recorder) noexcept {
  Message message;
  message.head.severity = utilsSeverity(severity, types);
  message.head.id = data->messageIdNumber;
  message.head.category = utilsCategory(types);
  Extras extras;
  extras.add(Extra::Kind::idName, data->pMessageIdName);
  bool isOwn = false;
  for (std::uint32_t i = 0; data->pObjects != nullptr && i < data->objectCount; ++i) {
    const VkDebugUtilsObjectNameInfoEXT& object = data->pObjects[i];
    if (object.objectHandle != 0) {
      isOwn = isOwn || static_cast<Recorder*>(recorder)->isOwnObject(object.objectHandle);
      extras.add(Extra::Kind::object, object.pObjectName, object.objectHandle,
                 static_cast<std::uint32_t>(object.objectType));
    }
  }
  const auto addLabels = [&](const VkDebugUtilsLabelEXT* labels, std::uint32_t count) {
    for (std::uint32_t i = 0; labels != nullptr && i < count; ++i) {
      extras.add(Extra::Kind::label, labels[i].pLabelName);
    }
  };
  addLabels(data->pQueueLabels, data->queueLabelCount);
  addLabels(data->pCmdBufLabels, data->cmdBufLabelCount);
  return isOwn ? VK_FALSE : addVulkanMessage(recorder, message, extras, data->pMessage);
}

#endif

}  // namespace dredge::detail

// ---- vulkan/device.h ----------------------------------------------------------------------------
// What is known of a Vulkan device as it is attached: its driver, functions and extensions.

namespace dredge::detail {

/// Vendors pack driverVersion in their own ways.
inline Phrase vulkanDriverVersion(const VkPhysicalDeviceProperties& properties) noexcept {
  const std::uint32_t version = properties.driverVersion;
  // NVIDIA's own, whose minor version has two digits. Mesa's for its GPUs are numbered by the year.
  if (properties.vendorID == 0x10DE && (version >> 22) >= 300) {
    const std::uint32_t second = (version >> 14) & 0xFF;
    return Phrase() << (version >> 22) << (second < 10 ? ".0" : ".") << second;
  }
#ifdef _WIN32
  if (properties.vendorID == 0x8086) {  // Intel
    return Phrase() << (version >> 14) << "." << (version & 0x3FFF);
  }
#endif
  return Phrase() << (version >> 22) << "." << ((version >> 12) & 0x3FF) << "."
                  << (version & 0xFFF);
}

struct ChainHead {
  std::int32_t type;
  const void* next;
};

/// The type goes by number, since the SDK may be older than the structure.
inline const void* findInChain(const void* first, std::int32_t type) noexcept {
  ChainHead head{};
  for (const void* at = first; at != nullptr; at = head.next) {
    std::memcpy(&head, at, sizeof head);
    if (head.type == type) {
      return at;
    }
  }
  return nullptr;
}

/// Borrowed for the time of attachDevice().
struct NewDevice {
  PFN_vkGetInstanceProcAddr getInstanceProcAddr;
  VkInstance instance;
  VkPhysicalDevice gpu;
  VkDevice handle;
  const VkDeviceCreateInfo& info;

  template <class Function>
  bool loadFromInstance(Function& function, const char* name) const noexcept {
    function = reinterpret_cast<Function>(getInstanceProcAddr(instance, name));
    return function != nullptr;
  }

  template <class Function>
  bool load(Function& function, const char* name) const noexcept {
    PFN_vkGetDeviceProcAddr get = nullptr;
    function = loadFromInstance(get, "vkGetDeviceProcAddr")
                   ? reinterpret_cast<Function>(get(handle, name))
                   : nullptr;
    return function != nullptr;
  }

  bool hasExtension(std::string_view name) const noexcept {
    for (std::uint32_t i = 0; i < info.enabledExtensionCount; ++i) {
      if (name == info.ppEnabledExtensionNames[i]) {
        return true;
      }
    }
    return false;
  }

  /// Whether the feature at this place in a structure of features is on.
  bool hasFeature(std::int32_t structureType, std::size_t index) const noexcept {
    VkBool32 feature = VK_FALSE;
    if (const auto* found = static_cast<const char*>(findInChain(info.pNext, structureType))) {
      std::memcpy(&feature, found + sizeof(ChainHead) + index * sizeof feature, sizeof feature);
    }
    return feature != VK_FALSE;
  }
};

}  // namespace dredge::detail

// ---- vulkan/fault_types.h -----------------------------------------------------------------------
// The structures of VK_EXT_device_fault and VK_KHR_device_fault, as Vulkan lays them out. They are
// spelled out here, since the SDK may be older than the extensions.

namespace dredge::detail::faults {

constexpr std::int32_t kFeaturesExt = 1000341000;
constexpr std::int32_t kFeaturesKhr = 1000573000;

/// VkDeviceFaultAddressInfoKHR
struct Address {
  std::uint32_t type = 0;
  std::uint64_t reported = 0;
  std::uint64_t precision = 0;
};

/// VkDeviceFaultVendorInfoKHR
struct VendorCode {
  char description[VK_MAX_DESCRIPTION_SIZE] = {};
  std::uint64_t code = 0;
  std::uint64_t data = 0;
};

/// VkDeviceFaultCountsEXT
struct Counts {
  std::int32_t structureType = 1000341001;
  void* next = nullptr;
  std::uint32_t addresses = 0;
  std::uint32_t codes = 0;
  std::uint64_t binarySize = 0;
};

/// VkDeviceFaultInfoEXT
struct Info {
  std::int32_t structureType = 1000341002;
  void* next = nullptr;
  char description[VK_MAX_DESCRIPTION_SIZE] = {};
  Address* addresses = nullptr;
  VendorCode* codes = nullptr;
  void* binary = nullptr;
};

/// VkDeviceFaultInfoKHR
struct Report {  // NOLINT(clang-analyzer-optin.performance.Padding)
  static constexpr std::uint32_t kHasMemory = 0x2;
  static constexpr std::uint32_t kHasInstruction = 0x4;
  static constexpr std::uint32_t kHasCode = 0x8;
  static constexpr std::uint32_t kTimedOut = 0x10;
  static constexpr std::uint32_t kOverflowed = 0x20;

  std::int32_t structureType = 1000573002;
  void* next = nullptr;
  std::uint32_t flags = 0;
  std::uint64_t group = 0;
  char description[VK_MAX_DESCRIPTION_SIZE] = {};
  Address memory;
  Address instruction;
  VendorCode code;
};

using GetInfo = VkResult(VKAPI_PTR*)(VkDevice, Counts*, Info*);
using GetReports = VkResult(VKAPI_PTR*)(VkDevice, std::uint64_t timeout, std::uint32_t*, Report*);

}  // namespace dredge::detail::faults

// ---- vulkan/fault.h -----------------------------------------------------------------------------
// VK_EXT_device_fault and VK_KHR_device_fault: the address that a lost device faulted at.

namespace dredge::detail {

class DeviceFault : Pinned {
 public:
  /// Returns false if one of the extensions is on and neither can be used. Of the two, the older is
  /// asked, since the newer gives each report only once and the program may want it too.
  bool open(const NewDevice& device) noexcept {
    close();
    device_ = device.handle;
    const bool ext = device.hasExtension("VK_EXT_device_fault");
    const bool khr = device.hasExtension("VK_KHR_device_fault");
    reportsMasked_ = khr && device.hasFeature(faults::kFeaturesKhr, kReportMaskedFeature);
    return (!ext && !khr) ||
           (ext && device.hasFeature(faults::kFeaturesExt, 0) &&
            device.load(getInfo_, "vkGetDeviceFaultInfoEXT")) ||
           (khr && device.hasFeature(faults::kFeaturesKhr, 0) &&
            device.load(getReports_, "vkGetDeviceFaultReportsKHR"));
  }

  void close() noexcept {
    getInfo_ = nullptr;
    getReports_ = nullptr;
  }

  bool isOpen() const noexcept { return getInfo_ != nullptr || getReports_ != nullptr; }
  void forget() noexcept { phase_ = Phase::notAsked; }

  /// Only a lost device may be asked.
  void gather() noexcept {
    if (!isOpen()) {
      return;
    }
    phase_ = Phase::asked;
    clear();
    answer_ = getInfo_ != nullptr ? askForInfo() : askForReports();
    phase_ = Phase::answered;
  }

  void writeRecording(Json& json) const noexcept {
    if (!isAnswered()) {
      return;
    }
    const faults::Address* access = pageFault();
    const faults::Address* faulting = firstOfType(5, 6);
    const faults::Address* pointer = faulting != nullptr ? faulting : firstOfType(4, 4);
    const faults::Address* decisive = access != nullptr ? access : pointer;
    json.text("deviceFault", nameOf(decisive == nullptr ? 0U : decisive->type,
                                    {"NONE", "READ_INVALID", "WRITE_INVALID", "EXECUTE_INVALID",
                                     "INSTRUCTION_POINTER_UNKNOWN", "INSTRUCTION_POINTER_INVALID",
                                     "INSTRUCTION_POINTER_FAULT"}));
    if (timedOut_) {
      json.text("deviceState", "HUNG");
    }
    if (pointer != nullptr) {
      json.hex("instruction", pointer->reported);
    }
    writeDetail(json);
  }

  void writeRecords(Json& json) const noexcept {
    if (const faults::Address* access = isAnswered() ? pageFault() : nullptr) {
      json.object("pageFault", [&] {
        json.hex("address", access->reported);
        if (const auto precision = static_cast<std::int64_t>(access->precision); precision > 0) {
          json.number("precision", precision);
        }
        json.text("access", nameOf(access->type, {nullptr, "read", "write", "execute"}));
      });
    }
  }

  void writeWarnings(Json& json) const noexcept {
    if (phase_ == Phase::asked) {
      json.text(nullptr, "The driver had not yet answered the query for a fault.");
    } else if (phase_ == Phase::answered && !isAnswered()) {
      json.text(nullptr, Phrase() << "The query for a fault failed with VkResult "
                                  << static_cast<int>(answer_) << ".");
    } else if (isAnswered() && isPartial_) {
      json.text(nullptr, "The driver had more records of the fault than were read.");
    }
  }

 private:
  /// Another thread may have to write while the driver takes its time.
  enum class Phase { notAsked, asked, answered };

  static constexpr std::uint32_t kMostAddresses = 256;
  static constexpr std::uint32_t kMostCodes = 4;
  static constexpr std::uint32_t kMostReports = 4096;
  static constexpr std::size_t kReportMaskedFeature = 2;

  void clear() noexcept {
    counts_ = {};
    info_ = {};
    timedOut_ = false;
    isPartial_ = false;
  }

  /// RADV copies its binary dump without regard to the room that it is given, so it gets all that
  /// it asks for, though the dump is not kept.
  VkResult askForInfo() noexcept {
    if (const VkResult counted = getInfo_(device_, &counts_, nullptr); counted < 0) {
      return counted;
    }
    if (counts_.binarySize > 0) {
      const auto bytes = static_cast<std::size_t>(counts_.binarySize);
      info_.binary = bytes == counts_.binarySize ? allocate(bytes) : nullptr;
      if (info_.binary == nullptr) {
        return VK_ERROR_OUT_OF_HOST_MEMORY;
      }
    }
    isPartial_ = counts_.addresses > kMostAddresses;
    counts_.addresses = kMostAddresses;
    counts_.codes = kMostCodes;
    info_.addresses = addresses_;
    info_.codes = codes_;
    const VkResult result = getInfo_(device_, &counts_, &info_);
    if (info_.binary != nullptr) {
      deallocate(std::exchange(info_.binary, nullptr));
    }
    return result;
  }

  /// Reports come oldest first. Where they include faults that the device outlived, only the last
  /// group can tell of its loss.
  VkResult askForReports() noexcept {
    constexpr std::uint32_t kBatch = 4;
    VkResult result = VK_INCOMPLETE;
    std::uint64_t group = 0;
    for (std::uint32_t asked = 0; result == VK_INCOMPLETE && asked < kMostReports;
         asked += kBatch) {
      faults::Report reports[kBatch];
      std::uint32_t count = kBatch;
      result = getReports_(device_, 0, &count, reports);
      // With no report, RADV leaves the count as it was.
      count = result == VK_SUCCESS || result == VK_INCOMPLETE ? count : 0;
      for (std::uint32_t i = 0; i < count && i < kBatch; ++i) {
        if (std::exchange(group, reports[i].group) != reports[i].group && reportsMasked_) {
          clear();
        }
        add(reports[i]);
      }
    }
    isPartial_ = isPartial_ || result == VK_INCOMPLETE;
    return result == VK_TIMEOUT ? VK_SUCCESS : result;
  }

  void add(const faults::Report& report) noexcept {
    using faults::Report;
    if (words(info_.description).empty()) {
      std::memcpy(info_.description, report.description, sizeof info_.description);
    }
    if ((report.flags & Report::kHasMemory) != 0) {
      add(report.memory);
    }
    if ((report.flags & Report::kHasInstruction) != 0) {
      add(report.instruction);
    }
    if ((report.flags & Report::kHasCode) != 0 && counts_.codes < kMostCodes) {
      codes_[counts_.codes++] = report.code;
    }
    timedOut_ = timedOut_ || (report.flags & Report::kTimedOut) != 0;
    isPartial_ = isPartial_ || (report.flags & Report::kOverflowed) != 0;
  }

  void add(const faults::Address& address) noexcept {
    if (counts_.addresses < kMostAddresses) {
      addresses_[counts_.addresses++] = address;
    } else {
      isPartial_ = true;
    }
  }

  bool isAnswered() const noexcept {
    return phase_ == Phase::answered && (answer_ == VK_SUCCESS || answer_ == VK_INCOMPLETE);
  }

  /// Types 1 to 3 are accesses. RADV gives a fault on Vega and older type 0, with an address. 4 to
  /// 6 are instruction pointers, which are never the fault's address.
  const faults::Address* pageFault() const noexcept {
    return first([](const faults::Address& address) {
      return address.type <= 3 && (address.type != 0 || address.reported != 0);
    });
  }

  const faults::Address* firstOfType(std::uint32_t from, std::uint32_t to) const noexcept {
    return first(
        [=](const faults::Address& address) { return address.type >= from && address.type <= to; });
  }

  template <class Predicate>
  const faults::Address* first(Predicate fits) const noexcept {
    for (std::uint32_t i = 0; i < counts_.addresses && i < kMostAddresses; ++i) {
      if (fits(addresses_[i])) {
        return &addresses_[i];
      }
    }
    return nullptr;
  }

  static std::string_view words(const char (&description)[VK_MAX_DESCRIPTION_SIZE]) noexcept {
    const std::string_view all(description, sizeof description);
    return all.substr(0, all.find('\0'));
  }

  void writeDetail(Json& json) const noexcept {
    char detail[(kMostCodes + 1) * (VK_MAX_DESCRIPTION_SIZE + 64)];
    std::size_t size = 0;
    const auto append = [&](std::string_view text, const Phrase& suffix) {
      if (text.size() + suffix.size() > 0) {
        for (const std::string_view part : {view(size == 0 ? "" : "; "), text, suffix.view()}) {
          size += part.copy(detail + size, sizeof detail - size);
        }
      }
    };
    append(words(info_.description), Phrase());
    for (std::uint32_t i = 0; i < counts_.codes && i < kMostCodes; ++i) {
      append(words(codes_[i].description), Phrase() << " (code " << Hex{codes_[i].code} << ", data "
                                                    << Hex{codes_[i].data} << ")");
    }
    json.text("faultDetail", size == 0 ? Text() : Text(std::string_view(detail, size)));
  }

  VkDevice device_ = VK_NULL_HANDLE;
  faults::GetInfo getInfo_ = nullptr;
  faults::GetReports getReports_ = nullptr;
  bool reportsMasked_ = false;
  std::atomic<Phase> phase_{Phase::notAsked};
  VkResult answer_ = VK_SUCCESS;
  bool timedOut_ = false;
  bool isPartial_ = false;
  faults::Counts counts_;
  faults::Info info_;
  faults::Address addresses_[kMostAddresses];
  faults::VendorCode codes_[kMostCodes];
};

}  // namespace dredge::detail

// ---- vulkan/semaphores.h ------------------------------------------------------------------------
// Vulkan's semaphores: the waits and signals of a batch, and the values of timelines.

namespace dredge::detail {

/// VkTimelineSemaphoreSubmitInfo, for an SDK of any age. Its counts are 0 if a batch has none.
struct TimelineValues {
  static constexpr std::int32_t kType = 1000207003;

  std::int32_t type = 0;
  const void* next = nullptr;
  std::uint32_t waitCount = 0;
  const std::uint64_t* waits = nullptr;
  std::uint32_t signalCount = 0;
  const std::uint64_t* signals = nullptr;

  static TimelineValues of(const VkSubmitInfo& batch) noexcept {
    TimelineValues values;
    if (const void* found = findInChain(batch.pNext, kType)) {
      std::memcpy(&values, found, sizeof values);
    }
    return values;
  }

  std::uint64_t wait(std::uint32_t i) const noexcept {
    return waits != nullptr && i < waitCount ? waits[i] : 0;
  }

  std::uint64_t signal(std::uint32_t i) const noexcept {
    return signals != nullptr && i < signalCount ? signals[i] : 0;
  }
};

class Timelines {
 public:
  void open(const NewDevice& device) noexcept {
    device_ = device.handle;
    if (!device.load(getValue_, "vkGetSemaphoreCounterValue")) {
      device.load(getValue_, "vkGetSemaphoreCounterValueKHR");
    }
  }

  void close() noexcept { getValue_ = nullptr; }

  /// Not after a loss, when a driver may give any value.
  void read(Recorder& recorder) const noexcept {
    std::uint64_t ids[256];
    const std::size_t count = getValue_ == nullptr ? 0 : recorder.listAwaited(ids, std::size(ids));
    for (std::size_t i = 0; i < count; ++i) {
      std::uint64_t value = 0;
      VkSemaphore semaphore = VK_NULL_HANDLE;
      std::memcpy(&semaphore, &ids[i], sizeof ids[i]);
      if (getValue_(device_, semaphore, &value) == VK_SUCCESS) {
        recorder.noteReached(ids[i], value);
      }
    }
  }

 private:
  VkDevice device_ = VK_NULL_HANDLE;
  VkResult(VKAPI_PTR* getValue_)(VkDevice, VkSemaphore, std::uint64_t*) = nullptr;
};

}  // namespace dredge::detail

// ---- vulkan/recording.h -------------------------------------------------------------------------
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

// ---- vulkan/command_log.h -----------------------------------------------------------------------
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

// ---- vulkan/checkpoints.h -----------------------------------------------------------------------
// Markers by VK_NV_device_diagnostic_checkpoints: the driver keeps each queue's last one.

namespace dredge::detail {

class Checkpoints {
 public:
  static constexpr const char* kExtension = "VK_NV_device_diagnostic_checkpoints";

  bool isOpen() const noexcept { return set_ != nullptr; }

  bool open(const NewDevice& device) noexcept {
    return device.load(get_, "vkGetQueueCheckpointDataNV") &&
           device.load(set_, "vkCmdSetCheckpointNV");
  }

  void close() noexcept { set_ = nullptr; }

  void put(VkCommandBuffer commands, const Marker& marker) const noexcept {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the driver only hands it back.
    set_(commands, reinterpret_cast<const void*>(encode(marker)));
  }

  /// Only a lost device may be asked. Returns false if its answer names no marker that is known.
  bool gather(QueueLog& queue) const noexcept {
    Data data[32];
    for (Data& each : data) {
      each = {kDataType, nullptr, 0, nullptr};
    }
    std::uint32_t count = std::size(data);
    get_(queue.handle, &count, data);
    std::uintptr_t top = 0;
    std::uintptr_t bottom = 0;
    for (std::uint32_t i = 0; i < count && i < std::size(data); ++i) {
      const auto value = reinterpret_cast<std::uintptr_t>(data[i].marker);
      top = data[i].stage == VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT ? value : top;
      bottom = data[i].stage == VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT ? value : bottom;
    }
    return place(queue, top != 0 ? top : bottom, bottom);
  }

 private:
  /// VkCheckpointDataNV, for an SDK of any age.
  struct Data {  // NOLINT(clang-analyzer-optin.performance.Padding)
    std::int32_t type;
    void* next;
    std::uint32_t stage;
    void* marker;
  };

  static constexpr std::int32_t kDataType = 1000206000;

  /// With 64 bits, no pointer has this form, so the program's own checkpoints are told from these.
  static std::uintptr_t encode(const Marker& marker) noexcept {
    const std::uint64_t high = 0xD4ED0000 | (marker.generation & 0xFFFF);
    return static_cast<std::uintptr_t>(high << 32 |
                                       (marker.slot * Marker::kMostNumbers + marker.number));
  }

  /// The marker's number in a submission, or 0 if it is not one of that submission's.
  static std::uint32_t numberIn(const Submission& each, std::uintptr_t value) noexcept {
    const auto number = static_cast<std::uint32_t>(value % Marker::kMostNumbers);
    const auto isIn = [&](const Recording& recording) {
      return number != 0 && number <= recording.markers &&
             encode(recording.marker(number)) == value;
    };
    if (!each.isKept()) {
      return 0;
    }
    std::uint32_t found = isIn(*each.recording) ? number : 0;
    each.recording->forEachSecondary([&](const Recording& secondary, std::uint32_t after) {
      found = found == 0 && isIn(secondary) ? after + number : found;
    });
    return found;
  }

  struct Place {
    /// One past the submission, or 0 for none.
    std::size_t end = 0;
    std::uint32_t number = 0;
  };

  /// In the latest submission before `end` that has this marker.
  static Place locate(QueueLog& queue, std::uintptr_t value, std::size_t end) noexcept {
    for (; end > 0; --end) {
      if (const std::uint32_t number = numberIn(queue.at(end - 1), value); number != 0) {
        return {end, number};
      }
    }
    return {};
  }

  static bool place(QueueLog& queue, std::uintptr_t topValue, std::uintptr_t bottomValue) noexcept {
    const Place top = locate(queue, topValue, queue.size());
    Place bottom = locate(queue, bottomValue, top.end);
    if (top.end != 0 && bottom.end == top.end && bottom.number > top.number) {
      // The command buffer was submitted again, and the bottom is still in its earlier run.
      bottom = locate(queue, bottomValue, top.end - 1);
    }
    if (top.end == 0 || (bottomValue != 0 && bottom.end == 0)) {
      return false;
    }
    for (std::size_t end = 1; end <= queue.size(); ++end) {
      Submission& each = queue.at(end - 1);
      const auto progress = [&](const Place& last) {
        return end > last.end ? 0 : end == last.end ? last.number : each.recording->lastNumber();
      };
      each.reached = progress(top);
      each.passed = progress(bottom);
    }
    queue.endsInRepeat = bottom.end > 0 && locate(queue, bottomValue, bottom.end - 1).end != 0;
    return true;
  }

  void(VKAPI_PTR* set_)(VkCommandBuffer, const void*) = nullptr;
  void(VKAPI_PTR* get_)(VkQueue, std::uint32_t*, Data*) = nullptr;
};

}  // namespace dredge::detail

// ---- vulkan/buffer_markers.h --------------------------------------------------------------------
// Markers by VK_AMD_buffer_marker: the GPU writes them into memory that outlives it.

namespace dredge::detail {

class BufferMarkers {
 public:
  static constexpr const char* kExtension = "VK_AMD_buffer_marker";

  bool isOpen() const noexcept { return slots_ != nullptr; }
  VkBuffer buffer() const noexcept { return buffer_; }

  bool open(const NewDevice& device) noexcept {
    device_ = device.handle;
    if (!device.load(write_, "vkCmdWriteBufferMarkerAMD") ||
        !device.load(destroyBuffer_, "vkDestroyBuffer") ||
        !device.load(freeMemory_, "vkFreeMemory") || !createBuffer(device) || !map(device)) {
      close();
    }
    return isOpen();
  }

  void close() noexcept {
    slots_ = nullptr;
    if (buffer_ != VK_NULL_HANDLE) {
      destroyBuffer_(device_, std::exchange(buffer_, VkBuffer{}), nullptr);
    }
    if (memory_ != VK_NULL_HANDLE) {
      freeMemory_(device_, std::exchange(memory_, VkDeviceMemory{}), nullptr);
    }
  }

  void put(VkCommandBuffer commands, const Marker& marker) const noexcept {
    const VkDeviceSize offset = VkDeviceSize{marker.slot} * sizeof(Slot);
    write_(commands, VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT, buffer_, offset, encode(marker));
    write_(commands, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, buffer_, offset + offsetof(Slot, passed),
           encode(marker));
  }

  /// Before each submission, since the slot still tells of the run before. If that run has not
  /// finished, the slot is left alone and this returns false: the GPU may be stuck in it.
  bool rewind(const Recording& recording) const noexcept {
    if (recording.lastRun != 0 && read(recording).passed < recording.markers) {
      return false;
    }
    slots_[recording.slot].reached = encode(recording.marker(0));
    slots_[recording.slot].passed = encode(recording.marker(0));
    return true;
  }

  /// Returns false if the memory holds what no marker wrote, as it may after a reset of the GPU.
  bool gather(QueueLog& queue) const noexcept {
    bool sound = true;
    std::size_t lastBegun = 0;
    for (std::size_t i = 0; i < queue.size(); ++i) {
      Submission& each = queue.at(i);
      if (each.isKept()) {
        const Slot slot = read(each);
        each.reached = slot.reached;
        each.passed = slot.passed;
        sound = sound && slot.reached <= each.recording->lastNumber() &&
                slot.passed <= each.recording->lastNumber();
        lastBegun = slot.passed > 0 && !sharesSlot(each) ? i : lastBegun;
      }
    }
    settle(queue, lastBegun);
    return sound;
  }

  /// How many of a queue's command buffers have finished, and a number that changes whenever the
  /// GPU gets on in the others.
  struct Glance {
    std::uint64_t finished = 0;
    std::uint64_t stamp = 0;
  };

  Glance glance(QueueLog& queue) const noexcept {
    Glance glance{queue.submitted, 0};
    for (; glance.finished > queue.dropped(); --glance.finished) {
      const Submission& each =
          queue.at(static_cast<std::size_t>(glance.finished - 1 - queue.dropped()));
      const Slot slot = each.isKept() ? read(each) : Slot{};
      if (!each.isKept() || slot.passed >= each.recording->lastNumber()) {
        break;
      }
      glance.stamp += std::uint64_t{slot.reached} + slot.passed;
    }
    return glance;
  }

 private:
  struct Slot {
    std::uint32_t reached;
    std::uint32_t passed;
  };

  // VK_AMD_device_coherent_memory's structure of features, and its property of memory.
  static constexpr std::int32_t kCoherentFeatures = 1000229000;
  static constexpr VkMemoryPropertyFlags kDeviceCoherent = 0x40;

  /// Never 0, so that memory that was wiped does not read as work that had not begun.
  static std::uint32_t encode(const Marker& marker) noexcept {
    return (marker.generation % 4095 + 1) * Marker::kMostNumbers + marker.number;
  }

  Slot read(const Recording& recording) const noexcept {
    const std::uint32_t base = encode(recording.marker(0));
    return {slots_[recording.slot].reached - base, slots_[recording.slot].passed - base};
  }

  /// A secondary's slot counts only if the GPU came to it in this command buffer.
  Slot read(const Submission& run) const noexcept {
    const Recording& recording = *run.recording;
    if (run.number < recording.firstOpenRun) {
      return {recording.lastNumber(), recording.lastNumber()};
    }
    Slot all = read(recording);
    recording.forEachSecondary([&](const Recording& secondary, std::uint32_t after) {
      const Slot inner = read(secondary);
      const auto follow = [&](std::uint32_t& number, std::uint32_t further) {
        if (number >= after && further <= secondary.markers && after + further > number) {
          number = after + further;
        }
      };
      follow(all.reached, inner.reached);
      follow(all.passed, inner.passed);
    });
    return all;
  }

  /// Whether it is one of several runs of a command buffer that were pending together.
  static bool sharesSlot(const Submission& run) noexcept {
    return run.number >= run.recording->firstOpenRun &&
           run.recording->firstOpenRun != run.recording->lastRun;
  }

  /// A shared slot is the first run's that later work does not show to be over. Such work is also
  /// all that tells of the end of a command buffer with no last marker.
  static void settle(QueueLog& queue, std::size_t lastBegun) noexcept {
    bool hasStopped = false;
    for (std::size_t i = 0; i < queue.size(); ++i) {
      Submission& each = queue.at(i);
      if (!each.isKept()) {
        continue;
      }
      if (i < lastBegun && (sharesSlot(each) || each.recording->endsOpen)) {
        each.reached = each.passed = each.recording->lastNumber();
      } else if (hasStopped && sharesSlot(each)) {
        each.reached = each.passed = 0;
      }
      hasStopped = hasStopped || !each.isDone();
    }
  }

  bool createBuffer(const NewDevice& device) noexcept {
    std::uint32_t families[64] = {};
    std::uint32_t count = 0;
    for (std::uint32_t family = 0; family < std::size(families); ++family) {
      for (std::uint32_t i = 0; i < device.info.queueCreateInfoCount; ++i) {
        if (device.info.pQueueCreateInfos[i].queueFamilyIndex == family) {
          families[count++] = family;
          break;
        }
      }
    }
    const VkBufferCreateInfo info{
        VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
        nullptr,
        0,
        Marker::kSlots * sizeof(Slot),
        VK_BUFFER_USAGE_TRANSFER_DST_BIT,
        count > 1 ? VK_SHARING_MODE_CONCURRENT : VK_SHARING_MODE_EXCLUSIVE,
        count,
        families};
    PFN_vkCreateBuffer create = nullptr;
    VkBuffer buffer = VK_NULL_HANDLE;
    const bool created = device.load(create, "vkCreateBuffer") &&
                         create(device_, &info, nullptr, &buffer) == VK_SUCCESS;
    buffer_ = created ? buffer : VkBuffer{};
    return created;
  }

  /// The best is the system's memory, which a reset spares, where no cache holds writes back.
  static std::optional<std::uint32_t> memoryType(const NewDevice& device,
                                                 std::uint32_t allowed) noexcept {
    constexpr VkMemoryPropertyFlags kNeeded =
        VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
    PFN_vkGetPhysicalDeviceMemoryProperties get = nullptr;
    VkPhysicalDeviceMemoryProperties properties{};
    if (device.loadFromInstance(get, "vkGetPhysicalDeviceMemoryProperties")) {
      get(device.gpu, &properties);
    }
    std::optional<std::uint32_t> best;
    int bestScore = -1;
    for (std::uint32_t type = 0; type < properties.memoryTypeCount; ++type) {
      const VkMemoryPropertyFlags flags = properties.memoryTypes[type].propertyFlags;
      const bool coherent = (flags & kDeviceCoherent) != 0;
      const int score =
          ((flags & VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT) == 0 ? 2 : 0) + (coherent ? 1 : 0);
      if ((allowed & (1U << type)) != 0 && (flags & kNeeded) == kNeeded && score > bestScore &&
          (!coherent || device.hasFeature(kCoherentFeatures, 0))) {
        best = type;
        bestScore = score;
      }
    }
    return best;
  }

  bool map(const NewDevice& device) noexcept {
    PFN_vkGetBufferMemoryRequirements getNeeds = nullptr;
    PFN_vkAllocateMemory allocateMemory = nullptr;
    PFN_vkBindBufferMemory bindMemory = nullptr;
    PFN_vkMapMemory mapMemory = nullptr;
    if (!device.load(getNeeds, "vkGetBufferMemoryRequirements") ||
        !device.load(allocateMemory, "vkAllocateMemory") ||
        !device.load(bindMemory, "vkBindBufferMemory") || !device.load(mapMemory, "vkMapMemory")) {
      return false;
    }
    VkMemoryRequirements needs{};
    getNeeds(device_, buffer_, &needs);
    const std::optional<std::uint32_t> type = memoryType(device, needs.memoryTypeBits);
    const VkMemoryAllocateInfo info{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, nullptr, needs.size,
                                    type.value_or(0)};
    VkDeviceMemory memory = VK_NULL_HANDLE;
    if (!type || allocateMemory(device_, &info, nullptr, &memory) != VK_SUCCESS) {
      return false;
    }
    memory_ = memory;
    void* mapped = nullptr;
    if (bindMemory(device_, buffer_, memory_, 0) != VK_SUCCESS ||
        mapMemory(device_, memory_, 0, VK_WHOLE_SIZE, 0, &mapped) != VK_SUCCESS) {
      return false;
    }
    slots_ = static_cast<volatile Slot*>(mapped);
    return true;
  }

  VkDevice device_ = VK_NULL_HANDLE;
  VkBuffer buffer_ = VK_NULL_HANDLE;
  VkDeviceMemory memory_ = VK_NULL_HANDLE;
  volatile Slot* slots_ = nullptr;
  void(VKAPI_PTR* write_)(VkCommandBuffer, VkPipelineStageFlagBits, VkBuffer, VkDeviceSize,
                          std::uint32_t) = nullptr;
  PFN_vkDestroyBuffer destroyBuffer_ = nullptr;
  PFN_vkFreeMemory freeMemory_ = nullptr;
};

}  // namespace dredge::detail

// ---- vulkan/queue_window.h ----------------------------------------------------------------------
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

// ---- vulkan/breadcrumbs.h -----------------------------------------------------------------------
// Breadcrumbs for Vulkan: logs the program's marks, and has the GPU leave a marker at each.

namespace dredge::detail {

class Breadcrumbs : Pinned {
 public:
  /// Returns false if an extension is on and none can be used. NVIDIA has both.
  bool open(const NewDevice& device, bool prefersMarkers) noexcept {
    const Lock lock(mutex_);
    const bool nvidia = device.hasExtension(Checkpoints::kExtension);
    const bool amd = device.hasExtension(BufferMarkers::kExtension);
    if (!lock) {
      return false;
    }
    // An earlier device that was not detached may be destroyed, so it cannot be called now.
    checkpoints_ = Checkpoints();
    markers_ = BufferMarkers();
    return (!nvidia && !amd) || (amd && prefersMarkers && markers_.open(device)) ||
           (nvidia && checkpoints_.open(device)) || (amd && markers_.open(device));
  }

  VkBuffer markerBuffer() const noexcept { return markers_.buffer(); }

  void close() noexcept {
    if (const Lock lock(mutex_); lock) {
      checkpoints_.close();
      markers_.close();
    }
  }

  void forgetAll() noexcept {
    if (const Lock lock(mutex_); lock) {
      log_.clear();
      phase_ = Phase::running;
      ranOutOfRoom_ = false;
    }
  }

  Result begin(VkCommandBuffer commands) noexcept {
    Recording* recording = nullptr;
    return begin(commands, recording);
  }

  Result add(VkCommandBuffer commands, const NewStep& step) noexcept {
    return putMarker(commands, [&](Recording& recording, std::optional<Marker>& marker) {
      return append(recording, step, marker,
                    [&](std::size_t needed) { return log_.grow(recording, needed); });
    });
  }

  Result end(VkCommandBuffer commands) noexcept {
    return putMarker(commands, [](Recording& recording, std::optional<Marker>& marker) {
      recording.isEnded = true;
      marker = recording.marker(++recording.markers);
      return Result::ok;
    });
  }

  Result forget(VkCommandBuffer commands) noexcept {
    return change([&] {
      log_.forget(commands);
      return Result::ok;
    });
  }

  Result nameQueue(VkQueue handle, Text name) noexcept {
    return change([&] {
      QueueLog* queue = log_.queue(handle);
      return fit(queue != nullptr && log_.name(*queue, name));
    });
  }

  Result submit(VkQueue handle, const VkCommandBuffer* commands, std::uint32_t count,
                const QueueLabels& labels = {}) noexcept {
    return change([&] {
      QueueLog* queue = log_.queue(handle);
      Result result = fit(queue != nullptr);
      for (std::uint32_t i = 0; queue != nullptr && i < count; ++i) {
        Recording* recording = log_.find(commands[i]);
        if (recording == nullptr || !recording->isEnded) {
          queue->endsUnmarked = true;
          result = Result::invalidArgument;
          continue;
        }
        log_.submit(*queue, *recording, labels, [&](const Recording& each) {
          return !markers_.isOpen() || markers_.rewind(each);
        });
      }
      return result;
    });
  }

  /// How many marked command buffers the queue has been given.
  std::uint64_t submittedTo(VkQueue handle) noexcept {
    const Lock lock(mutex_);
    const QueueLog* queue = lock ? log_.findQueue(idOf(handle)) : nullptr;
    return queue == nullptr ? 0 : queue->submitted;
  }

  // For a layer, which sees every call and holds on to the recordings.

  /// From now on work is logged even with no markers, and scopes span command buffers.
  void followEveryCall() noexcept { seesEveryCall_ = true; }
  bool hasBufferMarkers() const noexcept { return markers_.isOpen(); }
  bool hasCheckpoints() const noexcept { return checkpoints_.isOpen(); }

  /// The recording stays null if there is no room, or the device is lost.
  Result begin(VkCommandBuffer commands, Recording*& recording) noexcept {
    return change([&] { return fit((recording = log_.begin(commands)) != nullptr); });
  }

  void add(VkCommandBuffer commands, Recording& recording, const NewStep& step) noexcept {
    std::optional<Marker> marker;
    append(recording, step, marker, [&](std::size_t needed) {
      const Lock lock(mutex_);
      return lock && log_.grow(recording, needed);
    });
    put(commands, marker);
  }

  void end(VkCommandBuffer commands, Recording& recording, bool takesMarker) noexcept {
    recording.isEnded = true;
    recording.endsOpen = !takesMarker;
    if (takesMarker) {
      put(commands, recording.marker(++recording.markers));
    }
  }

  void noteFenced(VkQueue handle, std::uint64_t submitted) noexcept {
    change([&] {
      if (QueueLog* queue = log_.findQueue(idOf(handle))) {
        queue->fenced = submitted;
      }
      return Result::ok;
    });
  }

  BufferMarkers::Glance glance(VkQueue handle) noexcept {
    const Lock lock(mutex_);
    QueueLog* queue = lock && markers_.isOpen() ? log_.findQueue(idOf(handle)) : nullptr;
    return queue == nullptr ? BufferMarkers::Glance() : markers_.glance(*queue);
  }

  /// With calls missing from the log, what it says would be false.
  void abandon() noexcept { isAbandoned_ = true; }

  /// Reads how far each queue of a lost device got. Nothing changes after this, so writing needs
  /// no lock.
  void gather() noexcept {
    const Lock lock(mutex_);
    gatherIn(Phase::lost);
  }

  /// The same for a device that may go on, whose log is held still while it is written.
  template <class Write>
  void duringHang(Write&& write) noexcept {
    const Lock lock(mutex_);
    const bool pauses = lock && phase_ == Phase::running;
    if (pauses) {
      gatherIn(Phase::hung);
    }
    write();
    if (pauses) {
      phase_ = Phase::running;
    }
  }

  std::optional<Progress> progressOf(std::uint64_t id) const noexcept {
    QueueLog* queue = isGathered() ? log_.findQueue(id) : nullptr;
    return queue == nullptr ? std::nullopt : windowOf(*queue).progress();
  }

  void writeRecords(Json& json, Objects& objects) const noexcept {
    if (isGathered() && log_.queues().size() > 0) {
      json.array("commandWindows", [&] {
        log_.queues().forEach([&](QueueLog& queue) {
          windowOf(queue).write(json, objects.nameOf(idOf(queue.handle)));
        });
      });
    }
  }

  template <class Visit>
  void forEachSuspectPipeline(Objects& objects, Visit&& visit) const noexcept {
    if (!isGathered()) {
      return;
    }
    log_.queues().forEach([&](QueueLog& queue) {
      const PipelineUse* use = windowOf(queue).suspectPipeline();
      const Object* pipeline = use == nullptr ? nullptr : objects.find(use->id);
      if (pipeline != nullptr && pipeline->serial <= use->latestSerial) {
        visit(*pipeline);
      }
    });
  }

  void writeWarnings(Json& json) const noexcept {
    if (isGathered()) {
      log_.queues().forEach([&](QueueLog& queue) { windowOf(queue).writeWarning(json); });
    } else if (phase_ == Phase::hung && !seesEveryCall_) {
      json.text(nullptr,
                "Checkpoints can be read only from a lost device. For breadcrumbs in a hang, "
                "enable VK_AMD_buffer_marker and set Options::prefersBufferMarkers.");
    }
    if (ranOutOfRoom_) {
      json.joined(
          nullptr,
          {"Some command buffers or markers were not followed, for lack of room.",
           seesEveryCall_ ? "" : " Call forgetCommands() for each command buffer that is freed."});
    }
  }

 private:
  enum class Phase { running, hung, lost };

  QueueWindow windowOf(QueueLog& queue) const noexcept { return {queue, seesEveryCall_}; }

  bool isGathered() const noexcept {
    const bool readsHang = seesEveryCall_ || !checkpoints_.isOpen();
    return !isAbandoned_ && (phase_ == Phase::lost || (phase_ == Phase::hung && readsHang));
  }

  void gatherIn(Phase phase) noexcept {
    log_.queues().forEach([&](QueueLog& queue) { queue.source = read(queue, phase); });
    phase_ = phase;
  }

  QueueLog::Source read(QueueLog& queue, Phase phase) const noexcept {
    if (queue.size() == 0) {
      return QueueLog::Source::none;
    }
    if (checkpoints_.isOpen() ? phase == Phase::lost && checkpoints_.gather(queue)
                              : markers_.isOpen() && markers_.gather(queue)) {
      return QueueLog::Source::markers;
    }
    for (std::size_t i = 0; i < queue.size(); ++i) {
      Submission& each = queue.at(i);
      const bool isFenced = queue.dropped() + i < queue.fenced;
      each.reached = each.passed = isFenced ? each.recording->lastNumber() : 0;
    }
    return seesEveryCall_ ? QueueLog::Source::fences : QueueLog::Source::none;
  }

  Result fit(bool fitted) noexcept {
    if (!fitted) {
      ranOutOfRoom_ = true;
    }
    return fitted ? Result::ok : Result::outOfMemory;
  }

  template <class Grow>
  Result append(Recording& recording, const NewStep& step, std::optional<Marker>& marker,
                Grow&& grow) noexcept {
    const std::size_t needed = Recording::bytesFor(step);
    const bool fits =
        recording.hasNumbersFor(step) && (recording.hasRoomFor(needed) || grow(needed));
    if (fits) {
      marker = recording.append(step);
    } else {
      recording.lacksSteps = true;
    }
    return fit(fits);
  }

  template <class Change>
  Result change(Change&& apply) noexcept {
    const Lock lock(mutex_);
    if (!lock || (!checkpoints_.isOpen() && !markers_.isOpen() && !seesEveryCall_)) {
      return Result::unavailable;
    }
    return phase_ == Phase::lost ? Result::ok : apply();
  }

  /// The driver is called with the lock let go, so that threads record side by side.
  template <class Change>
  Result putMarker(VkCommandBuffer commands, Change&& apply) noexcept {
    std::optional<Marker> marker;
    const Result result = change([&] {
      Recording* recording = log_.find(commands);
      return recording == nullptr || recording->isEnded ? Result::invalidArgument
                                                        : apply(*recording, marker);
    });
    put(commands, marker);
    return result;
  }

  void put(VkCommandBuffer commands, const std::optional<Marker>& marker) const noexcept {
    if (marker && checkpoints_.isOpen()) {
      checkpoints_.put(commands, *marker);
    } else if (marker && markers_.isOpen()) {
      markers_.put(commands, *marker);
    }
  }

  Checkpoints checkpoints_;
  BufferMarkers markers_;
  bool seesEveryCall_ = false;
  std::atomic<bool> isAbandoned_{false};
  std::atomic<bool> ranOutOfRoom_{false};
  std::atomic<Phase> phase_{Phase::running};
  CommandLog log_;
  Mutex mutex_;
};

}  // namespace dredge::detail

// ---- vulkan/vulkan_capture.h --------------------------------------------------------------------
// Vulkan. It links no Vulkan function, so it works with any loader.

namespace dredge {

/// Records one Vulkan device at a time.
class VulkanCapture final : public Capture {
 public:
  explicit VulkanCapture(const Options& options = {}) noexcept
      : Capture(options, detail::Api::vulkan), prefersMarkers_(options.prefersBufferMarkers) {}

#ifdef VK_EXT_debug_utils
  /// Chain this into VkInstanceCreateInfo::pNext to hear the instance's creation and destruction,
  /// and give it to vkCreateDebugUtilsMessengerEXT for the time between. The capture must outlive
  /// the instance.
  [[nodiscard]] VkDebugUtilsMessengerCreateInfoEXT messengerInfo(
      VkDebugUtilsMessageSeverityFlagsEXT severities =
          VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT |
          VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT) noexcept {
    return {VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
            nullptr,
            0,
            severities,
            VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT |
                VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT |
                VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT,
            &detail::receiveUtils,
            &recorder_};
  }
#else
  template <class T = void, class... Arguments>
  void messengerInfo(Arguments... /*arguments*/) noexcept {
    static_assert(detail::kNever<T>, "messengerInfo() needs the headers of Vulkan 1.1 or later.");
  }
#endif

  /// The same for the older VK_EXT_debug_report, and vkCreateDebugReportCallbackEXT.
  [[nodiscard]] VkDebugReportCallbackCreateInfoEXT callbackInfo(
      VkDebugReportFlagsEXT flags = VK_DEBUG_REPORT_ERROR_BIT_EXT |
                                    VK_DEBUG_REPORT_WARNING_BIT_EXT |
                                    VK_DEBUG_REPORT_PERFORMANCE_WARNING_BIT_EXT) noexcept {
    return {VK_STRUCTURE_TYPE_DEBUG_REPORT_CALLBACK_CREATE_INFO_EXT, nullptr, flags,
            &detail::receiveReport, &recorder_};
  }

  /// Follows a device, and uses those of VK_EXT_device_fault, VK_KHR_device_fault,
  /// VK_NV_device_diagnostic_checkpoints and VK_AMD_buffer_marker that it was created with. After a
  /// lost device, this starts afresh.
  Result attachDevice(PFN_vkGetInstanceProcAddr getInstanceProcAddr, VkInstance instance,
                      VkPhysicalDevice gpu, VkDevice device,
                      const VkDeviceCreateInfo& createdWith) noexcept {
    const detail::NewDevice added{getInstanceProcAddr, instance, gpu, device, createdWith};
    PFN_vkGetPhysicalDeviceProperties getProperties = nullptr;
    if (getInstanceProcAddr == nullptr || gpu == VK_NULL_HANDLE || device == VK_NULL_HANDLE ||
        !added.loadFromInstance(getProperties, "vkGetPhysicalDeviceProperties")) {
      return Result::invalidArgument;
    }
    VkPhysicalDeviceProperties properties{};
    getProperties(gpu, &properties);
    const detail::Lock lock(mutex_);
    if (!lock) {
      return Result::unavailable;
    }
    const Result begun = beginDevice(properties);
    evidence_.breadcrumbs.forgetAll();
    timelines_.open(added);
    const bool faults = evidence_.fault.open(added);
    const bool breadcrumbs = evidence_.breadcrumbs.open(added, prefersMarkers_);
    recorder_.setOwnObject(detail::idOf(evidence_.breadcrumbs.markerBuffer()));
    return breadcrumbs && faults ? begun : Result::unavailable;
  }

  /// Call this before vkDestroyDevice, once the device is idle or lost. Without it, the buffer of
  /// AMD's markers is left to go with its device.
  void detachDevice() noexcept {
    saveAnyRemoval(detail::Folder::Retry::yes);
    if (const detail::Lock lock(mutex_); lock) {
      timelines_.close();
      evidence_.fault.close();
      evidence_.breadcrumbs.close();
      recorder_.setOwnObject(0);
    }
  }

  /// In place of attachDevice(): records only the GPU and the driver. After a lost device, this
  /// starts afresh: the old device's messages and allocations are forgotten.
  Result attach(const VkPhysicalDeviceProperties& properties) noexcept {
    const detail::Lock lock(mutex_);
    return lock ? beginDevice(properties) : Result::unavailable;
  }

  /// Pass every result through this that may be VK_ERROR_DEVICE_LOST: Vulkan has no other way to
  /// tell of a loss. The first such result saves a snapshot in the folder. Returns its argument.
  VkResult noteResult(VkResult result) noexcept {
    if (result == VK_ERROR_DEVICE_LOST) {
      noteLoss();
      saveAnyRemoval(detail::Folder::Retry::no);
    }
    return result;
  }

  /// Call this as soon as anything returns VK_ERROR_DEVICE_LOST, before destroying any object.
  [[nodiscard]] Result writeDeviceLost(Text path) noexcept {
    noteLoss();
    return write(path);
  }

  // Breadcrumbs, for primary command buffers. With no extension for them, these do nothing and
  // return Result::unavailable.

  /// Call this after vkBeginCommandBuffer.
  Result beginCommands(VkCommandBuffer commands) noexcept {
    return evidence_.breadcrumbs.begin(commands);
  }

  /// Call this before recording a command, such as "vkCmdDispatch". The mark stands for all that is
  /// recorded until the next mark or the edge of a scope.
  Result mark(VkCommandBuffer commands, Text command, Text text = nullptr) noexcept {
    return addNamed(commands, detail::Step::Kind::command, command, text);
  }

  /// The same for a draw or dispatch with this pipeline, whose shaders a suspect then has.
  Result markWork(VkCommandBuffer commands, VkPipeline pipeline, Text command,
                  Text text = nullptr) noexcept {
    return addNamed(commands, detail::Step::Kind::command, command, text,
                    {detail::idOf(pipeline), recorder_.latestSerial()});
  }

  /// Opens a pass. A scope ends with its command buffer at the latest.
  Result beginScope(VkCommandBuffer commands, Text name) noexcept {
    return addNamed(commands, detail::Step::Kind::beginScope, name, nullptr);
  }

  Result endScope(VkCommandBuffer commands) noexcept {
    return evidence_.breadcrumbs.add(commands, {detail::Step::Kind::endScope, {}, {}, {}});
  }

  /// Call this before vkEndCommandBuffer.
  Result endCommands(VkCommandBuffer commands) noexcept {
    return evidence_.breadcrumbs.end(commands);
  }

  /// Call this before vkQueueSubmit, with the command buffers in their order.
  Result noteSubmit(VkQueue queue, const VkCommandBuffer* commands,
                    std::uint32_t count = 1) noexcept {
    return queue == VK_NULL_HANDLE || (commands == nullptr && count > 0)
               ? Result::invalidArgument
               : evidence_.breadcrumbs.submit(queue, commands, count);
  }

  /// Call this when a command buffer is freed, or its pool destroyed.
  Result forgetCommands(VkCommandBuffer commands) noexcept {
    return evidence_.breadcrumbs.forget(commands);
  }

  Result nameQueue(VkQueue queue, Text name) noexcept {
    if (queue == VK_NULL_HANDLE) {
      return Result::invalidArgument;
    }
    nameObject(queue, name);
    return evidence_.breadcrumbs.nameQueue(queue, name);
  }

  // Waits, which need no extension. attachDevice() forgets those that came before it.

  /// Call this when a timeline semaphore has been created, and forgetObject() before it is
  /// destroyed, since saveHang() asks it for its value. Any other semaphore is taken to be binary.
  Result noteTimeline(VkSemaphore semaphore, std::uint64_t initialValue) noexcept {
    return semaphore == VK_NULL_HANDLE
               ? Result::invalidArgument
               : recorder_.noteTimeline(detail::idOf(semaphore), initialValue);
  }

  /// In place of noteSubmit(), for each batch: notes its waits and signals too. Note every batch
  /// that signals a semaphore for which a queue waits.
  Result noteBatch(VkQueue queue, const VkSubmitInfo& info) noexcept {
    if (queue == VK_NULL_HANDLE) {
      return Result::invalidArgument;
    }
    const auto values = detail::TimelineValues::of(info);
    Batch batch(*this, queue);
    for (std::uint32_t i = 0; i < info.waitSemaphoreCount; ++i) {
      batch.add(detail::SyncOp::Kind::wait, info.pWaitSemaphores[i], values.wait(i));
    }
    batch.add(info.pCommandBuffers, info.commandBufferCount);
    for (std::uint32_t i = 0; i < info.signalSemaphoreCount; ++i) {
      batch.add(detail::SyncOp::Kind::signal, info.pSignalSemaphores[i], values.signal(i));
    }
    return batch.result();
  }

#ifdef VK_KHR_synchronization2
  Result noteBatch(VkQueue queue, const VkSubmitInfo2KHR& info) noexcept {
    if (queue == VK_NULL_HANDLE) {
      return Result::invalidArgument;
    }
    Batch batch(*this, queue);
    for (std::uint32_t i = 0; i < info.waitSemaphoreInfoCount; ++i) {
      const auto& wait = info.pWaitSemaphoreInfos[i];
      batch.add(detail::SyncOp::Kind::wait, wait.semaphore, wait.value);
    }
    for (std::uint32_t i = 0; i < info.commandBufferInfoCount; ++i) {
      batch.add(&info.pCommandBufferInfos[i].commandBuffer, 1);
    }
    for (std::uint32_t i = 0; i < info.signalSemaphoreInfoCount; ++i) {
      const auto& signal = info.pSignalSemaphoreInfos[i];
      batch.add(detail::SyncOp::Kind::signal, signal.semaphore, signal.value);
    }
    return batch.result();
  }
#endif

 private:
  friend class detail::LayerCapture;

  /// Notes the parts of a batch in their order, and keeps the first failure.
  class Batch {
   public:
    Batch(VulkanCapture& capture, VkQueue queue) noexcept : capture_(capture), queue_(queue) {}

    Result result() const noexcept { return result_; }

    void add(detail::SyncOp::Kind kind, VkSemaphore semaphore, std::uint64_t value) noexcept {
      const std::uint64_t work = capture_.evidence_.breadcrumbs.submittedTo(queue_);
      keep(capture_.recorder_.noteSync(detail::idOf(queue_),
                                       {kind, detail::idOf(semaphore), value, work}));
    }

    void add(const VkCommandBuffer* commands, std::uint32_t count) noexcept {
      const Result result = capture_.noteSubmit(queue_, commands, count);
      keep(result == Result::unavailable ? Result::ok : result);
    }

   private:
    void keep(Result result) noexcept { result_ = result_ == Result::ok ? result : result_; }

    VulkanCapture& capture_;
    VkQueue queue_;
    Result result_ = Result::ok;
  };

  struct Evidence {
    detail::DeviceFault fault;
    detail::Breadcrumbs breadcrumbs;

    void writeRecording(detail::Json& json) const noexcept { fault.writeRecording(json); }

    void writeRecords(detail::Json& json, detail::Objects& objects) const noexcept {
      fault.writeRecords(json);
      breadcrumbs.writeRecords(json, objects);
    }

    void writeWarnings(detail::Json& json) const noexcept {
      fault.writeWarnings(json);
      breadcrumbs.writeWarnings(json);
    }

    void writeShaders(detail::Json& json, detail::Objects& objects) const noexcept {
      breadcrumbs.forEachSuspectPipeline(objects, [&](const detail::Object& pipeline) {
        detail::Objects::writeShaders(json, &pipeline);
      });
    }

    std::optional<detail::Progress> progressOf(std::uint64_t queue) const noexcept {
      return breadcrumbs.progressOf(queue);
    }
  };

  Result addNamed(VkCommandBuffer commands, detail::Step::Kind kind, Text name, Text text,
                  const detail::PipelineUse& pipeline = {}) noexcept {
    return detail::isNull(name) ? Result::invalidArgument
                                : evidence_.breadcrumbs.add(commands, {kind, name, text, pipeline});
  }

  Result beginDevice(const VkPhysicalDeviceProperties& properties) noexcept {
    if (recorder_.removalNumber() != 0) {
      evidence_.fault.forget();
      evidence_.breadcrumbs.forgetAll();
    }
    return recorder_.beginDevice(properties.deviceName, detail::vulkanDriverVersion(properties));
  }

  /// The device is asked once and at once, while it and its queues surely exist.
  void noteLoss(const char* reason = "VK_ERROR_DEVICE_LOST") noexcept {
    const detail::Lock lock(mutex_);
    if (recorder_.removalNumber() == 0) {
      isGathering_ = true;
      recorder_.noteRemoval(detail::Phrase() << reason, nullptr);
      evidence_.breadcrumbs.gather();
      evidence_.fault.gather();
      isGathering_ = false;
    }
  }

  void fillSnapshot(detail::AtomicFile& file) noexcept override { fillWith(file, evidence_); }

  template <class AllEvidence>
  void fillWith(detail::AtomicFile& file, const AllEvidence& evidence) noexcept {
    const detail::Lock lock(mutex_);
    if (lock && recorder_.isSavingHang() && recorder_.removalNumber() == 0) {
      timelines_.read(recorder_);
      evidence_.breadcrumbs.duringHang([&] { recorder_.write(file, evidence); });
    } else {
      recorder_.write(file, evidence);
    }
  }

  // Vulkan is called under this lock, so the message callbacks never take it.
  detail::Mutex mutex_{5000};
  Evidence evidence_;
  detail::Timelines timelines_;
  bool prefersMarkers_;
};

}  // namespace dredge

// ---- vulkan/layer_capture.h ---------------------------------------------------------------------
// What Dredge's own layer needs beyond a program's calls.

namespace dredge::detail {

/// What a layer says of itself in a snapshot. The texts are borrowed.
struct Remarks {
  Text process;
  /// What the driver let it record.
  Text recorder;
  const Text* warnings = nullptr;
  std::size_t warningCount = 0;
};

class LayerCapture : Pinned {
 public:
  LayerCapture() noexcept : capture_(options()) { breadcrumbs().followEveryCall(); }

  VulkanCapture& capture() noexcept { return capture_; }
  Breadcrumbs& breadcrumbs() noexcept { return capture_.evidence_.breadcrumbs; }
  bool asksForFaults() const noexcept { return capture_.evidence_.fault.isOpen(); }
  bool isLost() const noexcept { return capture_.recorder_.removalNumber() != 0; }
  bool isOwnObject(std::uint64_t id) const noexcept { return capture_.recorder_.isOwnObject(id); }

  PipelineUse useOf(VkPipeline pipeline) const noexcept {
    return {idOf(pipeline), capture_.recorder_.latestSerial()};
  }

  void noteSync(VkQueue queue, const SyncOp& op) noexcept {
    capture_.recorder_.noteSync(idOf(queue), op);
  }

  void noteLoss(const char* reason) noexcept { capture_.noteLoss(reason); }

  /// From now on a snapshot has no commands, ranges or waits.
  void abandon() noexcept {
    breadcrumbs().abandon();
    capture_.recorder_.abandon();
  }

  /// `visit` is given the hash of each suspect shader, while the capture's locks are held.
  template <class Visit>
  Result write(Text path, const Trouble& trouble, const Remarks& remarks, Visit&& visit) noexcept {
    AtomicFile file;
    const Result opened = file.open(path);
    if (opened != Result::ok) {
      return opened;
    }
    capture_.recorder_.beginTrouble(trouble);
    capture_.fillWith(file, Evidence<Visit>{capture_.evidence_, remarks, visit});
    // The layer itself decides what a later loss has to do with it.
    capture_.recorder_.beginTrouble(Trouble());
    return file.commit();
  }

 private:
  template <class Visit>
  struct Evidence {
    const VulkanCapture::Evidence& device;
    const Remarks& remarks;
    Visit& visit;

    void writeRecording(Json& json) const noexcept {
      device.writeRecording(json);
      json.text("process", remarks.process);
      json.text("processId", Phrase() << System::process());
      json.text("recorder", remarks.recorder);
    }

    void writeRecords(Json& json, Objects& objects) const noexcept {
      device.writeRecords(json, objects);
    }

    void writeWarnings(Json& json) const noexcept {
      for (std::size_t i = 0; i < remarks.warningCount; ++i) {
        json.text(nullptr, remarks.warnings[i]);
      }
      device.writeWarnings(json);
    }

    void writeShaders(Json& json, Objects& objects) const noexcept {
      device.writeShaders(json, objects);
      device.breadcrumbs.forEachSuspectPipeline(objects, [&](const Object& pipeline) {
        pipeline.shaders.forEach([&](const NotedShader& shader) { visit(shader.hash); });
      });
    }

    std::optional<Progress> progressOf(std::uint64_t queue) const noexcept {
      return device.progressOf(queue);
    }
  };

  static Options options() noexcept {
    Options chosen;
    chosen.notesEveryAllocation = true;
    chosen.prefersBufferMarkers = true;
    return chosen;
  }

  VulkanCapture capture_;
};

}  // namespace dredge::detail

#endif  // DREDGE_CAPTURE_VULKAN_H
