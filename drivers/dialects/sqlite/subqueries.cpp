// SQLite runs a correlated subquery once for each row. With no index to look in, each run reads the
// whole table, and a foreign key gets no index unless someone makes one.
#include <algorithm>
#include <set>
#include <span>

#include "drivers/dialects/sqlite/sqlite.hpp"

namespace cw::db::sqlite {
namespace {

using sql::Expr;

class Decorrelator {
 public:
  explicit Decorrelator(const sql::Select& select) : select_(select) {}

  std::optional<sql::Membership> run() const {
    const auto is_own = [&](const sql::From& from) { return !reads_outside(from.on); };
    if (!std::ranges::all_of(select_.from, is_own)) return std::nullopt;
    sql::Membership membership{.among = {.from = select_.from}};
    std::vector<Expr> rest;
    for (const Expr& part : conditions()) {
      if (!reads_outside(part)) {
        rest.push_back(part);
      } else if (!add_tie(part, membership)) {
        return std::nullopt;
      }
    }
    if (membership.values.empty()) return std::nullopt;
    membership.among.where = sql::all_of(std::move(rest));
    return membership;
  }

 private:
  // The left side's collation wins, in "=" and in IN alike, unless the right side names one.
  bool add_tie(const Expr& tie, sql::Membership& membership) const {
    if (!tie.is_equality()) return false;
    const bool turned = !reads_outside(tie.parts[0]);
    Expr outer = tie.parts[turned ? 1 : 0];
    const Expr& inner = tie.parts[turned ? 0 : 1];
    const Column* column = own_column_in(inner);
    if (column == nullptr || own_column_in(outer) != nullptr || reads_outside(inner) ||
        (!column->unindexed && !starts_from_one_row()))
      return false;
    if (turned && column->collation != binary_collation) return false;
    if (turned) outer = sql::form("$0 COLLATE BINARY", {std::move(outer)});
    membership.values.push_back(std::move(outer));
    membership.among.items.push_back({inner});
    return true;
  }

  // Then it is better run once, for the few rows that this one leads to, whatever indexes there
  // are.
  bool starts_from_one_row() const {
    const auto picks_a_row = [&](const Expr& part) {
      if (!part.is_equality() || part.parts[0].kind != Expr::Kind::column ||
          part.parts[1].has(Expr::Kind::column))
        return false;
      const sql::From* from = select_.find_from(part.parts[0].alias);
      if (from == nullptr) return false;
      const std::optional<size_t> column = from->table->find_column(part.parts[0].text);
      return column && from->table->is_unique({*column});
    };
    return select_.from.size() > 1 && std::ranges::any_of(conditions(), picks_a_row);
  }

  std::span<const Expr> conditions() const {
    return select_.where.kind == Expr::Kind::all ? std::span(select_.where.parts)
                                                 : std::span(&select_.where, 1);
  }

  const Column* own_column_in(const Expr& expr) const {
    const Column* found = nullptr;
    sql::for_each_column(expr, [&](const Expr& column) {
      const sql::From* from = select_.find_from(column.alias);
      if (from == nullptr) return;
      const auto& columns = from->table->columns;
      found = &*std::ranges::find(columns, column.text, &Column::name);
    });
    return found;
  }

  bool reads_outside(const Expr& expr) const {
    std::set<std::string> own;
    for (const sql::From& from : select_.from) own.insert(from.alias);
    add_inner_aliases(expr, own);
    bool outside = false;
    sql::for_each_column(expr, [&](const Expr& column) { outside |= !own.contains(column.alias); });
    return outside;
  }

  static void add_inner_aliases(const Expr& expr, std::set<std::string>& aliases) {
    for (const Expr& part : expr.parts) add_inner_aliases(part, aliases);
    if (!expr.subquery) return;
    for (const sql::From& from : expr.subquery->from) {
      aliases.insert(from.alias);
      add_inner_aliases(from.on, aliases);
    }
    add_inner_aliases(expr.subquery->where, aliases);
  }

  const sql::Select& select_;
};

}  // namespace

std::optional<sql::Membership> as_membership(const sql::Select& subquery) {
  return Decorrelator(subquery).run();
}

}  // namespace cw::db::sqlite
