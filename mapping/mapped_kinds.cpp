// The half of NodeKinds that gives shapes to a mapping's templates, which may be of any form.
#include <algorithm>

#include "mapping/node_kinds.hpp"
#include "mapping/values/numbers.hpp"

namespace cw::mapping {
namespace {

bool fits_its_types(const NodeKind& kind, const Values& values) {
  for (size_t i = 0; i < kind.integers.size(); ++i) {
    if (kind.integers[i] && !is_canonical_integer(values[i])) return false;
  }
  return true;
}

// A hole takes only integers if it does in every use of the template.
TypedTemplate common_type(const std::vector<NodeKind*>& alike) {
  TypedTemplate typed{alike[0]->choices.data(), alike[0]->integers};
  for (const NodeKind* kind : alike) {
    for (size_t i = 0; i < kind->integers.size(); ++i)
      typed.integers[i] = typed.integers[i] && kind->integers[i];
  }
  return typed;
}

}  // namespace

void NodeKinds::add_mapped(const View& view, const Rule& rule, const NodeMap& map) {
  const auto [entry, added] = mapped_.try_emplace(key_of(rule, map));
  if (!added) return;
  const auto& [relation, choices] = entry->first;
  NodeKind& kind = kinds_.emplace_back(NodeKind{mixed_shape, relation, choices});
  entry->second = &kind;
  kind.by_value = map.by_value;
  if (!kind.by_value) return;
  for (const size_t column : columns_of(kind))
    kind.integers.push_back(view.relations[relation].table.columns[column].type ==
                            db::Type::integer);
  // A column may spell one IRI both with the base and without. A key is trusted not to.
  kind.reversible =
      is_reversible({choices.data(), kind.integers}) &&
      (choices[0].base.empty() || view.relations[relation].table.is_unique(columns_of(kind)));
  if (!choices[0].literal) return;
  kind.shape = literal_shape;
  kind.shapes = {literal_shape};
}

// In the order of their first use, with subjects first, since joins gain most from their shapes.
void NodeKinds::shape_mapped(const View& view) {
  if (mapped_.empty()) return;
  for (const NodeKind* kind : by_shape_) {
    for (const Template& choice : kind->choices) claimed_.push_back({&choice});
  }
  std::vector<std::vector<NodeKind*>> groups;
  std::map<std::pair<bool, std::vector<std::string>>, size_t> group_of;
  for (NodeKind& kind : kinds_) {
    const Template& name = kind.choices[0];
    if (kind.shape != mixed_shape || !kind.by_value || !name.is_plain()) continue;
    const auto [entry, added] = group_of.try_emplace({name.blank, name.texts}, groups.size());
    (added ? groups.emplace_back() : groups[entry->second]).push_back(&kind);
  }
  for (const std::vector<NodeKind*>& alike : groups) give_shape(view, alike);
  for (NodeKind& kind : kinds_) {
    if (kind.shape != mixed_shape) continue;
    mixed_.push_back(&kind);
    kind.shapes = {other_shape};
    for (Shape shape = other_shape + 1; shape < shape_count(); ++shape) note_overlap(kind, shape);
  }
}

void NodeKinds::give_shape(const View& view, const std::vector<NodeKind*>& alike) {
  TypedTemplate typed = common_type(alike);
  const auto overlaps = [&](const TypedTemplate& other) { return may_overlap(typed, other); };
  if (!is_reversible(typed) || std::ranges::any_of(claimed_, overlaps)) return;
  const Shape shape = shape_count();
  const auto home = std::ranges::find_if(alike, [&](const NodeKind* kind) {
    return names_rows(*kind, view.relations[kind->relation].table);
  });
  by_shape_.push_back(home != alike.end() ? *home : alike[0]);
  for (NodeKind* kind : alike) {
    kind->shape = shape;
    kind->shapes = {shape};
    kind->integers = typed.integers;
  }
  const std::string& head = typed.shape->texts[0];
  mapped_by_head_[head.size()][head].push_back(by_shape_.back());
  claimed_.push_back(std::move(typed));
}

// Whatever the types, since a term that fits no template's types gets the shape of one that it fits
// otherwise.
void NodeKinds::note_overlap(NodeKind& mixed, Shape shape) const {
  for (const Template& own : mixed.choices) {
    for (const Template& other : with_shape(shape).choices) {
      if (may_overlap({&own}, {&other})) mixed.shapes.insert(shape);
    }
  }
}

// SQLite lets an integer column hold other things.
std::optional<NodeMatch> NodeKinds::match_mapped(const rdf::Term& term) const {
  std::optional<NodeMatch> misfit;
  for (const auto& [size, heads] : mapped_by_head_) {
    const auto found = heads.find(std::string_view(term.text).substr(0, size));
    if (found == heads.end()) continue;
    for (const NodeKind* kind : found->second) {
      std::optional<std::vector<Values>> splits = kind->choices[0].splits(term);
      if (!splits) return NodeMatch{kind, 0, Values(kind->integers.size())};
      for (Values& values : *splits) {
        if (fits_its_types(*kind, values)) return NodeMatch{kind, 0, std::move(values)};
        if (!misfit) misfit = {kind, 0, std::move(values)};
      }
    }
  }
  return misfit;
}

std::optional<std::vector<NodeMatch>> NodeKinds::matches(const NodeKind& kind,
                                                         const rdf::Term& term) const {
  std::vector<NodeMatch> found;
  if (!kind.is_mapped()) {
    std::optional<NodeMatch> one = match(term);
    if (one && one->kind->shape == kind.shape) found.push_back(std::move(*one));
    return found;
  }
  if (outside_names_.contains(term) || !kind.shapes.contains(shape_of(term))) return found;
  for (size_t choice = 0; choice < kind.choices.size(); ++choice) {
    std::optional<std::vector<Values>> splits = kind.choices[choice].splits(as_made(term));
    if (!splits) return std::nullopt;
    for (Values& values : *splits) found.push_back({&kind, choice, std::move(values)});
  }
  const auto fits = [&](const NodeMatch& each) { return fits_its_types(kind, each.values); };
  if (kind.reversible && std::ranges::any_of(found, fits)) std::erase_if(found, std::not_fn(fits));
  return found;
}

bool NodeKinds::may_make(const NodeKind& kind, const rdf::Term& term) const {
  const std::optional<std::vector<NodeMatch>> found = matches(kind, term);
  return !found || !found->empty();
}

bool may_meet(const NodeKind& a, const NodeKind& b) {
  if (a.shape != mixed_shape && b.shape != mixed_shape &&
      (a.shape != b.shape || a.shape != literal_shape))
    return a.shape == b.shape;
  for (const Template& mine : a.choices) {
    for (const Template& theirs : b.choices) {
      if (mine.is_like(theirs) || may_overlap({&mine, a.integers}, {&theirs, b.integers}))
        return true;
    }
  }
  return false;
}

bool may_meet(const NodeKind& kind, const LiteralType& type) {
  const std::optional<LiteralForm>& form = kind.choices[0].literal;
  return form && (form->from_columns || may_give(type, form->datatype, form->language));
}

}  // namespace cw::mapping
