// A game's pipelines, each made when a pass first needs it. They share one layout.
#ifndef DREDGE_ZOO_PIPELINES_H
#define DREDGE_ZOO_PIPELINES_H

#include <filesystem>
#include <fstream>
#include <map>

#include "buffers.h"

/// The shaders' push constants.
struct Constants {
  VkDeviceAddress target = 0;
  VkDeviceAddress source = 0;
  std::int32_t writeFirst = 0;
  std::int32_t readFirst = 0;
  std::uint32_t slot = 0;
  std::uint32_t steps = 8;
};

class Pipelines {
 public:
  static constexpr std::uint32_t kTables = 4;
  static constexpr VkRect2D kArea{{0, 0}, {16, 16}};

  /// The folder holds each shader's source, and its SPIR-V under the same name and ".spv".
  Pipelines(Gpu& gpu, std::filesystem::path folder) : gpu_(gpu), folder_(std::move(folder)) {
    const VkDescriptorSetLayoutBinding tables{0, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, kTables,
                                              VK_SHADER_STAGE_COMPUTE_BIT, nullptr};
    setLayout_ =
        gpu.own(vkCreateDescriptorSetLayout, vkDestroyDescriptorSetLayout,
                {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, nullptr, 0, 1, &tables});
    const VkPushConstantRange constants{VK_SHADER_STAGE_ALL, 0, sizeof(Constants)};
    layout_ = gpu.own(
        vkCreatePipelineLayout, vkDestroyPipelineLayout,
        {VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, nullptr, 0, 1, &setLayout_, 1, &constants});
    const VkSubpassDescription subpass{};
    renderPass_ = gpu.own(vkCreateRenderPass, vkDestroyRenderPass,
                          {VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO, nullptr, 0, 0, nullptr, 1,
                           &subpass, 0, nullptr});
    framebuffer_ = gpu.own(vkCreateFramebuffer, vkDestroyFramebuffer,
                           {VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO, nullptr, 0, renderPass_, 0,
                            nullptr, kArea.extent.width, kArea.extent.height, 1});
  }

  VkPipelineLayout layout() const { return layout_; }

  VkRenderPassBeginInfo renderPassStart() const {
    return {VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
            nullptr,
            renderPass_,
            framebuffer_,
            kArea,
            0,
            nullptr};
  }

  VkPipeline compute(const std::string& shader) {
    VkPipeline& pipeline = made_[shader];
    if (pipeline == VK_NULL_HANDLE) {
      const ShaderFile file = read(VK_SHADER_STAGE_COMPUTE_BIT, shader);
      auto info =
          typed<VkComputePipelineCreateInfo>(VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO);
      info.stage = stage(file);
      info.layout = layout_;
      MUST(gpu_, vkCreateComputePipelines, gpu_.device(), nullptr, 1, &info, nullptr, &pipeline);
      adopt(pipeline, {file});
    }
    return pipeline;
  }

  VkPipeline points() {
    VkPipeline& pipeline = made_["points"];
    pipeline = pipeline != VK_NULL_HANDLE ? pipeline : createPoints();
    return pipeline;
  }

  /// A set whose every table is this buffer.
  VkDescriptorSet tablesOf(const Buffer& buffer) {
    const VkDescriptorPoolSize size{VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, kTables};
    VkDescriptorPool pool =
        gpu_.own(vkCreateDescriptorPool, vkDestroyDescriptorPool,
                 {VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, nullptr, 0, 1, 1, &size});
    const VkDescriptorSetAllocateInfo info{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, nullptr,
                                           pool, 1, &setLayout_};
    VkDescriptorSet set = VK_NULL_HANDLE;
    MUST(gpu_, vkAllocateDescriptorSets, gpu_.device(), &info, &set);
    const std::vector<VkDescriptorBufferInfo> tables(kTables, {buffer.handle, 0, VK_WHOLE_SIZE});
    auto write = typed<VkWriteDescriptorSet>(VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET);
    write.dstSet = set;
    write.descriptorCount = kTables;
    write.descriptorType = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
    write.pBufferInfo = tables.data();
    vkUpdateDescriptorSets(gpu_.device(), 1, &write, 0, nullptr);
    return set;
  }

  /// The line of a shader that its source marks as the one at fault.
  int lineAtFault(const std::string& shader) const {
    std::ifstream source(folder_ / shader);
    int number = 1;
    for (std::string line; std::getline(source, line); ++number) {
      if (line.find("// at fault") != std::string::npos) {
        return number;
      }
    }
    std::abort();
  }

 private:
  ShaderFile read(VkShaderStageFlagBits kind, const std::string& name) const {
    const std::filesystem::path path = folder_ / (name + ".spv");
    std::vector<std::uint32_t> code(std::filesystem::file_size(path) / 4);
    std::ifstream(path, std::ios::binary)
        .read(reinterpret_cast<char*>(code.data()), static_cast<std::streamsize>(code.size() * 4));
    return {kind, name, code};
  }

  VkPipelineShaderStageCreateInfo stage(const ShaderFile& file) {
    auto info =
        typed<VkPipelineShaderStageCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO);
    info.stage = file.stage;
    info.module = gpu_.own(vkCreateShaderModule, vkDestroyShaderModule,
                           {VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, nullptr, 0,
                            file.code.size() * 4, file.code.data()});
    info.pName = "main";
    return info;
  }

  void adopt(VkPipeline pipeline, const std::vector<ShaderFile>& shaders) {
    const std::string name = std::filesystem::path(shaders[0].name).stem().string() + " pipeline";
    gpu_.name(gpu_.own(pipeline, vkDestroyPipeline), VK_OBJECT_TYPE_PIPELINE, name);
    gpu_.tell(&Witness::pipelineCreated, pipeline, name, shaders);
  }

  VkPipeline createPoints() {
    const std::vector<ShaderFile> files = {read(VK_SHADER_STAGE_VERTEX_BIT, "points.vert"),
                                           read(VK_SHADER_STAGE_FRAGMENT_BIT, "points.frag")};
    const VkPipelineShaderStageCreateInfo stages[] = {stage(files[0]), stage(files[1])};
    const VkVertexInputBindingDescription binding{0, 4, VK_VERTEX_INPUT_RATE_INSTANCE};
    const VkVertexInputAttributeDescription attribute{0, 0, VK_FORMAT_R32_UINT, 0};
    const VkPipelineVertexInputStateCreateInfo input{
        VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
        nullptr,
        0,
        1,
        &binding,
        1,
        &attribute};
    const auto assembly = typed<VkPipelineInputAssemblyStateCreateInfo>(
        VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO);
    const VkViewport viewport{0, 0, kArea.extent.width, kArea.extent.height, 0, 1};
    const VkPipelineViewportStateCreateInfo viewports{
        VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, nullptr, 0, 1, &viewport, 1, &kArea};
    auto raster = typed<VkPipelineRasterizationStateCreateInfo>(
        VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO);
    raster.lineWidth = 1;
    auto samples = typed<VkPipelineMultisampleStateCreateInfo>(
        VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO);
    samples.rasterizationSamples = VK_SAMPLE_COUNT_1_BIT;
    auto info =
        typed<VkGraphicsPipelineCreateInfo>(VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO);
    info.stageCount = 2;
    info.pStages = stages;
    info.pVertexInputState = &input;
    info.pInputAssemblyState = &assembly;
    info.pViewportState = &viewports;
    info.pRasterizationState = &raster;
    info.pMultisampleState = &samples;
    info.layout = layout_;
    info.renderPass = renderPass_;
    VkPipeline pipeline = VK_NULL_HANDLE;
    MUST(gpu_, vkCreateGraphicsPipelines, gpu_.device(), nullptr, 1, &info, nullptr, &pipeline);
    adopt(pipeline, files);
    return pipeline;
  }

  Gpu& gpu_;
  std::filesystem::path folder_;
  VkDescriptorSetLayout setLayout_ = VK_NULL_HANDLE;
  VkPipelineLayout layout_ = VK_NULL_HANDLE;
  VkRenderPass renderPass_ = VK_NULL_HANDLE;
  VkFramebuffer framebuffer_ = VK_NULL_HANDLE;
  std::map<std::string, VkPipeline> made_;
};

#endif
