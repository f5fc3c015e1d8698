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

// Looked up when first asked for: a view may have thousands of prefixes, and a document needs few.
const std::string* Abbreviations::prefix_of(std::string_view space) {
  auto found = asked_.find(space);
  if (found == asked_.end()) {
    if (frozen_) return nullptr;
    const auto known = std::find_if(prefixes_.begin(), prefixes_.end(),
                                    [&](const auto& entry) { return entry.second == space; });
    found =
        asked_.emplace(space, known == prefixes_.end() ? std::nullopt : std::optional(known->first))
            .first;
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
