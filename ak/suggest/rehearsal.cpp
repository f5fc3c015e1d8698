#include "ak/suggest/rehearsal.hpp"

#include <fmt/core.h>

#include "ak/declarations.hpp"
#include "ak/live/reasoning.hpp"
#include "ak/suggest/terms.hpp"
#include "drivers/base/text.hpp"
#include "mapping/rdf/read/read.hpp"

namespace cw::suggest {
namespace {

// Each costs a load of the knowledge. After these, a group that fails goes whole.
constexpr size_t most_trials = 30;

using Group = std::vector<const Suggestion*>;

const Warn quiet = [](const std::string&) {};

// A source's relations as the catalog and the selection gave them.
std::vector<mapping::Relation> relations_of(const mapping::View& view, size_t source,
                                            mapping::ViewOptions& options) {
  std::vector<mapping::Relation> relations;
  for (size_t r = 0; r < view.relations.size(); ++r) {
    const mapping::Relation& old = view.relations[r];
    const mapping::ViewOptions shown = views_of(view, r);
    if (old.source != source || (!shown.cross && !shown.direct)) continue;
    options.cross = shown.cross;
    options.direct = shown.direct;
    options.surrogate_keys = options.surrogate_keys || shown.surrogate_keys;
    db::Table table = old.table;
    std::erase_if(table.columns,
                  [](const db::Column& c) { return !c.is_real() && c.role != db::Role::row_id; });
    mapping::Relation& relation = relations.emplace_back(mapping::make_relation(source, table));
    std::copy_n(old.types.begin(), relation.types.size(), relation.types.begin());
  }
  return relations;
}

class Rehearsal {
 public:
  Rehearsal(const Request& request, const Advice& advice)
      : request_(request), head_(file_head(advice)) {}

  bool compiles(const Group& group) const {
    std::string text = head_;
    for (const Group* part : {&accepted_, &group}) {
      for (const Suggestion* suggestion : *part) text += suggestion->turtle;
    }
    const mapping::View& old = request_.view;
    ak::Knowledge added{{"suggestions"}};
    rdf::Graph graph;
    graph.add(request_.knowledge);
    for (rdf::Statement& statement :
         rdf::read_document(text, {"suggestions", old.sources[0].names.base(), "suggested",
                                   rdf::InputSyntax::turtle})
             .statements) {
      graph.add(statement.quad);
      added.statements.push_back({std::move(statement.quad)});
    }
    mapping::View view;
    for (size_t s = 0; s < old.sources.size(); ++s) {
      mapping::ViewOptions options;
      std::vector<mapping::Relation> relations = relations_of(old, s, options);
      ak::apply_declarations(added, old.sources[s].names, relations, quiet);
      mapping::add_source(view, old.sources[s].name, old.sources[s].names, std::move(relations),
                          options);
      graph.add(view.sources[s].schema);
    }
    ak::Reasoning reasoning{mapping::NodeKinds(view)};
    const auto place_of = [&](const rdf::Quad& quad) {
      const auto has_it = [&](const auto& source) { return source.schema.find(quad).has_value(); };
      return std::ranges::any_of(view.sources, has_it) ? std::string() : "knowledge";
    };
    ak::compile({view, graph, place_of, request_.entailing, true, quiet}, reasoning);
    return reasoning.dynamic_equality == nullptr;
  }

  // Halves a group until the parts that fail are found.
  void sift(Group group) {
    std::erase_if(group, [&](const Suggestion* each) { return lacks_a_need(*each); });
    if (group.empty()) return;
    if (++trials_ <= most_trials && compiles(group)) {
      accepted_.insert(accepted_.end(), group.begin(), group.end());
    } else if (group.size() == 1 || trials_ >= most_trials) {
      for (const Suggestion* each : group) refused_.push_back(each->id);
    } else {
      const auto middle = group.begin() + std::ssize(group) / 2;
      sift({group.begin(), middle});
      sift({middle, group.end()});
    }
  }

  bool lacks_a_need(const Suggestion& suggestion) const {
    return std::ranges::any_of(suggestion.needs,
                               [&](const std::string& id) { return contains(refused_, id); });
  }

  const std::vector<std::string>& refused() const { return refused_; }

 private:
  const Request& request_;
  std::string head_;
  Group accepted_;
  std::vector<std::string> refused_;
  size_t trials_ = 0;
};

}  // namespace

void rehearse(const Request& request, Advice& advice) {
  // Only these make things the same, or can meet axioms of the knowledge that do.
  const bool is_known = !request.knowledge.entries().empty();
  const auto may_merge = [&](const Suggestion& suggestion) {
    using enum Kind;
    return contains(std::array{subclass_table, compound, value_things}, suggestion.kind) ||
           (is_known && contains(std::array{class_match, property_match}, suggestion.kind));
  };
  Group group;
  for (const Suggestion& suggestion : advice.suggestions) {
    if (may_merge(suggestion) || suggestion.kind <= Kind::foreign_key ||
        has_text(suggestion.turtle, " cw:uniqueKey "))
      group.push_back(&suggestion);
  }
  Rehearsal rehearsal(request, advice);
  // If the knowledge is on that path already, there is nothing to lose.
  if (group.empty() || rehearsal.compiles(group) || (is_known && !rehearsal.compiles({}))) return;
  for (auto start = group.begin(); start != group.end();) {
    const auto end = std::find_if(
        start, group.end(), [&](const Suggestion* each) { return each->kind != (*start)->kind; });
    rehearsal.sift({start, end});
    start = end;
  }
  request.options.warn(fmt::format(
      "left out, since each request would then reason over a copy of the data in memory: {}",
      join(rehearsal.refused(), ", ")));
  std::erase_if(advice.suggestions, [&](const Suggestion& suggestion) {
    return contains(rehearsal.refused(), suggestion.id) || rehearsal.lacks_a_need(suggestion);
  });
}

}  // namespace cw::suggest
