#include <sql.h>
#include <sqlext.h>

#include <map>

#include "drivers/base/text.hpp"
#include "drivers/dialects/generic/generic.hpp"

namespace cw::db::generic {
namespace {

int number_in(const std::string& text) {
  return sql::is_number(text) ? std::stoi(text) : 0;
}

Type type_of(int odbc_type, const std::string& native) {
  if (is_one_of(native, {"ole", "bytea"})) return Type::binary;
  if (is_one_of(native, {"numeric", "decimal", "money"})) return Type::decimal;
  if (is_one_of(native, {"bool", "boolean"})) return Type::boolean;
  static const std::vector<std::pair<Type, std::vector<int>>> codes{
      {Type::integer, {SQL_TINYINT, SQL_SMALLINT, SQL_INTEGER, SQL_BIGINT}},
      {Type::decimal, {SQL_NUMERIC, SQL_DECIMAL}},
      {Type::real, {SQL_REAL, SQL_FLOAT, SQL_DOUBLE}},
      {Type::boolean, {SQL_BIT}},
      {Type::date, {SQL_TYPE_DATE, SQL_DATE}},
      {Type::time, {SQL_TYPE_TIME, SQL_TIME}},
      {Type::timestamp, {SQL_TYPE_TIMESTAMP, SQL_TIMESTAMP}},
      {Type::binary, {SQL_BINARY, SQL_VARBINARY, SQL_LONGVARBINARY}}};
  for (const auto& [type, members] : codes) {
    if (contains(members, odbc_type)) return type;
  }
  return Type::text;
}

// A name as the catalog calls take it: writable, and null when there is none.
class Argument {
 public:
  explicit Argument(std::string text) : text_(std::move(text)) {}
  SQLCHAR* data() { return text_.empty() ? nullptr : reinterpret_cast<SQLCHAR*>(text_.data()); }
  SQLSMALLINT size() const { return static_cast<SQLSMALLINT>(text_.size()); }

 private:
  std::string text_;
};

// Runs one catalog call. Records are padded, since old drivers leave out the later columns.
std::vector<Record> ask(const Connection& connection,
                        const std::function<SQLRETURN(SQLHSTMT)>& call) {
  Handle statement = Handle::statement(connection.handle());
  statement.check(call(statement.get()));
  Cursor cursor(std::move(statement), {}, Binding::unbound);
  std::vector<Record> records = read_records(cursor);
  for (Record& record : records) record.resize(std::max<size_t>(record.size(), 18));
  return records;
}

class TableReader {
 public:
  TableReader(const Connection& connection, const std::string& catalog, Table& table)
      : connection_(connection),
        table_(table),
        catalog_(catalog),
        schema_(table.id.schema),
        name_(table.id.name) {}

  void read() {
    read_columns();
    if (table_.columns.empty()) table_.problem = "the driver lists no columns for it";
    if (table_.kind == TableKind::view) return;
    read_primary_key();
    read_foreign_keys();
  }

 private:
  // The name is taken as a pattern, so other tables' columns may come too. Only IS_NULLABLE is
  // believed: MDBTools calls every column NOT NULL in the older field.
  void read_columns() {
    for (const Record& r : ask(connection_, [&](SQLHSTMT s) {
           return SQLColumns(s, catalog_.data(), catalog_.size(), schema_.data(), schema_.size(),
                             name_.data(), name_.size(), nullptr, 0);
         })) {
      if (r[2] != table_.id.name || r[1] != table_.id.schema) continue;
      const std::string native = lower(r[5]);
      table_.columns.push_back({.name = r[3],
                                .type = type_of(number_in(r[4]), native),
                                .native = native,
                                .comment = r[11],
                                .nullable = r[17] != "NO"});
    }
  }

  std::vector<Record> ask_if_supported(const std::function<SQLRETURN(SQLHSTMT)>& call) const {
    try {
      return ask(connection_, call);
    } catch (const DatabaseError& error) {
      if (!is_one_of(error.state(), {"IM001", "HYC00"})) throw;
      return {};
    }
  }

  // Unique indexes are not read at all: these calls can't tell a partial one from a key.
  void read_primary_key() {
    std::map<int, std::string> parts;
    for (const Record& r : ask_if_supported([&](SQLHSTMT s) {
           return SQLPrimaryKeys(s, catalog_.data(), catalog_.size(), schema_.data(),
                                 schema_.size(), name_.data(), name_.size());
         })) {
      parts[number_in(r[4])] = r[3];
    }
    std::vector<std::string> names;
    names.reserve(parts.size());
    for (const auto& [place, name] : parts) names.push_back(name);
    table_.primary_key = table_.find_key(names).value_or(Key{});
  }

  // Parts of named keys may be interleaved; a nameless key starts at its first part.
  void read_foreign_keys() {
    std::map<std::pair<TableName, std::string>, size_t> open;
    for (const Record& r : ask_if_supported([&](SQLHSTMT s) {
           return SQLForeignKeys(s, nullptr, 0, nullptr, 0, nullptr, 0, catalog_.data(),
                                 catalog_.size(), schema_.data(), schema_.size(), name_.data(),
                                 name_.size());
         })) {
      const TableName target{r[1], r[2]};
      if (number_in(r[8]) == 1 || !open.contains({target, r[11]})) {
        open[{target, r[11]}] = table_.foreign_keys.size();
        table_.foreign_keys.push_back({.target = target});
      }
      ForeignKey& key = table_.foreign_keys[open[{target, r[11]}]];
      if (const std::optional<size_t> column = table_.find_column(r[7]))
        key.columns.push_back(*column);
      key.target_columns.push_back(r[3]);
    }
  }

  const Connection& connection_;
  Table& table_;
  Argument catalog_;
  Argument schema_;
  Argument name_;
};

// ODBC has no call for it: the only schema, else the user's own or a customary one.
std::string default_schema(const Connection& connection, const std::vector<Table>& tables) {
  const auto in = [&](std::string_view schema) {
    return [schema](const Table& table) { return equal_ignoring_case(table.id.schema, schema); };
  };
  if (tables.empty()) return {};
  if (std::all_of(tables.begin(), tables.end(), in(tables[0].id.schema)))
    return tables[0].id.schema;
  for (const std::string& guess : {connection.info(SQL_USER_NAME), std::string("public"),
                                   std::string("dbo"), std::string("main")}) {
    const auto found = std::find_if(tables.begin(), tables.end(), in(guess));
    if (found != tables.end()) return found->id.schema;
  }
  return {};
}

}  // namespace

Catalog read_catalog(const Connection& connection) {
  const std::string database = connection.info(SQL_DATABASE_NAME);
  Catalog catalog;
  for (const Record& r : ask(connection, [](SQLHSTMT s) {
         return SQLTables(s, nullptr, 0, nullptr, 0, nullptr, 0, nullptr, 0);
       })) {
    const bool elsewhere = !r[0].empty() && !database.empty() && r[0] != database;
    const bool system = is_one_of(lower(r[1]), {"information_schema", "pg_catalog", "sys"});
    if (elsewhere || system || !is_one_of(r[3], {"TABLE", "BASE TABLE", "VIEW"})) continue;
    Table& table = catalog.tables.emplace_back();
    table.id = {r[1], r[2]};
    table.kind = r[3] == "VIEW" ? TableKind::view : TableKind::table;
    table.comment = r[4];
    try {
      TableReader(connection, r[0], table).read();
    } catch (const DatabaseError& error) {
      if (error.connection_lost()) throw;
      table.problem = error.what();
    }
  }
  const std::string usual = default_schema(connection, catalog.tables);
  for (Table& table : catalog.tables) table.in_default_schema = table.id.schema == usual;
  return catalog;
}

std::vector<Column> describe(const Connection& connection, const std::string& query) {
  std::vector<Column> columns;
  for (const Heading& each : connection.headings("SELECT * FROM (" + query + "\n) q WHERE 1 = 0"))
    columns.push_back({each.name, type_of(each.odbc_type, each.native), each.native});
  return columns;
}

}  // namespace cw::db::generic
