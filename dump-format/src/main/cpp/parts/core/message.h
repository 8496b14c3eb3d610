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
