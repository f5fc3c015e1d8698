#include "drivers/write/dependents.hpp"

#include <fmt/core.h>

#include "drivers/base/text.hpp"

namespace cw::db {
namespace {

using Designs = std::map<std::string, const TableDesign*>;
// A column, and a condition on a row of ours that holds where that column has something to lose.
using Ties = std::vector<std::pair<std::string, std::string>>;

bool is_ours(const Designs& designs, const Table& table, size_t column) {
  const auto design = designs.find(table.id.name);
  return table.in_default_schema && design != designs.end() &&
         design->second->find_column(table.columns[column].name);
}

void add_references(const Writing& writing, const Designs& designs, const Table& from,
                    const Table& to, Ties& ties) {
  for (const ForeignKey& key : from.foreign_keys) {
    if (key.target != to.id || key.columns.empty() ||
        key.columns.size() != key.target_columns.size() || is_ours(designs, from, key.columns[0]))
      continue;
    std::vector<std::string> pairs;
    pairs.reserve(key.columns.size());
    for (size_t i = 0; i < key.columns.size(); ++i) {
      pairs.push_back(fmt::format("theirs.{} = ours.{}",
                                  writing.quoted(from.columns[key.columns[i]].name),
                                  writing.quoted(key.target_columns[i])));
    }
    ties.emplace_back(from.label() + "." + from.columns[key.columns[0]].name,
                      fmt::format("EXISTS (SELECT 1 FROM {} theirs WHERE {})",
                                  writing.grammar().table_name(from), join(pairs, " AND ")));
  }
}

Ties ties_of(const Writing& writing, const Survey& survey, const Designs& designs,
             const Table& table) {
  Ties ties;
  for (const size_t column : table.columns_with(Role::shown)) {
    const std::string& name = table.columns[column].name;
    if (!is_ours(designs, table, column))
      ties.emplace_back(table.label() + "." + name,
                        "ours." + writing.quoted(name) + " IS NOT NULL");
  }
  for (const auto& [name, other] : survey.tables)
    add_references(writing, designs, other, table, ties);
  for (const Table& other : survey.elsewhere) add_references(writing, designs, other, table, ties);
  return ties;
}

}  // namespace

std::optional<Dependent> find_dependent(const Writer& writer, const Survey& survey,
                                        const std::vector<RowChanges>& changes) {
  const Writing& writing = writer.writing();
  Designs designs;
  for (const RowChanges& each : changes) designs[each.table().name] = &each.table();
  for (const RowChanges& each : changes) {
    const TableDesign& table = each.table();
    const std::vector<std::pair<std::string, size_t>> deletions = each.deletions(writing);
    if (deletions.empty()) continue;
    for (const auto& [column, tie] :
         ties_of(writing, survey, designs, survey.tables.at(table.name))) {
      for (const auto& [condition, count] : deletions) {
        const std::vector<Record> found = writer.records(fmt::format(
            "SELECT {} FROM {} ours WHERE ({}) AND {} LIMIT 1",
            writing.quoted(table.columns[0].name), writing.quoted(table.name), condition, tie));
        if (!found.empty()) return Dependent{table.name, found[0][0], column};
      }
    }
  }
  return std::nullopt;
}

}  // namespace cw::db
