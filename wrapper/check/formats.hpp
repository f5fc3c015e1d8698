// A report as text for people, as JSON, and as a SHACL validation report.
#pragma once

#include "mapping/rdf/graph.hpp"
#include "wrapper/check/report.hpp"

namespace cw::check {

constexpr std::string_view shacl_namespace = "http://www.w3.org/ns/shacl#";

// IRIs under `base` come out relative to it.
std::string as_text(const Report& report, const rdf::Prefixes& prefixes, const std::string& base);
std::string as_json(const Report& report);
rdf::Graph as_shacl(const Report& report);

}  // namespace cw::check
