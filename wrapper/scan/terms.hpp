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

  std::optional<rdf::Term> node(const mapping::NodeMap& map) const;
  std::optional<rdf::Term> term(const mapping::TermMap& map, Misfits& misfits) const;
  std::optional<rdf::Quad> triple(const mapping::Rule& rule, Misfits& misfits) const;

  // For a message: the row's IRI, or "a row without a key".
  std::string name() const;
};

}  // namespace cw::scan
