#include "wrapper/dump/warnings.hpp"

#include <fmt/core.h>

#include <set>

#include "drivers/base/text.hpp"
#include "mapping/views/key_text.hpp"

namespace cw::dump {
namespace {

// The kinds of blank node that a mapping makes, each with a logical table that has it.
std::set<std::pair<size_t, const mapping::NodeKind*>> blank_kinds(const LiveGraph& graph) {
  std::set<std::pair<size_t, const mapping::NodeKind*>> found;
  for (const mapping::Rule& rule : graph.view.rules) {
    const std::optional<size_t> table = rule.logical_table;
    if (!table) continue;
    for (const mapping::TermMap* end : {&rule.subject, &rule.object}) {
      const auto* node = std::get_if<mapping::NodeMap>(end);
      if (node != nullptr && node->choices[0].blank)
        found.emplace(*table, &graph.reasoning.kinds.of(rule, *node));
    }
  }
  return found;
}

void warn_of_shared_blank_nodes(const LiveGraph& graph, const std::vector<size_t>& relations,
                                const Apart& apart, const Warn& warn) {
  const auto kinds = blank_kinds(graph);
  std::set<std::pair<size_t, size_t>> pairs;
  for (const auto& [table, kind] : kinds) {
    for (const auto& [other, other_kind] : kinds) {
      if (contains(relations, table) && apart(table, other) &&
          mapping::may_meet(*kind, *other_kind))
        pairs.emplace(std::min(table, other), std::max(table, other));
    }
  }
  for (const auto& [first, second] : pairs) {
    warn(
        fmt::format("{} and {} may share blank nodes, which won't hold from one file to another. "
                    "Give those term maps IRIs, or dump to one file",
                    enclose(graph.label(first)), enclose(graph.label(second))));
  }
}

}  // namespace

void warn_of_links_across_files(const LiveGraph& graph, const std::vector<size_t>& relations,
                                const Apart& apart, const Warn& warn) {
  warn_of_shared_blank_nodes(graph, relations, apart, warn);
  for (const size_t r : relations) {
    if (!graph.shows_table(r)) continue;
    for (const mapping::Link& link : graph.view.relations[r].links) {
      const db::Table& target = graph.view.relations[link.target].table;
      if (!target.primary_key.empty() || !apart(r, link.target)) continue;
      const mapping::Names& names = graph.view.sources[graph.view.relations[r].source].names;
      warn(fmt::format(
          "{} links to rows of {}, which has no primary key, so the links won't hold from one "
          "file to another. Declare one in a knowledge file; if these columns are unique: <{}> "
          "cw:primaryKey \"{}\" .",
          enclose(graph.label(r)), enclose(graph.label(link.target)), names.cross_table(target),
          rdf::Escaper::quoted()(mapping::spell_names(target.names_of(link.target_columns)))));
    }
  }
}

void warn_of_undivided_tables(const LiveGraph& graph, const std::vector<size_t>& relations,
                              const Request& request) {
  if (request.shard.is_whole() || !request.shard.is_first()) return;
  std::vector<std::string> labels;
  for (const size_t r : relations) {
    const mapping::Relation& relation = graph.view.relations[r];
    if (graph.shows_table(r) && relation.table.primary_key.empty() && !relation.identity.empty())
      labels.push_back(enclose(graph.label(r)));
  }
  if (labels.empty()) return;
  request.warn(fmt::format(
      "this part has all the rows of {}, since only a key can divide a table. To spread them, "
      "declare a cw:primaryKey in a knowledge file",
      join(labels, ", ")));
}

}  // namespace cw::dump
