// The queues, fences and pipelines that the program told of, by id.

namespace dredge::detail {

/// A handle is a pointer, but with 32 bits most of Vulkan's are numbers.
template <class Handle>
std::uint64_t idOf(Handle handle) noexcept {
  if constexpr (std::is_pointer_v<Handle>) {
    return reinterpret_cast<std::uintptr_t>(handle);
  } else {
    return handle;
  }
}

struct NotedShader {
  NotedShader* older = nullptr;
  NotedShader* newer = nullptr;
  String* entryPoint = nullptr;
  String* name = nullptr;
  std::uint64_t hash = 0;
  ShaderStage stage = ShaderStage::vertex;
};

/// A binary semaphore is followed as a count of its signals.
struct FenceValues {
  bool isTimeline = false;
  /// The highest value that it was seen at.
  std::uint64_t seen = 0;
  /// The highest that a signal was noted with, and the highest of those too old to be kept.
  std::uint64_t promised = 0;
  std::uint64_t assumed = 0;
  /// Of a binary semaphore's signals, how many a wait has taken.
  std::uint64_t taken = 0;
  /// While a snapshot is written: what it has reached, for all that is known.
  std::uint64_t now = 0;
};

struct Object {
  Object* older = nullptr;
  Object* newer = nullptr;
  Object* nextInBucket = nullptr;
  std::uint64_t key = 0;
  /// Grows with each object, so that one which took another's id is told from it. 0 once forgotten.
  std::uint64_t serial = 0;
  String* name = nullptr;
  List<NotedShader> shaders;
  FenceValues fence;
};

class Objects : Pinned {
 public:
  Objects(Heap& heap, Strings& strings) noexcept
      : pool_(heap), shaders_(heap), strings_(strings), byId_(heap) {}

  /// The only call that needs no lock.
  std::uint64_t latestSerial() const noexcept { return serials_.load(std::memory_order_relaxed); }

  const List<Object>& all() const noexcept { return all_; }
  Object* find(std::uint64_t id) noexcept { return byId_.find(id); }

  Text nameOf(std::uint64_t id) noexcept {
    const Object* object = find(id);
    return textOf(object == nullptr ? nullptr : object->name);
  }

  /// Null if there is no room.
  Object* findOrAdd(std::uint64_t id) noexcept {
    Object* object = find(id);
    if (object == nullptr && all_.size() < kMost && (object = pool_.take()) != nullptr) {
      object->key = id;
      renew(*object);
      byId_.add(object);
      all_.append(object);
    }
    return object;
  }

  /// From now on it stands for another fence, of the same name.
  void renew(Object& object) noexcept {
    object.serial = latestSerial() + 1;
    serials_.store(object.serial, std::memory_order_relaxed);
    object.fence = {};
  }

  bool name(std::uint64_t id, Text name) noexcept {
    Object* object = findOrAdd(id);
    return object != nullptr && strings_.assign(object->name, name);
  }

  /// It replaces the pipeline's shader of that stage. Only ray tracing has several in one.
  bool addShader(std::uint64_t pipeline, ShaderStage stage, Text entryPoint, Text name,
                 std::uint64_t hash) noexcept {
    Object* object = findOrAdd(pipeline);
    if (object == nullptr) {
      return false;
    }
    NotedShader* shader = stage == ShaderStage::rayTracing ? nullptr : object->shaders.oldest();
    while (shader != nullptr && shader->stage != stage) {
      shader = shader->newer;
    }
    if (shader == nullptr) {
      shader = object->shaders.size() < kMostShaders ? shaders_.take() : nullptr;
      if (shader == nullptr) {
        return false;
      }
      object->shaders.append(shader);
    }
    shader->stage = stage;
    shader->hash = hash;
    const bool named = strings_.assign(shader->name, name);
    return strings_.assign(shader->entryPoint, entryPoint) && named;
  }

  void forget(Object* object) noexcept {
    if (object != nullptr) {
      byId_.remove(all_.take(object));
      object->serial = 0;
      strings_.clear(object->name);
      object->shaders.drain([&](NotedShader* shader) { shaders_.give(shader); });
      pool_.give(object);
    }
  }

  void clear() noexcept {
    while (all_.size() > 0) {
      forget(all_.oldest());
    }
  }

  /// The one pipeline of this name. Null if there is none, or several.
  const Object* pipelineCalled(Text name) const noexcept {
    const Object* found = nullptr;
    std::size_t count = 0;
    all_.forEach([&](const Object& each) {
      if (each.shaders.size() > 0 && each.name != nullptr && areSame(textOf(each.name), name)) {
        found = &each;
        ++count;
      }
    });
    return count == 1 ? found : nullptr;
  }

  static void writeShaders(Json& json, const Object* pipeline) noexcept {
    if (pipeline == nullptr) {
      return;
    }
    pipeline->shaders.forEach([&](const NotedShader& shader) {
      json.object(nullptr, [&] {
        json.text("stage", detail::nameOf(shader.stage,
                                          {"vertex", "hull", "domain", "geometry", "pixel",
                                           "compute", "amplification", "mesh", "ray-tracing"}));
        json.text("entryPoint", textOf(shader.entryPoint));
        json.text("name", textOf(shader.name != nullptr ? shader.name : pipeline->name));
        if (shader.hash != 0) {
          json.hex("hash", shader.hash);
        }
      });
    });
  }

 private:
  static constexpr std::size_t kMost = 200000;
  static constexpr std::size_t kMostShaders = 64;

  Pool<Object> pool_;
  Pool<NotedShader> shaders_;
  Strings& strings_;
  Index<Object> byId_;
  List<Object> all_;
  std::atomic<std::uint64_t> serials_{0};
};

}  // namespace dredge::detail
