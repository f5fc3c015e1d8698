// Statements over tables whose rows are on other servers. postgres_fdw sends on only some
// expressions, and an aggregate only if each group lies within one partition. What it keeps back
// costs the transfer of every row, so we say the same thing in ways that it does send.
#include <fmt/core.h>

#include <map>

#include "drivers/base/text.hpp"
#include "drivers/dialects/postgresql/postgresql.hpp"
#include "drivers/sql/printer.hpp"

namespace cw::db::postgresql {
namespace {

using sql::Expr;
using sql::form;
using sql::Select;

// Asked with each statement, since a partition that we did not know of would leave rows uncounted.
// Going past the parent must not go past its row security, nor ask for more than the account has.
constexpr const char* partitions_query = R"(
SELECT n.nspname::text, c.relname::text,
       (has_schema_privilege(n.oid, 'USAGE') AND has_table_privilege(c.oid, 'SELECT')
        AND NOT c.relrowsecurity AND NOT whole.relrowsecurity)::text
FROM pg_class whole, pg_partition_tree(whole.oid) t
JOIN pg_class c ON c.oid = t.relid JOIN pg_namespace n ON n.oid = c.relnamespace
WHERE whole.oid = {}::regclass AND t.isleaf ORDER BY c.oid)";

constexpr const char* partition_key_query = R"(
SELECT a.attname::text FROM pg_partition_tree({}::regclass) t
JOIN pg_partitioned_table p ON p.partrelid = t.relid CROSS JOIN unnest(p.partattrs::int2[]) k
LEFT JOIN pg_attribute a ON a.attrelid = t.relid AND a.attnum = k)";

using Tables = std::map<std::string, const Table*>;  // by alias

void collect_tables(Select select, Tables& tables);

void collect_tables(const Expr& expr, Tables& tables) {
  if (expr.subquery) collect_tables(*expr.subquery, tables);
  for (const Expr& part : expr.parts) collect_tables(part, tables);
}

void collect_tables(Select select, Tables& tables) {
  for (const sql::From& from : select.from) {
    if (from.table != nullptr) tables[from.alias] = from.table;
  }
  select.for_each_expr([&](const Expr& expr) { collect_tables(expr, tables); });
}

// The column, if `expr` is one whose equal values are all one value to us.
const Column* plain_column(const Expr& expr, const Tables& tables) {
  const auto table = tables.find(expr.alias);
  if (expr.kind != Expr::Kind::column || table == tables.end()) return nullptr;
  const std::optional<size_t> index = table->second->find_column(expr.text);
  if (!index) return nullptr;
  const Column& column = table->second->columns[*index];
  const sql::Identity identity = comparisons().identity({expr, &column});
  return identity.exact && identity.keys[0] == expr ? &column : nullptr;
}

// No expression with COLLATE is sent, but some operators go by bytes under any ordinary collation.
void drop_collation(Expr& expr, const Tables& tables) {
  static const std::map<std::string, std::string> by_bytes{{"$0 = $1", "$0 = $1"},
                                                           {"$0 <> $1", "$0 <> $1"},
                                                           {"$0 < $1", "$0 ~<~ $1"},
                                                           {"$0 <= $1", "$0 ~<=~ $1"},
                                                           {"$0 > $1", "$0 ~>~ $1"},
                                                           {"$0 >= $1", "$0 ~>=~ $1"},
                                                           {"strpos($0, $1)", "strpos($0, $1)"}};
  const auto spelling = by_bytes.find(expr.text);
  if (spelling == by_bytes.end()) return;
  const auto is_collated = [&](const Expr& side) {
    return side.kind == Expr::Kind::form && side.text == "$0 COLLATE \"C\"" &&
           plain_column(side.parts[0], tables) != nullptr;
  };
  for (size_t i = 0; i < 2; ++i) {
    if (!is_collated(expr.parts[i]) || expr.parts[1 - i].kind != Expr::Kind::string) continue;
    expr.parts[i] = Expr(expr.parts[i].parts[0]);
    expr.text = spelling->second;
  }
}

void respell(Expr& expr, const Tables& tables) {
  for (Expr& part : expr.parts) respell(part, tables);
  if (expr.subquery) {
    Select inner = *expr.subquery;
    inner.for_each_expr([&](Expr& each) { respell(each, tables); });
    expr = sql::exists(std::move(inner));
  }
  if (expr.kind != Expr::Kind::form) return;
  if (expr.text == "($0) IS NOT TRUE") expr.text = "(($0) IS DISTINCT FROM TRUE)";
  drop_collation(expr, tables);
}

bool can_be_sent(const Expr& expr) {
  const bool stays = expr.kind == Expr::Kind::form &&
                     (has_text(expr.text, "COLLATE") || has_text(expr.text, "::text"));
  return !stays && std::ranges::all_of(expr.parts, can_be_sent);
}

// A grouped statement over one table, as groups within each of its parts and then groups of those.
class TwoSteps {
 public:
  TwoSteps(const Select& select, const Tables& tables)
      : tables_(tables), inner_{.from = select.from, .where = select.where}, outer_(select) {
    outer_.where = {};
    outer_.from = {};
    for (const Expr& key : select.group_by) group_by(key);
    outer_.for_each_expr([&](Expr& expr) { lift(expr); });
  }

  bool is_possible() const { return possible_ && !inner_.items.empty(); }
  // Whether it sends what the statement as it was would not, even of a single part.
  bool sends_more() const { return sends_more_; }

  std::string text(const std::vector<Table>& parts) const {
    std::vector<std::string> branches;
    Select inner = inner_;
    for (const Table& part : parts) {
      inner.from[0].table = &part;
      branches.push_back(sql::print(inner, grammar()));
    }
    std::vector<std::string> names;
    names.reserve(inner_.items.size());
    for (size_t i = 0; i < inner_.items.size(); ++i) names.push_back(name_of(i));
    const Table partial{.id = {"", "partial groups"}};
    Select outer = outer_;
    outer.from = {{&partial, "p"}};
    return fmt::format("WITH {} ({}) AS ({}) {}", grammar().table_name(partial), join(names, ", "),
                       join(branches, " UNION ALL "), sql::print(outer, grammar()));
  }

 private:
  static std::string name_of(size_t item) { return "c" + std::to_string(item); }

  Expr fetched(const Expr& expr) {
    const size_t place =
        std::ranges::find(inner_.items, expr, &sql::Item::expr) - inner_.items.begin();
    if (place == inner_.items.size()) inner_.items.push_back({expr});
    return sql::column("p", name_of(place));
  }

  Expr group_by(const Expr& key) {
    if (!contains(inner_.group_by, key)) inner_.group_by.push_back(key);
    return fetched(key);
  }

  // Turns an expression over the table into one over the partial groups.
  void lift(Expr& expr) {
    if (expr.kind == Expr::Kind::aggregate) {
      lift_aggregate(expr);
    } else if (contains(inner_.group_by, expr)) {
      expr = fetched(expr);
    } else if (outer_.distinct && plain_column(expr, tables_) != nullptr) {
      expr = group_by(expr);
      sends_more_ = true;
    } else {
      possible_ = possible_ && expr.kind != Expr::Kind::column && !expr.subquery;
      for (Expr& part : expr.parts) lift(part);
    }
  }

  void lift_aggregate(Expr& call) {
    const bool is_extreme = is_one_of(call.text, {"min($0)", "max($0)"});
    if (call.text == "count(DISTINCT $0)" || (is_extreme && !can_be_sent(call))) {
      call.parts[0] = each_value_of(call.parts[0]);
      sends_more_ = sends_more_ || !can_be_sent(call);
    } else if (is_extreme || call.text == "sum($0)") {
      call.parts = {fetched(call)};
    } else if (is_one_of(call.text, {"count(*)", "count($0)"})) {
      call = form("$0::int8", {sql::or_zero(sql::total(fetched(call)))});
    } else {
      possible_ = false;
    }
  }

  // For an aggregate that doesn't mind repeats, the parts give each of a column's values once. Most
  // often those are only the few that don't fit its type.
  Expr each_value_of(const Expr& argument) {
    const bool guarded = argument.text == "CASE WHEN $0 THEN $1 END";
    Expr value = guarded ? argument.parts[1] : argument;
    Expr* column = &value;
    while (column->kind == Expr::Kind::form &&
           (column->text.starts_with("$0::") || column->text.starts_with("$0 COLLATE")))
      column = column->parts.data();
    if (plain_column(*column, tables_) == nullptr) return group_by(argument);
    *column = group_by(guarded ? sql::only_if(argument.parts[0], *column) : *column);
    return value;
  }

  const Tables& tables_;
  Select inner_;
  Select outer_;
  bool possible_ = true;
  bool sends_more_ = false;
};

// Whether the server does better alone: each group is within a partition, or it can rule some out.
bool follows_partitions(const Connection& connection, const Select& select,
                        const std::string& table) {
  std::vector<Expr> key;
  for (const Record& r : connection.records(fmt::format(partition_key_query, table)))
    key.push_back(sql::column(select.from[0].alias, r[0]));
  const auto pins = [&](const Expr& condition) {
    return condition.is_equality() && contains(key, condition.parts[0]) &&
           !condition.parts[1].has(Expr::Kind::column);
  };
  return pins(select.where) ||
         (select.where.kind == Expr::Kind::all && std::ranges::any_of(select.where.parts, pins)) ||
         std::ranges::all_of(key,
                             [&](const Expr& part) { return contains(select.group_by, part); });
}

// None if the table is best asked as a whole.
std::vector<Table> partitions_of(const Connection& connection, const Select& select) {
  const Table& table = *select.from[0].table;
  const std::string name = grammar().literal(sql::string(grammar().table_name(table)));
  // The user's condition may call the table by its name.
  if (table.kind != TableKind::table || has_text(lower(table.filter), lower(table.id.name)) ||
      follows_partitions(connection, select, name))
    return {};
  std::vector<Table> parts;
  for (const Record& r : connection.records(fmt::format(partitions_query, name))) {
    if (r[2] != "true") return {};
    parts.emplace_back(table).id = {r[0], r[1]};
  }
  return parts;
}

}  // namespace

std::string statement_for(const Connection& connection, const Select& select) {
  Tables tables;
  for (const sql::From& from : select.from) {
    if (from.table != nullptr && from.table->remote) tables[from.alias] = from.table;
  }
  if (tables.empty()) return sql::print(select, grammar());
  connection.execute(
      "SET LOCAL enable_partitionwise_join = on; SET LOCAL enable_partitionwise_aggregate = on");
  collect_tables(select, tables);
  Select sent = select;
  sent.for_each_expr([&](Expr& expr) { respell(expr, tables); });
  if (sent.from.size() > 1 || sent.from[0].numbered || !sent.is_grouped())
    return sql::print(sent, grammar());
  const TwoSteps steps(sent, tables);
  if (!steps.is_possible()) return sql::print(sent, grammar());
  const std::vector<Table> parts = partitions_of(connection, sent);
  if (!parts.empty()) return steps.text(parts);
  return steps.sends_more() ? steps.text({*sent.from[0].table}) : sql::print(sent, grammar());
}

}  // namespace cw::db::postgresql
