// Queries written for this graph: a class as a table, and examples for a newcomer.
#pragma once

#include "wrapper/web/model/outline.hpp"

namespace cw::web {

// From a member to the field's values, stepping over the cell.
std::string path_to(const query::Engine& engine, const Field& field);

// Each member with its fields, but no more than `most_fields`.
std::string table_query(const query::Engine& engine, const Class& type, size_t most_fields);

bool has_named_graphs(const LiveGraph& graph);
constexpr std::string_view named_graphs_query =
    "SELECT ?graph (COUNT(*) AS ?triples)\nWHERE {\n  GRAPH ?graph { ?s ?p ?o }\n}\nGROUP BY "
    "?graph";

struct Example {
  std::string title;
  std::string text;
};

std::vector<Example> examples_for(const query::Engine& engine, const Outline& outline);

}  // namespace cw::web
