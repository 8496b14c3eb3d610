// Buffers, images and memory: their names, their addresses where those can be had, and their ends.
#ifndef DREDGE_RECORDER_RESOURCES_H
#define DREDGE_RECORDER_RESOURCES_H

#include <algorithm>
#include <map>
#include <mutex>
#include <set>
#include <string>
#include <vector>

#include "vulkan_api.h"

namespace recorder {

/// Handles of two types may have one value.
using ObjectKey = std::pair<VkObjectType, std::uint64_t>;

inline ObjectKey keyOf(VkBuffer buffer) { return {VK_OBJECT_TYPE_BUFFER, idOf(buffer)}; }
inline ObjectKey keyOf(VkImage image) { return {VK_OBJECT_TYPE_IMAGE, idOf(image)}; }
inline ObjectKey keyOf(VkDeviceMemory memory) {
  return {VK_OBJECT_TYPE_DEVICE_MEMORY, idOf(memory)};
}

inline std::string shortName(const char* name) {
  return std::string(dredge::detail::view(name).substr(0, 512));
}

/// The driver reports addresses from inside its own calls, so it is never called under this lock.
class Resources {
 public:
  explicit Resources(dredge::Capture& capture) : capture_(capture) {}

  /// The size is a buffer's, if it has an address to ask for.
  void add(const ObjectKey& key, VkDeviceSize addressableSize = 0) {
    const std::lock_guard lock(mutex_);
    Resource& resource = all_[key];
    resource.isProgramsOwn = true;
    resource.addressableSize = addressableSize;
  }

  /// Returns whether it has an address to ask for.
  bool bind(const ObjectKey& key, VkDeviceMemory memory) {
    const std::lock_guard lock(mutex_);
    Resource* resource = find(key);
    if (resource == nullptr) {
      return false;
    }
    if (Resource* holder = find(keyOf(memory)); holder != nullptr && resource->memory == 0) {
      holder->tenants.insert(key);
      resource->memory = idOf(memory);
      if (resource->addressableSize == 0 && resource->ranges.empty()) {
        // An address of 0 tells the capture that its list of ranges has a gap.
        capture_.noteCreated(std::uint64_t{0}, nullptr, 0, 0);
      }
    }
    return resource->addressableSize != 0;
  }

  /// A buffer's own size is truer than the padded one that a driver reports.
  void noteAddress(const ObjectKey& key, VkDeviceAddress address) {
    const std::lock_guard lock(mutex_);
    Resource* resource = find(key);
    if (resource != nullptr && resource->addressableSize != 0 && resource->ranges.empty()) {
      addRange(key, *resource, address, resource->addressableSize);
    }
  }

  void noteBound(const ObjectKey& key, VkDeviceAddress address, VkDeviceSize size) {
    const std::lock_guard lock(mutex_);
    Resource& resource = all_[key];
    if (resource.addressableSize == 0) {
      addRange(key, resource, address, size);
    }
  }

  void noteUnbound(const ObjectKey& key, VkDeviceAddress address, VkDeviceSize size) {
    const std::lock_guard lock(mutex_);
    if (Resource* resource = find(key); resource != nullptr && resource->addressableSize == 0) {
      release(*resource, address, address + size);
      if (!resource->isProgramsOwn && resource->ranges.empty()) {
        all_.erase(key);
      }
    }
  }

  /// What lies in freed memory is gone too, though its handle lives on.
  void remove(const ObjectKey& key) {
    const std::lock_guard lock(mutex_);
    Resource* resource = find(key);
    if (resource == nullptr) {
      return;
    }
    for (const ObjectKey& tenantKey : resource->tenants) {
      if (Resource* tenant = find(tenantKey)) {
        release(*tenant);
        tenant->memory = 0;
        tenant->addressableSize = 0;
      }
    }
    if (Resource* holder = find({VK_OBJECT_TYPE_DEVICE_MEMORY, resource->memory})) {
      holder->tenants.erase(key);
    }
    release(*resource);
    all_.erase(key);
  }

  void name(const ObjectKey& key, const char* name) {
    const std::lock_guard lock(mutex_);
    if (Resource* resource = find(key)) {
      resource->name = shortName(name);
      for (const auto& [address, id] : resource->ranges) {
        capture_.nameObject(id, textOf(*resource));
      }
    }
  }

  bool isKnown(const ObjectKey& key) {
    const std::lock_guard lock(mutex_);
    return find(key) != nullptr;
  }

  /// Empty unless it is named and has no memory yet.
  std::string nameWhileUnbound(const ObjectKey& key) {
    const std::lock_guard lock(mutex_);
    const Resource* resource = find(key);
    return resource != nullptr && resource->memory == 0 ? resource->name : "";
  }

 private:
  struct Resource {
    std::string name;
    VkDeviceSize addressableSize = 0;
    /// If not, it is known only from the driver's reports.
    bool isProgramsOwn = false;
    std::uint64_t memory = 0;
    std::set<ObjectKey> tenants;
    /// The capture's id of each range, by its address. A sparse resource has many.
    std::map<VkDeviceAddress, std::uint64_t> ranges;
  };

  static constexpr std::uint32_t kHeap = 25;
  static constexpr std::uint32_t kResource = 34;

  static dredge::Text textOf(const Resource& resource) {
    return resource.name.empty() ? dredge::Text() : dredge::Text(resource.name);
  }

  Resource* find(const ObjectKey& key) {
    const auto found = all_.find(key);
    return found == all_.end() ? nullptr : &found->second;
  }

  void addRange(const ObjectKey& key, Resource& resource, VkDeviceAddress address,
                VkDeviceSize size) {
    const bool isMemory = key.first == VK_OBJECT_TYPE_DEVICE_MEMORY;
    if (resource.ranges.count(address) == 0 &&
        capture_.noteCreated(++lastId_, textOf(resource), address, size,
                             isMemory ? kHeap : kResource) == dredge::Result::ok) {
      resource.ranges[address] = lastId_;
    }
  }

  void release(Resource& resource, VkDeviceAddress from = 0, VkDeviceAddress to = UINT64_MAX) {
    for (auto each = resource.ranges.lower_bound(from);
         each != resource.ranges.end() && each->first < to; each = resource.ranges.erase(each)) {
      capture_.noteReleased(each->second);
    }
  }

  dredge::Capture& capture_;
  std::mutex mutex_;
  std::map<ObjectKey, Resource> all_;
  /// The capture has one space of ids, and no handle is likely to lie up here.
  std::uint64_t lastId_ = 0xD4ED000000000000;
};

}  // namespace recorder

#endif
