// Hears an instance's debug messages and reports of addresses, and hands them to its devices.
#ifndef DREDGE_RECORDER_MESSAGES_H
#define DREDGE_RECORDER_MESSAGES_H

#include <list>

#include "memory_hooks.h"

namespace recorder {

class Messages {
 public:
  using Severity = VkDebugUtilsMessageSeverityFlagBitsEXT;
  using Data = VkDebugUtilsMessengerCallbackDataEXT;

  void add(Device& device) {
    const std::lock_guard lock(mutex_);
    devices_.push_back(&device);
  }

  void remove(Device& device) {
    const std::lock_guard lock(mutex_);
    devices_.remove(&device);
  }

  /// Takes 1 for each messenger or callback that the program makes, and -1 when it goes.
  void countListener(int change) { listeners_ += change; }

  VkDebugUtilsMessengerCreateInfoEXT messengerInfo() {
    return infoFor(VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT |
                       VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT |
                       VK_DEBUG_UTILS_MESSAGE_SEVERITY_INFO_BIT_EXT,
                   VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT |
                       VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT |
                       VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT,
                   &receiveMessage);
  }

  VkDebugUtilsMessengerCreateInfoEXT bindingsInfo() {
    return infoFor(VK_DEBUG_UTILS_MESSAGE_SEVERITY_INFO_BIT_EXT,
                   VK_DEBUG_UTILS_MESSAGE_TYPE_DEVICE_ADDRESS_BINDING_BIT_EXT, &receiveBinding);
  }

  /// Validation layer 1.3.239 takes each buffer marker for a hazard.
  bool isAboutMarkers(const Data& data) {
    const std::lock_guard lock(mutex_);
    for (const auto& object : Span(data.pObjects, data.objectCount)) {
      for (const Device* device : devices_) {
        if (object.objectHandle != 0 && device->layerCapture.isOwnObject(object.objectHandle)) {
          return true;
        }
      }
    }
    return false;
  }

 private:
  VkDebugUtilsMessengerCreateInfoEXT infoFor(VkFlags severities, VkFlags types,
                                             PFN_vkDebugUtilsMessengerCallbackEXT callback) {
    return {VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
            nullptr,
            0,
            severities,
            types,
            callback,
            this};
  }

  static VkBool32 VKAPI_CALL receiveMessage(Severity severity, VkFlags types, const Data* data,
                                            void* self) {
    auto& messages = *static_cast<Messages*>(self);
    const bool isInfo = severity < VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT;
    // The loader's remarks on layers and drivers are not about the program.
    const std::string_view id = dredge::detail::view(data->pMessageIdName);
    if (id == "Loader Message" || (isInfo && !dredge::detail::contains(id, "DEBUG-PRINTF")) ||
        messages.isAboutMarkers(*data)) {
      return VK_FALSE;
    }
    if (messages.listeners_ == 0 &&
        (isInfo || types != VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT)) {
      print(severity, *data);
    }
    const std::lock_guard lock(messages.mutex_);
    for (Device* device : messages.devices_) {
      const VkDebugUtilsMessengerCreateInfoEXT capture = device->capture.messengerInfo();
      if (!isInfo) {
        capture.pfnUserCallback(severity, types, data, capture.pUserData);
      }
      if (severity >= VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT) {
        device->noteError();
      }
    }
    return VK_FALSE;
  }

  /// The validation layer prints only while nothing listens, and now this layer does.
  static void print(Severity severity, const Data& data) {
    const char* text = data.pMessage == nullptr ? "" : data.pMessage;
    if (!dredge::detail::startsWith(text, "Validation ")) {
      const char* word = severity >= VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT ? "Error"
                         : severity >= VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT
                             ? "Warning"
                             : "Information";
      std::printf("Validation %s: [ %s ] | MessageID = 0x%08x\n%s\n\n", word,
                  data.pMessageIdName == nullptr ? "" : data.pMessageIdName,
                  static_cast<unsigned>(data.messageIdNumber), text);
    } else {
      std::printf("%s\n", text);
    }
    std::fflush(stdout);
  }

  static VkBool32 VKAPI_CALL receiveBinding(Severity /*severity*/, VkFlags /*types*/,
                                            const Data* data, void* self) {
    const auto* binding = findInChain<VkDeviceAddressBindingCallbackDataEXT>(
        data->pNext, VK_STRUCTURE_TYPE_DEVICE_ADDRESS_BINDING_CALLBACK_DATA_EXT);
    if (binding == nullptr || data->objectCount == 0) {
      return VK_FALSE;
    }
    auto& messages = *static_cast<Messages*>(self);
    const ObjectKey reported{data->pObjects->objectType, data->pObjects->objectHandle};
    const MemoryCall* call = MemoryCall::current();
    const std::lock_guard lock(messages.mutex_);
    for (Device* device : messages.devices_) {
      device->record([&] {
        if (call != nullptr
                ? device == &call->device()
                : messages.devices_.size() == 1 || device->resources.isKnown(reported)) {
          noteBinding(device->resources, call != nullptr ? call->meant(reported) : reported,
                      *binding);
        }
      });
    }
    return VK_FALSE;
  }

  static void noteBinding(Resources& resources, const ObjectKey& key,
                          const VkDeviceAddressBindingCallbackDataEXT& binding) {
    if (binding.bindingType == VK_DEVICE_ADDRESS_BINDING_TYPE_BIND_EXT) {
      resources.noteBound(key, binding.baseAddress, binding.size);
    } else {
      resources.noteUnbound(key, binding.baseAddress, binding.size);
    }
  }

  std::mutex mutex_;
  std::list<Device*> devices_;
  std::atomic<int> listeners_{0};
};

}  // namespace recorder

#endif
