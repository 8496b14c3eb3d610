// Pipelines with their shaders, whose code is kept in case one becomes a suspect.
#ifndef DREDGE_RECORDER_SHADERS_H
#define DREDGE_RECORDER_SHADERS_H

#include <memory>
#include <unordered_map>

#include "resources.h"
#include "spirv.h"

namespace recorder {

class Shaders {
 public:
  explicit Shaders(dredge::Capture& capture) : capture_(capture) {}

  void addModule(VkShaderModule handle, const VkShaderModuleCreateInfo& info) {
    const std::shared_ptr<Module> module = read(info);
    const std::lock_guard lock(mutex_);
    modules_[idOf(handle)] = module;
  }

  /// A pipeline outlives its modules, and holds on to them.
  void removeModule(VkShaderModule handle) {
    const std::lock_guard lock(mutex_);
    modules_.erase(idOf(handle));
  }

  void nameModule(std::uint64_t handle, const char* name) {
    const std::lock_guard lock(mutex_);
    const auto found = modules_.find(handle);
    if (found == modules_.end()) {
      return;
    }
    found->second->name = shortName(name);
    for (auto each = pipelines_.begin(); found->second.use_count() > 1 && each != pipelines_.end();
         ++each) {
      for (const Stage& stage : each->second) {
        // The capture would add a second ray tracing shader, where it replaces any other.
        if (stage.module == found->second && stage.kind != dredge::ShaderStage::rayTracing) {
          note(each->first, stage);
        }
      }
    }
  }

  void addPipeline(VkPipeline handle, Span<VkPipelineShaderStageCreateInfo> given,
                   const VkPipelineLibraryCreateInfoKHR* libraries) {
    std::vector<Stage> stages;
    for (const VkPipelineShaderStageCreateInfo& stage : given) {
      stages.push_back({kindOf(stage.stage), shortName(stage.pName), moduleOf(stage)});
    }
    const std::lock_guard lock(mutex_);
    for (std::uint32_t i = 0; libraries != nullptr && i < libraries->libraryCount; ++i) {
      if (const auto found = pipelines_.find(idOf(libraries->pLibraries[i]));
          found != pipelines_.end()) {
        stages.insert(stages.end(), found->second.begin(), found->second.end());
      }
    }
    stages.resize(std::min(stages.size(), kMostStages));
    for (const Stage& stage : stages) {
      note(idOf(handle), stage);
    }
    pipelines_[idOf(handle)] = std::move(stages);
  }

  void removePipeline(VkPipeline handle) {
    capture_.forgetObject(idOf(handle));
    const std::lock_guard lock(mutex_);
    pipelines_.erase(idOf(handle));
  }

  /// Null if it was not kept.
  std::shared_ptr<const std::string> codeOf(std::uint64_t hash) {
    const std::lock_guard lock(codesMutex_);
    const auto found = codes_.find(hash);
    return found == codes_.end() ? nullptr : found->second.lock();
  }

 private:
  static constexpr std::size_t kMostStages = 64;
  static constexpr std::size_t kMostCodeBytes = std::size_t{256} << 20;

  struct Module {
    std::uint64_t hash = 0;
    /// The program's name for it, or else its source file's.
    std::string name;
    std::shared_ptr<const std::string> code;
  };

  struct Stage {
    dredge::ShaderStage kind = dredge::ShaderStage::vertex;
    std::string entryPoint;
    std::shared_ptr<Module> module;
  };

  static dredge::ShaderStage kindOf(VkShaderStageFlagBits stage) {
    using dredge::ShaderStage;
    // In the order of Vulkan's bits.
    unsigned bit = 1;
    for (const ShaderStage kind : {ShaderStage::vertex, ShaderStage::hull, ShaderStage::domain,
                                   ShaderStage::geometry, ShaderStage::pixel, ShaderStage::compute,
                                   ShaderStage::amplification, ShaderStage::mesh}) {
      if (std::exchange(bit, bit << 1) == static_cast<unsigned>(stage)) {
        return kind;
      }
    }
    return ShaderStage::rayTracing;
  }

  void note(std::uint64_t pipeline, const Stage& stage) {
    const Module& module = *stage.module;
    capture_.noteShader(pipeline, stage.kind, stage.entryPoint,
                        module.name.empty() ? dredge::Text() : module.name, module.hash);
  }

  /// A stage may hold its code itself, or only an identifier of it.
  std::shared_ptr<Module> moduleOf(const VkPipelineShaderStageCreateInfo& stage) {
    const auto* inside = findInChain<VkShaderModuleCreateInfo>(
        stage.pNext, VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO);
    if (stage.module == VK_NULL_HANDLE && inside != nullptr) {
      std::shared_ptr<Module> module = read(*inside);
      if (const auto* named = findInChain<VkDebugUtilsObjectNameInfoEXT>(
              stage.pNext, VK_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_NAME_INFO_EXT)) {
        module->name = shortName(named->pObjectName);
      }
      return module;
    }
    const std::lock_guard lock(mutex_);
    const auto found = modules_.find(idOf(stage.module));
    return found != modules_.end() ? found->second : std::make_shared<Module>();
  }

  std::shared_ptr<Module> read(const VkShaderModuleCreateInfo& info) {
    const std::string_view code(reinterpret_cast<const char*>(info.pCode), info.codeSize);
    const std::uint64_t hash = hashOf(code);
    return std::make_shared<Module>(Module{hash, sourceFileOf(code), keep(hash, code)});
  }

  /// Equal modules share one copy. Past the limit, a shader has only its hash.
  std::shared_ptr<const std::string> keep(std::uint64_t hash, std::string_view code) {
    std::shared_ptr<const std::string> copy = codeOf(hash);
    if (copy == nullptr && codeBytes_ + code.size() <= kMostCodeBytes) {
      codeBytes_ += code.size();
      copy.reset(new std::string(code), [this, hash](const std::string* unused) {
        codeBytes_ -= unused->size();
        delete unused;
        const std::lock_guard lock(codesMutex_);
        if (const auto found = codes_.find(hash);
            found != codes_.end() && found->second.expired()) {
          codes_.erase(found);
        }
      });
      const std::lock_guard lock(codesMutex_);
      codes_[hash] = copy;
    }
    return copy;
  }

  dredge::Capture& capture_;
  // These three outlive the modules, which clean up in them.
  std::mutex codesMutex_;
  std::unordered_map<std::uint64_t, std::weak_ptr<const std::string>> codes_;
  std::atomic<std::size_t> codeBytes_{0};
  std::mutex mutex_;
  std::unordered_map<std::uint64_t, std::shared_ptr<Module>> modules_;
  std::unordered_map<std::uint64_t, std::vector<Stage>> pipelines_;
};

}  // namespace recorder

#endif
