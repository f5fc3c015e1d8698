// The outline of a plain SELECT over tables: its items, joins and conditions, as runs of tokens.
#pragma once

#include "drivers/queries/tokens.hpp"

namespace cw::sql {

struct Outline {
  struct Table {
    std::vector<Name> name;
    Name alias;
    bool optional = false;  // it is left joined
    Tokens on;
  };

  bool distinct = false;
  std::vector<Tokens> items;
  std::vector<Table> tables;
  Tokens where;
  std::vector<Tokens> group_by;
  bool grouped = false;
  bool limited = false;
};

// None for any other kind of query, such as a union or one that reads from a subquery.
std::optional<Outline> outline_of(Tokens query);

// The parts that AND joins at the top. None if an OR or anything else may bind more loosely.
std::vector<Tokens> conjuncts_of(Tokens condition);

// Takes `a.b.c` from the front of `tokens`.
std::vector<Name> take_dotted_name(Tokens& tokens);

}  // namespace cw::sql
