// The tables that every stored database has, whatever its ontology.
#pragma once

#include "mapping/store/layout.hpp"

namespace cw::store {

// Their usual names. The layout has the real ones, which differ where the user had such a table.
namespace own {
constexpr std::string_view things = "Thing";
constexpr std::string_view overflow = "OWLOverflow";
constexpr std::string_view axioms = "OWLTriples";
constexpr std::string_view prefixes = "OWLPrefixes";
constexpr std::string_view files = "OWLFiles";
constexpr std::string_view blank_nodes = "OWLBlankNodes";
}  // namespace own

constexpr std::string_view key_column = "thing_id";

// The columns of the two tables of triples.
namespace triple {
enum Column : std::uint8_t {
  subject,
  predicate,
  object,
  value,
  datatype,
  language,
  bytes,
  graph,
  status
};
}  // namespace triple

// A superseded triple was stated, but inference shows it under another name of its individuals.
enum class Status : std::uint8_t { stated, inferred, superseded };
std::string_view name_of(Status status);
Status status_named(std::string_view name);

// Under their usual names, as are the targets of their foreign keys.
const std::vector<db::TableDesign>& own_designs();

db::Constraint foreign_key(size_t column, std::string target, std::string_view key = key_column);

}  // namespace cw::store
