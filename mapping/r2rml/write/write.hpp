// Writes productions as an R2RML mapping, in Turtle.
#pragma once

#include "mapping/r2rml/write/production.hpp"

namespace cw::mapping::r2rml::out {

struct Document {
  std::vector<Production> productions;
  std::vector<std::string> sources;    // their names, by Production::source
  std::vector<std::string> omissions;  // what R2RML can't say, a sentence each
  std::string address;                 // under which the triples maps are named
  rdf::Prefixes prefixes;
};

std::string write_mapping(Document document);

}  // namespace cw::mapping::r2rml::out
