// Fences, hangs and shaders, against the fake Direct3D 12 runtime.
#include "fake_crash.h"

namespace {

auto* const direct = at<ID3D12CommandQueue>(0xB000);
auto* const copy = at<ID3D12CommandQueue>(0xB100);

struct Game {
  Runtime runtime;
  FakeFence drawn;
  FakeFence copied;
  dredge::D3d12Capture capture;

  explicit Game(const char* folder) {
    drawn.reason = copied.reason = &runtime.device.reason;
    CHECK_OK(capture.attach(&runtime.device));
    CHECK_OK(capture.setFolder(folder));
    CHECK_OK(capture.nameObject(direct, "Direct"));
    CHECK_OK(capture.nameObject(copy, L"Copy"));
    CHECK_OK(capture.nameObject(&drawn, "Drawn"));
    CHECK_OK(capture.nameObject(&copied, "Copied"));
    const int idle = references;
    for (std::uint64_t frame = 1; frame <= 3; ++frame) {
      drawThenCopy(frame);
      CHECK(references == idle + 2);
      drawn.value = copied.value = frame;
      capture.poll();
      CHECK(references == idle);
    }
  }

  void drawThenCopy(std::uint64_t frame) {
    CHECK_OK(capture.noteSignal(direct, &drawn, frame));
    CHECK_OK(capture.noteWait(copy, &drawn, frame));
    CHECK_OK(capture.noteSignal(copy, &copied, frame));
  }
};

void deadlock() {
  Game game("deadlock");
  CHECK_OK(game.capture.noteWait(direct, &game.copied, 4));
  game.drawThenCopy(4);
  CHECK_OK(game.capture.saveHang());
}

/// The program removes its own device, to get DRED's breadcrumbs.
void forcedRemoval() {
  Game game("hang");
  Crash crash;
  crash.ops[0] = D3D12_AUTO_BREADCRUMB_OP_SETMARKER;
  crash.context.pContextString = L"Cull PSO";
  CHECK_OK(game.capture.nameObject(5, "Cull PSO"));
  CHECK_OK(game.capture.noteShader(5, dredge::ShaderStage::compute, "CullCS", nullptr, 0xAB));
  CHECK_OK(game.capture.noteShader(6, dredge::ShaderStage::pixel, "SkyPS", "sky.hlsl"));
  game.drawThenCopy(4);
  CHECK_OK(game.capture.saveHang("The frame's fence timed out"));
  CHECK_OK(game.capture.setFolder("removal"));
  game.runtime.dred.state = D3D12_DRED_DEVICE_STATE_UNKNOWN;
  game.runtime.dred.lists1 = {&crash.list1};
  game.runtime.device.reason = DXGI_ERROR_DEVICE_REMOVED;
  CHECK_OK(game.capture.noteReached(&game.drawn, game.drawn.GetCompletedValue()));
  CHECK_OK(game.capture.save());
  game.capture.detach();
}

}  // namespace

int main(int argc, char** argv) {
  return runScenario(argc, argv, {{"deadlock", deadlock}, {"forced-removal", forcedRemoval}});
}
