#include "wrapper/store/write/findings.hpp"

#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::store {
namespace {

using rdf::Graph;

constexpr size_t most_in_a_warning = 5;
constexpr size_t most_in_a_refusal = 20;

std::string name_of(const rdf::Term& individual) {
  return individual.is_blank() ? "_:" + individual.text : "<" + individual.text + ">";
}

std::string listed(const std::set<std::string>& offenders, size_t most) {
  const size_t shown = std::min(most, offenders.size());
  const size_t others = offenders.size() - shown;
  return join({offenders.begin(), std::next(offenders.begin(), static_cast<std::ptrdiff_t>(shown))},
              ", ") +
         (others > 0 ? fmt::format(" and {} more", others) : "");
}

// All that stated owl:sameAs leads to from `name`, either way.
std::set<Graph::Id> said_to_be_same(const Closure& closure, Graph::Id name) {
  const Graph& graph = closure.graph;
  std::set<Graph::Id> found{name};
  for (std::vector<Graph::Id> pending{name}; !pending.empty();) {
    const Graph::Id next = pending.back();
    pending.pop_back();
    for (const auto& [near, far] :
         {std::pair(Graph::subject, Graph::object), std::pair(Graph::object, Graph::subject)}) {
      for (const std::uint32_t use : graph.uses(next, near)) {
        const Graph::Entry& entry = graph.entries()[use];
        if (closure.status[use] != Status::inferred &&
            graph.term(entry[Graph::predicate]).is(owl::same_as) && found.insert(entry[far]).second)
          pending.push_back(entry[far]);
      }
    }
  }
  return found;
}

// The properties that may have merged the name. `owners` gains those whose values they are.
std::string causes_of(const Closure& closure, Graph::Id name, std::set<std::string>& owners) {
  const Graph& graph = closure.graph;
  std::set<std::string> causes;
  for (const Graph::Place place : {Graph::object, Graph::subject}) {
    for (const std::uint32_t use : graph.uses(name, place)) {
      const Graph::Entry& entry = graph.entries()[use];
      const std::string& property = graph.term(entry[Graph::predicate]).text;
      if (!closure.merging.contains(property)) continue;
      causes.emplace(owl::local_name(property));
      if (place == Graph::object) owners.insert(name_of(graph.term(entry[Graph::subject])));
    }
  }
  return causes.empty() ? "" : " (" + join({causes.begin(), causes.end()}, ", ") + ")";
}

}  // namespace

void Findings::add(const std::string& fault, const std::string& remedy,
                   const rdf::Term& individual) {
  add(fault, remedy, name_of(individual));
}

void Findings::add(const std::string& fault, const std::string& remedy, std::string offender) {
  Finding& finding = by_fault_[fault];
  finding.remedy = remedy;
  finding.offenders.insert(std::move(offender));
}

void Findings::report(bool strict, const Warn& warn) const {
  std::string refusal;
  for (const auto& [fault, finding] : by_fault_) {
    if (strict) {
      refusal += fmt::format("\n  {}: {}", fault, listed(finding.offenders, most_in_a_refusal));
    } else {
      warn(fmt::format("{}: {}. {}.", fault, listed(finding.offenders, most_in_a_warning),
                       finding.remedy));
    }
  }
  if (!refusal.empty())
    throw Error("nothing is stored, because the data breaks constraints and --strict is given:" +
                refusal);
}

void find_merges(const Closure& closure, Findings& findings) {
  std::map<Graph::Id, std::set<Graph::Id>> declared;
  for (const auto& [former, kept] : closure.kept) {
    const std::optional<Graph::Id> from = closure.graph.find(former);
    const std::optional<Graph::Id> to = closure.graph.find(kept);
    // A blank node is some individual, and finding out which is no surprise.
    if (!from || !to || former.is_blank()) continue;
    const auto [same, is_new] = declared.try_emplace(*to);
    if (is_new) same->second = said_to_be_same(closure, *to);
    if (same->second.contains(*from)) continue;
    std::set<std::string> owners;
    const std::string fault = "two names share a key, or are values of a property that takes one" +
                              causes_of(closure, *from, owners);
    findings.add(fault, "Each pair is taken for one individual, as OWL has it",
                 fmt::format("{} = {}{}", name_of(former), name_of(kept),
                             owners.empty() ? "" : " (of " + listed(owners, 2) + ")"));
  }
}

}  // namespace cw::store
