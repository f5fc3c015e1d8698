// Groups rules by the statement that feeds them, so that a table and all its links are read once.
#pragma once

#include <vector>

#include "drivers/sql/grammar.hpp"
#include "mapping/views/view.hpp"

namespace cw::scan {

// A relation, which is atom 0, and the rows that its links lead to.
struct Scan {
  size_t relation = 0;
  std::vector<mapping::Link> links;  // to atoms 1, 2, ...
  // There is one link, and a row comes once for each target. Otherwise each link leads to one row
  // at most, and a row comes once, with NULLs for the targets that it lacks.
  bool inner = false;
  std::vector<mapping::Rule> rules;         // over these atoms
  std::vector<mapping::ColumnRef> columns;  // what the rules read, in the order of the fields
  // The atoms whose ordinal the database must work out. For atom 0 we can otherwise count rows.
  std::vector<bool> numbered;

  size_t relation_at(size_t atom) const { return atom == 0 ? relation : links[atom - 1].target; }
  size_t slot(mapping::ColumnRef column) const;
  // The relation's condition columns that all the rules require.
  db::Key shared_conditions(const mapping::View& view) const;
};

// Whether it reads the number of an atom's row, as counted from its table's first.
bool reads_ordinal(const mapping::View& view, const Scan& scan, size_t atom);

// Whether other statements name the same keyless rows, and must give them the same labels.
enum class Naming : std::uint8_t { own, shared };

// For rules of one relation.
std::vector<Scan> plan_scans(const mapping::View& view, std::vector<mapping::Rule> rules,
                             const sql::Limits& limits, Naming naming);

// The scans for the wanted rules of every relation, agreeing on the ordinals of rows that several
// of them name.
std::vector<std::vector<Scan>> plan_all_scans(
    const mapping::View& view, const std::vector<sql::Limits>& limits_by_source,
    const std::function<bool(const mapping::Rule&)>& wanted, Naming naming);

}  // namespace cw::scan
