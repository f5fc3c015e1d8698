#include "drivers/sql/printer.hpp"

#include <map>
#include <set>

#include "drivers/base/text.hpp"

namespace cw::sql {
namespace {

// In brackets of fifty, since SQLite counts each link of a chain as a level of nesting.
std::string chain(const std::vector<std::string>& texts, std::string_view separator) {
  constexpr size_t run = 50;
  if (texts.size() <= run) return join(texts, separator);
  std::vector<std::string> runs;
  for (size_t at = 0; at < texts.size(); at += run) {
    const auto part = std::span(texts).subspan(at, std::min(run, texts.size() - at));
    runs.push_back("(" + join({part.begin(), part.end()}, separator) + ")");
  }
  return chain(runs, separator);
}

class Printer {
 public:
  Printer(const Select& whole, const Grammar& grammar, Reader reader)
      : whole_(whole),
        grammar_(grammar),
        reader_(reader),
        plain_(grammar.limits().plain_scans_only()) {}

  std::string select(const Select& select) const {
    std::vector<std::string> items;
    items.reserve(select.items.size());
    for (const Item& item : select.items) {
      const bool bare = reader_ != Reader::engine && item.wire == db::Wire::tagged;
      items.push_back(expr(bare ? item.expr.parts[0] : item.expr));
    }
    std::string text = (select.distinct ? "SELECT DISTINCT " : "SELECT ") +
                       (items.empty() ? "1" : join(items, ", ")) + " FROM ";
    if (plain_) return text + filtered(*select.from[0].table);

    return text + after_from(select);
  }

  // A lone table needs no alias, and its filter no subquery.
  std::string view(const Select& select, const std::vector<std::string>& names) {
    const From& first = select.from[0];
    plain_ = select.from.size() == 1 && first.table != nullptr && !has_made_columns(first) &&
             !select.where.has(Expr::Kind::exists);
    std::vector<std::string> items;
    for (size_t i = 0; i < names.size(); ++i) {
      const Expr& value = select.items[i].expr;
      const bool has_name = plain_ && value.kind == Expr::Kind::column && value.text == names[i];
      items.push_back(expr(value) + (has_name ? "" : " AS " + grammar_.identifier(names[i])));
    }
    const std::string text = "SELECT " + (items.empty() ? "1 AS one" : join(items, ", "));
    return text + " FROM " + (plain_ ? rows_of(*first.table, select.where) : after_from(select));
  }

 private:
  std::string after_from(const Select& select) const {
    std::string text = table(select.from[0]);
    for (size_t i = 1; i < select.from.size(); ++i) {
      const From& from = select.from[i];
      text += from.join == JoinKind::left ? " LEFT JOIN " : " JOIN ";
      text += table(from) + " ON " + expr(from.on);
    }
    if (!select.where.is_true()) text += " WHERE " + condition(select.where);
    if (!select.group_by.empty()) text += " GROUP BY " + list(select.group_by, ", ");
    if (!select.having.is_true()) text += " HAVING " + expr(select.having);
    return text + order_and_limit(select);
  }

  std::string order_and_limit(const Select& select) const {
    std::string text;
    for (const OrderKey& key : select.order_by) {
      text += &key == select.order_by.data() ? " ORDER BY " : ", ";
      text += expr(key.expr) + (key.descending ? " DESC" : "");
      if (key.nullable && grammar_.limits().nulls_sort_high)
        text += key.descending ? " NULLS LAST" : " NULLS FIRST";
    }
    if (select.limit) text += " LIMIT " + std::to_string(*select.limit);
    if (select.offset > 0) text += " OFFSET " + std::to_string(select.offset);
    return text;
  }

  std::string expr(const Expr& e) const {
    switch (e.kind) {
      case Expr::Kind::column:
        // Always qualified where that is allowed: SQLite reads an unknown "name" as a string.
        return (plain_ ? "" : e.alias + ".") + grammar_.identifier(e.text);
      case Expr::Kind::string:
      case Expr::Kind::bytes:
        return grammar_.literal(e);
      case Expr::Kind::form:
      case Expr::Kind::aggregate:
        return fill(e);
      case Expr::Kind::all:
        return e.parts.empty() ? "1 = 1" : chain(texts_of(e.parts), " AND ");
      case Expr::Kind::any:
        return e.parts.empty() ? "1 = 0" : alternatives(e.parts);
      case Expr::Kind::exists:
        return exists(*e.subquery, false);
      case Expr::Kind::list:
        return list(e.parts, ", ");
    }
    return {};
  }

  // At the top of a WHERE, NULL is as good as false, and a bare IN lets an index serve.
  std::string condition(const Expr& where) const {
    if (where.kind == Expr::Kind::exists) return exists(*where.subquery, true);
    if (where.kind != Expr::Kind::all || where.parts.empty()) return expr(where);
    std::vector<std::string> texts;
    texts.reserve(where.parts.size());
    for (const Expr& part : where.parts) texts.push_back(condition(part));
    return chain(texts, " AND ");
  }

  std::string exists(const Select& subquery, bool may_be_null) const {
    const std::optional<Membership> member = grammar_.instead_of_exists(subquery);
    if (!member) return "EXISTS (" + select(subquery) + ")";
    const std::string values = list(member->values, ", ");
    const std::string test = (member->values.size() == 1 ? values : "(" + values + ")") + " IN (" +
                             select(member->among) + ")";
    return may_be_null ? test : "((" + test + ") IS TRUE)";
  }

  // Equalities of one thing with constants become an IN list.
  std::string alternatives(const std::vector<Expr>& conditions) const {
    std::map<std::string, std::vector<std::string>> constants;
    std::vector<std::string> texts;
    for (const Expr& condition : conditions) {
      if (condition.is_equality() && !condition.parts[1].has(Expr::Kind::column)) {
        constants[expr(condition.parts[0])].push_back(expr(condition.parts[1]));
      } else {
        texts.push_back(expr(condition));
      }
    }
    for (const auto& [left, values] : constants)
      texts.push_back(left + " IN (" + join(values, ", ") + ")");
    return texts.size() == 1 ? texts[0] : "(" + chain(texts, " OR ") + ")";
  }

  std::string list(const std::vector<Expr>& exprs, std::string_view separator) const {
    return join(texts_of(exprs), separator);
  }

  std::vector<std::string> texts_of(const std::vector<Expr>& exprs) const {
    std::vector<std::string> texts;
    texts.reserve(exprs.size());
    for (const Expr& e : exprs) texts.push_back(expr(e));
    return texts;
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

  std::string table_name(const db::Table& table) const {
    if (reader_ != Reader::tool || !table.in_default_schema) return grammar_.table_name(table);
    return grammar_.table_name({.id = {"", table.id.name}, .kind = table.kind});
  }

  std::string filtered(const db::Table& table, const std::string& alias = {}) const {
    const std::string name =
        table.query.empty()
            ? table_name(table) + (alias.empty() ? "" : " " + alias)
            : "(" + table.query + "\n) " + (alias.empty() ? inner_alias(table) : alias);
    return table.filter.empty()
               ? name
               : name + " WHERE " +
                     (reader_ == Reader::client ? "(...)" : grammar_.filter_of(table));
  }

  std::string inner_alias(const db::Table& table) const {
    return table.query.empty() ? grammar_.identifier(table.id.name) : "q";
  }

  // Those that the statement reads. A second use of a column has the first's name.
  db::Key columns_of(const From& from) const {
    db::Key found;
    for (size_t i = 0; i < from.table->columns.size(); ++i) {
      const db::Column& column = from.table->columns[i];
      const bool is_second_use = column.role == db::Role::computed && column.formula.empty();
      if (!is_second_use && columns_read().contains({from.alias, column.name})) found.push_back(i);
    }
    return found;
  }

  const std::set<std::pair<std::string, std::string>>& columns_read() const {
    if (read_) return *read_;
    auto& read = read_.emplace();
    for_each_column(sql::exists(whole_),
                    [&](const Expr& column) { read.emplace(column.alias, column.text); });
    return read;
  }

  bool has_made_columns(const From& from) const {
    return from.numbered || std::ranges::any_of(from.table->columns, [&](const db::Column& column) {
             return !column.formula.empty() && columns_read().contains({from.alias, column.name});
           });
  }

  // A filter gets a subquery of its own, so that the user's column names mean this table's
  // whatever else is joined. Every engine flattens it again.
  std::string table(const From& from) const {
    if (from.table == nullptr) return "(SELECT 1 AS one) " + from.alias;
    if (from.table->filter.empty() && !has_made_columns(from))
      return filtered(*from.table, from.alias);
    const db::Key read = columns_of(from);
    const From inside{from.table, inner_alias(*from.table)};
    return "(" + (from.numbered ? numbered(inside, read) : copy_of(inside, read, "", {})) + ") " +
           from.alias;
  }

  // Only rows that the primary key doesn't name need a number. With the others apart, conditions
  // still reach the table's indexes.
  std::string numbered(const From& from, const db::Key& read) const {
    std::vector<Expr> present;
    for (const size_t column : from.table->primary_key)
      present.push_back(not_null(from.operand(column).expr));
    if (present.empty()) return copy_of(from, read, row_number(from), {});
    const Expr named = all_of(std::move(present));
    // As wide as a row number: PostgreSQL passes conditions only into branches of equal types.
    return copy_of(from, read, "0 * 4294967296", named) + " UNION ALL " +
           copy_of(from, read, row_number(from), negation(named));
  }

  std::string copy_of(const From& from, const db::Key& read, const std::string& ordinal,
                      const Expr& condition) const {
    const db::Table& table = *from.table;
    std::vector<std::string> items;
    for (const size_t i : read) {
      const db::Column& column = table.columns[i];
      if (reader_ == Reader::client && column.role == db::Role::hidden) continue;
      std::string value = column.role == db::Role::ordinal ? ordinal : expr(from.operand(i).expr);
      if (!column.formula.empty()) value = "(" + column.formula + ")";
      items.push_back(value + " AS " + grammar_.identifier(column.name));
    }
    if (items.empty()) items.emplace_back("1 AS one");
    return "SELECT " + join(items, ", ") + " FROM " + rows_of(table, condition);
  }

  std::string rows_of(const db::Table& table, const Expr& condition) const {
    if (condition.is_true()) return filtered(table);
    return filtered(table) + (table.filter.empty() ? " WHERE " : " AND ") + expr(condition);
  }

  // Without a row id we sort by every value. Rows that are still tied can't be told apart. What
  // links refer to comes first, in case a view has a column that changes with each reading.
  std::string row_number(const From& from) const {
    std::vector<Expr> order;
    for (const size_t column : from.table->columns_with(db::Role::row_id)) {
      order.push_back(from.operand(column).expr);
    }
    if (order.empty()) {
      db::Key columns = from.table->referred_columns;
      for (const size_t column : from.table->columns_with(db::Role::shown)) {
        if (!contains(columns, column)) columns.push_back(column);
      }
      for (const size_t column : columns) {
        order.push_back(grammar_.tie_breaker(from.operand(column)));
      }
    }
    return "row_number() OVER (" + (order.empty() ? "" : "ORDER BY " + list(order, ", ")) + ")";
  }

  const Select& whole_;
  const Grammar& grammar_;
  Reader reader_;
  bool plain_;
  mutable std::optional<std::set<std::pair<std::string, std::string>>> read_;
};

}  // namespace

std::string print(const Select& select, const Grammar& grammar, Reader reader) {
  return Printer(select, grammar, reader).select(select);
}

std::string print_view(const Select& select, const std::vector<std::string>& names,
                       const Grammar& grammar) {
  return Printer(select, grammar, Reader::tool).view(select, names);
}

}  // namespace cw::sql
