#include "mapping/overlap.hpp"

#include <bitset>
#include <set>

namespace cw::mapping {
namespace {

using Bytes = std::bitset<256>;

// A template as a regular expression.
struct Step {
  Bytes bytes;
  size_t part = 0;  // the text or the hole that it belongs to
  bool optional = false;
  bool repeats = false;
};
using Steps = std::vector<Step>;

Bytes bytes_of(std::string_view text) {
  Bytes bytes;
  for (const char c : text) bytes.set(static_cast<unsigned char>(c));
  return bytes;
}

Steps steps_of(const TypedTemplate& typed, std::string_view before) {
  const Template& shape = *typed.shape;
  Bytes in_value;
  for (size_t c = 0; c < in_value.size(); ++c)
    in_value[c] = shape.may_be_in_value(static_cast<char>(c));
  const Bytes digits = bytes_of("0123456789");
  Steps steps;
  for (const char& c : before) steps.push_back({bytes_of({&c, 1})});
  for (size_t i = 0; i < shape.texts.size(); ++i) {
    for (const char& c : shape.texts[i]) steps.push_back({bytes_of({&c, 1}), 2 * i});
    if (i == shape.columns.size()) break;
    const size_t part = 2 * i + 1;
    if (i >= typed.integers.size() || !typed.integers[i]) {
      steps.push_back({in_value, part, true, true});
      continue;
    }
    std::string minus;
    shape.append_value(minus, "-");
    for (const char& c : minus) steps.push_back({bytes_of({&c, 1}), part, true});
    steps.insert(steps.end(), {{digits, part}, {digits, part, true, true}});
  }
  return steps;
}

// Whether some text fits both. With `in_two_ways`, a byte of it must fall in different parts.
bool have_a_text(const Steps& a, const Steps& b, bool in_two_ways) {
  using State = std::tuple<size_t, size_t, bool>;
  std::set<State> seen;
  for (std::vector<State> pending{{0, 0, !in_two_ways}}; !pending.empty();) {
    const auto [i, j, parted] = pending.back();
    pending.pop_back();
    if (!seen.emplace(i, j, parted).second) continue;
    if (i == a.size() && j == b.size() && parted) return true;
    if (i < a.size() && a[i].optional) pending.emplace_back(i + 1, j, parted);
    if (j < b.size() && b[j].optional) pending.emplace_back(i, j + 1, parted);
    if (i < a.size() && j < b.size() && (a[i].bytes & b[j].bytes).any()) {
      pending.emplace_back(a[i].repeats ? i : i + 1, b[j].repeats ? j : j + 1,
                           parted || a[i].part != b[j].part);
    }
  }
  return false;
}

bool make_one_kind(const Template& a, const Template& b) {
  if (!a.literal || !b.literal) return !a.literal && !b.literal && a.blank == b.blank;
  return a.literal->from_columns || b.literal->from_columns ||
         (a.literal->datatype == b.literal->datatype && a.literal->language == b.literal->language);
}

bool begin_alike(std::string_view a, std::string_view b) {
  return a.starts_with(b) || b.starts_with(a);
}

}  // namespace

bool may_overlap(const TypedTemplate& a, const TypedTemplate& b) {
  if (!make_one_kind(*a.shape, *b.shape)) return false;
  for (const std::string& before_a : std::set<std::string>{"", a.shape->base}) {
    for (const std::string& before_b : std::set<std::string>{"", b.shape->base}) {
      if (begin_alike(before_a + a.shape->texts[0], before_b + b.shape->texts[0]) &&
          have_a_text(steps_of(a, before_a), steps_of(b, before_b), false))
        return true;
    }
  }
  return false;
}

// The base is left out of it.
bool is_reversible(const TypedTemplate& typed) {
  const Template& shape = *typed.shape;
  if (shape.literal && shape.literal->from_columns) return shape.columns.size() == 3;
  const Steps steps = steps_of(typed, "");
  return !have_a_text(steps, steps, true);
}

}  // namespace cw::mapping
