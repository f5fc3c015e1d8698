#include "wrapper/web/model/outline.hpp"

#include "drivers/base/text.hpp"
#include "mapping/rdf/built_in.hpp"
#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/lookup.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/sparql/spelling.hpp"

namespace cw::web {
namespace {

using rdf::Graph;

bool is_reserved(std::string_view iri) {
  return rdf::is_built_in(iri) || ak::is_auxiliary(iri);
}

// In the Schemas and the knowledge.
std::vector<rdf::Term> stated_values(const LiveGraph& graph, const std::string& subject,
                                     std::string_view property) {
  return rdf::objects_of(graph.stated, rdf::iri(subject), property);
}

void each_stated(const Graph& graph, std::string_view property,
                 const std::function<void(const rdf::Term&, const rdf::Term&)>& visit) {
  const std::optional<Graph::Id> id = graph.find(rdf::iri(property));
  if (!id) return;
  for (const std::uint32_t use : graph.uses(*id, Graph::predicate)) {
    const Graph::Entry& entry = graph.entries()[use];
    visit(graph.term(entry[Graph::subject]), graph.term(entry[Graph::object]));
  }
}

void add_stated_classes(Outline& outline, const LiveGraph& graph) {
  const auto add = [&](const rdf::Term& term) {
    if (term.is_iri() && !is_reserved(term.text)) outline.add(term.text);
  };
  each_stated(graph.stated, rdf::type, [&](const rdf::Term& member, const rdf::Term& type) {
    add(type.is(owl::class_type) || type.is(std::string(rdfs::ns) + "Class") ? member : type);
  });
  each_stated(graph.stated, rdfs::sub_class_of, [&](const rdf::Term& low, const rdf::Term& high) {
    add(low);
    add(high);
  });
  for (const auto& [predicate, definition] : graph.reasoning.definitions) {
    if (predicate.is_class) add(rdf::iri(predicate.iri));
  }
}

std::set<size_t> stated_classes(const Outline& outline, const LiveGraph& graph,
                                const std::string& subject, std::string_view property) {
  std::set<size_t> found;
  for (const rdf::Term& term : stated_values(graph, subject, property)) {
    if (term.is_iri() && outline.index.contains(term.text))
      found.insert(outline.index.at(term.text));
  }
  return found;
}

void add_parents(Outline& outline, const LiveGraph& graph) {
  std::vector<std::set<size_t>> above;
  above.reserve(outline.classes.size());
  for (const Class& type : outline.classes)
    above.push_back(stated_classes(outline, graph, type.iri, rdfs::sub_class_of));
  for (size_t c = 0; c < above.size(); ++c) {
    for (const size_t parent : above[c]) {
      const auto stands_between = [&](size_t other) {
        return above[other].contains(parent) && !above[parent].contains(other) &&
               !above[other].contains(c);
      };
      if (parent != c && std::ranges::none_of(above[c], stands_between))
        outline.classes[c].parents.insert(parent);
    }
  }
}

// Empty where there are so many that they would say nothing.
std::set<size_t> classes_with(const Outline& outline, const mapping::Shapes& shapes) {
  constexpr size_t most = 8;
  std::set<size_t> found;
  for (const mapping::Shape shape : shapes) {
    if (const auto classes = outline.classes_of.find(shape); classes != outline.classes_of.end())
      found.insert(classes->second.begin(), classes->second.end());
  }
  return found.size() > most ? std::set<size_t>() : found;
}

// A property that the knowledge speaks of belongs to its domain, and to the classes whose rows its
// definition gives values.
void add_known_property(Outline& outline, const query::Engine& engine,
                        const std::string& property) {
  const LiveGraph& graph = engine.graph();
  Field field{.name = property_name(engine, property), .property = property};
  field.comment = best_text(stated_values(graph, property, rdfs::comment));
  field.targets = stated_classes(outline, graph, property, rdfs::range);
  for (const rdf::Term& range : stated_values(graph, property, rdfs::range)) {
    if (range.text.starts_with(xsd::ns)) field.datatype = range.text;
  }
  std::set<size_t> owners = stated_classes(outline, graph, property, rdfs::domain);
  const auto definition = graph.reasoning.definitions.find({property});
  if (definition != graph.reasoning.definitions.end()) {
    if (owners.empty()) owners = classes_with(outline, definition->second.subjects);
    if (field.targets.empty()) field.targets = classes_with(outline, definition->second.objects);
  }
  field.is_link = !field.targets.empty();
  for (const size_t owner : owners) {
    std::vector<Field>& fields = outline.classes[owner].fields;
    const auto known = std::ranges::find(fields, property, &Field::property);
    if (known == fields.end()) {
      fields.push_back(field);
    } else if (known->targets.empty()) {
      known->targets = stated_classes(outline, graph, property, rdfs::range);
    }
  }
}

void add_known_properties(Outline& outline, const query::Engine& engine) {
  const LiveGraph& graph = engine.graph();
  std::set<std::string> properties;
  for (const std::string_view axiom : {rdfs::domain, rdfs::range}) {
    each_stated(graph.stated, axiom, [&](const rdf::Term& property, const rdf::Term&) {
      if (property.is_iri()) properties.insert(property.text);
    });
  }
  for (const auto& [predicate, definition] : graph.reasoning.definitions) {
    if (!predicate.is_class) properties.insert(predicate.iri);
  }
  // A row's link to itself serves axioms, and tells a reader nothing.
  for (const mapping::Relation& relation : graph.view.relations)
    properties.erase(graph.view.sources[relation.source].names.cross_same(relation.table));
  for (const std::string& property : properties) {
    if (!is_reserved(property)) add_known_property(outline, engine, property);
  }
}

void name_classes(Outline& outline, const query::Engine& engine) {
  const LiveGraph& graph = engine.graph();
  std::map<std::string, size_t> uses;
  for (Class& type : outline.classes) {
    type.name = type.relation && !type.rows.empty() ? graph.label(*type.relation)
                                                    : term_name(graph, type.iri);
    // The CROSS view's class of a table comes first.
    if (!type.rows.empty() && uses.contains(type.name)) type.name += " (direct)";
    type.comment = best_text(stated_values(graph, type.iri, rdfs::comment));
    ++uses[type.name];
  }
  for (Class& type : outline.classes) {
    if (uses[type.name] > 1) type.name = spelled(engine, type.iri);
  }
}

std::string letters_of(std::string_view name) {
  std::string letters = lower(name.substr(name.find(':') + 1));
  std::erase_if(letters, [](char c) { return c == '_' || c == ' ' || c == '-'; });
  return letters;
}

}  // namespace

std::vector<const Field*> Class::naming_fields() const {
  const auto first_that = [&](size_t among, const auto& fits) -> const Field* {
    for (size_t i = 0; i < std::min(among, fields.size()); ++i) {
      if (!fields[i].is_link && fits(letters_of(fields[i].name))) return &fields[i];
    }
    return nullptr;
  };
  const auto called = [&](std::initializer_list<std::string_view> names) {
    return first_that(fields.size(), [&](const std::string& own) { return is_one_of(own, names); });
  };
  const Field* given = called({"firstname", "fname", "givenname", "forename"});
  const Field* family = called({"lastname", "lname", "familyname", "surname"});
  if (given != nullptr && family != nullptr) return {given, family};
  const Field* found = called({"name", "fullname", "displayname", letters_of(name) + "name"});
  if (found == nullptr) found = called({"label", "title"});
  // Further on, a name is more often another's: that of an order's carrier, say.
  constexpr size_t early = 3;
  if (found == nullptr) {
    found = first_that(early, [](const std::string& own) {
      return own.ends_with("name") || own.ends_with("title") || own.ends_with("description");
    });
  }
  return found == nullptr ? std::vector<const Field*>() : std::vector{found};
}

const Class* Outline::find(const std::string& iri) const {
  const auto found = index.find(iri);
  return found == index.end() ? nullptr : &classes[found->second];
}

const Field* Outline::field(const std::string& property) const {
  const auto found = located.find(property);
  return found == located.end() ? nullptr
                                : &classes[found->second.first].fields[found->second.second];
}

const Class* Outline::owner_of(const std::string& property) const {
  const auto found = located.find(property);
  return found == located.end() || shared.contains(property) ? nullptr
                                                             : &classes[found->second.first];
}

size_t Outline::add(const std::string& iri) {
  const auto [place, is_new] = index.try_emplace(iri, classes.size());
  if (is_new) classes.push_back({iri});
  return place->second;
}

Outline outline_of(const query::Engine& engine) {
  Outline outline;
  add_rules(outline, engine);
  add_stated_classes(outline, engine.graph());
  add_parents(outline, engine.graph());
  add_known_properties(outline, engine);
  name_classes(outline, engine);
  for (size_t c = 0; c < outline.classes.size(); ++c) {
    for (size_t f = 0; f < outline.classes[c].fields.size(); ++f) {
      const Field& field = outline.classes[c].fields[f];
      if (!outline.located.try_emplace(field.property, c, f).second)
        outline.shared.insert(field.property);
      if (!field.value_property.empty())
        outline.value_properties[field.value_property] = field.property;
    }
  }
  return outline;
}

std::string best_text(const std::vector<rdf::Term>& literals) {
  const auto best = std::ranges::min_element(literals, {}, [](const rdf::Term& term) {
    return std::pair(!term.is_literal(),
                     !term.language.empty() && !term.language.starts_with("en"));
  });
  return best == literals.end() || !best->is_literal() ? "" : best->text;
}

std::string term_name(const LiveGraph& graph, const std::string& iri) {
  std::string label = best_text(stated_values(graph, iri, rdfs::label));
  if (!trim(label).empty()) return label;
  const std::string_view local = owl::local_name(iri);
  return rdf::percent_decode(local).value_or(std::string(local));
}

std::string property_name(const query::Engine& engine, const std::string& iri) {
  std::string name = spelled(engine, iri);
  const bool stands_alone =
      name.starts_with('<') || name.starts_with(':') || engine.graph().sources.empty();
  return stands_alone ? term_name(engine.graph(), iri) : name;
}

std::string spelled(const query::Engine& engine, const std::string& iri) {
  std::string text;
  sparql::append_term(text, rdf::iri(iri), engine.prefixes());
  const std::string& base = engine.graph().base;
  if (base.empty() || !text.starts_with("<" + base)) return text;
  const std::string relative = iri.substr(base.size());
  return rdf::resolve_iri(base, relative) == iri ? "<" + relative + ">" : text;
}

}  // namespace cw::web
