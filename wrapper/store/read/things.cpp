#include "wrapper/store/read/things.hpp"

#include <algorithm>

#include "drivers/base/error.hpp"

namespace cw::store {
namespace {

std::int64_t after(std::int64_t id) {
  if (id == INT64_MAX)
    throw Error("Thing has a row with the greatest number, so it can take no more");
  return id + 1;
}

}  // namespace

void Things::add_stored(std::int64_t id, std::optional<std::string_view> iri) {
  const auto [place, is_new] =
      ids_.try_emplace(iri ? rdf::iri(*iri) : rdf::blank(blank_prefix_ + std::to_string(id)), id);
  terms_.emplace(id, &place->first);
  if (is_new) entries_.push_back({id, &place->first});
  last_ = std::max(last_, id);
}

std::int64_t Things::add_blank() {
  add_stored(after(last_), std::nullopt);
  return last_;
}

std::int64_t Things::id_of(const rdf::Term& node) {
  if (const auto found = ids_.find(node); found != ids_.end()) return found->second;
  add_stored(after(last_), node.text);
  return last_;
}

void Things::rename(std::int64_t id, const rdf::Term& name) {
  ids_.erase(ids_.find(*terms_.at(id)));
  terms_[id] = std::ranges::lower_bound(entries_, id, {}, &Entry::id)->term =
      &ids_.emplace(name, id).first->first;
}

const rdf::Term* Things::find(std::int64_t id) const {
  const auto found = terms_.find(id);
  return found == terms_.end() ? nullptr : found->second;
}

}  // namespace cw::store
