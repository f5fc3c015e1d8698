#include "drivers/write/writing.hpp"

#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "drivers/dialects/mariadb/mariadb.hpp"

namespace cw::db {
namespace {

constexpr const char* constraints_query = R"(
SELECT table_name, constraint_name FROM information_schema.table_constraints
WHERE constraint_schema = DATABASE() AND table_schema = DATABASE()
UNION ALL
SELECT table_name, index_name FROM information_schema.statistics
WHERE table_schema = DATABASE() AND index_name NOT LIKE 'cw_fk_%')";

// Text compares by code point, as terms do.
constexpr std::string_view table_options =
    " ENGINE = InnoDB ROW_FORMAT = DYNAMIC COLLATE = utf8mb4_nopad_bin";

class MariadbWriting final : public Writing {
 public:
  const sql::Grammar& grammar() const override { return mariadb::grammar(); }

  Connection connect(Settings settings) const override {
    Connection connection = mariadb::dialect().connect(std::move(settings));
    if (connection.value("SELECT DATABASE()").empty())
      throw Error("the connection names no Database to store in");
    if (connection.value("SELECT GET_LOCK(MD5(CONCAT('cross-wrap store ', DATABASE())), 3600)") !=
        "1")
      throw Error("another run of store has been at work on the database for over an hour");
    connection.execute("SET SESSION TRANSACTION READ WRITE");
    connection.execute(
        "SET SESSION sql_mode = 'STRICT_ALL_TABLES,NO_ENGINE_SUBSTITUTION', autocommit = 0");
    connection.execute("START TRANSACTION WITH CONSISTENT SNAPSHOT");
    return connection;
  }

  bool commits_definitions() const override { return true; }

  void survey(const Connection& connection, Survey& survey) const override {
    for (const Record& r : connection.records(
             "SELECT table_name FROM information_schema.tables WHERE table_schema = DATABASE()"))
      survey.names.insert(r[0]);
    for (const Record& r : connection.records(constraints_query))
      survey.constraints[r[0]].insert(r[1]);
  }

  bool can_hold(Type type, std::string_view value) const override {
    if (type != Type::decimal) return Writing::can_hold(type, value);
    const auto [before, after] = digits_of(value);
    return before <= 26 && after <= 12;
  }

  // No check can be put off until the end, and tables and rows may refer to each other in a ring.
  Statements preamble() const override { return {"SET SESSION foreign_key_checks = 0"}; }

  void create(const TableDesign& table, Migration& migration) const override {
    std::vector<std::string> clauses = basic_clauses(table);
    for (const Constraint& constraint : table.constraints)
      clauses.push_back(clause(table, constraint));
    migration.before.push_back(create_table(table, clauses).append(table_options));
  }

  void alter(const TableDesign& table, const Alteration& alteration, const Survey& /*survey*/,
             Migration& migration) const override {
    std::vector<std::string> before = adding_columns(table, alteration.new_columns);
    std::vector<std::string> after;
    for (const size_t column : alteration.loosened)
      before.push_back("MODIFY " + column_clause(table.columns[column], false));
    for (const size_t column : alteration.tightened)
      after.push_back("MODIFY " + column_clause(table.columns[column], true));
    for (const std::string& name : alteration.dropped) before.push_back(dropping(name) + name);
    for (const Constraint& constraint : alteration.added)
      after.push_back("ADD " + clause(table, constraint));
    if (!before.empty()) migration.before.push_back(alter_table(table, before));
    if (!after.empty()) migration.after.push_back(alter_table(table, after));
  }

  Statements upkeep(const TableDesign& table) const override {
    return {"ANALYZE TABLE " + quoted(table.name)};
  }

 private:
  std::string type_name(const ColumnDesign& column) const override {
    static const std::map<Type, std::string> names{
        {Type::integer, "BIGINT"},  {Type::decimal, "DECIMAL(38, 12)"},
        {Type::real, "DOUBLE"},     {Type::boolean, "BOOLEAN"},
        {Type::date, "DATE"},       {Type::time, "TIME(6)"},
        {Type::binary, "LONGBLOB"}, {Type::timestamp, "DATETIME(6)"},
        {Type::text, "LONGTEXT"}};
    return names.at(column.type) + (column.serial ? " AUTO_INCREMENT" : "");
  }

  // The server writes such an expression out again, and then loses the escapes of a string in hex.
  std::string kept_literal(Type type, const Cell& cell) const override {
    const auto* text = std::get_if<std::string_view>(&cell);
    if (type != Type::text || text == nullptr || !contains(*text, '\\')) return literal(type, cell);
    return "CONVERT(UNHEX('" + to_hex(*text) + "') USING utf8mb4) COLLATE utf8mb4_nopad_bin";
  }

  std::string_view after_foreign_key() const override { return {}; }

  static std::string dropping(const std::string& name) {
    if (name.starts_with(name_tag::foreign_key)) return "DROP FOREIGN KEY ";
    return name.starts_with(name_tag::check) ? "DROP CONSTRAINT " : "DROP INDEX ";
  }

  // An index takes only the start of a text. A unique key over whole texts is kept as a hash,
  // which finds nothing.
  std::string clause(const TableDesign& table, const Constraint& constraint) const {
    const bool unique = constraint.kind == Constraint::Kind::unique;
    if ((!unique && constraint.kind != Constraint::Kind::index) || constraint.long_text)
      return constraint_clause(table, constraint);
    const auto is_text = [&](size_t column) { return table.columns[column].type == Type::text; };
    const auto texts = static_cast<size_t>(std::ranges::count_if(constraint.columns, is_text));
    std::vector<std::string> parts;
    for (const size_t column : constraint.columns) {
      parts.push_back(quoted(table.columns[column].name));
      if (is_text(column))
        parts.back() += fmt::format("({})", unique ? short_key_bytes / texts : 191);
    }
    return fmt::format("{} {} ({})", unique ? "UNIQUE KEY" : "INDEX", name_of(table, constraint),
                       join(parts, ", "));
  }
};

}  // namespace

const Writing& mariadb_writing() {
  static const MariadbWriting instance;
  return instance;
}

}  // namespace cw::db
