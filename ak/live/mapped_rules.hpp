// What a mapping's rules add to the extents, and when they put the compiled names out of reach.
// Unlike a view's, their terms need not stand for rows, and their rows may decide the predicate.
#pragma once

#include "ak/live/extents.hpp"

namespace cw::ak {

// Whether it is no rule of the CROSS or the direct view.
bool is_mapped(const mapping::Rule& rule, const mapping::NodeKinds& kinds);

std::vector<Member> members_of_mapped(const mapping::View& view, const mapping::NodeKinds& kinds,
                                      const mapping::Rule& rule);
std::vector<Edge> edges_of_mapped(const mapping::View& view, const mapping::NodeKinds& kinds,
                                  const mapping::Rule& rule);

// The arguments must outlive it.
Data data_of_mapping(const mapping::View& view, const mapping::NodeKinds& kinds);

// Fills `reasoning.given`.
void list_given_predicates(const mapping::View& view, Reasoning& reasoning);

// Whether a name that gives way to another, or is given way to, may also come from a constant, or
// one that the files give may come from a template that has no shape of its own.
bool names_may_escape(const mapping::View& view, const Reasoning& reasoning);

}  // namespace cw::ak
