#include "ak/live/keys.hpp"

#include <fmt/core.h>

#include "ak/live/parent_rows.hpp"
#include "drivers/base/text.hpp"
#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::ak {
namespace {

using Columns = std::pair<size_t, db::Key>;  // of a relation

// A family of nodes that may be in a key's class, with what may give each of the key's values.
struct Candidate {
  std::vector<Member> members;
  std::vector<std::vector<Edge>> values;

  bool is_live() const {
    const auto live = [](const auto& entry) { return entry.ground != Ground::files; };
    return std::ranges::any_of(members, live) ||
           std::ranges::any_of(values,
                               [&](const auto& edges) { return std::ranges::any_of(edges, live); });
  }
};

class KeyReader {
 public:
  KeyReader(const mapping::View& view, const Extents& extents, Reasoning& reasoning, const Key& key)
      : view_(view), extents_(extents), reasoning_(reasoning), key_(key) {
    for (const Member& member : extents.members(key.owner))
      candidates_[extents.family(member.shape)].members.push_back(member);
    for (const Role& role : key.roles) {
      for (auto& [family, candidate] : candidates_) candidate.values.emplace_back();
      for (const Edge& edge : extents.edges(role)) add_value(edge);
    }
    std::erase_if(candidates_, [](const auto& entry) {
      return std::ranges::any_of(entry.second.values, &std::vector<Edge>::empty);
    });
  }

  // Returns false if only the data can tell.
  bool apply(bool& added) {
    if (std::ranges::none_of(candidates_, [](const auto& entry) { return entry.second.is_live(); }))
      return true;
    if (key_.name.empty()) return apply_nameless(added);
    std::optional<std::vector<db::Type>> types;
    for (const auto& [family, candidate] : candidates_) {
      // What the files alone say has its key's name already.
      if (!candidate.is_live() &&
          (family == mapping::other_shape || reasoning_.kinds.with_shape(family).of_key))
        continue;
      const std::optional<Columns> columns = columns_of(family, candidate);
      if (!columns || gains_values_by_ties(family)) return false;
      const auto stands_for_all = [&](Shape shape) { return is_there_with(shape, *columns); };
      const std::vector<db::Type> own = types_of(family, columns->second);
      if (!keys_all(candidate, stands_for_all, columns) || types.value_or(own) != own ||
          contains(own, db::Type::any) || files_spell_other_values_alike(own) ||
          !rename(family, columns->second, added))
        return false;
      types = own;
    }
    return true;
  }

 private:
  // Nodes that a key has merged share their values, whichever family these came from.
  void add_value(const Edge& edge) {
    for (auto& [family, candidate] : candidates_) {
      const bool own = family == extents_.family(edge.from);
      if (own ||
          (extents_.group(family) == extents_.group(edge.from) && !is_named_by_this_key(family)))
        candidate.values.back().push_back(edge);
    }
  }

  bool is_named_by_this_key(Shape family) const {
    const Shape group = reasoning_.names_for(family).back();
    return !key_.name.empty() && group > mapping::other_shape &&
           reasoning_.kinds.with_shape(group).choices[0].texts[0] == name_start();
  }

  std::string name_start() const {
    return reasoning_.key_base + "@" + rdf::iri_safe(key_.name) + "/";
  }

  // A tie may bring a node the values of one that the key has not named, or new combinations.
  bool gains_values_by_ties(Shape family) const {
    const auto is_foreign = [&](const Edge& edge) {
      return extents_.group(edge.from) == extents_.group(family) &&
             !candidates_.contains(extents_.family(edge.from));
    };
    return reasoning_.tied.contains(family) &&
           (key_.roles.size() > 1 ||
            std::ranges::any_of(extents_.edges(key_.roles[0]), is_foreign));
  }

  // Such as "1" beside a column of integers: the two would take one name.
  bool files_spell_other_values_alike(const std::vector<db::Type>& types) const {
    const rdf::Graph& facts = reasoning_.premises;
    for (size_t i = 0; i < types.size(); ++i) {
      const std::optional<rdf::Graph::Id> property = facts.find(rdf::iri(key_.roles[i].property));
      if (!property) continue;
      for (const std::uint32_t use : facts.uses(*property, rdf::Graph::predicate)) {
        const rdf::Term& value = facts.term(facts.entries()[use][rdf::Graph::object]);
        if (value != rdf::literal(value.text, mapping::natural_type(types[i]).datatype) &&
            mapping::sought_for(types[i], value.text).fits)
          return true;
      }
    }
    return false;
  }

  // None unless each value is one column of the node's own row, or of one that is merged with it.
  std::optional<KeyColumns> columns_by_relation(const std::vector<const Candidate*>& some) const {
    KeyColumns columns;
    for (size_t role = 0; role < key_.roles.size(); ++role) {
      const auto add = [&](const Edge& edge) {
        if (!edge.column || !edge.path || !edge.path->empty()) return false;
        db::Key& key = columns[edge.column->first];
        if (key.size() == role) key.push_back(edge.column->second);
        return key.size() == role + 1 && key.back() == edge.column->second;
      };
      for (const Candidate* candidate : some) {
        if (!std::ranges::all_of(candidate->values[role], add)) return std::nullopt;
      }
    }
    const auto is_whole = [&](const auto& entry) {
      return entry.second.size() == key_.roles.size();
    };
    return std::ranges::all_of(columns, is_whole) ? std::optional(columns) : std::nullopt;
  }

  // None unless they are all of the family's own table.
  std::optional<Columns> columns_of(Shape family, const Candidate& candidate) const {
    const std::optional<KeyColumns> columns = columns_by_relation({&candidate});
    if (family == mapping::other_shape || !columns || columns->size() != 1 ||
        !columns->contains(reasoning_.kinds.with_shape(family).relation))
      return std::nullopt;
    return *columns->begin();
  }

  // A key that gives no name, such as the Schema's own. It holds by itself within one table, and
  // between tables it merges rows where foreign keys say just the same.
  bool apply_nameless(bool& added) {
    std::vector<const Candidate*> all;
    all.reserve(candidates_.size());
    for (const auto& [family, candidate] : candidates_) all.push_back(&candidate);
    const std::optional<KeyColumns> columns = columns_by_relation(all);
    const auto links = columns ? links_that_match(view_, *columns) : std::nullopt;
    if (!columns || !links) return false;
    if (candidates_.size() == 1)
      return std::ranges::all_of(
          *links, [&](const auto& entry) { return is_merged_by(entry.first, *entry.second); });
    for (const auto& [relation, link] : *links) {
      RowMerge merge = merge_across(view_, reasoning_.kinds, relation, *link, key_.origin);
      if (!reasoning_.renamings.contains(merge.child) && keys_every_row(merge.child) &&
          keys_every_row(merge.renaming.to) &&
          !contains(reasoning_.names_for(merge.renaming.to), merge.child)) {
        reasoning_.renamings.emplace(merge.child, std::move(merge.renaming));
        added = true;
        return true;
      }
    }
    return false;
  }

  bool is_merged_by(size_t relation, const mapping::Link& link) const {
    return std::ranges::any_of(reasoning_.renamings, [&](const auto& entry) {
      return entry.second.rule.relation == relation && entry.second.rule.follows(link);
    });
  }

  bool keys_every_row(Shape shape) const {
    const auto found = candidates_.find(extents_.family(shape));
    return found != candidates_.end() &&
           keys_all(found->second, [&](Shape each) { return each == shape; }, {});
  }

  // Whether nodes of the shapes that pass are in the key's class, or are so by having a value in
  // one of `columns`, and have the key's values wherever their columns do.
  static bool keys_all(const Candidate& candidate, const std::function<bool(Shape)>& passes,
                       const std::optional<Columns>& columns) {
    const auto has_value = [&](const std::vector<Edge>& edges) {
      return std::ranges::any_of(
          edges, [&](const Edge& edge) { return edge.unconditional && passes(edge.from); });
    };
    const auto has_all = [&](const Member& member) {
      const bool by_a_value = columns && member.with_column &&
                              member.with_column->first == columns->first &&
                              contains(columns->second, member.with_column->second);
      return (member.all || by_a_value) && passes(member.shape);
    };
    return std::ranges::all_of(candidate.values, has_value) &&
           std::ranges::any_of(candidate.members, has_all);
  }

  // A cell of a key's column is there whenever the key is, and so is the row.
  bool is_there_with(Shape shape, const Columns& columns) const {
    const mapping::NodeKind& kind = reasoning_.kinds.with_shape(shape);
    return kind.relation == columns.first &&
           (!kind.cell_of || contains(columns.second, *kind.cell_of) ||
            table_of(shape).is_never_null({*kind.cell_of}));
  }

  const db::Table& table_of(Shape shape) const {
    return view_.relations[reasoning_.kinds.with_shape(shape).relation].table;
  }

  // A name spells a value in its column's own type, so a corrected one counts as no type.
  std::vector<db::Type> types_of(Shape family, const db::Key& columns) const {
    const mapping::Relation& relation =
        view_.relations[reasoning_.kinds.with_shape(family).relation];
    std::vector<db::Type> types;
    for (const size_t column : columns) {
      const db::Type type = relation.table.columns[column].type;
      types.push_back(relation.types[column] == mapping::natural_type(type) ? type : db::Type::any);
    }
    return types;
  }

  bool rename(Shape family, const db::Key& columns, bool& added) {
    mapping::Template name{std::vector<std::string>(columns.size(), ";")};
    name.texts[0] = name_start();
    name.texts.emplace_back();
    for (const size_t column : columns)
      name.columns.push_back({0, static_cast<std::uint32_t>(column)});
    if (const auto earlier = reasoning_.renamings.find(family);
        earlier != reasoning_.renamings.end())
      return earlier->second.origin == &key_.origin;
    const auto takes_the_name = [&](const auto& entry) {
      return entry.second.origin != &key_.origin &&
             reasoning_.kinds.with_shape(entry.second.to).choices[0].texts[0] == name.texts[0];
    };
    if (std::ranges::any_of(reasoning_.renamings, takes_the_name)) return false;

    const mapping::NodeKind& kind = reasoning_.kinds.with_shape(family);
    const bool alone = std::ranges::none_of(
        reasoning_.renamings, [&](const auto& entry) { return entry.second.to == family; });
    const bool total = !kind.is_mapped() && std::ranges::all_of(columns, [&](size_t column) {
      return (alone && kind.cell_of == column) || table_of(family).is_never_null({column});
    });
    const Shape named = reasoning_.kinds.add_by_value(kind.relation, name).shape;
    reasoning_.renamings.emplace(family,
                                 Renaming{{kind.relation, kind.map(), rdf::iri(owl::same_as),
                                           mapping::NodeMap{{name}}, name.columns},
                                          named,
                                          total,
                                          &key_.origin});
    added = true;
    return true;
  }

  const mapping::View& view_;
  const Extents& extents_;
  Reasoning& reasoning_;
  const Key& key_;
  std::map<Shape, Candidate> candidates_;
};

}  // namespace

// A key's renamings are taken back if one of its families then turns out to need the data.
KeyOutcome apply_keys(const mapping::View& view, const Extents& extents, Reasoning& reasoning) {
  KeyOutcome outcome;
  for (const Key& key : reasoning.program->keys) {
    const std::map<Shape, Renaming> before =
        key.name.empty() ? std::map<Shape, Renaming>() : reasoning.renamings;
    bool added = false;
    if (KeyReader(view, extents, reasoning, key).apply(added)) {
      if (added) return {true};
      continue;
    }
    if (added) reasoning.renamings = before;
    outcome.undecided.push_back(&key);
  }
  return outcome;
}

void warn_of_mixed_types(const mapping::View& view, const Extents& extents, const Program& program,
                         const Warn& warn) {
  for (const Key& key : program.keys) {
    for (const Role& role : key.roles) {
      std::map<std::string, std::string> columns;  // one of each datatype
      for (const Edge& edge : extents.edges(role)) {
        if (!edge.column || key.origin.place.empty()) continue;
        const auto [index, column] = *edge.column;
        const mapping::Relation& relation = view.relations[index];
        if (relation.types[column].form == db::Type::any) continue;
        columns[relation.types[column].datatype] =
            enclose(relation.table.label() + "." + relation.table.columns[column].name);
      }
      if (columns.size() < 2) continue;
      warn(fmt::format(
          "{}: {}: {} and {} have different datatypes, so their values are never equal. To make "
          "them alike, declare a cw:datatype.",
          key.origin.place, key.origin.axiom, columns.begin()->second, columns.rbegin()->second));
    }
  }
}

}  // namespace cw::ak
