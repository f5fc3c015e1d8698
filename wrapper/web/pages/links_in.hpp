// The links that lead to a resource, by property.
#pragma once

#include "wrapper/web/model/things.hpp"
#include "wrapper/web/page.hpp"

namespace cw::web {

struct Referrers {
  std::string property;
  std::uint64_t count = 0;  // in the description, which may be cut short
  std::vector<Value> first;
};

// `things` has described `target`.
std::vector<Referrers> read_referrers(const Visit& visit, Things& things, const rdf::Term& target);

// It counts them again if the description `is_cut`.
Html links_in(const Visit& visit, const Things& things, const rdf::Term& target,
              const std::vector<Referrers>& referrers, bool is_cut);

}  // namespace cw::web
