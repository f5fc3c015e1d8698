#include "mapping/rdf/write/abbreviations.hpp"

#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "mapping/rdf/name_characters.hpp"

namespace cw::rdf {
namespace {

// Without escapes, which are harder to read than the whole IRI.
bool is_local_name(std::string_view name) {
  if (name.empty() || name.ends_with('.')) return false;
  if (!is_digit(name[0]) && !is_name_start(first_code_point(name).value)) return false;
  while (!name.empty()) {
    const CodePoint next = first_code_point(name);
    if (next.value != '.' && !is_name_part(next.value)) return false;
    name.remove_prefix(next.size);
  }
  return true;
}

}  // namespace

// Most answers are short, and not worth an index.
std::optional<std::string> Abbreviations::look_up(std::string_view space) {
  constexpr size_t most_searches = 32;
  if (asked_.size() < most_searches) {
    const auto known = std::ranges::find(prefixes_, space, &Prefixes::value_type::second);
    return known == prefixes_.end() ? std::nullopt : std::optional(known->first);
  }
  if (by_space_.empty()) {
    for (const auto& [prefix, its_space] : prefixes_) by_space_.emplace(its_space, prefix);
  }
  const auto known = by_space_.find(space);
  return known == by_space_.end() ? std::nullopt : std::optional<std::string>(known->second);
}

// Looked up when first asked for: a view may have thousands of prefixes, and a document needs few.
const std::string* Abbreviations::prefix_of(std::string_view space) {
  auto found = asked_.find(space);
  if (found == asked_.end()) {
    if (frozen_) return nullptr;
    found = asked_.emplace(space, look_up(space)).first;
  }
  const std::optional<std::string>& prefix = found->second;
  return prefix ? &*prefix : nullptr;
}

std::optional<std::string> Abbreviations::prefixed_name(std::string_view iri) {
  const size_t start = iri.find_last_of("#/:") + 1;
  if (!is_local_name(iri.substr(start))) return std::nullopt;
  const std::string* prefix = prefix_of(iri.substr(0, start));
  if (prefix == nullptr) return std::nullopt;
  return *prefix + ":" + std::string(iri.substr(start));
}

Prefixes Abbreviations::freeze() {
  frozen_ = true;
  Prefixes used;
  for (const auto& [space, prefix] : asked_) {
    if (prefix) used[*prefix] = space;
  }
  return used;
}

}  // namespace cw::rdf
