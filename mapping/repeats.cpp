#include "mapping/repeats.hpp"

#include <algorithm>
#include <numeric>

namespace cw::mapping {
namespace {

// The columns and rows of a rule that follow from some of its terms.
class Known {
 public:
  Known(const View& view, const NodeKinds& kinds, const Rule& rule)
      : view_(view),
        kinds_(kinds),
        rule_(rule),
        columns_(rule.links.size() + 1),
        rows_(columns_.size()) {}

  // A corrected type may spell two values alike.
  void add(const TermMap& term) {
    if (const auto* literal = std::get_if<LiteralMap>(&term)) {
      const auto [atom, column] = literal->column;
      if (relation(atom).types[column] == natural_type(relation(atom).table.columns[column].type))
        columns_[atom].push_back(column);
    } else if (const auto* node = std::get_if<NodeMap>(&term); node != nullptr && !node->by_value) {
      rows_[atom_of(term)] = true;
    } else if (node != nullptr && kinds_.of(rule_, *node).reversible) {
      for (const auto [atom, column] : node->choices[0].columns) columns_[atom].push_back(column);
    }
    for (size_t round = 0; round <= rule_.links.size(); ++round) follow_links();
  }

  bool has(ColumnRef column) const {
    return has_row(column.atom) || std::ranges::count(columns_[column.atom], column.column) > 0;
  }

  bool has_all_rows() const {
    for (size_t atom = 0; atom < rows_.size(); ++atom) {
      if (!has_row(atom)) return false;
    }
    return true;
  }

 private:
  const Relation& relation(size_t atom) const { return view_.relations[rule_.relation_at(atom)]; }
  bool has_row(size_t atom) const {
    return rows_[atom] || relation(atom).table.is_unique(columns_[atom]);
  }

  // A link's equality is the target's own, so only between integers does it also run backwards.
  void follow_links() {
    for (std::uint32_t atom = 1; atom < rows_.size(); ++atom) {
      const Link& link = rule_.links[atom - 1];
      for (size_t i = 0; i < link.columns.size(); ++i) {
        const ColumnRef from{0, static_cast<std::uint32_t>(link.columns[i])};
        const ColumnRef to{atom, static_cast<std::uint32_t>(link.target_columns[i])};
        const bool same = link.enforced || (is_integer(from) && is_integer(to));
        if (same && has(from)) columns_[atom].push_back(to.column);
        if (same && has(to)) columns_[0].push_back(from.column);
      }
      const auto is_known = [&](size_t column) {
        return has({0, static_cast<std::uint32_t>(column)});
      };
      if (std::ranges::all_of(link.columns, is_known) &&
          relation(atom).table.is_unique(link.target_columns))
        rows_[atom] = true;
    }
  }

  bool is_integer(ColumnRef column) const {
    return relation(column.atom).table.columns[column.column].type == db::Type::integer;
  }

  const View& view_;
  const NodeKinds& kinds_;
  const Rule& rule_;
  std::vector<db::Key> columns_;
  std::vector<bool> rows_;
};

const LiteralType& type_of(const View& view, const Rule& rule, const LiteralMap& map) {
  return view.relations[rule.relation_at(map.column.atom)].types[map.column.column];
}

class Rivalries {
 public:
  Rivalries(View& view, const NodeKinds& kinds)
      : view_(view), kinds_(kinds), leaders_(view.rules.size()), has_rival_(view.rules.size()) {
    std::iota(leaders_.begin(), leaders_.end(), 0);
  }

  // Only a mapping's rules can meet others, and only those with their property, if that is fixed.
  void mark() {
    std::map<std::string_view, std::vector<size_t>> by_property;
    for (size_t r = 0; r < view_.rules.size(); ++r)
      by_property[property_of(view_.rules[r])].push_back(r);
    for (size_t r = 0; r < view_.rules.size(); ++r) {
      if (!view_.rules[r].logical_table) continue;
      const std::string_view property = property_of(view_.rules[r]);
      for (size_t other = 0; property.empty() && other < view_.rules.size(); ++other)
        compare(r, other);
      for (const size_t other : by_property[property]) compare(r, other);
    }
    for (size_t r = 0; r < view_.rules.size(); ++r) {
      if (has_rival_[r]) view_.rules[r].rivalry = leader_of(r);
    }
  }

 private:
  size_t leader_of(size_t rule) {
    while (leaders_[rule] != rule) rule = leaders_[rule] = leaders_[leaders_[rule]];
    return rule;
  }

  void compare(size_t a, size_t b) {
    if (leader_of(a) == leader_of(b)) return;
    for (const size_t place : {2, 1, 3, 0}) {
      if (!may_agree(view_.rules[a], view_.rules[b], place)) return;
    }
    leaders_[leader_of(a)] = leader_of(b);
    has_rival_[a] = has_rival_[b] = true;
  }

  bool may_agree(const Rule& a, const Rule& b, size_t place) const {
    const TermMap& mine = *a.terms()[place];
    const TermMap& theirs = *b.terms()[place];
    if (mine.index() > theirs.index()) return may_agree(b, a, place);
    if (const rdf::Term* constant = constant_of(mine))
      return may_give(view_, kinds_, b, theirs, *constant);
    const auto* node = std::get_if<NodeMap>(&mine);
    if (node == nullptr) return true;
    const NodeKind& kind = kinds_.of(a, *node);
    const auto* literal = std::get_if<LiteralMap>(&theirs);
    return literal != nullptr ? may_meet(kind, type_of(view_, b, *literal))
                              : may_meet(kind, kinds_.of(b, std::get<NodeMap>(theirs)));
  }

  View& view_;
  const NodeKinds& kinds_;
  std::vector<size_t> leaders_;
  std::vector<bool> has_rival_;
};

}  // namespace

void mark_repeats(View& view, const NodeKinds& kinds) {
  bool any = false;
  for (Rule& rule : view.rules) {
    if (!rule.logical_table) continue;
    any = true;
    Known known(view, kinds, rule);
    for (const TermMap* term : rule.terms()) known.add(*term);
    rule.repeats = !known.has_all_rows();
  }
  if (any) Rivalries(view, kinds).mark();
}

bool determines(const View& view, const NodeKinds& kinds, const Rule& rule, const TermMap& from,
                const TermMap& to) {
  Known known(view, kinds, rule);
  known.add(from);
  return std::ranges::all_of(columns_of(to), [&](ColumnRef column) { return known.has(column); });
}

bool may_give(const View& view, const NodeKinds& kinds, const Rule& rule, const TermMap& map,
              const rdf::Term& term) {
  if (const rdf::Term* constant = constant_of(map)) return *constant == term;
  if (const auto* literal = std::get_if<LiteralMap>(&map))
    return term.is_literal() &&
           may_give(type_of(view, rule, *literal), term.datatype, term.language);
  return kinds.may_make(kinds.of(rule, std::get<NodeMap>(map)), term);
}

}  // namespace cw::mapping
