// Conditions on the rows of a block. Those that the optimiser reasons about have kinds of their
// own; the rest are ready SQL, or checks that we make on the fetched row.
#pragma once

#include <map>
#include <set>

#include "wrapper/plan/block/symbol.hpp"
#include "wrapper/sparql/algebra.hpp"

namespace cw::plan {

using sparql::Variable;
using Variables = std::set<Variable>;

struct Block;
struct Check;

// An atom's id and a column of it.
using ColumnId = std::pair<std::uint32_t, size_t>;

// It holds or it doesn't: there is no third value.
struct Condition {
  enum class Kind : std::uint8_t {
    all,
    any,
    negation,
    not_null,  // `column` of `atom`
    matched,   // the left join of `atom` found a row
    same_row,  // `atom` and `other`, of one relation
    refers,    // `atom` to `other`, by `link`
    sql,       // `expr`; with `pin`, it picks the one row of `atom` that has this key
    exists,    // a row of `block`
    check,     // only ever among the conjuncts at the top
  };
  Kind kind = Kind::all;
  std::vector<Condition> parts;
  Atom atom;
  Atom other;
  size_t column = 0;
  const mapping::Link* link = nullptr;
  sql::Expr expr;
  std::vector<ColumnId> non_null;  // where `expr` holds
  std::string pin;
  std::shared_ptr<const Block> block;
  std::shared_ptr<const Check> check;

  bool is_true() const { return kind == Kind::all && parts.empty(); }
  bool is_false() const { return kind == Kind::any && parts.empty(); }
  std::span<const Condition> conjuncts() const {
    return kind == Kind::all ? std::span(parts) : std::span(this, 1);
  }
  // Whether SQL alone decides it.
  bool is_exact() const;
  bool operator==(const Condition&) const = default;
};

// A variable is bound to the symbol of the case whose guard holds. At most one does.
struct Case {
  Condition guard;
  Symbol symbol;

  bool operator==(const Case&) const = default;
};
using Binding = std::vector<Case>;
using Bindings = std::map<Variable, Binding>;

// An expression that we evaluate on each row, with bindings of its own.
struct Check {
  sparql::Expression expression;
  Bindings scope;
  std::string text;  // for plans
  std::string why;
};

Condition truth(bool value);
Condition all_of(std::vector<Condition> conditions);
Condition any_of(std::vector<Condition> conditions);
Condition negation(Condition condition);
Condition both(Condition a, Condition b);
Condition not_null(const Atom& atom, size_t column);
Condition matched(const Atom& atom);
Condition same_row(const Atom& a, const Atom& b);
Condition from_sql(sql::Expr expr);
// SQL that holds only where the value that it is about is not NULL.
Condition about_value(sql::Expr expr, const Symbol& value);
Condition checked(Check check);

// What SQL can see to of it.
Condition without_checks(const Condition& condition);

inline bool is_certain(const Binding& binding) {
  return binding.size() == 1 && binding[0].guard.is_true();
}
Condition is_bound(const Binding& binding);

constexpr size_t most_parts_in_sql = 20'000;
// Whether it is too long or too deep for some engine's parser.
bool is_unwieldy(const Condition& condition);

}  // namespace cw::plan
