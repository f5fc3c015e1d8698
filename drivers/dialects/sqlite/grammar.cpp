#include "drivers/base/text.hpp"

#include "drivers/dialects/sqlite/sqlite.hpp"

namespace cw::db::sqlite {
namespace {

using sql::Expr;
using sql::form;

class SqliteGrammar final : public sql::Grammar {
 public:
  sql::Limits limits() const override { return {.tables = 60, .items = 2000}; }

  std::string literal(const Expr& value) const override {
    std::string text = Grammar::literal(value);
    if (!contains(text, '\0')) return text;
    return "(" + replace_all(text, std::string_view("\0", 1), "' || char(0) || '") + ")";
  }

  // A misspelt "name" would be read as a string and could let every row pass. A `name` never is.
  std::string filter_of(const Table& table) const override {
    std::string text;
    std::string_view rest = table.filter;
    for (size_t at = rest.find_first_of("'\"`["); at != std::string_view::npos;
         at = rest.find_first_of("'\"`[")) {
      const char close = rest[at] == '[' ? ']' : rest[at];
      size_t end = rest.find(close, at + 1);
      while (close == '"' && end != std::string_view::npos && rest.substr(end, 2) == "\"\"")
        end = rest.find(close, end + 2);
      if (end == std::string_view::npos) break;
      text += rest.substr(0, at);
      text += close == '"'
                  ? enclose(replace_all(rest.substr(at + 1, end - at - 1), "\"\"", "\""), '`')
                  : std::string(rest.substr(at, end + 1 - at));
      rest.remove_prefix(end + 1);
    }
    return text.append(rest);
  }

  // Left to itself the driver rounds reals, cuts text at a NUL, and shows blobs as if text.
  sql::Item select_value(const sql::Operand& value) const override {
    if (value.column->strict && value.column->type == Type::integer) return {value.expr};
    return {form("CASE typeof($0) WHEN 'integer' THEN $0"
                 " WHEN 'text' THEN iif(instr($0, char(0)), 'j' || json_quote($0 || ''), 't' || $0)"
                 " WHEN 'real' THEN printf('r%!.20e', $0) WHEN 'blob' THEN 'b' || hex($0) END",
                 {value.expr}),
            Wire::tagged};
  }

  // The left side's collation wins, and "+" lets the parent's affinity win too.
  Expr refers_to(const sql::Operand& child, const sql::Operand& parent) const override {
    const bool alike = affinity_of(*child.column) == affinity_of(*parent.column);
    return sql::equal(comparable(parent), alike ? child.expr : form("+$0", {child.expr}));
  }

  std::optional<sql::Membership> instead_of_exists(const sql::Select& subquery) const override {
    return as_membership(subquery);
  }

  const sql::Comparisons* comparisons() const override { return &sqlite::comparisons(); }
};

}  // namespace

Expr comparable(const sql::Operand& value) {
  return value.column->collation == missing_collation ? form("$0 COLLATE BINARY", {value.expr})
                                                      : value.expr;
}

const sql::Grammar& grammar() {
  static const SqliteGrammar instance;
  return instance;
}

}  // namespace cw::db::sqlite
