// dredge_capture.h: records what Dredge needs to explain a GPU crash, and writes it as a .dred
// snapshot. C++17, with nothing to link. The manual is docs/capture-header.md in Dredge.
//
// Include it after your graphics API's header: that is what switches the matching part on.
//
//   Part 1  Types           Result, Text, Id, Options
//   Part 2  Internals       text, files, JSON, and the stores of messages and allocations
//   Part 3  Capture         frames, tags, allocations, write()
//   Part 4  D3d12Capture    after <d3d12.h>: DRED, the info queues, live objects
//   Part 5  VulkanCapture   after <vulkan/vulkan.h>: VK_EXT_debug_report, a lost device
//
// Any member function may be called from any thread, and none throws. Everything in dredge::detail
// may change between releases; everything else is kept.
//
// SPDX-License-Identifier: Apache-2.0

#ifndef DREDGE_CAPTURE_H
#define DREDGE_CAPTURE_H

#include <atomic>
#include <cerrno>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <new>
#include <optional>
#include <string_view>
#include <type_traits>
#include <utility>

#ifdef _WIN32
#include <windows.h>
#else
#include <fcntl.h>
#include <pthread.h>
#include <sys/utsname.h>
#include <unistd.h>
#endif

namespace dredge {

// =================================================================================================
// Part 1: Types
// =================================================================================================

enum class Result {
  ok,
  unavailable,      ///< This system, or the SDK compiled against, lacks the feature.
  invalidArgument,  ///< Nothing was recorded or written.
  outOfMemory,      ///< Memory ran out or a limit was reached. The snapshot will say so.
  writeFailed,      ///< errno, or GetLastError() on Windows, says why.
};

namespace detail {
class TextReader;
}  // namespace detail

/// A borrowed string: null, UTF-8, UTF-16 or wide, given as a pointer to terminated text or as an
/// object with data() and size(). What is not valid Unicode is recorded as U+FFFD.
class Text {
 public:
  Text(std::nullptr_t = nullptr) noexcept {}

  template <class Char, std::enable_if_t<std::is_integral_v<Char>, int> = 0>
  Text(const Char* text) noexcept : units_(text), width_(sizeof(Char)) {
    while (text != nullptr && text[size_] != 0) {
      ++size_;
    }
  }

  template <class String, class Char = std::decay_t<decltype(*std::declval<String>().data())>,
            std::enable_if_t<std::is_integral_v<Char>, int> = 0>
  Text(const String& text) noexcept
      : units_(text.data()), size_(static_cast<std::size_t>(text.size())), width_(sizeof(Char)) {}

 private:
  friend class detail::TextReader;

  const void* units_ = nullptr;
  std::size_t size_ = 0;
  std::size_t width_ = 1;
};

/// Stands for an allocation while it lives: a pointer, a Vulkan handle or a number of your own.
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
  /// A promise that every allocation is noted, so that an address outside them all is evidence.
  bool notesEveryAllocation = false;
};

// =================================================================================================
// Part 2: Internals
// =================================================================================================

namespace detail {

constexpr std::size_t kMostTextBytes = 65536;
constexpr std::size_t kMostPathUnits = 4096;
constexpr std::size_t kMostFreed = 65000;
// Dredge refuses a snapshot with over 500,000 allocations, and reads 200,000 live objects.
constexpr std::size_t kMostLive = 500000 - kMostFreed;
constexpr std::size_t kMostReportLines = 200000;

// ---- Locks and memory ---------------------------------------------------------------------------
// The standard mutex and containers fail by throwing, or by aborting when exceptions are off.

class Pinned {
 public:
  Pinned(const Pinned&) = delete;
  Pinned& operator=(const Pinned&) = delete;

 protected:
  Pinned() = default;
  ~Pinned() = default;
};

class Mutex : Pinned {
 public:
#ifdef _WIN32
  void lock() noexcept { AcquireSRWLockExclusive(&native_); }
  void unlock() noexcept { ReleaseSRWLockExclusive(&native_); }

 private:
  SRWLOCK native_ = SRWLOCK_INIT;
#else
  void lock() noexcept { pthread_mutex_lock(&native_); }
  void unlock() noexcept { pthread_mutex_unlock(&native_); }

 private:
  pthread_mutex_t native_ = PTHREAD_MUTEX_INITIALIZER;
#endif
};

class Lock : Pinned {
 public:
  explicit Lock(Mutex& mutex) noexcept : mutex_(mutex) { mutex_.lock(); }
  ~Lock() { mutex_.unlock(); }

 private:
  Mutex& mutex_;
};

template <class T>
T* create() noexcept {
  void* memory = std::malloc(sizeof(T));
  return memory == nullptr ? nullptr : new (memory) T();
}

template <class T>
void destroy(T* object) noexcept {
  if (object != nullptr) {
    object->~T();
    std::free(object);
  }
}

/// Owns nodes that have `older` and `newer` links.
template <class Node>
class List : Pinned {
 public:
  ~List() { clear(); }

  Node* oldest() const noexcept { return oldest_; }
  Node* newest() const noexcept { return newest_; }
  std::size_t size() const noexcept { return size_; }

  void append(Node* node) noexcept {
    node->older = newest_;
    node->newer = nullptr;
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

  void clear() noexcept {
    for (Node* node = oldest_; node != nullptr;) {
      destroy(std::exchange(node, node->newer));
    }
    oldest_ = newest_ = nullptr;
    size_ = 0;
  }

 private:
  Node* oldest_ = nullptr;
  Node* newest_ = nullptr;
  std::size_t size_ = 0;
};

// ---- Text ---------------------------------------------------------------------------------------

/// Decodes a Text into Unicode scalar values.
class TextReader {
 public:
  explicit TextReader(Text text) noexcept : text_(text) {}

  bool isNull() const noexcept { return text_.units_ == nullptr; }
  bool atEnd() const noexcept { return at_ >= text_.size_; }
  bool wasValid() const noexcept { return valid_; }
  std::size_t width() const noexcept { return text_.width_; }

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
    const auto* bytes = static_cast<const unsigned char*>(text_.units_) + at_ * width();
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

  Text text_;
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

/// An owned copy of a Text, in UTF-8.
class String : Pinned {
 public:
  ~String() { std::free(bytes_); }

  const char* data() const noexcept { return bytes_; }
  std::size_t size() const noexcept { return size_; }
  std::string_view view() const noexcept { return {bytes_, size_}; }

  /// Becomes null, and returns false, if memory ran out.
  bool assign(Text text) noexcept {
    std::free(std::exchange(bytes_, nullptr));
    size_ = 0;
    if (TextReader(text).isNull()) {
      return true;
    }
    std::size_t room = 0;
    toUtf8(text, [&](char) { ++room; });
    bytes_ = static_cast<char*>(std::malloc(room + 1));
    if (bytes_ == nullptr) {
      return false;
    }
    toUtf8(text, [&](char octet) {
      if (size_ < room) {
        bytes_[size_++] = octet;
      }
    });
    return true;
  }

 private:
  char* bytes_ = nullptr;
  std::size_t size_ = 0;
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

// ---- The operating system -----------------------------------------------------------------------

#ifdef _WIN32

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

  static Error lastError() noexcept { return GetLastError(); }
  static void setLastError(Error error) noexcept { SetLastError(error); }
  static bool nameWasTaken() noexcept { return GetLastError() == ERROR_FILE_EXISTS; }
  static std::uint64_t process() noexcept { return GetCurrentProcessId(); }

  template <class Sink>
  static void encode(std::uint32_t value, Sink&& put) noexcept {
    if (value >= 0x10000) {
      put(static_cast<wchar_t>(0xD800 + ((value - 0x10000) >> 10)));
    }
    put(static_cast<wchar_t>(value >= 0x10000 ? 0xDC00 + (value & 0x3FF) : value));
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

  static bool rename(const PathUnit* from, const PathUnit* to) noexcept {
    return MoveFileExW(from, to, MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH) != 0;
  }

  static bool utc(std::time_t time, std::tm& parts) noexcept {
    return gmtime_s(&parts, &time) == 0;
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

#else

struct System {
  using PathUnit = char;
  using File = int;
  using Error = int;

  static Error lastError() noexcept { return errno; }
  static void setLastError(Error error) noexcept { errno = error; }
  static bool nameWasTaken() noexcept { return errno == EEXIST; }
  static std::uint64_t process() noexcept { return static_cast<std::uint64_t>(getpid()); }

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

  static bool utc(std::time_t time, std::tm& parts) noexcept {
    return gmtime_r(&time, &parts) != nullptr;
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

#endif

// ---- Files and JSON -----------------------------------------------------------------------------
// Writing uses no heap, which may be exhausted or damaged by the time that the device is lost.

class Path {
 public:
  const System::PathUnit* get() const noexcept { return units_; }

  /// Fails for text that is empty, too long or not a name, rather than name some other file.
  bool assign(Text text, std::string_view suffix) noexcept {
    std::size_t size = 0;
    bool fits = true;
    const auto put = [&](System::PathUnit unit) {
      fits = fits && unit != 0 && size + 1 < kMostPathUnits;
      if (fits) {
        units_[size++] = unit;
      }
    };
    TextReader reader(text);
    while (fits && !reader.atEnd()) {
      // A name in the system's own units need not be Unicode.
      if (reader.width() == sizeof(System::PathUnit)) {
        put(static_cast<System::PathUnit>(reader.nextUnit()));
      } else {
        System::encode(reader.next(), put);
      }
    }
    const bool named = size > 0 && reader.wasValid();
    for (const char letter : suffix) {
      put(static_cast<System::PathUnit>(letter));
    }
    units_[size] = 0;
    return named && fits;
  }

 private:
  System::PathUnit units_[kMostPathUnits] = {};
};

/// A file that appears under its name whole or not at all. A successful open() needs a commit().
class AtomicFile : Pinned {
 public:
  Result open(Text path) noexcept {
    static std::atomic<unsigned> serial{0};
    // A name can be taken by another DLL's copy of this code, or left over from a dead process.
    for (int attempt = 0; attempt < 100; ++attempt) {
      Phrase suffix;
      suffix << "." << System::process() << "-" << serial++ << ".tmp";
      if (!target_.assign(path, "") || !temporary_.assign(path, suffix.view())) {
        return Result::invalidArgument;
      }
      if (System::createNew(temporary_.get(), file_)) {
        return Result::ok;
      }
      if (!System::nameWasTaken()) {
        break;
      }
    }
    return Result::writeFailed;
  }

  void put(char octet) noexcept {
    if (used_ == sizeof buffer_) {
      flush();
    }
    buffer_[used_++] = octet;
  }

  Result commit() noexcept {
    flush();
    // A GPU crash can take the machine with it. A file system that cannot sync is no failure.
    System::sync(file_);
    keepFirstError(System::close(file_));
    keepFirstError(!error_ && System::rename(temporary_.get(), target_.get()));
    if (!error_) {
      return Result::ok;
    }
    System::remove(temporary_.get());
    System::setLastError(*error_);
    return Result::writeFailed;
  }

 private:
  void flush() noexcept {
    keepFirstError(!error_ && System::write(file_, buffer_, used_));
    used_ = 0;
  }

  void keepFirstError(bool succeeded) noexcept {
    if (!succeeded && !error_) {
      error_ = System::lastError();
    }
  }

  Path target_;
  Path temporary_;
  System::File file_{};
  std::optional<System::Error> error_;
  char buffer_[8192] = {};
  std::size_t used_ = 0;
};

/// Writes JSON. An item of an array has a null key, and a field with a null value is left out.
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
    if (!TextReader(value).isNull()) {
      begin(key);
      quote(value);
    }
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
    if (!TextReader(key).isNull()) {
      quote(key);
      file_.put(':');
    }
  }

  void quote(Text text) noexcept {
    file_.put('"');
    toUtf8(text, [&](char octet) {
      const auto code = static_cast<unsigned char>(octet);
      if (code < 0x20) {
        raw(code < 0x10 ? "\\u000" : "\\u001");
        octet = "0123456789ABCDEF"[code & 0xF];
      } else if (octet == '"' || octet == '\\') {
        file_.put('\\');
      }
      file_.put(octet);
    });
    file_.put('"');
  }

  void raw(std::string_view bytes) noexcept {
    for (const char octet : bytes) {
      file_.put(octet);
    }
  }

  AtomicFile& file_;
  bool first_ = true;
};

// ---- Messages -----------------------------------------------------------------------------------

/// A message as a callback or a queue gives it. Its texts are borrowed.
struct Message {
  struct Vulkan {
    std::uint32_t flags = 0;
    std::uint64_t object = 0;
    std::int64_t location = 0;
  };

  const char* api = nullptr;       // A literal.
  const char* severity = nullptr;  // A literal.
  std::int64_t id = 0;
  std::optional<Vulkan> vulkan;
  std::string_view category;
  std::string_view idName;
  std::string_view objectType;
  std::string_view text;

  /// DXGI's queue also carries Direct3D 11's messages, whose device is never the attached one.
  bool announcesRemoval() const noexcept {
    return view(api) == "D3D12" &&
           text.find("Device removal has been triggered") != std::string_view::npos;
  }

  bool isLiveObjectLine() const noexcept {
    const std::size_t start = text.find_first_not_of(" \t");
    return !vulkan && start != std::string_view::npos && startsWith(text.substr(start), "Live ");
  }

  /// 64-bit FNV-1a of everything that tells two messages apart.
  std::uint64_t digest() const noexcept {
    const Vulkan extra = vulkan.value_or(Vulkan());
    Phrase head;
    head << api << severity << id << " " << extra.flags << " " << extra.object << " "
         << extra.location << " " << objectType;
    std::uint64_t hash = 0xCBF29CE484222325;
    for (const std::string_view part : {head.view(), category, text}) {
      for (const char octet : part) {
        hash = (hash ^ static_cast<unsigned char>(octet)) * 0x100000001B3;
      }
    }
    return hash;
  }
};

struct StoredMessage {
  StoredMessage* older = nullptr;
  StoredMessage* newer = nullptr;
  std::uint64_t digest = 0;
  std::int64_t count = 1;
  bool isRepeat = false;
  const char* api = nullptr;
  const char* severity = nullptr;
  std::int64_t id = 0;
  std::optional<Message::Vulkan> vulkan;
  String category;
  String idName;
  String objectType;
  String text;

  static StoredMessage* copy(const Message& message) noexcept {
    auto* stored = create<StoredMessage>();
    if (stored == nullptr || !stored->category.assign(message.category) ||
        !stored->idName.assign(message.idName) || !stored->objectType.assign(message.objectType) ||
        !stored->text.assign(message.text)) {
      destroy(stored);
      return nullptr;
    }
    stored->api = message.api;
    stored->severity = message.severity;
    stored->id = message.id;
    stored->vulkan = message.vulkan;
    return stored;
  }

  void write(Json& json, bool afterRemoval) const noexcept {
    json.object(nullptr, [&] {
      json.text("api", api);
      json.text("severity", severity);
      json.text("category", category);
      json.number("id", id);
      json.text("idName", idName);
      json.text("text", text);
      json.number("count", count);
      json.flag("afterRemoval", afterRemoval);
      if (vulkan) {
        json.number("flags", vulkan->flags);
        json.number("location", vulkan->location);
      }
      if (vulkan && vulkan->object != 0) {
        json.array("objects", [&] {
          json.object(nullptr, [&] {
            json.hex("handle", vulkan->object);
            json.text("type", objectType);
          });
        });
      }
    });
  }
};

/// The latest messages. One that recurs takes two places however often it does, its first and its
/// latest, so that a warning in every frame cannot push out the one error that matters.
class MessageRing : Pinned {
 public:
  explicit MessageRing(std::size_t capacity) noexcept : capacity_(capacity) {}

  std::int64_t dropped() const noexcept { return dropped_; }

  bool add(const Message& message) noexcept {
    const std::uint64_t digest = message.digest();
    StoredMessage* earlier = messages_.newest();
    while (earlier != nullptr && earlier->digest != digest) {
      earlier = earlier->older;
    }
    if (earlier != nullptr && earlier->isRepeat) {
      ++earlier->count;
      messages_.append(messages_.take(earlier));
      return true;
    }
    StoredMessage* stored = StoredMessage::copy(message);
    if (stored == nullptr) {
      return false;
    }
    stored->digest = digest;
    stored->isRepeat = earlier != nullptr;
    messages_.append(stored);
    if (messages_.size() > capacity_) {
      dropped_ += messages_.oldest()->count;
      destroy(messages_.take(messages_.oldest()));
    }
    return true;
  }

  void clear() noexcept {
    messages_.clear();
    dropped_ = 0;
  }

  void write(Json& json, bool afterRemoval) const noexcept {
    for (const auto* message = messages_.oldest(); message != nullptr; message = message->newer) {
      message->write(json, afterRemoval);
    }
  }

 private:
  std::size_t capacity_;
  List<StoredMessage> messages_;
  std::int64_t dropped_ = 0;
};

// ---- Allocations --------------------------------------------------------------------------------

using Frame = std::optional<std::int64_t>;

struct Allocation {
  Allocation* older = nullptr;
  Allocation* newer = nullptr;
  Allocation* nextInBucket = nullptr;
  std::uint64_t id = 0;
  std::uint64_t address = 0;
  std::int64_t size = 0;
  std::uint32_t type = 0;
  // Frames cannot tell the state: an eviction and its undoing may fall in one frame.
  const char* state = "live";
  Frame created;
  Frame evicted;
  Frame resident;
  Frame freed;
  String name;

  void write(Json& json) const noexcept {
    json.object(nullptr, [&] {
      json.text("name", name);
      json.number("type", type);
      json.hex("address", address);
      json.number("size", size);
      json.text("state", state);
      json.number("createdFrame", created);
      json.number("evictedFrame", evicted);
      json.number("residentFrame", resident);
      json.number("freedFrame", freed);
    });
  }
};

/// The live allocations by id, and the latest freed ones.
class Allocations : Pinned {
 public:
  ~Allocations() { std::free(buckets_); }

  bool isEmpty() const noexcept { return live_.size() + freed_.size() == 0; }
  bool isComplete() const noexcept { return complete_; }
  void noteGap() noexcept { complete_ = false; }

  Allocation* find(std::uint64_t id) noexcept { return buckets_ == nullptr ? nullptr : slot(id); }

  /// Returns a new entry to fill in, or null if there is no room.
  Allocation* add(std::uint64_t id) noexcept {
    if (Allocation* earlier = find(id)) {
      // Its release was not noted, so nothing says whether its memory is still there.
      earlier->state = "unknown";
      retire(earlier);
    }
    if (buckets_ == nullptr) {
      buckets_ = static_cast<Bucket*>(std::calloc(std::size_t{1} << kBucketBits, sizeof(Bucket)));
    }
    const bool room = buckets_ != nullptr && live_.size() < kMostLive;
    Allocation* allocation = room ? create<Allocation>() : nullptr;
    if (allocation != nullptr) {
      allocation->id = id;
      slot(id) = allocation;
      live_.append(allocation);
    }
    return allocation;
  }

  void retire(Allocation* allocation) noexcept {
    slot(allocation->id) = allocation->nextInBucket;
    freed_.append(live_.take(allocation));
    if (freed_.size() > kMostFreed) {
      destroy(freed_.take(freed_.oldest()));
      noteGap();
    }
  }

  void clear() noexcept {
    std::free(std::exchange(buckets_, nullptr));
    live_.clear();
    freed_.clear();
    complete_ = true;
  }

  void write(Json& json) const noexcept {
    for (const List<Allocation>* list : {&live_, &freed_}) {
      for (const Allocation* each = list->oldest(); each != nullptr; each = each->newer) {
        each->write(json);
      }
    }
  }

 private:
  struct Bucket {
    Allocation* first;
  };

  static constexpr unsigned kBucketBits = 17;

  /// The link that points at this id's entry, or else the null one at the end of its bucket.
  Allocation*& slot(std::uint64_t id) noexcept {
    // Pointers share their low bits; multiplying by 2^64 / phi spreads them over the high ones.
    Allocation** link = &buckets_[(id * 0x9E3779B97F4A7C15) >> (64 - kBucketBits)].first;
    while (*link != nullptr && (*link)->id != id) {
      link = &(*link)->nextInBucket;
    }
    return *link;
  }

  Bucket* buckets_ = nullptr;
  List<Allocation> live_;
  List<Allocation> freed_;
  bool complete_ = true;
};

// ---- The recorder -------------------------------------------------------------------------------

/// What a graphics API adds to a snapshot when there is nothing to add.
struct NoEvidence {
  void writeRecording(Json& /*json*/) const noexcept {}
  void writeRecords(Json& /*json*/) const noexcept {}
  void writeWarnings(Json& /*json*/) const noexcept {}
};

/// All that is recorded, behind one lock. A layer may call back while it holds a lock of its own,
/// so no graphics function is ever called under this one.
class Recorder : Pinned {
 public:
  Recorder(const Options& options, const char* api) noexcept
      : api_(api),
        notesEveryAllocation_(options.notesEveryAllocation),
        beforeRemoval_(options.messageCapacity),
        afterRemoval_(options.messageCapacity) {}

  Result setApplication(Text name, Text build, Text engine) noexcept {
    const Lock lock(mutex_);
    return kept(application_.assign(name) && build_.assign(build) && engine_.assign(engine));
  }

  Result setTag(Text name, Text value) noexcept {
    if (TextReader(name).atEnd()) {
      return Result::invalidArgument;
    }
    const Lock lock(mutex_);
    Tag* tag = create<Tag>();
    if (tag == nullptr || !tag->name.assign(name) || !tag->value.assign(value)) {
      destroy(tag);
      return kept(false);
    }
    for (Tag* earlier = tags_.oldest(); earlier != nullptr; earlier = earlier->newer) {
      if (earlier->name.view() == tag->name.view()) {
        destroy(tags_.take(earlier));
        break;
      }
    }
    if (tag->value.data() == nullptr) {
      destroy(tag);
    } else {
      tags_.append(tag);
    }
    return Result::ok;
  }

  void setFrame(std::uint64_t frame) noexcept {
    const Lock lock(mutex_);
    frame_ = static_cast<std::int64_t>(frame);
  }

  /// A lost device's messages and addresses would be false evidence against its successor.
  Result beginDevice(Text gpu, Text driver) noexcept {
    const Lock lock(mutex_);
    if (removal_) {
      removal_.reset();
      beforeRemoval_.clear();
      afterRemoval_.clear();
      reportLines_.clear();
      allocations_.clear();
      lost_ = 0;
    }
    const bool named = gpu_.assign(gpu);
    return kept(driver_.assign(driver) && named);
  }

  void noteRemoval(const Phrase& reason, const char* basis) noexcept {
    const Lock lock(mutex_);
    beginRemoval();
    removal_->reason = reason;
    removal_->basis = basis;
  }

  Result noteCreated(std::uint64_t id, Text name, std::uint64_t address, std::uint64_t size,
                     std::uint32_t type) noexcept {
    const Lock lock(mutex_);
    if (removal_) {
      return Result::ok;
    }
    // A texture's GetGPUVirtualAddress() is 0, and a range there would take the blame for nulls.
    if (address == 0 || size == 0 || size > INT64_MAX) {
      allocations_.noteGap();
      return Result::invalidArgument;
    }
    Allocation* allocation = allocations_.add(id);
    if (allocation == nullptr) {
      allocations_.noteGap();
      return kept(false);
    }
    allocation->address = address;
    allocation->size = static_cast<std::int64_t>(size);
    allocation->type = type;
    allocation->created = frame_;
    return kept(allocation->name.assign(name));
  }

  Result noteState(std::uint64_t id, const char* state, Frame Allocation::*when) noexcept {
    const Lock lock(mutex_);
    // Tearing down after a removal frees everything, which would read as a use after free.
    if (removal_) {
      return Result::ok;
    }
    Allocation* allocation = allocations_.find(id);
    if (allocation == nullptr) {
      allocations_.noteGap();
      return Result::invalidArgument;
    }
    allocation->state = state;
    allocation->*when = frame_;
    if (when == &Allocation::freed) {
      allocations_.retire(allocation);
    }
    return Result::ok;
  }

  /// A message that waited in a queue may be older than a removal that is already known.
  void addMessage(const Message& message, bool predatesRemoval = false) noexcept {
    const Lock lock(mutex_);
    if (message.isLiveObjectLine()) {
      const bool room = reportLines_.size() < kMostReportLines;
      StoredMessage* line = room ? StoredMessage::copy(message) : nullptr;
      if (kept(line != nullptr) == Result::ok) {
        reportLines_.append(line);
      }
      return;
    }
    if (message.announcesRemoval()) {
      beginRemoval();
    }
    // Every call fails once the device is gone, and that flood must not push out its cause.
    kept((removal_ && !predatesRemoval ? afterRemoval_ : beforeRemoval_).add(message));
  }

  void noteLostMessage() noexcept {
    const Lock lock(mutex_);
    ++lost_;
  }

  void forgetLiveObjects() noexcept {
    const Lock lock(mutex_);
    reportLines_.clear();
  }

  template <class Evidence>
  Result write(Text path, const Evidence& evidence) noexcept {
    AtomicFile file;
    const Result opened = file.open(path);
    if (opened != Result::ok) {
      return opened;
    }
    const Phrase os = System::name();
    Json json(file);
    json.object(nullptr, [&] {
      const Lock lock(mutex_);
      writeHead(json);
      json.object("system", [&] { writeSystem(json, os); });
      json.object("recording", [&] {
        evidence.writeRecording(json);
        json.text("resourceTracking", resourceTracking());
      });
      json.object("tags", [&] { writeTags(json); });
      evidence.writeRecords(json);
      json.array("messages", [&] { writeMessages(json); });
      json.array("allocations", [&] { allocations_.write(json); });
      json.array("warnings", [&] {
        evidence.writeWarnings(json);
        writeWarnings(json);
      });
    });
    file.put('\n');
    return file.commit();
  }

 private:
  struct Tag {
    Tag* older = nullptr;
    Tag* newer = nullptr;
    String name;
    String value;
  };

  struct Removal {
    std::time_t time;
    Frame frame;
    Phrase reason;
    const char* basis;
  };

  Result kept(bool succeeded) noexcept {
    lost_ += succeeded ? 0 : 1;
    return succeeded ? Result::ok : Result::outOfMemory;
  }

  void beginRemoval() noexcept {
    if (!removal_) {
      removal_ = Removal{std::time(nullptr), frame_, Phrase(), nullptr};
    }
  }

  const char* resourceTracking() const noexcept {
    if (allocations_.isEmpty()) {
      return nullptr;
    }
    return notesEveryAllocation_ && allocations_.isComplete() ? "full" : "partial";
  }

  void writeHead(Json& json) const noexcept {
    json.text("format", "dredge-snapshot");
    json.number("version", 1);
    json.flag("deviceRemoved", removal_.has_value());
    if (removal_) {
      json.text("reason", removal_->reason);
      json.text("reasonBasis", removal_->basis);
    }
    std::tm parts{};
    char stamp[32];
    if (System::utc(removal_ ? removal_->time : std::time(nullptr), parts) &&
        std::strftime(stamp, sizeof stamp, "%Y-%m-%dT%H:%M:%SZ", &parts) != 0) {
      json.text("time", stamp);
    }
    json.number("frame", removal_ ? removal_->frame : frame_);
  }

  void writeSystem(Json& json, const Phrase& os) const noexcept {
    json.text("gpu", gpu_);
    json.text("driver", driver_);
    json.text("application", application_);
    json.text("build", build_);
    json.text("engine", engine_);
    json.text("os", os);
    json.text("api", api_);
  }

  void writeTags(Json& json) const noexcept {
    for (const Tag* tag = tags_.oldest(); tag != nullptr; tag = tag->newer) {
      json.text(tag->name, tag->value);
    }
  }

  void writeMessages(Json& json) const noexcept {
    beforeRemoval_.write(json, false);
    afterRemoval_.write(json, true);
    for (const auto* line = reportLines_.oldest(); line != nullptr; line = line->newer) {
      line->write(json, false);
    }
  }

  void writeWarnings(Json& json) const noexcept {
    const std::int64_t dropped = beforeRemoval_.dropped() + afterRemoval_.dropped();
    if (dropped > 0) {
      json.text(nullptr, Phrase() << "Older debug messages were dropped: " << dropped
                                  << ". Raise Options::messageCapacity to keep more.");
    }
    if (lost_ > 0) {
      json.text(nullptr, Phrase() << "Records that the capture header had no room for: " << lost_
                                  << ". Messages, allocations or names are missing.");
    }
  }

  Mutex mutex_;
  const char* api_;
  bool notesEveryAllocation_;
  String gpu_;
  String driver_;
  String application_;
  String build_;
  String engine_;
  List<Tag> tags_;
  Frame frame_;
  std::optional<Removal> removal_;
  MessageRing beforeRemoval_;
  MessageRing afterRemoval_;
  // A leak report can be far longer than the ring, and means nothing unless whole and in order.
  List<StoredMessage> reportLines_;
  Allocations allocations_;
  std::int64_t lost_ = 0;
};

}  // namespace detail

// =================================================================================================
// Part 3: Capture
// =================================================================================================

/// What D3d12Capture and VulkanCapture share. Code that sees neither API can take a Capture&.
class Capture {
 public:
  explicit Capture(const Options& options = {}) noexcept : Capture(options, nullptr) {}
  Capture(const Capture&) = delete;
  Capture& operator=(const Capture&) = delete;
  virtual ~Capture() = default;

  Result setApplication(Text name, Text build = nullptr, Text engine = nullptr) noexcept {
    return recorder_.setApplication(name, build, engine);
  }

  /// Sets a label of your own, such as the level. A null value removes it.
  Result setTag(Text name, Text value) noexcept { return recorder_.setTag(name, value); }

  /// Sets the frame that later notes, and the crash, are dated with.
  void setFrame(std::uint64_t frame) noexcept { recorder_.setFrame(frame); }

  /// Notes a range of GPU addresses. The type is a D3D12_DRED_ALLOCATION_TYPE; 34 is a resource.
  Result noteCreated(Id id, Text name, std::uint64_t address, std::uint64_t size,
                     std::uint32_t type = 34) noexcept {
    return recorder_.noteCreated(id.value_, name, address, size, type);
  }

  Result noteEvicted(Id id) noexcept {
    return recorder_.noteState(id.value_, "evicted", &detail::Allocation::evicted);
  }

  Result noteResident(Id id) noexcept {
    return recorder_.noteState(id.value_, "live", &detail::Allocation::resident);
  }

  /// The latest 65,000 released allocations are remembered. The id is free for reuse.
  Result noteReleased(Id id) noexcept {
    return recorder_.noteState(id.value_, "freed", &detail::Allocation::freed);
  }

  /// Writes a snapshot, replacing any file of that name. After a failure that file is untouched.
  [[nodiscard]] virtual Result write(Text path) noexcept {
    return recorder_.write(path, detail::NoEvidence());
  }

 private:
  friend class D3d12Capture;
  friend class VulkanCapture;

  Capture(const Options& options, const char* api) noexcept : recorder_(options, api) {}

  detail::Recorder recorder_;
};

}  // namespace dredge

#endif  // DREDGE_CAPTURE_H

// =================================================================================================
// Part 4: D3d12Capture
// =================================================================================================
// Each API has a guard of its own, so that a later #include can add what an earlier one left out.
// This part needs a <d3d12.h> that declares DRED 1.2. Newer interfaces are used where declared.

#if defined(_WIN32) && defined(__ID3D12DeviceRemovedExtendedData1_INTERFACE_DEFINED__) && \
    !defined(DREDGE_CAPTURE_D3D12_H)
#define DREDGE_CAPTURE_D3D12_H

#include <dxgi.h>
#include <dxgidebug.h>

namespace dredge {

/// A feature that is false is left for the system to decide.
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
};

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

namespace detail {

// ---- COM ----------------------------------------------------------------------------------------

// MinGW has no __uuidof for DirectX-Headers' interfaces, and the IID_ symbols need a library.
// clang-format off
constexpr GUID kDredSettings  {0x82BC481C, 0x6B9B, 0x4030, {0xAE, 0xDB, 0x7E, 0xE3, 0xD1, 0xDF, 0x1E, 0x63}};
constexpr GUID kDredSettings1 {0xDBD5AE51, 0x3317, 0x4F0A, {0xAD, 0xF9, 0x1D, 0x7C, 0xED, 0xCA, 0xAE, 0x0B}};
constexpr GUID kDredSettings2 {0x61552388, 0x01AB, 0x4008, {0xA4, 0x36, 0x83, 0xDB, 0x18, 0x95, 0x66, 0xEA}};
constexpr GUID kDredData      {0x98931D33, 0x5AE8, 0x4791, {0xAA, 0x3C, 0x1A, 0x73, 0xA2, 0x93, 0x4E, 0x71}};
constexpr GUID kDredData1     {0x9727A022, 0xCF1D, 0x4DDA, {0x9E, 0xBA, 0xEF, 0xFA, 0x65, 0x3F, 0xC5, 0x06}};
constexpr GUID kDredData2     {0x67FC5816, 0xE4CA, 0x4915, {0xBF, 0x18, 0x42, 0x54, 0x12, 0x72, 0xDA, 0x54}};
constexpr GUID kInfoQueue     {0x0742A90B, 0xC387, 0x483F, {0xB9, 0x46, 0x30, 0xA7, 0xE4, 0xE6, 0x14, 0x58}};
constexpr GUID kInfoQueue1    {0x2852DD88, 0xB484, 0x4C0C, {0xB6, 0xB1, 0x67, 0x16, 0x85, 0x00, 0xE6, 0x00}};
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

  /// Calls a function, if there is one, whose last parameter receives an interface.
  template <class Function, class... Arguments>
  bool obtain(Function function, const Arguments&... arguments) noexcept {
    void* pointer = nullptr;
    const bool found = function != nullptr && SUCCEEDED(function(arguments..., &pointer));
    reset(found ? static_cast<Interface*>(pointer) : nullptr);
    return pointer_ != nullptr;
  }

  bool query(IUnknown* object, const GUID& iid) noexcept {
    void* pointer = nullptr;
    const bool found = SUCCEEDED(object->QueryInterface(iid, &pointer));
    reset(found ? static_cast<Interface*>(pointer) : nullptr);
    return pointer_ != nullptr;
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

// ---- The adapter --------------------------------------------------------------------------------

/// Read when the device is attached: after a removal the adapter may be gone.
class Adapter {
 public:
  explicit Adapter(ID3D12Device* device) noexcept {
#ifdef _MSC_VER
    const LUID luid = device->GetAdapterLuid();
#else
    // MinGW returns structures unlike Microsoft's compiler, so the header spells the result out.
    LUID luid{};
    device->GetAdapterLuid(&luid);
#endif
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

// ---- DRED ---------------------------------------------------------------------------------------

/// Returns the options that took effect, or nothing if the system has no DRED.
inline std::optional<DredOptions> applyDredSettings(DredOptions options) noexcept {
  const auto common = [&](ID3D12DeviceRemovedExtendedDataSettings* settings) {
    if (options.breadcrumbs) {
      settings->SetAutoBreadcrumbsEnablement(D3D12_DRED_ENABLEMENT_FORCED_ON);
    }
    if (options.pageFaults) {
      settings->SetPageFaultEnablement(D3D12_DRED_ENABLEMENT_FORCED_ON);
    }
    if (options.watsonDumps) {
      settings->SetWatsonDumpEnablement(D3D12_DRED_ENABLEMENT_FORCED_ON);
    }
    return options;
  };
  const auto withContexts = [&](ID3D12DeviceRemovedExtendedDataSettings1* settings) {
    if (options.contexts) {
      settings->SetBreadcrumbContextEnablement(D3D12_DRED_ENABLEMENT_FORCED_ON);
    }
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
  if (Com<ID3D12DeviceRemovedExtendedDataSettings1> older; older.obtain(get, kDredSettings1)) {
    return withContexts(older.get());
  }
  options.contexts = false;
  if (Com<ID3D12DeviceRemovedExtendedDataSettings> oldest; oldest.obtain(get, kDredSettings)) {
    return common(oldest.get());
  }
  return std::nullopt;
}

/// Visits each node of one of DRED's chains once, even if damage has closed it into a loop.
template <class Node, class Visit>
void forEachNode(const Node* head, Visit&& visit) noexcept {
  // Floyd's method: if the walkers meet, the loop starts as far from there as from the head.
  const Node* loopStart = nullptr;
  for (const Node *slow = head, *fast = head; fast != nullptr && fast->pNext != nullptr;) {
    slow = slow->pNext;
    fast = fast->pNext->pNext;
    if (slow == fast) {
      for (loopStart = head; loopStart != slow; slow = slow->pNext) {
        loopStart = loopStart->pNext;
      }
      break;
    }
  }
  bool inLoop = false;
  for (const Node* node = head; node != nullptr; node = node->pNext) {
    if (node == loopStart && std::exchange(inLoop, true)) {
      break;
    }
    visit(*node);
  }
}

inline bool isReadable(const void* start, std::size_t size) noexcept {
  const auto* at = static_cast<const char*>(start);
  for (const char* end = at + size; at < end;) {
    MEMORY_BASIC_INFORMATION region{};
    if (VirtualQuery(at, &region, sizeof region) == 0 || region.State != MEM_COMMIT ||
        (region.Protect & (PAGE_NOACCESS | PAGE_GUARD)) != 0) {
      return false;
    }
    at = static_cast<const char*>(region.BaseAddress) + region.RegionSize;
  }
  return true;
}

/// What DRED knows of a removed device. The chains are the device's, and live as long as it does.
class Dred : Pinned {
 public:
  Dred(ID3D12Device* device, const DredOptions& options) noexcept : options_(options) {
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
    json.text("dredVersion", version_);
    json.text("deviceState", state_);
    json.text("pageFaultFlags", faultFlags_);
    json.text("breadcrumbs", options_.markersOnly ? "markers-only" : nullptr);
    if (version_ == nullptr) {
      json.text("dredStatus", "This Direct3D runtime has no DRED interface.");
    } else if (FAILED(listsResult_)) {
      json.text("dredStatus", refusal("breadcrumbs", listsResult_));
    }
  }

  void writeRecords(Json& json) const noexcept {
    if (fault1_) {
      writeFault(json, *fault1_);
    } else if (fault_) {
      writeFault(json, *fault_);
    }
    json.array("commandLists", [&] { forEachList([&](auto& list) { writeList(json, list); }); });
  }

  void writeWarnings(Json& json) const noexcept {
    if (version_ != nullptr && FAILED(faultResult_)) {
      json.text(nullptr, refusal("page fault data", faultResult_));
    }
    bool inDoubt = false;
    bool unreadable = false;
    forEachList([&](auto& list) {
      inDoubt = inDoubt || list.BreadcrumbCount > kUndisputedOps;
      unreadable = unreadable || (list.BreadcrumbCount > 0 && !hasHistory(list));
    });
    if (inDoubt) {
      json.text(nullptr, Phrase() << "A command list has over 15,360 ops, where Microsoft's "
                                     "sources differ on the size of DRED's ring. Its op names are "
                                     "right if the ring holds "
                                  << options_.ringSize << ".");
    }
    if (unreadable) {
      json.text(nullptr, "A command list's history could not be read, so its ops are left out.");
    }
  }

 private:
  // The specification's ring holds 65,536 ops, and that of Microsoft's debugger extension 15,360.
  static constexpr std::uint32_t kUndisputedOps = 15360;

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

  static Phrase refusal(const char* what, HRESULT code) noexcept {
    return Phrase() << "DRED gave no " << what << " (" << hresult(code) << ")."
                    << (code == DXGI_ERROR_UNSUPPORTED
                            ? " Switch that on with enableDred() before the device is created."
                            : "");
  }

  /// The narrow name is in some ANSI code page, so the wide one is the safer of the two.
  static Text name(const char* narrow, const wchar_t* wide) noexcept {
    return wide != nullptr && (*wide != 0 || narrow == nullptr) ? Text(wide) : Text(narrow);
  }

  template <class Visit>
  void forEachList(Visit&& visit) const noexcept {
    if (lists1_) {
      forEachNode(lists1_->pHeadAutoBreadcrumbNode, visit);
    } else if (lists_) {
      forEachNode(lists_->pHeadAutoBreadcrumbNode, visit);
    }
  }

  std::uint32_t firstIndex(std::uint32_t total) const noexcept {
    return total > options_.ringSize ? total - options_.ringSize : 0;
  }

  template <class Node>
  bool hasHistory(const Node& list) const noexcept {
    const std::size_t slots = list.BreadcrumbCount - firstIndex(list.BreadcrumbCount);
    return list.pCommandHistory != nullptr &&
           isReadable(list.pCommandHistory, slots * sizeof *list.pCommandHistory);
  }

  template <class Node>
  void writeList(Json& json, const Node& list) const noexcept {
    json.object(nullptr, [&] {
      json.text("name", name(list.pCommandListDebugNameA, list.pCommandListDebugNameW));
      json.pointer("pointer", list.pCommandList);
      json.text("queue", name(list.pCommandQueueDebugNameA, list.pCommandQueueDebugNameW));
      json.pointer("queuePointer", list.pCommandQueue);
      json.number("total", list.BreadcrumbCount);
      // Zero for a list that has not started, and BreadcrumbCount for one that has finished.
      const auto* completed = list.pLastBreadcrumbValue;
      if (completed != nullptr && isReadable(completed, sizeof *completed)) {
        json.number("completed", *completed);
      }
      if (hasHistory(list)) {
        const std::uint32_t first = firstIndex(list.BreadcrumbCount);
        json.number("firstIndex", first);
        json.array("ops", [&] {
          for (std::uint32_t index = first; index < list.BreadcrumbCount; ++index) {
            json.number(nullptr, bits(list.pCommandHistory[index % options_.ringSize]));
          }
        });
      }
      if constexpr (std::is_same_v<Node, D3D12_AUTO_BREADCRUMB_NODE1>) {
        json.array("contexts", [&] { writeContexts(json, list); });
      }
    });
  }

  static void writeContexts(Json& json, const D3D12_AUTO_BREADCRUMB_NODE1& list) noexcept {
    for (UINT i = 0; list.pBreadcrumbContexts != nullptr && i < list.BreadcrumbContextsCount; ++i) {
      json.object(nullptr, [&] {
        json.number("index", list.pBreadcrumbContexts[i].BreadcrumbIndex);
        json.text("text", list.pBreadcrumbContexts[i].pContextString);
      });
    }
  }

  template <class Output>
  static void writeFault(Json& json, const Output& fault) noexcept {
    const auto write = [&](const auto& node) { writeMatch(json, node); };
    json.object("pageFault", [&] {
      json.hex("address", fault.PageFaultVA);
      json.array("existing", [&] { forEachNode(fault.pHeadExistingAllocationNode, write); });
      json.array("freed", [&] { forEachNode(fault.pHeadRecentFreedAllocationNode, write); });
    });
  }

  template <class Node>
  static void writeMatch(Json& json, const Node& node) noexcept {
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

/// What Direct3D adds to a snapshot.
struct Direct3dEvidence {
  std::optional<Dred> dred;
  bool queueOverflowed = false;

  void writeRecording(Json& json) const noexcept {
    if (dred) {
      dred->writeRecording(json);
    }
  }

  void writeRecords(Json& json) const noexcept {
    if (dred) {
      dred->writeRecords(json);
    }
  }

  void writeWarnings(Json& json) const noexcept {
    if (dred) {
      dred->writeWarnings(json);
    }
    if (queueOverflowed) {
      json.text(nullptr, "An info queue was full and discarded messages. Call poll() more often.");
    }
  }
};

// ---- Info queues --------------------------------------------------------------------------------
// Direct3D 11, Direct3D 12 and DXGI number their severities and categories alike.

template <class Category, class Severity, class Number>
Message direct3dMessage(const char* api, Category category, Severity severity, Number id,
                        std::string_view text) noexcept {
  static constexpr const char* kSeverities[] = {"CORRUPTION", "ERROR", "WARNING", "INFO"};
  static constexpr const char* kCategories[] = {
      "APPLICATION_DEFINED",   "MISCELLANEOUS",  "INITIALIZATION", "CLEANUP",
      "COMPILATION",           "STATE_CREATION", "STATE_SETTING",  "STATE_GETTING",
      "RESOURCE_MANIPULATION", "EXECUTION",      "SHADER"};
  const auto level = static_cast<std::size_t>(severity);
  const auto kind = static_cast<std::size_t>(category);
  Message message;
  message.api = api;
  message.severity = level < std::size(kSeverities) ? kSeverities[level] : "MESSAGE";
  if (kind == 0 && view(api) == "DXGI") {
    message.category = "UNKNOWN";
  } else if (kind < std::size(kCategories)) {
    message.category = kCategories[kind];
  }
  message.id = static_cast<std::int64_t>(id);
  message.text = text;
  return message;
}

/// Reads every message of a queue, those that arrive meanwhile included. Each is fetched twice, for
/// its size and then itself, since its text follows the structure in one block.
template <class Stored, class Count, class Fetch, class Take>
void readQueue(Recorder& recorder, Count&& count, Fetch&& fetch, Take&& take) noexcept {
  // Another thread may add messages as fast as they are read.
  const UINT64 most = count() + 4096;
  for (UINT64 index = 0; index < most && index < count(); ++index) {
    SIZE_T size = 0;
    const bool sized = SUCCEEDED(fetch(index, nullptr, &size)) && size >= sizeof(Stored);
    auto* stored = sized ? static_cast<Stored*>(std::malloc(size)) : nullptr;
    if (stored != nullptr && SUCCEEDED(fetch(index, stored, &size))) {
      const std::string_view text(stored->pDescription,
                                  stored->pDescription ? stored->DescriptionByteLength : 0);
      take(*stored, text.substr(0, text.find('\0')));
    } else {
      recorder.noteLostMessage();
    }
    std::free(stored);
  }
}

/// Applies the options to either kind of queue. DXGI's takes a producer as its first argument.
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

template <class Severity, class Queue, class... Producer>
bool breakOn(Queue* queue, BreakOn mildest, const Producer&... producer) noexcept {
  bool applied = true;
  for (int level = 0; level < static_cast<int>(mildest); ++level) {
    const auto severity = static_cast<Severity>(level);
    applied = SUCCEEDED(queue->SetBreakOnSeverity(producer..., severity, TRUE)) && applied;
  }
  return applied;
}

/// A device's debug messages: by callback where the runtime has one, and otherwise by polling.
class DeviceMessages : Pinned {
 public:
  explicit DeviceMessages(Recorder& recorder) noexcept : recorder_(recorder) {}

  bool hasCallback() const noexcept { return cookie_.has_value(); }
  bool overflowed() const noexcept { return overflowed_; }

  /// Returns false if the queue refused an option. Having no debug layer is no failure.
  bool open(ID3D12Device* device, const MessageOptions& options) noexcept {
    overflowed_ = false;
    if (!queue_.query(device, kInfoQueue)) {
      return true;
    }
    const bool denied = deny<D3D12_INFO_QUEUE_FILTER>(queue_.get(), options);
    const bool breaks = breakOn<D3D12_MESSAGE_SEVERITY>(queue_.get(), options.breakOn);
    poll();
#ifdef __ID3D12InfoQueue1_INTERFACE_DEFINED__
    if (Com<ID3D12InfoQueue1> queue; queue.query(device, kInfoQueue1)) {
      // IGNORE_FILTERS means what it says; the specification's closing section has them swapped.
      const auto flags = options.ignoreFilters ? D3D12_MESSAGE_CALLBACK_IGNORE_FILTERS
                                               : D3D12_MESSAGE_CALLBACK_FLAG_NONE;
      DWORD cookie = 0;
      if (SUCCEEDED(queue->RegisterMessageCallback(&receive, flags, &recorder_, &cookie))) {
        cookie_ = cookie;
      }
    }
#endif
    return denied && breaks;
  }

  void poll() noexcept {
    if (!queue_ || hasCallback()) {
      return;
    }
    overflowed_ = overflowed_ || queue_->GetNumMessagesDiscardedByMessageCountLimit() > 0;
    readQueue<D3D12_MESSAGE>(
        recorder_, [&] { return queue_->GetNumStoredMessagesAllowedByRetrievalFilter(); },
        [&](UINT64 index, D3D12_MESSAGE* out, SIZE_T* size) {
          return queue_->GetMessage(index, out, size);
        },
        [&](const D3D12_MESSAGE& stored, std::string_view text) {
          recorder_.addMessage(
              direct3dMessage("D3D12", stored.Category, stored.Severity, stored.ID, text));
        });
    queue_->ClearStoredMessages();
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
    queue_.reset();
  }

 private:
  /// The layer picks the thread and may hold its locks, so calling back into it could deadlock.
  static void __stdcall receive(D3D12_MESSAGE_CATEGORY category, D3D12_MESSAGE_SEVERITY severity,
                                D3D12_MESSAGE_ID id, LPCSTR text, void* recorder) noexcept {
    static_cast<Recorder*>(recorder)->addMessage(
        direct3dMessage("D3D12", category, severity, id, view(text)));
  }

  Recorder& recorder_;
  Com<ID3D12InfoQueue> queue_;
  std::optional<DWORD> cookie_;
  bool overflowed_ = false;
};

#ifdef __IDXGIInfoQueue_INTERFACE_DEFINED__

/// The process-wide queue, which holds the messages of DXGI and of each Direct3D layer, in order.
class DxgiMessages : Pinned {
 public:
  explicit DxgiMessages(Recorder& recorder) noexcept : recorder_(recorder) {}

  bool overflowed() const noexcept { return overflowed_; }
  void setRemovalPassed(bool passed) noexcept { removalPassed_ = passed; }

  bool open(const MessageOptions& options) noexcept {
    if (!queue_ && !queue_.obtain(Exports::dxgiDebug(), 0U, __uuidof(IDXGIInfoQueue))) {
      return false;
    }
    // An id means something else to each producer, so the deny list is for DXGI's own.
    const bool denied = deny<DXGI_INFO_QUEUE_FILTER>(queue_.get(), options, kDxgiProducer);
    return breakOn<DXGI_INFO_QUEUE_MESSAGE_SEVERITY>(queue_.get(), options.breakOn,
                                                     kAllProducers) &&
           denied;
  }

  void poll(bool hasD3d12Callback) noexcept {
    if (!queue_) {
      return;
    }
    overflowed_ =
        overflowed_ || queue_->GetNumMessagesDiscardedByMessageCountLimit(kDxgiProducer) > 0;
    readQueue<DXGI_INFO_QUEUE_MESSAGE>(
        recorder_,
        [&] { return queue_->GetNumStoredMessagesAllowedByRetrievalFilters(kAllProducers); },
        [&](UINT64 index, DXGI_INFO_QUEUE_MESSAGE* out, SIZE_T* size) {
          return queue_->GetMessage(kAllProducers, index, out, size);
        },
        [&](const DXGI_INFO_QUEUE_MESSAGE& stored, std::string_view text) {
          const bool d3d12 = stored.Producer == kD3d12Producer;
          const char* api = d3d12 ? "D3D12" : stored.Producer == kD3d11Producer ? "D3D11" : "DXGI";
          const Message message =
              direct3dMessage(api, stored.Category, stored.Severity, stored.ID, text);
          removalPassed_ = removalPassed_ || message.announcesRemoval();
          if (!d3d12 || !hasD3d12Callback) {
            recorder_.addMessage(message, /*predatesRemoval=*/!removalPassed_);
          }
        });
    queue_->ClearStoredMessages(kAllProducers);
  }

  bool reportLiveObjects() noexcept {
    Com<IDXGIDebug> debug;
    if (!open({}) || !debug.obtain(Exports::dxgiDebug(), 0U, __uuidof(IDXGIDebug))) {
      return false;
    }
    poll(false);
    recorder_.forgetLiveObjects();
    const Unrestricted all(queue_.get(), kAllProducers);
    const Unrestricted dxgi(queue_.get(), kDxgiProducer);
    const Unrestricted d3d11(queue_.get(), kD3d11Producer);
    const Unrestricted d3d12(queue_.get(), kD3d12Producer);
    const HRESULT reported = debug->ReportLiveObjects(kAllProducers, DXGI_DEBUG_RLO_ALL);
    poll(false);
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
  Com<IDXGIInfoQueue> queue_;
  bool removalPassed_ = false;
  bool overflowed_ = false;
};

#else

/// Some releases of MinGW's <dxgidebug.h> do not declare IDXGIInfoQueue.
struct DxgiMessages {
  explicit DxgiMessages(Recorder& /*recorder*/) noexcept {}

  bool overflowed() const noexcept { return false; }
  void setRemovalPassed(bool /*passed*/) noexcept {}
  bool open(const MessageOptions& /*options*/) noexcept { return false; }
  void poll(bool /*hasD3d12Callback*/) noexcept {}
  bool reportLiveObjects() noexcept { return false; }
};

#endif

}  // namespace detail

// ---- The public class ---------------------------------------------------------------------------

/// Records one Direct3D 12 device at a time. Like any Direct3D call, enableDred(), the attach
/// functions, poll(), detach(), reportLiveObjects() and write() must not be made from a message
/// callback of your own.
class D3d12Capture final : public Capture {
 public:
  explicit D3d12Capture(const Options& options = {}) noexcept
      : Capture(options, "D3D12"), deviceMessages_(recorder_), dxgiMessages_(recorder_) {}
  ~D3d12Capture() override { deviceMessages_.close(); }

  /// Switches DRED on for the devices that are created after this call.
  Result enableDred(const DredOptions& options = {}) noexcept {
    if (options.ringSize == 0) {
      return Result::invalidArgument;
    }
    const detail::Lock lock(mutex_);
    const std::optional<DredOptions> applied = detail::applyDredSettings(options);
    nextDred_ = applied.value_or(DredOptions());
    return applied ? Result::ok : Result::unavailable;
  }

  /// Follows a device, and its debug layer if that is on. Holds a reference until detach().
  /// After a removal, this starts afresh: the old device's messages and allocations are forgotten.
  Result attach(ID3D12Device* device, const MessageOptions& options = {}) noexcept {
    if (device == nullptr || !isValid(options)) {
      return Result::invalidArgument;
    }
    const detail::Lock lock(mutex_);
    device->AddRef();
    release();
    device_.reset(device);
    dred_ = nextDred_;
    const detail::Adapter adapter(device);
    const Result begun = recorder_.beginDevice(adapter.name(), adapter.driver());
    dxgiMessages_.setRemovalPassed(false);
    return deviceMessages_.open(device, options) ? begun : Result::unavailable;
  }

  /// Follows DXGI's info queue too. It exists only where the Graphics Tools are installed.
  Result attachDxgi(const MessageOptions& options = {}) noexcept {
    if (!isValid(options)) {
      return Result::invalidArgument;
    }
    const detail::Lock lock(mutex_);
    return dxgiMessages_.open(options) ? Result::ok : Result::unavailable;
  }

  /// Takes the messages out of the queues that have no callback, and notices a removal. Call it
  /// once a frame.
  void poll() noexcept {
    const detail::Lock lock(mutex_);
    catchUp();
  }

  /// Lets go of the device. Direct3D creates no new device while a removed one is referenced.
  void detach() noexcept {
    const detail::Lock lock(mutex_);
    release();
  }

  /// Detaches, and records the objects that are still alive for the next write(). Call it at
  /// shutdown, once you have released everything.
  Result reportLiveObjects() noexcept {
    const detail::Lock lock(mutex_);
    release();
    return dxgiMessages_.reportLiveObjects() ? Result::ok : Result::unavailable;
  }

  /// Writes a snapshot, with the reason and DRED's data if the attached device has been removed.
  [[nodiscard]] Result write(Text path) noexcept override {
    const detail::Lock lock(mutex_);
    detail::Direct3dEvidence evidence;
    if (catchUp()) {
      evidence.dred.emplace(device_.get(), dred_);
    }
    evidence.queueOverflowed = deviceMessages_.overflowed() || dxgiMessages_.overflowed();
    return recorder_.write(path, evidence);
  }

 private:
  static bool isValid(const MessageOptions& options) noexcept {
    return options.deniedIds != nullptr || options.deniedIdCount == 0;
  }

  /// Records the waiting messages and then any removal. Returns whether the device is removed.
  bool catchUp() noexcept {
    const HRESULT reason = device_ ? device_->GetDeviceRemovedReason() : S_OK;
    // DXGI's queue goes first, since it alone has every producer's messages in their order.
    dxgiMessages_.poll(deviceMessages_.hasCallback());
    deviceMessages_.poll();
    if (FAILED(reason)) {
      recorder_.noteRemoval(detail::Phrase() << detail::hresult(reason), "queried");
      dxgiMessages_.setRemovalPassed(true);
    }
    return FAILED(reason);
  }

  void release() noexcept {
    catchUp();
    deviceMessages_.close();
    device_.reset();
  }

  // Direct3D is called under this lock, so the callback never takes it.
  detail::Mutex mutex_;
  detail::Com<ID3D12Device> device_;
  detail::DeviceMessages deviceMessages_;
  detail::DxgiMessages dxgiMessages_;
  DredOptions nextDred_;
  DredOptions dred_;
};

}  // namespace dredge

#endif  // DREDGE_CAPTURE_D3D12_H

// =================================================================================================
// Part 5: VulkanCapture
// =================================================================================================

#if defined(VK_EXT_debug_report) && !defined(DREDGE_CAPTURE_VULKAN_H)
#define DREDGE_CAPTURE_VULKAN_H

namespace dredge {
namespace detail {

inline const char* vulkanSeverity(VkDebugReportFlagsEXT flags) noexcept {
  if ((flags & VK_DEBUG_REPORT_ERROR_BIT_EXT) != 0) {
    return "ERROR";
  }
  if ((flags & VK_DEBUG_REPORT_PERFORMANCE_WARNING_BIT_EXT) != 0) {
    return "PERFORMANCE";
  }
  if ((flags & VK_DEBUG_REPORT_WARNING_BIT_EXT) != 0) {
    return "WARNING";
  }
  return (flags & VK_DEBUG_REPORT_INFORMATION_BIT_EXT) != 0 ? "INFO" : "MESSAGE";
}

/// The type as the validation layer's text spells it, or else its number.
inline Phrase vulkanObjectType(VkDebugReportObjectTypeEXT type) noexcept {
  // clang-format off
  static constexpr const char* kNames[] = {
      "UNKNOWN", "INSTANCE", "PHYSICAL_DEVICE", "DEVICE", "QUEUE", "SEMAPHORE", "COMMAND_BUFFER",
      "FENCE", "DEVICE_MEMORY", "BUFFER", "IMAGE", "EVENT", "QUERY_POOL", "BUFFER_VIEW",
      "IMAGE_VIEW", "SHADER_MODULE", "PIPELINE_CACHE", "PIPELINE_LAYOUT", "RENDER_PASS", "PIPELINE",
      "DESCRIPTOR_SET_LAYOUT", "SAMPLER", "DESCRIPTOR_POOL", "DESCRIPTOR_SET", "FRAMEBUFFER",
      "COMMAND_POOL", "SURFACE_KHR", "SWAPCHAIN_KHR", "DEBUG_REPORT_CALLBACK_EXT", "DISPLAY_KHR",
      "DISPLAY_MODE_KHR"};
  // clang-format on
  const auto number = static_cast<std::uint32_t>(type);
  if (number < std::size(kNames)) {
    return Phrase() << "VK_OBJECT_TYPE_" << kNames[number];
  }
  return Phrase() << number;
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

/// Vendors pack driverVersion in their own ways.
inline Phrase vulkanDriverVersion(const VkPhysicalDeviceProperties& properties) noexcept {
  const std::uint32_t version = properties.driverVersion;
  if (properties.vendorID == 0x10DE) {  // NVIDIA, whose minor version has two digits.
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

}  // namespace detail

/// Records one Vulkan device at a time. It calls no Vulkan function, so it works with any loader.
class VulkanCapture final : public Capture {
 public:
  explicit VulkanCapture(const Options& options = {}) noexcept : Capture(options, "Vulkan") {}

  /// Chain this into VkInstanceCreateInfo::pNext to hear the instance's creation and destruction,
  /// and give it to vkCreateDebugReportCallbackEXT for the time between. The capture must outlive
  /// the instance.
  [[nodiscard]] VkDebugReportCallbackCreateInfoEXT callbackInfo(
      VkDebugReportFlagsEXT flags = VK_DEBUG_REPORT_ERROR_BIT_EXT |
                                    VK_DEBUG_REPORT_WARNING_BIT_EXT |
                                    VK_DEBUG_REPORT_PERFORMANCE_WARNING_BIT_EXT) noexcept {
    return {VK_STRUCTURE_TYPE_DEBUG_REPORT_CALLBACK_CREATE_INFO_EXT, nullptr, flags, &receive,
            &recorder_};
  }

  /// Records the GPU and the driver. After a lost device, this starts afresh: the old device's
  /// messages and allocations are forgotten.
  Result attach(const VkPhysicalDeviceProperties& properties) noexcept {
    return recorder_.beginDevice(properties.deviceName, detail::vulkanDriverVersion(properties));
  }

  /// Call this as soon as anything returns VK_ERROR_DEVICE_LOST, before destroying any object.
  [[nodiscard]] Result writeDeviceLost(Text path) noexcept {
    recorder_.noteRemoval(detail::Phrase() << "VK_ERROR_DEVICE_LOST", nullptr);
    return write(path);
  }

 private:
  static VKAPI_ATTR VkBool32 VKAPI_CALL receive(VkDebugReportFlagsEXT flags,
                                                VkDebugReportObjectTypeEXT objectType,
                                                std::uint64_t object, std::size_t location,
                                                std::int32_t code, const char* layerPrefix,
                                                const char* text, void* recorder) noexcept {
    const detail::Phrase type = detail::vulkanObjectType(objectType);
    detail::Message message;
    message.api = "VULKAN";
    message.severity = detail::vulkanSeverity(flags);
    message.id = code;
    message.vulkan = detail::Message::Vulkan{flags, object, static_cast<std::int64_t>(location)};
    message.category = detail::view(layerPrefix);
    message.objectType = type.view();
    message.text = detail::view(text);
    message.idName = detail::vulkanIdName(message.text);
    static_cast<detail::Recorder*>(recorder)->addMessage(message);
    // VK_TRUE would abort the call, so that the program behaved differently under validation.
    return VK_FALSE;
  }
};

}  // namespace dredge

#endif  // DREDGE_CAPTURE_VULKAN_H
