#include "drivers/sql/printer.hpp"

#include "drivers/base/text.hpp"

namespace cw::sql {
namespace {

class Printer {
 public:
  explicit Printer(const Grammar& grammar)
      : grammar_(grammar), plain_(grammar.limits().plain_scans_only()) {}

  std::string select(const Select& select) const {
    std::vector<std::string> items;
    items.reserve(select.items.size());
    for (const Item& item : select.items) items.push_back(expr(item.expr));
    std::string text = "SELECT " + (items.empty() ? "1" : join(items, ", ")) + " FROM ";
    if (plain_) return text + filtered(*select.from[0].table);

    text += table(select.from[0]);
    for (size_t i = 1; i < select.from.size(); ++i) {
      const From& from = select.from[i];
      text += from.join == JoinKind::left ? " LEFT JOIN " : " JOIN ";
      text += table(from) + " ON " + expr(from.on);
    }
    if (!select.where.is_true()) text += " WHERE " + expr(select.where);
    if (!select.order_by.empty()) text += " ORDER BY " + list(select.order_by, ", ");
    if (select.limit) text += " LIMIT " + std::to_string(*select.limit);
    if (select.offset > 0) text += " OFFSET " + std::to_string(select.offset);
    return text;
  }

 private:
  std::string expr(const Expr& e) const {
    switch (e.kind) {
      case Expr::Kind::column:
        // Always qualified where that is allowed: SQLite reads an unknown "name" as a string.
        return (plain_ ? "" : e.alias + ".") + grammar_.identifier(e.text);
      case Expr::Kind::string:
      case Expr::Kind::bytes:
        return grammar_.literal(e);
      case Expr::Kind::form:
        return fill(e);
      case Expr::Kind::all:
        return e.parts.empty() ? "1 = 1" : list(e.parts, " AND ");
      case Expr::Kind::any:
        return e.parts.empty() ? "1 = 0" : "(" + list(e.parts, " OR ") + ")";
    }
    return {};
  }

  std::string list(const std::vector<Expr>& exprs, std::string_view separator) const {
    std::vector<std::string> texts;
    texts.reserve(exprs.size());
    for (const Expr& e : exprs) texts.push_back(expr(e));
    return join(texts, separator);
  }

  std::string fill(const Expr& e) const {
    std::string text;
    for (size_t i = 0; i < e.text.size(); ++i) {
      if (e.text[i] == '$') {
        text += expr(e.parts.at(e.text[++i] - '0'));
      } else {
        text += e.text[i];
      }
    }
    return text;
  }

  std::string filtered(const db::Table& table, const std::string& alias = {}) const {
    const std::string name = grammar_.table_name(table) + (alias.empty() ? "" : " " + alias);
    return table.filter.empty() ? name : name + " WHERE " + table.filter;
  }

  // A filter gets a subquery of its own, so that the user's column names mean this table's
  // whatever else is joined. Every engine flattens it again.
  std::string table(const From& from) const {
    const db::Table& table = *from.table;
    if (table.filter.empty() && !from.numbered) return filtered(table, from.alias);
    const From inside{&table, grammar_.identifier(table.id.name)};
    std::vector<std::string> items;
    for (size_t i = 0; i < table.columns.size(); ++i) {
      const bool ordinal = table.columns[i].role == db::Role::ordinal;
      if (ordinal && !from.numbered) continue;
      items.push_back((ordinal ? row_number(inside) : expr(inside.operand(i).expr)) + " AS " +
                      grammar_.identifier(table.columns[i].name));
    }
    return "(SELECT " + join(items, ", ") + " FROM " + filtered(table) + ") " + from.alias;
  }

  // Without a row id we sort by every value. Rows that are still tied can't be told apart.
  std::string row_number(const From& from) const {
    std::vector<Expr> order;
    for (const size_t column : from.table->columns_with(db::Role::row_id)) {
      order.push_back(from.operand(column).expr);
    }
    if (order.empty()) {
      for (const size_t column : from.table->columns_with(db::Role::shown)) {
        order.push_back(grammar_.sort_key(from.operand(column)));
      }
    }
    return "row_number() OVER (" + (order.empty() ? "" : "ORDER BY " + list(order, ", ")) + ")";
  }

  const Grammar& grammar_;
  bool plain_;
};

}  // namespace

std::string print(const Select& select, const Grammar& grammar) {
  return Printer(grammar).select(select);
}

}  // namespace cw::sql
