// A block is what one SQL statement computes: joined rows of one source, and the solutions that
// each of them stands for.
#pragma once

#include <functional>
#include <optional>

#include "wrapper/plan/block/condition.hpp"

namespace cw::plan {

// The tables that one statement may join: MariaDB takes 61, and SQLite 64.
constexpr size_t most_tables = 60;

struct OuterJoin {
  Atom atom;
  Condition on;
  bool to_one = false;  // it never multiplies rows
};

struct Alternative {
  Condition guard;
  Bindings bindings;
};
// A row gives one solution for each alternative whose guard holds. This is how a variable
// predicate reads a row once.
using Fan = std::vector<Alternative>;

struct Grouping {
  std::vector<sql::Expr> keys;
  Condition having;
  bool as_distinct = false;  // no aggregates, and SELECT DISTINCT would do
};

struct Block {
  std::optional<size_t> source;  // none if it is all constants
  std::vector<Atom> atoms;
  std::vector<OuterJoin> outer_joins;
  Condition where;
  Bindings bindings;
  std::vector<Fan> fans;

  std::set<const ak::Origin*> reasons;  // the axioms that it stands on

  std::optional<Grouping> grouping;
  std::vector<sql::OrderKey> order;
  Variables ordered_by;
  std::optional<std::uint64_t> limit;
  std::uint64_t offset = 0;

  bool is_empty() const { return where.is_false(); }
  // Whether rows can still be joined to it, and conditions added.
  bool is_open() const { return !grouping && order.empty() && !limit; }
  // Whether every row that SQL returns counts.
  bool is_exact() const;
  size_t table_count() const { return atoms.size() + outer_joins.size(); }

  Variables variables() const;
  std::optional<size_t> fan_of(Variable variable) const;
  // What the variable can be, if it is always bound.
  std::optional<Shapes> shapes_of(Variable variable) const;
  // That some alternative of each fan holds, as far as SQL can tell.
  Condition some_alternative() const;

  // That each row gives, if `is_exact` and some alternative holds.
  std::uint64_t fewest_solutions_a_row() const;

  void keep_only(const Variables& needed);
  // Drops the alternatives in which the variable has none of the shapes.
  void restrict_to(Variable variable, const Shapes& shapes);
};

// Blocks with the same solutions, in which none of the variables is in a fan. `on_piece` sees each
// block that is made on the way.
std::vector<Block> split_fans(Block block, const Variables& variables,
                              const std::function<void(const Block&)>& on_piece);

// Whether each row of the `known` atoms goes with at most one row of `atom`, by `where`.
bool is_determined(const Atom& atom, const std::set<std::uint32_t>& known, const Condition& where);
// `known`, and the block's atoms that are determined by it.
std::set<std::uint32_t> determined_by(const Block& block, std::set<std::uint32_t> known);
// Whether that is all of the block's rows.
bool has_one_row_for(const Block& block, std::set<std::uint32_t> known);

// Whether the child columns of a `refers` are equal to the parent's just when they are equal to
// each other, so that a unique key over them leaves one child.
bool compares_as_child_does(const Condition& reference);

double estimated_rows(const Block& block);

}  // namespace cw::plan
