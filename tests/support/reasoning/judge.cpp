#include "tests/support/reasoning/judge.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "mapping/rdf/vocabulary.hpp"
#include "tests/support/queries/manifest.hpp"
#include "tests/support/reasoning/rl_rules.hpp"

namespace cw::test {
namespace {

using Names = std::set<rdf::Term>;

bool is_users(const rdf::Term& term) {
  return term.is_iri() && !term.text.starts_with("http://www.w3.org/") &&
         !term.text.starts_with(vocab::ns);
}

bool is_hierarchy(const rdf::Quad& quad) {
  return (quad.predicate.is(rdfs::sub_class_of) || quad.predicate.is(rdfs::sub_property_of)) &&
         is_users(quad.subject) && is_users(quad.object) && quad.subject != quad.object;
}

bool is_entailable(const rdf::Quad& quad) {
  return is_assertion(quad) || is_hierarchy(quad);
}

bool is_other(const rdf::Quad& quad) {
  return !is_entailable(quad) && !quad.predicate.is(same_as);
}

Graph those(const Graph& graph, bool (*test)(const rdf::Quad&)) {
  Graph part;
  std::ranges::copy_if(graph, std::inserter(part, part.end()), test);
  return part;
}

// The least IRI from outside the view comes first. Otherwise the dump may choose, since it also has
// names that no stated triple does.
rdf::Term kept_name(const Names& names, const Graph& dump, const std::string& base) {
  for (const rdf::Term& name : names) {
    if (name.is_iri() && !name.text.starts_with(base)) return name;
  }
  const rdf::Term& any = *names.begin();
  const auto targets = objects_of(dump, any, same_as);
  return any.is_iri() && !targets.empty() ? targets.front() : any;
}

struct Expectation {
  Graph graph;
  Names kept;
  std::string clashes;
  size_t merged = 0;
};

Expectation expectation_from(const TripleStore& fixpoint, const Graph& dump,
                             const std::string& base) {
  Expectation expected;
  std::map<rdf::Term, rdf::Term> renamed;
  for (const auto& [leader, names] : fixpoint.names()) {
    const rdf::Term& kept = renamed[leader] = kept_name(names, dump, base);
    if (!expected.kept.insert(kept).second) {
      expected.clashes += "two individuals have the name " + show(kept) + "\n";
    }
    if (names.size() > 1) ++expected.merged;
    for (const rdf::Term& name : names) {
      if (name.is_iri() && name != kept) expected.graph.insert({name, rdf::iri(same_as), kept});
    }
  }
  for (const rdf::Quad& quad : those(fixpoint.graph(), is_entailable)) {
    expected.graph.insert({renamed.at(quad.subject), quad.predicate, renamed.at(quad.object)});
  }
  return expected;
}

// A key may name an individual that was only ever blank. That name becomes a blank node again.
Graph comparable_part(const Graph& dump, const Names& kept, const std::string& base) {
  const auto plain = [&](const rdf::Term& term) {
    const bool is_new = term.is_iri() && term.text.starts_with(base + "@") && !kept.contains(term);
    return is_new ? rdf::blank(term.text) : term;
  };
  Graph part;
  for (const rdf::Quad& quad : dump) {
    if (is_entailable(quad) || (quad.predicate.is(same_as) && quad.subject.is_iri())) {
      part.insert({plain(quad.subject), quad.predicate, plain(quad.object)});
    }
  }
  return part;
}

}  // namespace

bool is_assertion(const rdf::Quad& quad) {
  return is_users(quad.predicate.is(rdf::type) ? quad.object : quad.predicate);
}

Verdict judge_dump(const Graph& stated, const Graph& dump, const std::string& base) {
  Graph seeds = those(dump, is_hierarchy);
  seeds.insert(stated.begin(), stated.end());
  const Expectation expected = expectation_from(rl_fixpoint(seeds), dump, base);
  Verdict verdict{.merged = expected.merged};
  verdict.difference = expected.clashes +
                       graph_difference(expected.graph, comparable_part(dump, expected.kept, base));
  const auto count = [](const Graph& graph, auto test) { return those(graph, test).size(); };
  if (count(stated, is_other) != count(dump, is_other)) {
    verdict.difference += fmt::format("the axioms have {} triples, and not the {} stated\n",
                                      count(dump, is_other), count(stated, is_other));
  }
  const size_t all = count(expected.graph, is_assertion);
  verdict.entailed = all - std::min(all, count(stated, is_assertion));
  return verdict;
}

}  // namespace cw::test
