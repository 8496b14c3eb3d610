// A Direct3D runtime in miniature, since Wine has neither DRED nor info queues. The fakes answer to
// the SDK's IID_ constants, so they also check the header's own copies of those.
#ifndef DREDGE_TEST_FAKE_DIRECT3D_H
#define DREDGE_TEST_FAKE_DIRECT3D_H

#include "dxgi_info_queue.h"

#include <directx/d3d12.h>

#include <algorithm>
#include <deque>
#include <functional>
#include <string>
#include <vector>

#include "dredge_capture.h"
#include "scenario.h"
#include "unexpected_calls.h"

inline int references = 0;
inline thread_local bool inCallback = false;

/// Counts references, and rejects any call from a message callback.
template <class Base>
struct Fake : Base {
  std::function<IUnknown*(REFIID)> interfaces = [](REFIID /*iid*/) { return nullptr; };

  HRESULT QueryInterface(REFIID iid, void** out) override { return give(interfaces(iid), out); }

  ULONG AddRef() override {
    CHECK(!inCallback);
    return static_cast<ULONG>(++references);
  }

  ULONG Release() override {
    CHECK(!inCallback && references > 0);
    return static_cast<ULONG>(--references);
  }

  static HRESULT give(IUnknown* object, void** out) {
    *out = object;
    return object != nullptr && object->AddRef() > 0 ? S_OK : E_NOINTERFACE;
  }
};

struct FakeSettings : Fake<ID3D12DeviceRemovedExtendedDataSettings2> {
  /// The features that were switched on, in order.
  std::string enabled;

  void note(const char* feature, bool on) { enabled += on ? feature : ""; }

  void SetAutoBreadcrumbsEnablement(D3D12_DRED_ENABLEMENT value) override {
    note("breadcrumbs ", value == D3D12_DRED_ENABLEMENT_FORCED_ON);
  }
  void SetPageFaultEnablement(D3D12_DRED_ENABLEMENT value) override {
    note("faults ", value == D3D12_DRED_ENABLEMENT_FORCED_ON);
  }
  void SetWatsonDumpEnablement(D3D12_DRED_ENABLEMENT value) override {
    note("watson ", value == D3D12_DRED_ENABLEMENT_FORCED_ON);
  }
  void SetBreadcrumbContextEnablement(D3D12_DRED_ENABLEMENT value) override {
    note("contexts ", value == D3D12_DRED_ENABLEMENT_FORCED_ON);
  }
  void UseMarkersOnlyAutoBreadcrumbs(BOOL value) override { note("markers ", value != FALSE); }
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

struct Emitted {
  GUID producer;
  int category;
  int severity;
  int id;
  std::string text;
};

/// The one store of which both kinds of info queue are views.
struct Store {
  std::deque<Emitted> messages;
  UINT64 limit = 1024;
  UINT64 discarded = 0;
  std::vector<std::pair<GUID, int>> denied;
  int emptyFilters = 0;
  bool breaks[5] = {};

  bool denies(const Emitted& message) const {
    return emptyFilters == 0 && std::any_of(denied.begin(), denied.end(), [&](const auto& entry) {
             return entry.first == message.producer && entry.second == message.id;
           });
  }

  std::vector<Emitted> of(const GUID& producer) const {
    std::vector<Emitted> found;
    std::copy_if(messages.begin(), messages.end(), std::back_inserter(found),
                 [&](const Emitted& message) { return message.producer == producer; });
    return found;
  }

  void clear(const GUID& producer) {
    const auto matches = [&](const Emitted& message) {
      return producer == DXGI_DEBUG_ALL || message.producer == producer;
    };
    messages.erase(std::remove_if(messages.begin(), messages.end(), matches), messages.end());
  }

  template <class Out>
  static HRESULT fetch(const Emitted& message, Out* out, SIZE_T* size) {
    const SIZE_T needed = sizeof(Out) + message.text.size() + 1;
    if (out == nullptr) {
      *size = needed;
      return S_FALSE;
    }
    CHECK(*size >= needed);
    out->Category = static_cast<decltype(out->Category)>(message.category);
    out->Severity = static_cast<decltype(out->Severity)>(message.severity);
    out->ID = static_cast<decltype(out->ID)>(message.id);
    out->DescriptionByteLength = message.text.size() + 1;
    out->pDescription = static_cast<const char*>(
        std::memcpy(out + 1, message.text.c_str(), out->DescriptionByteLength));
    return S_OK;
  }
};

struct FakeInfoQueue : Fake<InfoQueueBase> {
  static constexpr DWORD kCookie = 77;

  Store* store = nullptr;
  bool refusesCallbacks = false;
  D3D12MessageFunc callback = nullptr;
  D3D12_MESSAGE_CALLBACK_FLAGS flags = D3D12_MESSAGE_CALLBACK_FLAG_NONE;
  void* context = nullptr;

  HRESULT RegisterMessageCallback(D3D12MessageFunc function, D3D12_MESSAGE_CALLBACK_FLAGS filter,
                                  void* data, DWORD* cookie) override {
    CHECK(callback == nullptr);
    *cookie = refusesCallbacks ? 0 : kCookie;
    callback = refusesCallbacks ? nullptr : function;
    flags = filter;
    context = data;
    return refusesCallbacks ? E_OUTOFMEMORY : S_OK;
  }
  HRESULT UnregisterMessageCallback(DWORD cookie) override {
    CHECK(cookie == kCookie && callback != nullptr);
    callback = nullptr;
    return S_OK;
  }
  void ClearStoredMessages() override { store->clear(DXGI_DEBUG_D3D12); }
  HRESULT GetMessage(UINT64 index, D3D12_MESSAGE* out, SIZE_T* size) override {
    return Store::fetch(store->of(DXGI_DEBUG_D3D12).at(index), out, size);
  }
  UINT64 GetNumStoredMessagesAllowedByRetrievalFilter() override {
    CHECK(!inCallback);
    return store->of(DXGI_DEBUG_D3D12).size();
  }
  UINT64 GetNumMessagesDiscardedByMessageCountLimit() override { return store->discarded; }
  HRESULT AddStorageFilterEntries(D3D12_INFO_QUEUE_FILTER* filter) override {
    for (UINT i = 0; i < filter->DenyList.NumIDs; ++i) {
      store->denied.emplace_back(DXGI_DEBUG_D3D12, filter->DenyList.pIDList[i]);
    }
    return S_OK;
  }
  HRESULT SetBreakOnSeverity(D3D12_MESSAGE_SEVERITY severity, BOOL on) override {
    store->breaks[severity] = on != FALSE;
    return S_OK;
  }
};

struct FakeDxgiQueue : Fake<IDXGIInfoQueue> {
  Store* store = nullptr;

  HRESULT SetMessageCountLimit(GUID /*producer*/, UINT64 limit) override {
    store->limit = limit;
    return S_OK;
  }
  void ClearStoredMessages(GUID producer) override { store->clear(producer); }
  HRESULT GetMessage(GUID producer, UINT64 index, DXGI_INFO_QUEUE_MESSAGE* out,
                     SIZE_T* size) override {
    CHECK(producer == DXGI_DEBUG_ALL);
    if (out != nullptr) {
      out->Producer = store->messages.at(index).producer;
    }
    return Store::fetch(store->messages.at(index), out, size);
  }
  UINT64 GetNumStoredMessagesAllowedByRetrievalFilters(GUID producer) override {
    CHECK(producer == DXGI_DEBUG_ALL && !inCallback);
    return store->messages.size();
  }
  UINT64 GetNumMessagesDiscardedByMessageCountLimit(GUID /*producer*/) override {
    return store->discarded;
  }
  UINT64 GetMessageCountLimit(GUID /*producer*/) override { return store->limit; }
  HRESULT AddStorageFilterEntries(GUID producer, DXGI_INFO_QUEUE_FILTER* filter) override {
    for (UINT i = 0; i < filter->DenyList.NumIDs; ++i) {
      store->denied.emplace_back(producer, filter->DenyList.pIDList[i]);
    }
    return S_OK;
  }
  HRESULT PushEmptyStorageFilter(GUID /*producer*/) override {
    ++store->emptyFilters;
    return S_OK;
  }
  void PopStorageFilter(GUID /*producer*/) override { --store->emptyFilters; }
  HRESULT SetBreakOnSeverity(GUID /*producer*/, DXGI_INFO_QUEUE_MESSAGE_SEVERITY severity,
                             BOOL on) override {
    store->breaks[severity] = on != FALSE;
    return S_OK;
  }
  BOOL GetBreakOnSeverity(GUID /*producer*/, DXGI_INFO_QUEUE_MESSAGE_SEVERITY severity) override {
    return store->breaks[severity] ? TRUE : FALSE;
  }
};

struct FakeDxgiDebug : Fake<IDXGIDebug> {
  std::function<void()> report = [] {};

  HRESULT ReportLiveObjects(GUID producer, DXGI_DEBUG_RLO_FLAGS flags) override {
    CHECK(producer == DXGI_DEBUG_ALL && (flags & DXGI_DEBUG_RLO_DETAIL) != 0);
    report();
    return S_OK;
  }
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

struct FakeDevice : Fake<DeviceBase> {
  HRESULT reason = S_OK;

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
