#include "ak/logic/classify/normaliser.hpp"

#include "ak/logic/inclusions.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::ak {
namespace {

using Expression = owl::ClassExpression;
using rdf::Graph;

// Facts matter to the hierarchy only near the individuals that definitions name.
constexpr size_t most_individuals_by_facts = 2000;

template <typename Thing>
void sort_uniquely(std::vector<Thing>& things) {
  std::ranges::sort(things);
  things.erase(std::unique(things.begin(), things.end()), things.end());
}

}  // namespace

ConceptId Normaliser::named(const std::string& name) {
  if (name == owl::thing) return top;
  if (name == owl::nothing) return bottom;
  const auto [place, added] = classes_.try_emplace(name);
  if (added) place->second = form_.fresh();
  return place->second;
}

ConceptId Normaliser::single(const rdf::Term& term) {
  if (term.is_literal()) return values_.literal(term);
  const auto [place, added] = individuals_.try_emplace(term);
  if (added) {
    place->second = form_.fresh();
    individuals_in_order_.push_back(&place->first);
  }
  return place->second;
}

ConceptId Normaliser::compound(Shape shape) {
  if (shape.form == Form::all || shape.form == Form::any) {
    sort_uniquely(shape.parts);
    if (shape.parts.empty()) return shape.form == Form::all ? top : bottom;
    if (shape.parts.size() == 1) return shape.parts.front();
  }
  if (shape.form == Form::at_least && shape.count == 0) return top;
  if (shape.form == Form::only && shape.parts.front() == top) return top;
  if (shape.form == Form::at_most && shape.count == 0)
    return complement(compound({Form::at_least, shape.role, 1, shape.parts}));
  const auto [place, added] = shapes_.try_emplace(std::move(shape));
  if (added) {
    place->second = form_.fresh();
    compounds_[place->second].shape = &place->first;
  }
  return place->second;
}

ConceptId Normaliser::complement(ConceptId id) {
  const auto found = compounds_.find(id);
  if (found == compounds_.end()) return compound({.form = Form::complement, .parts = {id}});
  const Shape& shape = *found->second.shape;
  if (shape.form == Form::complement) return shape.parts.front();
  if (shape.form == Form::only)
    return compound({Form::at_least, shape.role, 1, {complement(shape.parts.front())}});
  if (shape.form == Form::at_most && shape.count < UINT32_MAX)
    return compound({Form::at_least, shape.role, shape.count + 1, shape.parts});
  return compound({.form = Form::complement, .parts = {id}});
}

ConceptId Normaliser::enumeration(const std::vector<rdf::Term>& members) {
  Shape shape{Form::any};
  for (const rdf::Term& member : members) shape.parts.push_back(single(member));
  return compound(std::move(shape));
}

ConceptId Normaliser::concept_of(const owl::DataRange& range) {
  using Kind = owl::DataRange::Kind;
  if (range.kind == Kind::one_of) return enumeration(range.values);
  if (range.kind == Kind::complement) return complement(concept_of(range.parts.front()));
  Shape shape{range.kind == Kind::any ? Form::any : Form::all};
  if (range.kind == Kind::datatype) shape.parts = values_.conditions(range);
  for (const owl::DataRange& part : range.parts) shape.parts.push_back(concept_of(part));
  return compound(std::move(shape));
}

ConceptId Normaliser::concept_of(const Expression& expression) {
  using Kind = Expression::Kind;
  switch (expression.kind) {
    case Kind::named:
      return named(expression.name);
    case Kind::one_of:
      return enumeration(expression.values);
    case Kind::complement:
      return complement(concept_of(expression.parts.front()));
    case Kind::all:
    case Kind::any: {
      Shape shape{expression.kind == Kind::all ? Form::all : Form::any};
      for (const Expression& part : expression.parts) shape.parts.push_back(concept_of(part));
      return compound(std::move(shape));
    }
    default:
      return restriction(expression);
  }
}

ConceptId Normaliser::restriction(const Expression& expression) {
  using Kind = Expression::Kind;
  const RoleId role = roles_.number(expression.role);
  if (expression.kind == Kind::has_self) return compound({Form::self, role});
  if (expression.kind == Kind::has_value)
    return compound({Form::at_least, role, 1, {single(expression.values.front())}});
  const ConceptId filler =
      expression.range ? concept_of(*expression.range) : concept_of(expression.parts.front());
  const auto of = [&](Form form, std::uint32_t n) { return compound({form, role, n, {filler}}); };
  const std::uint32_t count = expression.count;
  switch (expression.kind) {
    case Kind::some:
      return of(Form::at_least, 1);
    case Kind::only:
      return of(Form::only, 0);
    case Kind::at_least:
      return of(Form::at_least, count);
    case Kind::at_most:
      return of(Form::at_most, count);
    default:
      return compound({.parts = {of(Form::at_least, count), of(Form::at_most, count)}});
  }
}

void Normaliser::add(const owl::Axiom& axiom) {
  using Kind = owl::Axiom::Kind;
  roles_.add(axiom);
  if (axiom.kind == Kind::disjoint_classes) add_disjoint(axiom.classes);
  if (axiom.kind == Kind::disjoint_union) add_disjoint(std::span(axiom.classes).subspan(1));
  for_each_class_inclusion(axiom, [&](const Expression& below, const Expression& above) {
    const ConceptId first = concept_of(below);
    include(first, concept_of(above));
  });
}

void Normaliser::include(ConceptId below, ConceptId above) {
  recognise(below, top);
  // Everything is below `top`, so a concept for each range and functional property would make
  // every context as large as the ontology.
  if (const auto found = compounds_.find(above); below == top && found != compounds_.end()) {
    const Shape& shape = *found->second.shape;
    if (shape.form == Form::only || shape.form == Form::at_most) {
      impose(top, shape);
      return;
    }
  }
  assume(above);
  form_.include(below, above);
}

void Normaliser::add_disjoint(std::span<const Expression> classes) {
  std::vector<ConceptId> members;
  for (const Expression& member : classes) {
    members.push_back(concept_of(member));
    recognise(members.back(), top);
  }
  if (members.size() == 2) {
    form_.include_both(members[0], members[1], bottom);
    return;
  }
  for (const ConceptId member : members)
    form_.concepts[member].disjoint_sets.push_back(disjoint_sets_);
  ++disjoint_sets_;
}

void Normaliser::assume(ConceptId id) {
  const auto found = compounds_.find(id);
  if (found != compounds_.end() && !std::exchange(found->second.is_assumed, true))
    impose(id, *found->second.shape);
}

void Normaliser::impose(ConceptId holder, const Shape& shape) {
  const ConceptId first = shape.parts.empty() ? top : shape.parts.front();
  switch (shape.form) {
    case Form::all:
      for (const ConceptId part : shape.parts) form_.include(holder, part);
      break;
    case Form::any:
      form_.concepts[holder].cases = shape.parts;
      break;
    case Form::only:
      form_.concepts[holder].only.emplace_back(shape.role, first);
      break;
    case Form::at_least:
      form_.concepts[holder].some.emplace_back(shape.role, first);
      break;
    case Form::self:
      form_.concepts[holder].some = {{shape.role, holder}, {inverse_of(shape.role), holder}};
      break;
    case Form::complement:
      form_.include_both(holder, first, bottom);
      recognise(first, holder);
      return;
    case Form::at_most:
      if (shape.count == 1) form_.concepts[holder].at_most_one.emplace_back(shape.role, first);
      recognise(first, top);
      return;
  }
  for (const ConceptId part : shape.parts) assume(part);
}

void Normaliser::recognise(ConceptId id, ConceptId guard) {
  const auto found = compounds_.find(id);
  if (found == compounds_.end()) return;
  const Shape& shape = *found->second.shape;
  const bool is_new = !std::exchange(found->second.is_recognised, true);
  if (shape.form == Form::only || shape.form == Form::at_most || shape.form == Form::complement) {
    const ConceptId opposite = complement(id);
    form_.concepts[guard].unless.emplace_back(opposite, id);
    assume(opposite);
  } else if (is_new && shape.form == Form::all) {
    recognise_all(id, shape.parts, guard);
  } else if (is_new && shape.form == Form::any) {
    for (const ConceptId part : shape.parts) {
      form_.include(part, id);
      recognise(part, guard);
    }
  } else if (is_new && shape.form == Form::at_least && shape.count == 1) {
    form_.concepts[shape.parts.front()].only.emplace_back(inverse_of(shape.role), id);
    recognise(shape.parts.front(), top);
  }
}

void Normaliser::recognise_all(ConceptId id, const std::vector<ConceptId>& parts, ConceptId guard) {
  const auto plain = std::ranges::find_if(
      parts, [&](ConceptId part) { return part != top && !compounds_.contains(part); });
  for (const ConceptId part : parts) recognise(part, plain == parts.end() ? guard : *plain);
  ConceptId so_far = parts.front();
  for (size_t i = 1; i < parts.size(); ++i) {
    const ConceptId both = i + 1 == parts.size() ? id : form_.fresh();
    form_.include_both(so_far, parts[i], both);
    so_far = both;
  }
}

void Normaliser::add_facts(const Graph& graph) {
  const size_t most = individuals_.size() + most_individuals_by_facts;
  for (size_t i = 0; i < std::min(individuals_in_order_.size(), most); ++i) {
    const ConceptId individual = single(*individuals_in_order_[i]);
    const std::optional<Graph::Id> id = graph.find(*individuals_in_order_[i]);
    if (!id) continue;
    for (const std::uint32_t use : graph.uses(*id, Graph::subject)) {
      const auto [subject, verb, value, name] = graph.entries()[use];
      if (name != Graph::default_graph) continue;
      const rdf::Term& predicate = graph.term(verb);
      const rdf::Term& object = graph.term(value);
      if (predicate.is(rdf::type) && object.is_iri() && classes_.contains(object.text)) {
        include(individual, named(object.text));
      } else if (predicate.is(owl::same_as) && !object.is_literal()) {
        include(individual, single(object));
        include(single(object), individual);
      } else if (roles_.knows(predicate.text) && individuals_.size() < most) {
        const RoleId role = roles_.number({predicate.text});
        include(individual, compound({Form::at_least, role, 1, {single(object)}}));
      }
    }
  }
}

void Normaliser::order_cardinalities() {
  std::map<std::tuple<Form, RoleId, ConceptId>, ConceptId> next_smaller;
  for (const auto& [shape, id] : shapes_) {
    if (shape.form != Form::at_least && shape.form != Form::at_most) continue;
    const auto [place, added] =
        next_smaller.try_emplace({shape.form, shape.role, shape.parts.front()}, id);
    const ConceptId smaller = std::exchange(place->second, id);
    if (shape.form == Form::at_least) {
      form_.include(id, smaller);
    } else {
      form_.include(smaller, id);
    }
  }
  for (const auto& [shape, id] : shapes_) {
    if (shape.form != Form::at_most) continue;
    const auto more = shapes_.find({Form::at_least, shape.role, shape.count + 1, shape.parts});
    if (more != shapes_.end()) form_.include_both(id, more->second, bottom);
  }
}

bool Normaliser::finish() {
  order_cardinalities();
  values_.finish();
  const bool is_whole = roles_.finish(form_);
  for (Consequences& each : form_.concepts) {
    sort_uniquely(each.together);
    sort_uniquely(each.only);
    sort_uniquely(each.at_most_one);
    sort_uniquely(each.unless);
  }
  return is_whole;
}

}  // namespace cw::ak
