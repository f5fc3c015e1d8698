#include "ak/live/identity.hpp"

#include "ak/live/keys.hpp"
#include "ak/live/mapped_rules.hpp"
#include "ak/live/parent_rows.hpp"
#include "ak/live/ties.hpp"
#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::ak {
namespace {

using mapping::NodeKind;

// The user's axioms come before the Schema's.
void blame(const Origin*& blamed, const Origin* cause) {
  if (cause != nullptr && (blamed == nullptr || blamed->place.empty())) blamed = cause;
}

// One round over the functional properties. Two values of one must be the same: either they are
// already, or a renaming makes them so, or a tie does, or it takes all the data.
class Merger {
 public:
  Merger(const mapping::View& view, const Extents& extents, Reasoning& reasoning,
         std::set<std::pair<Shape, Shape>>& same_cells)
      : view_(view), extents_(extents), reasoning_(reasoning), same_cells_(same_cells) {}

  bool added() const { return added_; }

  // Returns an axiom that not even a tie can settle, if there is one.
  const Origin* add_ties(TieFinder& ties) const {
    const Origin* undecided = nullptr;
    for (const Values& values : values_) {
      const auto is_tied = [&](const Edge& edge) { return ties.has(*values.axiom, edge); };
      if (values.are_same && std::ranges::none_of(values.edges, is_tied)) continue;
      if (!ties.add(*values.axiom, values.edges)) blame(undecided, &values.axiom->origin);
    }
    return undecided;
  }

  void apply(const Functionality& axiom) {
    std::map<Shape, std::vector<Edge>> by_subject;
    for (Edge edge : extents_.edges(axiom.role)) {
      if (edge.to == mapping::literal_shape || !may_be_in(axiom.owner, edge.from, edge) ||
          !may_be_in(axiom.filler, edge.to, edge))
        continue;
      by_subject[extents_.group(edge.from)].push_back(std::move(edge));
    }
    for (auto& [group, edges] : by_subject) {
      bool same = true;
      for (size_t i = 0; i < edges.size(); ++i) {
        for (size_t j = i; j < edges.size(); ++j)
          same = make_same(edges[i], edges[j], axiom.origin) && same;
      }
      values_.push_back({&axiom, std::move(edges), same});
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
  // What a functional property gives one group of subjects.
  struct Values {
    const Functionality* axiom = nullptr;
    std::vector<Edge> edges;
    bool are_same = false;
  };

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

  bool stays_put(const Edge& edge) const {
    return edge.path && edge.path->empty() &&
           extents_.family(edge.from) == extents_.family(edge.to);
  }

  // Returns false unless the two edges' values are the same already, or by a renaming.
  bool make_same(const Edge& a, const Edge& b, const Origin& origin) {
    if (a.ground == Ground::files && b.ground == Ground::files) return true;
    if ((a.constant && a.constant == b.constant) || (stays_put(a) && stays_put(b))) return true;
    if (extents_.follows_anchor(a) && extents_.follows_anchor(b)) return true;
    const Shape family = extents_.family(a.from);
    if (extents_.is_many(family)) return false;
    if (a.step && a.step == b.step && a.step->to_one) return true;
    if (!a.path || !b.path || family != extents_.family(b.from)) return false;
    if (a.path == b.path && extents_.is_to_one(a)) {
      if (is_cell_pair(a, b)) note_cells(a.to, b.to, origin);
      if (extents_.family(a.to) == extents_.family(b.to) || is_cell_pair(a, b)) return true;
    }
    return merge_rows(a, b, origin) || merge_rows(b, a, origin);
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
        !extents_.is_to_one(Hop{hop.relation, hop.link, false}) ||
        !extents_.is_to_one(Hop{hop.relation, hop.link, true}))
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
  std::vector<Values> values_;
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
    if (reasoning.is_view_node(kept) || reasoning.may_be_renamed(reasoning.kinds.shape_of(name)) ||
        !own_names.emplace(kept, name).second)
      return false;
  }
  for (const auto& [outside, own] : own_names) reasoning.kinds.add_alias(own, outside);
  return true;
}

// Returns what to blame if constants, in the files or in a mapping, take all the data to settle.
const Origin* apply_facts(const mapping::View& view, Reasoning& reasoning) {
  static const Origin of_facts{"the knowledge files",
                               "a fact, such as owl:sameAs, about rows or cells"};
  if (names_may_escape(view, reasoning))
    return reasoning.renamings.empty() ? &of_facts : reasoning.renamings.begin()->second.origin;
  return add_aliases(reasoning) ? nullptr : &of_facts;
}

}  // namespace

Extents settle_identity(const mapping::View& view, Reasoning& reasoning) {
  std::set<std::pair<Shape, Shape>> same_cells;
  TieFinder ties(view, reasoning);
  while (true) {
    Extents extents(view, reasoning, ties.crowds());
    Merger merger(view, extents, reasoning, same_cells);
    for (const Functionality& axiom : reasoning.program->functionalities) merger.apply(axiom);
    merger.rename_cells();
    if (merger.added()) continue;
    const KeyOutcome keys = apply_keys(view, extents, reasoning);
    if (keys.added) continue;

    const Origin* undecided = nullptr;
    for (const Key* key : keys.undecided) {
      if (!key->name.empty() || !ties.add(*key, extents)) blame(undecided, &key->origin);
    }
    blame(undecided, merger.add_ties(ties));
    if (undecided == nullptr && ties.settle(extents)) continue;
    if (undecided == nullptr) undecided = ties.undecided();
    blame(undecided, drop_loose_cells(view, extents, same_cells, reasoning));
    reasoning.dynamic_equality = undecided != nullptr ? undecided : apply_facts(view, reasoning);
    return extents;
  }
}

}  // namespace cw::ak
