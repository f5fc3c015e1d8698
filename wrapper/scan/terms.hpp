// Makes the terms of a rule from a fetched row, one at a time. Dumps have a faster way.
#pragma once

#include <optional>

#include "wrapper/scan/misfits.hpp"
#include "wrapper/scan/scan.hpp"

namespace cw::scan {

struct FetchedRow {
  const mapping::View& view;
  const Scan& scan;
  std::span<const db::Field> fields;

  // Whether none of the columns is NULL, and whether the map has a term.
  bool has(std::span<const mapping::ColumnRef> columns) const;
  bool has(const mapping::TermMap& map) const;

  // These two are for what it has.
  rdf::Term fill(const mapping::Template& shape) const;
  rdf::Term term(const mapping::TermMap& map, Misfits& misfits) const;

  std::optional<rdf::Term> node(const mapping::NodeMap& map) const;
  std::optional<rdf::Quad> triple(const mapping::Rule& rule, Misfits& misfits) const;

  // For a message: the row's IRI, or "a row without a key".
  std::string name() const;
};

}  // namespace cw::scan
