#include "wrapper/query/browse.hpp"

#include <utility>

#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/plan/knowledge/names.hpp"
#include "wrapper/plan/patterns/patterns.hpp"

namespace cw::query {

Browser::Browser(const Engine& engine, exec::Control& control)
    : graph_(engine.graph()),
      planning_(engine.index(), Engine::any_triple_query(), engine.options().pushdown),
      run_(planning_, control, engine.options().memory) {}

std::vector<rdf::Term> Browser::subjects(const rdf::Term& property, const rdf::Term& object,
                                         std::uint64_t skip, size_t count) {
  plan::Plan plan = plan::settled(
      planning_, plan::unfold(planning_, {subject_variable, property, run_.kept_name(object)}));
  for (plan::Block& block : plan.blocks) {
    if (!block.is_open() || block.atoms.empty() || !block.fans.empty()) continue;
    sort_by_subject(block);
    if (!block.is_exact()) continue;
    if (plan.is_one_block()) block.offset = std::exchange(skip, 0);
    block.limit = skip + count;
  }
  std::vector<rdf::Term> found;
  run_.run(*plan::to_node(planning_, std::move(plan)), {}, [&](eval::Solution& solution) {
    if (skip > 0) {
      --skip;
    } else {
      found.push_back(*solution[subject_variable]);
    }
    return found.size() < count;
  });
  return found;
}

void Browser::values(const std::set<rdf::Term>& subjects, const rdf::Term& property,
                     const TakeQuad& take) {
  run_for(subjects, property,
          plan::unfold_live(planning_, {subject_variable, property, object_variable}), take);
  const rdf::Graph& stated = graph_.stated;
  for (const rdf::Term& subject : subjects) {
    const std::optional<rdf::Graph::Id> id = stated.find(subject);
    if (!id) continue;
    for (const std::uint32_t use : stated.uses(*id, rdf::Graph::subject)) {
      const rdf::Graph::Entry& entry = stated.entries()[use];
      if (stated.term(entry[rdf::Graph::predicate]) == property) take(stated.quad(entry));
    }
  }
}

std::set<rdf::Quad> Browser::inferred_among(const std::vector<rdf::Quad>& triples) {
  std::set<rdf::Quad> inferred;
  std::map<rdf::Term, std::set<rdf::Term>> subjects_by_property;
  for (const rdf::Quad& triple : triples) {
    if (!may_be_inferred(triple)) continue;
    inferred.insert(triple);
    subjects_by_property[triple.predicate].insert(triple.subject);
  }
  for (const auto& [property, doubted] : subjects_by_property) {
    const sparql::Triple pattern{subject_variable, property, object_variable};
    run_for(doubted, property,
            plan::renamed_rules(planning_, pattern, plan::rules_for(planning_.index, pattern)),
            [&](const rdf::Quad& given) { inferred.erase(given); });
  }
  return inferred;
}

bool Browser::may_be_inferred(const rdf::Quad& triple) const {
  const ak::Reasoning& reasoning = graph_.reasoning;
  if (!reasoning.program || triple.graph || graph_.is_in_files(triple)) return false;
  return reasoning.dynamic_equality != nullptr || triple.predicate.is(owl::same_as) ||
         reasoning.definitions.contains(ak::predicate_of(triple.predicate, triple.object)) ||
         graph_.stated.find(triple).has_value();
}

void Browser::run_for(const std::set<rdf::Term>& subjects, const rdf::Term& property,
                      plan::Plan plan, const TakeQuad& take) {
  if (subjects.empty() || plan.is_empty()) return;
  std::vector<eval::Value> wanted;
  wanted.reserve(subjects.size());
  for (const rdf::Term& subject : subjects) wanted.push_back(exec::borrowed(subject));
  const exec::Seed seed(subject_variable, std::move(wanted), planning_.index);
  run_.run(*plan::to_node(planning_, std::move(plan)), {&seed}, [&](eval::Solution& solution) {
    if (subjects.contains(*solution[subject_variable]))
      take({*solution[subject_variable], property, *solution[object_variable]});
    return true;
  });
}

}  // namespace cw::query
