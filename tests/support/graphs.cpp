#include "tests/support/graphs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <iterator>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/read/read.hpp"
#include "tests/support/graphs_matching.hpp"

namespace cw::test {
namespace {

constexpr size_t most_lines = 15;

Graph parse(std::string_view bytes, rdf::ReadOptions options) {
  static std::atomic<unsigned> calls = 0;
  options.blank_prefix = fmt::format("g{}_", ++calls);
  options.warn = [](const std::string& warning) { throw Error(warning); };
  return graph_of(rdf::read_document(bytes, options));
}

// Each quad with its blank nodes unnamed, in order, repeats included.
std::vector<std::string> shapes(const Graph& graph) {
  std::vector<std::string> lines;
  for (rdf::Quad quad : graph) {
    if (quad.subject.is_blank()) quad.subject.text.clear();
    if (quad.object.is_blank()) quad.object.text.clear();
    if (quad.graph && quad.graph->is_blank()) quad.graph->text.clear();
    lines.push_back(show(quad));
  }
  std::sort(lines.begin(), lines.end());
  return lines;
}

std::string titled_listing(std::string_view title, const std::vector<std::string>& lines) {
  if (lines.empty()) return {};
  std::string text = fmt::format("{} ({}):\n", title, lines.size());
  for (size_t i = 0; i < std::min(lines.size(), most_lines); ++i) text += "  " + lines[i] + "\n";
  return lines.size() > most_lines ? text + "  ...\n" : text;
}

std::string surplus(std::string_view title, const Graph& graph, const Graph& other) {
  const std::vector<std::string> ours = shapes(graph);
  const std::vector<std::string> theirs = shapes(other);
  std::vector<std::string> lines;
  std::set_difference(ours.begin(), ours.end(), theirs.begin(), theirs.end(),
                      std::back_inserter(lines));
  return titled_listing(title, lines);
}

std::string miswired(const Numbering& numbering, const Rows& rows) {
  std::vector<std::string> lines;
  for (const Row& row : rows) lines.push_back(show(numbering.quad(row)));
  return titled_listing("no blank nodes are joined as in these expected quads", lines);
}

}  // namespace

Graph parse_graph(std::string_view text, const std::string& base,
                  std::optional<rdf::InputSyntax> syntax) {
  return parse(text, {.name = "text", .base = base, .syntax = syntax});
}

Graph read_graph(const std::filesystem::path& file, const std::string& base) {
  return parse(read_file(file),
               {.name = file.string(), .base = base.empty() ? rdf::file_iri(file) : base});
}

Graph graph_of(const rdf::Document& document) {
  Graph graph;
  for (const rdf::Statement& statement : document.statements) graph.insert(statement.quad);
  return graph;
}

bool isomorphic(const Graph& a, const Graph& b) {
  if (a.size() != b.size()) return false;
  Numbering numbering;
  const Rows rows = numbering.rows(a);
  return without_twin(rows, numbering.rows(b)).empty();
}

bool contains_graph(const Graph& whole, const Graph& part) {
  return missing_from(whole, part).empty();
}

std::string graph_difference(const Graph& expected, const Graph& actual) {
  if (isomorphic(expected, actual)) return {};
  std::string text = surplus("missing", expected, actual) + surplus("unexpected", actual, expected);
  if (!text.empty()) return text;
  Numbering numbering;
  const Rows rows = numbering.rows(expected);
  return miswired(numbering, without_twin(rows, numbering.rows(actual)));
}

std::string missing_from(const Graph& whole, const Graph& part) {
  if (std::string text = surplus("missing", part, whole); !text.empty()) return text;
  Numbering numbering;
  const Rows rows = numbering.rows(part);
  return miswired(numbering, without_image(rows, numbering.rows(whole)));
}

std::string show(const rdf::Term& term) {
  if (term.is_iri()) return "<" + term.text + ">";
  if (term.is_blank()) return "_:" + term.text;
  const std::string text = enclose(replace_all(replace_all(term.text, "\\", "\\\\"), "\n", "\\n"));
  if (!term.language.empty()) return text + "@" + term.language;
  return term.datatype.empty() ? text : text + "^^<" + term.datatype + ">";
}

std::string show(const rdf::Quad& quad) {
  return fmt::format("{} {} {}{} .", show(quad.subject), show(quad.predicate), show(quad.object),
                     quad.graph ? " " + show(*quad.graph) : "");
}

}  // namespace cw::test
