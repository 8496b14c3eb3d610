// Times the capture header's frequent calls, each beside a locked memcpy of the same bytes,
// and prints a row of the benchmark's table for each. It fails if a warm call allocates.
#include <vulkan/vulkan.h>

#include <algorithm>
#include <chrono>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

#include "allocation_count.h"
#include "dredge_capture.h"

namespace {

constexpr std::size_t kCalls = 200000;
constexpr int kRounds = 60;
constexpr double kAtMost = 5;

/// The least that any recorder must do.
class Baseline {
 public:
  explicit Baseline(std::size_t bytes) : ring_(bytes) {}

  [[gnu::noinline]] void record(const void* bytes, std::size_t size) {
    const std::lock_guard<std::mutex> lock(mutex_);
    at_ = at_ + size > ring_.size() ? 0 : at_;
    std::memcpy(ring_.data() + at_, bytes, size);
    at_ += size;
  }

 private:
  std::mutex mutex_;
  std::vector<char> ring_;
  std::size_t at_ = 0;
};

template <class Call>
double nanosOf(Call& call, std::size_t first) {
  const auto start = std::chrono::steady_clock::now();
  for (std::size_t i = first; i < first + kCalls; ++i) {
    call(i);
  }
  const std::chrono::duration<double, std::nano> taken = std::chrono::steady_clock::now() - start;
  return taken.count() / kCalls;
}

template <class Work, class Plain>
void race(const char* name, Work work, Plain plain) {
  double best = nanosOf(work, 0);
  double bestPlain = nanosOf(plain, 0);
  CHECK(allocationsOf([&] {
          for (std::size_t round = 1; round <= kRounds; ++round) {
            best = std::min(best, nanosOf(work, round * kCalls));
            bestPlain = std::min(bestPlain, nanosOf(plain, round * kCalls));
          }
        }) == 0);
  const double ratio = best / bestPlain;
  std::printf("| %s | %.1f ns | %.1f ns | %.2f× | %.0f× %s | |\n", name, best, bestPlain, ratio,
              kAtMost, ratio <= kAtMost ? "met" : "missed");
}

/// More than the ring holds, so that each is new to it and pushes another out.
std::vector<std::string> numbered(const std::string& before, const std::string& after) {
  std::vector<std::string> texts;
  for (int i = 0; i < 2048; ++i) {
    texts.emplace_back(before).append(std::to_string(100000 + i * 64)).append(after);
  }
  return texts;
}

void messages() {
  const auto texts =
      numbered("vkCmdDraw(): the descriptor of VkDescriptorSet 0x", std::string(245, '.'));
  dredge::VulkanCapture capture;
  const VkDebugUtilsMessengerCreateInfoEXT info = capture.messengerInfo();
  const volatile PFN_vkDebugUtilsMessengerCallbackEXT callback = info.pfnUserCallback;
  const VkDebugUtilsObjectNameInfoEXT object{VK_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_NAME_INFO_EXT,
                                             nullptr, VK_OBJECT_TYPE_BUFFER, 0x2B, "Lights"};
  VkDebugUtilsMessengerCallbackDataEXT data{};
  data.pMessageIdName = "VUID-vkCmdDraw-None-02699";
  data.objectCount = 1;
  data.pObjects = &object;
  Baseline baseline(1024 * texts[0].size());
  race(
      "Header: a message",
      [&](std::size_t i) {
        data.pMessage = texts[i % texts.size()].c_str();
        callback(VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
                 VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT, &data, info.pUserData);
      },
      [&](std::size_t i) { baseline.record(texts[i % texts.size()].data(), texts[0].size()); });
}

/// Calls take turns to create an allocation and to release one, with 10,000 alive.
void allocations() {
  constexpr std::size_t kLive = 10000;
  const auto names = numbered("Terrain/Tile ", " vertices");
  const auto id = [](std::size_t number) { return 0x7F0000000000 + number * 208; };
  dredge::Capture capture;
  for (std::size_t number = 0; number < kLive; ++number) {
    CHECK_OK(capture.noteCreated(id(number), names[0], id(number), 4096));
  }
  Baseline baseline(65000 * (names[0].size() + 8));
  race(
      "Header: an allocation",
      [&](std::size_t i) {
        CHECK_OK(i % 2 == 0 ? capture.noteCreated(id(i / 2 + kLive),
                                                  names[i % names.size()].c_str(), id(i), 4096)
                            : capture.noteReleased(id(i / 2)));
      },
      [&](std::size_t i) {
        baseline.record(names[i % names.size()].data(), i % 2 == 0 ? names[0].size() : 8);
      });
}

void events() {
  const auto texts = numbered("Maps/Harbor/Docks_", "");
  dredge::Capture capture;
  Baseline baseline(2 * texts[0].size());
  race(
      "Header: an event",
      [&](std::size_t i) {
        CHECK_OK(capture.noteEvent(dredge::EventKind::levelLoad, texts[i % texts.size()].c_str()));
      },
      [&](std::size_t i) { baseline.record(texts[i % texts.size()].data(), texts[0].size()); });
}

void waits() {
  dredge::VulkanCapture capture;
  auto* queue = reinterpret_cast<VkQueue>(&capture);
  std::uint64_t value = 0;
  auto* timeline = reinterpret_cast<VkSemaphore>(&value);
  CHECK_OK(capture.noteTimeline(timeline, 0));
  const VkTimelineSemaphoreSubmitInfo values{
      VK_STRUCTURE_TYPE_TIMELINE_SEMAPHORE_SUBMIT_INFO, nullptr, 1, &value, 1, &value};
  const VkSubmitInfo batch{
      VK_STRUCTURE_TYPE_SUBMIT_INFO, &values, 1, &timeline, nullptr, 0, nullptr, 1, &timeline};
  Baseline baseline(1024 * sizeof batch);
  race(
      "Header: a wait and a signal",
      [&](std::size_t i) {
        value = i;
        CHECK_OK(capture.noteBatch(queue, batch));
      },
      [&](std::size_t /*i*/) {
        baseline.record(&batch, sizeof batch);
        baseline.record(&values, sizeof values);
      });
}

/// Calls take turns to note a pipeline's shader, to name it and to forget it, with 10,000 alive.
void pipelines() {
  constexpr std::size_t kLive = 10000;
  const auto names = numbered("Shaders/Water_", ".hlsl");
  dredge::Capture capture;
  Baseline baseline(kLive * names[0].size());
  race(
      "Header: a shader or a name",
      [&](std::size_t i) {
        const std::size_t id = i / 3 + kLive;
        const char* name = names[i % names.size()].c_str();
        CHECK_OK(i % 3 == 0   ? capture.noteShader(id, dredge::ShaderStage::pixel, "main", name, i)
                 : i % 3 == 1 ? capture.nameObject(id, name)
                              : capture.forgetObject(id - kLive));
      },
      [&](std::size_t i) {
        baseline.record(names[i % names.size()].data(), i % 3 == 2 ? 8 : names[0].size());
      });
}

}  // namespace

int main() {
  // Until a process has had a second thread, glibc's mutex skips its atomic instructions.
  std::thread([] {}).join();
  messages();
  allocations();
  events();
  waits();
  pipelines();
}
