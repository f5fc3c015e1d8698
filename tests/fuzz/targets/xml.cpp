// RDF/XML and OWL/XML: a refusal names the file, and what is read is well formed, can be read as
// axioms, and comes back the same from our writers.
#include <set>

#include "drivers/base/utf8.hpp"
#include "mapping/owl/axioms.hpp"
#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/read/builder.hpp"
#include "mapping/rdf/read/read.hpp"
#include "mapping/rdf/write/syntax.hpp"
#include "tests/fuzz/targets/targets.hpp"

namespace cw::fuzz {
namespace {

rdf::Graph graph_in(std::string_view bytes, rdf::InputSyntax syntax) {
  rdf::Graph graph;
  const rdf::Document document =
      rdf::read_document(bytes, {.name = "input", .base = "http://e.org/a/b", .syntax = syntax});
  for (const rdf::Statement& statement : document.statements) graph.add(statement.quad);
  return graph;
}

void check_iri(const std::string& text) {
  require(rdf::is_absolute_iri(text) && !rdf::iri_fault(text), "IRIs are valid", text);
}

void check_term(const rdf::Term& term) {
  require(is_utf8(term.text), "terms are UTF-8", term.text);
  if (term.is_iri()) check_iri(term.text);
  if (!term.datatype.empty()) check_iri(term.datatype);
  require(term.language.empty() || rdf::is_language_tag(term.language), "languages are valid",
          term.language);
}

// Reading renames blank nodes, so they are all made alike.
std::multiset<rdf::Quad> without_labels(const rdf::Graph& graph) {
  std::multiset<rdf::Quad> quads;
  for (const rdf::Graph::Entry& entry : graph.entries()) {
    rdf::Quad quad = graph.quad(entry);
    if (quad.subject.is_blank()) quad.subject.text.clear();
    if (quad.object.is_blank()) quad.object.text.clear();
    quads.insert(std::move(quad));
  }
  return quads;
}

void check_round_trip(const rdf::Graph& graph, std::string_view format, rdf::InputSyntax syntax) {
  const rdf::Prefixes prefixes{{"rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"}};
  const auto writer = rdf::make_syntax(*rdf::find_format(format), prefixes, "http://e.org/");
  std::string text;
  try {
    writer->append_graph(text, graph, rdf::Labels::optional);
  } catch (const rdf::Inexpressible&) {
    return;
  }
  text = writer->header() + text + writer->footer();
  require(without_labels(graph_in(text, syntax)) == without_labels(graph),
          "a graph reads as it was written", text);
}

void try_document(std::string_view input, rdf::InputSyntax syntax) {
  rdf::Graph graph;
  try {
    graph = graph_in(input, syntax);
  } catch (const Error& error) {
    const std::string_view message = error.what();
    require(message.starts_with("input") && is_utf8(message), "a refusal names the file", message);
    return;
  }
  for (rdf::Graph::Id id = 0; id < graph.term_count(); ++id) check_term(graph.term(id));
  for (const owl::Axiom& axiom : owl::read_axioms(graph).axioms) {
    const std::string line = owl::describe(axiom);
    require(is_utf8(line), "an axiom is described in UTF-8", line);
  }
  check_round_trip(graph, "turtle", rdf::InputSyntax::turtle);
  check_round_trip(graph, "rdfxml", rdf::InputSyntax::rdf_xml);
}

}  // namespace

void try_rdf_xml(std::string_view input) {
  try_document(input, rdf::InputSyntax::rdf_xml);
}

void try_owl_xml(std::string_view input) {
  try_document(input, rdf::InputSyntax::owl_xml);
}

}  // namespace cw::fuzz
