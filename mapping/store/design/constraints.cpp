#include "mapping/store/design/constraints.hpp"

#include <algorithm>

#include "mapping/rdf/vocabulary.hpp"
#include "mapping/store/design/homes.hpp"

namespace cw::store {
namespace {

using Kind = db::Constraint::Kind;

constexpr size_t most_allowed_values = 200;

bool is_single(const Bounds& bounds) {
  return bounds.most && *bounds.most <= 1;
}

void add_unique(db::TableDesign& table, const db::Key& columns) {
  const auto is_it = [&](const db::Constraint& other) {
    return other.kind == Kind::unique && other.columns == columns;
  };
  if (std::ranges::none_of(table.constraints, is_it))
    table.constraints.push_back({Kind::unique, columns});
}

class Constrainer {
 public:
  Constrainer(Tables& tables, const Layout& layout, const Concepts& concepts,
              const CellFor& cell_for)
      : tables_(tables), layout_(layout), concepts_(concepts), cell_for_(cell_for) {}

  void add_class(const Home& home) { refer(home, 0, concepts_.parents(home.iri)); }

  void add_property(const Home& home) {
    db::TableDesign& table = tables_.named(home.table).design;
    const size_t column = Slots(home, table).value();
    const Iris owners =
        home.is_column() ? Iris{home.host} : concepts_.subjects(home.role()).classes;
    const Bounds bounds = concepts_.bounds(home.role(), owners);
    End values = concepts_.values(home.role(), owners);
    if (home.is_column()) {
      table.columns[column].required = bounds.least > 0 && home.only.empty();
    } else {
      refer(home, 0, owners);
      if (is_single(bounds)) add_unique(table, {0});
    }
    if (is_single(concepts_.bounds(home.role().inverted(), values.classes)))
      add_unique(table, {column});
    if (is_single(bounds) || bounds.least == 0) allow(home, column, values.values);
    if (!home.datatype.empty()) return;
    if (!home.only.empty()) {
      std::erase_if(values.classes,
                    [&](const std::string& name) { return concepts_.is_below(home.only, name); });
      values.classes.push_back(home.only);
    }
    refer(home, column, values.classes);
  }

  void add_key(const owl::Axiom& key) {
    db::TableDesign* table = nullptr;
    std::set<size_t> columns;
    for (const owl::Role& role : key.roles) {
      const Home* home = find_column(layout_, key.classes[0].name, role);
      if (home == nullptr) return;
      table = &tables_.named(home->table).design;
      columns.insert(Slots(*home, *table).value());
    }
    if (table != nullptr) add_unique(*table, {columns.begin(), columns.end()});
  }

 private:
  void refer(const Home& home, size_t column, const Iris& classes) {
    for (const std::string& name : classes.empty() ? Iris{std::string(owl::thing)} : classes) {
      tables_.named(home.table)
          .design.constraints.push_back(foreign_key(column, layout_.table_of_class(name)));
    }
  }

  void allow(const Home& home, size_t column, const std::vector<rdf::Term>& terms) {
    std::set<db::Cell> cells;
    for (const rdf::Term& term : terms) {
      if (const std::optional<db::Cell> cell = cell_for_(home, term)) cells.insert(*cell);
    }
    if (cells.empty() || cells.size() > most_allowed_values) return;
    tables_.named(home.table)
        .design.constraints.push_back({.kind = Kind::allowed_values,
                                       .columns = {column},
                                       .values = {cells.begin(), cells.end()}});
  }

  Tables& tables_;
  const Layout& layout_;
  const Concepts& concepts_;
  const CellFor& cell_for_;
};

}  // namespace

void add_constraints(Tables& tables, const Layout& layout, const Concepts& concepts,
                     const CellFor& cell_for) {
  Constrainer constrainer(tables, layout, concepts, cell_for);
  for (const Home& home : layout.homes()) {
    if (home.kind == Home::Kind::members) constrainer.add_class(home);
    if (home.is_property()) constrainer.add_property(home);
  }
  for (const owl::Axiom& axiom : concepts.axioms()) {
    if (axiom.kind == owl::Axiom::Kind::key) constrainer.add_key(axiom);
  }
}

}  // namespace cw::store
