// The hooks for queues' handles, names, shader modules and pipelines.
#ifndef DREDGE_RECORDER_OBJECT_HOOKS_H
#define DREDGE_RECORDER_OBJECT_HOOKS_H

#include "device.h"

namespace recorder {

template <Fn F>
void VKAPI_CALL getQueue(VkDevice handle, std::uint32_t family, std::uint32_t index,
                         VkQueue* queue) {
  Device& device = devices[handle];
  device.next.call(F, handle, family, index, queue);
  device.record([&] { device.queues.add(*queue, family, index); });
}

template <Fn F>
void VKAPI_CALL getQueue2(VkDevice handle, const VkDeviceQueueInfo2* info, VkQueue* queue) {
  Device& device = devices[handle];
  device.next.call(F, handle, info, queue);
  device.record([&] { device.queues.add(*queue, info->queueFamilyIndex, info->queueIndex); });
}

inline void noteName(Device& device, VkObjectType type, std::uint64_t object, const char* name) {
  const bool isGiven = name != nullptr && *name != '\0';
  if (type == VK_OBJECT_TYPE_QUEUE && isGiven) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): that is how Vulkan passes it.
    device.capture.nameQueue(reinterpret_cast<VkQueue>(static_cast<std::uintptr_t>(object)),
                             shortName(name));
  } else if (type == VK_OBJECT_TYPE_SEMAPHORE || type == VK_OBJECT_TYPE_PIPELINE) {
    device.capture.nameObject(object, isGiven ? shortName(name) : dredge::Text());
  } else if (type == VK_OBJECT_TYPE_SHADER_MODULE) {
    device.shaders.nameModule(object, name);
  } else {
    device.resources.name({type, object}, name);
  }
}

/// A loader may hand out the functions of VK_EXT_debug_utils though nothing below has them.
template <Fn F>
VkResult VKAPI_CALL setName(VkDevice handle, const VkDebugUtilsObjectNameInfoEXT* info) {
  Device& device = devices[handle];
  device.record([&] { noteName(device, info->objectType, info->objectHandle, info->pObjectName); });
  return device.next[F] == nullptr ? VK_SUCCESS : device.next.call<VkResult>(F, handle, info);
}

/// The older extension numbers the core's types alike.
template <Fn F>
VkResult VKAPI_CALL setMarkerName(VkDevice handle, const VkDebugMarkerObjectNameInfoEXT* info) {
  Device& device = devices[handle];
  device.record([&] {
    noteName(device, static_cast<VkObjectType>(info->objectType), info->object, info->pObjectName);
  });
  return device.next.call<VkResult>(F, handle, info);
}

template <Fn F>
VkResult VKAPI_CALL createModule(VkDevice handle, const VkShaderModuleCreateInfo* info,
                                 const VkAllocationCallbacks* allocator, VkShaderModule* module) {
  Device& device = devices[handle];
  const VkResult result = device.call(F, handle, info, allocator, module);
  if (result == VK_SUCCESS) {
    device.record([&] { device.shaders.addModule(*module, *info); });
  }
  return result;
}

template <Fn F>
void VKAPI_CALL destroyModule(VkDevice handle, VkShaderModule module,
                              const VkAllocationCallbacks* allocator) {
  Device& device = devices[handle];
  device.record([&] { device.shaders.removeModule(module); });
  device.next.call(F, handle, module, allocator);
}

/// In a library with no shaders, or a pipeline made only of libraries, the pointer may be garbage.
inline void notePipeline(Device& device, VkPipeline pipeline,
                         const VkGraphicsPipelineCreateInfo& info) {
  constexpr VkFlags kWithShaders = VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT |
                                   VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT;
  const auto* part = findInChain<VkGraphicsPipelineLibraryCreateInfoEXT>(
      info.pNext, VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT);
  const auto* libraries = findInChain<VkPipelineLibraryCreateInfoKHR>(
      info.pNext, VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR);
  const bool hasStages = part != nullptr ? (part->flags & kWithShaders) != 0
                                         : libraries == nullptr || libraries->libraryCount == 0;
  device.shaders.addPipeline(pipeline, {info.pStages, hasStages ? info.stageCount : 0}, libraries);
}

inline void notePipeline(Device& device, VkPipeline pipeline,
                         const VkComputePipelineCreateInfo& info) {
  device.shaders.addPipeline(pipeline, {&info.stage, 1}, nullptr);
}

inline void notePipeline(Device& device, VkPipeline pipeline,
                         const VkRayTracingPipelineCreateInfoKHR& info) {
  device.shaders.addPipeline(pipeline, {info.pStages, info.stageCount}, info.pLibraryInfo);
}

template <class Info>
VkResult notePipelines(Device& device, VkResult result, std::uint32_t count, const Info* infos,
                       const VkPipeline* pipelines) {
  // Deferred ones have no handles yet.
  const bool areMade = result >= VK_SUCCESS && result != VK_OPERATION_DEFERRED_KHR;
  for (std::uint32_t i = 0; areMade && i < count; ++i) {
    if (pipelines[i] != VK_NULL_HANDLE) {
      device.record([&] { notePipeline(device, pipelines[i], infos[i]); });
    }
  }
  return result;
}

template <Fn F, class Info>
VkResult VKAPI_CALL createPipelines(VkDevice handle, VkPipelineCache cache, std::uint32_t count,
                                    const Info* infos, const VkAllocationCallbacks* allocator,
                                    VkPipeline* pipelines) {
  Device& device = devices[handle];
  return notePipelines(device, device.call(F, handle, cache, count, infos, allocator, pipelines),
                       count, infos, pipelines);
}

template <Fn F>
constexpr auto& createGraphicsPipelines = createPipelines<F, VkGraphicsPipelineCreateInfo>;
template <Fn F>
constexpr auto& createComputePipelines = createPipelines<F, VkComputePipelineCreateInfo>;

template <Fn F>
VkResult VKAPI_CALL createRayTracingPipelines(VkDevice handle, VkDeferredOperationKHR deferred,
                                              VkPipelineCache cache, std::uint32_t count,
                                              const VkRayTracingPipelineCreateInfoKHR* infos,
                                              const VkAllocationCallbacks* allocator,
                                              VkPipeline* pipelines) {
  Device& device = devices[handle];
  return notePipelines(device,
                       device.call(F, handle, deferred, cache, count, infos, allocator, pipelines),
                       count, infos, pipelines);
}

template <Fn F>
void VKAPI_CALL destroyPipeline(VkDevice handle, VkPipeline pipeline,
                                const VkAllocationCallbacks* allocator) {
  Device& device = devices[handle];
  device.record([&] { device.shaders.removePipeline(pipeline); });
  device.next.call(F, handle, pipeline, allocator);
}

}  // namespace recorder

#endif
