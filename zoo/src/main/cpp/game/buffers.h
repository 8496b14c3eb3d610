// A game's buffers. The test layer lays memory out in the order in which it is allocated.
#ifndef DREDGE_ZOO_BUFFERS_H
#define DREDGE_ZOO_BUFFERS_H

#include <deque>

#include "gpu.h"

struct Buffer {
  std::string name;
  VkDeviceSize size = 0;
  /// With the padding of its memory, in which an overrun goes unnoticed.
  VkDeviceSize paddedSize = 0;
  VkBuffer handle = VK_NULL_HANDLE;
  VkDeviceMemory memory = VK_NULL_HANDLE;
  VkDeviceAddress address = 0;
  bool ownsMemory = true;
  bool isAlive = false;
};

class Buffers {
 public:
  /// More than the test layer gives.
  static constexpr VkDeviceSize kTooLarge = 300 << 20;

  Buffers(Gpu& gpu, VkDeviceSize granule) : gpu_(gpu), granule_(granule) {}
  Buffers(const Buffers&) = delete;
  Buffers& operator=(const Buffers&) = delete;

  ~Buffers() {
    for (auto each = all_.rbegin(); each != all_.rend(); ++each) {
      if (each->isAlive) {
        destroy(*each);
      }
    }
  }

  /// Leaves so many granules unmapped before the next buffer.
  void skip(std::uint32_t granules) {
    VkDeviceMemory memory = VK_NULL_HANDLE;
    if (granules > 0) {
      gpu_.require(allocate(granules * granule_, memory), "vkAllocateMemory");
      vkFreeMemory(gpu_.device(), memory, nullptr);
    }
  }

  Buffer& create(const std::string& name, VkDeviceSize size) {
    VkBuffer handle = describe(name, size);
    VkDeviceMemory memory = VK_NULL_HANDLE;
    const VkResult result = allocate(padded(size), memory);
    if (result != VK_SUCCESS) {
      gpu_.tell(&Witness::outOfMemory, name, size);
    }
    gpu_.require(result, "vkAllocateMemory");
    return bind(handle, name, size, memory);
  }

  /// Null if there is no room.
  Buffer* tryToCreate(const std::string& name, VkDeviceSize size) {
    VkBuffer handle = describe(name, size);
    VkDeviceMemory memory = VK_NULL_HANDLE;
    const VkResult result = allocate(padded(size), memory);
    if (result == VK_SUCCESS) {
      return &bind(handle, name, size, memory);
    }
    vkDestroyBuffer(gpu_.device(), handle, nullptr);
    gpu_.log("warning: vkAllocateMemory returned " + Gpu::nameOf(result));
    gpu_.tell(&Witness::allocationFailed, name);
    return nullptr;
  }

  /// A second buffer in another's memory.
  Buffer& alias(const std::string& name, const Buffer& owner) {
    Buffer& buffer = bind(describe(name, owner.size), name, owner.size, owner.memory);
    buffer.ownsMemory = false;
    return buffer;
  }

  void destroy(Buffer& buffer) {
    gpu_.tell(&Witness::released, static_cast<const void*>(&buffer));
    vkDestroyBuffer(gpu_.device(), buffer.handle, nullptr);
    if (buffer.ownsMemory) {
      vkFreeMemory(gpu_.device(), buffer.memory, nullptr);
    }
    buffer.isAlive = false;
  }

  void write(const Buffer& buffer, const std::vector<std::uint32_t>& words) {
    void* mapped = nullptr;
    MUST(gpu_, vkMapMemory, gpu_.device(), buffer.memory, 0, VK_WHOLE_SIZE, 0, &mapped);
    std::copy(words.begin(), words.end(), static_cast<std::uint32_t*>(mapped));
    vkUnmapMemory(gpu_.device(), buffer.memory);
  }

 private:
  VkDeviceSize padded(VkDeviceSize size) const {
    return (size + granule_ - 1) / granule_ * granule_;
  }

  /// Lavapipe has one type of memory.
  VkResult allocate(VkDeviceSize size, VkDeviceMemory& memory) {
    const VkMemoryAllocateFlagsInfo flags{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_FLAGS_INFO, nullptr,
                                          VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT, 0};
    const VkMemoryAllocateInfo info{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, &flags, size, 0};
    return vkAllocateMemory(gpu_.device(), &info, nullptr, &memory);
  }

  /// A buffer comes before its memory, since it says what memory it needs.
  VkBuffer describe(const std::string& name, VkDeviceSize size) {
    auto info = typed<VkBufferCreateInfo>(VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO);
    info.size = size;
    info.usage = VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT |
                 VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT |
                 VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT;
    VkBuffer handle = VK_NULL_HANDLE;
    MUST(gpu_, vkCreateBuffer, gpu_.device(), &info, nullptr, &handle);
    gpu_.name(handle, VK_OBJECT_TYPE_BUFFER, name);
    return handle;
  }

  Buffer& bind(VkBuffer handle, const std::string& name, VkDeviceSize size, VkDeviceMemory memory) {
    Buffer& buffer = all_.emplace_back(Buffer{name, size, padded(size), handle, memory});
    MUST(gpu_, vkBindBufferMemory, gpu_.device(), buffer.handle, memory, 0);
    const VkBufferDeviceAddressInfo query{VK_STRUCTURE_TYPE_BUFFER_DEVICE_ADDRESS_INFO, nullptr,
                                          buffer.handle};
    buffer.address = vkGetBufferDeviceAddress(gpu_.device(), &query);
    buffer.isAlive = true;
    gpu_.tell(&Witness::created, Range{&buffer, name, buffer.address, size});
    return buffer;
  }

  Gpu& gpu_;
  VkDeviceSize granule_;
  std::deque<Buffer> all_;
};

#endif
