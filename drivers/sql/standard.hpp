// SQL for other tools to run, as the logical tables of a mapping are.
#pragma once

#include "drivers/sql/grammar.hpp"

namespace cw::sql {

// The engine's own; or for one that we send only plain scans, that of standard SQL.
const Grammar* grammar_for_views(const Grammar* own);

// A column as any driver can read it, without the wrapping that carries a storage class.
Expr plain_value(const Operand& value, const Grammar& grammar);
Expr replaced(Expr text, std::string_view from, std::string_view to);

}  // namespace cw::sql
