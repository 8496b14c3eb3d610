// All that a seed varies.
#ifndef DREDGE_ZOO_DICE_H
#define DREDGE_ZOO_DICE_H

#include <cstdint>
#include <random>
#include <set>
#include <string>
#include <vector>

class Dice {
 public:
  /// Each program gets other numbers from one seed.
  Dice(const std::string& program, std::uint32_t seed) {
    std::vector<std::uint32_t> words(program.begin(), program.end());
    words.push_back(seed);
    std::seed_seq sequence(words.begin(), words.end());
    engine_.seed(sequence);
  }

  /// Both ends are included.
  std::uint32_t between(std::uint32_t least, std::uint32_t most) {
    return least + static_cast<std::uint32_t>(engine_() % (most - least + 1));
  }

  bool oneIn(std::uint32_t count) { return between(1, count) == 1; }

  template <class Item>
  Item oneOf(const std::vector<Item>& items) {
    return items[engine_() % items.size()];
  }

  std::string passName() {
    return name({"Cull", "Blur", "Trace", "Sort", "Resolve", "Bake", "Update", "Prefilter"},
                kSubjects);
  }

  std::string bufferName() {
    return name(kSubjects,
                {"Bins", "Table", "Cache", "Indices", "Scratch", "Atlas", "History", "Counts"});
  }

  std::string fenceName() { return name(kSubjects, {"Ready", "Done", "Timeline", "Fence"}); }

 private:
  static inline const std::vector<std::string> kSubjects = {
      "Foam", "Probe", "Decal", "Grass", "Cloud", "Shadow", "Spark", "Voxel",
      "Hair", "Fog",   "Crowd", "Ocean", "Snow",  "Cloth",  "Lamp",  "Road"};

  /// No two are made of the same words, so that one name is never found inside another.
  std::string name(const std::vector<std::string>& firsts,
                   const std::vector<std::string>& seconds) {
    for (;;) {
      const std::string first = oneOf(firsts);
      const std::string second = oneOf(seconds);
      if (used_.insert(first + second).second) {
        return std::string(first).append(oneOf<std::string>({"", "", " ", "."})).append(second);
      }
    }
  }

  std::mt19937_64 engine_;
  std::set<std::string> used_;
};

#endif
