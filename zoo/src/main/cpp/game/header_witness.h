// Records a game with the capture header, as its manual says to.
#ifndef DREDGE_ZOO_HEADER_WITNESS_H
#define DREDGE_ZOO_HEADER_WITNESS_H

#include "witness.h"
// After Vulkan's header.
#include "dredge_capture.h"

class HeaderWitness final : public Witness {
 public:
  HeaderWitness(const std::string& application, bool namesLate)
      : capture_(options()), namesLate_(namesLate) {
    capture_.setApplication(application);
    require(capture_.setFolder("record"));
  }

  void instanceCreated(VkInstance instance) override {
    instance_ = instance;
    const VkDebugUtilsMessengerCreateInfoEXT info = capture_.messengerInfo();
    reinterpret_cast<PFN_vkCreateDebugUtilsMessengerEXT>(vkGetInstanceProcAddr(
        instance, "vkCreateDebugUtilsMessengerEXT"))(instance, &info, nullptr, &messenger_);
  }

  void deviceCreated(VkPhysicalDevice gpu, VkDevice device,
                     const VkDeviceCreateInfo& info) override {
    require(capture_.attachDevice(vkGetInstanceProcAddr, instance_, gpu, device, info));
  }

  void queueNamed(VkQueue queue, const std::string& name) override {
    require(capture_.nameQueue(queue, name));
  }

  void timelineCreated(VkSemaphore timeline, const std::string& name,
                       std::uint64_t value) override {
    require(capture_.noteTimeline(timeline, value));
    require(capture_.nameObject(timeline, name));
  }

  void pipelineCreated(VkPipeline pipeline, const std::string& /*name*/,
                       const std::vector<ShaderFile>& shaders) override {
    for (const ShaderFile& shader : shaders) {
      const std::string_view bytes(reinterpret_cast<const char*>(shader.code.data()),
                                   shader.code.size() * sizeof shader.code[0]);
      require(capture_.noteShader(pipeline, stageOf(shader.stage), "main", shader.name,
                                  std::hash<std::string_view>()(bytes)));
    }
  }

  void frameBegan(std::uint32_t frame) override { capture_.setFrame(frame); }

  void created(const Range& range) override {
    require(capture_.noteCreated(range.id, namesLate_ ? dredge::Text() : range.name, range.address,
                                 range.size));
    if (namesLate_) {
      require(capture_.nameObject(range.id, range.name));
    }
  }

  void released(const void* id) override { require(capture_.noteReleased(id)); }

  void allocationFailed(const std::string& name) override {
    require(capture_.noteEvent(dredge::EventKind::failedAllocation, name));
  }

  void commandsBegan(VkCommandBuffer commands) override {
    require(capture_.beginCommands(commands));
  }

  void scopeBegan(VkCommandBuffer commands, const std::string& name) override {
    require(capture_.beginScope(commands, name));
  }

  void working(VkCommandBuffer commands, VkPipeline pipeline, const char* command) override {
    require(capture_.markWork(commands, pipeline, command));
  }

  void scopeEnded(VkCommandBuffer commands) override { require(capture_.endScope(commands)); }
  void commandsEnded(VkCommandBuffer commands) override { require(capture_.endCommands(commands)); }

  void submitting(VkQueue queue, const VkSubmitInfo& batch) override {
    require(capture_.noteBatch(queue, batch));
  }

  void hostSignalled(VkSemaphore timeline, std::uint64_t value) override {
    require(capture_.noteReached(timeline, value));
  }

  void checkpoint() override { require(capture_.save()); }
  void lost() override { capture_.noteResult(VK_ERROR_DEVICE_LOST); }
  void hung() override { require(capture_.saveHang("The frame's fence timed out")); }

  void outOfMemory(const std::string& name, VkDeviceSize size) override {
    require(capture_.saveOutOfMemory(name, size, dredge::MemoryKind::video));
  }

  void closingDevice() override { capture_.detachDevice(); }

  void closingInstance() override {
    require(capture_.save());
    reinterpret_cast<PFN_vkDestroyDebugUtilsMessengerEXT>(vkGetInstanceProcAddr(
        instance_, "vkDestroyDebugUtilsMessengerEXT"))(instance_, messenger_, nullptr);
  }

 private:
  static dredge::Options options() {
    dredge::Options options;
    options.notesEveryAllocation = true;
    return options;
  }

  static void require(dredge::Result result) {
    if (result != dredge::Result::ok) {
      std::fprintf(stderr, "The capture header returned %d.\n", static_cast<int>(result));
      std::abort();
    }
  }

  static dredge::ShaderStage stageOf(VkShaderStageFlagBits stage) {
    return stage == VK_SHADER_STAGE_VERTEX_BIT     ? dredge::ShaderStage::vertex
           : stage == VK_SHADER_STAGE_FRAGMENT_BIT ? dredge::ShaderStage::pixel
                                                   : dredge::ShaderStage::compute;
  }

  dredge::VulkanCapture capture_;
  bool namesLate_;
  VkInstance instance_ = VK_NULL_HANDLE;
  VkDebugUtilsMessengerEXT messenger_ = VK_NULL_HANDLE;
};

#endif
