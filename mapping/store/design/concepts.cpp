#include "mapping/store/design/concepts.hpp"

#include "drivers/base/text.hpp"
#include "mapping/rdf/built_in.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "mapping/store/values.hpp"

namespace cw::store {
namespace {

using owl::Axiom;
using owl::Role;
using Form = owl::ClassExpression::Kind;

void narrow_to_range(End& end, const owl::DataRange& range) {
  if (range.kind == owl::DataRange::Kind::all) {
    for (const owl::DataRange& part : range.parts) narrow_to_range(end, part);
  }
  if (range.kind == owl::DataRange::Kind::one_of && end.values.empty()) end.values = range.values;
  if (!end.datatype.empty()) return;
  if (!range.values.empty()) end.datatype = datatype_of(range.values[0]);
  if (range.kind == owl::DataRange::Kind::datatype && range.datatype != rdfs::literal) {
    const bool is_text = is_one_of(range.datatype, {rdf::plain_literal, rdf::lang_string});
    end.datatype = is_text ? xsd::string : range.datatype;
  }
}

// Those that no other beats. Of two that beat each other, the first stays.
template <typename Beats>
Iris unbeaten(const Iris& names, const Beats& beats) {
  Iris kept;
  for (const std::string& name : names) {
    if (std::ranges::any_of(kept, [&](const std::string& other) { return beats(other, name); }))
      continue;
    std::erase_if(kept, [&](const std::string& other) { return beats(name, other); });
    kept.push_back(name);
  }
  return kept;
}

}  // namespace

Concepts::Concepts(rdf::Graph graph, Hierarchy hierarchy)
    : graph_(std::move(graph)),
      hierarchy_(std::move(hierarchy)),
      ontology_(owl::read_axioms(graph_)) {
  for (const std::string& name : ontology_.datatype_properties)
    note_property(name, Values::literals);
  note_declarations();
  for (const Axiom& axiom : ontology_.axioms) note_axiom(axiom);
  for (auto& [name, values] : properties_) {
    for (const Role& above : with_those_above({name})) {
      const auto found = properties_.find(above.property);
      if (values == Values::unknown && found != properties_.end()) values = found->second;
    }
  }
}

void Concepts::note_declarations() {
  for (const rdf::Graph::Entry& entry : graph_.entries()) {
    const auto [subject, predicate, object, name] = graph_.quad(entry);
    if (!predicate.is(rdf::type) || !subject.is_iri() || !rdf::is_built_in(object.text)) continue;
    const std::string_view kind = owl::local_name(object.text);
    if (is_one_of(kind, {"Class", "DeprecatedClass"})) note_names({.name = subject.text});
    if (kind == "ObjectProperty") note_property(subject.text, Values::individuals);
    if (kind == "Property") note_property(subject.text, Values::unknown);
  }
}

void Concepts::note_axiom(const Axiom& axiom) {
  using Kind = Axiom::Kind;
  const bool links = axiom.kind == Kind::inverse_properties || axiom.kind == Kind::symmetric ||
                     axiom.kind == Kind::transitive || (axiom.kind == Kind::range && !axiom.range);
  for (const Role& role : axiom.roles)
    note_property(role.property, links || role.inverse ? Values::individuals : Values::unknown);
  for (const Expression& expression : axiom.classes) note_names(expression);
  if (!axiom.roles.empty()) by_property_.emplace(axiom.roles[0].property, &axiom);
  if (axiom.kind != Kind::subclass && axiom.kind != Kind::equivalent_classes) return;
  for (size_t side = 0; side < (axiom.kind == Kind::subclass ? 1U : 2U); ++side) {
    if (axiom.classes[side].kind == Form::named)
      note_restrictions(axiom.classes[side].name, axiom.classes[1 - side]);
  }
}

void Concepts::note_names(const Expression& expression) {
  if (expression.kind == Form::named && !rdf::is_built_in(expression.name))
    classes_.insert(expression.name);
  if (!expression.role.property.empty()) {
    Values values = expression.range ? Values::literals : Values::unknown;
    if (expression.kind == Form::has_value)
      values = expression.values[0].is_literal() ? Values::literals : Values::individuals;
    if (!expression.parts.empty() && !expression.parts[0].is(owl::thing))
      values = Values::individuals;
    note_property(expression.role.property, values);
  }
  for (const Expression& part : expression.parts) note_names(part);
}

void Concepts::note_property(const std::string& name, Values values) {
  if (rdf::is_built_in(name)) return;
  Values& known = properties_[name];
  if (known == Values::unknown) known = values;
}

void Concepts::note_restrictions(const std::string& owner, const Expression& expression) {
  if (!expression.role.property.empty())
    restrictions_.emplace(expression.role, Restriction{owner, &expression});
  if (expression.kind != Form::all) return;
  for (const Expression& part : expression.parts) note_restrictions(owner, part);
}

std::vector<const Axiom*> Concepts::axioms_on(const std::string& property, Axiom::Kind kind) const {
  std::vector<const Axiom*> found;
  for (auto [next, end] = by_property_.equal_range(property); next != end; ++next) {
    if (next->second->kind == kind) found.push_back(next->second);
  }
  return found;
}

bool Concepts::is_below(const std::string& below, const std::string& above) const {
  if (below == above || above == owl::thing) return true;
  const auto found = hierarchy_.classes.find(below);
  return found != hierarchy_.classes.end() && found->second.contains(above);
}

Iris Concepts::parents(const std::string& name) const {
  const auto above = hierarchy_.classes.find(name);
  if (above == hierarchy_.classes.end()) return {};
  Iris strictly_above;
  for (const std::string& other : above->second) {
    if (!classes_.contains(other)) continue;
    if (!is_below(other, name)) {
      strictly_above.push_back(other);
    } else if (other < name) {
      return {other};
    }
  }
  return lowest(strictly_above);
}

Iris Concepts::lowest(const Iris& names) const {
  return unbeaten(names,
                  [&](const std::string& a, const std::string& b) { return is_below(a, b); });
}

Iris Concepts::topmost(const Iris& names) const {
  return unbeaten(names,
                  [&](const std::string& a, const std::string& b) { return is_below(b, a); });
}

std::vector<Role> Concepts::with_those_above(const Role& role) const {
  std::vector<Role> roles{role};
  for (size_t i = 0; i < roles.size(); ++i) {
    const auto steps = hierarchy_.properties.find(roles[i].property);
    if (steps == hierarchy_.properties.end()) continue;
    for (const Role& step : steps->second) {
      Role above = roles[i].inverse ? step.inverted() : step;
      if (!contains(roles, above)) roles.push_back(std::move(above));
    }
  }
  return roles;
}

void Concepts::narrow(End& end, const Expression& expression) const {
  const auto has_table = [&](const Expression& part) { return classes_.contains(part.name); };
  if (has_table(expression)) end.classes.push_back(expression.name);
  if (expression.kind == Form::one_of && end.values.empty()) end.values = expression.values;
  const bool is_choice = expression.kind == Form::any && end.alternatives.empty() &&
                         std::ranges::all_of(expression.parts, has_table);
  for (const Expression& part : expression.parts) {
    if (expression.kind == Form::all) narrow(end, part);
    if (is_choice) end.alternatives.push_back(part.name);
  }
}

End Concepts::subjects(const Role& role) const {
  return values(role.inverted());
}

End Concepts::values(const Role& role, const Iris& owners) const {
  End end;
  for (const Expression* restriction : restrictions(role, owners)) {
    if (restriction->kind != Form::only) continue;
    restriction->range ? narrow_to_range(end, *restriction->range)
                       : narrow(end, restriction->parts[0]);
  }
  for (const Role& above : with_those_above(role)) {
    for (const Axiom::Kind kind : {Axiom::Kind::domain, Axiom::Kind::range}) {
      for (const Axiom* axiom : axioms_on(above.property, kind)) {
        if ((axiom->roles[0].inverse == above.inverse) != (kind == Axiom::Kind::range)) continue;
        axiom->range ? narrow_to_range(end, *axiom->range) : narrow(end, axiom->classes[0]);
      }
    }
  }
  for (const Expression* restriction : restrictions(role, owners)) {
    if (restriction->kind == Form::has_value) end.values = restriction->values;
  }
  end.classes = lowest(end.classes);
  end.alternatives = topmost(end.alternatives);
  for (const std::string& name : end.classes) {
    if (std::ranges::any_of(end.alternatives,
                            [&](const std::string& one) { return is_below(name, one); }))
      end.alternatives.clear();
  }
  return end;
}

std::vector<const Concepts::Expression*> Concepts::restrictions(const Role& role,
                                                                const Iris& owners) const {
  std::vector<const Expression*> found;
  for (auto [next, end] = restrictions_.equal_range(role); next != end; ++next) {
    const std::string& above = next->second.owner;
    const auto inherits = [&](const std::string& owner) { return is_below(owner, above); };
    if (above == owl::thing || std::ranges::any_of(owners, inherits))
      found.push_back(next->second.expression);
  }
  return found;
}

// A qualified maximum says nothing of the values outside its filler, unless there can be none.
bool Concepts::counts_all_values(const Expression& restriction, const Iris& owners) const {
  const End end = values(restriction.role, owners);
  if (const std::optional<owl::DataRange>& range = restriction.range) {
    return range->kind == owl::DataRange::Kind::datatype && range->facets.empty() &&
           (range->datatype == rdfs::literal || range->datatype == end.datatype);
  }
  const auto is_in_filler = [&](const std::string& name) {
    return is_below(name, restriction.parts[0].name);
  };
  return restriction.parts[0].is(owl::thing) || std::ranges::any_of(end.classes, is_in_filler);
}

Bounds Concepts::bounds(const Role& role, const Iris& owners) const {
  Bounds bounds;
  for (const Role& above : with_those_above(role)) {
    for (const Axiom::Kind kind : {Axiom::Kind::functional, Axiom::Kind::inverse_functional}) {
      for (const Axiom* axiom : axioms_on(above.property, kind)) {
        if ((axiom->roles[0].inverse == above.inverse) == (kind == Axiom::Kind::functional))
          bounds.most = 1;
      }
    }
  }
  for (const Expression* each : restrictions(role, owners)) {
    if (each->kind == Form::some || each->kind == Form::has_value)
      bounds.least = std::max(bounds.least, 1U);
    if (each->kind == Form::at_least || each->kind == Form::exactly)
      bounds.least = std::max(bounds.least, each->count);
    if ((each->kind == Form::at_most || each->kind == Form::exactly) &&
        counts_all_values(*each, owners))
      bounds.most = std::min(bounds.most.value_or(each->count), each->count);
  }
  return bounds;
}

Iris Concepts::restricted_classes(const Role& role) const {
  std::set<std::string> owners;
  for (auto [next, end] = restrictions_.equal_range(role); next != end; ++next) {
    if (classes_.contains(next->second.owner)) owners.insert(next->second.owner);
  }
  return {owners.begin(), owners.end()};
}

}  // namespace cw::store
