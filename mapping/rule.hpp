// A rule says: for each row of this relation, there is this triple. A view is a list of them.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <variant>
#include <vector>

#include "mapping/rdf/term.hpp"
#include "mapping/relation.hpp"
#include "mapping/template.hpp"

namespace cw::mapping {

// The first of these templates whose columns are all non-NULL. They read one row.
struct NodeMap {
  std::vector<Template> choices;
  // It has one choice, whose values other rows may have too. Otherwise each row makes a term of its
  // own, which no other plain template makes.
  bool by_value = false;

  bool operator==(const NodeMap&) const = default;
};

// A column's value, as a literal of the type that its relation gives it.
struct LiteralMap {
  ColumnRef column;

  bool operator==(const LiteralMap&) const = default;
};

using TermMap = std::variant<rdf::Term, NodeMap, LiteralMap>;

// There is no triple where a term is missing for a NULL.
struct Rule {
  size_t relation = 0;
  TermMap subject;
  TermMap predicate;
  TermMap object;
  std::vector<ColumnRef> required;  // further columns that must not be NULL
  // From its row to atoms 1, 2, ... It holds for each row that they lead to. If there are several,
  // each leads to one at most.
  std::vector<Link> links;
  std::optional<TermMap> graph;  // none for the default graph

  // Of a mapping's rule: the relation that stands for its logical table in a dump.
  std::optional<size_t> logical_table;
  bool repeats = false;  // two of its rows may give one triple
  // Shared by rules that may give the same triple.
  std::optional<size_t> rivalry;

  size_t relation_at(size_t atom) const { return atom == 0 ? relation : links[atom - 1].target; }
  bool follows(const Link& link) const { return links.size() == 1 && links[0] == link; }
  // Subject, predicate, object and graph.
  std::array<const TermMap*, 4> terms() const;
};

// What a graph map gives for the default graph.
const rdf::Term& default_graph();

inline const rdf::Term* constant_of(const TermMap& term) {
  return std::get_if<rdf::Term>(&term);
}
// Empty if the rows decide it.
std::string_view property_of(const Rule& rule);
// The class that it states membership of, if that is what it does and it is always the same.
const rdf::Term* class_of(const Rule& rule);

// Calls `visit` on each column that is read, and lets it change them.
void for_each_column(TermMap& term, const std::function<void(ColumnRef&)>& visit);
void for_each_column(Rule& rule, const std::function<void(ColumnRef&)>& visit);
std::vector<ColumnRef> columns_of(TermMap term);
// The row that it reads; 0 for a constant.
std::uint32_t atom_of(const TermMap& term);

// Whether a column of this type can give a literal with that datatype and language.
bool may_give(const LiteralType& type, std::string_view datatype, std::string_view language);

}  // namespace cw::mapping
