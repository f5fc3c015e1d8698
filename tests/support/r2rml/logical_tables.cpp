#include "tests/support/r2rml/logical_tables.hpp"

#include <fmt/core.h>

#include <functional>

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::test::model {
namespace {

struct ColumnType {
  std::string sql;
  std::string_view datatype;
  Words values;  // in their canonical forms
};

ColumnType type_of(const std::string& column, const std::string& base) {
  if (is_integer(column)) return {"INTEGER", xsd::integer, {"1", "2", "11", "12", "121", "-1"}};
  switch (column[0]) {
    case 'c':
      return {"VARCHAR(9)", "", {"1", "01", "2", "12"}};
    case 'u':
      return {"VARCHAR(60)",
              "",
              {"x/1", "x/12", "x/a", "x/A", "t/id=1", base + "x/1", base + "x/2", base + "x/a%2Fb",
               base + "x/a/b", base + "x/1-2", "http://example.org/p1", "http://example.org/C1"}};
    case 'd':
      return {"DATE", xsd::date, {"2024-02-29", "1999-12-31"}};
    case 'f':
      return {"BOOLEAN", xsd::boolean, {"true", "false"}};
    case 'x':
      return {"DOUBLE PRECISION", xsd::double_type, {"1.0E0", "1.5E0", "-2.25E1"}};
    default:
      return {"VARCHAR(20)",
              "",
              {"1", "2", "12", "01", "1-2", "-", "", "a", "A", "a ", "a/b", "a%2Fb", "é", "true"}};
  }
}

std::string insertion(const LogicalTable& table, const Row& row) {
  Words values;
  for (const std::string& column : table.columns) {
    const auto value = row.find(column);
    const bool is_quoted = is_text(column) || column[0] == 'd';
    if (value == row.end()) {
      values.emplace_back("NULL");
    } else {
      values.push_back(is_quoted ? enclose(value->second.text, '\'') : value->second.text);
    }
  }
  return fmt::format("INSERT INTO {} VALUES ({});\n", table.name, join(values, ", "));
}

LogicalTable random_table(const std::string& name, const std::string& base, Dice& dice,
                          std::string& sql) {
  LogicalTable table{.name = name};
  table.columns =
      Words{"id", "n", "s"} + dice.some(Words{"m", "r", "c", "u", "u2", "d", "f", "x"}, 3);
  const std::string key = dice.one_of({"id", "id", "id", "id, n", "", ""});
  const Words ids = dice.some(type_of("id", base).values, dice.between(3, 6));
  table.rows.resize(ids.size());
  Words parts;
  for (const std::string& column : table.columns) {
    const ColumnType type = type_of(column, base);
    const bool may_be_null = !has_text(", " + key, ", " + column) && dice.chance(70);
    parts.push_back(column + " " + type.sql + (may_be_null ? "" : " NOT NULL"));
    const Words pool = dice.some(type.values, 5);
    for (size_t r = 0; r < ids.size(); ++r) {
      if (may_be_null && dice.chance(20)) continue;
      table.rows[r][column] =
          rdf::literal(column == "id" ? ids[r] : dice.pick(pool), type.datatype);
    }
  }
  if (key != "id") {
    Row again = table.rows[0];
    if (!key.empty()) again["n"] = rdf::literal("7", xsd::integer);
    table.rows.push_back(again);
  }
  if (!key.empty()) parts.push_back("PRIMARY KEY (" + key + ")");
  sql += fmt::format("CREATE TABLE {} ({});\n", name, join(parts, ", "));
  for (const Row& row : table.rows) sql += insertion(table, row);
  return table;
}

rdf::Term integer(long value) {
  return rdf::literal(std::to_string(value), xsd::integer);
}

std::optional<long> number_in(const Row& row, const std::string& column) {
  return row.contains(column) ? std::optional(std::stol(row.at(column).text)) : std::nullopt;
}

using Picks = std::vector<std::pair<std::string, std::string>>;  // columns, and their new names

Row picked(const Row& row, const Picks& picks, Row result = {}) {
  for (const auto& [column, name] : picks) {
    if (row.contains(column)) result[name] = row.at(column);
  }
  return result;
}

// It may hide the key, or give its name to another column.
LogicalTable selection(const LogicalTable& table, const LogicalTable& /*other*/, Dice& dice) {
  const bool swaps = dice.chance(25);
  LogicalTable result;
  Picks picks;
  Words items;
  for (const std::string& column : dice.some(table.columns, dice.between(3, 6))) {
    std::string name = column + dice.maybe(20, "_as");
    if (swaps && is_one_of(column, {"id", "n"})) name = column == "id" ? "n" : "id";
    picks.emplace_back(column, name);
    result.columns.push_back(name);
    items.push_back(name == column ? column : fmt::format("{} AS {}", column, name));
  }
  using Test = std::function<bool(const Row&)>;
  const auto [where, holds] = dice.pick<std::pair<std::string, Test>>(
      {{"", [](const Row&) { return true; }},
       {" WHERE n > 1", [](const Row& row) { return number_in(row, "n") > 1; }},
       {" WHERE s IS NOT NULL", [](const Row& row) { return row.contains("s"); }},
       {" WHERE id = 1 OR n IS NULL",
        [](const Row& row) { return number_in(row, "id") == 1 || !row.contains("n"); }}});
  result.query = fmt::format("SELECT {} FROM {}{}{}", join(items, ", "), table.name, where,
                             dice.one_of({"", "", ";", " ORDER BY 1", " -- a comment"}));
  std::ranges::for_each(table.rows, [&, &test = holds](const Row& row) {
    if (test(row)) result.rows.push_back(picked(row, picks));
  });
  return result;
}

LogicalTable whole(const LogicalTable& table, const LogicalTable& /*other*/, Dice& dice) {
  const std::string query =
      dice.chance(50) ? "SELECT * FROM " + table.name : "select z.* from " + table.name + " z";
  return {"", query, table.columns, table.rows};
}

LogicalTable joined(const LogicalTable& table, const LogicalTable& other, Dice& dice) {
  const bool is_left = dice.chance(40);
  const std::string target = dice.one_of({"id", "n"});
  LogicalTable result{
      .query =
          fmt::format("SELECT a.id, a.s, b.id AS m, b.s AS r FROM {} a {}JOIN {} b ON a.n = b.{}",
                      table.name, is_left ? "LEFT " : "", other.name, target),
      .columns = {"id", "s", "m", "r"}};
  for (const Row& a : table.rows) {
    const Row left = picked(a, {{"id", "id"}, {"s", "s"}});
    const size_t before = result.rows.size();
    for (const Row& b : other.rows) {
      if (a.contains("n") && number_in(a, "n") == number_in(b, target))
        result.rows.push_back(picked(b, {{"id", "m"}, {"s", "r"}}, left));
    }
    if (is_left && result.rows.size() == before) result.rows.push_back(left);
  }
  return result;
}

LogicalTable grouped(const LogicalTable& table, const LogicalTable& /*other*/, Dice& /*dice*/) {
  LogicalTable result{.query = "SELECT n, count(*) AS m FROM " + table.name + " GROUP BY n",
                      .columns = {"n", "m"}};
  std::map<Row, long> counts;
  for (const Row& row : table.rows) ++counts[picked(row, {{"n", "n"}})];
  for (const auto& [key, count] : counts) result.rows.emplace_back(key)["m"] = integer(count);
  return result;
}

LogicalTable united(const LogicalTable& table, const LogicalTable& other, Dice& /*dice*/) {
  LogicalTable result{.query = fmt::format("SELECT id, s FROM {} UNION ALL SELECT n, s FROM {}",
                                           table.name, other.name),
                      .columns = {"id", "s"}};
  for (const Row& row : table.rows) result.rows.push_back(picked(row, {{"id", "id"}, {"s", "s"}}));
  for (const Row& row : other.rows) result.rows.push_back(picked(row, {{"n", "id"}, {"s", "s"}}));
  return result;
}

LogicalTable computed(const LogicalTable& table, const LogicalTable& /*other*/, Dice& /*dice*/) {
  LogicalTable result{.query = "SELECT id * id AS id, n + 1 AS m, 'a' AS r, s FROM " + table.name,
                      .columns = {"id", "m", "r", "s"}};
  for (const Row& row : table.rows) {
    Row& made = result.rows.emplace_back(picked(row, {{"s", "s"}}, {{"r", rdf::literal("a")}}));
    if (const auto id = number_in(row, "id")) made["id"] = integer(*id * *id);
    if (const auto n = number_in(row, "n")) made["m"] = integer(*n + 1);
  }
  return result;
}

}  // namespace

bool is_integer(const std::string& column) {
  return has_text("imn", column.substr(0, 1));
}

bool is_text(const std::string& column) {
  return has_text("rscu", column.substr(0, 1));
}

Tables random_tables(const std::string& base, Dice& dice) {
  Tables made;
  for (const char* name : {"t", "v", "w"})
    made.tables.push_back(random_table(name, base, dice, made.sql));
  return made;
}

LogicalTable random_logical_table(const std::vector<LogicalTable>& tables, Dice& dice) {
  LogicalTable table = dice.pick(tables);
  if (dice.chance(50)) return table;
  const LogicalTable other = dice.pick(tables);
  return dice.weighted<decltype(&whole)>(
      {{6, selection}, {1, whole}, {2, joined}, {1, grouped}, {1, united}, {1, computed}})(
      table, other, dice);
}

}  // namespace cw::test::model
