#include "drivers/queries/derived.hpp"

#include <fmt/core.h>

#include <map>

#include "drivers/base/text.hpp"
#include "drivers/queries/origins.hpp"
#include "drivers/queries/standard_sql.hpp"

namespace cw::db {
namespace {

using sql::Token;
using sql::Tokens;

// The query will stand in brackets, where a semicolon can't.
std::string_view without_semicolons(std::string_view query, std::vector<Token>& tokens) {
  for (; !tokens.empty() && tokens.back().is(";"); tokens.pop_back())
    query = query.substr(0, tokens.back().text.data() - query.data());
  return trim(query);
}

// Of the table that these tokens follow.
std::optional<std::string> alias_in(Tokens after) {
  if (!after.empty() && after[0].is("as")) after = after.subspan(1);
  if (after.empty() || after[0].kind != Token::Kind::name ||
      is_one_of(lower(after[0].text),
                {"where", "on", "join", "left", "inner", "group", "order", "union", "from"}))
    return std::nullopt;
  return lower(after[0].name.text);
}

void refuse_repeated_names(const std::vector<Column>& columns, const sql::Grammar& grammar) {
  std::vector<std::string> names;
  for (const Column& column : columns) {
    // PostgreSQL's name for every column that has none.
    if (column.name != "?column?" && sql::find_name(names, {column.name, true}, grammar))
      throw Error("it has two columns named " + enclose(column.name));
    names.push_back(column.name);
  }
}

// In the table's own subquery its columns need no qualifier.
std::string unqualified(Tokens tokens, const sql::Name& alias) {
  std::vector<Token> kept;
  for (size_t i = 0; i < tokens.size(); ++i) {
    const bool qualifies = i + 2 < tokens.size() && tokens[i + 1].is(".") &&
                           tokens[i].kind == Token::Kind::name &&
                           equal_ignoring_case(tokens[i].name.text, alias.text);
    const bool spaced = tokens[i].spaced;
    if (qualifies) i += 2;
    kept.emplace_back(tokens[i]).spaced = spaced;
  }
  return sql::text_of(kept);
}

// Only an expression of one row's values may stand in a WHERE: no aggregate, window or set.
bool is_about_one_row(const Session& session, Table table, const TableSelection& selection) {
  std::vector<std::string> tests;
  if (!selection.condition.empty()) tests.push_back("(" + selection.condition + ")");
  for (const auto& item : selection.items) {
    if (const auto* formula = std::get_if<std::string>(&item))
      tests.push_back("(" + *formula + ") IS NULL");
  }
  if (tests.empty()) return true;
  table.filter = join(tests, " AND ");
  try {
    session.attempt([&] { session.fetch({.from = {{&table, "t0"}}, .limit = 0})->next(); });
    return true;
  } catch (const DatabaseError&) {
    return false;
  }
}

std::optional<TableSelection> selection_of(const sql::Outline& outline, const Origins& origins) {
  if (outline.tables.size() > 1 || outline.grouped || outline.limited) return std::nullopt;
  const sql::Name& alias = outline.tables[0].alias;
  TableSelection selection{origins.tables[0], unqualified(outline.where, alias)};
  for (const Origins::Item& item : origins.items) {
    if (item.column) {
      selection.items.emplace_back(item.column->column);
    } else {
      selection.items.emplace_back(unqualified(item.expression, alias));
    }
  }
  return selection;
}

// Whether its conditions are the equalities that were traced, and no more.
bool has_only_equalities(const sql::Outline& outline, const Origins& origins) {
  size_t parts = 0;
  for (const Tokens condition : {outline.tables[0].on, outline.tables[1].on, outline.where}) {
    if (condition.empty()) continue;
    parts +=
        1 + std::ranges::count_if(condition, [](const Token& token) { return token.is("and"); });
  }
  return parts > 0 && parts == origins.equalities.size();
}

std::optional<TableJoin> join_of(const sql::Outline& outline, const Origins& origins,
                                 std::span<const Table> tables) {
  if (outline.tables.size() != 2 || outline.tables[1].optional || outline.distinct ||
      outline.grouped || outline.limited || !has_only_equalities(outline, origins))
    return std::nullopt;
  TableJoin join{{origins.tables[0], origins.tables[1]}};
  for (const auto& [left, right, joining] : origins.equalities) {
    if (left.table == right.table ||
        tables[join.tables[left.table]].columns[left.column].type != Type::integer)
      return std::nullopt;
    for (const Origins::Place& place : {left, right})
      join.keys[place.table].push_back(place.column);
  }
  for (const Origins::Item& item : origins.items) {
    if (!item.column) return std::nullopt;
    join.items.emplace_back(item.column->table, item.column->column);
  }
  return join;
}

// A driver doesn't tell the width of a result's column, which is all that makes a TINYINT or a BIT
// a boolean. So one is a boolean if every column of its name is, in the tables that the query
// names.
void recognise_booleans(Table& result, std::span<const Table> tables) {
  const std::vector<std::string> names = names_in(result.query);
  std::multimap<std::string, const Column*> by_name;
  for (const Table& table : tables) {
    const auto is_its_name = [&](const auto& name) {
      return equal_ignoring_case(name, table.id.name);
    };
    if (std::ranges::none_of(names, is_its_name)) continue;
    for (const Column& column : table.columns) by_name.emplace(lower(column.name), &column);
  }
  for (Column& column : result.columns) {
    const auto [first, last] = by_name.equal_range(lower(column.name));
    const auto is_its_boolean = [&](const auto& entry) {
      return entry.second->type == Type::boolean && entry.second->native == column.native;
    };
    if (first != last && std::all_of(first, last, is_its_boolean)) column.type = Type::boolean;
  }
}

void learn_from_outline(Derived& derived, const Session& session, Tokens tokens,
                        std::span<const Table> tables) {
  const std::optional<sql::Outline> outline = sql::outline_of(tokens);
  const sql::Grammar& grammar = session.source().grammar();
  const std::optional<Origins> origins =
      outline ? trace_origins(*outline, derived.table.columns, tables, grammar) : std::nullopt;
  if (!outline || !origins) return;
  describe_by_origins(derived.table, *outline, *origins, tables);

  const auto starts_subquery = [](const Token& token) { return token.is("select"); };
  if (grammar.limits().plain_scans_only() ||
      std::ranges::any_of(tokens.subspan(1), starts_subquery))
    return;
  derived.join = join_of(*outline, *origins, tables);
  derived.selection = selection_of(*outline, *origins);
  if (derived.selection &&
      !is_about_one_row(session, tables[origins->tables[0]], *derived.selection))
    derived.selection.reset();
}

Derived derive_as_written(const Session& session, std::string_view query,
                          std::span<const Table> tables) {
  std::vector<Token> tokens = sql::tokenize(query, session.quotes_names());
  Derived derived{
      {.kind = TableKind::view, .query = std::string(without_semicolons(query, tokens))}};
  session.attempt([&] { derived.table.columns = session.describe(derived.table.query); });
  refuse_repeated_names(derived.table.columns, session.source().grammar());
  recognise_booleans(derived.table, tables);
  if (sql::tokenizes_alike(query)) learn_from_outline(derived, session, tokens, tables);
  return derived;
}

}  // namespace

std::vector<std::string> names_in(std::string_view text) {
  std::vector<std::string> names;
  for (const Token& token : sql::tokenize(text, true)) {
    if (token.kind == Token::Kind::name) names.push_back(token.name.text);
  }
  return names;
}

// A row's name is harmless before a dot, and where the FROM brings it in.
bool may_read_whole_rows(std::string_view query, const std::string& table) {
  const std::vector<Token> tokens = sql::tokenize(query, true);
  std::map<std::string, int> uses;  // of each name that stands alone
  std::map<std::string, int> brought_in;
  for (size_t i = 1; i < tokens.size(); ++i) {
    const Token& before = tokens[i - 1];
    const Tokens after = Tokens(tokens).subspan(i + 1);
    const bool is_product = before.kind == Token::Kind::literal || before.is(")");
    if ((tokens[i].is("*") && !before.is("(") && !is_product) || tokens[i].is("natural"))
      return true;
    if (tokens[i].kind != Token::Kind::name || (!after.empty() && after[0].is("."))) continue;
    const std::string name = lower(tokens[i].name.text);
    ++uses[name];
    if (name != lower(table)) continue;
    if (before.is("table")) return true;
    const bool is_listed = before.is("from") || before.is("join") || !brought_in.contains(name);
    brought_in[name] += is_listed ? 1 : 0;
    if (const std::optional<std::string> alias = alias_in(after)) ++brought_in[*alias];
  }
  return std::ranges::any_of(brought_in,
                             [&](const auto& entry) { return uses[entry.first] > entry.second; });
}

// R2RML's own dialect is standard SQL, so a query that the engine can't parse may be in that.
Derived derive(const Session& session, std::string_view query, std::span<const Table> tables) {
  try {
    return derive_as_written(session, query, tables);
  } catch (const DatabaseError& error) {
    const bool is_syntax_error = error.state() == "42000";
    const std::optional<std::string> respelled =
        !is_syntax_error || session.quotes_names()
            ? std::nullopt
            : sql::from_standard_sql(query, session.source().grammar());
    if (!respelled) throw;
    return derive_as_written(session, *respelled, tables);
  }
}

std::optional<size_t> find_table(std::span<const Table> tables, const std::vector<sql::Name>& name,
                                 const sql::Grammar& grammar) {
  if (name.size() > 2) return std::nullopt;
  std::vector<std::string> names;
  for (const Table& table : tables) {
    const bool in_schema = name.size() == 1
                               ? table.in_default_schema
                               : sql::find_name({table.id.schema}, name[0], grammar).has_value();
    names.push_back(in_schema ? table.id.name : "");
  }
  const std::optional<size_t> found = sql::find_name(names, name.back(), grammar);
  // In SQL a parent's name takes in its heirs' rows, and in the catalog it doesn't.
  return found && tables[*found].kind != TableKind::parent ? found : std::nullopt;
}

std::optional<size_t> find_column(const Table& table, const sql::Name& name,
                                  const sql::Grammar& grammar) {
  std::vector<std::string> names;
  names.reserve(table.columns.size());
  for (const Column& column : table.columns) names.push_back(column.is_real() ? column.name : "");
  return name.text.empty() ? std::nullopt : sql::find_name(names, name, grammar);
}

std::string query_for_table(const std::vector<sql::Name>& name, const sql::Grammar& grammar) {
  const bool lowers = grammar.name_case() == sql::NameCase::lowered_unless_quoted;
  std::vector<std::string> parts;
  parts.reserve(name.size());
  for (const auto& [text, quoted] : name)
    parts.push_back(grammar.identifier(lowers && !quoted ? lower(text) : text));
  return "SELECT * FROM " + join(parts, ".");
}

size_t add_formula(Table& table, Column like, const std::string& formula) {
  std::vector<Column>& columns = table.columns;
  const auto same = std::ranges::find_if(columns, [&](const Column& column) {
    return column.formula == formula && column.role == like.role;
  });
  if (same != columns.end()) return same - columns.begin();
  const auto taken = [&](const Column& c) { return equal_ignoring_case(c.name, like.name); };
  const std::string stem = like.name.substr(0, like.name.size() > 40 ? 0 : 40);
  for (size_t n = 2; like.name.size() > 50 || std::ranges::any_of(columns, taken); ++n)
    like.name = fmt::format("{}_{}", stem, n);
  like.formula = formula;
  columns.push_back(std::move(like));
  return columns.size() - 1;
}

std::string formula_where(const std::string& formula, const std::string& condition) {
  return condition.empty() ? formula : fmt::format("CASE WHEN {} THEN {} END", condition, formula);
}

}  // namespace cw::db
