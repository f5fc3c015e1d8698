#include "mapping/views/view.hpp"

#include <map>

#include "drivers/base/error.hpp"
#include "drivers/base/text.hpp"
#include "mapping/rdf/prefixes.hpp"
#include "mapping/views/translation.hpp"

namespace cw::mapping {
namespace {

// A key to hidden columns goes, since following it would tell their values.
std::optional<Link> resolve(const db::ForeignKey& key, size_t index, const db::Table& target) {
  const std::optional<db::Key> referred = target.find_key(key.target_columns);
  if (!referred || referred->empty() || referred->size() != key.columns.size()) return std::nullopt;
  for (const size_t column : *referred) {
    if (target.columns[column].role != db::Role::shown) return std::nullopt;
  }
  return Link{key.columns, index, *referred, key.enforced && target.filter.empty()};
}

void resolve_links(std::vector<Relation>& relations, size_t first) {
  std::map<db::TableName, size_t> index;
  for (size_t r = first; r < relations.size(); ++r) index[relations[r].table.id] = r;
  for (size_t r = first; r < relations.size(); ++r) {
    std::vector<Link>& links = relations[r].links;
    for (const db::ForeignKey& key : relations[r].table.foreign_keys) {
      const auto target = index.find(key.target);
      if (target == index.end()) continue;
      const std::optional<Link> link =
          resolve(key, target->second, relations[target->second].table);
      const auto same = [&](Link other) {
        other.enforced = link->enforced;
        return other == *link;
      };
      if (!link || std::any_of(links.begin(), links.end(), same)) continue;
      links.push_back(*link);
      db::Key& referred = relations[link->target].table.referred_columns;
      for (const size_t column : link->target_columns) {
        if (!contains(referred, column)) referred.push_back(column);
      }
    }
  }
}

db::Key add_ordinal(Relation& relation) {
  std::vector<db::Column>& columns = relation.table.columns;
  std::string name = "row_ordinal";
  const auto taken = [&](const db::Column& c) { return equal_ignoring_case(c.name, name); };
  while (std::any_of(columns.begin(), columns.end(), taken)) name += '_';
  columns.push_back({.name = name,
                     .type = db::Type::integer,
                     .native = "bigint",
                     .nullable = false,
                     .role = db::Role::ordinal,
                     .strict = true});
  relation.types.push_back(natural_type(db::Type::integer));
  return {columns.size() - 1};
}

// The cheapest thing that tells rows apart: a unique key that can't be NULL, the engine's row id,
// or else a count of our own.
void choose_identity(Relation& relation, bool surrogate_keys) {
  const db::Table& table = relation.table;
  if (!table.primary_key.empty() && table.is_never_null(table.primary_key)) return;
  relation.surrogate = surrogate_keys && table.primary_key.empty();
  if (!relation.surrogate) {
    const auto key = std::find_if(table.unique_keys.begin(), table.unique_keys.end(),
                                  [&](const db::Key& k) { return table.is_never_null(k); });
    relation.identity =
        key != table.unique_keys.end() ? *key : table.columns_with(db::Role::row_id);
  }
  if (relation.identity.empty()) relation.identity = add_ordinal(relation);
}

// Only "a--b" in the default schema and "b" in the schema "a" can meet.
void check_direct_names(std::span<const Relation> relations, const Names& names) {
  std::map<std::string, const db::Table*> seen;
  for (const Relation& relation : relations) {
    const auto [place, added] = seen.emplace(names.direct_table(relation.table), &relation.table);
    if (added) continue;
    throw Error("the tables " + enclose(place->second->label()) + " and " +
                enclose(relation.table.label()) + " would both be <" + place->first +
                "> in the direct view. Exclude one, or use the CROSS view.");
  }
}

}  // namespace

std::optional<size_t> source_of(const View& view, const std::string& iri) {
  std::optional<size_t> best;
  for (size_t s = 0; s < view.sources.size(); ++s) {
    const std::string& base = view.sources[s].names.base();
    if (iri.starts_with(base) && (!best || base.size() > view.sources[*best].names.base().size())) {
      best = s;
    }
  }
  return best;
}

void add_source(View& view, const std::string& name, const Names& names,
                std::vector<Relation> relations, const ViewOptions& options) {
  if (options.direct) check_direct_names(relations, names);
  const size_t first = view.relations.size();
  for (Relation& relation : relations) {
    choose_identity(relation, options.surrogate_keys);
    view.relations.push_back(std::move(relation));
  }
  resolve_links(view.relations, first);

  const bool is_first = view.sources.empty();
  if (is_first) view.prefixes = rdf::usual_prefixes();
  if (options.cross) rdf::add_prefix(view.prefixes, is_first ? "" : name, names.cross_namespace());
  view.sources.push_back({name, names, {}, options.cross || options.direct});
  if (!view.sources.back().has_view) return;
  SchemaBuilder schema(view.sources.back().schema, names.schema(), view.sources.size());
  for (size_t r = first; r < view.relations.size(); ++r) {
    const Translation translation{view.relations, r, names, view.rules, schema};
    if (options.cross) translate_cross(translation);
    if (!options.direct) continue;
    translate_direct(translation);
    const db::Table& table = view.relations[r].table;
    rdf::add_prefix(view.prefixes, table.id.name, names.direct_table(table) + "#");
  }
}

size_t add_relation(View& view, Relation relation) {
  choose_identity(relation, false);
  view.relations.push_back(std::move(relation));
  return view.relations.size() - 1;
}

}  // namespace cw::mapping
