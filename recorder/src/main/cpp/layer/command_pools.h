// A device's command buffers, by handle and by pool.
#ifndef DREDGE_RECORDER_COMMAND_POOLS_H
#define DREDGE_RECORDER_COMMAND_POOLS_H

#include <array>
#include <map>
#include <mutex>
#include <unordered_map>
#include <unordered_set>

#include "command_buffer.h"

namespace recorder {

class CommandPools {
 public:
  explicit CommandPools(dredge::detail::LayerCapture& capture) : capture_(capture) {}

  /// Every command comes through here.
  CommandBuffer* find(VkCommandBuffer handle) {
    Shard& shard = shardOf(handle);
    const std::lock_guard lock(shard.mutex);
    const auto found = shard.buffers.find(handle);
    return found == shard.buffers.end() ? nullptr : &found->second;
  }

  void addPool(VkCommandPool pool, bool takesMarkers) {
    const std::lock_guard lock(mutex_);
    pools_[pool].takesMarkers = takesMarkers;
  }

  void resetPool(VkCommandPool pool) {
    const std::lock_guard lock(mutex_);
    for (VkCommandBuffer handle : pools_[pool].buffers) {
      find(handle)->forget();
    }
  }

  void removePool(VkCommandPool pool) {
    const std::lock_guard lock(mutex_);
    for (VkCommandBuffer handle : pools_[pool].buffers) {
      erase(handle);
    }
    pools_.erase(pool);
  }

  void add(VkCommandPool pool, VkCommandBuffer handle) {
    const std::lock_guard lock(mutex_);
    Pool& owner = pools_[pool];
    Shard& shard = shardOf(handle);
    const std::lock_guard inShard(shard.mutex);
    shard.buffers.try_emplace(handle, handle, capture_, owner.takesMarkers);
    owner.buffers.insert(handle);
  }

  void remove(VkCommandPool pool, VkCommandBuffer handle) {
    const std::lock_guard lock(mutex_);
    if (pools_[pool].buffers.erase(handle) > 0) {
      erase(handle);
    }
  }

 private:
  /// Threads that record side by side seldom meet at one of these.
  struct alignas(128) Shard {
    std::mutex mutex;
    std::unordered_map<VkCommandBuffer, CommandBuffer> buffers;
  };

  struct Pool {
    bool takesMarkers = false;
    std::unordered_set<VkCommandBuffer> buffers;
  };

  Shard& shardOf(VkCommandBuffer handle) {
    return shards_[static_cast<std::size_t>((idOf(handle) * 0x9E3779B97F4A7C15) >> 56)];
  }

  void erase(VkCommandBuffer handle) {
    find(handle)->forget();
    Shard& shard = shardOf(handle);
    const std::lock_guard lock(shard.mutex);
    shard.buffers.erase(handle);
  }

  std::array<Shard, 256> shards_;
  dredge::detail::LayerCapture& capture_;
  std::mutex mutex_;
  std::map<VkCommandPool, Pool> pools_;
};

}  // namespace recorder

#endif
