// Logs one command buffer, and knows where Vulkan lets a marker stand. One thread has it at a time.
#ifndef DREDGE_RECORDER_COMMAND_BUFFER_H
#define DREDGE_RECORDER_COMMAND_BUFFER_H

#include "vulkan_api.h"

namespace recorder {

using dredge::detail::Step;

/// What a command does. The first three use the pipeline that is bound for them.
enum class Role { draw, dispatch, trace, work, other };

class CommandBuffer {
 public:
  CommandBuffer(VkCommandBuffer handle, dredge::detail::LayerCapture& capture, bool takesMarkers)
      : handle_(handle), capture_(capture), takesMarkers_(takesMarkers) {}

  /// Whether its last marker will tell that one submission of it has finished.
  bool tellsItsEnd() const {
    return recording_ != nullptr && recording_->isEnded && !recording_->endsOpen &&
           !state_.mayOverlapItself;
  }

  dredge::Result begin(VkCommandBufferUsageFlags usage) {
    recording_ = nullptr;
    state_ = {};
    state_.mayOverlapItself = (usage & VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT) != 0;
    return takesMarkers_ ? capture_.breadcrumbs().begin(handle_, recording_) : dredge::Result::ok;
  }

  void end() {
    if (isRecording()) {
      capture_.breadcrumbs().end(handle_, *recording_, !state_.isSuspended);
    }
  }

  void forget() {
    if (std::exchange(recording_, nullptr) != nullptr) {
      capture_.breadcrumbs().forget(handle_);
    }
  }

  void bind(Role role, VkPipeline pipeline) {
    state_.bound[static_cast<std::size_t>(role)] = capture_.useOf(pipeline);
  }

  void addCommand(Role role, dredge::Text name, dredge::Text detail = nullptr) {
    add({role == Role::other ? Step::Kind::other : Step::Kind::work, name, detail,
         role < Role::work ? state_.bound[static_cast<std::size_t>(role)]
                           : dredge::detail::PipelineUse(),
         mayMark()});
  }

  /// Every command that does work has a marker, so a label needs none.
  void addLabel(Step::Kind kind, const char* name) {
    add({kind, kind == Step::Kind::endScope || name != nullptr ? name : "", nullptr, {}, false});
  }

  /// No marker can stand between the secondaries of one call. One that has secondaries of its own
  /// is a single command.
  void execute(const CommandBuffer* secondary, bool isFirst) {
    const bool isKnown = secondary != nullptr && secondary->recording_ != nullptr;
    const bool isInlined =
        isKnown && secondary->recording_->isEnded && !secondary->recording_->hasSecondaries;
    noteResume(isKnown && secondary->state_.beginsResumed);
    add({Step::Kind::secondary,
         "vkCmdExecuteCommands",
         nullptr,
         {},
         isFirst && mayMark(),
         isInlined ? secondary->recording_ : nullptr});
    state_.isSuspended = isKnown && secondary->state_.isSuspended;
  }

  void beginSubpass(std::string_view name, VkSubpassContents contents) {
    addCommand(Role::other, name);
    state_.takesOnlySecondaries = contents != VK_SUBPASS_CONTENTS_INLINE;
  }

  void beginRendering(std::string_view name, VkRenderingFlags flags) {
    noteResume((flags & VK_RENDERING_RESUMING_BIT) != 0);
    addCommand(Role::other, name);
    state_.isSuspended = false;
    state_.willSuspend = (flags & VK_RENDERING_SUSPENDING_BIT) != 0;
    state_.takesOnlySecondaries =
        (flags & VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT) != 0;
  }

  void endRendering(std::string_view name) {
    addCommand(Role::other, name);
    state_.takesOnlySecondaries = false;
    state_.isSuspended = std::exchange(state_.willSuspend, false);
  }

 private:
  struct State {
    dredge::detail::PipelineUse bound[3];
    bool mayOverlapItself = false;
    bool takesOnlySecondaries = false;
    bool willSuspend = false;
    bool isSuspended = false;
    bool beginsResumed = false;
  };

  bool isRecording() const { return recording_ != nullptr && !recording_->isEnded; }
  bool mayMark() const { return !state_.takesOnlySecondaries && !state_.isSuspended; }

  /// What is resumed here and was not suspended here was suspended in an earlier command buffer.
  void noteResume(bool resumes) {
    if (resumes && !state_.isSuspended) {
      state_.beginsResumed = state_.isSuspended = true;
    }
  }

  void add(const dredge::detail::NewStep& step) {
    if (isRecording()) {
      capture_.breadcrumbs().add(handle_, *recording_, step);
    }
  }

  VkCommandBuffer handle_;
  dredge::detail::LayerCapture& capture_;
  bool takesMarkers_;
  dredge::detail::Recording* recording_ = nullptr;
  State state_;
};

}  // namespace recorder

#endif
