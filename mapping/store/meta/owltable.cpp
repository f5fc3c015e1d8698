// OWLtable: a line for each class and property, with how it relates to the others.
#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "mapping/store/meta/metatables.hpp"

namespace cw::store {
namespace {

std::string names_or(const Iris& iris, std::string_view separator, std::string_view fallback) {
  std::vector<std::string> names;
  for (const std::string& iri : iris) names.emplace_back(owl::local_name(iri));
  return names.empty() ? std::string(fallback) : join(names, separator);
}

std::string describe(const End& end) {
  return end.alternatives.empty() ? names_or(end.classes, " and ", "Thing")
                                  : names_or(end.alternatives, " or ", "");
}

std::string datatype_name(const std::string& datatype) {
  std::string name(datatype.empty() ? "Literal" : owl::local_name(datatype));
  if (name[0] >= 'a' && name[0] <= 'z') name[0] = static_cast<char>(name[0] - 'a' + 'A');
  return name;
}

// A property with no domain is taken to be of the one class that restricts it.
std::string relationship(const Metatables& meta, const std::string& iri) {
  const Concepts& concepts = meta.concepts;
  End subjects = concepts.subjects({iri});
  const Iris restricted = concepts.topmost(concepts.restricted_classes({iri}));
  const Iris owners =
      subjects.classes.empty() && restricted.size() == 1 ? restricted : subjects.classes;
  if (concepts.bounds({iri}, owners).most != concepts.bounds({iri}).most) subjects.classes = owners;
  const End values = concepts.values({iri}, subjects.classes);
  const Bounds bounds = concepts.bounds({iri}, subjects.classes);
  const bool of_data = meta.has_literals(iri);
  const std::string text =
      fmt::format("{{{}}}{{{}}}{{{}}}{{{}}}", describe(subjects),
                  of_data ? datatype_name(values.datatype) : describe(values), bounds.least,
                  bounds.most ? std::to_string(*bounds.most) : "unlimited");
  return of_data
             ? text
             : text + "{" + names_or(superproperties(concepts, iri), ", ", "does not exist") + "}";
}

}  // namespace

// Classes, object properties and datatype properties, each in the order in which they were met.
void fill_owltable(const Metatables& meta) {
  constexpr std::array<std::string_view, 3> kinds{"Class", "ObjectProperty", "DatatypeProperty"};
  std::map<std::pair<size_t, db::Cell>, std::pair<std::string, std::string>> lines;
  for (const std::string& iri : meta.concepts.classes())
    lines[{0, meta.thing(iri)}] = {iri, names_or(meta.superclasses(iri), ", ", "Thing")};
  for (const auto& [iri, values] : meta.concepts.properties())
    lines[{meta.has_literals(iri) ? 2 : 1, meta.thing(iri)}] = {iri, relationship(meta, iri)};
  for (const auto& [place, line] : lines)
    meta.add("OWLtable",
             {meta.text(owl::local_name(line.first)), kinds[place.first], meta.text(line.second)});
}

}  // namespace cw::store
