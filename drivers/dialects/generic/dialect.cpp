#include <sql.h>
#include <sqlext.h>

#include "drivers/base/text.hpp"
#include "drivers/dialects/generic/generic.hpp"
#include "drivers/sql/printer.hpp"

namespace cw::db::generic {
namespace {

class GenericGrammar final : public sql::Grammar {
 public:
  GenericGrammar(char quote, Wire reals) : quote_(quote), reals_(reals) {}

  sql::Limits limits() const override { return {}; }
  sql::NameCase name_case() const override { return sql::NameCase::ignored_unless_quoted; }

  std::string identifier(std::string_view name) const override { return enclose(name, quote_); }

  sql::Item select_value(const sql::Operand& value) const override {
    if (value.column->type == Type::binary) return {value.expr, Wire::bytes};
    return {value.expr, value.column->type == Type::real ? reals_ : Wire::text};
  }

 private:
  char quote_;
  Wire reals_;
};

void set_attribute(const Connection& connection, SQLINTEGER attribute, SQLULEN value) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): ODBC passes numbers as pointers
  SQLSetConnectAttr(connection.handle().get(), attribute, reinterpret_cast<SQLPOINTER>(value), 0);
}

class GenericDialect : public Dialect {
 public:
  const sql::Grammar& grammar() const override {
    static const GenericGrammar instance('"', Wire::text);
    return instance;
  }

  const Transactions& transactions() const override {
    static const Transactions none;
    return none;
  }

  // A driver may ignore the request to be read-only; we send nothing but SELECT in any case.
  Connection connect(Settings settings) const override {
    Connection connection(settings.text());
    set_attribute(connection, SQL_ATTR_ACCESS_MODE, SQL_MODE_READ_ONLY);
    return connection;
  }

  Catalog read_catalog(const Connection& connection, const WantsSchema& /*wanted*/) const override {
    return generic::read_catalog(connection);
  }

  std::vector<Column> describe(const Connection& connection,
                               const std::string& query) const override {
    return generic::describe(connection, query);
  }

  // An engine that quotes with backticks would read "name" as a string.
  std::unique_ptr<Rows> fetch(const Connection& connection,
                              const sql::Select& select) const override {
    static const GenericGrammar backticks('`', Wire::text);
    const bool ticked = connection.info(SQL_IDENTIFIER_QUOTE_CHAR) == "`";
    return std::make_unique<Cursor>(
        connection.query(sql::print(select, ticked ? backticks : grammar()), select.wires(),
                         Binding::unbound, select.offset + select.limit.value_or(0)));
  }
};

class AccessDialect final : public GenericDialect {
 public:
  // MDBTools rounds a real that it turns into text.
  const sql::Grammar& grammar() const override {
    static const GenericGrammar instance('"', Wire::binary_real);
    return instance;
  }

  // It keeps what it has read of the file.
  bool is_stale(const Connection& /*connection*/) const override { return true; }

  // Names that begin with "~" are Access's own, for its forms and reports.
  Catalog read_catalog(const Connection& connection, const WantsSchema& wanted) const override {
    Catalog catalog = GenericDialect::read_catalog(connection, wanted);
    std::erase_if(catalog.tables, [](const Table& t) { return t.id.name.starts_with('~'); });
    for (Table& table : catalog.tables) {
      if (table.kind == TableKind::view) table.problem = "MDBTools can't run saved queries";
    }
    return catalog;
  }

  // Its WHERE lets every row pass on money, on dates and on a misspelled column.
  std::unique_ptr<Rows> fetch(const Connection& connection,
                              const sql::Select& select) const override {
    const auto open = [&](const sql::Select& scan) {
      return GenericDialect::fetch(connection, scan);
    };
    return select.from[0].table->filter.empty() ? open(select)
                                                : filter_in_process(select, grammar(), open);
  }
};

}  // namespace

const Dialect& dialect() {
  static const GenericDialect instance;
  return instance;
}

const Dialect& access_dialect() {
  static const AccessDialect instance;
  return instance;
}

}  // namespace cw::db::generic
