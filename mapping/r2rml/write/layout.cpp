#include "mapping/r2rml/write/layout.hpp"

#include <map>

#include "drivers/base/text.hpp"
#include "drivers/sql/printer.hpp"
#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::mapping::r2rml::out {
namespace {

using sql::Expr;
using Aliases = std::set<std::string>;

std::vector<Expr> conjuncts(const Expr& condition) {
  return condition.kind == Expr::Kind::all ? condition.parts : std::vector{condition};
}

Aliases aliases_in(const std::vector<Expr>& exprs) {
  Aliases aliases;
  for (const Expr& expr : exprs)
    sql::for_each_column(expr, [&](const Expr& column) { aliases.insert(column.alias); });
  return aliases;
}

// Null unless `value` is a column of one of the tables.
const db::Column* column_of(const sql::Select& rows, const Expr& value) {
  const auto from = std::ranges::find(rows.from, value.alias, &sql::From::alias);
  if (value.kind != Expr::Kind::column || from == rows.from.end()) return nullptr;
  return &*std::ranges::find(from->table->columns, value.text, &db::Column::name);
}

// R2RML itself makes no term of a NULL, and joins none.
void drop_tests_for_null(sql::Select& rows, const std::vector<Expr>& values) {
  std::vector<Expr> kept = conjuncts(rows.where);
  for (const Expr& value : values) std::erase(kept, sql::not_null(value));
  rows.where = sql::all_of(std::move(kept));
}

// One table of a join on its own, under the alias that it would have in any other production.
struct Side {
  sql::Select rows;
  TermMap term;
  std::vector<Expr> keys;

  void stand_alone() {
    const auto rename = [](Expr& expr) {
      sql::change_columns(expr, [](Expr& column) { column.alias = "t0"; });
    };
    drop_tests_for_null(rows, keys);
    rows.from[0].alias = "t0";
    rows.from[0].on = {};
    rename(rows.where);
    std::ranges::for_each(term.values, rename);
    std::ranges::for_each(keys, rename);
  }
};

// A join condition has no say in which side's collation counts, so the two must have the same.
bool is_join_condition(const sql::Select& rows, const Expr& condition) {
  if (!condition.is_equality()) return false;
  const db::Column* a = column_of(rows, condition.parts[0]);
  const db::Column* b = column_of(rows, condition.parts[1]);
  return a != nullptr && b != nullptr && a->collation == b->collation && a->type == b->type &&
         a->role != db::Role::row_id && a->role != db::Role::ordinal;
}

// The child and the parent, if a referencing object map can say the production.
std::optional<std::array<Side, 2>> as_reference(const Production& production) {
  const sql::Select& rows = production.rows;
  if (rows.from.size() != 2 || rows.from[1].join != sql::JoinKind::inner ||
      rows.where.has(Expr::Kind::exists) || production.object.kind == rdf::TermKind::literal)
    return std::nullopt;
  // Only the object may come from the parent.
  if (!production.predicate.values.empty() || !production.graph.values.empty()) return std::nullopt;
  const Aliases child = aliases_in(production.subject.values);
  const Aliases parent = aliases_in(production.object.values);
  if (child.size() != 1 || parent.size() != 1 || child == parent) return std::nullopt;
  std::array sides{Side{.term = production.subject}, Side{.term = production.object}};
  const auto side_of = [&](const std::string& alias) -> Side& {
    return sides[child.contains(alias) ? 0 : 1];
  };
  for (const sql::From& from : rows.from) side_of(from.alias).rows.from = {from};
  for (const Expr& condition : conjuncts(sql::all_of({rows.from[1].on, rows.where}))) {
    if (const Aliases read = aliases_in({condition}); read.size() == 1) {
      Expr& where = side_of(*read.begin()).rows.where;
      where = sql::all_of({where, condition});
    } else if (is_join_condition(rows, condition)) {
      for (const Expr& key : condition.parts) side_of(key.alias).keys.push_back(key);
    } else {
      return std::nullopt;
    }
  }
  if (sides[0].keys.empty()) return std::nullopt;
  for (Side& side : sides) side.stand_alone();
  return sides;
}

// Some engines ignore the case of names.
template <typename IsTaken>
std::string free_name(const std::string& wanted, const char* separator, const IsTaken& is_taken) {
  std::string name = wanted;
  for (int n = 2; is_taken(lower(name)); ++n) name = wanted + separator + std::to_string(n);
  return name;
}

void add_column(TriplesMap& map, const Expr& value) {
  if (contains(map.rows.items, sql::Item{value})) return;
  const db::Column* column = column_of(map.rows, value);
  const bool has_name = column != nullptr && column->role != db::Role::row_id;
  map.rows.items.push_back({value});
  map.columns.push_back(free_name(has_name ? column->name : "row_id", "_", [&](const auto& name) {
    return std::ranges::any_of(map.columns, [&](const auto& used) { return lower(used) == name; });
  }));
}

// The subject's table, and for a cell its column.
std::string name_for(const sql::Select& rows, const TermMap& subject) {
  const Aliases aliases = aliases_in(subject.values);
  const auto own = std::ranges::find_if(rows.from, [&](const sql::From& from) {
    return aliases.empty() || aliases.contains(from.alias);
  });
  if (own->table == nullptr) return "facts";
  const std::string tail = subject.texts.empty() ? "" : subject.texts.back();
  return rdf::iri_safe(own->table->label() + (tail.starts_with('#') ? "." + tail.substr(1) : ""));
}

class Layout {
 public:
  void add(Production production) {
    drop_tests_for_null(production.rows, production.subject.values);
    drop_tests_for_null(production.rows, production.predicate.values);
    drop_tests_for_null(production.rows, production.object.values);
    Property property{production.predicate, production.graph};
    size_t home = 0;
    if (const auto sides = as_reference(production)) {
      const auto& [child, parent] = *sides;
      home = map_for(production, child.rows, child.term);
      const size_t target = map_for(production, parent.rows, parent.term);
      property.parent = target;
      for (size_t i = 0; i < child.keys.size(); ++i) {
        add_column(maps_[home], child.keys[i]);
        add_column(maps_[target], parent.keys[i]);
        property.joins.push_back({child.keys[i], parent.keys[i]});
      }
    } else {
      home = map_for(production, production.rows, production.subject);
      property.object = std::move(production.object);
      for (const TermMap* term : {&property.predicate, &property.object, &property.graph}) {
        for (const Expr& value : term->values) add_column(maps_[home], value);
      }
    }
    add_property(maps_[home], std::move(property));
    maps_[home].reasons.merge(production.reasons);
  }

  std::vector<TriplesMap> take() { return std::move(maps_); }

 private:
  static void add_property(TriplesMap& map, Property property) {
    const std::optional<rdf::Term>& type = property.object.constant;
    if (property.predicate.constant == rdf::iri(rdf::type) && property.graph.is_absent() && type &&
        type->is_iri()) {
      if (!contains(map.classes, *type)) map.classes.push_back(*type);
    } else if (!contains(map.properties, property)) {
      map.properties.push_back(std::move(property));
    }
  }

  size_t map_for(const Production& production, const sql::Select& rows, const TermMap& subject) {
    std::vector<size_t>& alike = by_rows_[{
        production.source, sql::print_view(rows, {}, *production.grammar), subject.constant}];
    for (const size_t index : alike) {
      if (maps_[index].subject == subject) return index;
    }
    const std::string name = free_name(name_for(rows, subject), "-",
                                       [&](const auto& each) { return names_.contains(each); });
    names_.insert(lower(name));
    alike.push_back(maps_.size());
    maps_.push_back({name, production.source, production.grammar, rows, {}, subject});
    for (const Expr& value : subject.values) add_column(maps_.back(), value);
    return alike.back();
  }

  std::vector<TriplesMap> maps_;
  std::map<std::tuple<size_t, std::string, std::optional<rdf::Term>>, std::vector<size_t>> by_rows_;
  std::set<std::string> names_;
};

}  // namespace

const std::string& TriplesMap::column_for(const sql::Expr& value) const {
  return columns.at(std::ranges::find(rows.items, value, &sql::Item::expr) - rows.items.begin());
}

const db::Table* TriplesMap::whole_table() const {
  const db::Table* table = rows.from[0].table;
  if (rows.from.size() > 1 || table == nullptr || !rows.where.is_true() || !table->filter.empty() ||
      !table->query.empty() || table->kind == db::TableKind::parent)
    return nullptr;
  for (size_t i = 0; i < columns.size(); ++i) {
    const db::Column* column = column_of(rows, rows.items[i].expr);
    if (column == nullptr || column->role != db::Role::shown || column->name != columns[i])
      return nullptr;
  }
  return table;
}

std::vector<TriplesMap> lay_out(std::vector<Production> productions) {
  Layout layout;
  for (Production& production : productions) layout.add(std::move(production));
  return layout.take();
}

}  // namespace cw::mapping::r2rml::out
