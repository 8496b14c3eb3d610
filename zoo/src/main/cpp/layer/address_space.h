// Puts addressable memory in pages of its own, one allocation after the other, and unmaps it when
// it is freed. No address is used twice.
#ifndef DREDGE_ZOO_ADDRESS_SPACE_H
#define DREDGE_ZOO_ADDRESS_SPACE_H

#include <sys/mman.h>

#include <map>
#include <mutex>

#include "driver.h"

class AddressSpace {
 public:
  static constexpr VkDeviceSize kPage = 4 << 10;

  explicit AddressSpace(std::uintptr_t start) : next_(start) {}

  VkResult allocate(const VkMemoryAllocateInfo& asked, VkDeviceMemory* memory) {
    const auto* flags = findInChain<VkMemoryAllocateFlagsInfo>(
        asked.pNext, VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_FLAGS_INFO);
    if (asked.allocationSize > kLargest) {
      return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    }
    if (flags == nullptr || (flags->flags & VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT) == 0) {
      return DRIVER(vkAllocateMemory)(driver.device, &asked, nullptr, memory);
    }
    const std::lock_guard<std::mutex> lock(mutex_);
    const VkDeviceSize size = roundUp(asked.allocationSize, kPage);
    next_ = roundUp(next_, size % kLargePage == 0 ? kLargePage : kPage);
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the address is chosen.
    void* pages = mmap(reinterpret_cast<void*>(next_), size, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED_NOREPLACE, -1, 0);
    if (pages == MAP_FAILED) {  // NOLINT(performance-no-int-to-ptr)
      return VK_ERROR_OUT_OF_HOST_MEMORY;
    }
    next_ += size;
    const VkImportMemoryHostPointerInfoEXT import{
        VK_STRUCTURE_TYPE_IMPORT_MEMORY_HOST_POINTER_INFO_EXT, asked.pNext,
        VK_EXTERNAL_MEMORY_HANDLE_TYPE_HOST_ALLOCATION_BIT_EXT, pages};
    const VkMemoryAllocateInfo info{asked.sType, &import, size, asked.memoryTypeIndex};
    const VkResult result = DRIVER(vkAllocateMemory)(driver.device, &info, nullptr, memory);
    if (result == VK_SUCCESS) {
      mapped_[*memory] = {pages, size};
    }
    return result;
  }

  /// The driver is not told, since pending work still reads its own record of the memory.
  void free(VkDeviceMemory memory) {
    const std::lock_guard<std::mutex> lock(mutex_);
    if (const auto found = mapped_.find(memory); found != mapped_.end()) {
      mprotect(found->second.first, found->second.second, PROT_NONE);
      mapped_.erase(found);
    }
  }

 private:
  static constexpr VkDeviceSize kLargePage = 64 << 10;
  static constexpr VkDeviceSize kLargest = 256 << 20;

  static VkDeviceSize roundUp(VkDeviceSize value, VkDeviceSize unit) {
    return (value + unit - 1) / unit * unit;
  }

  std::mutex mutex_;
  std::uintptr_t next_;
  std::map<VkDeviceMemory, std::pair<void*, VkDeviceSize>> mapped_;
};

#endif
