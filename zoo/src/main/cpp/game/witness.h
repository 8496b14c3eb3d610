// What a game tells those who record it. This one records nothing.
#ifndef DREDGE_ZOO_WITNESS_H
#define DREDGE_ZOO_WITNESS_H

#include <vulkan/vulkan.h>

#include <string>
#include <vector>

/// Where a buffer lies.
struct Range {
  const void* id;
  std::string name;
  VkDeviceAddress address;
  VkDeviceSize size;
};

struct ShaderFile {
  VkShaderStageFlagBits stage;
  std::string name;
  std::vector<std::uint32_t> code;
};

struct Witness {
  virtual ~Witness() = default;

  virtual void instanceCreated(VkInstance /*instance*/) {}
  virtual void deviceCreated(VkPhysicalDevice /*gpu*/, VkDevice /*device*/,
                             const VkDeviceCreateInfo& /*info*/) {}
  virtual void queueNamed(VkQueue /*queue*/, const std::string& /*name*/) {}
  virtual void timelineCreated(VkSemaphore /*timeline*/, const std::string& /*name*/,
                               std::uint64_t /*value*/) {}
  virtual void pipelineCreated(VkPipeline /*pipeline*/, const std::string& /*name*/,
                               const std::vector<ShaderFile>& /*shaders*/) {}
  virtual void frameBegan(std::uint32_t /*frame*/) {}
  virtual void created(const Range& /*range*/) {}
  virtual void released(const void* /*id*/) {}
  virtual void allocationFailed(const std::string& /*name*/) {}

  virtual void commandsBegan(VkCommandBuffer /*commands*/) {}
  virtual void scopeBegan(VkCommandBuffer /*commands*/, const std::string& /*name*/) {}
  virtual void working(VkCommandBuffer /*commands*/, VkPipeline /*pipeline*/,
                       const char* /*command*/) {}
  virtual void scopeEnded(VkCommandBuffer /*commands*/) {}
  virtual void commandsEnded(VkCommandBuffer /*commands*/) {}
  virtual void submitting(VkQueue /*queue*/, const VkSubmitInfo& /*batch*/) {}
  virtual void hostSignalled(VkSemaphore /*timeline*/, std::uint64_t /*value*/) {}
  /// The game wants a record of how things stand, though nothing has failed.
  virtual void checkpoint() {}

  virtual void lost() {}
  virtual void hung() {}
  virtual void outOfMemory(const std::string& /*name*/, VkDeviceSize /*size*/) {}
  virtual void closingDevice() {}
  virtual void closingInstance() {}
};

#endif
