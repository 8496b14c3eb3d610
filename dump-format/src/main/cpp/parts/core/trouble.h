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
