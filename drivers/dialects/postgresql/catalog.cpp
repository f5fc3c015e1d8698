#include <fmt/core.h>

#include <map>

#include "drivers/base/text.hpp"
#include "drivers/dialects/postgresql/postgresql.hpp"

namespace cw::db::postgresql {
namespace {

// A partition's rows show through its parent, and an extension's tables are not the user's.
constexpr const char* tables_query = R"(
SELECT c.oid::text, n.nspname::text, c.relname::text, c.relkind::text,
       (n.nspname = coalesce(current_schema(), 'public'))::text,
       obj_description(c.oid, 'pg_class'), c.reltuples::bigint::text,
       (c.relkind = 'r' AND c.relhassubclass)::text,
       has_schema_privilege(n.oid, 'USAGE')::text, has_table_privilege(c.oid, 'SELECT')::text,
       c.relispopulated::text,
       (c.relkind = 'f' OR c.relkind = 'p' AND c.oid IN (
          WITH RECURSIVE above (oid) AS (
            SELECT ftrelid FROM pg_foreign_table
            UNION SELECT i.inhparent FROM pg_inherits i JOIN above ON above.oid = i.inhrelid)
          SELECT oid FROM above))::text
FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') AND NOT c.relispartition
  AND n.nspname <> 'information_schema' AND n.nspname !~ '^pg_'
  AND NOT EXISTS (SELECT 1 FROM pg_depend d
                  WHERE d.classid = 'pg_class'::regclass AND d.objid = c.oid AND d.deptype = 'e'))";

// A domain counts as the type beneath it. Only a built-in type goes by its bare name.
constexpr const char* columns_query = R"(
WITH RECURSIVE base (oid, type, modifier) AS (
  SELECT oid, oid, -1 FROM pg_type WHERE typtype <> 'd'
  UNION ALL
  SELECT d.oid, b.type, greatest(d.typtypmod, b.modifier)
  FROM pg_type d JOIN base b ON b.oid = d.typbasetype WHERE d.typtype = 'd')
SELECT a.attrelid::text, a.attnum::text, a.attname::text,
       CASE WHEN t.typnamespace = 'pg_catalog'::regnamespace OR t.typtype = 'b'
            THEN t.typname::text ELSE 'type ' || t.oid END,
       greatest(a.atttypmod, b.modifier)::text, a.attnotnull::text, d.description,
       o.collisdeterministic::text, o.collname::text,
       has_column_privilege(a.attrelid, a.attnum, 'SELECT')::text,
       nullif(current_setting('server_encoding'), 'UTF8')
FROM pg_attribute a
JOIN pg_class c ON c.oid = a.attrelid AND c.relkind IN ('r', 'p', 'v', 'm', 'f')
                AND c.oid >= 16384 AND NOT c.relispartition
JOIN base b ON b.oid = a.atttypid
JOIN pg_type t ON t.oid = b.type
LEFT JOIN pg_collation o ON o.oid = a.attcollation
LEFT JOIN pg_description d
  ON d.classoid = 'pg_class'::regclass AND d.objoid = a.attrelid AND d.objsubid = a.attnum
WHERE a.attnum > 0 AND NOT a.attisdropped
ORDER BY a.attrelid, a.attnum)";

// INCLUDE columns follow the key's own. An expression has the number 0, which names no column.
constexpr const char* unique_keys_query = R"(
SELECT indrelid::text, indisprimary::text, array_to_string(indkey[0:indnkeyatts - 1], ' ')
FROM pg_index WHERE indisunique AND indisvalid AND indpred IS NULL AND indrelid >= 16384
ORDER BY indisprimary DESC, indexrelid)";

// A key can be broken while it is unchecked or its triggers are off, and row security may hide
// the row that it points to.
constexpr const char* foreign_keys_query = R"(
SELECT k.conrelid::text, array_to_string(k.conkey, ' '),
       k.confrelid::text, array_to_string(k.confkey, ' '),
       (k.convalidated AND NOT t.relrowsecurity AND off.tgconstraint IS NULL)::text
FROM pg_constraint k JOIN pg_class t ON t.oid = k.confrelid
LEFT JOIN (SELECT DISTINCT tgconstraint FROM pg_trigger WHERE tgenabled NOT IN ('O', 'A')) off
  ON off.tgconstraint = k.oid
WHERE k.contype = 'f' AND k.conparentid = 0
ORDER BY k.oid)";

Type type_of(const std::string& native, const std::string& modifier) {
  if (is_one_of(native, {"int2", "int4", "int8"})) return Type::integer;
  if (is_one_of(native, {"numeric", "money"})) return Type::decimal;
  if (is_one_of(native, {"float4", "float8"})) return Type::real;
  if (native == "bool" || (native == "bit" && modifier == "1")) return Type::boolean;
  if (native == "date") return Type::date;
  if (is_one_of(native, {"time", "timetz"})) return Type::time;
  if (is_one_of(native, {"timestamp", "timestamptz"})) return Type::timestamp;
  return native == "bytea" ? Type::binary : Type::text;
}

// Whether values that the engine finds equal are also spelled alike.
bool equal_means_same(const Column& a, const Column& b) {
  if (a.type == Type::integer && b.type == Type::integer) return true;
  const auto plain_text = [](const Column& c) {
    return is_one_of(c.native, {"text", "varchar"}) && c.collation != blind_collation;
  };
  if (plain_text(a) && plain_text(b)) return true;
  return a.native == b.native && is_one_of(a.native, {"uuid", "date", "numeric", "bytea"});
}

struct Entry {
  Table table;
  bool has_row_id = false;
  std::map<std::string, size_t, std::less<>> column_of_number;

  std::optional<Key> key(const std::string& numbers) const {
    Key result;
    for (const std::string_view number : split(numbers, ' ')) {
      const auto found = column_of_number.find(number);
      if (found == column_of_number.end()) return std::nullopt;
      result.push_back(found->second);
    }
    return result;
  }
};

// Takes a query, names for its columns, and a row of VALUES about each.
constexpr const char* type_question = R"(
SELECT CASE WHEN t.typnamespace = 'pg_catalog'::regnamespace OR t.typtype = 'b'
            THEN t.typname::text ELSE 'type ' || t.oid END,
       o.collisdeterministic::text, o.collname::text,
       nullif(current_setting('server_encoding'), 'UTF8')
FROM (SELECT 1) one LEFT JOIN (SELECT * FROM ({}
) q LIMIT 0) n ({}) ON true
CROSS JOIN LATERAL (VALUES {}) v (place, type, collated)
JOIN pg_type t ON t.oid = v.type
LEFT JOIN pg_collation o ON t.typcollation <> 0 AND o.oid = to_regcollation(v.collated)
ORDER BY v.place)";

class Reader {
 public:
  explicit Reader(const Connection& connection) {
    for (const Record& r : connection.records(tables_query)) add_table(r);
    read(connection, columns_query, &add_column);
    read(connection, unique_keys_query, &add_unique_key);
    read(connection, foreign_keys_query,
         [this](Entry& entry, const Record& r) { add_foreign_key(entry, r); });
  }

  Catalog take() {
    Catalog catalog;
    for (auto& [oid, entry] : entries_) {
      Table& table = catalog.tables.emplace_back(std::move(entry.table));
      if (table.columns.empty() && !table.unreadable_columns.empty()) {
        table.problem = "permission denied";
      }
      if (entry.has_row_id) {
        table.columns.push_back(
            {.name = "ctid", .native = "tid", .nullable = false, .role = Role::row_id});
      }
    }
    return catalog;
  }

 private:
  void read(const Connection& connection, const char* query,
            const std::function<void(Entry&, const Record&)>& add) {
    for (const Record& r : connection.records(query)) {
      if (const auto found = entries_.find(r[0]); found != entries_.end()) {
        add(found->second, r);
      }
    }
  }

  void add_table(const Record& r) {
    Entry& entry = entries_[r[0]];
    Table& table = entry.table;
    table.id = {r[1], r[2]};
    table.in_default_schema = r[4] == "true";
    table.comment = r[5];
    if (is_one_of(r[3], {"v", "f"})) table.kind = TableKind::view;
    if (r[7] == "true") table.kind = TableKind::parent;
    table.remote = r[11] == "true";
    if (!r[6].starts_with('-')) table.estimated_rows = std::stoull(r[6]);
    if (r[8] != "true") table.problem = "permission denied for its schema";
    if (r[10] != "true") table.problem = "the materialized view has not been populated";
    // Not a partitioned table: each partition numbers its rows anew.
    entry.has_row_id = is_one_of(r[3], {"r", "m"}) && r[9] == "true";
  }

  static void add_column(Entry& entry, const Record& r) {
    if (r[9] != "true") {
      entry.table.unreadable_columns.push_back(r[2]);
      return;
    }
    entry.column_of_number[r[1]] = entry.table.columns.size();
    entry.table.columns.push_back(
        {.name = r[2],
         .type = type_of(r[3], r[4]),
         .native = r[3],
         .collation = r[7] == "false" ? std::string(blind_collation) : r[8],
         .comment = r[6],
         .nullable = r[5] != "true",
         .encoding = r[10]});
  }

  static void add_unique_key(Entry& entry, const Record& r) {
    const std::optional<Key> key = entry.key(r[2]);
    if (r[1] != "true") {
      if (key) entry.table.add_unique_key(*key);
    } else if (key) {
      entry.table.primary_key = *key;
    } else {
      entry.table.problem = "permission denied for its primary key";
    }
  }

  void add_foreign_key(Entry& entry, const Record& r) {
    const auto target = entries_.find(r[2]);
    if (target == entries_.end()) return;
    const std::optional<Key> columns = entry.key(r[1]);
    const std::optional<Key> referred = target->second.key(r[3]);
    if (!columns || !referred) return;
    const Table& parent = target->second.table;
    bool enforced = r[4] == "true";
    for (size_t i = 0; i < columns->size(); ++i) {
      enforced = enforced && equal_means_same(entry.table.columns[(*columns)[i]],
                                              parent.columns[(*referred)[i]]);
    }
    entry.table.foreign_keys.push_back({*columns, parent.id, parent.names_of(*referred), enforced});
  }

  std::map<std::string, Entry> entries_;
};

}  // namespace

Catalog read_catalog(const Connection& connection) {
  return Reader(connection).take();
}

// The driver's type names leave out domains, collations and zones. COALESCE gives the type beneath
// a domain.
std::vector<Column> describe(const Connection& connection, const std::string& query) {
  const std::vector<Heading> headings =
      connection.headings("SELECT * FROM (" + query + "\n) q LIMIT 0");
  if (headings.empty()) return {};
  std::vector<std::string> names;
  std::vector<std::string> rows;
  for (size_t i = 0; i < headings.size(); ++i) {
    names.push_back(fmt::format("c{}", i));
    rows.push_back(fmt::format(
        "({0}, pg_typeof(coalesce(c{0}, NULL))::oid, pg_collation_for(c{0}::text))", i));
  }
  std::vector<Column> columns;
  for (const Record& r : connection.records(
           fmt::format(fmt::runtime(type_question), query, join(names, ", "), join(rows, ", ")))) {
    columns.push_back({.name = headings.at(columns.size()).name,
                       .type = type_of(r[0], ""),
                       .native = r[0],
                       .collation = r[1] == "false" ? std::string(blind_collation) : r[2],
                       .encoding = r[3]});
  }
  return columns;
}

}  // namespace cw::db::postgresql
