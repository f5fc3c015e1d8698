// Gives the names of variables their indexes, so that one index never means two things.
#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "wrapper/sparql/algebra.hpp"

namespace cw::sparql {

// What a name means within a query or subquery is known only at its end. So a first reading notes
// that here, and a second one, if it could differ, numbers the variables accordingly.
struct Outline {
  std::unordered_set<std::string> projected;  // these are the enclosing query's variables
  std::unordered_set<std::string> rebound;    // grouped away, then bound anew: SUM(?n) AS ?n
};
// In the order in which the query and its subqueries start.
using Outlines = std::deque<Outline>;

class Scopes {
 public:
  Scopes(std::vector<VariableInfo>& variables, Outlines& outlines);

  Variable named(std::string_view name) { return find(std::string(name), open_.size() - 1); }
  Variable hidden(std::string_view purpose);

  void open_subquery();
  // Gives the same variables as the enclosing query knows them.
  std::vector<Variable> close_subquery(std::vector<Variable> projected);

  // Whether the names that follow stand after grouping or before it. Gives the former setting.
  bool set_after_grouping(bool after);
  void note_rebound(Variable variable);

 private:
  struct Scope {
    Outline* outline = nullptr;
    std::unordered_map<std::string, Variable> known;
    std::unordered_map<std::string, Variable> grouped_away;
    bool after_grouping = false;
  };

  Variable find(const std::string& name, size_t level);
  Variable add(VariableInfo info);

  std::vector<VariableInfo>& variables_;
  Outlines& outlines_;
  size_t opened_ = 0;
  std::vector<Scope> open_;
};

}  // namespace cw::sparql
