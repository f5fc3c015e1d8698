#include <fmt/core.h>

#include <map>

#include "drivers/base/text.hpp"
#include "drivers/dialects/mariadb/mariadb.hpp"

namespace cw::db::mariadb {
namespace {

constexpr const char* tables_query = R"(
SELECT table_schema, table_name, table_type, table_comment, table_rows, engine
FROM information_schema.tables
WHERE table_schema = {} AND table_type NOT IN ('SEQUENCE', 'TEMPORARY'))";

constexpr const char* columns_query = R"(
SELECT table_schema, table_name, column_name, data_type, column_type, is_nullable, collation_name,
       column_comment, privileges, coalesce(character_maximum_length, 0)
FROM information_schema.columns WHERE table_schema = {} ORDER BY ordinal_position)";

constexpr const char* unique_keys_query = R"(
SELECT table_schema, table_name, index_name, column_name, sub_part, index_type
FROM information_schema.statistics WHERE table_schema = {} AND non_unique = 0
ORDER BY seq_in_index)";

constexpr const char* foreign_keys_query = R"(
SELECT table_schema, table_name, constraint_name, column_name,
       referenced_table_schema, referenced_table_name, referenced_column_name
FROM information_schema.key_column_usage
WHERE table_schema = {} AND referenced_table_name IS NOT NULL ORDER BY ordinal_position)";

Type type_of(const std::string& native, const std::string& full) {
  if (full.starts_with("tinyint(1)") || full == "bit(1)") return Type::boolean;
  if (is_one_of(native, {"tinyint", "smallint", "mediumint", "int", "bigint"}))
    return Type::integer;
  if (native == "decimal") return Type::decimal;
  if (is_one_of(native, {"float", "double"})) return Type::real;
  if (native == "date") return Type::date;
  if (native == "time") return Type::time;
  if (is_one_of(native, {"datetime", "timestamp"})) return Type::timestamp;
  if (native == "year" && full != "year(2)") return Type::year;
  return native.ends_with("blob") || native.ends_with("binary") ? Type::binary : Type::text;
}

// Whether a value read from the column compares, as a literal, in the order of its index. An enum
// sorts by number, a float is rounded, and a timestamp's local hour may occur twice.
bool can_page_by(const Column& column) {
  return !column.nullable &&
         is_one_of(column.native,
                   {"tinyint", "smallint", "mediumint", "int", "bigint", "decimal", "char",
                    "varchar", "binary", "varbinary", "date", "datetime", "time", "uuid"});
}

struct Index {
  std::vector<std::string> columns;
  bool ordered = true;  // by whole values
};

struct Reference {
  std::vector<std::string> columns;
  ForeignKey key;
};

struct Entry {
  Table table;
  std::map<std::string, Index> indexes;
  std::map<std::string, Reference> references;
};

Table describe_table(const Record& r) {
  Table table{.id = {r[0], r[1]}};
  const bool view = r[2] == "VIEW";
  if (view) table.kind = TableKind::view;
  // The comment is "VIEW" for a sound view, and the reason for anything that won't open.
  if (view ? r[3] != "VIEW" : r[5].empty()) {
    table.problem = r[3];
  } else if (!view) {
    table.comment = r[3];
  }
  if (!r[4].empty()) table.estimated_rows = std::stoull(r[4]);
  return table;
}

void add_column(Entry& entry, const Record& r) {
  if (!has_text(r[8], "select")) {
    entry.table.unreadable_columns.push_back(r[2]);
    return;
  }
  const std::string native = lower(r[3]);
  const std::string full = lower(r[4]);
  entry.table.columns.push_back({.name = r[2],
                                 .type = type_of(native, full),
                                 .native = native == "bit" ? full : native,
                                 .collation = r[6],
                                 .comment = r[7],
                                 .nullable = r[5] == "YES",
                                 .length = std::stoull(r[9])});
}

void add_index_part(Entry& entry, const Record& r) {
  Index& index = entry.indexes[r[2]];
  index.columns.push_back(r[3]);
  index.ordered = index.ordered && r[4].empty() && r[5] == "BTREE";
}

// No key counts as enforced: any session may turn the checks off, and dump files do.
void add_reference_part(Entry& entry, const Record& r) {
  Reference& reference = entry.references[r[2]];
  reference.columns.push_back(r[3]);
  reference.key.target = {r[4], r[5]};
  reference.key.target_columns.push_back(r[6]);
}

void add_key(Table& table, const Index& index, bool primary) {
  const std::optional<Key> key = table.find_key(index.columns);
  if (!key) return;
  if (primary) {
    table.primary_key = *key;
  } else {
    table.add_unique_key(*key);
  }
  const bool pageable = std::all_of(key->begin(), key->end(),
                                    [&](size_t c) { return can_page_by(table.columns[c]); });
  if (table.paging_key.empty() && index.ordered && pageable) table.paging_key = *key;
}

Table finish(Entry entry) {
  Table& table = entry.table;
  if (table.columns.empty() && table.problem.empty())
    table.problem = "none of its columns can be read";
  if (const auto primary = entry.indexes.extract("PRIMARY")) add_key(table, primary.mapped(), true);
  for (const auto& [name, index] : entry.indexes) add_key(table, index, false);
  for (auto& [name, reference] : entry.references) {
    if (const std::optional<Key> key = table.find_key(reference.columns)) {
      reference.key.columns = *key;
      table.foreign_keys.push_back(std::move(reference.key));
    }
  }
  return std::move(table);
}

// The information schema compares names without case, so rows are matched to tables here.
std::vector<Table> read_schema(const Connection& connection, const std::string& schema) {
  const auto records = [&](const char* query) {
    return connection.records(
        fmt::format(fmt::runtime(query), grammar().literal(sql::string(schema))));
  };
  std::map<TableName, Entry> entries;
  for (const Record& r : records(tables_query)) {
    if (r[0] == schema) entries[{r[0], r[1]}].table = describe_table(r);
  }
  for (const auto& [query, add] :
       {std::pair(columns_query, &add_column), std::pair(unique_keys_query, &add_index_part),
        std::pair(foreign_keys_query, &add_reference_part)}) {
    for (const Record& r : records(query)) {
      if (const auto found = entries.find({r[0], r[1]}); found != entries.end()) {
        add(found->second, r);
      }
    }
  }
  std::vector<Table> tables;
  tables.reserve(entries.size());
  for (auto& [name, entry] : entries) tables.push_back(finish(std::move(entry)));
  return tables;
}

}  // namespace

// A server's other databases are usually other people's, so they show only when asked for.
Catalog read_catalog(const Connection& connection, const WantsSchema& wanted) {
  const std::string current = connection.value("SELECT DATABASE()");
  Catalog catalog;
  for (const Record& r :
       connection.records("SELECT schema_name FROM information_schema.schemata")) {
    const std::string& schema = r[0];
    const bool system =
        is_one_of(schema, {"information_schema", "mysql", "performance_schema", "sys"});
    if (schema != current && (system || (!current.empty() && !wanted(schema)))) continue;
    for (Table& table : read_schema(connection, schema)) {
      table.in_default_schema = schema == current;
      catalog.tables.push_back(std::move(table));
    }
  }
  return catalog;
}

// The driver knows no collations, and can't tell TINYINT(1) from other small integers.
std::vector<Column> describe(const Connection& connection, const std::string& query) {
  const std::string no_rows = "SELECT * FROM (" + query + "\n) q LIMIT 0";
  std::vector<Column> columns;
  std::vector<std::string> questions;
  for (const Heading& each : connection.headings(no_rows)) {
    std::string native = each.native == "integer" ? "int" : each.native;
    if (native == "bit") native = fmt::format("bit({})", each.size);
    columns.push_back({each.name, type_of(native, native), native});
    questions.push_back("COLLATION(n." + grammar().identifier(each.name) + ")");
    if (columns.back().type == Type::text || columns.back().type == Type::binary)
      columns.back().length = each.size;
  }
  const Record collations =
      connection
          .records(fmt::format("SELECT {} FROM (SELECT 1) o LEFT JOIN ({}) n ON TRUE",
                               join(questions, ", "), no_rows))
          .at(0);
  for (size_t i = 0; i < columns.size(); ++i) {
    if (columns[i].type == Type::text && collations[i] != "binary")
      columns[i].collation = collations[i];
  }
  return columns;
}

}  // namespace cw::db::mariadb
