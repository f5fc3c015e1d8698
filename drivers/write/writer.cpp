#include "drivers/write/writer.hpp"

#include <filesystem>

#include "drivers/base/text.hpp"
#include "drivers/source.hpp"

namespace cw::db {
namespace {

Connection connect(const Address& address, Writer::Access access) {
  try {
    if (access == Writer::Access::write)
      return writing_for(*address.engine).connect(address.settings);
    const Dialect& dialect = *address.engine->dialect;
    Connection connection = dialect.connect(address.settings);
    connection.execute(dialect.transactions().begin);
    return connection;
  } catch (const DatabaseError& error) {
    throw Error("cannot open " + enclose(address.name) + ": " +
                Source(address).without_secrets(error.what()));
  }
}

}  // namespace

std::optional<std::string> missing_file(const SourceRequest& request) {
  std::string path = request.file;
  if (path.empty()) {
    Settings settings(contains(request.dsn, '=') ? request.dsn : "");
    if (!contains(request.dsn, '=')) settings.set("DSN", request.dsn);
    if (engine_of_driver(settings.get({"Driver"})).name == "sqlite")
      path = settings.get({"Database"});
    if (path.empty() || path.starts_with("file:")) return std::nullopt;
  }
  std::error_code ignored;
  return std::filesystem::exists(path, ignored) ? std::nullopt : std::optional(path);
}

Writer::Writer(const Address& address, Access access)
    : dialect_(*address.engine->dialect),
      writing_(writing_for(*address.engine)),
      connection_(connect(address, access)) {}

// If that fails, the transaction has ended already, or ends with the connection.
Writer::~Writer() {
  try {
    execute("ROLLBACK");
  } catch (...) {  // NOLINT(bugprone-empty-catch)
  }
}

Survey Writer::survey() const {
  Survey survey;
  Catalog catalog = dialect_.read_catalog(connection_, [](const std::string&) { return false; });
  for (Table& table : catalog.tables) {
    const std::string name = table.id.name;
    if (table.in_default_schema) {
      survey.tables.emplace(name, std::move(table));
    } else {
      survey.elsewhere.push_back(std::move(table));
    }
  }
  writing_.survey(connection_, survey);
  return survey;
}

std::unique_ptr<Rows> Writer::read(const Table& table, const Key& columns) const {
  sql::Select select{.from = {{&table, "t0"}}};
  for (const size_t column : columns)
    select.items.push_back(dialect_.grammar().select(select.from[0].operand(column)));
  return dialect_.stream(connection_, select);
}

void Writer::execute(const Statements& statements) const {
  for (const std::string& statement : statements) execute(statement);
}

}  // namespace cw::db
