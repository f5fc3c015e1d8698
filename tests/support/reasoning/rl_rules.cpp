#include "tests/support/reasoning/rl_rules.hpp"

#include <algorithm>

#include "mapping/rdf/vocabulary.hpp"

namespace cw::test {
namespace {

// The comments give the rules' names in section 4.3 of "OWL 2 Web Ontology Language Profiles".
class Rules : public TripleStore {
 public:
  void apply_all() {
    for (const auto& [x, y] : pairs(owl("sameAs"))) equate(x, y);
    apply_hierarchies();
    apply_property_axioms();
    apply_characteristics();
    for (const auto& [p, links] : pairs(owl("propertyChainAxiom"))) apply_chain(p, list(links));
    for (const auto& [c, key] : pairs(owl("hasKey"))) apply_key(c, list(key));
    apply_boolean_classes();
    for (const auto& [c, p] : pairs(owl("onProperty"))) {
      apply_quantifiers(c, p);
      apply_values(c, p);
      apply_cardinalities(c, p);
    }
  }

 private:
  Id named(std::string_view space, std::string_view name) {
    return id(rdf::iri(std::string(space).append(name)));
  }
  Id owl(std::string_view name) { return named(owl::ns, name); }
  Ids members(Id c) { return subjects(type_, c); }

  Ids list(Id node) {
    Ids items;
    while (!term(node).is(rdf::nil)) {
      items.push_back(objects(node, named(rdf::ns, "first")).at(0));
      node = objects(node, named(rdf::ns, "rest")).at(0);
    }
    return items;
  }

  bool is_a(Id x, Id c) {
    return term(x).is_literal() ? is_in_range(x, c) : c == thing_ || has(x, type_, c);
  }

  bool is_in_range(Id value, Id range) {
    for (const Id values : objects(range, owl("oneOf"))) {
      if (std::ranges::count(list(values), value) > 0) return true;
    }
    for (const Id facets : objects(range, owl("withRestrictions"))) {
      if (!is_in_range(value, objects(range, owl("onDatatype")).at(0))) continue;
      if (std::ranges::all_of(list(facets), [&](Id f) { return meets(value, f); })) return true;
    }
    const std::string& datatype = term(value).datatype;
    return term(range).is(rdfs::literal) ||
           term(range).is(datatype.empty() ? xsd::string : std::string_view(datatype));
  }

  bool meets(Id value, Id facet) {
    const int number = std::stoi(term(value).text);
    const auto breaks = [&](std::string_view name, auto is_outside) {
      return std::ranges::any_of(objects(facet, named(xsd::ns, name)), [&](Id bound) {
        return is_outside(number, std::stoi(term(bound).text));
      });
    };
    return !breaks("minInclusive", std::less()) && !breaks("minExclusive", std::less_equal()) &&
           !breaks("maxInclusive", std::greater()) && !breaks("maxExclusive", std::greater_equal());
  }

  void equate_all(const Ids& individuals) {
    for (const Id x : individuals) {
      for (const Id y : individuals) equate(x, y);
    }
  }

  void close_transitively(Id p) {
    for (const auto& [x, y] : pairs(p)) {
      for (const Id z : objects(y, p)) add(x, p, z);
    }
  }

  void add_inverse(Id p, Id inverse) {
    for (const auto& [x, y] : pairs(p)) add(y, inverse, x);
  }

  void order_by(Id below, Id equivalent) {
    for (const auto& [a, b] : pairs(equivalent)) add(a, below, b);
    add_inverse(equivalent, below);
    close_transitively(below);
  }

  void apply_hierarchies() {
    order_by(subclass_, owl("equivalentClass"));        // scm-eqc1, scm-sco
    order_by(subproperty_, owl("equivalentProperty"));  // scm-eqp1, scm-spo
    for (const auto& [c, d] : pairs(subclass_)) {       // cax-sco
      for (const Id x : members(c)) add(x, type_, d);
    }
    for (const auto& [p, q] : pairs(subproperty_)) {  // prp-spo1
      for (const auto& [x, y] : pairs(p)) add(x, q, y);
    }
  }

  void apply_property_axioms() {
    for (const auto& [p, c] : pairs(named(rdfs::ns, "domain"))) {  // prp-dom
      for (const auto& [x, y] : pairs(p)) add(x, type_, c);
    }
    for (const auto& [p, c] : pairs(named(rdfs::ns, "range"))) {  // prp-rng
      for (const auto& [x, y] : pairs(p)) add(y, type_, c);
    }
    for (const auto& [p, q] : pairs(owl("inverseOf"))) {  // prp-inv1, prp-inv2
      add_inverse(p, q);
      add_inverse(q, p);
    }
  }

  // prp-symp, prp-trp, prp-fp, prp-ifp
  void apply_characteristics() {
    for (const Id p : members(owl("SymmetricProperty"))) add_inverse(p, p);
    for (const Id p : members(owl("TransitiveProperty"))) close_transitively(p);
    for (const Id p : members(owl("FunctionalProperty"))) {
      for (const auto& [x, y] : pairs(p)) equate_all(objects(x, p));
    }
    for (const Id p : members(owl("InverseFunctionalProperty"))) {
      for (const auto& [x, y] : pairs(p)) equate_all(subjects(p, y));
    }
  }

  // prp-spo2
  void apply_chain(Id p, const Ids& links) {
    Pairs ends = pairs(links.at(0));
    for (size_t at = 1; at < links.size(); ++at) {
      for (const auto& [x, y] : std::exchange(ends, {})) {
        for (const Id z : objects(y, links[at])) ends.emplace(x, z);
      }
    }
    for (const auto& [x, z] : ends) add(x, p, z);
  }

  // prp-key
  void apply_key(Id c, const Ids& key) {
    const Ids all = members(c);
    for (const Id x : all) {
      for (const Id y : all) {
        const auto is_shared = [&](Id p) {
          return std::ranges::any_of(objects(x, p), [&](Id z) { return has(y, p, z); });
        };
        if (x < y && std::ranges::all_of(key, is_shared)) equate(x, y);
      }
    }
  }

  void apply_boolean_classes() {
    for (const auto& [c, node] : pairs(owl("intersectionOf"))) {  // scm-int, cls-int1
      const Ids parts = list(node);
      for (const Id part : parts) add(c, subclass_, part);
      for (const Id x : members(parts.at(0))) {
        if (std::ranges::all_of(parts, [&](Id part) { return is_a(x, part); })) add(x, type_, c);
      }
    }
    for (const auto& [c, node] : pairs(owl("unionOf"))) {  // scm-uni
      for (const Id part : list(node)) add(part, subclass_, c);
    }
    for (const auto& [c, node] : pairs(owl("oneOf"))) {  // cls-oo
      for (const Id x : list(node)) add(x, type_, c);
    }
  }

  void apply_quantifiers(Id c, Id p) {
    for (const Id filler : objects(c, owl("someValuesFrom"))) {  // cls-svf1, cls-svf2
      for (const auto& [x, y] : pairs(p)) {
        if (is_a(y, filler)) add(x, type_, c);
      }
    }
    for (const Id filler : objects(c, owl("allValuesFrom"))) {  // cls-avf
      for (const auto& [x, y] : pairs(p)) {
        if (is_a(x, c)) add(y, type_, filler);
      }
    }
  }

  void apply_values(Id c, Id p) {
    for (const Id value : objects(c, owl("hasValue"))) {  // cls-hv1, cls-hv2
      for (const Id x : members(c)) add(x, p, value);
      for (const Id x : subjects(p, value)) add(x, type_, c);
    }
    if (objects(c, owl("hasSelf")).empty()) return;
    for (const Id x : members(c)) add(x, p, x);
    for (const auto& [x, y] : pairs(p)) {
      if (x == y) add(x, type_, c);
    }
  }

  // cls-maxc2, cls-maxqc3, cls-maxqc4
  void apply_cardinalities(Id c, Id p) {
    const auto is_one = [&](std::string_view bound) {
      return std::ranges::any_of(objects(c, owl(bound)), [&](Id n) { return term(n).text == "1"; });
    };
    if (!is_one("maxCardinality") && !is_one("maxQualifiedCardinality")) return;
    for (const Id x : members(c)) {
      Ids values = objects(x, p);
      for (const Id filler : objects(c, owl("onClass"))) {
        std::erase_if(values, [&](Id y) { return !is_a(y, filler); });
      }
      equate_all(values);
    }
  }

  Id type_ = named(rdf::ns, "type");
  Id thing_ = owl("Thing");
  Id subclass_ = named(rdfs::ns, "subClassOf");
  Id subproperty_ = named(rdfs::ns, "subPropertyOf");
};

}  // namespace

TripleStore rl_fixpoint(const Graph& graph) {
  Rules rules;
  for (const rdf::Quad& quad : graph) {
    rules.add(rules.id(quad.subject), rules.id(quad.predicate), rules.id(quad.object));
  }
  while (rules.commit()) rules.apply_all();
  return rules;
}

}  // namespace cw::test
