// Every kind of call at once, from several threads.
#include <string>
#include <thread>
#include <vector>

// Included before Vulkan and again after it, as happens in a program with a precompiled header.
#include "dredge_capture.h"

#include <vulkan/vulkan.h>

#include "dredge_capture.h"
#include "scenario.h"

namespace {

void synchronise(dredge::VulkanCapture& capture, std::uint64_t value) {
  auto* timeline = reinterpret_cast<VkSemaphore>(&value);
  const VkTimelineSemaphoreSubmitInfo values{
      VK_STRUCTURE_TYPE_TIMELINE_SEMAPHORE_SUBMIT_INFO, nullptr, 1, &value, 1, &value};
  const VkSubmitInfo batch{
      VK_STRUCTURE_TYPE_SUBMIT_INFO, &values, 1, &timeline, nullptr, 0, nullptr, 1, &timeline};
  CHECK_OK(capture.noteTimeline(timeline, 0));
  CHECK_OK(capture.noteBatch(reinterpret_cast<VkQueue>(&capture), batch));
  CHECK_OK(capture.noteReached(timeline, value));
  CHECK_OK(capture.noteShader(timeline, dredge::ShaderStage::mesh, "main", "any"));
  CHECK_OK(capture.forgetObject(timeline));
}

void work(dredge::VulkanCapture& capture, std::uint64_t thread) {
  const VkDebugReportCallbackCreateInfoEXT info = capture.callbackInfo();
  const std::string name = "Thread " + std::to_string(thread);
  for (std::uint64_t step = 0; step < 500; ++step) {
    const std::uint64_t id = thread * 1000 + step;
    capture.setFrame(step);
    CHECK_OK(capture.setApplication(name));
    CHECK_OK(capture.setTag(name, std::to_string(step)));
    CHECK_OK(capture.noteCreated(id, name, id << 16, 256));
    CHECK_OK(capture.noteEvent(dredge::EventKind::other, name));
    CHECK_OK(capture.noteEvicted(id));
    CHECK_OK(capture.noteResident(id));
    CHECK_OK(capture.nameObject(id, name));
    CHECK_OK(capture.noteReleased(id));
    synchronise(capture, step);
    info.pfnCallback(VK_DEBUG_REPORT_ERROR_BIT_EXT, VK_DEBUG_REPORT_OBJECT_TYPE_UNKNOWN_EXT, 0, 0,
                     1, "Test", name.c_str(), info.pUserData);
    if (step % 200 == 0) {
      CHECK_OK(capture.attach(VkPhysicalDeviceProperties{}));
      CHECK_OK(capture.write("contended.dred"));
      CHECK_OK(capture.save());
      CHECK_OK(capture.saveHang(name));
    }
  }
}

void threads() {
  dredge::VulkanCapture capture;
  CHECK_OK(capture.setFolder("saved", 5));
  std::vector<std::thread> workers;
  for (std::uint64_t thread = 1; thread <= 4; ++thread) {
    workers.emplace_back([&capture, thread] { work(capture, thread); });
  }
  for (std::thread& worker : workers) {
    worker.join();
  }
  CHECK_OK(capture.writeDeviceLost("threads.dred"));
}

}  // namespace

int main(int argc, char** argv) { return runScenario(argc, argv, {{"threads", threads}}); }
