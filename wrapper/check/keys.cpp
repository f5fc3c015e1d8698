// Foreign keys that lead nowhere, and declared keys that repeat.
#include <algorithm>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "mapping/views/key_text.hpp"
#include "wrapper/check/tables.hpp"
#include "wrapper/exec/budget.hpp"
#include "wrapper/scan/open.hpp"

namespace cw::check {
namespace {

// Link::enforced is also false where only a filter hides the target.
bool is_enforced(const db::Table& table, const mapping::Link& link, const db::Table& target) {
  return std::ranges::any_of(table.foreign_keys, [&](const db::ForeignKey& key) {
    return key.enforced && key.columns == link.columns && key.target == target.id &&
           key.target_columns == target.names_of(link.target_columns);
  });
}

void add_dangling_by_join(const Table& table, const mapping::Link& link, const db::Table& target,
                          Violation& violation) {
  sql::Select parent{.from = {{&target, "t1"}}};
  for (size_t i = 0; i < link.columns.size(); ++i) {
    parent.where = sql::all_of(
        {parent.where, table.grammar().refers_to(table.from().operand(link.columns[i]),
                                                 parent.from[0].operand(link.target_columns[i]))});
  }
  const sql::Expr dangles =
      sql::all_of({table.all_present(link.columns), sql::negation(sql::exists(parent))});
  for (RowReader rows(table, link.columns, dangles); rows.next();)
    violation.add(rows.offender(link.columns));
}

void add_dangling_by_scans(const Table& table, const mapping::Link& link, const db::Table& target,
                           Violation& violation) {
  std::unordered_set<std::string> keys;
  for (const auto rows = scan::read_columns(target, link.target_columns, table.session());
       rows->next();) {
    table.control.check();
    if (auto key = spell_key(rows->fields(), target, link.target_columns))
      keys.insert(std::move(*key));
  }
  for (RowReader rows(table, link.columns); rows.next();) {
    const std::optional<std::string> key = spell_key(rows.fields(), target, link.target_columns);
    if (key && !keys.contains(*key)) violation.add(rows.offender(link.columns));
  }
}

// False if the engine can tell that no two rows share the key.
bool may_repeat(const Table& table, const db::Key& key) {
  const sql::Comparisons* comparisons = table.grammar().comparisons();
  if (comparisons == nullptr) return true;
  sql::Select groups{
      .from = {table.from()},
      .where = table.all_present(key),
      .having = sql::compare(sql::count_rows(), sql::Comparison::greater, sql::number("1")),
      .limit = 1};
  groups.items = {{sql::count_rows()}};
  for (const size_t column : key) {
    const sql::Identity identity = comparisons->identity(table.from().operand(column));
    if (!identity.exact) return true;
    groups.group_by.push_back(identity.keys.back());
  }
  return table.session().fetch(groups)->next();
}

// Sorted. Holding hashes in place of keys lets a much larger table fit.
std::vector<size_t> hashes_of(const Table& table, const db::Key& key, exec::Budget::Share& memory) {
  std::vector<size_t> hashes;
  for (RowReader rows(table, key); rows.next();) {
    const std::optional<std::string> values = spell_key(rows.fields(), table.definition(), key);
    if (!values) continue;
    memory.add(2 * sizeof(size_t));
    hashes.push_back(std::hash<std::string>()(*values));
  }
  std::ranges::sort(hashes);
  return hashes;
}

}  // namespace

Violation find_dangling(const Table& table, const mapping::Link& link) {
  // A row that a filter hides is still there, so a key to it is sound.
  db::Table target = table.graph.view.relations[link.target].table;
  target.filter.clear();
  const std::string name = table.graph.label(link.target);
  Violation violation{.fault = Fault::dangling_key,
                      .axiom = table.label(link.columns) + " REFERENCES " + name + " (" +
                               mapping::spell_names(target.names_of(link.target_columns)) + ")",
                      .message = "no row of " + name + " has this key"};
  if (is_enforced(table.definition(), link, target)) return violation;
  const bool joins = table.grammar().comparisons() != nullptr;
  (joins ? add_dangling_by_join : add_dangling_by_scans)(table, link, target, violation);
  return violation;
}

Violation find_duplicates(const Table& table, const db::Key& key, size_t memory) {
  Violation violation{.fault = Fault::duplicate_key, .message = "another row has the same key"};
  if (!may_repeat(table, key)) return violation;
  exec::Budget budget(memory);
  exec::Budget::Share held(budget, "for the values of a key");
  const std::vector<size_t> hashes = hashes_of(table, key, held);
  if (std::ranges::adjacent_find(hashes) == hashes.end()) return violation;

  // The first row of each key waits here until a second one shows that the hashes didn't lie.
  std::unordered_map<std::string, std::optional<Offender>> waiting;
  for (RowReader rows(table, key); rows.next();) {
    const std::optional<std::string> values = spell_key(rows.fields(), table.definition(), key);
    if (!values || std::ranges::equal_range(hashes, std::hash<std::string>()(*values)).size() < 2)
      continue;
    const auto [entry, is_first] = waiting.try_emplace(*values, rows.offender(key));
    if (is_first) {
      held.add(2 * (sizeof(Offender) + values->size() + key.size() * sizeof(rdf::Term)));
      continue;
    }
    if (std::optional<Offender> earlier = std::exchange(entry->second, std::nullopt))
      violation.add(std::move(*earlier));
    violation.add(rows.offender(key));
  }
  return violation;
}

}  // namespace cw::check
