#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "tests/support/r2rml/model.hpp"
#include "tests/support/random/terms.hpp"

namespace cw::test::model {
namespace {

std::string body_of(const TermMap& map) {
  if (map.constant) return "rr:constant " + spelled(*map.constant);
  std::string text =
      map.texts.empty() ? "rr:column '" + map.columns[0] : "rr:template '" + map.texts[0];
  for (size_t i = 1; i < map.texts.size(); ++i)
    text += "{" + map.columns[i - 1] + "}" + map.texts[i];
  text += "' ; ";
  if (!map.language.empty()) return text + "rr:language '" + map.language + "'";
  if (!map.datatype.empty()) return text + "rr:datatype <" + map.datatype + ">";
  if (map.kind == rdf::TermKind::blank) return text + "rr:termType rr:BlankNode";
  return text + (map.kind == rdf::TermKind::iri ? "rr:termType rr:IRI" : "rr:termType rr:Literal");
}

// `role` is predicate, object or graph.
void add_maps(Words& parts, const std::string& role, const std::vector<TermMap>& maps) {
  for (const TermMap& map : maps) {
    parts.push_back(map.constant ? fmt::format("rr:{} {}", role, spelled(*map.constant))
                                 : fmt::format("rr:{}Map [ {} ]", role, body_of(map)));
  }
}

std::string name_of(const Mapping& mapping, size_t map) {
  return fmt::format("<#{}map{}>", mapping.source, map);
}

std::string body_of(const Mapping& mapping, const PredicateObjectMap& property) {
  Words parts;
  add_maps(parts, "predicate", property.predicates);
  add_maps(parts, "object", property.objects);
  for (const Reference& reference : property.references) {
    std::string joins;
    for (const auto& [child, parent] : reference.joins)
      joins += fmt::format(" ; rr:joinCondition [ rr:child '{}' ; rr:parent '{}' ]", child, parent);
    parts.push_back(fmt::format("rr:objectMap [ rr:parentTriplesMap {}{} ]",
                                name_of(mapping, reference.parent), joins));
  }
  add_maps(parts, "graph", property.graphs);
  return join(parts, " ; ");
}

}  // namespace

std::string as_turtle(const Mapping& mapping) {
  std::string text = "@prefix rr: <http://www.w3.org/ns/r2rml#> .\n";
  for (size_t m = 0; m < mapping.maps.size(); ++m) {
    const TriplesMap& map = mapping.maps[m];
    Words subject{body_of(map.subject)};
    for (const std::string& type : map.classes) subject.push_back("rr:class <" + type + ">");
    add_maps(subject, "graph", map.graphs);
    Words parts{map.table.name.empty()
                    ? fmt::format("rr:logicalTable [ rr:sqlQuery \"{}\" ]", map.table.query)
                    : fmt::format("rr:logicalTable [ rr:tableName '{}' ]", map.table.name),
                "rr:subjectMap [ " + join(subject, " ; ") + " ]"};
    if (!mapping.source.empty())
      parts.push_back("<urn:cross-wrap:vocab#source> '" + mapping.source + "'");
    for (const PredicateObjectMap& property : map.properties)
      parts.push_back("rr:predicateObjectMap [ " + body_of(mapping, property) + " ]");
    text += name_of(mapping, m) + " " + join(parts, " ;\n  ") + " .\n";
  }
  return text;
}

}  // namespace cw::test::model
