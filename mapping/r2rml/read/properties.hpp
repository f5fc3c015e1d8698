// The R2RML properties of a mapping's nodes, with the checks on how many values each may have.
#pragma once

#include <map>

#include "mapping/rdf/read/document.hpp"

namespace cw::mapping::r2rml {

constexpr std::string_view rr_space = "http://www.w3.org/ns/r2rml#";

// A property goes by its local name: "template", or "cw:datatype". A fault is an Error that says
// only the cause.
class Properties {
 public:
  Properties(const rdf::Document& document, const std::string& file, const Warn& warn);

  // The nodes that have a property which only a triples map has, with their first lines.
  const std::vector<std::pair<rdf::Term, unsigned>>& triples_maps() const { return triples_maps_; }

  std::vector<rdf::Term> all(const rdf::Term& node, std::string_view property) const;
  std::optional<rdf::Term> one(const rdf::Term& node, std::string_view property) const;
  std::optional<std::string> text(const rdf::Term& node, std::string_view property) const;
  std::optional<std::string> iri(const rdf::Term& node, std::string_view property) const;

 private:
  std::map<std::pair<rdf::Term, std::string>, std::vector<rdf::Term>> values_;
  std::vector<std::pair<rdf::Term, unsigned>> triples_maps_;
};

}  // namespace cw::mapping::r2rml
