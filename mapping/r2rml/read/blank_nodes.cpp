#include "mapping/r2rml/read/blank_nodes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "mapping/overlap.hpp"

namespace cw::mapping::r2rml {
namespace {

// Null unless the term is a blank node.
std::string* start_of_label(TermMap& term) {
  if (auto* constant = std::get_if<rdf::Term>(&term))
    return constant->is_blank() ? &constant->text : nullptr;
  auto* node = std::get_if<NodeMap>(&term);
  return node != nullptr && node->choices[0].blank ? node->choices[0].texts.data() : nullptr;
}

Template graph_of(const Rule& rule) {
  const TermMap& graph = *rule.terms()[3];
  if (const rdf::Term* constant = constant_of(graph)) return {{constant->text}};
  return std::get<NodeMap>(graph).choices[0];
}

}  // namespace

void scope_blank_nodes(std::span<Rule> rules, size_t source) {
  std::map<Template, size_t> scopes;
  std::vector<std::pair<std::string*, const size_t*>> labels;
  for (Rule& rule : rules) {
    for (std::string* label : {start_of_label(rule.subject), start_of_label(rule.object)}) {
      if (label == nullptr) continue;
      labels.emplace_back(label, &scopes.try_emplace(graph_of(rule), scopes.size()).first->second);
    }
  }
  for (const auto& [graph, scope] : scopes) {
    for (const auto& [other, its_scope] : scopes) {
      if (scope == its_scope || graph.columns.empty() || !may_overlap({&graph}, {&other})) continue;
      const size_t merged = its_scope;
      for (auto& entry : scopes) entry.second = entry.second == merged ? scope : entry.second;
    }
  }
  for (const auto& [label, scope] : labels)
    label->insert(0, fmt::format("m{}g{}_", source + 1, *scope));
}

}  // namespace cw::mapping::r2rml
