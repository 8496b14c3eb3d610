// Vulkan. It links no Vulkan function, so it works with any loader.

namespace dredge {

/// Records one Vulkan device at a time.
class VulkanCapture final : public Capture {
 public:
  explicit VulkanCapture(const Options& options = {}) noexcept
      : Capture(options, detail::Api::vulkan), prefersMarkers_(options.prefersBufferMarkers) {}

#ifdef VK_EXT_debug_utils
  /// Chain this into VkInstanceCreateInfo::pNext to hear the instance's creation and destruction,
  /// and give it to vkCreateDebugUtilsMessengerEXT for the time between. The capture must outlive
  /// the instance.
  [[nodiscard]] VkDebugUtilsMessengerCreateInfoEXT messengerInfo(
      VkDebugUtilsMessageSeverityFlagsEXT severities =
          VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT |
          VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT) noexcept {
    return {VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
            nullptr,
            0,
            severities,
            VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT |
                VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT |
                VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT,
            &detail::receiveUtils,
            &recorder_};
  }
#else
  template <class T = void, class... Arguments>
  void messengerInfo(Arguments... /*arguments*/) noexcept {
    static_assert(detail::kNever<T>, "messengerInfo() needs the headers of Vulkan 1.1 or later.");
  }
#endif

  /// The same for the older VK_EXT_debug_report, and vkCreateDebugReportCallbackEXT.
  [[nodiscard]] VkDebugReportCallbackCreateInfoEXT callbackInfo(
      VkDebugReportFlagsEXT flags = VK_DEBUG_REPORT_ERROR_BIT_EXT |
                                    VK_DEBUG_REPORT_WARNING_BIT_EXT |
                                    VK_DEBUG_REPORT_PERFORMANCE_WARNING_BIT_EXT) noexcept {
    return {VK_STRUCTURE_TYPE_DEBUG_REPORT_CALLBACK_CREATE_INFO_EXT, nullptr, flags,
            &detail::receiveReport, &recorder_};
  }

  /// Follows a device, and uses those of VK_EXT_device_fault, VK_KHR_device_fault,
  /// VK_NV_device_diagnostic_checkpoints and VK_AMD_buffer_marker that it was created with. After a
  /// lost device, this starts afresh.
  Result attachDevice(PFN_vkGetInstanceProcAddr getInstanceProcAddr, VkInstance instance,
                      VkPhysicalDevice gpu, VkDevice device,
                      const VkDeviceCreateInfo& createdWith) noexcept {
    const detail::NewDevice added{getInstanceProcAddr, instance, gpu, device, createdWith};
    PFN_vkGetPhysicalDeviceProperties getProperties = nullptr;
    if (getInstanceProcAddr == nullptr || gpu == VK_NULL_HANDLE || device == VK_NULL_HANDLE ||
        !added.loadFromInstance(getProperties, "vkGetPhysicalDeviceProperties")) {
      return Result::invalidArgument;
    }
    VkPhysicalDeviceProperties properties{};
    getProperties(gpu, &properties);
    const detail::Lock lock(mutex_);
    if (!lock) {
      return Result::unavailable;
    }
    const Result begun = beginDevice(properties);
    evidence_.breadcrumbs.forgetAll();
    timelines_.open(added);
    const bool faults = evidence_.fault.open(added);
    const bool breadcrumbs = evidence_.breadcrumbs.open(added, prefersMarkers_);
    recorder_.setOwnObject(detail::idOf(evidence_.breadcrumbs.markerBuffer()));
    return breadcrumbs && faults ? begun : Result::unavailable;
  }

  /// Call this before vkDestroyDevice, once the device is idle or lost. Without it, the buffer of
  /// AMD's markers is left to go with its device.
  void detachDevice() noexcept {
    saveAnyRemoval(detail::Folder::Retry::yes);
    if (const detail::Lock lock(mutex_); lock) {
      timelines_.close();
      evidence_.fault.close();
      evidence_.breadcrumbs.close();
      recorder_.setOwnObject(0);
    }
  }

  /// In place of attachDevice(): records only the GPU and the driver. After a lost device, this
  /// starts afresh: the old device's messages and allocations are forgotten.
  Result attach(const VkPhysicalDeviceProperties& properties) noexcept {
    const detail::Lock lock(mutex_);
    return lock ? beginDevice(properties) : Result::unavailable;
  }

  /// Pass every result through this that may be VK_ERROR_DEVICE_LOST: Vulkan has no other way to
  /// tell of a loss. The first such result saves a snapshot in the folder. Returns its argument.
  VkResult noteResult(VkResult result) noexcept {
    if (result == VK_ERROR_DEVICE_LOST) {
      noteLoss();
      saveAnyRemoval(detail::Folder::Retry::no);
    }
    return result;
  }

  /// Call this as soon as anything returns VK_ERROR_DEVICE_LOST, before destroying any object.
  [[nodiscard]] Result writeDeviceLost(Text path) noexcept {
    noteLoss();
    return write(path);
  }

  // Breadcrumbs, for primary command buffers. With no extension for them, these do nothing and
  // return Result::unavailable.

  /// Call this after vkBeginCommandBuffer.
  Result beginCommands(VkCommandBuffer commands) noexcept {
    return evidence_.breadcrumbs.begin(commands);
  }

  /// Call this before recording a command, such as "vkCmdDispatch". The mark stands for all that is
  /// recorded until the next mark or the edge of a scope.
  Result mark(VkCommandBuffer commands, Text command, Text text = nullptr) noexcept {
    return addNamed(commands, detail::Step::Kind::command, command, text);
  }

  /// The same for a draw or dispatch with this pipeline, whose shaders a suspect then has.
  Result markWork(VkCommandBuffer commands, VkPipeline pipeline, Text command,
                  Text text = nullptr) noexcept {
    return addNamed(commands, detail::Step::Kind::command, command, text,
                    {detail::idOf(pipeline), recorder_.latestSerial()});
  }

  /// Opens a pass. A scope ends with its command buffer at the latest.
  Result beginScope(VkCommandBuffer commands, Text name) noexcept {
    return addNamed(commands, detail::Step::Kind::beginScope, name, nullptr);
  }

  Result endScope(VkCommandBuffer commands) noexcept {
    return evidence_.breadcrumbs.add(commands, {detail::Step::Kind::endScope, {}, {}, {}});
  }

  /// Call this before vkEndCommandBuffer.
  Result endCommands(VkCommandBuffer commands) noexcept {
    return evidence_.breadcrumbs.end(commands);
  }

  /// Call this before vkQueueSubmit, with the command buffers in their order.
  Result noteSubmit(VkQueue queue, const VkCommandBuffer* commands,
                    std::uint32_t count = 1) noexcept {
    return queue == VK_NULL_HANDLE || (commands == nullptr && count > 0)
               ? Result::invalidArgument
               : evidence_.breadcrumbs.submit(queue, commands, count);
  }

  /// Call this when a command buffer is freed, or its pool destroyed.
  Result forgetCommands(VkCommandBuffer commands) noexcept {
    return evidence_.breadcrumbs.forget(commands);
  }

  Result nameQueue(VkQueue queue, Text name) noexcept {
    if (queue == VK_NULL_HANDLE) {
      return Result::invalidArgument;
    }
    nameObject(queue, name);
    return evidence_.breadcrumbs.nameQueue(queue, name);
  }

  // Waits, which need no extension. attachDevice() forgets those that came before it.

  /// Call this when a timeline semaphore has been created, and forgetObject() before it is
  /// destroyed, since saveHang() asks it for its value. Any other semaphore is taken to be binary.
  Result noteTimeline(VkSemaphore semaphore, std::uint64_t initialValue) noexcept {
    return semaphore == VK_NULL_HANDLE
               ? Result::invalidArgument
               : recorder_.noteTimeline(detail::idOf(semaphore), initialValue);
  }

  /// In place of noteSubmit(), for each batch: notes its waits and signals too. Note every batch
  /// that signals a semaphore for which a queue waits.
  Result noteBatch(VkQueue queue, const VkSubmitInfo& info) noexcept {
    if (queue == VK_NULL_HANDLE) {
      return Result::invalidArgument;
    }
    const auto values = detail::TimelineValues::of(info);
    Batch batch(*this, queue);
    for (std::uint32_t i = 0; i < info.waitSemaphoreCount; ++i) {
      batch.add(detail::SyncOp::Kind::wait, info.pWaitSemaphores[i], values.wait(i));
    }
    batch.add(info.pCommandBuffers, info.commandBufferCount);
    for (std::uint32_t i = 0; i < info.signalSemaphoreCount; ++i) {
      batch.add(detail::SyncOp::Kind::signal, info.pSignalSemaphores[i], values.signal(i));
    }
    return batch.result();
  }

#ifdef VK_KHR_synchronization2
  Result noteBatch(VkQueue queue, const VkSubmitInfo2KHR& info) noexcept {
    if (queue == VK_NULL_HANDLE) {
      return Result::invalidArgument;
    }
    Batch batch(*this, queue);
    for (std::uint32_t i = 0; i < info.waitSemaphoreInfoCount; ++i) {
      const auto& wait = info.pWaitSemaphoreInfos[i];
      batch.add(detail::SyncOp::Kind::wait, wait.semaphore, wait.value);
    }
    for (std::uint32_t i = 0; i < info.commandBufferInfoCount; ++i) {
      batch.add(&info.pCommandBufferInfos[i].commandBuffer, 1);
    }
    for (std::uint32_t i = 0; i < info.signalSemaphoreInfoCount; ++i) {
      const auto& signal = info.pSignalSemaphoreInfos[i];
      batch.add(detail::SyncOp::Kind::signal, signal.semaphore, signal.value);
    }
    return batch.result();
  }
#endif

 private:
  friend class detail::LayerCapture;

  /// Notes the parts of a batch in their order, and keeps the first failure.
  class Batch {
   public:
    Batch(VulkanCapture& capture, VkQueue queue) noexcept : capture_(capture), queue_(queue) {}

    Result result() const noexcept { return result_; }

    void add(detail::SyncOp::Kind kind, VkSemaphore semaphore, std::uint64_t value) noexcept {
      const std::uint64_t work = capture_.evidence_.breadcrumbs.submittedTo(queue_);
      keep(capture_.recorder_.noteSync(detail::idOf(queue_),
                                       {kind, detail::idOf(semaphore), value, work}));
    }

    void add(const VkCommandBuffer* commands, std::uint32_t count) noexcept {
      const Result result = capture_.noteSubmit(queue_, commands, count);
      keep(result == Result::unavailable ? Result::ok : result);
    }

   private:
    void keep(Result result) noexcept { result_ = result_ == Result::ok ? result : result_; }

    VulkanCapture& capture_;
    VkQueue queue_;
    Result result_ = Result::ok;
  };

  struct Evidence {
    detail::DeviceFault fault;
    detail::Breadcrumbs breadcrumbs;

    void writeRecording(detail::Json& json) const noexcept { fault.writeRecording(json); }

    void writeRecords(detail::Json& json, detail::Objects& objects) const noexcept {
      fault.writeRecords(json);
      breadcrumbs.writeRecords(json, objects);
    }

    void writeWarnings(detail::Json& json) const noexcept {
      fault.writeWarnings(json);
      breadcrumbs.writeWarnings(json);
    }

    void writeShaders(detail::Json& json, detail::Objects& objects) const noexcept {
      breadcrumbs.forEachSuspectPipeline(objects, [&](const detail::Object& pipeline) {
        detail::Objects::writeShaders(json, &pipeline);
      });
    }

    std::optional<detail::Progress> progressOf(std::uint64_t queue) const noexcept {
      return breadcrumbs.progressOf(queue);
    }
  };

  Result addNamed(VkCommandBuffer commands, detail::Step::Kind kind, Text name, Text text,
                  const detail::PipelineUse& pipeline = {}) noexcept {
    return detail::isNull(name) ? Result::invalidArgument
                                : evidence_.breadcrumbs.add(commands, {kind, name, text, pipeline});
  }

  Result beginDevice(const VkPhysicalDeviceProperties& properties) noexcept {
    if (recorder_.removalNumber() != 0) {
      evidence_.fault.forget();
      evidence_.breadcrumbs.forgetAll();
    }
    return recorder_.beginDevice(properties.deviceName, detail::vulkanDriverVersion(properties));
  }

  /// The device is asked once and at once, while it and its queues surely exist.
  void noteLoss(const char* reason = "VK_ERROR_DEVICE_LOST") noexcept {
    const detail::Lock lock(mutex_);
    if (recorder_.removalNumber() == 0) {
      isGathering_ = true;
      recorder_.noteRemoval(detail::Phrase() << reason, nullptr);
      evidence_.breadcrumbs.gather();
      evidence_.fault.gather();
      isGathering_ = false;
    }
  }

  void fillSnapshot(detail::AtomicFile& file) noexcept override { fillWith(file, evidence_); }

  template <class AllEvidence>
  void fillWith(detail::AtomicFile& file, const AllEvidence& evidence) noexcept {
    const detail::Lock lock(mutex_);
    if (lock && recorder_.isSavingHang() && recorder_.removalNumber() == 0) {
      timelines_.read(recorder_);
      evidence_.breadcrumbs.duringHang([&] { recorder_.write(file, evidence); });
    } else {
      recorder_.write(file, evidence);
    }
  }

  // Vulkan is called under this lock, so the message callbacks never take it.
  detail::Mutex mutex_{5000};
  Evidence evidence_;
  detail::Timelines timelines_;
  bool prefersMarkers_;
};

}  // namespace dredge
