// A Direct3D runtime in miniature, since Wine has neither DRED nor info queues. The fakes answer to
// the SDK's IID_ constants, so they also check the header's own copies of those.
#ifndef DREDGE_TEST_FAKE_DIRECT3D_H
#define DREDGE_TEST_FAKE_DIRECT3D_H

#include "dxgi_info_queue.h"

#include <directx/d3d12.h>

#include <cwchar>
#include <string>

#include "dredge_capture.h"
#include "fake_com.h"
#include "fake_info_queues.h"
#include "scenario.h"
#include "unexpected_calls.h"

struct FakeSettings : Fake<ID3D12DeviceRemovedExtendedDataSettings2> {
  /// The features that were forced on and off, in order.
  std::string enabled;
  std::string disabled;

  void set(const char* feature, D3D12_DRED_ENABLEMENT value) {
    enabled += value == D3D12_DRED_ENABLEMENT_FORCED_ON ? feature : "";
    disabled += value == D3D12_DRED_ENABLEMENT_FORCED_OFF ? feature : "";
  }

  void SetAutoBreadcrumbsEnablement(D3D12_DRED_ENABLEMENT value) override {
    set("breadcrumbs ", value);
  }
  void SetPageFaultEnablement(D3D12_DRED_ENABLEMENT value) override { set("faults ", value); }
  void SetWatsonDumpEnablement(D3D12_DRED_ENABLEMENT value) override { set("watson ", value); }
  void SetBreadcrumbContextEnablement(D3D12_DRED_ENABLEMENT value) override {
    set("contexts ", value);
  }
  void UseMarkersOnlyAutoBreadcrumbs(BOOL value) override {
    enabled += value != FALSE ? "markers " : "";
  }
};

struct FakeDred : Fake<ID3D12DeviceRemovedExtendedData2> {
  HRESULT result = S_OK;
  /// What the methods of DRED 1.2 and later return.
  HRESULT newerResult = S_OK;
  D3D12_DRED_DEVICE_STATE state = D3D12_DRED_DEVICE_STATE_HUNG;
  D3D12_DRED_AUTO_BREADCRUMBS_OUTPUT lists{};
  D3D12_DRED_AUTO_BREADCRUMBS_OUTPUT1 lists1{};
  D3D12_DRED_PAGE_FAULT_OUTPUT fault{};
  D3D12_DRED_PAGE_FAULT_OUTPUT1 fault1{};

  template <class Output>
  static HRESULT answer(HRESULT code, Output* out, const Output& value) {
    if (SUCCEEDED(code)) {
      *out = value;
    }
    return code;
  }

  HRESULT GetAutoBreadcrumbsOutput(D3D12_DRED_AUTO_BREADCRUMBS_OUTPUT* out) override {
    return answer(result, out, lists);
  }
  HRESULT GetPageFaultAllocationOutput(D3D12_DRED_PAGE_FAULT_OUTPUT* out) override {
    return answer(result, out, fault);
  }
  HRESULT GetAutoBreadcrumbsOutput1(D3D12_DRED_AUTO_BREADCRUMBS_OUTPUT1* out) override {
    return answer(newerResult, out, lists1);
  }
  HRESULT GetPageFaultAllocationOutput1(D3D12_DRED_PAGE_FAULT_OUTPUT1* out) override {
    return answer(newerResult, out, fault1);
  }
  HRESULT GetPageFaultAllocationOutput2(D3D12_DRED_PAGE_FAULT_OUTPUT2* out) override {
    return answer(newerResult, out,
                  {fault1.PageFaultVA, fault1.pHeadExistingAllocationNode,
                   fault1.pHeadRecentFreedAllocationNode, D3D12_DRED_PAGE_FAULT_FLAGS_NONE});
  }
  D3D12_DRED_DEVICE_STATE GetDeviceState() override { return state; }
};

struct FakeAdapter : Fake<AdapterBase> {
  DXGI_ADAPTER_DESC1 description{};

  HRESULT GetDesc1(DXGI_ADAPTER_DESC1* out) override {
    *out = description;
    return S_OK;
  }
  HRESULT CheckInterfaceSupport(REFGUID iid, LARGE_INTEGER* version) override {
    CHECK(iid == IID_IDXGIDevice);
    version->QuadPart = (31LL << 48) | (15LL << 16) | 5212;
    return S_OK;
  }
};

struct FakeFactory : Fake<FactoryBase> {
  FakeAdapter adapters[2];

  HRESULT EnumAdapters1(UINT index, IDXGIAdapter1** out) override {
    if (index >= std::size(adapters)) {
      return DXGI_ERROR_NOT_FOUND;
    }
    *out = &adapters[index];
    (*out)->AddRef();
    return S_OK;
  }
};

struct FakeFence : Fake<FenceBase> {
  HANDLE event = nullptr;
  const std::atomic<HRESULT>* reason = nullptr;
  UINT64 value = 0;

  UINT64 GetCompletedValue() override { return FAILED(reason->load()) ? UINT64_MAX : value; }
  HRESULT SetEventOnCompletion(UINT64 awaited, HANDLE toSet) override {
    CHECK(awaited == UINT64_MAX && toSet != nullptr);
    event = toSet;
    return S_OK;
  }
};

struct FakeDevice : Fake<DeviceBase> {
  std::atomic<HRESULT> reason{S_OK};
  bool hasExistingHeaps = true;
  bool refusesFences = false;
  FakeFence fence;

  HRESULT CreateFence(UINT64 value, D3D12_FENCE_FLAGS flags, REFIID iid, void** out) override {
    CHECK(value == 0 && flags == D3D12_FENCE_FLAG_NONE && iid == IID_ID3D12Fence);
    fence.reason = &reason;
    return give(refusesFences ? nullptr : &fence, out);
  }
  HRESULT CheckFeatureSupport(D3D12_FEATURE feature, void* data, UINT size) override {
    CHECK(feature == D3D12_FEATURE_EXISTING_HEAPS &&
          size == sizeof(D3D12_FEATURE_DATA_EXISTING_HEAPS));
    static_cast<D3D12_FEATURE_DATA_EXISTING_HEAPS*>(data)->Supported = hasExistingHeaps;
    return S_OK;
  }

  HRESULT GetDeviceRemovedReason() override {
    CHECK(!inCallback);
    return reason;
  }
  LUID* GetAdapterLuid(LUID* out) override {
    *out = {42, 1};
    return out;
  }
};

/// The newest runtime with its debug layers on, until a test makes it an older one.
struct Runtime {
  static inline Runtime* current = nullptr;

  /// DRED 1.x; 0 for none.
  int dredVersion = 3;
  /// 2 for ID3D12InfoQueue1, 1 for ID3D12InfoQueue alone, 0 for no debug layers.
  int queueVersion = 2;
  Store store;
  FakeSettings settings;
  FakeDred dred;
  FakeInfoQueue queue;
  FakeDxgiQueue dxgiQueue;
  FakeDxgiDebug dxgiDebug;
  FakeFactory factory;
  FakeDevice device;

  Runtime() {
    current = this;
    queue.store = dxgiQueue.store = &store;
    device.interfaces = queue.interfaces = [this](REFIID iid) { return find(iid); };
    std::wcscpy(factory.adapters[0].description.Description, L"Integrated");
    factory.adapters[0].description.AdapterLuid = {42, 0};
    std::wcscpy(factory.adapters[1].description.Description, L"Fake GPU\u2122");
    factory.adapters[1].description.AdapterLuid = {42, 1};
    using dredge::detail::Exports;
    Exports::d3d12GetDebugInterface = Exports::createDxgiFactory1 = [](REFIID iid, void** out) {
      return FakeDevice::give(current->find(iid), out);
    };
    Exports::dxgiGetDebugInterface1 = [](UINT /*flags*/, REFIID iid, void** out) {
      return FakeDevice::give(current->find(iid), out);
    };
  }

  Runtime(const Runtime&) = delete;
  Runtime& operator=(const Runtime&) = delete;
  ~Runtime() { CHECK(references == 0 && queue.callback == nullptr); }

  IUnknown* find(REFIID iid) {
    const struct {
      IID iid;
      bool present;
      IUnknown* object;
    } offers[] = {{IID_ID3D12DeviceRemovedExtendedDataSettings, dredVersion >= 1, &settings},
                  {IID_ID3D12DeviceRemovedExtendedDataSettings1, dredVersion >= 2, &settings},
                  {IID_ID3D12DeviceRemovedExtendedDataSettings2, dredVersion >= 3, &settings},
                  {IID_ID3D12DeviceRemovedExtendedData, dredVersion >= 1, &dred},
                  {IID_ID3D12DeviceRemovedExtendedData1, dredVersion >= 2, &dred},
                  {IID_ID3D12DeviceRemovedExtendedData2, dredVersion >= 3, &dred},
                  {IID_ID3D12InfoQueue, queueVersion >= 1, &queue},
                  {IID_ID3D12InfoQueue1, queueVersion >= 2, &queue},
                  {__uuidof(IDXGIInfoQueue), queueVersion >= 1, &dxgiQueue},
                  {IID_IDXGIDebug, queueVersion >= 1, &dxgiDebug},
                  {IID_IDXGIFactory1, true, &factory}};
    for (const auto& offer : offers) {
      if (offer.present && offer.iid == iid) {
        return offer.object;
      }
    }
    return nullptr;
  }

  void emit(const Emitted& message) {
    const bool denied = store.denies(message);
    if (!denied) {
      store.messages.push_back(message);
    }
    if (store.messages.size() > store.limit) {
      store.messages.pop_front();
      ++store.discarded;
    }
    if (message.producer == DXGI_DEBUG_D3D12 && queue.callback != nullptr &&
        (!denied || queue.flags == D3D12_MESSAGE_CALLBACK_IGNORE_FILTERS)) {
      call(message);
    }
  }

  void call(const Emitted& message) const {
    inCallback = true;
    queue.callback(static_cast<D3D12_MESSAGE_CATEGORY>(message.category),
                   static_cast<D3D12_MESSAGE_SEVERITY>(message.severity),
                   static_cast<D3D12_MESSAGE_ID>(message.id), message.text.c_str(), queue.context);
    inCallback = false;
  }
};

#endif
