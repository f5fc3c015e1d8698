// Fills a template from fetched fields, and refuses a result that is no valid RDF term.
#pragma once

#include <functional>

#include "drivers/rows.hpp"
#include "mapping/relation.hpp"
#include "mapping/template.hpp"

namespace cw::scan {

// `field_for` gives the field for each of the template's columns, by its place among them. None is
// NULL. Throws R2RML's data error.
rdf::Term fill(const mapping::Template& shape, const db::Table& table,
               const std::function<const db::Field&(size_t)>& field_for);

}  // namespace cw::scan
