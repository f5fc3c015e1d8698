#include "mapping/r2rml/read/logical_table.hpp"

#include <fmt/core.h>

#include "drivers/base/text.hpp"

namespace cw::mapping::r2rml {
namespace {

using db::Role;

bool mentions(const std::vector<std::string>& names, const std::string& name) {
  return std::ranges::any_of(
      names, [&](const std::string& each) { return equal_ignoring_case(each, name); });
}

bool has_hidden_columns(const db::Table& table) {
  return !table.columns_with(Role::hidden).empty();
}

bool mentions_hidden_column(const std::vector<std::string>& names, const db::Table& table) {
  return std::ranges::any_of(table.columns, [&](const db::Column& column) {
    return column.role == Role::hidden && mentions(names, column.name);
  });
}

std::vector<sql::Name> name_of_table(const TriplesMap& map) {
  std::optional<std::vector<sql::Name>> name = sql::read_dotted_name(map.table);
  if (!name) throw Error(map.table + " is not the name of a table, as SQL writes it");
  return std::move(*name);
}

std::string advice(const sql::Name& wanted, const std::vector<std::string>& names) {
  const auto near = std::ranges::find_if(
      names, [&](const std::string& name) { return equal_ignoring_case(name, wanted.text); });
  if (near == names.end() || wanted.quoted || *near == lower(*near))
    return did_you_mean(wanted.text, names);
  return " This database reads an unquoted name in lower case. Write it in quotes: " +
         enclose(*near);
}

size_t add_formula(Relation& relation, const db::Column& like, const std::string& formula) {
  const size_t column = db::add_formula(relation.table, like, formula);
  if (column == relation.types.size()) relation.types.push_back(natural_type(like.type));
  return column;
}

// To tell whether a left join found a row, a constant costs less than counting the rows.
void add_witness(Relation& relation, const sql::Grammar& grammar) {
  if (grammar.limits().plain_scans_only() || relation.table.columns_with(Role::ordinal).empty())
    return;
  add_formula(relation,
              {.name = "found",
               .type = db::Type::integer,
               .native = "integer",
               .nullable = false,
               .role = Role::computed,
               .strict = true},
              "1");
}

}  // namespace

// Other processors take a query's column by its exact name, with or without quotes.
std::optional<size_t> LogicalTable::column(const std::string& name,
                                           const sql::Grammar& grammar) const {
  const std::optional<sql::Name> wanted = sql::read_name(trim(name));
  if (!wanted) throw Error(name + " is not the name of a column, as SQL writes it");
  std::optional<size_t> found = sql::find_name(names, *wanted, grammar);
  if (!found && is_query) found = sql::find_name(names, {wanted->text, true}, grammar);
  if (found) return columns[*found];
  std::vector<std::string> shown;
  for (size_t i = 0; i < names.size(); ++i) {
    if (columns[i]) shown.push_back(names[i]);
  }
  throw Error(fmt::format("its {} has no column {}.{}", is_query ? "query" : "table", name,
                          advice(*wanted, shown)));
}

bool has_logical_table(const Database& database, const TriplesMap& map) {
  try {
    if (map.query.empty())
      return db::find_table(database.tables, name_of_table(map), database.grammar).has_value();
    database.derive(map.query);
    return true;
  } catch (const db::Unavailable&) {
    throw;
  } catch (const Error&) {
    return false;
  }
}

const LogicalTable& LogicalTables::of(const TriplesMap& map) {
  const std::vector<sql::Name> name =
      map.query.empty() ? name_of_table(map) : std::vector<sql::Name>();
  if (const std::optional<size_t> table =
          name.empty() ? std::nullopt : db::find_table(database_.tables, name, database_.grammar)) {
    if (!known_.contains(*table)) known_[*table] = from_table(*table);
    return known_[*table];
  }
  const std::string query = name.empty() ? map.query : db::query_for_table(name, database_.grammar);
  try {
    if (!known_.contains(query))
      known_[query] = from_query(map, query, name.empty() ? map.name : name.back().text);
    return known_[query];
  } catch (const db::DatabaseError& error) {
    if (name.empty())
      throw Error(std::string("the database refuses its rr:sqlQuery: ") + error.what());
    std::vector<std::string> labels;
    for (const Relation& relation : view_.relations) {
      if (relation.source == database_.source && relation.table.query.empty())
        labels.push_back(relation.table.label());
    }
    if (name.size() > 1 && mentions(labels, name.back().text))
      throw Error("there is no table " + map.table + ". Is it the one in the default schema?");
    throw Error("there is no table " + map.table + "." + advice(name.back(), labels));
  }
}

std::optional<size_t> LogicalTables::shown_as(const db::Table& table) const {
  for (size_t r = 0; r < view_.relations.size(); ++r) {
    const Relation& relation = view_.relations[r];
    if (relation.source == database_.source && relation.table.id == table.id &&
        relation.table.query.empty())
      return r;
  }
  return std::nullopt;
}

LogicalTable LogicalTables::from_table(size_t table) {
  const db::Table& whole = database_.tables[table];
  if (!whole.problem.empty())
    throw Error(enclose(whole.label()) + " can't be read: " + whole.problem);
  LogicalTable logical{shown_as(whole)};
  if (!logical.relation) return logical;
  logical.listed_as = *logical.relation;
  Relation& relation = view_.relations[*logical.relation];
  for (const size_t column : whole.columns_with(Role::shown)) {
    logical.names.push_back(whole.columns[column].name);
    const bool shown = relation.table.columns[column].role == Role::shown;
    logical.columns.push_back(shown ? std::optional(column) : std::nullopt);
  }
  add_witness(relation, database_.grammar);
  return logical;
}

LogicalTable LogicalTables::from_query(const TriplesMap& map, const std::string& query,
                                       const std::string& name) {
  db::Derived derived = database_.derive(query);
  LogicalTable logical{.is_query = !map.query.empty()};
  for (const db::Column& column : derived.table.columns) logical.names.push_back(column.name);
  if (derived.selection) {
    select(logical, derived, *derived.selection);
    if (logical.relation)
      logical.listed_as = add({.kind = db::TableKind::view, .query = query}, name);
  } else if (may_run(map, derived)) {
    for (size_t i = 0; i < logical.names.size(); ++i) logical.columns.emplace_back(i);
    logical.relation = logical.listed_as = add(std::move(derived.table), name);
    add_witness(view_.relations.back(), database_.grammar);
    if (derived.join) note_join(logical.listed_as, std::move(*derived.join));
  }
  return logical;
}

void LogicalTables::note_join(size_t query, db::TableJoin join) {
  for (size_t& table : join.tables) {
    const std::optional<size_t> shown = shown_as(database_.tables[table]);
    if (!shown) return;
    table = *shown;
    add_witness(view_.relations[table], database_.grammar);
  }
  joins_.emplace(query, std::move(join));
}

// A condition on a hidden column would tell of its values. The table's name may mean its whole row.
void LogicalTables::select(LogicalTable& logical, const db::Derived& derived,
                           const db::TableSelection& selection) {
  const std::optional<size_t> base = shown_as(database_.tables[selection.table]);
  if (!base) return;
  Relation& relation = view_.relations[*base];
  const auto is_hidden = [&](const std::string& sql) {
    const std::vector<std::string> names = db::names_in(sql);
    return mentions_hidden_column(names, relation.table) ||
           (has_hidden_columns(relation.table) && mentions(names, relation.table.id.name) &&
            !relation.table.find_column(relation.table.id.name));
  };
  if (is_hidden(selection.condition)) return;
  logical.relation = base;
  add_witness(relation, database_.grammar);
  if (!selection.condition.empty()) {
    logical.condition = add_formula(
        relation, {.name = "selected", .type = db::Type::integer, .role = Role::condition},
        selection.condition);
  }
  for (size_t i = 0; i < selection.items.size(); ++i) {
    std::optional<size_t>& column = logical.columns.emplace_back();
    if (const auto* own = std::get_if<size_t>(&selection.items[i])) {
      if (relation.table.columns[*own].role == Role::shown) column = *own;
    } else if (const auto& formula = std::get<std::string>(selection.items[i]);
               !is_hidden(formula)) {
      db::Column like = derived.table.columns[i];
      like.role = Role::computed;
      column = add_formula(relation, like, db::formula_where(formula, selection.condition));
    }
  }
}

// We can't look into such a query, so it goes whole if it names anything that is hidden.
bool LogicalTables::may_run(const TriplesMap& map, const db::Derived& derived) const {
  const std::vector<std::string> names = db::names_in(derived.table.query);
  for (const db::Table& table : database_.tables) {
    if (!table.problem.empty() || !mentions(names, table.id.name)) continue;
    const std::optional<size_t> shown = shown_as(table);
    const db::Table* own = shown ? &view_.relations[*shown].table : nullptr;
    if (own == nullptr || mentions_hidden_column(names, *own) ||
        (has_hidden_columns(*own) && db::may_read_whole_rows(derived.table.query, table.id.name))) {
      warn_(map.place + " is left out: its query reads a table or column that is hidden");
      return false;
    }
    if (!own->filter.empty()) {
      throw Error("--where on " + enclose(table.label()) +
                  " can't be applied inside its query. Put the condition in the query");
    }
  }
  return true;
}

size_t LogicalTables::add(db::Table table, const std::string& name) {
  const auto is_taken = [&](const Relation& other) {
    return other.source == database_.source &&
           equal_ignoring_case(other.table.label(), table.id.name);
  };
  table.id.name = name;
  for (size_t n = 2; std::ranges::any_of(view_.relations, is_taken); ++n)
    table.id.name = fmt::format("{}-{}", name, n);
  return add_relation(view_, make_relation(database_.source, std::move(table)));
}

size_t add_retyped_column(Relation& relation, size_t column, const LiteralType& type) {
  std::vector<db::Column>& columns = relation.table.columns;
  for (size_t other = 0; other < columns.size(); ++other) {
    if (columns[other].name == columns[column].name && relation.types[other] == type) return other;
  }
  db::Column again = columns[column];
  again.role = Role::computed;
  again.formula.clear();
  columns.push_back(std::move(again));
  relation.types.push_back(type);
  return columns.size() - 1;
}

}  // namespace cw::mapping::r2rml
