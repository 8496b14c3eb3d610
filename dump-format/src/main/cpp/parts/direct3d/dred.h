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
