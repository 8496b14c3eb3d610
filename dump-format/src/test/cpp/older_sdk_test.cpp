// The header with an SDK that ends at DRED 1.2, and with MinGW's <dxgidebug.h> as it is.
#include <windows.h>

#include <directx/d3d12.h>
#include <dxgidebug.h>

#undef __ID3D12DeviceRemovedExtendedDataSettings2_INTERFACE_DEFINED__
#undef __ID3D12DeviceRemovedExtendedData2_INTERFACE_DEFINED__
#undef __ID3D12InfoQueue1_INTERFACE_DEFINED__
#undef __IDXGIInfoQueue_INTERFACE_DEFINED__

// Engines define assertion macros with plain names.
#define check(condition) static_assert(false, "the header uses the name check")
#define ensure(condition) static_assert(false, "the header uses the name ensure")
#define verify(condition) static_assert(false, "the header uses the name verify")

#include "dredge_capture.h"
#include "scenario.h"

namespace {

void olderSdk() {
  dredge::D3d12Capture capture;
  CHECK(capture.attachDxgi() == dredge::Result::unavailable);
  CHECK(capture.reportLiveObjects() == dredge::Result::unavailable);
  CHECK_OK(capture.write("older-sdk.dred"));
}

}  // namespace

int main(int argc, char** argv) { return runScenario(argc, argv, {{"older-sdk", olderSdk}}); }
