#include "mapping/node_kinds.hpp"

#include <algorithm>

namespace cw::mapping {

namespace {

bool is_mapped(const NodeMap& map) {
  return map.by_value || !map.choices[0].is_plain();
}

}  // namespace

// Subjects first: a link may leave out the choice for rows whose key is NULL.
NodeKinds::NodeKinds(const View& view) {
  for (size_t place = 0; place < 4; ++place) {
    for (const Rule& rule : view.rules) {
      const auto* node = std::get_if<NodeMap>(rule.terms()[place]);
      if (node == nullptr) continue;
      if (is_mapped(*node)) {
        add_mapped(view, rule, *node);
      } else if (!by_texts_.contains(node->choices[0].texts)) {
        add(rule.relation_at(atom_of(*rule.terms()[place])), *node);
      } else if (place == 2 && !rule.required.empty() && rule.links.empty()) {
        by_texts_.at(node->choices[0].texts)[0]->cell_of = rule.required[0].column;
      }
    }
  }
  shape_mapped(view);
}

NodeKinds::MappedKey NodeKinds::key_of(const Rule& rule, const NodeMap& map) {
  MappedKey key{rule.relation_at(map.choices[0].columns[0].atom), map.choices};
  for (Template& choice : key.second) {
    for (ColumnRef& column : choice.columns) column.atom = 0;
  }
  return key;
}

NodeKind& NodeKinds::add(size_t relation, const NodeMap& map) {
  std::vector<NodeKind*>& alike = by_texts_[map.choices[0].texts];
  NodeKind& kind = kinds_.emplace_back(
      NodeKind{alike.empty() ? shape_count() : alike[0]->shape, relation, map.choices});
  kind.shapes = {kind.shape};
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
  kind.by_value = kind.of_key = true;
  for (NodeKind* other : mixed_) note_overlap(*other, kind.shape);
  return kind;
}

void NodeKinds::add_alias(const rdf::Term& own, const rdf::Term& outside) {
  aliased_.insert(shape_of(own));
  outside_names_[own] = outside;
  own_names_[outside] = own;
}

const NodeKind& NodeKinds::of(const Rule& rule, const NodeMap& map) const {
  if (is_mapped(map)) return *mapped_.at(key_of(rule, map));
  const std::vector<NodeKind*>& alike = by_texts_.at(map.choices[0].texts);
  const auto same = [&](const NodeKind* kind) {
    return kind->relation == rule.relation && kind->choices == map.choices;
  };
  return alike[0]->by_value ? **std::ranges::find_if(alike, same) : *alike[0];
}

Shapes NodeKinds::shapes_of(const Rule& rule, const TermMap& map) const {
  if (const auto* node = std::get_if<NodeMap>(&map)) return of(rule, *node).shapes;
  const rdf::Term* constant = constant_of(map);
  return {constant != nullptr ? shape_of(*constant) : literal_shape};
}

// The beginnings of a view's own templates are never beginnings of each other, so at most one fits.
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
  return match_mapped(term);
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

db::Key columns_of(const NodeKind& kind) {
  db::Key columns;
  for (const ColumnRef column : kind.choices[0].columns) columns.push_back(column.column);
  return columns;
}

bool names_rows(const NodeKind& kind, const db::Table& table) {
  return !kind.by_value || (kind.reversible && table.is_unique(columns_of(kind)));
}

}  // namespace cw::mapping
