// Spells simple formulas over the columns of one row, for Column::formula.
#pragma once

#include <span>

#include "drivers/sql/grammar.hpp"

namespace cw::sql {

// Each takes formulas and gives one. No condition is ever NULL.
class Formulas {
 public:
  explicit Formulas(const Grammar& grammar) : grammar_(grammar) {}

  std::string column(std::string_view name) const { return grammar_.identifier(name); }
  std::string text(std::string_view value) const { return grammar_.literal(string(value)); }

  static std::string equal(const std::string& a, const std::string& b) { return a + " = " + b; }
  // Of values that may be NULL, and are then not equal.
  static std::string present_and_equal(const std::string& a, const std::string& b);
  static std::string among(const std::string& value, std::span<const std::int64_t> numbers);
  static std::string is_null(const std::string& value) { return value + " IS NULL"; }
  static std::string negation(const std::string& condition) { return "NOT (" + condition + ")"; }
  static std::string all_of(const std::vector<std::string>& conditions);
  static std::string choice(const std::string& condition, const std::string& then,
                            const std::string& otherwise);

  // That no row of the table has this value in `key` and fails the table's filter.
  std::string spared_by(const std::string& value, const db::Table& table,
                        std::string_view key) const;

 private:
  const Grammar& grammar_;
};

}  // namespace cw::sql
