// Terms that are not made yet: a row's name or a column's literal, as SQL will deliver them.
#pragma once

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
  if (symbol.node == nullptr) return {symbol.column};
  db::Key columns;
  for (const mapping::ColumnRef column : symbol.node->choices[0].columns)
    columns.push_back(column.column);
  return columns;
}

inline Symbol constant_symbol(eval::Value value, const RuleIndex& index) {
  const Shape shape = index.shape_of(*value);
  return {shape, std::move(value)};
}

}  // namespace cw::plan
