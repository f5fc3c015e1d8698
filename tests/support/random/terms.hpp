// Terms as SPARQL and TSV spell them, and terms that are nearly the same as a given one.
#pragma once

#include <string>

#include "mapping/rdf/term.hpp"
#include "tests/support/random/dice.hpp"

namespace cw::test {

std::string spelled(const rdf::Term& term);
rdf::Term term_spelled(const std::string& spelling);

inline bool is_blank(const std::string& spelling) {
  return spelling.starts_with("_:");
}
inline bool is_node(const std::string& spelling) {
  return is_blank(spelling) || spelling.starts_with('<');
}
bool is_number(const rdf::Term& term);

// What a careless comparison would take for `spelling`, or a neighbour of it in the order.
std::string near_miss(const std::string& spelling, Dice& dice);

}  // namespace cw::test
