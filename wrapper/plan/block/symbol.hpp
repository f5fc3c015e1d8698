// Terms that are not made yet: a row's name or a column's literal, as SQL will deliver them.
#pragma once

#include <algorithm>
#include <memory>

#include "drivers/sql/comparisons.hpp"
#include "wrapper/plan/rule_index.hpp"

namespace cw::plan {

// One use of a relation in a statement. Its id is unique within a query, and never 0.
struct Atom {
  std::uint32_t id = 0;
  const mapping::Relation* relation = nullptr;
  const sql::Grammar* grammar = nullptr;

  const db::Table& table() const { return relation->table; }
  const sql::Comparisons& comparisons() const { return *grammar->comparisons(); }
  std::string alias() const { return "t" + std::to_string(id); }
  sql::Operand operand(size_t column) const {
    return {sql::column(alias(), table().columns[column].name), &table().columns[column]};
  }
  bool operator==(const Atom& other) const { return id == other.id; }
};

// The id in an alias.
inline std::uint32_t atom_id(const std::string& alias) {
  return static_cast<std::uint32_t>(std::stoul(alias.substr(1)));
}

// An aggregate's value, described as if it were a column.
struct Computed {
  sql::Expr expr;
  sql::Item item;
  db::Column column;
  mapping::LiteralType type;
};

struct Symbol {
  Shape shape = literal_shape;
  eval::Value constant;
  const NodeKind* node = nullptr;
  Atom atom;  // for `computed`, only its grammar counts
  size_t column = 0;
  std::shared_ptr<const Computed> computed;

  bool is_value() const { return !constant && node == nullptr; }
  Shapes shapes() const { return shape == mixed_shape ? node->shapes : Shapes{shape}; }
  bool may_be_in(const Shapes& wanted) const {
    return shape != mixed_shape ? wanted.contains(shape)
                                : std::ranges::any_of(wanted, [&](Shape each) {
                                    return node->shapes.contains(each);
                                  });
  }
  // Whether no two rows of its table have the same term for it, a literal's column aside.
  bool names_a_row() const { return node != nullptr && mapping::names_rows(*node, atom.table()); }

  // These three are for values.
  sql::Operand operand() const {
    return computed ? sql::Operand{computed->expr, &computed->column} : atom.operand(column);
  }
  const mapping::LiteralType& type() const {
    return computed ? computed->type : atom.relation->types[column];
  }
  // Whether the engine's idea of the type is ours, as it is unless cw:datatype says otherwise.
  bool is_natural() const { return type() == mapping::natural_type(operand().column->type); }

  bool operator==(const Symbol& other) const {
    if (constant || other.constant)
      return constant && other.constant && *constant == *other.constant;
    return node == other.node && atom == other.atom && column == other.column &&
           computed == other.computed;
  }
};

// The columns that a literal, or a name made of values, is made from.
inline db::Key value_columns(const Symbol& symbol) {
  return symbol.node == nullptr ? db::Key{symbol.column} : mapping::columns_of(*symbol.node);
}

// The column's own literal, if the symbol is that with another datatype or a language.
std::optional<Symbol> unlabelled(const Symbol& symbol);
// The same, if the two also have the same value, so that they compare and sort alike.
std::optional<Symbol> as_number(const Symbol& symbol);

inline Symbol constant_symbol(eval::Value value, const RuleIndex& index) {
  const Shape shape = index.shape_of(*value);
  return {shape, std::move(value)};
}

}  // namespace cw::plan
