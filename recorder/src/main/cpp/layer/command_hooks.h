// The hooks for command pools, command buffers and what is recorded into them.
#ifndef DREDGE_RECORDER_COMMAND_HOOKS_H
#define DREDGE_RECORDER_COMMAND_HOOKS_H

#include "device.h"

namespace recorder {

template <Fn F>
VkResult VKAPI_CALL createPool(VkDevice handle, const VkCommandPoolCreateInfo* info,
                               const VkAllocationCallbacks* allocator, VkCommandPool* pool) {
  Device& device = devices[handle];
  const VkResult result = device.call(F, handle, info, allocator, pool);
  if (result == VK_SUCCESS) {
    // Protected work may not write to the markers' memory.
    const bool isProtected = (info->flags & VK_COMMAND_POOL_CREATE_PROTECTED_BIT) != 0;
    device.record([&] {
      device.pools.addPool(*pool,
                           !isProtected && device.queues.takesMarkers(info->queueFamilyIndex));
    });
  }
  return result;
}

template <Fn F>
VkResult VKAPI_CALL resetPool(VkDevice handle, VkCommandPool pool, VkCommandPoolResetFlags flags) {
  Device& device = devices[handle];
  device.record([&] { device.pools.resetPool(pool); });
  return device.call(F, handle, pool, flags);
}

template <Fn F>
void VKAPI_CALL destroyPool(VkDevice handle, VkCommandPool pool,
                            const VkAllocationCallbacks* allocator) {
  Device& device = devices[handle];
  device.record([&] { device.pools.removePool(pool); });
  device.next.call(F, handle, pool, allocator);
}

template <Fn F>
VkResult VKAPI_CALL allocateCommands(VkDevice handle, const VkCommandBufferAllocateInfo* info,
                                     VkCommandBuffer* buffers) {
  Device& device = devices[handle];
  const VkResult result = device.call(F, handle, info, buffers);
  for (VkCommandBuffer each : Span(buffers, result == VK_SUCCESS ? info->commandBufferCount : 0)) {
    device.record([&] { device.pools.add(info->commandPool, each); });
  }
  return result;
}

template <Fn F>
void VKAPI_CALL freeCommands(VkDevice handle, VkCommandPool pool, std::uint32_t count,
                             const VkCommandBuffer* buffers) {
  Device& device = devices[handle];
  for (VkCommandBuffer each : Span(buffers, count)) {
    device.record([&] { device.pools.remove(pool, each); });
  }
  device.next.call(F, handle, pool, count, buffers);
}

template <class Note>
void withCommands(Device& device, VkCommandBuffer handle, Note&& note) {
  device.record([&] {
    if (CommandBuffer* commands = device.pools.find(handle)) {
      note(*commands);
    }
  });
}

/// Logs a command, and then passes it on.
template <class Note, class... Arguments>
void recordCommand(Fn function, Note&& note, VkCommandBuffer handle, Arguments... arguments) {
  Device& device = devices[handle];
  withCommands(device, handle, note);
  if (device.next[function] != nullptr) {
    device.next.call(function, handle, arguments...);
  }
}

template <Fn F>
VkResult VKAPI_CALL beginCommands(VkCommandBuffer handle, const VkCommandBufferBeginInfo* info) {
  Device& device = devices[handle];
  const VkResult result = device.call(F, handle, info);
  withCommands(device, handle, [&](CommandBuffer& commands) {
    if (result != VK_SUCCESS) {
      commands.forget();
    } else if (commands.begin(info->flags) == dredge::Result::unavailable) {
      device.stop("a thread did not let go of its lock");
    }
  });
  return result;
}

template <Fn F>
VkResult VKAPI_CALL endCommands(VkCommandBuffer handle) {
  Device& device = devices[handle];
  withCommands(device, handle, [](CommandBuffer& commands) { commands.end(); });
  return device.call(F, handle);
}

/// "(8, 8, 1)", for a draw or dispatch whose arguments are all counts.
template <class... Numbers>
class Counts {
 public:
  explicit Counts(Numbers... numbers) {
    *end_++ = '(';
    (append(numbers), ...);
    end_ -= 2;
    *end_++ = ')';
  }

  std::string_view text() const { return {text_, static_cast<std::size_t>(end_ - text_)}; }

 private:
  template <class Number>
  void append(Number number) {
    end_ = std::to_chars(end_, end_ + kMostDigits, number).ptr;
    *end_++ = ',';
    *end_++ = ' ';
  }

  static constexpr std::size_t kMostDigits = 11;

  char text_[1 + (kMostDigits + 2) * sizeof...(Numbers)];
  char* end_ = text_;
};

template <class Type>
constexpr bool kIsCount = std::is_same_v<Type, std::uint32_t> || std::is_same_v<Type, std::int32_t>;

/// The hook of every command in generated_hooks.inc.
template <Fn F, Role kRole, class Signature>
struct Command;

template <Fn F, Role kRole, class... Arguments>
struct Command<F, kRole, void(VkCommandBuffer, Arguments...)> {
  static void VKAPI_CALL hook(VkCommandBuffer handle, Arguments... arguments) {
    const auto note = [&](CommandBuffer& commands) {
      if constexpr (sizeof...(Arguments) > 0 && kRole < Role::work &&
                    (kIsCount<Arguments> && ...)) {
        commands.addCommand(kRole, nameOf(F), Counts(arguments...).text());
      } else {
        commands.addCommand(kRole, nameOf(F));
      }
    };
    recordCommand(F, note, handle, arguments...);
  }
};

template <Fn F>
void VKAPI_CALL bindPipeline(VkCommandBuffer handle, VkPipelineBindPoint point,
                             VkPipeline pipeline) {
  const auto note = [&](CommandBuffer& commands) {
    if (point == VK_PIPELINE_BIND_POINT_GRAPHICS) {
      commands.bind(Role::draw, pipeline);
    } else if (point == VK_PIPELINE_BIND_POINT_COMPUTE) {
      commands.bind(Role::dispatch, pipeline);
    } else if (point == VK_PIPELINE_BIND_POINT_RAY_TRACING_KHR) {
      commands.bind(Role::trace, pipeline);
    }
  };
  recordCommand(F, note, handle, point, pipeline);
}

/// Shader objects are not followed, but the pipeline that they replace must not get their blame.
template <Fn F>
void VKAPI_CALL bindShaders(VkCommandBuffer handle, std::uint32_t count,
                            const VkShaderStageFlagBits* stages, Pointer shaders) {
  const auto note = [&](CommandBuffer& commands) {
    for (const VkShaderStageFlagBits stage : Span(stages, count)) {
      commands.bind(stage == VK_SHADER_STAGE_COMPUTE_BIT ? Role::dispatch : Role::draw,
                    VK_NULL_HANDLE);
    }
  };
  recordCommand(F, note, handle, count, stages, shaders);
}

template <Fn F>
void VKAPI_CALL executeCommands(VkCommandBuffer handle, std::uint32_t count,
                                const VkCommandBuffer* secondaries) {
  const auto note = [&](CommandBuffer& commands) {
    for (std::uint32_t i = 0; i < count; ++i) {
      commands.execute(devices[handle].pools.find(secondaries[i]), /*isFirst=*/i == 0);
    }
  };
  recordCommand(F, note, handle, count, secondaries);
}

template <Fn F, Step::Kind kKind, class Label, const char* Label::*kName>
void VKAPI_CALL addLabel(VkCommandBuffer handle, const Label* label) {
  const auto note = [&](CommandBuffer& commands) { commands.addLabel(kKind, label->*kName); };
  recordCommand(F, note, handle, label);
}

template <Fn F>
constexpr auto& beginLabel =
    addLabel<F, Step::Kind::beginScope, VkDebugUtilsLabelEXT, &VkDebugUtilsLabelEXT::pLabelName>;
template <Fn F>
constexpr auto& insertLabel =
    addLabel<F, Step::Kind::label, VkDebugUtilsLabelEXT, &VkDebugUtilsLabelEXT::pLabelName>;
template <Fn F>
constexpr auto& beginMarker = addLabel<F, Step::Kind::beginScope, VkDebugMarkerMarkerInfoEXT,
                                       &VkDebugMarkerMarkerInfoEXT::pMarkerName>;
template <Fn F>
constexpr auto& insertMarker = addLabel<F, Step::Kind::label, VkDebugMarkerMarkerInfoEXT,
                                        &VkDebugMarkerMarkerInfoEXT::pMarkerName>;

template <Fn F>
void VKAPI_CALL endLabel(VkCommandBuffer handle) {
  const auto note = [](CommandBuffer& commands) {
    commands.addLabel(Step::Kind::endScope, nullptr);
  };
  recordCommand(F, note, handle);
}

template <class... Arguments>
void beginSubpass(Fn function, VkSubpassContents contents, VkCommandBuffer handle,
                  Arguments... arguments) {
  const auto note = [&](CommandBuffer& commands) {
    commands.beginSubpass(nameOf(function), contents);
  };
  recordCommand(function, note, handle, arguments...);
}

template <Fn F>
void VKAPI_CALL beginRenderPass(VkCommandBuffer handle, Pointer info, VkSubpassContents contents) {
  beginSubpass(F, contents, handle, info, contents);
}

template <Fn F>
void VKAPI_CALL beginRenderPass2(VkCommandBuffer handle, Pointer info,
                                 const VkSubpassBeginInfo* subpass) {
  beginSubpass(F, subpass->contents, handle, info, subpass);
}

template <Fn F>
void VKAPI_CALL nextSubpass(VkCommandBuffer handle, VkSubpassContents contents) {
  beginSubpass(F, contents, handle, contents);
}

template <Fn F>
void VKAPI_CALL nextSubpass2(VkCommandBuffer handle, const VkSubpassBeginInfo* subpass,
                             Pointer end) {
  beginSubpass(F, subpass->contents, handle, subpass, end);
}

template <Fn F>
void VKAPI_CALL beginRendering(VkCommandBuffer handle, const VkRenderingInfo* info) {
  const auto note = [&](CommandBuffer& commands) {
    commands.beginRendering(nameOf(F), info->flags);
  };
  recordCommand(F, note, handle, info);
}

template <Fn F, class... Arguments>
void VKAPI_CALL endPass(VkCommandBuffer handle, Arguments... arguments) {
  const auto note = [](CommandBuffer& commands) { commands.endRendering(nameOf(F)); };
  recordCommand(F, note, handle, arguments...);
}

template <Fn F>
constexpr void(VKAPI_PTR& endRendering)(VkCommandBuffer) = endPass<F>;
template <Fn F>
constexpr void(VKAPI_PTR& endRendering2)(VkCommandBuffer, Pointer) = endPass<F, Pointer>;

}  // namespace recorder

#endif
