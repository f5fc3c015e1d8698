#include "mapping/node_kinds.hpp"

#include <algorithm>

namespace cw::mapping {

// Subjects first: a link may leave out the choice for rows whose key is NULL.
NodeKinds::NodeKinds(const View& view) {
  for (const Rule& rule : view.rules) {
    const auto& subject = std::get<NodeMap>(rule.subject);
    if (!by_texts_.contains(subject.choices[0].texts)) add(rule.relation, subject);
  }
  for (const Rule& rule : view.rules) {
    const auto* cell = std::get_if<NodeMap>(&rule.object);
    if (cell != nullptr && !rule.required.empty())
      by_texts_.at(cell->choices[0].texts)[0]->cell_of = rule.required[0];
  }
}

NodeKind& NodeKinds::add(size_t relation, const NodeMap& map) {
  std::vector<NodeKind*>& alike = by_texts_[map.choices[0].texts];
  NodeKind& kind = kinds_.emplace_back(
      NodeKind{alike.empty() ? shape_count() : alike[0]->shape, relation, map.choices});
  if (alike.empty()) {
    by_shape_.push_back(&kind);
    for (const Template& choice : kind.choices)
      by_head_[choice.blank ? 1 : 0][choice.texts[0]].push_back(&kind);
  }
  alike.push_back(&kind);
  return kind;
}

const NodeKind& NodeKinds::add_by_value(size_t relation, const Template& name) {
  NodeKind& kind = add(relation, {{name}});
  kind.by_value = true;
  return kind;
}

void NodeKinds::add_alias(const rdf::Term& own, const rdf::Term& outside) {
  aliased_.insert(shape_of(own));
  outside_names_[own] = outside;
  own_names_[outside] = own;
}

const NodeKind& NodeKinds::of(const Rule& rule, const NodeMap& map) const {
  const std::vector<NodeKind*>& alike = by_texts_.at(map.choices[0].texts);
  const auto same = [&](const NodeKind* kind) {
    return kind->relation == rule.relation && kind->choices == map.choices;
  };
  return alike[0]->by_value ? **std::ranges::find_if(alike, same) : *alike[0];
}

// The beginnings of templates are never beginnings of each other, so at most one fits.
const NodeKinds::Kinds& NodeKinds::kinds_near(const rdf::Term& term) const {
  static const Kinds none;
  const auto& heads = by_head_[term.is_blank() ? 1 : 0];
  const auto after = heads.upper_bound(term.text);
  if (term.is_literal() || after == heads.begin() ||
      !term.text.starts_with(std::prev(after)->first))
    return none;
  return std::prev(after)->second;
}

std::optional<NodeMatch> NodeKinds::match_as_made(const rdf::Term& term) const {
  for (const NodeKind* kind : kinds_near(term)) {
    for (size_t i = 0; i < kind->choices.size(); ++i) {
      const Template& choice = kind->choices[i];
      if (choice.blank != term.is_blank() || !term.text.ends_with(choice.texts.back())) continue;
      if (auto values = choice.match(term.text)) return NodeMatch{kind, i, std::move(*values)};
    }
  }
  return std::nullopt;
}

const rdf::Term& NodeKinds::as_made(const rdf::Term& term) const {
  const auto own = own_names_.find(term);
  return own == own_names_.end() ? term : own->second;
}

std::optional<NodeMatch> NodeKinds::match(const rdf::Term& term) const {
  return outside_names_.contains(term) ? std::nullopt : match_as_made(as_made(term));
}

Shape NodeKinds::shape_of(const rdf::Term& term) const {
  if (term.is_literal()) return literal_shape;
  const std::optional<NodeMatch> found = match(term);
  return found ? found->kind->shape : other_shape;
}

rdf::Term NodeKinds::shown(rdf::Term made) const {
  const auto outside = outside_names_.find(made);
  return outside == outside_names_.end() ? std::move(made) : rdf::Term(outside->second);
}

std::vector<rdf::Term> NodeKinds::row_and_cells(const rdf::Term& term) const {
  const rdf::Term& made = as_made(term);
  const std::optional<NodeMatch> found = match_as_made(made);
  if (!found) return {};
  if (found->kind->by_value) return {shown(made)};
  const size_t stem = made.text.size() - found->kind->choices[found->choice].texts.back().size();
  std::vector<rdf::Term> terms;
  for (const NodeKind* kind : kinds_near(made)) {
    const std::string& tail = kind->choices[found->choice].texts.back();
    terms.insert(tail.empty() ? terms.begin() : terms.end(),
                 shown({made.kind, made.text.substr(0, stem) + tail}));
  }
  return terms;
}

}  // namespace cw::mapping
