#include <fmt/core.h>

#include <sqlite3.h>

#include <map>

#include "drivers/base/text.hpp"
#include "drivers/dialects/sqlite/native.hpp"
#include "drivers/dialects/sqlite/sqlite.hpp"

namespace cw::db::sqlite {
namespace {

// SQLite takes any words as a type. We go by whole words, so that POINT is no integer.
Type type_of(const std::string& declared) {
  const std::string_view name = trim(std::string_view(declared).substr(0, declared.find('(')));
  if (is_one_of(name, {"", "any", "num"})) return Type::any;
  if (name == "bit")
    return name == declared || has_text(declared, "(1)") ? Type::boolean : Type::text;
  if (has_text(declared, "[")) return Type::text;
  static const std::vector<std::pair<Type, std::vector<std::string_view>>> words{
      {Type::text, {"interval"}},
      {Type::integer,
       {"int", "integer", "tinyint", "smallint", "mediumint", "bigint", "int2", "int4", "int8",
        "int16", "int32", "int64", "long", "serial", "smallserial", "bigserial"}},
      {Type::decimal, {"numeric", "decimal", "dec", "number", "money", "smallmoney", "currency"}},
      {Type::real, {"real", "float", "double", "float4", "float8"}},
      {Type::boolean, {"boolean", "bool"}},
      {Type::date, {"date"}},
      {Type::time, {"time", "timetz"}},
      {Type::timestamp,
       {"timestamp", "timestamptz", "datetime", "datetime2", "smalldatetime", "datetimeoffset"}},
      {Type::year, {"year"}},
      {Type::binary,
       {"blob", "tinyblob", "mediumblob", "longblob", "binary", "varbinary", "bytea", "image"}}};
  for (const std::string_view word : split(name, ' ')) {
    if (word == "long" && name != word) continue;  // LONG VARCHAR
    for (const auto& [type, names] : words) {
      if (contains(names, word)) return type;
    }
    if (has_text(word, "char") || has_text(word, "text")) break;
  }
  return Type::text;
}

std::string call(std::string_view pragma, const std::string& name) {
  return "pragma_" + std::string(pragma) + "(" + enclose(name, '\'') + ", 'main')";
}

// Hidden 1 marks a virtual table's own columns; 2 and 3 are generated columns, which we show.
void read_columns(const Connection& connection, Table& table) {
  std::map<int, size_t> key_order;
  for (const Record& r :
       connection.records("SELECT name, type, \"notnull\", pk FROM " +
                          call("table_xinfo", table.id.name) + " WHERE hidden <> 1 ORDER BY cid")) {
    if (r[3] != "0") key_order[std::stoi(r[3])] = table.columns.size();
    const std::string declared = lower(r[1]);
    table.columns.push_back(
        {.name = r[0], .type = type_of(declared), .native = declared, .nullable = r[2] == "0"});
  }
  for (const auto& [place, column] : key_order) table.primary_key.push_back(column);
}

// Returns whether the primary key has an index, which one that is the row id has not.
bool read_unique_keys(const Connection& connection, Table& table) {
  bool primary_indexed = false;
  std::map<std::string, Key> keys;
  std::vector<std::string> on_expressions;
  for (const Record& r : connection.records(
           "SELECT l.name, l.origin, i.cid < 0, i.name FROM " + call("index_list", table.id.name) +
           " l, pragma_index_info(l.name, 'main') i WHERE l.\"unique\" AND NOT l.partial"
           " ORDER BY l.name, i.seqno")) {
    primary_indexed = primary_indexed || r[1] == "pk";
    const std::optional<size_t> column = table.find_column(r[3]);
    if (r[2] == "0" && column) {
      keys[r[0]].push_back(*column);
    } else {
      on_expressions.push_back(r[0]);
    }
  }
  for (const auto& [name, key] : keys) {
    if (!contains(on_expressions, name)) table.add_unique_key(key);
  }
  return primary_indexed;
}

void mark_unindexed(const Connection& connection, Table& table) {
  for (Column& column : table.columns) column.unindexed = true;
  if (!table.primary_key.empty()) table.columns[table.primary_key[0]].unindexed = false;
  for (const Record& r :
       connection.records("SELECT i.name FROM " + call("index_list", table.id.name) +
                          " l, pragma_index_info(l.name, 'main') i WHERE i.seqno = 0 AND i.cid >= "
                          "0 AND NOT l.partial")) {
    if (const std::optional<size_t> column = table.find_column(r[0]))
      table.columns[*column].unindexed = false;
  }
}

void read_foreign_keys(const Connection& connection, Table& table) {
  for (const Record& r :
       connection.records("SELECT seq, \"table\", \"from\", \"to\", \"to\" IS NULL FROM " +
                          call("foreign_key_list", table.id.name) + " ORDER BY id DESC, seq")) {
    if (r[0] == "0") table.foreign_keys.push_back({.target = {"", r[1]}});
    ForeignKey& key = table.foreign_keys.back();
    if (const std::optional<size_t> column = table.find_column(r[2]))
      key.columns.push_back(*column);
    if (r[4] == "0") key.target_columns.push_back(r[3]);
  }
}

const Column* find_ignoring_case(const Table& table, std::string_view name) {
  for (const Column& column : table.columns) {
    if (equal_ignoring_case(column.name, name)) return &column;
  }
  return nullptr;
}

void add_row_id(Table& table) {
  for (const char* name : {"rowid", "_rowid_", "oid"}) {
    if (find_ignoring_case(table, name) != nullptr) continue;
    table.columns.push_back({.name = name,
                             .type = Type::integer,
                             .native = "integer",
                             .nullable = false,
                             .role = Role::row_id,
                             .strict = true});
    return;
  }
}

// Counting would read the table, so we suppose that its row ids are as dense as the first ones.
void estimate_rows(const Connection& connection, Table& table) {
  if (table.columns.back().role != Role::row_id) return;
  const std::string guess = connection.value(
      fmt::format("SELECT CAST(min(1e12, 1000.0 * ((SELECT max({0}) FROM {1}) - low) /"
                  " ((SELECT {0} FROM {1} ORDER BY 1 LIMIT 1 OFFSET 1000) - low)) AS INTEGER) + 1"
                  " FROM (SELECT min({0}) * 1.0 AS low FROM {1})",
                  table.columns.back().name, enclose(table.id.name)));
  if (!guess.empty()) table.estimated_rows = std::stoull(guess);
}

void read_table(const Connection& connection, Table& table, bool has_row_id) {
  read_columns(connection, table);
  if (table.kind == TableKind::view) return;
  const bool primary_indexed = read_unique_keys(connection, table);
  mark_unindexed(connection, table);
  read_foreign_keys(connection, table);
  if (!has_row_id) return;
  if (table.primary_key.size() == 1 && !primary_indexed) {
    Column& alias = table.columns[table.primary_key[0]];
    alias.strict = true;
    alias.nullable = false;
  }
  add_row_id(table);
  estimate_rows(connection, table);
}

// Empty for one that works.
std::string_view collation_of(const Connection& connection, const Table& table,
                              const Column& column, bool any_collation) {
  if (!any_collation || column.type != Type::text) return {};
  try {
    connection.records("SELECT 1 FROM " + enclose(table.id.name) + " t WHERE t." +
                       enclose(column.name) + " = '' LIMIT 0");
    return {};
  } catch (const DatabaseError& error) {
    if (!has_text(error.what(), "no such collation")) throw;
    return missing_collation;
  }
}

// A foreign key keeps its target's names as they were typed, or has none for the primary key.
void respell_targets(Catalog& catalog) {
  std::map<std::string, const Table*> by_name;
  for (const Table& table : catalog.tables) by_name[lower(table.id.name)] = &table;
  for (Table& table : catalog.tables) {
    for (ForeignKey& key : table.foreign_keys) {
      const auto found = by_name.find(lower(key.target.name));
      if (found == by_name.end()) continue;
      const Table& target = *found->second;
      key.target = target.id;
      if (key.target_columns.empty()) key.target_columns = target.names_of(target.primary_key);
      for (std::string& name : key.target_columns) {
        if (const Column* column = find_ignoring_case(target, name)) name = column->name;
      }
    }
  }
}

}  // namespace

Affinity affinity_of(const Column& column) {
  const std::string& type = column.native;
  if (has_text(type, "int")) return Affinity::numeric;
  if (has_text(type, "char") || has_text(type, "clob") || has_text(type, "text")) {
    return Affinity::text;
  }
  return type.empty() || type == "any" || has_text(type, "blob") ? Affinity::none
                                                                 : Affinity::numeric;
}

// Table by table, since one broken view would fail a query over them all.
Catalog read_catalog(const Connection& connection) {
  Catalog catalog;
  const bool any_collation =
      connection.value("SELECT count(*) FROM sqlite_master WHERE instr(lower(sql), 'collate')") !=
      "0";
  const std::string encoding = connection.value("SELECT encoding FROM pragma_encoding");
  for (const Record& r :
       connection.records("SELECT l.name, l.type, l.wr, l.strict, instr(lower(m.sql), 'collate') "
                          "FROM pragma_table_list l"
                          " JOIN sqlite_master m ON m.name = l.name AND m.type IN ('table', 'view')"
                          " WHERE l.schema = 'main' AND l.type <> 'shadow' AND substr(l.name, 1, "
                          "7) <> 'sqlite_'")) {
    Table& table = catalog.tables.emplace_back();
    table.id.name = r[0];
    table.kind = r[1] == "view" ? TableKind::view : TableKind::table;
    try {
      read_table(connection, table, r[1] == "table" && r[2] == "0");
      // No pragma gives a column's collation, but a table that names none has only the default.
      for (Column& column : table.columns) {
        column.strict = column.strict || (r[3] == "1" && column.type != Type::any);
        column.collation = r[1] == "table" && r[4] == "0"
                               ? binary_collation
                               : collation_of(connection, table, column, any_collation);
        if (encoding != "UTF-8") column.encoding = encoding;
      }
    } catch (const DatabaseError& error) {
      if (!dialect().blames_table(error)) throw;
      table.problem = error.what();
    }
  }
  respell_targets(catalog);
  return catalog;
}

// The driver calls a column with no type a varchar, and cuts a name at its last dot. A subquery's
// second "a" is called "a:1".
std::vector<Column> describe(const Connection& connection, const std::string& query) {
  const std::string no_rows = "SELECT * FROM (" + query + "\n) q LIMIT 0";
  connection.execute(no_rows);
  sqlite3_stmt* prepared = nullptr;
  if (sqlite3* handle = handle_of(connection))
    sqlite3_prepare_v2(handle, no_rows.c_str(), -1, &prepared, nullptr);
  const std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_finalize)> statement(prepared,
                                                                             &sqlite3_finalize);
  if (!statement) throw Error("this SQLite driver can't tell the types of a query's columns");
  const std::string encoding = connection.value("SELECT encoding FROM pragma_encoding");
  Table result;
  for (int i = 0; i < sqlite3_column_count(prepared); ++i) {
    std::string name = sqlite3_column_name(prepared, i);
    if (name.ends_with(":1") &&
        find_ignoring_case(result, name.substr(0, name.size() - 2)) != nullptr)
      name.resize(name.size() - 2);
    const char* type = sqlite3_column_decltype(prepared, i);
    const std::string declared = type != nullptr ? lower(type) : "";
    result.columns.push_back({.name = std::move(name),
                              .type = type_of(declared),
                              .native = declared,
                              .unindexed = true,
                              .encoding = encoding == "UTF-8" ? "" : encoding});
  }
  return std::move(result.columns);
}

}  // namespace cw::db::sqlite
