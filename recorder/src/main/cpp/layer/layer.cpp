// The recorder: a Vulkan layer that saves a snapshot when the GPU crashes or hangs. It is the
// entry that the loader knows, and gives out the hooks.
#include "command_hooks.h"
#include "lifetimes.h"
#include "object_hooks.h"
#include "queue_hooks.h"
#include "wait_hooks.h"

namespace recorder {
namespace {

struct Hook {
  std::string_view name;
  /// Null for a command that only sets state.
  PFN_vkVoidFunction function;
};

template <class Function>
PFN_vkVoidFunction untyped(Function& function) {
  return reinterpret_cast<PFN_vkVoidFunction>(&function);
}

PFN_vkVoidFunction VKAPI_CALL deviceFunction(VkDevice handle, const char* name);
PFN_vkVoidFunction VKAPI_CALL instanceFunction(VkInstance handle, const char* name);

/// Of two with one name, the first counts.
const Hook kDeviceHooks[] = {
    {"vkGetDeviceProcAddr", untyped(deviceFunction)},
    {"vkDestroyDevice", untyped(destroyDevice)},
// NOLINTNEXTLINE(bugprone-macro-parentheses): it names a template.
#define HOOK(name, hook) {#name, untyped(hook<Fn::name>)},
#include "hooks.inc"
#define STATE(name) {#name, nullptr},
#define COMMAND(name, role, type) \
  {#name, untyped(Command<Fn::generated_##name, Role::role, type>::hook)},
#define MAY_LOSE(name, type) {#name, untyped(MayLose<Fn::generated_##name, type>::hook)},
#include "generated_hooks.inc"
};

const Hook kInstanceHooks[] = {{"vkDestroyInstance", untyped(destroyInstance)},
                               {"vkCreateDevice", untyped(createDevice)},
                               {"vkCreateDebugUtilsMessengerEXT", untyped(createMessenger)},
                               {"vkDestroyDebugUtilsMessengerEXT", untyped(destroyMessenger)},
                               {"vkCreateDebugReportCallbackEXT", untyped(createCallback)},
                               {"vkDestroyDebugReportCallbackEXT", untyped(destroyCallback)}};

template <class Hooks>
const Hook* find(const Hooks& hooks, std::string_view name) {
  const Hook* found = std::find_if(std::begin(hooks), std::end(hooks),
                                   [&](const Hook& each) { return each.name == name; });
  return found == std::end(hooks) ? nullptr : found;
}

/// What is not there below is not there here either.
PFN_vkVoidFunction over(const Hook* hook, PFN_vkVoidFunction below) {
  return below != nullptr && hook != nullptr && hook->function != nullptr ? hook->function : below;
}

PFN_vkVoidFunction VKAPI_CALL deviceFunction(VkDevice handle, const char* name) {
  Device& device = devices[handle];
  const Hook* hook = find(kDeviceHooks, name);
  const PFN_vkVoidFunction below = device.nextProcAddr(handle, name);
  if (below != nullptr && hook == nullptr && dredge::detail::startsWith(name, "vkCmd")) {
    device.noteUnknownCommand(name);
  }
  return over(hook, below);
}

PFN_vkVoidFunction VKAPI_CALL instanceFunction(VkInstance handle, const char* text) {
  const std::string_view name = text;
  if (name == "vkGetInstanceProcAddr") {
    return untyped(instanceFunction);
  }
  if (name == "vkCreateInstance") {
    return untyped(createInstance);
  }
  const Hook* hook = find(kInstanceHooks, name);
  hook = hook != nullptr ? hook : find(kDeviceHooks, name);
  if (name == "vkGetDeviceProcAddr" || name == "vkCreateDevice") {
    return hook->function;
  }
  return handle == VK_NULL_HANDLE ? nullptr
                                  : over(hook, instances[handle].nextProcAddr(handle, text));
}

}  // namespace
}  // namespace recorder

#ifdef _WIN32
#define DREDGE_EXPORT __declspec(dllexport)
#else
#define DREDGE_EXPORT __attribute__((visibility("default")))
#endif

extern "C" DREDGE_EXPORT VkResult VKAPI_CALL
vkNegotiateLoaderLayerInterfaceVersion(VkNegotiateLayerInterface* pVersionStruct) {
  VkNegotiateLayerInterface* offer = pVersionStruct;
  if (offer->loaderLayerInterfaceVersion < 2) {
    return VK_ERROR_INITIALIZATION_FAILED;
  }
#ifdef _WIN32
  // It stays loaded between instances, as the linker arranges elsewhere.
  HMODULE self = nullptr;
  GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_PIN | GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS,
                     reinterpret_cast<const wchar_t*>(&recorder::devices), &self);
#endif
  offer->loaderLayerInterfaceVersion = 2;
  offer->pfnGetInstanceProcAddr = &recorder::instanceFunction;
  offer->pfnGetDeviceProcAddr = &recorder::deviceFunction;
  offer->pfnGetPhysicalDeviceProcAddr = nullptr;
  return VK_SUCCESS;
}
