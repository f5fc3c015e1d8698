// A statement that is printed once, with holes for the literals that change from run to run.
#pragma once

#include <span>

#include "drivers/sql/grammar.hpp"

namespace cw::sql {

struct Stencil {
  std::uint64_t id = 0;            // no other has it
  std::vector<Expr> literals;      // strings and integers, as the statement had them
  std::vector<std::string> texts;  // around and between the holes
  std::vector<size_t> holes;       // which of `literals` goes in each
  std::vector<db::Wire> wires;
  // Whether it means the same with parameters. An engine can't tell that two of them are one
  // string, as it must for what is both selected and grouped by.
  bool takes_parameters = true;

  // With a text for each of `literals`.
  std::string fill(std::span<const std::string> spelled) const;
};

// One run of a stencil, with a value of the same kind for each of its literals.
struct Filling {
  const Stencil* stencil = nullptr;
  std::vector<Expr> values;

  std::vector<std::string> spelled(const Grammar& grammar) const;
  std::string text(const Grammar& grammar) const { return stencil->fill(spelled(grammar)); }
};

// Calls `change` on each string and number of the statement and of its subqueries.
void change_literals(Select& select, const std::function<void(Expr&)>& change);

// None for a statement over remote tables, whose text depends on the catalog of the moment.
std::optional<Stencil> make_stencil(Select select, const Grammar& grammar,
                                    const std::function<bool(std::string_view)>& varies);

}  // namespace cw::sql
