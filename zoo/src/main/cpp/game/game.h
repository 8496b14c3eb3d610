// A small renderer that a seed lays out. It is sound until a program changes it in some frame.
#ifndef DREDGE_ZOO_GAME_H
#define DREDGE_ZOO_GAME_H

#include <algorithm>
#include <chrono>

#include "dice.h"
#include "lane.h"

/// What lies beside the buffers of the pass that a program changes.
enum class Neighbours {
  any,
  unmapped,
  /// Other buffers touch them, which are freed properly some frames before the last.
  freed,
};

struct Layout {
  Work work = Work::scatter;
  Neighbours neighbours = Neighbours::any;
  /// Whether it has an upload queue before the main one, and a compute queue after it, for sure.
  bool hasAllQueues = false;
};

class Game {
 public:
  using Action = std::function<void()>;

  Gpu& gpu;
  Dice& dice;
  Buffers buffers;
  Pipelines pipelines;
  /// In the order of submission. Each waits for the one before it.
  std::deque<Lane> lanes;
  /// The pass that the program changes.
  Pass* pass = nullptr;
  const std::uint32_t firstFrame;
  const std::uint32_t lastFrame;
  /// How long the host waits for a queue.
  std::chrono::milliseconds patience{120000};
  /// Runs when the last frame has been submitted.
  Action inFlight = [] {};

  Game(Gpu& device, Dice& seeded, const std::filesystem::path& shaders, const Layout& layout)
      : gpu(device),
        dice(seeded),
        buffers(gpu, dice.oneOf<VkDeviceSize>({4 << 10, 64 << 10})),
        pipelines(gpu, shaders),
        firstFrame(dice.oneIn(2) ? 0 : dice.between(1, 90000)),
        lastFrame(firstFrame + dice.between(12, 48)) {
    if (dice.oneIn(2)) {
      gpu.tell(&Witness::frameBegan, firstFrame);
    }
    layOut(layout);
  }

  Lane& mainLane() { return lanes.at(mainLane_); }

  /// Runs an action before a frame is recorded, when all earlier work has finished.
  void before(std::uint32_t frame, Action action) { actions_.emplace(frame, std::move(action)); }
  void inLastFrame(Action action) { before(lastFrame, std::move(action)); }

  /// A frame before the last, and after the first few.
  std::uint32_t framesAgo(std::uint32_t least) {
    return lastFrame - dice.between(least, lastFrame - firstFrame - 2);
  }

  VkDeviceSize anySize() {
    return dice.oneIn(2) ? VkDeviceSize{4096} << dice.between(0, 8)
                         : VkDeviceSize{256} * dice.between(4, 2000);
  }

  /// Frees the pass's target properly, and gives it a new one.
  void replaceTarget(Buffer& fresh) {
    buffers.destroy(*pass->target);
    pass->target = &fresh;
    pass->constants.target = fresh.address;
  }

  void run() {
    PassRecorder recorder(gpu, pipelines);
    for (std::uint32_t frame = firstFrame; frame <= lastFrame; ++frame) {
      gpu.tell(&Witness::frameBegan, frame);
      const auto [first, end] = actions_.equal_range(frame);
      std::for_each(first, end, [](const auto& action) { action.second(); });
      for (Lane& lane : lanes) {
        ++lane.timeline.value;
      }
      forEachRunningLane([&](Lane& lane) { lane.submit(recorder); });
      if (frame == lastFrame) {
        inFlight();
      }
      forEachRunningLane([&](Lane& lane) {
        lane.await(static_cast<std::uint64_t>(std::chrono::nanoseconds(patience).count()));
      });
    }
    gpu.log("rendered " + std::to_string(lastFrame - firstFrame + 1) + " frames");
  }

 private:
  void forEachRunningLane(const std::function<void(Lane&)>& visit) {
    for (Lane& lane : lanes) {
      if (!lane.isSkipped) {
        visit(lane);
      }
    }
  }

  void layOut(const Layout& layout) {
    if (dice.oneIn(2) || layout.hasAllQueues) {
      addPass(addLane({"Upload", "Transfer", "Streaming"}), Work::copy, Neighbours::any);
    }
    mainLane_ = lanes.size();
    addLane({"Graphics", "Main", "Direct"});
    if (dice.oneIn(2) || layout.hasAllQueues) {
      addLane({"Async compute", "Compute", "Background"});
    }
    const std::size_t chosen =
        layout.work != Work::draw && dice.oneIn(4) ? lanes.size() - 1 : mainLane_;
    for (std::size_t index = mainLane_; index < lanes.size(); ++index) {
      const std::uint32_t count = dice.between(1, index == mainLane_ ? 6 : 2);
      const std::uint32_t place = dice.between(0, count - 1);
      for (std::uint32_t i = 0; i < count; ++i) {
        if (index == chosen && i == place) {
          pass = &addPass(lanes[index], layout.work, layout.neighbours);
        } else {
          addPass(lanes[index], static_cast<Work>(dice.between(0, 7)), Neighbours::any);
        }
      }
    }
  }

  Lane& addLane(const std::vector<std::string>& names) {
    const std::string fence = dice.fenceName();
    Timeline timeline =
        Timeline::create(gpu, fence, dice.between(0, 3) * std::uint64_t{firstFrame});
    const Timeline* earlier = lanes.empty() ? nullptr : &lanes.back().timeline;
    Lane& lane = lanes.emplace_back(gpu, static_cast<std::uint32_t>(lanes.size()),
                                    dice.oneOf(names), std::move(timeline));
    lane.outerScope = dice.oneOf<std::string>({"", "", "Scene", "View 0"});
    if (earlier != nullptr) {
      lane.waitsFor.push_back(earlier);
    }
    return lane;
  }

  Pass& addPass(Lane& lane, Work work, Neighbours neighbours) {
    Pass& added = lane.passes.emplace_back();
    added.name = dice.passName();
    added.work = work;
    added.source = &addBuffer(neighbours);
    added.target = &addBuffer(neighbours);
    added.constants.source = added.source->address;
    added.constants.target = added.target->address;
    added.groups = dice.between(1, 3);
    if (work == Work::lookup) {
      added.tables = pipelines.tablesOf(*added.source);
    } else if (work == Work::secondary) {
      added.secondary = lane.newCommandBuffer(VK_COMMAND_BUFFER_LEVEL_SECONDARY);
    } else if (work == Work::indirect) {
      buffers.write(*added.source, {added.groups, 1, 1});
    }
    return added;
  }

  Buffer& addBuffer(Neighbours neighbours) {
    addNeighbour(neighbours);
    const std::string name = dice.bufferName();
    Buffer& buffer = buffers.create(name, anySize());
    addNeighbour(neighbours);
    return buffer;
  }

  /// Nothing, a hole, or a bystander that is streamed out properly in some frame.
  void addNeighbour(Neighbours neighbours) {
    if (neighbours == Neighbours::freed || (neighbours == Neighbours::any && dice.oneIn(8))) {
      const std::string name = dice.bufferName();
      Buffer& streamed = buffers.create(name, anySize());
      before(framesAgo(neighbours == Neighbours::freed ? 8 : 0),
             [this, &streamed] { buffers.destroy(streamed); });
    } else if (neighbours == Neighbours::unmapped || dice.oneIn(2)) {
      buffers.skip(dice.oneOf<std::uint32_t>({1, 1, 2, 5, 16, 40}));
    }
  }

  std::size_t mainLane_ = 0;
  std::multimap<std::uint32_t, Action> actions_;
};

#endif
