// A pass: one piece of work that reads a source and writes a target. A bug changes its fields.
#ifndef DREDGE_ZOO_PASS_H
#define DREDGE_ZOO_PASS_H

#include "pipelines.h"

enum class Work {
  scatter,    ///< A dispatch that writes by address.
  gather,     ///< A dispatch that reads by address.
  lookup,     ///< A dispatch that reads through an array of descriptors.
  march,      ///< A dispatch with a loop.
  indirect,   ///< A scatter whose arguments are in the source.
  secondary,  ///< A scatter in a secondary command buffer.
  draw,       ///< Points, with the source as their vertex buffer and by address.
  copy,
};

struct Pass {
  static constexpr std::uint32_t kGroupSize = 64;

  std::string name;
  Work work = Work::scatter;
  Buffer* source = nullptr;
  Buffer* target = nullptr;
  Constants constants;
  std::uint32_t groups = 1;
  /// Whether a copy's source is filled first, and whether a barrier follows that.
  bool fills = false;
  bool awaitsFill = true;
  VkDescriptorSet tables = VK_NULL_HANDLE;
  VkCommandBuffer secondary = VK_NULL_HANDLE;

  /// Of a draw, the vertex shader reads and the pixel shader writes. A copy has none.
  std::string shader(bool writing) const {
    switch (work) {
      case Work::gather:
        return "gather.comp";
      case Work::lookup:
        return "lookup.comp";
      case Work::march:
        return "march.comp";
      case Work::draw:
        return writing ? "points.frag" : "points.vert";
      case Work::copy:
        return "";
      default:
        return "scatter.comp";
    }
  }
};

class PassRecorder {
 public:
  PassRecorder(Gpu& gpu, Pipelines& pipelines) : gpu_(gpu), pipelines_(pipelines) {}

  void record(VkCommandBuffer commands, const Pass& pass) {
    gpu_.beginScope(commands, pass.name);
    if (pass.work == Work::copy) {
      copy(commands, pass);
    } else if (pass.work == Work::draw) {
      draw(commands, pass);
    } else if (pass.work == Work::secondary) {
      dispatchInSecondary(commands, pass);
    } else if (pass.work == Work::indirect) {
      gpu_.tell(&Witness::working, commands, bind(commands, pass), "vkCmdDispatchIndirect");
      vkCmdDispatchIndirect(commands, pass.source->handle, 0);
    } else {
      gpu_.tell(&Witness::working, commands, bind(commands, pass), "vkCmdDispatch");
      vkCmdDispatch(commands, pass.groups, 1, 1);
    }
    gpu_.endScope(commands);
    barrier(commands);
  }

 private:
  static void barrier(VkCommandBuffer commands) {
    const VkMemoryBarrier all{VK_STRUCTURE_TYPE_MEMORY_BARRIER, nullptr, VK_ACCESS_MEMORY_WRITE_BIT,
                              VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT};
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                         VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 1, &all, 0, nullptr, 0, nullptr);
  }

  VkPipeline bind(VkCommandBuffer commands, const Pass& pass) {
    const bool draws = pass.work == Work::draw;
    const auto point = draws ? VK_PIPELINE_BIND_POINT_GRAPHICS : VK_PIPELINE_BIND_POINT_COMPUTE;
    VkPipeline pipeline = draws ? pipelines_.points() : pipelines_.compute(pass.shader(true));
    vkCmdBindPipeline(commands, point, pipeline);
    if (pass.tables != VK_NULL_HANDLE) {
      vkCmdBindDescriptorSets(commands, point, pipelines_.layout(), 0, 1, &pass.tables, 0, nullptr);
    }
    vkCmdPushConstants(commands, pipelines_.layout(), VK_SHADER_STAGE_ALL, 0, sizeof(Constants),
                       &pass.constants);
    return pipeline;
  }

  void copy(VkCommandBuffer commands, const Pass& pass) {
    const VkBufferCopy region{0, static_cast<VkDeviceSize>(pass.constants.writeFirst) * 4,
                              VkDeviceSize{pass.groups} * Pass::kGroupSize * 4};
    if (pass.fills) {
      gpu_.tell(&Witness::working, commands, VkPipeline{}, "vkCmdFillBuffer");
      vkCmdFillBuffer(commands, pass.source->handle, 0, region.size, 1);
    }
    if (pass.awaitsFill) {
      barrier(commands);
    }
    gpu_.tell(&Witness::working, commands, VkPipeline{}, "vkCmdCopyBuffer");
    vkCmdCopyBuffer(commands, pass.source->handle, pass.target->handle, 1, &region);
  }

  void draw(VkCommandBuffer commands, const Pass& pass) {
    const VkRenderPassBeginInfo start = pipelines_.renderPassStart();
    const VkDeviceSize offset = 0;
    vkCmdBeginRenderPass(commands, &start, VK_SUBPASS_CONTENTS_INLINE);
    vkCmdBindVertexBuffers(commands, 0, 1, &pass.source->handle, &offset);
    gpu_.tell(&Witness::working, commands, bind(commands, pass), "vkCmdDraw");
    vkCmdDraw(commands, pass.groups * Pass::kGroupSize, 1, 0, 0);
    vkCmdEndRenderPass(commands);
  }

  void dispatchInSecondary(VkCommandBuffer commands, const Pass& pass) {
    const auto inherited =
        typed<VkCommandBufferInheritanceInfo>(VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_INFO);
    const VkCommandBufferBeginInfo begin{VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO, nullptr, 0,
                                         &inherited};
    MUST(gpu_, vkBeginCommandBuffer, pass.secondary, &begin);
    VkPipeline pipeline = bind(pass.secondary, pass);
    vkCmdDispatch(pass.secondary, pass.groups, 1, 1);
    MUST(gpu_, vkEndCommandBuffer, pass.secondary);
    gpu_.tell(&Witness::working, commands, pipeline, "vkCmdExecuteCommands");
    vkCmdExecuteCommands(commands, 1, &pass.secondary);
  }

  Gpu& gpu_;
  Pipelines& pipelines_;
};

#endif
