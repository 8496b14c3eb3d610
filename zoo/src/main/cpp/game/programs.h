// The zoo's programs. Each seeds one bug in a sound game, or only looks as if it had.
#ifndef DREDGE_ZOO_PROGRAMS_H
#define DREDGE_ZOO_PROGRAMS_H

#include <thread>

#include "game.h"

/// What is at fault. Any part may be empty.
struct Truth {
  std::string object;
  std::string pass;
  std::string shader;
};

struct Program {
  std::string name;
  /// The id of the finding that names its bug; empty if it is healthy.
  std::string cause;
  Layout layout;
  Truth (*seed)(Game&);
};

inline Truth ofTarget(const Game& game) {
  return {game.pass->target->name, game.pass->name, game.pass->shader(true)};
}

inline Truth ofSource(const Game& game) {
  return {game.pass->source->name, game.pass->name, game.pass->shader(false)};
}

inline Truth ofPass(const Game& game) { return {"", game.pass->name, game.pass->shader(true)}; }

inline std::int32_t wordsIn(VkDeviceSize bytes) { return static_cast<std::int32_t>(bytes / 4); }

// Lifetimes.

inline Truth freeTargetInFlight(Game& game) {
  game.inFlight = [&game] { game.buffers.destroy(*game.pass->target); };
  return ofTarget(game);
}

/// Only a descriptor leads a shader to the source: the others are read by the command itself.
inline Truth freeSourceInFlight(Game& game) {
  game.inFlight = [&game] { game.buffers.destroy(*game.pass->source); };
  Truth truth = ofSource(game);
  truth.shader = game.pass->work == Work::lookup ? truth.shader : "";
  return truth;
}

/// The source is freed properly, and a descriptor that was not updated is used some frames later.
inline Truth keepStaleDescriptor(Game& game) {
  Buffer& old = *game.pass->source;
  VkDescriptorSet cached = game.pass->tables;
  game.before(game.framesAgo(0), [&game, &old] {
    game.pass->source = &game.buffers.create(game.dice.bufferName(), game.anySize());
    game.pass->tables = game.pipelines.tablesOf(*game.pass->source);
    game.buffers.destroy(old);
  });
  game.inLastFrame([&game, cached] { game.pass->tables = cached; });
  return ofSource(game);
}

/// The target is replaced, and some frames later a cached copy of its address is used.
inline Truth keepStaleAddress(Game& game) {
  const VkDeviceAddress cached = game.pass->target->address;
  const VkDeviceSize size = game.pass->target->size;
  const std::uint32_t frame = game.dice.oneIn(2) ? game.lastFrame : game.framesAgo(1);
  game.before(frame, [&game] {
    game.replaceTarget(game.buffers.create(game.dice.bufferName(), game.anySize()));
  });
  game.inLastFrame([&game, cached, size] {
    game.pass->constants.target = cached;
    game.pass->constants.writeFirst = static_cast<std::int32_t>(
        game.dice.oneIn(2) ? 0 : game.dice.between(0, static_cast<std::uint32_t>(size / 4 - 192)));
  });
  return ofTarget(game);
}

/// The target shares another buffer's memory, which goes when that one does.
inline Truth freeAliasedMemory(Game& game) {
  Buffer& owner = *game.pass->target;
  game.pass->target = &game.buffers.alias(game.dice.bufferName(), owner);
  game.inLastFrame([&game, &owner] { game.buffers.destroy(owner); });
  return {owner.name, game.pass->name, game.pass->shader(true)};
}

// Indices.

/// The work starts inside the target, and is long enough to get through its padding.
inline Truth runOffTheEnd(Game& game) {
  game.inLastFrame([&game] {
    Pass& pass = *game.pass;
    const VkDeviceSize inside = VkDeviceSize{4} * game.dice.between(1, 200);
    const VkDeviceSize length = inside + pass.target->paddedSize - pass.target->size;
    pass.constants.writeFirst = wordsIn(pass.target->size - inside);
    pass.groups = static_cast<std::uint32_t>(length / 4 / Pass::kGroupSize + 1);
    if (pass.work == Work::indirect) {
      game.buffers.write(*pass.source, {pass.groups, 1, 1});
    }
  });
  return ofTarget(game);
}

inline Truth copyPastTheEnd(Game& game) {
  game.inLastFrame([&game] {
    game.pass->constants.writeFirst = wordsIn(game.pass->target->paddedSize) -
                                      static_cast<std::int32_t>(game.dice.between(0, 60));
  });
  return ofTarget(game);
}

inline Truth readPastTheEnd(Game& game) {
  game.inLastFrame([&game] {
    game.pass->constants.readFirst = wordsIn(game.pass->source->paddedSize) +
                                     static_cast<std::int32_t>(game.dice.between(0, 700));
  });
  return ofSource(game);
}

inline Truth indexBelowZero(Game& game) {
  game.inLastFrame([&game] {
    game.pass->constants.writeFirst =
        -static_cast<std::int32_t>(game.dice.between(1, game.dice.oneIn(2) ? 4 : 500));
  });
  return ofTarget(game);
}

inline Truth indexWildly(Game& game) {
  game.inLastFrame([&game] {
    game.pass->constants.writeFirst = static_cast<std::int32_t>(game.dice.between(40, 400) << 20);
  });
  return ofTarget(game);
}

inline Truth indexPastTheDescriptors(Game& game) {
  game.inLastFrame(
      [&game] { game.pass->constants.slot = Pipelines::kTables + game.dice.between(0, 1) * 4095; });
  return ofPass(game);
}

// Null addresses and failed allocations.

inline Truth leaveAddressNull(Game& game) {
  game.inLastFrame([&game] { game.pass->constants.target = 0; });
  return ofPass(game);
}

inline Truth indexFromNull(Game& game) {
  game.inLastFrame([&game] {
    game.pass->constants.writeFirst = static_cast<std::int32_t>(game.dice.between(20000, 2000000));
  });
  return leaveAddressNull(game);
}

inline Truth ignoreFailedAllocation(Game& game) {
  game.inLastFrame([&game] {
    game.buffers.destroy(*game.pass->target);
    const Buffer* grown = game.buffers.tryToCreate(game.pass->target->name, Buffers::kTooLarge);
    game.pass->constants.target = grown == nullptr ? 0 : grown->address;
  });
  return ofTarget(game);
}

inline Truth dieOfFailedAllocation(Game& game) {
  const std::string name = game.dice.bufferName();
  game.inLastFrame(
      [&game, name] { game.buffers.create(name, Buffers::kTooLarge * game.dice.between(1, 4)); });
  return {name, "", ""};
}

// Hangs and waits.

/// An older lavapipe ends every loop after 65,535 rounds, so there are many groups too.
inline Truth loopForEver(Game& game) {
  game.inLastFrame([&game] {
    game.pass->constants.steps = 2 * game.dice.between(1, 99) + 1;
    game.pass->groups = 65535;
  });
  return ofPass(game);
}

/// The host tires before the test layer would take the device.
inline void loseHeart(Game& game) {
  game.inLastFrame([&game] { game.patience = std::chrono::milliseconds(1200); });
}

inline Truth loopUntilHostGivesUp(Game& game) {
  loseHeart(game);
  return loopForEver(game);
}

inline Truth ofWait(Game& game, const Timeline& timeline) {
  loseHeart(game);
  return {timeline.name, game.mainLane().passes.front().name, ""};
}

/// With nothing to upload the batch is left out, and its signal with it.
inline Truth skipSignal(Game& game) {
  game.inLastFrame([&game] { game.lanes.front().isSkipped = true; });
  return ofWait(game, game.lanes.front().timeline);
}

/// The main queue waits for this frame's value of a queue, where it meant the last frame's.
inline Truth waitAhead(Game& game, const Lane& lane) {
  game.inLastFrame([&game, &lane] { game.mainLane().waitsFor.push_back(&lane.timeline); });
  return ofWait(game, lane.timeline);
}

inline Truth waitForEachOther(Game& game) { return waitAhead(game, game.lanes.back()); }
inline Truth waitForItself(Game& game) { return waitAhead(game, game.mainLane()); }

// Mistakes that cost no device.

inline Truth leakBuffer(Game& game) {
  const std::string name = game.dice.bufferName();
  game.inLastFrame([&game, name] { game.buffers.create(name, game.anySize()).isAlive = false; });
  return {name, "", ""};
}

inline Truth leaveOutBarrier(Game& game) {
  game.pass->fills = true;
  game.inLastFrame([&game] { game.pass->awaitsFill = false; });
  return ofSource(game);
}

// Healthy programs.

inline Truth changeNothing(Game& /*game*/) { return {}; }

/// It waits for longer than any work may run, and a snapshot is taken meanwhile.
inline Truth waitLongForHost(Game& game) {
  const auto loaded = std::make_shared<Timeline>(Timeline::create(game.gpu, "Level loaded", 0));
  game.inLastFrame([&game, loaded] {
    loaded->value = 1;
    game.mainLane().waitsFor.push_back(loaded.get());
  });
  game.inFlight = [&game, loaded] {
    std::this_thread::sleep_for(std::chrono::milliseconds(2700));
    game.gpu.tell(&Witness::checkpoint);
    const VkSemaphoreSignalInfo signal{VK_STRUCTURE_TYPE_SEMAPHORE_SIGNAL_INFO, nullptr,
                                       loaded->handle, loaded->value};
    game.gpu.tell(&Witness::hostSignalled, loaded->handle, loaded->value);
    MUST(game.gpu, vkSignalSemaphore, game.gpu.device(), &signal);
  };
  return {};
}

/// The first queue waits for one whose batch is submitted after its own.
inline Truth waitBeforeSignal(Game& game) {
  game.lanes.back().waitsFor.clear();
  game.lanes.front().waitsFor.push_back(&game.lanes.back().timeline);
  return {};
}

inline Truth freeJustAfterFence(Game& game) {
  for (std::uint32_t frame = game.lastFrame - 3; frame <= game.lastFrame; ++frame) {
    game.before(frame, [&game] {
      game.replaceTarget(game.buffers.create(game.pass->target->name, game.anySize()));
    });
  }
  return {};
}

inline Truth retrySmaller(Game& game) {
  game.before(game.framesAgo(0), [&game] {
    Buffer* grown = nullptr;
    for (VkDeviceSize size = Buffers::kTooLarge; grown == nullptr; size /= 64) {
      grown = game.buffers.tryToCreate(game.pass->target->name, size);
    }
    game.gpu.log("using a smaller buffer");
    game.replaceTarget(*grown);
  });
  return {};
}

inline const std::vector<Program> kPrograms = {
    {"freed-in-flight", "use-after-free", {Work::scatter}, freeTargetInFlight},
    {"freed-behind-descriptor", "use-after-free", {Work::lookup}, freeSourceInFlight},
    {"freed-vertex-buffer", "use-after-free", {Work::draw}, freeSourceInFlight},
    {"freed-indirect-arguments", "use-after-free", {Work::indirect}, freeSourceInFlight},
    {"freed-copy-source", "use-after-free", {Work::copy}, freeSourceInFlight},
    {"freed-aliased-memory", "use-after-free", {Work::scatter}, freeAliasedMemory},
    {"stale-descriptor", "use-after-free", {Work::lookup}, keepStaleDescriptor},
    {"stale-address", "use-after-free", {Work::scatter}, keepStaleAddress},
    {"stale-in-secondary", "use-after-free", {Work::secondary}, keepStaleAddress},
    {"overrun", "out-of-bounds", {Work::scatter, Neighbours::unmapped}, runOffTheEnd},
    {"overrun-read", "out-of-bounds", {Work::gather, Neighbours::unmapped}, readPastTheEnd},
    {"overrun-vertex", "out-of-bounds", {Work::draw, Neighbours::unmapped}, readPastTheEnd},
    {"overrun-pixel", "out-of-bounds", {Work::draw, Neighbours::unmapped}, runOffTheEnd},
    {"overrun-indirect", "out-of-bounds", {Work::indirect, Neighbours::unmapped}, runOffTheEnd},
    {"overrun-copy", "out-of-bounds", {Work::copy, Neighbours::unmapped}, copyPastTheEnd},
    {"overrun-into-freed", "out-of-bounds", {Work::scatter, Neighbours::freed}, runOffTheEnd},
    {"negative-index", "out-of-bounds", {Work::scatter, Neighbours::unmapped}, indexBelowZero},
    {"negative-into-freed", "out-of-bounds", {Work::scatter, Neighbours::freed}, indexBelowZero},
    {"wild-index", "out-of-bounds", {Work::scatter}, indexWildly},
    {"descriptor-index", "out-of-bounds", {Work::lookup}, indexPastTheDescriptors},
    {"null-address", "null-address", {Work::scatter}, leaveAddressNull},
    {"null-with-index", "null-address", {Work::scatter}, indexFromNull},
    {"failed-then-null", "null-address", {Work::scatter}, ignoreFailedAllocation},
    {"fatal-allocation", "over-budget", {}, dieOfFailedAllocation},
    {"endless-loop", "gpu-hang", {Work::march}, loopForEver},
    {"loop-with-no-loss", "gpu-hang", {Work::march}, loopUntilHostGivesUp},
    {"lost-signal", "stuck-wait", {Work::scatter, Neighbours::any, true}, skipSignal},
    {"deadlock", "deadlock", {Work::scatter, Neighbours::any, true}, waitForEachOther},
    {"wait-for-itself", "deadlock", {}, waitForItself},
    {"leak", "leaked-objects", {}, leakBuffer},
    {"missing-barrier", "validation-error", {Work::copy}, leaveOutBarrier},
    {"healthy", "", {}, changeNothing},
    {"long-legal-wait", "", {}, waitLongForHost},
    {"wait-before-signal", "", {Work::scatter, Neighbours::any, true}, waitBeforeSignal},
    {"free-after-fence", "", {}, freeJustAfterFence},
    {"handled-allocation", "", {}, retrySmaller},
};

#endif
