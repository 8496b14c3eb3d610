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
