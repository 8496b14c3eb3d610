// Finds an instance's or a device's state from any of its handles.
#ifndef DREDGE_RECORDER_REGISTRY_H
#define DREDGE_RECORDER_REGISTRY_H

#include <atomic>
#include <memory>
#include <mutex>

#include "vulkan_api.h"

namespace recorder {

/// A program has only a few, so they are in a list that is read with no lock. Its places are
/// reused, and never freed: other threads may go on calling while the process exits.
template <class State>
class Registry {
 public:
  struct Place {
    std::atomic<void*> key{nullptr};
    State* state = nullptr;
    Place* next = nullptr;
  };

  /// Takes a place first, so that nothing can fail once the driver has made the object.
  Place& reserve(std::unique_ptr<State> state) {
    const std::lock_guard lock(mutex_);
    Place* place = first_;
    while (place != nullptr && place->state != nullptr) {
      place = place->next;
    }
    if (place == nullptr) {
      place = new Place();
      place->next = first_;
      first_ = place;
    }
    place->state = state.release();
    return *place;
  }

  std::unique_ptr<State> release(Place& place) {
    const std::lock_guard lock(mutex_);
    place.key = nullptr;
    return std::unique_ptr<State>(std::exchange(place.state, nullptr));
  }

  template <class Dispatchable>
  Place& placeOf(Dispatchable handle) const {
    Place* place = first_;
    while (place->key.load(std::memory_order_acquire) != dispatchKey(handle)) {
      place = place->next;
    }
    return *place;
  }

  template <class Dispatchable>
  State& operator[](Dispatchable handle) const {
    return *placeOf(handle).state;
  }

 private:
  std::mutex mutex_;
  std::atomic<Place*> first_{nullptr};
};

}  // namespace recorder

#endif
