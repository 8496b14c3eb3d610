// Writes down what a game does, for dred/replay.cpp to do again through a fake Direct3D device.
// A line is a word and its values, with tabs between. Objects go by their handles.
#ifndef DREDGE_ZOO_JOURNAL_H
#define DREDGE_ZOO_JOURNAL_H

#include <fstream>

#include "witness.h"

class Journal final : public Witness {
 public:
  void deviceCreated(VkPhysicalDevice /*gpu*/, VkDevice device,
                     const VkDeviceCreateInfo& /*info*/) override {
    device_ = device;
  }

  void queueNamed(VkQueue queue, const std::string& name) override { put("name", queue, name); }

  void timelineCreated(VkSemaphore timeline, const std::string& name,
                       std::uint64_t value) override {
    timelines_.push_back(timeline);
    put("name", timeline, name);
    put("reached", timeline, value);
  }

  void pipelineCreated(VkPipeline pipeline, const std::string& name,
                       const std::vector<ShaderFile>& shaders) override {
    put("name", pipeline, name);
    for (const ShaderFile& shader : shaders) {
      put("shader", pipeline, shader.name);
    }
  }

  void frameBegan(std::uint32_t frame) override {
    readTimelines();
    put("frame", frame);
  }

  void created(const Range& range) override {
    put("created", range.id, range.name, range.address, range.size);
  }

  void released(const void* id) override { put("released", id); }
  void allocationFailed(const std::string& name) override { put("failed", name); }
  void commandsBegan(VkCommandBuffer /*commands*/) override { put("list"); }

  void scopeBegan(VkCommandBuffer /*commands*/, const std::string& name) override {
    put("scope", name);
  }

  void working(VkCommandBuffer /*commands*/, VkPipeline pipeline, const char* command) override {
    put("work", command, reinterpret_cast<std::uintptr_t>(pipeline));
  }

  void scopeEnded(VkCommandBuffer /*commands*/) override { put("scope-end"); }

  void submitting(VkQueue queue, const VkSubmitInfo& batch) override {
    const auto& values = *static_cast<const VkTimelineSemaphoreSubmitInfo*>(batch.pNext);
    for (std::uint32_t i = 0; i < batch.waitSemaphoreCount; ++i) {
      put("wait", queue, batch.pWaitSemaphores[i], values.pWaitSemaphoreValues[i]);
    }
    put("submit", queue, batch.pSignalSemaphores[0], values.pSignalSemaphoreValues[0]);
  }

  void hostSignalled(VkSemaphore timeline, std::uint64_t value) override {
    put("reached", timeline, value);
  }

  void lost() override {
    VkDeviceFaultAddressInfoEXT address{};
    VkDeviceFaultCountsEXT counts{VK_STRUCTURE_TYPE_DEVICE_FAULT_COUNTS_EXT, nullptr, 1, 0, 0};
    VkDeviceFaultInfoEXT info{
        VK_STRUCTURE_TYPE_DEVICE_FAULT_INFO_EXT, nullptr, "", &address, nullptr, nullptr};
    reinterpret_cast<PFN_vkGetDeviceFaultInfoEXT>(
        vkGetDeviceProcAddr(device_, "vkGetDeviceFaultInfoEXT"))(device_, &counts, &info);
    put("lost", counts.addressInfoCount, address.reportedAddress);
  }

  void hung() override {
    readTimelines();
    put("hung");
  }

  void outOfMemory(const std::string& name, VkDeviceSize size) override {
    put("out-of-memory", name, size);
  }

  void closingInstance() override { put("closed"); }

 private:
  template <class... Values>
  void put(const char* word, const Values&... values) {
    ((file_ << word) << ... << field(values)) << std::endl;
  }

  template <class Value>
  static std::string field(const Value& value) {
    if constexpr (std::is_convertible_v<Value, std::string>) {
      return "\t" + std::string(value);
    } else if constexpr (std::is_pointer_v<Value>) {
      return field(reinterpret_cast<std::uintptr_t>(value));
    } else {
      return "\t" + std::to_string(value);
    }
  }

  void readTimelines() {
    for (VkSemaphore timeline : timelines_) {
      std::uint64_t value = 0;
      vkGetSemaphoreCounterValue(device_, timeline, &value);
      put("reached", timeline, value);
    }
  }

  std::ofstream file_{"journal.tsv"};
  VkDevice device_ = VK_NULL_HANDLE;
  std::vector<VkSemaphore> timelines_;
};

#endif
