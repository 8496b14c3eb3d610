// The functions of the next layer or the driver. Each alias has a place of its own, since a program
// may call only the one that it enabled.
#ifndef DREDGE_RECORDER_FUNCTIONS_H
#define DREDGE_RECORDER_FUNCTIONS_H

#include <array>
#include <string_view>

#include "vulkan_api.h"

namespace recorder {

// generated_hooks.inc passes parameters on as these. A Word is an enumeration or a set of flags.
using Pointer = const void*;
enum class Word : std::uint32_t {};

enum class Fn : std::uint16_t {
#define HOOK(name, hook) name,
#include "hooks.inc"
#undef HOOK
#define STATE(name)
#define COMMAND(name, role, type) generated_##name,
#define MAY_LOSE(name, type) generated_##name,
#include "generated_hooks.inc"
#undef STATE
#undef COMMAND
#undef MAY_LOSE
  vkCreateFence,
  vkDestroyDevice,
};

inline constexpr std::string_view kFunctionNames[] = {
#define HOOK(name, hook) #name,
#include "hooks.inc"
#undef HOOK
#define STATE(name)
#define COMMAND(name, role, type) #name,
#define MAY_LOSE(name, type) #name,
#include "generated_hooks.inc"
#undef STATE
#undef COMMAND
#undef MAY_LOSE
    "vkCreateFence", "vkDestroyDevice"};

constexpr std::string_view nameOf(Fn function) {
  return kFunctionNames[static_cast<std::size_t>(function)];
}

class Functions {
 public:
  /// `find` gives the function of a name, or null.
  template <class Find>
  void load(Find&& find) {
    for (std::size_t i = 0; i < all_.size(); ++i) {
      all_[i] = find(kFunctionNames[i].data(), static_cast<Fn>(i));
    }
  }

  PFN_vkVoidFunction operator[](Fn function) const {
    return all_[static_cast<std::size_t>(function)];
  }

  template <class Result = void, class... Arguments>
  Result call(Fn function, Arguments... arguments) const {
    return reinterpret_cast<Result(VKAPI_PTR*)(Arguments...)>((*this)[function])(arguments...);
  }

 private:
  std::array<PFN_vkVoidFunction, std::size(kFunctionNames)> all_{};
};

/// For the layer's own objects. A bare nullptr would not be passed as a pointer.
inline constexpr const VkAllocationCallbacks* kNoAllocator = nullptr;

}  // namespace recorder

#endif
