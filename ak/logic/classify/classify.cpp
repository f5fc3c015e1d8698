#include "ak/logic/classify/classify.hpp"

#include "ak/logic/classify/normaliser.hpp"
#include "ak/logic/classify/saturation.hpp"

namespace cw::ak {
namespace {

// Counted in steps and not in time, so that the same axioms always give the same hierarchy.
constexpr size_t least_effort = 20'000'000;
constexpr size_t effort_for_an_axiom = 1000;
constexpr std::uint32_t unnamed = UINT32_MAX;

std::vector<std::pair<std::string, std::string>> subproperties(const NormalForm& form,
                                                               const RoleBox& roles) {
  std::vector<std::pair<std::string, std::string>> pairs;
  for (RoleId role = 0; role < form.roles_above.size(); role += 2) {
    for (const RoleId above : form.roles_above[role]) {
      if (above != role && above % 2 == 0)
        pairs.emplace_back(roles.property(role), roles.property(above));
    }
  }
  return pairs;
}

}  // namespace

Classification classify(const std::vector<owl::Axiom>& axioms, const rdf::Graph& graph) {
  NormalForm form;
  RoleBox roles;
  Normaliser normaliser(form, roles);
  for (const owl::Axiom& axiom : axioms) normaliser.add(axiom);
  normaliser.add_facts(graph);
  const bool has_all_chains = normaliser.finish();

  std::vector<ConceptId> subjects;
  for (const auto& [name, id] : normaliser.classes()) subjects.push_back(id);
  std::ranges::sort(subjects);
  std::vector<std::uint32_t> positions(form.concepts.size(), unnamed);
  for (std::uint32_t i = 0; i < subjects.size(); ++i) positions[subjects[i]] = i;
  const Saturation saturation(form, subjects, least_effort + effort_for_an_axiom * axioms.size());

  Classification result{.classes = std::vector<Classification::Class>(subjects.size()),
                        .subproperties = subproperties(form, roles),
                        .is_cut_short = !has_all_chains || !saturation.is_finished()};
  for (const auto& [name, id] : normaliser.classes()) {
    Classification::Class& entry = result.classes[positions[id]];
    const IdSet& known = saturation.above(id);
    entry = {.name = name, .is_unsatisfiable = known.has(bottom)};
    for (const ConceptId above : known) {
      if (above != id && positions[above] != unnamed) entry.above.push_back(positions[above]);
    }
  }
  return result;
}

}  // namespace cw::ak
