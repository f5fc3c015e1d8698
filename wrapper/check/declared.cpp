#include "wrapper/check/declared.hpp"

#include "drivers/base/text.hpp"
#include "mapping/rdf/lookup.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "mapping/views/key_text.hpp"

namespace cw::check {
namespace {

// A declaration may use the terms of either view.
std::vector<rdf::Quad> said_of(const rdf::Graph& knowledge,
                               std::initializer_list<std::string> subjects) {
  std::vector<rdf::Quad> quads;
  for (const std::string& subject : subjects) {
    for (rdf::Quad& quad : rdf::quads_about(knowledge, rdf::iri(subject))) {
      if (!quad.graph) quads.push_back(std::move(quad));
    }
  }
  return quads;
}

// Empty unless all are shown.
db::Key columns_named(const db::Table& table, const std::vector<std::string>& names) {
  const db::Key shown = table.columns_with(db::Role::shown);
  db::Key key;
  for (const std::string& name : names) {
    const std::optional<size_t> exact = table.find_column(name);
    const auto found = std::ranges::find_if(shown, [&](size_t column) {
      return exact ? column == *exact : equal_ignoring_case(table.columns[column].name, name);
    });
    if (found == shown.end()) return {};
    key.push_back(*found);
  }
  return key;
}

void add_key(std::vector<DeclaredKey>& keys, DeclaredKey key) {
  const auto same = [&](const DeclaredKey& other) {
    return std::ranges::is_permutation(key.columns, other.columns);
  };
  if (!key.columns.empty() && std::ranges::none_of(keys, same)) keys.push_back(std::move(key));
}

}  // namespace

Declared declared_of(const LiveGraph& graph, size_t relation) {
  const db::Table& table = graph.view.relations[relation].table;
  const mapping::Names& names = graph.view.sources[graph.view.relations[relation].source].names;
  Declared declared;
  for (const rdf::Quad& quad :
       said_of(graph.knowledge, {names.cross_table(table), names.direct_table(table)})) {
    const bool primary = quad.predicate.is(vocab::primary_key);
    if (primary || quad.predicate.is(vocab::unique_key)) {
      add_key(declared.keys, {columns_named(table, mapping::parse_names(quad.object.text)), primary,
                              graph.place_of(quad)});
    } else if (quad.predicate.is(vocab::foreign_key)) {
      declared.foreign_keys.emplace(
          columns_named(table, mapping::parse_foreign_key(quad.object.text).columns),
          graph.place_of(quad));
    }
  }
  for (const size_t c : table.columns_with(db::Role::shown)) {
    for (const rdf::Quad& quad :
         said_of(graph.knowledge, {names.cross_column(table, c), names.cross_value(table, c),
                                   names.direct_column(table, c)})) {
      if (quad.predicate.is(vocab::datatype)) declared.types.emplace(c, graph.place_of(quad));
    }
  }
  return declared;
}

}  // namespace cw::check
