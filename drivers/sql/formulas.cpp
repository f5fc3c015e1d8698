#include "drivers/sql/formulas.hpp"

#include "drivers/base/text.hpp"

namespace cw::sql {

std::string Formulas::present_and_equal(const std::string& a, const std::string& b) {
  return all_of({a + " IS NOT NULL", b + " IS NOT NULL", equal(a, b)});
}

std::string Formulas::among(const std::string& value, std::span<const std::int64_t> numbers) {
  std::vector<std::string> texts;
  for (const std::int64_t number : numbers) texts.push_back(std::to_string(number));
  if (texts.empty()) return "1 = 0";
  return texts.size() == 1 ? equal(value, texts[0]) : value + " IN (" + join(texts, ", ") + ")";
}

std::string Formulas::all_of(const std::vector<std::string>& conditions) {
  return join(conditions, " AND ");
}

std::string Formulas::choice(const std::string& condition, const std::string& then,
                             const std::string& otherwise) {
  return "CASE WHEN " + condition + " THEN " + then + " ELSE " + otherwise + " END";
}

std::string Formulas::spared_by(const std::string& value, const db::Table& table,
                                std::string_view key) const {
  return value + " NOT IN (SELECT " + column(key) + " FROM " + grammar_.table_name(table) +
         " WHERE " + equal(choice(table.filter, "1", "0"), "0") + ")";
}

}  // namespace cw::sql
