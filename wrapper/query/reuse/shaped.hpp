// Finds the plan that a query shares with all others of its shape.
#pragma once

#include "wrapper/exec/control.hpp"
#include "wrapper/query/engine.hpp"

namespace cw::query {

// A parsed query. If it comes with a plan, it has stand-ins for the arguments.
struct Shaped {
  sparql::Query query;
  eval::Arguments arguments;
  ReadyPlanPtr plan;
};

// As `parse`, but a query that has come before is not planned again.
Shaped parse_for_reuse(const Engine& engine, std::string_view text, const std::string& address,
                       exec::Control& control);

}  // namespace cw::query
