// A plan as text: its operators, their SQL, and why a part is not left to the database.
#pragma once

#include "drivers/sql/printer.hpp"
#include "wrapper/exec/run.hpp"

namespace cw::query {

// `measures` is null unless the plan has been run.
std::string explain_plan(const plan::Planning& planning, const plan::Node& root,
                         const exec::Run& run, const exec::Measures* measures, sql::Reader reader);

}  // namespace cw::query
