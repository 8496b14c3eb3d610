// Adds to a device what the driver has for recording.
#ifndef DREDGE_RECORDER_EXTENSIONS_H
#define DREDGE_RECORDER_EXTENSIONS_H

#include <deque>
#include <set>
#include <vector>

#include "vulkan_api.h"

namespace recorder {

using ExtensionNames = std::set<std::string, std::less<>>;

inline constexpr const char* kCheckpoints = dredge::detail::Checkpoints::kExtension;
inline constexpr const char* kBufferMarkers = dredge::detail::BufferMarkers::kExtension;
inline constexpr const char* kBindingReports = "VK_EXT_device_address_binding_report";
inline constexpr std::int32_t kBindingReportFeatures = 1000354000;

inline bool isAmong(Span<const char*> names, std::string_view wanted) {
  return std::find(names.begin(), names.end(), wanted) != names.end();
}

/// The program's description of a device, with more extensions. Its own structures are not changed.
class ExtendedDevice {
 public:
  ExtendedDevice(const VkDeviceCreateInfo& asked, const ExtensionNames& offered, bool hasDebugUtils)
      : info_(asked),
        offered_(offered),
        names_(asked.ppEnabledExtensionNames,
               asked.ppEnabledExtensionNames + asked.enabledExtensionCount) {
    if (!add("VK_EXT_device_fault", dredge::detail::faults::kFeaturesExt)) {
      add("VK_KHR_device_fault", dredge::detail::faults::kFeaturesKhr);
    }
    // Only buffer markers can be read in a hang.
    if (add(kBufferMarkers)) {
      add("VK_AMD_device_coherent_memory", 1000229000);
    } else {
      add(kCheckpoints);
    }
    if (hasDebugUtils) {
      add(kBindingReports, kBindingReportFeatures);
    }
    addsAny_ = names_.size() > asked.enabledExtensionCount || !features_.empty();
    info_.enabledExtensionCount = static_cast<std::uint32_t>(names_.size());
    info_.ppEnabledExtensionNames = names_.data();
  }

  ExtendedDevice(const ExtendedDevice&) = delete;
  ExtendedDevice& operator=(const ExtendedDevice&) = delete;

  const VkDeviceCreateInfo& info() const { return info_; }
  bool addsAny() const { return addsAny_; }

 private:
  /// Each of these extensions must support the first feature in its structure, and none has more.
  struct Features {
    std::int32_t type;
    const void* next;
    VkBool32 flags[4];
  };

  bool add(const char* extension, std::int32_t featuresType = 0) {
    const bool isOn =
        isAmong({names_.data(), static_cast<std::uint32_t>(names_.size())}, extension);
    if (!isOn && offered_.count(extension) == 0) {
      return false;
    }
    if (!isOn) {
      names_.push_back(extension);
    }
    if (featuresType != 0 && dredge::detail::findInChain(info_.pNext, featuresType) == nullptr) {
      info_.pNext = &features_.emplace_back(Features{featuresType, info_.pNext, {VK_TRUE}});
    }
    return true;
  }

  VkDeviceCreateInfo info_;
  const ExtensionNames& offered_;
  std::vector<const char*> names_;
  std::deque<Features> features_;
  bool addsAny_ = false;
};

}  // namespace recorder

#endif
