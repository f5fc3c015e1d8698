#include "ak/live/identity.hpp"

#include "ak/live/keys.hpp"
#include "ak/live/mapped_rules.hpp"
#include "ak/live/parent_rows.hpp"
#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::ak {
namespace {

using mapping::NodeKind;

// One round over the functional properties. Two values of one must be the same: either they are
// already, or a renaming makes them so, or only the data can tell.
class Merger {
 public:
  Merger(const mapping::View& view, const Extents& extents, Reasoning& reasoning,
         std::set<std::pair<Shape, Shape>>& same_cells)
      : view_(view), extents_(extents), reasoning_(reasoning), same_cells_(same_cells) {}

  bool added() const { return added_; }
  const Origin* undecided() const { return undecided_; }

  void apply(const Functionality& axiom) {
    std::map<Shape, std::vector<Edge>> by_subject;
    for (Edge edge : extents_.edges(axiom.role)) {
      if (edge.to == mapping::literal_shape || !may_be_in(axiom.owner, edge.from, edge) ||
          !may_be_in(axiom.filler, edge.to, edge))
        continue;
      by_subject[extents_.group(edge.from)].push_back(std::move(edge));
    }
    for (const auto& [group, edges] : by_subject) {
      for (size_t i = 0; i < edges.size(); ++i) {
        for (size_t j = i; j < edges.size(); ++j) compare(edges[i], edges[j], axiom.origin);
      }
    }
  }

  // The first round of cells is noted in full before any is renamed, so that all take one name.
  void rename_cells() {
    for (const auto& [later, first] : new_cells_) {
      const auto& [earliest, origin] = first;
      if (reasoning_.renamings.contains(later)) continue;
      const NodeKind& kind = reasoning_.kinds.with_shape(later);
      add(later, {{kind.relation,
                   mapping::NodeMap{kind.choices},
                   rdf::iri(owl::same_as),
                   mapping::NodeMap{reasoning_.kinds.with_shape(earliest).choices},
                   {{0, static_cast<std::uint32_t>(kind.cell_of.value_or(0))}}},
                  earliest,
                  true,
                  origin});
    }
  }

 private:
  // An edge is conditional unless all nodes of its end are in the class.
  bool may_be_in(const std::string& type, Shape shape, Edge& edge) const {
    if (type.empty()) return true;
    bool may = false;
    bool all = false;
    for (const Member& member : extents_.members(type)) {
      if (extents_.group(member.shape) != extents_.group(shape)) continue;
      may = true;
      all = all || (member.all && member.shape == shape);
      if (member.ground != Ground::files && edge.ground == Ground::files)
        edge.ground = Ground::mixed;
    }
    edge.unconditional = edge.unconditional && all;
    return may;
  }

  const mapping::Link& link_of(const Hop& hop) const {
    return view_.relations[hop.relation].links[hop.link];
  }

  bool is_to_one(const Hop& hop) const {
    const mapping::Link& link = link_of(hop);
    return hop.backward ? view_.relations[hop.relation].table.is_unique(link.columns)
                        : view_.relations[link.target].table.is_unique(link.target_columns);
  }

  bool stays_put(const Edge& edge) const {
    return edge.path && edge.path->empty() &&
           extents_.family(edge.from) == extents_.family(edge.to);
  }

  void compare(const Edge& a, const Edge& b, const Origin& origin) {
    if (a.ground == Ground::files && b.ground == Ground::files) return;
    if ((a.constant && a.constant == b.constant) || (stays_put(a) && stays_put(b))) return;
    const Shape family = extents_.family(a.from);
    if (a.step && a.step == b.step && a.step->to_one && !extents_.is_many(family)) return;
    const bool one_subject =
        a.path && b.path && family == extents_.family(b.from) && !extents_.is_many(family);
    if (one_subject && a.path == b.path &&
        std::ranges::all_of(*a.path, [&](const Hop& hop) { return is_to_one(hop); })) {
      if (is_cell_pair(a, b)) note_cells(a.to, b.to, origin);
      if (extents_.family(a.to) == extents_.family(b.to) || is_cell_pair(a, b)) return;
    }
    if (one_subject && (merge_rows(a, b, origin) || merge_rows(b, a, origin))) return;
    if (undecided_ == nullptr || undecided_->place.empty()) undecided_ = &origin;
  }

  bool is_cell_pair(const Edge& a, const Edge& b) const {
    const NodeKind& first = reasoning_.kinds.with_shape(a.to);
    const NodeKind& second = reasoning_.kinds.with_shape(b.to);
    const bool from_their_row =
        a.path && a.path->empty() && a.to_all && b.to_all && a.from == b.from;
    return first.cell_of && second.cell_of && first.relation == second.relation && from_their_row &&
           a.unconditional && b.unconditional;
  }

  void note_cells(Shape a, Shape b, const Origin& origin) {
    same_cells_.insert({{a, b}, {b, a}});
    Shape first = extents_.family(a);
    Shape later = extents_.family(b);
    if (first == later) return;
    if (reasoning_.kinds.with_shape(later).cell_of < reasoning_.kinds.with_shape(first).cell_of)
      std::swap(first, later);
    const auto [entry, added] = new_cells_.try_emplace(later, first, &origin);
    if (reasoning_.kinds.with_shape(first).cell_of <
        reasoning_.kinds.with_shape(entry->second.first).cell_of)
      entry->second.first = first;
  }

  // One value is the row itself and the other the row across a one-to-one link.
  bool merge_rows(const Edge& self, const Edge& across, const Origin& origin) {
    if (!stays_put(self) || !across.path || across.path->size() != 1 || !self.unconditional ||
        !across.unconditional)
      return false;
    const Hop hop = across.path->front();
    const mapping::Link& link = link_of(hop);
    auto [child, renaming] = merge_across(view_, reasoning_.kinds, hop.relation, link, origin);
    const Shape parent = renaming.to;
    const bool joins_the_rows =
        std::pair(across.from, across.to) ==
        (hop.backward ? std::pair(parent, child) : std::pair(child, parent));
    if (!joins_the_rows || self.from != across.from ||
        !is_to_one({hop.relation, hop.link, false}) || !is_to_one({hop.relation, hop.link, true}))
      return false;
    if (const auto earlier = reasoning_.renamings.find(child);
        earlier != reasoning_.renamings.end())
      return earlier->second.rule.follows(link);
    if (contains(reasoning_.names_for(parent), child)) return false;
    add(child, std::move(renaming));
    return true;
  }

  void add(Shape from, Renaming renaming) {
    reasoning_.renamings.emplace(from, std::move(renaming));
    added_ = true;
  }

  const mapping::View& view_;
  const Extents& extents_;
  Reasoning& reasoning_;
  std::set<std::pair<Shape, Shape>>& same_cells_;
  std::map<Shape, std::pair<Shape, const Origin*>> new_cells_;
  bool added_ = false;
  const Origin* undecided_ = nullptr;
};

// If a is b and b is c, a is c only in the rows that have b. The renamings go if that can matter.
const Origin* drop_loose_cells(const mapping::View& view, const Extents& extents,
                               const std::set<std::pair<Shape, Shape>>& same,
                               Reasoning& reasoning) {
  std::map<Shape, Shapes> families;
  for (const auto& [a, b] : same) families[extents.family(a)].insert(a);
  const Origin* cause = nullptr;
  for (const auto& [family, cells] : families) {
    const auto meets_all = [&, &all = cells](Shape a) {
      return std::ranges::all_of(all, [&](Shape b) { return a == b || same.contains({a, b}); });
    };
    const auto is_hub = [&](Shape cell) {
      const NodeKind& kind = reasoning.kinds.with_shape(cell);
      return view.relations[kind.relation].table.is_never_null({kind.cell_of.value_or(0)}) &&
             meets_all(cell);
    };
    if (std::ranges::all_of(cells, meets_all) || std::ranges::any_of(cells, is_hub)) continue;
    for (const Shape cell : cells) {
      if (const auto renaming = reasoning.renamings.extract(cell)) cause = renaming.mapped().origin;
    }
  }
  return cause;
}

// The files may give one node of the view a name from outside. Making two of them the same would
// spread to their cells and links.
bool add_aliases(Reasoning& reasoning) {
  std::map<rdf::Term, rdf::Term> own_names;
  for (const auto& [name, kept] : reasoning.kept) {
    if (!reasoning.is_view_node(name)) continue;
    if (reasoning.is_view_node(kept) ||
        reasoning.renamings.contains(reasoning.kinds.shape_of(name)) ||
        !own_names.emplace(kept, name).second)
      return false;
  }
  for (const auto& [outside, own] : own_names) reasoning.kinds.add_alias(own, outside);
  return true;
}

}  // namespace

Extents settle_identity(const mapping::View& view, Reasoning& reasoning) {
  static const Origin of_facts{"the knowledge files",
                               "a fact, such as owl:sameAs, about rows or cells"};
  std::set<std::pair<Shape, Shape>> same_cells;
  while (true) {
    Extents extents(view, reasoning);
    Merger merger(view, extents, reasoning, same_cells);
    for (const Functionality& axiom : reasoning.program->functionalities) merger.apply(axiom);
    merger.rename_cells();
    if (merger.added()) continue;
    const KeyOutcome keys = apply_keys(view, extents, reasoning);
    if (keys.added) continue;

    for (const Origin* cause : {keys.undecided, merger.undecided(),
                                drop_loose_cells(view, extents, same_cells, reasoning)}) {
      if (cause != nullptr &&
          (reasoning.dynamic_equality == nullptr || reasoning.dynamic_equality->place.empty()))
        reasoning.dynamic_equality = cause;
    }
    if (reasoning.dynamic_equality == nullptr && names_may_escape(view, reasoning)) {
      reasoning.dynamic_equality =
          reasoning.renamings.empty() ? &of_facts : reasoning.renamings.begin()->second.origin;
    }
    if (reasoning.dynamic_equality == nullptr && !add_aliases(reasoning))
      reasoning.dynamic_equality = &of_facts;
    return extents;
  }
}

}  // namespace cw::ak
