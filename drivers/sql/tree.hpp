// SQL statements as values. Only the printer turns them into text.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "drivers/catalog.hpp"
#include "drivers/rows.hpp"

namespace cw::sql {

struct Select;

struct Expr {
  enum class Kind : std::uint8_t {
    column,  // `text` of the table called `alias`
    string,
    bytes,
    form,       // `text` is SQL of our own, in which $0 to $9 stand for `parts`
    aggregate,  // a form that is computed over a group
    all,
    any,
    exists,
    list,  // of `parts`, as the arguments of a call
  };
  Kind kind = Kind::all;
  std::string text;
  std::string alias;
  std::vector<Expr> parts;
  std::shared_ptr<const Select> subquery;

  bool is_true() const { return kind == Kind::all && parts.empty(); }
  bool is_false() const { return kind == Kind::any && parts.empty(); }
  bool is_equality() const;
  bool has(Kind wanted) const;  // anywhere outside subqueries
  bool operator==(const Expr&) const = default;
};

Expr column(std::string alias, std::string name);
Expr string(std::string_view text);
Expr bytes(std::string_view bytes);
// Throws unless `digits` is a number as SQL writes them.
Expr number(std::string_view digits);
bool is_number(std::string_view text);
// For dialects. Users' text never goes in `pattern`.
Expr form(std::string pattern, std::vector<Expr> parts = {});

// A condition that is NULL does not hold, and its negation does.
Expr truth(bool value);
Expr all_of(std::vector<Expr> conditions);
Expr any_of(std::vector<Expr> conditions);
Expr negation(Expr condition);
Expr exists(Select select);
Expr list_of(std::vector<Expr> values);
Expr not_null(Expr value);
// `value` where `condition` holds, and otherwise NULL.
Expr only_if(Expr condition, Expr value);

enum class Comparison : std::uint8_t {
  equal,
  not_equal,
  less,
  less_or_equal,
  greater,
  greater_or_equal
};
Expr compare(Expr left, Comparison comparison, Expr right);
Expr equal(Expr left, Expr right);

// All of these pass over NULLs, and the last two give NULL for no values.
Expr count_rows(Expr condition = {});
Expr count_distinct(Expr value);
Expr extreme(Expr value, bool greatest);
Expr total(Expr value);
Expr or_zero(Expr value);

// A column where it stands in a statement, with what the catalog knows of it.
struct Operand {
  Expr expr;
  const db::Column* column = nullptr;
};

struct Item {
  Expr expr;
  db::Wire wire = db::Wire::text;

  bool operator==(const Item&) const = default;
};

// That the column is not NULL. A condition's column says so itself, where an index can serve it.
Expr is_present(const Operand& value);

enum class JoinKind : std::uint8_t { inner, left };

// A table's rows that pass its filter.
struct From {
  const db::Table* table = nullptr;  // null for one row of nothing
  std::string alias;
  bool numbered = false;  // has the table's ordinal column, which costs a sort
  JoinKind join = JoinKind::inner;
  Expr on;

  Operand operand(size_t column) const;
};

// NULL sorts below every value.
struct OrderKey {
  Expr expr;
  bool descending = false;
  bool nullable = false;
};

struct Select {
  std::vector<Item> items;
  std::vector<From> from;
  Expr where;
  std::vector<Expr> group_by;
  Expr having;
  std::vector<OrderKey> order_by;
  std::optional<std::uint64_t> limit;
  std::uint64_t offset = 0;  // only with a limit
  bool distinct = false;

  std::vector<db::Wire> wires() const;
  bool is_grouped() const;
  // Null for an alias of an outer or an inner statement.
  const From* find_from(std::string_view alias) const;
  // Calls `visit` on each whole expression of the statement, and lets it change them.
  void for_each_expr(const std::function<void(Expr&)>& visit);
};

// These go into subqueries too.
void for_each_column(const Expr& expr, const std::function<void(const Expr&)>& visit);
void change_columns(Expr& expr, const std::function<void(Expr&)>& change);

}  // namespace cw::sql
