#include "mapping/rdf/write/syntax.hpp"

#include <fmt/core.h>

#include <map>
#include <tuple>

#include "drivers/base/text.hpp"
#include "drivers/sql/tree.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "mapping/rdf/write/syntaxes.hpp"

namespace cw::rdf {

NodeShape shape_of(const Term& node) {
  return {node.is_blank(), node.text};
}

std::string Syntax::statement(const Term& predicate, const Term& object) {
  if (!object.is_literal()) {
    const Frame frame = link(predicate, shape_of(object));
    return frame.before + frame.after;
  }
  Frame frame = is_bare_literal(object.text, object.datatype) ? bare_value(predicate, object)
                                                              : value(predicate, object);
  escaper().append(frame.before, object.text);
  return frame.before + frame.after;
}

void Syntax::append_object(std::string& out, const std::string& statement) const {
  out.append(layout().between).append(statement);
}

void Syntax::append_group(std::string& out, const Graph& graph,
                          std::span<const Graph::Entry> entries) {
  const Frame opening = subject(shape_of(graph.term(entries[0][Graph::subject])));
  // JSON-LD has a key for rdf:type that takes no literals.
  const auto is_literal = [&](size_t i) {
    return graph.term(entries[i][Graph::object]).is_literal();
  };
  for (size_t i = 0; i < entries.size(); ++i) {
    const Graph::Id predicate = entries[i][Graph::predicate];
    const std::string text =
        statement(graph.term(predicate), graph.term(entries[i][Graph::object]));
    if (i == 0 || layout().repeats_subject) {
      out.append(layout().separator).append(opening.before).append(opening.after).append(text);
    } else if (predicate == entries[i - 1][Graph::predicate] &&
               (!graph.term(predicate).is(type) || is_literal(i) == is_literal(i - 1))) {
      append_object(out, text);
    } else {
      out.append(layout().between).append(text);
    }
  }
  out += layout().close;
}

void Syntax::append_graph(std::string& out, const Graph& graph, Labels /*labels*/) {
  const std::vector<Graph::Entry> entries = grouped_entries(graph);
  for (const std::span<const Graph::Entry> run : runs_of(entries, Graph::graph)) {
    std::string groups;
    for (const auto group : runs_of(run, Graph::subject)) append_group(groups, graph, group);
    const Graph::Id name = run[0][Graph::graph];
    out += name == Graph::default_graph ? groups : in_graph(graph.term(name), groups);
  }
}

std::unique_ptr<Syntax> make_syntax(const Format& format, const Prefixes& prefixes,
                                    const std::string& base) {
  switch (format.id) {
    case Format::Id::turtle:
    case Format::Id::trig:
      return make_turtle(prefixes, base, format.holds_named_graphs());
    case Format::Id::ntriples:
    case Format::Id::nquads:
      return make_lines(format.holds_named_graphs());
    case Format::Id::rdfxml:
      return make_rdfxml(prefixes);
    case Format::Id::jsonld:
      break;
  }
  return make_jsonld();
}

bool is_bare_literal(std::string_view text, std::string_view datatype) {
  if (!datatype.starts_with(xsd::ns)) return false;
  const std::string_view name = datatype.substr(xsd::ns.size());
  if (name == "boolean") return text == "true" || text == "false";
  if (!sql::is_number(text)) return false;
  if (contains(text, 'E') || contains(text, 'e')) return name == "double";
  return name == (contains(text, '.') ? "decimal" : "integer");
}

std::vector<Graph::Entry> grouped_entries(const Graph& graph) {
  std::map<std::pair<Graph::Id, Graph::Id>, std::uint32_t> first_use;
  std::vector<std::tuple<Graph::Id, std::uint32_t, std::uint32_t, bool, std::uint32_t>> keys;
  for (const Graph::Entry& entry : graph.entries()) {
    const auto place = static_cast<std::uint32_t>(keys.size());
    const Graph::Id subject = entry[Graph::subject];
    // The default graph's id is the largest, so one more is the smallest.
    keys.emplace_back(
        entry[Graph::graph] + 1, graph.uses(subject, Graph::subject)[0],
        first_use.try_emplace({subject, entry[Graph::predicate]}, place).first->second,
        graph.term(entry[Graph::object]).is_literal(), place);
  }
  std::sort(keys.begin(), keys.end());
  std::vector<Graph::Entry> entries;
  entries.reserve(keys.size());
  for (const auto& key : keys) entries.push_back(graph.entries()[std::get<4>(key)]);
  return entries;
}

std::vector<std::span<const Graph::Entry>> runs_of(std::span<const Graph::Entry> entries,
                                                   Graph::Place place) {
  std::vector<std::span<const Graph::Entry>> runs;
  while (!entries.empty()) {
    size_t size = 1;
    while (size < entries.size() && entries[size][place] == entries[0][place]) ++size;
    runs.push_back(entries.first(size));
    entries = entries.subspan(size);
  }
  return runs;
}

void refuse_named_graph(const Term& name, std::string_view format) {
  throw Inexpressible(
      fmt::format("{} can't hold named graphs, such as {}. Use the format trig, nquads or jsonld.",
                  format, to_ntriples(name)));
}

}  // namespace cw::rdf
