// SQL statements as values. Only the printer turns them into text.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "drivers/catalog.hpp"
#include "drivers/rows.hpp"

namespace cw::sql {

struct Expr {
  enum class Kind : std::uint8_t {
    column,  // `text` of the table called `alias`
    string,
    bytes,
    form,  // `text` is SQL of our own, in which $0 to $9 stand for `parts`
    all,
    any,
  };
  Kind kind = Kind::all;
  std::string text;
  std::string alias;
  std::vector<Expr> parts;

  bool is_true() const { return kind == Kind::all && parts.empty(); }
  bool is_false() const { return kind == Kind::any && parts.empty(); }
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

Expr truth(bool value);
Expr all_of(std::vector<Expr> conditions);
Expr any_of(std::vector<Expr> conditions);
Expr equal(Expr left, Expr right);
Expr count_rows();

// A column where it stands in a statement, with what the catalog knows of it.
struct Operand {
  Expr expr;
  const db::Column* column = nullptr;
};

struct Item {
  Expr expr;
  db::Wire wire = db::Wire::text;
};

enum class JoinKind : std::uint8_t { inner, left };

// A table's rows that pass its filter.
struct From {
  const db::Table* table = nullptr;
  std::string alias;
  bool numbered = false;  // has the table's ordinal column, which costs a sort
  JoinKind join = JoinKind::inner;
  Expr on;

  Operand operand(size_t column) const;
};

struct Select {
  std::vector<Item> items;
  std::vector<From> from;
  Expr where;
  std::vector<Expr> order_by;
  std::optional<std::uint64_t> limit;
  std::uint64_t offset = 0;  // only with a limit

  std::vector<db::Wire> wires() const;
};

}  // namespace cw::sql
