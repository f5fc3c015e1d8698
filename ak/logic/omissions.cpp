#include "ak/logic/omissions.hpp"

#include <fmt/core.h>

#include "drivers/base/text.hpp"

namespace cw::ak {
namespace {

constexpr size_t most_lines_of_a_group = 5;
constexpr size_t examples_of_a_group = 3;

std::string file_of(const std::string& place) {
  const size_t last = place.find_last_not_of("0123456789");
  return last != std::string::npos && place[last] == ':' ? place.substr(0, last) : place;
}

std::string summary(const std::vector<Origin>& axioms, const std::string& reason) {
  std::vector<std::string> examples;
  for (size_t i = 1; i < examples_of_a_group; ++i)
    examples.push_back(axioms[i].place + ": " + axioms[i].axiom);
  return fmt::format("{}: {}: {}. The same goes for {} more axioms of this file, such as {}",
                     axioms.front().place, axioms.front().axiom, reason, axioms.size() - 1,
                     join(examples, "; "));
}

}  // namespace

void Omissions::add(const Origin& origin, std::string_view reason) {
  if (origin.place.empty()) return;
  const auto [place, added] =
      positions_.try_emplace({file_of(origin.place), std::string(reason)}, groups_.size());
  if (added) groups_.push_back({std::string(reason)});
  groups_[place->second].axioms.push_back(origin);
}

void Omissions::report(const Warn& warn) const {
  if (!warn) return;
  for (const auto& [reason, axioms] : groups_) {
    if (axioms.size() > most_lines_of_a_group) {
      warn(summary(axioms, reason));
      continue;
    }
    for (const auto& [place, axiom] : axioms) warn(fmt::format("{}: {}: {}", place, axiom, reason));
  }
}

}  // namespace cw::ak
