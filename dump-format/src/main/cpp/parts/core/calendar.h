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
