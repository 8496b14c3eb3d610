// Turns what Vulkan's two debug extensions call back with into messages.

namespace dredge::detail {

inline Severity reportSeverity(VkDebugReportFlagsEXT flags) noexcept {
  if ((flags & VK_DEBUG_REPORT_ERROR_BIT_EXT) != 0) {
    return Severity::error;
  }
  if ((flags & VK_DEBUG_REPORT_PERFORMANCE_WARNING_BIT_EXT) != 0) {
    return Severity::performance;
  }
  if ((flags & VK_DEBUG_REPORT_WARNING_BIT_EXT) != 0) {
    return Severity::warning;
  }
  return (flags & VK_DEBUG_REPORT_INFORMATION_BIT_EXT) != 0 ? Severity::info : Severity::message;
}

inline VkBool32 addVulkanMessage(void* recorder, Message& message, const Extras& extras,
                                 const char* text) noexcept {
  message.head.api = Api::vulkan;
  message.extras = extras.view();
  message.setText(view(text));
  static_cast<Recorder*>(recorder)->addMessage(message);
  // VK_TRUE would abort the call, so that the program behaved differently under validation.
  return VK_FALSE;
}

inline VKAPI_ATTR VkBool32 VKAPI_CALL receiveReport(VkDebugReportFlagsEXT flags,
                                                    VkDebugReportObjectTypeEXT objectType,
                                                    std::uint64_t object, std::size_t location,
                                                    std::int32_t code, const char* layerPrefix,
                                                    const char* text, void* recorder) noexcept {
  Message message;
  message.head.severity = reportSeverity(flags);
  message.head.id = code;
  message.head.flags = flags;
  message.head.location = static_cast<std::int64_t>(location);
  Extras extras;
  extras.add(Extra::Kind::category, layerPrefix);
  if (object != 0) {
    if (static_cast<Recorder*>(recorder)->isOwnObject(object)) {
      return VK_FALSE;
    }
    extras.add(Extra::Kind::object, nullptr, object, static_cast<std::uint32_t>(objectType));
  }
  return addVulkanMessage(recorder, message, extras, text);
}

#ifdef VK_EXT_debug_utils

inline Severity utilsSeverity(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                              VkDebugUtilsMessageTypeFlagsEXT types) noexcept {
  if (severity >= VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT) {
    return Severity::error;
  }
  if (severity >= VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT) {
    return (types & VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT) != 0 ? Severity::performance
                                                                          : Severity::warning;
  }
  return severity >= VK_DEBUG_UTILS_MESSAGE_SEVERITY_INFO_BIT_EXT ? Severity::info
                                                                  : Severity::message;
}

inline std::uint8_t utilsCategory(VkDebugUtilsMessageTypeFlagsEXT types) noexcept {
  if ((types & VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT) != 0) {
    return 1;
  }
  return (types & VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT) != 0 ? 2 : 3;
}

inline VKAPI_ATTR VkBool32 VKAPI_CALL receiveUtils(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                                                   VkDebugUtilsMessageTypeFlagsEXT types,
                                                   const VkDebugUtilsMessengerCallbackDataEXT* data,
                                                   void* recorder) noexcept {
  Message message;
  message.head.severity = utilsSeverity(severity, types);
  message.head.id = data->messageIdNumber;
  message.head.category = utilsCategory(types);
  Extras extras;
  extras.add(Extra::Kind::idName, data->pMessageIdName);
  bool isOwn = false;
  for (std::uint32_t i = 0; data->pObjects != nullptr && i < data->objectCount; ++i) {
    const VkDebugUtilsObjectNameInfoEXT& object = data->pObjects[i];
    if (object.objectHandle != 0) {
      isOwn = isOwn || static_cast<Recorder*>(recorder)->isOwnObject(object.objectHandle);
      extras.add(Extra::Kind::object, object.pObjectName, object.objectHandle,
                 static_cast<std::uint32_t>(object.objectType));
    }
  }
  const auto addLabels = [&](const VkDebugUtilsLabelEXT* labels, std::uint32_t count) {
    for (std::uint32_t i = 0; labels != nullptr && i < count; ++i) {
      extras.add(Extra::Kind::label, labels[i].pLabelName);
    }
  };
  addLabels(data->pQueueLabels, data->queueLabelCount);
  addLabels(data->pCmdBufLabels, data->cmdBufLabelCount);
  return isOwn ? VK_FALSE : addVulkanMessage(recorder, message, extras, data->pMessage);
}

#endif

}  // namespace dredge::detail
