#include "drivers/write/writing.hpp"

#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "drivers/sql/comparisons.hpp"

namespace cw::db {
namespace {

bool has_microseconds_at_most(std::string_view moment) {
  const size_t point = moment.find('.');
  return point == std::string_view::npos || moment.size() - point <= 7;
}

Alteration differences(const TableDesign& design, const Table& table, const Survey& survey) {
  Alteration alteration;
  for (size_t c = 0; c < design.columns.size(); ++c) {
    const std::optional<size_t> found = table.find_column(design.columns[c].name);
    if (!found) alteration.new_columns.push_back(c);
    const bool required = found && !table.columns[*found].nullable;
    if (required != design.columns[c].required)
      (required ? alteration.loosened : alteration.tightened).push_back(c);
  }
  const auto there = survey.constraints.find(design.name);
  std::set<std::string> left =
      there == survey.constraints.end() ? std::set<std::string>() : there->second;
  for (const Constraint& constraint : design.constraints) {
    if (left.erase(name_of(design, constraint)) == 0) alteration.added.push_back(constraint);
  }
  std::ranges::copy_if(left, std::back_inserter(alteration.dropped), is_constraint_name);
  return alteration;
}

}  // namespace

bool Writing::can_hold(Type type, std::string_view value) const {
  switch (type) {
    case Type::text:
      return !contains(value, '\0');
    case Type::decimal:
      return value.size() < 1000;
    case Type::real:
      return sql::is_number(value) && !value.starts_with("-0.0");
    case Type::date:
    case Type::timestamp:
      return sql::has_plain_year(value) && !value.starts_with('0') &&
             has_microseconds_at_most(value);
    case Type::time:
      return has_microseconds_at_most(value);
    default:
      return true;
  }
}

std::string Writing::literal(Type type, const Cell& cell) const {
  if (is_null(cell)) return "NULL";
  if (const auto* number = std::get_if<std::int64_t>(&cell)) {
    if (type == Type::boolean) return *number != 0 ? "TRUE" : "FALSE";
    return std::to_string(*number);
  }
  const auto text = std::get<std::string_view>(cell);
  if (type == Type::binary) return grammar().literal(sql::bytes(text));
  // A value that is not of its column's type can only have been read from there.
  const bool is_typed = type == Type::decimal || type == Type::real
                            ? sql::is_number(text)
                            : type == Type::timestamp && sql::has_plain_year(text);
  return is_typed ? typed_literal(type, text) : grammar().literal(sql::string(text));
}

std::string Writing::typed_literal(Type type, std::string_view value) const {
  if (type != Type::timestamp) return std::string(value);
  return grammar().literal(sql::string(replace_all(value, "T", " ")));
}

std::string Writing::list(const TableDesign& table, const Key& columns) const {
  std::vector<std::string> names;
  for (const size_t column : columns) names.push_back(quoted(table.columns[column].name));
  return "(" + join(names, ", ") + ")";
}

std::string Writing::column_clause(const ColumnDesign& column, bool required) const {
  std::string text = quoted(column.name) + " " + type_name(column);
  if (required) text += " NOT NULL";
  if (!is_null(column.fallback)) text += " DEFAULT " + literal(column.type, column.fallback);
  return text;
}

std::vector<std::string> Writing::basic_clauses(const TableDesign& table) const {
  std::vector<std::string> clauses;
  clauses.reserve(table.columns.size() + 1);
  for (const ColumnDesign& column : table.columns)
    clauses.push_back(column_clause(column, column.required));
  if (!table.primary_key.empty())
    clauses.push_back("PRIMARY KEY " + list(table, table.primary_key));
  return clauses;
}

std::vector<std::string> Writing::adding_columns(const TableDesign& table,
                                                 const Key& columns) const {
  std::vector<std::string> clauses;
  for (const size_t column : columns)
    clauses.push_back("ADD COLUMN " + column_clause(table.columns[column], false));
  return clauses;
}

std::string Writing::constraint_clause(const TableDesign& table,
                                       const Constraint& constraint) const {
  const std::string head = "CONSTRAINT " + name_of(table, constraint);
  const std::string columns = list(table, constraint.columns);
  if (constraint.kind == Constraint::Kind::unique) return head + " UNIQUE " + columns;
  if (constraint.kind == Constraint::Kind::foreign_key) {
    return fmt::format("{} FOREIGN KEY {} REFERENCES {} ({}){}", head, columns,
                       quoted(constraint.target), quoted(constraint.target_column),
                       after_foreign_key());
  }
  const ColumnDesign& column = table.columns[constraint.columns[0]];
  std::vector<std::string> values;
  values.reserve(constraint.values.size());
  for (const Cell& value : constraint.values) values.push_back(kept_literal(column.type, value));
  return fmt::format("{} CHECK ({} IN ({}))", head, quoted(column.name), join(values, ", "));
}

std::string Writing::create_table(const TableDesign& table,
                                  const std::vector<std::string>& clauses) const {
  return "CREATE TABLE " + quoted(table.name) + " (\n  " + join(clauses, ",\n  ") + "\n)";
}

std::string Writing::alter_table(const TableDesign& table,
                                 const std::vector<std::string>& clauses) const {
  return "ALTER TABLE " + quoted(table.name) + "\n  " + join(clauses, ",\n  ");
}

std::string Writing::create_index(const TableDesign& table, const Constraint& index,
                                  const std::string& what) const {
  return fmt::format("CREATE {}INDEX {} ON {} {}",
                     index.kind == Constraint::Kind::unique ? "UNIQUE " : "", name_of(table, index),
                     quoted(table.name), what);
}

const Writing& writing_for(const Engine& engine) {
  if (engine.name == "sqlite") return sqlite_writing();
  if (engine.name == "postgresql") return postgresql_writing();
  if (engine.name == "mariadb") return mariadb_writing();
  throw Error(
      fmt::format("only SQLite, PostgreSQL and MariaDB can be written to, and the dialect "
                  "of this database is {}",
                  enclose(engine.name)));
}

const Writing& default_writing() {
  return sqlite_writing();
}

bool is_reserved_name(std::string_view name) {
  const std::string text = lower(name);
  return text.starts_with("sqlite_") || text.starts_with("pg_") || text.starts_with("db_row_hash_");
}

Migration plan_migration(const Writing& writing, const Survey& survey,
                         const std::vector<const TableDesign*>& tables) {
  Migration migration;
  for (const TableDesign* design : tables) {
    if (!survey.tables.contains(design->name)) writing.create(*design, migration);
  }
  for (const TableDesign* design : tables) {
    if (const auto found = survey.tables.find(design->name); found != survey.tables.end())
      writing.alter(*design, differences(*design, found->second, survey), survey, migration);
  }
  return migration;
}

std::pair<size_t, size_t> digits_of(std::string_view decimal) {
  if (decimal.starts_with('-')) decimal.remove_prefix(1);
  const size_t point = decimal.find('.');
  if (point == std::string_view::npos) return {decimal.size(), 0};
  return {decimal.starts_with('0') ? 0 : point, decimal.size() - point - 1};
}

}  // namespace cw::db
