// A block as a SQL statement, with the recipe for making solutions of the rows that it returns.
#pragma once

#include "wrapper/plan/block/block.hpp"

namespace cw::plan {

struct Statement {
  // A slot is the index of a field in a row.
  using Slots = std::vector<size_t>;

  struct Choice {
    const mapping::Template* shape = nullptr;
    Slots slots;
  };
  struct Term {
    Symbol symbol;
    std::vector<Choice> choices;  // of a node
    size_t slot = 0;              // of a value
  };
  // It applies where none of `required` is NULL.
  struct TermCase {
    Slots required;
    size_t term = 0;
  };
  struct Output {
    Variable variable = 0;
    std::vector<TermCase> cases;
  };
  struct Test {
    std::shared_ptr<const Check> check;
    std::vector<Output> scope;
  };
  struct Branch {
    Slots required;
    std::vector<Test> tests;
    std::vector<Output> outputs;
  };

  sql::Select select;
  bool small = false;  // few rows can come
  // A slot that is to hold the count of the rows so far, in place of an ordinal.
  std::optional<size_t> counted_slot;
  std::vector<Term> terms;
  Branch main;
  std::vector<std::vector<Branch>> fans;
};

// With `may_count`, nothing else names the rows of the block's relations, so that blank nodes need
// no numbers that would hold in another statement.
Statement make_statement(const Block& block, bool may_count);

// Whether its statement has no more columns and keys than the engine takes.
bool fits_one_statement(const Block& block);

}  // namespace cw::plan
