// Programs that run through the layer on a fake driver. The Recorder tests in Java judge what it
// saves.
#include <chrono>

#include <new>
#include <thread>

#include "stand_in_game.h"

#ifndef _WIN32
#include <malloc.h>
#endif

#define VK(name) reinterpret_cast<PFN_##name>(game.find(#name))

namespace {

using fake::kFatal;
using Fate = fake::Device::Fate;
using std::chrono::milliseconds;

constexpr const char* kMarkers = "VK_AMD_buffer_marker";
constexpr const char* kCheckpoints = "VK_NV_device_diagnostic_checkpoints";
constexpr const char* kFault = "VK_EXT_device_fault";

/// The next allocation of this thread's fails, in the layer too if it shares the C++ library.
thread_local bool isMemoryOut = false;

/// One instance with one device, on a driver with these extensions.
struct Lone {
  explicit Lone(std::vector<std::string> offered) : loader(std::move(offered)), game(loader) {}

  Loader loader;
  Game game;
};

bool isSaved(const std::string& ending) {
  const std::filesystem::directory_iterator files(folderIn("DREDGE_RECORD_FOLDER"));
  return std::any_of(begin(files), end(files), [&](const auto& file) {
    return file.path().stem().extension() == ending && file.path().extension() == ".dred";
  });
}

void awaitSaved(const std::string& ending) {
  for (int waited = 0; !isSaved(ending); ++waited) {
    CHECK(waited < 6000);
    std::this_thread::sleep_for(milliseconds(10));
  }
}

/// A frame whose second pass reads a resource that was destroyed after the frame before.
template <class Handle>
void useAfterFree(const Game& game, Handle victim) {
  VkBuffer neighbour = game.buffer("Lights");
  VkPipeline innocent = game.pipeline("cull.comp");
  VkPipeline guilty = game.pipeline("sparks.comp");
  game.labelQueue("Frame");
  CHECK(game.frame({game.lonePass("Load", 1)}) == VK_SUCCESS);
  game.gpu().faultAddress = fake::as<fake::Resource>(victim).address + 64;
  game.destroy(victim);
  CHECK(game.frame({game.record(game.commands(), [&](VkCommandBuffer into) {
    game.pass(into, "Cull", 8, innocent);
    game.label(into, "Effects", [&] { game.pass(into, "Sparks", kFatal, guilty); });
    game.pass(into, "Tonemap", 2, innocent);
  })}) == game.gpu().lostAs);
  game.destroy(neighbour);
  game.destroy(innocent);
  game.destroy(guilty);
}

void useFreedBuffer(std::vector<std::string> offered) {
  const Lone lone(std::move(offered));
  useAfterFree(lone.game, lone.game.buffer("Particles"));
}

void useFreedImage() {
  const Lone lone({kMarkers, kFault, "VK_EXT_device_address_binding_report"});
  useAfterFree(lone.game, lone.game.image("Particles"));
}

void loseAsUnknown() {
  const Lone lone({kMarkers, kFault});
  lone.game.gpu().lostAs = VK_ERROR_UNKNOWN;
  useAfterFree(lone.game, lone.game.buffer("Particles"));
}

void refuseExtensions() {
  fake::driver.refused = kFault;
  useFreedBuffer({kMarkers, kFault});
}

void runOutOfMemory() {
  const Lone lone({kMarkers, kFault});
  const Game& game = lone.game;
  VkBuffer victim = game.buffer("Particles");
  isMemoryOut = true;
  game.name(VK_OBJECT_TYPE_BUFFER, victim, "A name that is too long to lie inside a string");
  CHECK(!isMemoryOut);
  useAfterFree(game, victim);
}

void faultInSecondary(const char* markers) {
  const Lone lone({markers});
  const Game& game = lone.game;
  const auto draws = [&](const char* text, std::uint32_t second) {
    return game.record(game.commands(), [&](VkCommandBuffer into) {
      game.label(into, text, [&] {
        VK(vkCmdDraw)(into, 3, 1, 0, 0);
        VK(vkCmdDraw)(into, second, 1, 0, 0);
      });
    });
  };
  const VkCommandBuffer inner[] = {draws("Terrain", 6), draws("Water", kFatal), draws("Sky", 6)};
  game.frame({game.record(game.commands(), [&](VkCommandBuffer into) {
    game.label(into, "Scene", [&] {
      game.render(into, VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT, [&] {
        VK(vkCmdExecuteCommands)(into, 3, inner);
      });
    });
  })});
}

void faultInResumedRendering() {
  const Lone lone({kMarkers});
  const Game& game = lone.game;
  const auto part = [&](const char* text, VkRenderingFlags flags, std::uint32_t vertices) {
    return game.record(game.commands(), [&](VkCommandBuffer into) {
      game.render(into, flags, [&] {
        game.label(into, text, [&] { VK(vkCmdDraw)(into, vertices, 1, 0, 0); });
      });
    });
  };
  game.frame({part("Terrain", VK_RENDERING_SUSPENDING_BIT, 6),
              part("Water", VK_RENDERING_RESUMING_BIT, kFatal)});
}

/// The third submit is made while the second is stuck.
void faultInResubmitted() {
  const Lone lone({kMarkers});
  const Game& game = lone.game;
  const std::vector<VkCommandBuffer> all{
      game.lonePass("Cull", 8, VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT),
      game.lonePass("Sparks", kFatal, VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT)};
  game.gpu().change([&] { game.gpu().fate = Fate::passes; });
  CHECK(game.frame(all) == VK_SUCCESS);
  game.gpu().change([&] { game.gpu().fate = Fate::hangs; });
  game.submit(all, false);
  game.submit(all);
  game.gpu().change([&] { game.gpu().fate = Fate::faults; });
  CHECK(game.wait() == VK_ERROR_DEVICE_LOST);
}

/// Markers are read while the GPU writes them, so this takes checkpoints, for the thread sanitizer.
void faultAmongDevicesAndThreads() {
  const Loader loader({kCheckpoints, kFault});
  const auto play = [&](bool faults) {
    const Game game(loader);
    const VkCommandBuffer all[] = {game.commands(), game.commands()};
    const auto fill = [&](VkCommandBuffer commands) {
      VkPipeline pipeline = game.pipeline("blur.comp");
      game.destroy(game.buffer("Scratch"));
      game.record(commands, [&](VkCommandBuffer into) { game.pass(into, "Blur", 4, pipeline); });
      game.destroy(pipeline);
    };
    const auto end = std::chrono::steady_clock::now() + milliseconds(400);
    while (std::chrono::steady_clock::now() < end) {
      std::thread worker(fill, all[0]);
      fill(all[1]);
      worker.join();
      game.submit({all[0]}, false);
      CHECK(game.frame({all[1]}) == VK_SUCCESS);
    }
    if (faults) {
      useAfterFree(game, game.buffer("Particles"));
    }
  };
  std::thread healthy(play, false);
  play(true);
  healthy.join();
}

/// The program makes no further call, and gives no fence.
void hang(std::vector<std::string> offered, bool goesOn) {
  const Lone lone(std::move(offered));
  const Game& game = lone.game;
  game.gpu().change([&] { game.gpu().fate = Fate::hangs; });
  game.submit({game.lonePass("Cull", 8)}, false);
  game.submit({game.lonePass("Sparks", kFatal)}, false);
  awaitSaved(".hang");
  if (goesOn) {
    game.gpu().change([&] { game.gpu().fate = Fate::passes; });
    CHECK(game.frame({game.lonePass("Tonemap", 1)}) == VK_SUCCESS);
  }
}

void giveUpWaiting() {
  const Lone lone({kMarkers});
  lone.game.gpu().change([&] { lone.game.gpu().fate = Fate::hangs; });
  lone.game.submit({lone.game.lonePass("Sparks", kFatal)});
  while (!isSaved(".timeout")) {
    std::this_thread::sleep_for(milliseconds(100));
    CHECK(lone.game.wait() == VK_TIMEOUT);
  }
}

void deadlock() {
  Lone lone({kMarkers});
  Game& game = lone.game;
  VkSemaphore drawn = game.timeline("Drawn");
  VkSemaphore simulated = game.timeline("Simulated");
  game.submit2(Game::kGraphics, simulated, game.lonePass("Draw", 1), drawn);
  game.submit2(Game::kCompute, drawn, game.lonePass("Simulate", 1), simulated);
  awaitSaved(".hang");
  // As if its user had killed it.
  std::_Exit(EXIT_SUCCESS);
}

/// It is idle, then slow, and then exits with work pending and a slow handler of its own.
void stayHealthy() {
  static const auto kPause = [] { std::this_thread::sleep_for(milliseconds(1500)); };
  CHECK(std::atexit([] { kPause(); }) == 0);
  static const auto* lone = new Lone({kMarkers});
  const Game& game = lone->game;
  game.submit({game.lonePass("Load", 1)}, false);
  kPause();
  game.gpu().change([&] { game.gpu().allowance = 0; });
  game.submit({game.record(game.commands(), [&](VkCommandBuffer into) {
    for (int i = 0; i < 100; ++i) {
      game.pass(into, "Bake", 1);
    }
  })});
  for (int i = 0; i < 75; ++i) {
    std::this_thread::sleep_for(milliseconds(20));
    game.gpu().change([&] { game.gpu().allowance = 1; });
  }
}

void failToAllocate(bool goesOn) {
  const Lone lone({kMarkers});
  const Game& game = lone.game;
  VkBuffer wanted = game.buffer("Voxels", false);
  VkDeviceMemory memory = VK_NULL_HANDLE;
  CHECK(game.allocate(VkDeviceSize{6} << 30, &memory) == VK_ERROR_OUT_OF_DEVICE_MEMORY);
  CHECK(isSaved(".failed-allocation"));
  game.destroy(wanted);
  if (!goesOn) {
    std::puts("Out of memory");
    std::_Exit(4);
  }
  CHECK(game.frame({game.lonePass("Fallback", 1)}) == VK_SUCCESS);
  CHECK(!isSaved(".failed-allocation"));
  game.allocate(VkDeviceSize{6} << 30, &memory);
}

void getValidationError() {
  const Lone lone({kMarkers});
  VkDebugUtilsMessengerCallbackDataEXT data{};
  data.pMessageIdName = "VUID-vkCmdDispatch-groupCountX-00386";
  data.pMessage = "vkCmdDispatch(): groupCountX (70000) is over the limit.";
  fake::driver.tell(VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
                    VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT, data);
}

#ifndef _WIN32
/// Every frame has new objects and new names. Once the layer's logs are full, it takes no more.
void keepToItsMemory() {
  const Lone lone({kMarkers, kFault});
  const Game& game = lone.game;
  VkCommandBuffer commands = game.commands();
  int frame = 0;
  const auto bytesAfterFrames = [&] {
    for (const int end = frame + 100000; frame < end; ++frame) {
      const std::string text = "Thing " + std::to_string(1000000 + frame);
      VkPipeline pipeline = game.pipeline(text.c_str());
      game.destroy(game.buffer(text.c_str()));
      game.record(commands, [&](auto into) { game.pass(into, text.c_str(), 1, pipeline); });
      game.submit({commands}, false);
      game.destroy(pipeline);
    }
    return mallinfo2().uordblks + mallinfo2().hblkhd;
  };
  const std::size_t warm = bytesAfterFrames();
  CHECK(warm < (64U << 20) && bytesAfterFrames() < warm + (1U << 19));
}
#endif

}  // namespace

void* operator new(std::size_t size) {
  void* block = std::exchange(isMemoryOut, false) ? nullptr : std::malloc(size);
  return block != nullptr ? block : throw std::bad_alloc();
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }

int main(int argc, char** argv) {
  return runScenario(argc, argv,
                     {{"markers",
                       [] {
                         useFreedBuffer({kCheckpoints, kMarkers, kFault, "VK_KHR_device_fault"});
                       }},
                      {"checkpoints",
                       [] {
                         useFreedBuffer({kCheckpoints, "VK_KHR_device_fault"});
                       }},
                      {"bindings", useFreedImage},
                      {"unknown-error", loseAsUnknown},
                      {"threads", faultAmongDevicesAndThreads},
                      {"bare", [] { useFreedBuffer({}); }},
                      {"refused", refuseExtensions},
                      {"out-of-memory", runOutOfMemory},
                      {"secondary-markers", [] { faultInSecondary(kMarkers); }},
                      {"secondary-checkpoints", [] { faultInSecondary(kCheckpoints); }},
                      {"resumed", faultInResumedRendering},
                      {"resubmitted", faultInResubmitted},
                      {"hang", [] { hang({kMarkers}, false); }},
                      {"bare-hang", [] { hang({}, false); }},
                      {"stall", [] { hang({kMarkers}, true); }},
                      {"deadlock", deadlock},
                      {"timeout", giveUpWaiting},
                      {"healthy", stayHealthy},
                      {"failed-allocation", [] { failToAllocate(false); }},
                      {"fallback", [] { failToAllocate(true); }},
#ifndef _WIN32
                      {"steady", keepToItsMemory},
#endif
                      {"validation", getValidationError}});
}
