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
