// The relations of all sources, with the rules and the OWL Schema that show them as a graph.
#pragma once

#include <string>
#include <vector>

#include "mapping/rdf/graph.hpp"
#include "mapping/rule.hpp"
#include "mapping/views/names.hpp"

namespace cw::mapping {

struct ViewOptions {
  bool cross = true;
  bool direct = false;
  bool surrogate_keys = false;
};

// What one source adds to the graph.
struct SourceSchema {
  std::string name;
  Names names;
  rdf::Graph schema;
  bool has_view = true;  // its tables show as they are, and not only through a mapping
  bool absent = false;   // it could not be reached, so its tables are unknown
};

struct View {
  std::vector<SourceSchema> sources;
  std::vector<Relation> relations;
  std::vector<Rule> rules;  // a relation's stand together
  rdf::Prefixes prefixes;
};

// The source with the longest base that `iri` is under.
std::optional<size_t> source_of(const View& view, const std::string& iri);

// `relations` are the source's, after selection.
void add_source(View& view, const std::string& name, const Names& names,
                std::vector<Relation> relations, const ViewOptions& options);

// For a relation that no view is made of. Returns its index.
size_t add_relation(View& view, Relation relation);

}  // namespace cw::mapping
