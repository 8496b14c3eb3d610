// The hooks for memory, buffers and images.
#ifndef DREDGE_RECORDER_MEMORY_HOOKS_H
#define DREDGE_RECORDER_MEMORY_HOOKS_H

#include "device.h"

namespace recorder {

/// What this thread has asked of the driver, for the reports of addresses that come from inside the
/// call. Those name no device, and a layer below may have given the program other handles.
class MemoryCall {
 public:
  explicit MemoryCall(Device& device, std::optional<ObjectKey> bound = {})
      : device_(device), bound_(bound), outer_(std::exchange(current_, this)) {
    device.record([&] { device.frames.noteActivity(); });
  }

  MemoryCall(const MemoryCall&) = delete;
  MemoryCall& operator=(const MemoryCall&) = delete;
  ~MemoryCall() { current_ = outer_; }

  static const MemoryCall* current() { return current_; }
  Device& device() const { return device_; }

  ObjectKey meant(const ObjectKey& reported) const {
    return bound_ && bound_->first == reported.first ? *bound_ : reported;
  }

 private:
  static inline thread_local const MemoryCall* current_ = nullptr;

  Device& device_;
  std::optional<ObjectKey> bound_;
  const MemoryCall* outer_;
};

/// Memory is allocated with no name, as a rule for what the thread has just created.
inline thread_local ObjectKey lastCreated;

inline ObjectKey purposeOf(const VkMemoryAllocateInfo& info) {
  const auto* dedicated = findInChain<VkMemoryDedicatedAllocateInfo>(
      info.pNext, VK_STRUCTURE_TYPE_MEMORY_DEDICATED_ALLOCATE_INFO);
  if (dedicated != nullptr && dedicated->image != VK_NULL_HANDLE) {
    return keyOf(dedicated->image);
  }
  return dedicated != nullptr && dedicated->buffer != VK_NULL_HANDLE ? keyOf(dedicated->buffer)
                                                                     : lastCreated;
}

template <Fn F>
VkResult VKAPI_CALL allocateMemory(VkDevice handle, const VkMemoryAllocateInfo* info,
                                   const VkAllocationCallbacks* allocator, VkDeviceMemory* memory) {
  Device& device = devices[handle];
  const MemoryCall call(device);
  const auto result = device.next.call<VkResult>(F, handle, info, allocator, memory);
  device.record([&] {
    if (result == VK_SUCCESS) {
      device.resources.add(keyOf(*memory));
      device.noteProgramWentOn();
    } else if (result == VK_ERROR_OUT_OF_DEVICE_MEMORY || result == VK_ERROR_OUT_OF_HOST_MEMORY) {
      const std::string name = device.resources.nameWhileUnbound(purposeOf(*info));
      device.noteFailedAllocation(name.empty() ? dredge::Text() : name, info->allocationSize,
                                  result == VK_ERROR_OUT_OF_DEVICE_MEMORY
                                      ? dredge::MemoryKind::video
                                      : dredge::MemoryKind::unknown);
    }
  });
  return result;
}

/// It is forgotten first, since another thread may get its handle as soon as it is destroyed.
template <class Handle>
void destroyResource(Fn function, VkDevice handle, Handle resource,
                     const VkAllocationCallbacks* allocator) {
  Device& device = devices[handle];
  const MemoryCall call(device);
  device.record([&] { device.resources.remove(keyOf(resource)); });
  device.next.call(function, handle, resource, allocator);
}

template <Fn F>
void VKAPI_CALL freeMemory(VkDevice handle, VkDeviceMemory memory,
                           const VkAllocationCallbacks* allocator) {
  destroyResource(F, handle, memory, allocator);
}

template <Fn F>
void VKAPI_CALL destroyBuffer(VkDevice handle, VkBuffer buffer,
                              const VkAllocationCallbacks* allocator) {
  destroyResource(F, handle, buffer, allocator);
}

template <Fn F>
void VKAPI_CALL destroyImage(VkDevice handle, VkImage image,
                             const VkAllocationCallbacks* allocator) {
  destroyResource(F, handle, image, allocator);
}

template <class Info, class Handle>
VkResult createResource(Fn function, VkDevice handle, const Info* info,
                        const VkAllocationCallbacks* allocator, Handle* resource,
                        VkDeviceSize addressableSize) {
  Device& device = devices[handle];
  const MemoryCall call(device);
  const VkResult result = device.call(function, handle, info, allocator, resource);
  if (result == VK_SUCCESS) {
    lastCreated = keyOf(*resource);
    device.record(
        [&] { device.resources.add(lastCreated, device.getAddress ? addressableSize : 0); });
  }
  return result;
}

template <Fn F>
VkResult VKAPI_CALL createBuffer(VkDevice handle, const VkBufferCreateInfo* info,
                                 const VkAllocationCallbacks* allocator, VkBuffer* buffer) {
  // VkBufferUsageFlags2CreateInfo, which replaces the field.
  struct WideUsage {
    dredge::detail::ChainHead head;
    std::uint64_t usage;
  };
  const auto* wide =
      static_cast<const WideUsage*>(dredge::detail::findInChain(info->pNext, 1000470006));
  const bool hasAddress = ((wide != nullptr ? wide->usage : info->usage) &
                           VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT) != 0;
  return createResource(F, handle, info, allocator, buffer, hasAddress ? info->size : 0);
}

template <Fn F>
VkResult VKAPI_CALL createImage(VkDevice handle, const VkImageCreateInfo* info,
                                const VkAllocationCallbacks* allocator, VkImage* image) {
  return createResource(F, handle, info, allocator, image, 0);
}

inline void noteBound(Device& device, VkBuffer buffer, VkDeviceMemory memory) {
  if (device.resources.bind(keyOf(buffer), memory) && device.getAddress) {
    const VkBufferDeviceAddressInfo info{VK_STRUCTURE_TYPE_BUFFER_DEVICE_ADDRESS_INFO, nullptr,
                                         buffer};
    device.resources.noteAddress(
        keyOf(buffer), device.next.call<VkDeviceAddress>(*device.getAddress, device.handle, &info));
  }
}

inline void noteBound(Device& device, VkImage image, VkDeviceMemory memory) {
  device.resources.bind(keyOf(image), memory);
}

template <class Handle>
VkResult bindOne(Fn function, VkDevice handle, Handle resource, VkDeviceMemory memory,
                 VkDeviceSize offset) {
  Device& device = devices[handle];
  const MemoryCall call(device, keyOf(resource));
  const VkResult result = device.call(function, handle, resource, memory, offset);
  if (result == VK_SUCCESS) {
    device.record([&] { noteBound(device, resource, memory); });
  }
  return result;
}

template <class Info, class Handle>
VkResult bindMany(Fn function, VkDevice handle, std::uint32_t count, const Info* infos,
                  Handle Info::*resource) {
  Device& device = devices[handle];
  const MemoryCall call(device, count == 1 ? std::optional(keyOf(infos->*resource)) : std::nullopt);
  const VkResult result = device.call(function, handle, count, infos);
  for (const Info& info : Span(infos, result == VK_SUCCESS ? count : 0)) {
    device.record([&] { noteBound(device, info.*resource, info.memory); });
  }
  return result;
}

template <Fn F>
VkResult VKAPI_CALL bindBuffer(VkDevice handle, VkBuffer buffer, VkDeviceMemory memory,
                               VkDeviceSize offset) {
  return bindOne(F, handle, buffer, memory, offset);
}

template <Fn F>
VkResult VKAPI_CALL bindImage(VkDevice handle, VkImage image, VkDeviceMemory memory,
                              VkDeviceSize offset) {
  return bindOne(F, handle, image, memory, offset);
}

template <Fn F>
VkResult VKAPI_CALL bindBuffers(VkDevice handle, std::uint32_t count,
                                const VkBindBufferMemoryInfo* infos) {
  return bindMany(F, handle, count, infos, &VkBindBufferMemoryInfo::buffer);
}

template <Fn F>
VkResult VKAPI_CALL bindImages(VkDevice handle, std::uint32_t count,
                               const VkBindImageMemoryInfo* infos) {
  return bindMany(F, handle, count, infos, &VkBindImageMemoryInfo::image);
}

/// A sparse buffer is never bound, so this is where its address is first seen.
template <Fn F>
VkDeviceAddress VKAPI_CALL getAddress(VkDevice handle, const VkBufferDeviceAddressInfo* info) {
  Device& device = devices[handle];
  const auto address = device.next.call<VkDeviceAddress>(F, handle, info);
  device.record([&] { device.resources.noteAddress(keyOf(info->buffer), address); });
  return address;
}

}  // namespace recorder

#endif
