#include "mapping/relation.hpp"

#include <set>

#include "drivers/base/text.hpp"

namespace cw::mapping {
namespace {

// The spellings of a table's name, most telling first: one outside the default schema also answers
// to its bare name, if no other table does.
std::vector<std::string> spellings(const db::Table& table, int rank) {
  const auto& [schema, name] = table.id;
  if (rank == (table.in_default_schema ? 0 : 2)) return {name};
  if (rank != 1 || schema.empty()) return {};
  return {schema + "." + name, schema + "/" + name, schema + "--" + name};
}

}  // namespace

Relation make_relation(size_t source, db::Table table) {
  Relation relation{source, std::move(table)};
  for (const db::Column& column : relation.table.columns) {
    relation.types.push_back(natural_type(column.type));
  }
  return relation;
}

const Link& as_foreign_key(const Relation& relation, const Link& link) {
  const auto pairs_of = [](const Link& each) {
    std::set<std::pair<size_t, size_t>> pairs;
    for (size_t i = 0; i < each.columns.size(); ++i)
      pairs.emplace(each.columns[i], each.target_columns[i]);
    return pairs;
  };
  const auto found = std::ranges::find_if(relation.links, [&](const Link& key) {
    return key.target == link.target && pairs_of(key) == pairs_of(link);
  });
  return found == relation.links.end() ? link : *found;
}

std::optional<size_t> find_relation(std::span<const Relation> relations, std::string_view name) {
  for (const bool exact : {true, false}) {
    const auto same = [&](const std::string& spelling) {
      return exact ? spelling == name : equal_ignoring_case(spelling, name);
    };
    for (int rank = 0; rank < 3; ++rank) {
      std::vector<size_t> found;
      for (size_t i = 0; i < relations.size(); ++i) {
        const std::vector<std::string> names = spellings(relations[i].table, rank);
        if (std::any_of(names.begin(), names.end(), same)) found.push_back(i);
      }
      if (found.size() == 1) return found[0];
      if (found.size() > 1) return std::nullopt;
    }
  }
  return std::nullopt;
}

std::string suggest_relation(std::span<const Relation> relations, std::string_view name) {
  std::vector<std::string> labels;
  for (const Relation& relation : relations) labels.push_back(relation.table.label());
  return did_you_mean(name, labels);
}

}  // namespace cw::mapping
