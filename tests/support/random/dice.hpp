// Random choices that a seed repeats on any platform, which the standard distributions do not.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <initializer_list>
#include <random>
#include <string>
#include <utility>
#include <vector>

namespace cw::test {

// For the first seed of a run, and its length.
inline size_t number_from_environment(const char* name, size_t otherwise) {
  const char* value = secure_getenv(name);
  return value == nullptr ? otherwise : std::stoul(value);
}

class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}

  size_t below(size_t bound) { return engine_() % bound; }
  size_t between(size_t least, size_t most) { return least + below(most - least + 1); }
  bool chance(size_t percent) { return below(100) < percent; }
  std::string maybe(size_t percent, const std::string& text) { return chance(percent) ? text : ""; }

  template <typename Item>
  Item pick(const std::vector<Item>& items) {
    return items.at(below(items.size()));
  }
  std::string one_of(const std::vector<std::string>& words) { return pick(words); }

  template <typename Item>
  Item weighted(std::initializer_list<std::pair<size_t, Item>> choices) {
    size_t total = 0;
    for (const auto& choice : choices) total += choice.first;
    const auto* choice = choices.begin();
    for (size_t roll = below(total); roll >= choice->first; ++choice) roll -= choice->first;
    return choice->second;
  }

  // At most `most` of them, in a random order.
  template <typename Item>
  std::vector<Item> some(std::vector<Item> items, size_t most) {
    for (size_t n = items.size(); n > 1; --n) std::swap(items[n - 1], items[below(n)]);
    if (items.size() > most) items.resize(most);
    return items;
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace cw::test
