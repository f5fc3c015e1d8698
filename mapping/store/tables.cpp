#include "mapping/store/tables.hpp"

#include <algorithm>

namespace cw::store {
namespace {

using db::Type;

db::ColumnDesign inferred_flag() {
  return {std::string(inferred_column), Type::boolean, true, db::flag(false)};
}

Type type_of(const Home& home) {
  return home.datatype.empty() ? Type::integer : type_of_datatype(home.datatype).form;
}

void add_companions(const Home& home, db::TableDesign& table) {
  for (size_t i = 0; i < companion_count; ++i) {
    const std::string& name = home.companions[i];
    if (name.empty()) continue;
    table.columns.push_back(i == inferred_value || i == spelled_value
                                ? db::ColumnDesign{name, type_of(home)}
                                : db::ColumnDesign{name, Type::text, true, std::string_view("")});
  }
}

// A literal may be too long for a primary key, so its row gets a number.
db::TableDesign property_table(const Home& home) {
  using Sort = db::Constraint::Kind;
  db::TableDesign table{home.table,
                        {{std::string(subject_column), Type::integer, true},
                         {home.column, type_of(home), true},
                         inferred_flag()},
                        {0, 1},
                        {{Sort::index, {1}}},
                        {0, 1}};
  if (!home.datatype.empty()) {
    const bool is_text = type_of(home) == Type::text;
    table.primary_key = {table.columns.size()};
    table.columns.push_back({.name = "seq_id", .required = true, .serial = true});
    table.constraints.push_back({.kind = Sort::unique, .columns = {0, 1}, .long_text = is_text});
    if (is_text) table.constraints.push_back({Sort::index, {0}});
  }
  add_companions(home, table);
  return table;
}

db::TableDesign table_of(const Home& home, const Layout& layout) {
  if (home.is_property_table()) return property_table(home);
  if (home.kind == Home::Kind::members)
    return {home.table,
            {{std::string(key_column), Type::integer, true}, inferred_flag()},
            {0},
            {},
            {0}};
  const auto usual = std::ranges::find(own_designs(), home.iri, &db::TableDesign::name);
  if (usual == own_designs().end())
    throw Error(std::string(layout_table) + " is damaged: no table of ours is called " + home.iri);
  db::TableDesign table = *usual;
  table.name = home.table;
  for (db::Constraint& constraint : table.constraints) {
    if (!constraint.target.empty()) constraint.target = layout.own_table(constraint.target);
  }
  return table;
}

}  // namespace

Tables::Tables(const Layout& layout) {
  for (const db::TableDesign& usual : own_designs()) layout.own_table(usual.name);
  for (const Home& home : layout.homes()) {
    if (home.is_column()) continue;
    places_.emplace(home.table, tables_.size());
    if (home.kind == Home::Kind::own) own_places_.emplace(home.iri, tables_.size());
    tables_.emplace_back(table_of(home, layout));
  }
  for (const Home& home : layout.homes()) {
    if (!home.is_column()) continue;
    db::FilledTable& host = named(home.table);
    if (home.datatype.empty())
      host.design.constraints.push_back(
          {db::Constraint::Kind::index, {host.design.columns.size()}});
    host.design.columns.push_back({home.column, type_of(home)});
    add_companions(home, host.design);
    host.rows = db::Grid(host.design.columns.size());
  }
}

const db::FilledTable* Tables::find(std::string_view name) const {
  const auto found = places_.find(name);
  return found == places_.end() ? nullptr : &tables_[found->second];
}

const db::FilledTable& Tables::own(std::string_view usual_name) const {
  return tables_[own_places_.at(std::string(usual_name))];
}

db::FilledTable& Tables::own(std::string_view usual_name) {
  return tables_[own_places_.at(std::string(usual_name))];
}

bool needs(const Home& home, const Holding& holding, Companion companion) {
  switch (companion) {
    case inferred_value:
      return home.is_column() && holding.inferred;
    case other_datatype:
      return !holding.value.datatype.empty();
    case language_tag:
      return !holding.value.language.empty();
    default:
      return !holding.value.lexical.empty();
  }
}

Slots::Slots(const Home& home, const db::TableDesign& table)
    : value_(table.find_column(home.column)) {
  if (!home.is_column()) flag_ = table.find_column(inferred_column);
  for (size_t i = 0; i < companion_count; ++i)
    companions_[i] = table.find_column(home.companions[i]);
}

std::optional<Holding> Slots::read(std::span<const db::Cell> row) const {
  const auto at = [&](const std::optional<size_t>& column) {
    return column ? row[*column] : db::Cell();
  };
  Holding holding{number_of(row[0]), {at(value_)}, at(flag_) == db::flag(true)};
  if (!value_) return holding;
  Value& value = holding.value;
  if (db::is_null(value.cell)) return std::nullopt;
  if (!flag_) holding.inferred = at(companions_[inferred_value]) == value.cell;
  if (!companions_[spelled_value] || at(companions_[spelled_value]) == value.cell) {
    value.lexical = text_of(at(companions_[lexical_form]));
    value.datatype = text_of(at(companions_[other_datatype]));
    value.language = text_of(at(companions_[language_tag]));
  }
  return holding;
}

void Slots::write(const Holding& holding, std::span<db::Cell> row) const {
  const auto put = [&](const std::optional<size_t>& column, const db::Cell& cell) {
    if (column) row[*column] = cell;
  };
  const Value& value = holding.value;
  row[0] = holding.key;
  put(value_, value.cell);
  put(flag_, db::flag(holding.inferred));
  put(companions_[inferred_value], holding.inferred ? value.cell : db::Cell());
  put(companions_[lexical_form], value.lexical);
  put(companions_[other_datatype], value.datatype);
  put(companions_[language_tag], value.language);
  put(companions_[spelled_value], value.lexical.empty() ? db::Cell() : value.cell);
}

std::int64_t number_of(const db::Cell& cell) {
  const auto* number = std::get_if<std::int64_t>(&cell);
  return number != nullptr ? *number : INT64_MIN;
}

}  // namespace cw::store
