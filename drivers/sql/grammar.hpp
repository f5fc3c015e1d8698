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
  bool nulls_sort_high = false;

  bool plain_scans_only() const { return tables == 1; }
};

// That the values are those of some row of a statement which stands on its own.
struct Membership {
  std::vector<Expr> values;
  Select among;
};

// How the engine matches a name in SQL with those of its tables and columns.
enum class NameCase : std::uint8_t { ignored, lowered_unless_quoted, ignored_unless_quoted };

class Comparisons;

class Grammar {
 public:
  virtual ~Grammar() = default;

  virtual Limits limits() const = 0;
  virtual std::string identifier(std::string_view name) const;
  virtual NameCase name_case() const { return NameCase::ignored; }
  // The one way in which users' text enters SQL.
  virtual std::string literal(const Expr& string_or_bytes) const;
  virtual std::string table_name(const db::Table& table) const;
  virtual std::string filter_of(const db::Table& table) const { return table.filter; }

  // Selects a column so that nothing of its value is lost.
  Item select(const Operand& value) const;
  // Sorts the same in every statement, and leaves only equal values tied.
  virtual Expr tie_breaker(const Operand& value) const;
  // The equality of a foreign key: the engine's own, by the parent's collation.
  virtual Expr refers_to(const Operand& child, const Operand& parent) const;

  // The same question as EXISTS, where the engine answers it far sooner that way.
  virtual std::optional<Membership> instead_of_exists(const Select& /*subquery*/) const {
    return std::nullopt;
  }

  // Null if the engine gets only plain scans.
  virtual const Comparisons* comparisons() const { return nullptr; }

 protected:
  virtual Item select_value(const Operand& value) const = 0;
};

}  // namespace cw::sql
