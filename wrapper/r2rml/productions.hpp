// From a branch of a plan to the productions that give its triples.
#pragma once

#include "mapping/r2rml/write/production.hpp"
#include "wrapper/r2rml/branches.hpp"

namespace cw::r2rml {

namespace out = mapping::r2rml::out;

constexpr plan::Variable subject_variable = 0;
constexpr plan::Variable predicate_variable = 1;
constexpr plan::Variable object_variable = 2;
constexpr plan::Variable graph_variable = 3;

// `branch` binds those variables, though it needs no graph. A term map has one form, so there is a
// production for each choice among the forms that the terms can take.
std::vector<out::Production> productions_of(const plan::Planning& planning,
                                            const plan::Block& branch, Losses& losses);

}  // namespace cw::r2rml
