// The functions on dates and times. Each takes any type that has its field. None is a type error.
#pragma once

#include <optional>

#include "wrapper/eval/meaning.hpp"

namespace cw::eval {

// YEAR, MONTH, DAY, HOURS, MINUTES or SECONDS, as written and not in UTC.
std::optional<Number> date_field(sparql::Op op, const rdf::Term& term);

std::optional<rdf::Term> zone_as_duration(const rdf::Term& term);
std::optional<rdf::Term> zone_as_string(const rdf::Term& term);

}  // namespace cw::eval
