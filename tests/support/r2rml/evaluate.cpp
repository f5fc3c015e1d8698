// It shares no code with the program's mappings, so that it can't share their faults.
#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "mapping/rdf/vocabulary.hpp"
#include "tests/support/r2rml/model.hpp"

namespace cw::test::model {
namespace {

using Terms = std::vector<rdf::Term>;

std::string iri_safe(const std::string& value) {
  std::string safe;
  for (const unsigned char c : value) {
    const bool stays =
        c >= 0x80 || std::isalnum(c) != 0 || c == '-' || c == '.' || c == '_' || c == '~';
    safe += stays ? std::string(1, static_cast<char>(c)) : fmt::format("%{:02X}", c);
  }
  return safe;
}

class Evaluator {
 public:
  explicit Evaluator(const Mapping& mapping) : mapping_(mapping) {}

  Graph evaluate() {
    for (const TriplesMap& map : mapping_.maps) {
      for (const Row& row : map.table.rows) add_row(map, row);
    }
    return graph_;
  }

 private:
  std::optional<rdf::Term> term(const TermMap& map, const Row& row) const {
    if (map.constant) return map.constant;
    if (!std::ranges::all_of(map.columns, [&](const auto& name) { return row.contains(name); }))
      return std::nullopt;
    rdf::Term value = map.texts.empty() ? row.at(map.columns[0]) : rdf::literal(map.texts[0]);
    for (size_t i = 1; i < map.texts.size(); ++i) {
      const std::string& text = row.at(map.columns[i - 1]).text;
      value.text += (map.kind == rdf::TermKind::iri ? iri_safe(text) : text) + map.texts[i];
    }
    if (map.kind == rdf::TermKind::blank)
      return rdf::blank(mapping_.source + "/" + iri_safe(value.text));
    if (map.kind == rdf::TermKind::iri)
      return rdf::iri((value.text.starts_with("http:") ? "" : mapping_.base) + value.text);
    if (!map.language.empty()) return rdf::tagged_literal(value.text, map.language);
    return map.datatype.empty() ? value : rdf::literal(value.text, map.datatype);
  }

  Terms terms(const std::vector<TermMap>& maps, const Row& row) const {
    Terms found;
    for (const TermMap& map : maps) {
      if (const auto made = term(map, row)) found.push_back(*made);
    }
    return found;
  }

  std::string comparable(std::string text) const {
    if (!mapping_.loose_text) return text;
    text.erase(text.find_last_not_of(' ') + 1);
    for (char& c : text) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return text;
  }

  Terms referred(const Reference& reference, const Row& child) const {
    const TriplesMap& parent = mapping_.maps[reference.parent];
    if (reference.joins.empty()) return terms({parent.subject}, child);
    Terms found;
    for (const Row& row : parent.table.rows) {
      const auto holds = [&](const auto& join) {
        return child.contains(join.first) && row.contains(join.second) &&
               comparable(child.at(join.first).text) == comparable(row.at(join.second).text);
      };
      const auto subject = term(parent.subject, row);
      if (subject && std::ranges::all_of(reference.joins, holds)) found.push_back(*subject);
    }
    return found;
  }

  void add(const rdf::Term& subject, const Terms& predicates, const Terms& objects,
           const Terms& graphs) {
    for (const rdf::Term& graph : graphs) {
      const auto name = graph.is(default_graph) ? std::nullopt : std::optional(graph);
      // No two graphs share a blank node.
      const auto within = [&](const rdf::Term& term) {
        return term.is_blank() ? rdf::blank(term.text + " in " + graph.text) : term;
      };
      for (const rdf::Term& predicate : predicates) {
        for (const rdf::Term& object : objects)
          graph_.insert({within(subject), predicate, within(object), name});
      }
    }
  }

  Terms target_graphs(std::vector<TermMap> maps, const std::vector<TermMap>& more,
                      const Row& row) const {
    maps.insert(maps.end(), more.begin(), more.end());
    return maps.empty() ? Terms{rdf::iri(default_graph)} : terms(maps, row);
  }

  void add_row(const TriplesMap& map, const Row& row) {
    const auto subject = term(map.subject, row);
    if (!subject) return;
    for (const std::string& type : map.classes)
      add(*subject, {rdf::iri(rdf::type)}, {rdf::iri(type)}, target_graphs(map.graphs, {}, row));
    for (const PredicateObjectMap& property : map.properties) {
      const Terms graphs = target_graphs(map.graphs, property.graphs, row);
      const Terms predicates = terms(property.predicates, row);
      add(*subject, predicates, terms(property.objects, row), graphs);
      for (const Reference& reference : property.references)
        add(*subject, predicates, referred(reference, row), graphs);
    }
  }

  const Mapping& mapping_;
  Graph graph_;
};

}  // namespace

Graph evaluate(const Mapping& mapping) {
  return Evaluator(mapping).evaluate();
}

}  // namespace cw::test::model
