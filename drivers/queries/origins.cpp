#include "drivers/queries/origins.hpp"

#include <set>

#include "drivers/base/text.hpp"
#include "drivers/queries/derived.hpp"

namespace cw::db {
namespace {

using Place = Origins::Place;
using sql::Tokens;

// These are values, whatever columns a table has.
bool is_keyword_name(const sql::Name& name) {
  const std::string word = lower(name.text);
  return !name.quoted && (word.starts_with("current_") || word.starts_with("localtime") ||
                          is_one_of(word, {"null", "true", "false", "user", "session_user"}));
}

class Tracer {
 public:
  Tracer(const sql::Outline& outline, std::span<const Table> tables, const sql::Grammar& grammar)
      : outline_(outline), tables_(tables), grammar_(grammar) {}

  std::optional<Origins> trace(const std::vector<Column>& columns) {
    for (const sql::Outline::Table& from : outline_.tables) {
      const std::optional<size_t> table = find_table(tables_, from.name, grammar_);
      if (!table || !tables_[*table].unreadable_columns.empty()) return std::nullopt;
      origins_.tables.push_back(*table);
    }
    for (const Tokens item : outline_.items) {
      if (item.empty() || origins_.items.size() >= columns.size()) return std::nullopt;
      if (!add_star(item)) add_item(item, columns[origins_.items.size()].name);
    }
    if (origins_.items.size() != columns.size()) return std::nullopt;
    add_equalities(outline_.where, std::nullopt);
    for (size_t t = 0; t < outline_.tables.size(); ++t)
      add_equalities(outline_.tables[t].on,
                     outline_.tables[t].optional ? std::optional(t) : std::nullopt);
    for (Tokens key : outline_.group_by) {
      if (const std::optional<Place> place = take_column(key); place && key.empty())
        origins_.group_by.push_back(*place);
    }
    if (origins_.group_by.size() < outline_.group_by.size()) origins_.group_by.clear();
    return std::move(origins_);
  }

 private:
  const Table& table_at(size_t t) const { return tables_[origins_.tables[t]]; }

  bool goes_by(size_t t, const sql::Name& name) const {
    return equal_ignoring_case(outline_.tables[t].alias.text, name.text);
  }

  // None if two tables fit.
  std::optional<Place> take_column(Tokens& tokens) const {
    const std::vector<sql::Name> name = sql::take_dotted_name(tokens);
    if (name.empty() || name.size() > 2 || is_keyword_name(name[0])) return std::nullopt;
    std::vector<Place> found;
    for (size_t t = 0; t < origins_.tables.size(); ++t) {
      const std::optional<size_t> column = find_column(table_at(t), name.back(), grammar_);
      if (column && (name.size() == 1 || goes_by(t, name[0]))) found.push_back({t, *column});
    }
    return found.size() == 1 ? std::optional(found[0]) : std::nullopt;
  }

  bool add_star(Tokens item) {
    if (!item.back().is("*")) return false;
    for (size_t t = 0; t < origins_.tables.size(); ++t) {
      if (item.size() > 2 && !goes_by(t, item[item.size() - 3].name)) continue;
      for (const size_t column : table_at(t).columns_with(Role::shown))
        origins_.items.push_back({Place{t, column}});
    }
    return true;
  }

  // The last word is an alias if the database took it for one, which the column's name tells.
  void add_item(Tokens item, const std::string& heading) {
    const size_t size = item.size();
    if (size > 2 && item[size - 2].is("as")) {
      item = item.first(size - 2);
    } else if (size > 1 && equal_ignoring_case(item.back().name.text, heading) &&
               (item[size - 2].kind != sql::Token::Kind::mark || item[size - 2].is(")"))) {
      item = item.first(size - 1);
    }
    Tokens rest = item;
    const std::optional<Place> place = take_column(rest);
    origins_.items.push_back({rest.empty() ? place : std::nullopt, item});
  }

  // Across types or collations, two values of a unique column may both equal one value.
  void add_equalities(Tokens condition, std::optional<size_t> joining) {
    for (Tokens part : sql::conjuncts_of(condition)) {
      const std::optional<Place> left = take_column(part);
      if (!left || part.empty() || !part[0].is("=")) continue;
      part = part.subspan(1);
      const std::optional<Place> right = take_column(part);
      if (!right || !part.empty()) continue;
      const Column& a = table_at(left->table).columns[left->column];
      const Column& b = table_at(right->table).columns[right->column];
      const bool alike =
          a.type == Type::integer || (a.native == b.native && a.collation == b.collation);
      if (a.type == b.type && alike) origins_.equalities.push_back({*left, *right, joining});
    }
  }

  const sql::Outline& outline_;
  std::span<const Table> tables_;
  const sql::Grammar& grammar_;
  Origins origins_;
};

// A unique key says nothing of the rows where it is NULL, which no equality lets pass.
bool fixes_row(const std::set<Place>& known, size_t t, const Table& table, const Origins& origins) {
  Key fixed;
  for (size_t c = 0; c < table.columns.size(); ++c) {
    const auto is_matched = [&](const Origins::Equality& each) {
      return each.joining.value_or(t) == t &&
             (each.left == Place{t, c} || each.right == Place{t, c});
    };
    const bool present = !table.columns[c].nullable || contains(table.primary_key, c) ||
                         std::ranges::any_of(origins.equalities, is_matched);
    if (present && known.contains({t, c})) fixed.push_back(c);
  }
  return table.is_unique(fixed);
}

// The columns whose values follow from those of `known`.
std::set<Place> closure(std::set<Place> known, const Origins& origins,
                        std::span<const Table> tables, std::set<size_t>& whole_rows) {
  for (size_t before = SIZE_MAX; before != known.size();) {
    before = known.size();
    for (const auto& [left, right, joining] : origins.equalities) {
      for (const auto& [from, to] : {std::pair(left, right), std::pair(right, left)}) {
        if (known.contains(from) && joining.value_or(to.table) == to.table) known.insert(to);
      }
    }
    for (size_t t = 0; t < origins.tables.size(); ++t) {
      const Table& table = tables[origins.tables[t]];
      if (!fixes_row(known, t, table, origins)) continue;
      whole_rows.insert(t);
      for (size_t c = 0; c < table.columns.size(); ++c) known.insert({t, c});
    }
  }
  return known;
}

bool is_key(const Key& key, const sql::Outline& outline, const Origins& origins,
            std::span<const Table> tables) {
  std::set<Place> known;
  for (const size_t item : key) {
    if (const std::optional<Place>& place = origins.items[item].column) known.insert(*place);
  }
  std::set<size_t> whole_rows;
  known = closure(std::move(known), origins, tables, whole_rows);
  const auto is_known = [&](const Place& place) { return known.contains(place); };
  const auto follows = [&](const Origins::Item& item) {
    return item.column && is_known(*item.column);
  };
  if (outline.distinct && std::ranges::all_of(origins.items, follows)) return true;
  if (outline.grouped)
    return !origins.group_by.empty() && std::ranges::all_of(origins.group_by, is_known);
  return whole_rows.size() == origins.tables.size();
}

// A function among the items may give several rows for one, as PostgreSQL's unnest does.
bool may_multiply_rows(const Origins::Item& item) {
  for (size_t i = 0; i + 1 < item.expression.size(); ++i) {
    const sql::Token& token = item.expression[i];
    if (token.kind == sql::Token::Kind::name && item.expression[i + 1].is("(") &&
        !is_one_of(lower(token.text),
                   {"count",     "sum",    "min",   "max",    "avg",  "cast",    "coalesce",
                    "nullif",    "concat", "lower", "upper",  "trim", "replace", "substr",
                    "substring", "round",  "abs",   "length", "in",   "when",    "then",
                    "else",      "and",    "or",    "not"}))
      return true;
  }
  return false;
}

}  // namespace

std::optional<Origins> trace_origins(const sql::Outline& outline,
                                     const std::vector<Column>& columns,
                                     std::span<const Table> tables, const sql::Grammar& grammar) {
  return Tracer(outline, tables, grammar).trace(columns);
}

// Columns are left out of a key for as long as it stays one. Doing so from either end finds the
// keys of both sides of a one-to-one join.
void describe_by_origins(Table& result, const sql::Outline& outline, const Origins& origins,
                         std::span<const Table> tables) {
  Key plain;
  for (size_t i = 0; i < origins.items.size(); ++i) {
    const std::optional<Place>& place = origins.items[i].column;
    if (!place) continue;
    plain.push_back(i);
    Column column = tables[origins.tables[place->table]].columns[place->column];
    column.name = result.columns[i].name;
    column.role = Role::shown;
    column.nullable = true;  // an outer join or an aggregate can make it so
    result.columns[i] = std::move(column);
  }
  if (std::ranges::any_of(origins.items, may_multiply_rows) ||
      !is_key(plain, outline, origins, tables))
    return;
  for (int end = 0; end < 2; ++end, std::ranges::reverse(plain)) {
    Key key = plain;
    for (const size_t column : plain) {
      Key smaller = key;
      std::erase(smaller, column);
      if (!smaller.empty() && is_key(smaller, outline, origins, tables)) key = std::move(smaller);
    }
    if (!key.empty()) result.add_unique_key(key);
  }
}

}  // namespace cw::db
