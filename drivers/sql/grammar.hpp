// The half of a dialect that knows how its engine spells things, and what they mean there.
#pragma once

#include <string>

#include "drivers/sql/tree.hpp"

namespace cw::sql {

struct Limits {
  // The most tables in one statement. At 1, the engine gets plain scans and nothing else: no
  // aliases, conditions, order or limit.
  size_t tables = 1;
  size_t items = 1600;

  bool plain_scans_only() const { return tables == 1; }
};

// A value to look for in a column, in ISO notation: "-1.5", "1.0E2", "true",
// "2024-03-01T10:00:00Z", hex digits for bytes. If `fits` is false it is the engine's own text for
// something that is no value of the column's type.
struct Sought {
  std::string text;
  bool fits = true;
};

class Grammar {
 public:
  virtual ~Grammar() = default;

  virtual Limits limits() const = 0;
  virtual std::string identifier(std::string_view name) const;
  // The one way in which users' text enters SQL.
  virtual std::string literal(const Expr& string_or_bytes) const;
  virtual std::string table_name(const db::Table& table) const;

  // Selects a column so that nothing of its value is lost.
  virtual Item select(const Operand& value) const = 0;
  // Sorts the same in every statement, and leaves only equal values tied.
  virtual Expr sort_key(const Operand& value) const;
  // The equality of a foreign key: the engine's own, by the parent's collation.
  virtual Expr refers_to(const Operand& child, const Operand& parent) const;
  // True at least where the column holds `sought`, and able to use an index. It may be true for
  // near misses too, so the caller checks what comes back.
  virtual Expr may_hold(const Operand& value, const Sought& sought) const = 0;
};

// Whether an ISO date, or date and time, has a year from 1 to 9999, which every engine can read.
bool has_plain_year(std::string_view iso);

}  // namespace cw::sql
