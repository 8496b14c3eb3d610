// Waits, hangs, shaders and late names, against the fake driver.
#include <string>

#include "fake_vulkan.h"

namespace {

constexpr std::size_t kAll = FakeGpu::kAll;
VkQueue graphics = handle<VkQueue>(0x100);
VkQueue compute = handle<VkQueue>(0x200);
VkQueue video = handle<VkQueue>(0x300);
VkSemaphore drawn = handle<VkSemaphore>(0x10);
VkSemaphore simulated = handle<VkSemaphore>(0x20);
VkSemaphore binary = handle<VkSemaphore>(0x30);
VkPipeline pipeline = handle<VkPipeline>(0x40);

struct Value {
  VkSemaphore semaphore = VK_NULL_HANDLE;
  std::uint64_t value = 0;
};

/// Its snapshots go to the folder of its name.
struct Game {
  FakeGpu gpu;
  dredge::VulkanCapture capture;
  std::uintptr_t recorded = 0;

  explicit Game(const char* folder, std::vector<const char*> extensions = {"VK_AMD_buffer_marker"},
                const dredge::Options& options = {})
      : capture(options) {
    CHECK_OK(gpu.attach(capture, std::move(extensions)));
    CHECK_OK(capture.setFolder(folder));
    CHECK_OK(capture.nameObject(graphics, "Graphics"));
    CHECK_OK(capture.nameObject(compute, L"Compute"));
    CHECK_OK(capture.nameObject(video, "Video"));
    CHECK_OK(capture.nameObject(drawn, "Drawn"));
    CHECK_OK(capture.noteTimeline(drawn, 0));
    CHECK_OK(capture.noteTimeline(simulated, 0));
    CHECK_OK(capture.nameObject(simulated, "Simulated"));
    CHECK_OK(capture.nameObject(binary, "Baton"));
    CHECK_OK(capture.noteShader(pipeline, dredge::ShaderStage::compute, "old", "old.comp", 1));
    CHECK_OK(capture.noteShader(pipeline, dredge::ShaderStage::compute, "cull", "cull.comp", 0xAB));
  }

  /// One pass with one dispatch, of whose four markers the GPU passes so many.
  void submit(VkQueue queue, Value wait, const char* pass, Value signal, std::size_t markers) {
    auto* commands = handle<VkCommandBuffer>((recorded++ % 8 + 1) << 12);
    gpu.reset(commands);
    capture.beginCommands(commands);
    capture.beginScope(commands, pass);
    capture.markWork(commands, pipeline, "vkCmdDispatch");
    capture.endScope(commands);
    capture.endCommands(commands);
    const std::uint32_t waits = wait.semaphore == VK_NULL_HANDLE ? 0 : 1;
    const VkTimelineSemaphoreSubmitInfo values{VK_STRUCTURE_TYPE_TIMELINE_SEMAPHORE_SUBMIT_INFO,
                                               nullptr,
                                               waits,
                                               &wait.value,
                                               1,
                                               &signal.value};
    const VkSubmitInfo batch{VK_STRUCTURE_TYPE_SUBMIT_INFO,
                             &values,
                             waits,
                             &wait.semaphore,
                             nullptr,
                             1,
                             &commands,
                             1,
                             &signal.semaphore};
    CHECK_OK(capture.noteBatch(queue, batch));
    gpu.run(queue, commands, markers, markers);
    if (markers == kAll) {
      gpu.timelines[signal.semaphore] = signal.value;
    }
  }

  /// More signals and waits than are kept, none of whose values the capture is told.
  void playFrames() {
    for (std::uint64_t frame = 1; frame <= 900; ++frame) {
      submit(compute, {drawn, frame - 1}, "Simulate", {simulated, frame}, kAll);
      submit(graphics, {simulated, frame}, "Draw", {drawn, frame}, kAll);
    }
  }

  void deadlock() {
    playFrames();
    submit(compute, {drawn, 901}, "Simulate", {simulated, 901}, 0);
    submit(graphics, {simulated, 901}, "Draw", {drawn, 901}, 0);
    const VkSemaphoreSubmitInfo wait{
        VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO, nullptr, drawn, 901, 0, 0};
    CHECK_OK(capture.noteBatch(video, VkSubmitInfo2{VK_STRUCTURE_TYPE_SUBMIT_INFO_2, nullptr, 0, 1,
                                                    &wait, 0, nullptr, 0, nullptr}));
    CHECK_OK(capture.saveHang());
  }

  void hangInCull() {
    playFrames();
    submit(compute, {}, "Cull", {binary}, 2);
    submit(graphics, {binary}, "Draw", {drawn, 901}, 0);
  }

  void lose() {
    gpu.isLost = true;
    capture.noteResult(VK_ERROR_DEVICE_LOST);
  }
};

void waits() {
  Game("deadlock").deadlock();
  Game("deadlock-unmarked", {}).deadlock();
  {
    Game game("stuck");
    game.playFrames();
    game.submit(graphics, {simulated, 905}, "Draw", {drawn, 901}, 0);
    CHECK_OK(game.capture.saveHang("Present"));
  }
  {
    // The swap chain signals the binary semaphore, and the host the timeline.
    Game game("sound");
    game.playFrames();
    CHECK_OK(game.capture.noteReached(simulated, 905));
    game.submit(graphics, {binary}, "Draw", {drawn, 901}, 0);
    game.submit(video, {simulated, 905}, "Encode", {binary}, 0);
    game.lose();
  }
  {
    Game game("binary-skipped");
    game.submit(compute, {}, "Simulate", {binary}, kAll);
    game.submit(graphics, {binary}, "Draw", {drawn, 1}, kAll);
    game.submit(graphics, {binary}, "Draw", {drawn, 2}, 0);
    CHECK_OK(game.capture.saveHang());
  }
  {
    Game game("idle");
    game.playFrames();
    CHECK_OK(game.capture.saveHang());
  }
  Game game("forgotten");
  game.submit(graphics, {simulated, 5}, "Draw", {drawn, 1}, 0);
  CHECK_OK(game.capture.forgetObject(simulated));
  game.gpu.destroyed = simulated;
  CHECK_OK(game.capture.saveHang());
}

void hangs() {
  const std::vector<const char*> both = {"VK_AMD_buffer_marker",
                                         "VK_NV_device_diagnostic_checkpoints"};
  dredge::Options markers;
  markers.prefersBufferMarkers = true;
  {
    Game game("hang", both, markers);
    game.hangInCull();
    CHECK_OK(game.capture.saveHang("The frame's fence timed out"));
    CHECK_OK(game.capture.write("after-hang.dred"));
  }
  {
    Game game("hang-with-checkpoints", both);
    game.hangInCull();
    CHECK_OK(game.capture.saveHang());
  }
  Game game("pipeline-replaced");
  game.hangInCull();
  CHECK_OK(game.capture.forgetObject(pipeline));
  CHECK_OK(game.capture.noteShader(pipeline, dredge::ShaderStage::pixel, "main", "other.frag"));
  game.lose();
}

void objects() {
  Game game("out-of-memory");
  game.capture.setFrame(7);
  CHECK_OK(game.capture.noteCreated(9, nullptr, 0x7000, 256));
  CHECK_OK(game.capture.nameObject(9, "Kelp"));
  // The fake driver's first buffer is the one for the markers.
  for (const std::uint64_t buffer : {4U, 9U}) {
    const VkDebugReportCallbackCreateInfoEXT report = game.capture.callbackInfo();
    report.pfnCallback(VK_DEBUG_REPORT_WARNING_BIT_EXT, VK_DEBUG_REPORT_OBJECT_TYPE_BUFFER_EXT,
                       buffer, 0, 0, "Validation", std::to_string(buffer).c_str(),
                       report.pUserData);
  }
  CHECK_OK(game.capture.saveOutOfMemory("Atlas", 512 << 20, dredge::MemoryKind::video));
}

}  // namespace

int main(int argc, char** argv) {
  return runScenario(argc, argv, {{"waits", waits}, {"hangs", hangs}, {"objects", objects}});
}
