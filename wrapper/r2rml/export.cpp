#include "wrapper/r2rml/export.hpp"

#include <fmt/core.h>

#include <utility>

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "mapping/rdf/write/abbreviations.hpp"
#include "wrapper/plan/knowledge/derive.hpp"
#include "wrapper/plan/knowledge/names.hpp"
#include "wrapper/plan/patterns/unfold.hpp"
#include "wrapper/plan/translate/filters.hpp"
#include "wrapper/r2rml/productions.hpp"

namespace cw::r2rml {
namespace {

const sparql::Triple any_triple{subject_variable, predicate_variable, object_variable};

// Stands for an individual whose name would take a look-up.
const rdf::Term unknown_name = rdf::iri(std::string(ak::auxiliary_space) + "unknown");

bool has_unknown_name(const plan::Block& branch) {
  return std::ranges::any_of(branch.bindings, [](const auto& entry) {
    const eval::Value& constant = entry.second[0].symbol.constant;
    return constant && *constant == unknown_name;
  });
}

// Plans each class and property as a query would, and takes the plan's SQL for logical tables.
class Exporter {
 public:
  explicit Exporter(const LiveGraph& graph)
      : graph_(graph),
        index_(graph),
        planning_(index_, {.variables = {{"s"}, {"p"}, {"o"}, {"g"}}}, true) {
    planning_.for_views = true;
    planning_.kept_name = [this](const rdf::Term& name) { return kept_name(name); };
  }

  out::Document make() {
    for (const plan::IndexedRule* rule : index_.candidates({})) add(*rule);
    for (const plan::IndexedRule* rule : index_.candidates({}, nullptr)) add_in_its_graph(*rule);
    for (const auto& [predicate, definition] : graph_.reasoning.definitions) add(predicate);
    const rdf::Term same_as = rdf::iri(owl::same_as);
    add(plan::former_names(planning_, subject_variable, object_variable), same_as);
    report(same_as.text);
    for (const rdf::Graph::Entry& entry : graph_.stated.entries()) add(graph_.stated.quad(entry));

    for (const auto& [why, names] : incomplete_)
      document_.omissions.push_back(
          fmt::format("a part of {}: {}.", join({names.begin(), names.end()}, ", "), why));
    for (const auto& source : graph_.sources) document_.sources.push_back(source->name());
    document_.address = graph_.base + "mapping";
    document_.prefixes = graph_.prefixes;
    return std::move(document_);
  }

 private:
  rdf::Term kept_name(const rdf::Term& name) {
    const ak::Reasoning& reasoning = graph_.reasoning;
    const auto kept = reasoning.kept.find(name);
    const rdf::Term& result = kept == reasoning.kept.end() ? name : kept->second;
    if (!reasoning.renamings.contains(index_.shape_of(result))) return result;
    losses_.insert("the name that <" + name.text + "> goes by depends on the data");
    return unknown_name;
  }

  plan::Plan with_value(plan::Plan plan, plan::Variable variable, const rdf::Term& value) {
    return plan::extend(planning_, std::move(plan), variable, plan::constant_expression(value));
  }

  void note_recursion(const ak::Definition& definition) {
    const auto note = [&](const ak::Origin& origin) {
      losses_.insert("it is recursive, by " + cited(origin));
    };
    if (definition.transitive != nullptr) note(*definition.transitive);
    for (const ak::Derivation& step : definition.steps_before) note(step.clause.origin);
    for (const ak::Derivation& step : definition.steps_after) note(step.clause.origin);
  }

  void add(const plan::IndexedRule& rule) {
    const std::optional<ak::Predicate> fixed = ak::fixed_predicate(*rule.rule);
    if (fixed && !rule.defined.empty()) {
      add(*fixed);
    } else if (!rule.rule->graph) {
      add(plan::renamed_rules(planning_, any_triple, {&rule}));
      report(fixed ? fixed->iri : "");
    }
  }

  void add_in_its_graph(const plan::IndexedRule& rule) {
    add(plan::unfold_rules(planning_, any_triple, {&rule}, graph_variable));
    report(std::string(mapping::property_of(*rule.rule)));
  }

  void add(const ak::Predicate& predicate) {
    if (ak::is_auxiliary(predicate.iri) || !done_.insert(predicate).second) return;
    const auto found = graph_.reasoning.definitions.find(predicate);
    if (found != graph_.reasoning.definitions.end()) note_recursion(found->second);
    const rdf::Term name = rdf::iri(predicate.iri);
    if (predicate.is_class) {
      add(with_value(plan::first_triples(planning_, predicate, {subject_variable}), object_variable,
                     name),
          rdf::iri(rdf::type));
    } else {
      add(plan::first_triples(planning_, predicate, {subject_variable, object_variable}), name);
    }
    report(predicate.iri);
  }

  void add(const rdf::Quad& fact) {
    const plan::Plan about =
        with_value(plan::Plan::of(plan::Block()), subject_variable, fact.subject);
    add(with_value(about, object_variable, fact.object), fact.predicate);
  }

  void add(plan::Plan plan, const rdf::Term& predicate) {
    add(with_value(std::move(plan), predicate_variable, predicate));
  }

  void add(plan::Plan plan) {
    for (const plan::Block& branch : branches_of(planning_, std::move(plan), losses_)) {
      if (has_unknown_name(branch)) continue;
      std::ranges::move(productions_of(planning_, branch, losses_),
                        std::back_inserter(document_.productions));
    }
  }

  // `iri` is empty if the rows decide it.
  void report(const std::string& iri) {
    for (const std::string& why : std::exchange(losses_, {})) {
      const auto name = rdf::Abbreviations(graph_.prefixes).prefixed_name(iri);
      incomplete_[why].insert(iri.empty() ? "other properties" : name.value_or("<" + iri + ">"));
    }
  }

  const LiveGraph& graph_;
  plan::RuleIndex index_;
  plan::Planning planning_;
  out::Document document_;
  std::set<ak::Predicate> done_;
  Losses losses_;  // of the predicate at hand
  std::map<std::string, std::set<std::string>> incomplete_;
};

}  // namespace

out::Document export_graph(const LiveGraph& graph) {
  return Exporter(graph).make();
}

}  // namespace cw::r2rml
