#include "drivers/write/writing.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>

#include "drivers/base/text.hpp"
#include "drivers/dialects/sqlite/sqlite.hpp"

namespace cw::db {
namespace {

bool is_index(const Constraint& constraint) {
  return constraint.kind == Constraint::Kind::index || constraint.kind == Constraint::Kind::unique;
}

// A CREATE TABLE statement, cut at the commas between its columns and constraints.
struct Definition {
  std::string head;
  std::vector<std::string> clauses;
  std::string tail;

  explicit Definition(std::string_view text);
  std::string text() const { return head + "\n  " + join(clauses, ",\n  ") + "\n" + tail; }
};

// Where the quotation or comment that begins at `at` has its last character; else `at`.
size_t end_of_token(std::string_view text, size_t at) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 6> brackets{
      {{"'", "'"}, {"\"", "\""}, {"`", "`"}, {"[", "]"}, {"--", "\n"}, {"/*", "*/"}}};
  for (const auto& [open, close] : brackets) {
    if (!text.substr(at).starts_with(open)) continue;
    return std::min(text.find(close, at + open.size()), text.size()) + close.size() - 1;
  }
  return at;
}

Definition::Definition(std::string_view text) {
  size_t depth = 0;
  size_t start = 0;
  for (size_t at = 0; at < text.size() && tail.empty(); at = end_of_token(text, at) + 1) {
    if (text[at] == '(' && depth++ == 0) {
      head = text.substr(0, start = at + 1);
    } else if (depth == 1 && (text[at] == ',' || text[at] == ')')) {
      const std::string_view clause = trim(text.substr(start, at - start));
      clauses.push_back(std::string(clause) + (has_text(clause, "--") ? "\n" : ""));
      start = at + 1;
      if (text[at] == ')') tail = text.substr(at);
    } else if (text[at] == ')') {
      --depth;
    }
  }
}

std::string constraint_in(std::string_view clause) {
  return clause.starts_with("CONSTRAINT ") ? std::string(split(clause, ' ')[1]) : "";
}

// SQLite's parser may read a real a bit off, but it scales an integer by powers of two exactly.
std::string exact_real(std::string_view text) {
  double value = 0;
  std::from_chars(text.begin(), text.end(), value);
  if (value == std::trunc(value) && std::abs(value) < 0x1p53)
    return std::to_string(static_cast<std::int64_t>(value));
  int exponent = 0;
  auto whole = static_cast<std::int64_t>(std::ldexp(std::frexp(value, &exponent), 53));
  for (exponent -= 53; whole % 2 == 0; ++exponent) whole /= 2;
  std::string sql = fmt::format("(CAST({} AS REAL)", whole);
  for (int left = std::abs(exponent); left > 0; left -= 62)
    sql += fmt::format(" {} {}", exponent < 0 ? '/' : '*', 1ULL << std::min(left, 62));
  return sql + ")";
}

class SqliteWriting final : public Writing {
 public:
  const sql::Grammar& grammar() const override { return sqlite::grammar(); }

  Connection connect(Settings settings) const override {
    settings.set("Database", sqlite::uri_of(settings.get({"Database"}), "rw"));
    settings.set("StepAPI", "0");  // with it, the driver never runs a pragma that gives no rows
    settings.set("NoCreat", "1");
    settings.set("Timeout", "10000");
    Connection connection(settings.text());
    // The driver's default gives up safety against a loss of power. With no spilling, the file is
    // not written before the commit, so readers go on and a kill leaves nothing to roll back.
    for (const char* statement :
         {"PRAGMA synchronous = FULL", "PRAGMA foreign_keys = OFF", "PRAGMA cache_size = -262144",
          "PRAGMA cache_spill = OFF", "BEGIN IMMEDIATE"})
      connection.execute(statement);
    if (connection.value("SELECT application_id FROM pragma_application_id") == "0")
      connection.execute("PRAGMA application_id = 0x" + to_hex(sqlite::our_application));
    return connection;
  }

  void survey(const Connection& connection, Survey& survey) const override {
    for (const Record& r :
         connection.records("SELECT type, name, tbl_name, sql FROM sqlite_master")) {
      survey.names.insert(r[1]);
      if (r[0] == "index") survey.constraints[r[2]].insert(r[1]);
      if (r[0] != "table") continue;
      survey.definitions[r[1]] = r[3];
      for (const std::string& clause : Definition(r[3]).clauses)
        survey.constraints[r[1]].insert(constraint_in(clause));
    }
  }

  // A decimal is kept as a double.
  bool can_hold(Type type, std::string_view value) const override {
    if (type != Type::decimal) return Writing::can_hold(type, value);
    const auto [before, after] = digits_of(value);
    return before + after <= 15;
  }

  void create(const TableDesign& table, Migration& migration) const override {
    std::vector<std::string> clauses = basic_clauses(table);
    add_constraints(table, table.constraints, clauses, migration);
    migration.before.push_back(create_table(table, clauses) +
                               (table.primary_key.size() > 1 ? " WITHOUT ROWID" : ""));
  }

  void alter(const TableDesign& table, const Alteration& alteration, const Survey& survey,
             Migration& migration) const override {
    Definition definition(survey.definitions.at(table.name));
    for (const size_t column : alteration.new_columns) {
      const std::string clause = column_clause(table.columns[column], false);
      migration.before.push_back(alter_table(table, {"ADD COLUMN " + clause}));
      const auto is_constraint = [](const std::string& other) {
        return other.starts_with("PRIMARY KEY ") || other.starts_with("CONSTRAINT ");
      };
      definition.clauses.insert(std::ranges::find_if(definition.clauses, is_constraint), clause);
    }
    std::string text = definition.text();
    set_required(table, alteration.loosened, false, definition);
    for (const std::string& name : alteration.dropped) {
      const auto is_it = [&](const std::string& clause) { return constraint_in(clause) == name; };
      if (std::erase_if(definition.clauses, is_it) == 0)
        migration.before.push_back("DROP INDEX " + name);
    }
    if (definition.text() != text) redefine(table, text = definition.text(), migration.before);
    set_required(table, alteration.tightened, true, definition);
    add_constraints(table, alteration.added, definition.clauses, migration);
    if (definition.text() != text) redefine(table, definition.text(), migration.after);
  }

  Statements upkeep(const TableDesign& table) const override {
    return {"ANALYZE main." + quoted(table.name)};
  }

 private:
  std::string type_name(const ColumnDesign& column) const override {
    static const std::map<Type, std::string> names{
        {Type::integer, "INTEGER"}, {Type::decimal, "NUMERIC"},    {Type::real, "DOUBLE"},
        {Type::boolean, "BOOLEAN"}, {Type::date, "DATE"},          {Type::time, "TIME"},
        {Type::binary, "BLOB"},     {Type::timestamp, "DATETIME"}, {Type::text, "TEXT"}};
    return names.at(column.type);
  }

  std::string typed_literal(Type type, std::string_view value) const override {
    return type == Type::timestamp ? Writing::typed_literal(type, value) : exact_real(value);
  }

  void add_constraints(const TableDesign& table, const std::vector<Constraint>& constraints,
                       std::vector<std::string>& clauses, Migration& migration) const {
    for (const Constraint& constraint : constraints) {
      if (is_index(constraint)) {
        migration.after.push_back(create_index(table, constraint, list(table, constraint.columns)));
      } else {
        clauses.push_back(constraint_clause(table, constraint));
      }
    }
  }

  void set_required(const TableDesign& table, const Key& columns, bool required,
                    Definition& definition) const {
    for (const size_t column : columns) {
      for (std::string& clause : definition.clauses) {
        if (clause.starts_with(quoted(table.columns[column].name) + " "))
          clause = column_clause(table.columns[column], required);
      }
    }
  }

  // ALTER TABLE can't change a constraint. Rewriting the definition is SQLite's way for changes
  // that leave the rows as they are, and unlike a copy it keeps the user's indexes and triggers.
  // The view makes every connection read the schema again.
  void redefine(const TableDesign& table, const std::string& text, Statements& out) const {
    const std::string view = name_within(table, "view");
    out.insert(out.end(),
               {"PRAGMA writable_schema = ON",
                "UPDATE sqlite_master SET sql = " + literal(Type::text, text) +
                    " WHERE type = 'table' AND name = " + literal(Type::text, table.name),
                "PRAGMA writable_schema = RESET", "CREATE VIEW " + view + " AS SELECT 1",
                "DROP VIEW " + view});
  }
};

}  // namespace

const Writing& sqlite_writing() {
  static const SqliteWriting instance;
  return instance;
}

}  // namespace cw::db
