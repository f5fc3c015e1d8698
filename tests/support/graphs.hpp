// Parsing RDF in tests, and comparing datasets up to the names of their blank nodes.
//
//   CHECK(graph_difference(parse_graph(expected), parse_graph(output)) == "");
#pragma once

#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "mapping/rdf/read/document.hpp"
#include "mapping/rdf/term.hpp"

namespace cw::test {

using Graph = std::set<rdf::Quad>;

// These throw on bad syntax and on anything that a reader would warn of. No two calls share a blank
// node, so their results can be merged.
Graph parse_graph(std::string_view text, const std::string& base = {},
                  std::optional<rdf::InputSyntax> syntax = {});
// If `base` is empty, it is the file's address.
Graph read_graph(const std::filesystem::path& file, const std::string& base = {});

Graph graph_of(const rdf::Document& document);

bool isomorphic(const Graph& a, const Graph& b);

// Whether some one-to-one renaming of its blank nodes makes `part` a subset of `whole`.
bool contains_graph(const Graph& whole, const Graph& part);

// Empty if the two are isomorphic; otherwise some of the missing and the unexpected quads.
std::string graph_difference(const Graph& expected, const Graph& actual);

// Empty if `whole` contains `part`; otherwise some of what it lacks.
std::string missing_from(const Graph& whole, const Graph& part);

// Much as N-Quads has them, for messages.
std::string show(const rdf::Term& term);
std::string show(const rdf::Quad& quad);

}  // namespace cw::test
