#include "ak/declarations.hpp"

#include <fmt/core.h>

#include <map>
#include <unordered_map>

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "mapping/views/key_text.hpp"

namespace cw::ak {
namespace {

using mapping::Relation;

// The exact name, else the one that differs only in case.
size_t find_column(const db::Table& table, const std::string& name) {
  if (const std::optional<size_t> exact = table.find_column(name)) return *exact;
  const db::Key shown = table.columns_with(db::Role::shown);
  db::Key alike = shown;
  std::erase_if(alike, [&](size_t c) { return !equal_ignoring_case(table.columns[c].name, name); });
  if (alike.size() == 1) return alike[0];
  throw Error(fmt::format("the table {} has no column {}.{}", enclose(table.label()), enclose(name),
                          did_you_mean(name, table.names_of(shown))));
}

const std::string& key_text(const rdf::Quad& quad) {
  if (!quad.object.is_literal()) throw Error("a key is declared by a string, such as \"id\"");
  return quad.object.text;
}

class Declarer {
 public:
  Declarer(const mapping::Names& names, std::vector<Relation>& relations) : relations_(relations) {
    for (size_t r = 0; r < relations.size(); ++r) {
      const db::Table& table = relations[r].table;
      terms_[names.cross_table(table)] = terms_[names.direct_table(table)] = {r, std::nullopt};
      for (const size_t c : table.columns_with(db::Role::shown)) {
        terms_[names.cross_column(table, c)] = terms_[names.cross_value(table, c)] =
            terms_[names.direct_column(table, c)] = {r, c};
      }
    }
  }

  // None if the subject is not ours, or is a table that can't be read.
  std::optional<Declaration> apply(const rdf::Quad& quad, const Warn& warn) {
    const auto found = terms_.find(quad.subject.text);
    if (found == terms_.end()) return std::nullopt;
    const auto [index, column] = found->second;
    Relation& relation = relations_[index];
    if (!relation.table.problem.empty()) return std::nullopt;
    current_ = {.source = relation.source};
    if (quad.predicate.is(vocab::datatype)) {
      if (!column) throw Error("cw:datatype is said of a column, not of a table");
      set_type(index, *column, quad.object);
    } else if (column) {
      throw Error("a key is declared on its table, not on a column");
    } else if (quad.predicate.is(vocab::foreign_key)) {
      add_foreign_key(relation.table, mapping::parse_foreign_key(key_text(quad)));
    } else {
      const db::Key key = find_key(relation.table, mapping::parse_names(key_text(quad)));
      if (quad.predicate.is(vocab::primary_key)) set_primary_key(index, key, warn);
      relation.table.add_unique_key(key);
    }
    return current_;
  }

 private:
  db::Key find_key(const db::Table& table, const std::vector<std::string>& names) {
    db::Key key;
    for (const std::string& name : names) {
      const size_t column = find_column(table, name);
      if (contains(key, column)) throw Error("the key names " + enclose(name) + " twice");
      key.push_back(column);
      current_.columns.emplace_back(table.id, table.columns[column].name);
    }
    return key;
  }

  void set_primary_key(size_t index, const db::Key& key, const Warn& warn) {
    db::Table& table = relations_[index].table;
    if (table.primary_key == key) return;
    const std::string has =
        fmt::format("{} already has the primary key ({})", enclose(table.label()),
                    mapping::spell_names(table.names_of(table.primary_key)));
    if (keyed_here_.contains(index)) throw Error(has + " from another declaration");
    if (!table.primary_key.empty()) {
      warn(has + ", which goes on naming its rows. This key counts as a unique key.");
      return;
    }
    table.primary_key = key;
    std::erase_if(table.unique_keys, [&](const db::Key& other) {
      return std::is_permutation(key.begin(), key.end(), other.begin(), other.end());
    });
    keyed_here_.insert(index);
  }

  void add_foreign_key(db::Table& table, const mapping::ForeignKeyText& text) {
    const db::Key columns = find_key(table, text.columns);
    // As in SQL, a bare name means a table beside this one, if there is such a table.
    std::optional<size_t> index =
        mapping::find_relation(relations_, table.id.schema + "." + text.table);
    if (!index) index = mapping::find_relation(relations_, text.table);
    if (!index) {
      throw Error("there is no table " + enclose(text.table) + "." +
                  mapping::suggest_relation(relations_, text.table));
    }
    const db::Table& target = relations_[*index].table;
    if (!target.problem.empty()) return;
    if (text.target_columns.empty() && target.primary_key.empty()) {
      throw Error(enclose(target.label()) + " has no primary key, so name the columns referred to");
    }
    const db::Key referred =
        find_key(target, text.target_columns.empty() ? target.names_of(target.primary_key)
                                                     : text.target_columns);
    if (referred.size() != columns.size()) {
      throw Error(fmt::format("the key has {} column(s) but refers to {}", columns.size(),
                              referred.size()));
    }
    table.foreign_keys.push_back({columns, target.id, target.names_of(referred)});
  }

  void set_type(size_t index, size_t column, const rdf::Term& datatype) {
    if (!datatype.is_iri()) throw Error("cw:datatype takes an IRI, such as xsd:integer");
    const std::string& earlier =
        typed_here_.try_emplace({index, column}, datatype.text).first->second;
    if (earlier != datatype.text)
      throw Error("the column is already declared as <" + earlier + ">");
    Relation& relation = relations_[index];
    relation.types[column] = mapping::corrected_type(datatype.text, relation.table.columns[column]);
    current_.columns.emplace_back(relation.table.id, relation.table.columns[column].name);
  }

  std::vector<Relation>& relations_;
  std::unordered_map<std::string, std::pair<size_t, std::optional<size_t>>> terms_;
  std::set<size_t> keyed_here_;
  std::map<std::pair<size_t, size_t>, std::string> typed_here_;
  Declaration current_;
};

}  // namespace

bool is_declaration(const rdf::Quad& quad) {
  return !quad.graph && is_one_of(quad.predicate.text, {vocab::primary_key, vocab::unique_key,
                                                        vocab::foreign_key, vocab::datatype});
}

std::vector<Declaration> apply_declarations(const Knowledge& knowledge, const mapping::Names& names,
                                            std::vector<Relation>& relations, const Warn& warn) {
  std::vector<size_t> order;
  for (size_t i = 0; i < knowledge.statements.size(); ++i) {
    if (is_declaration(knowledge.statements[i].quad)) order.push_back(i);
  }
  if (order.empty()) return {};
  // A foreign key may refer to a primary key that is declared after it.
  std::stable_partition(order.begin(), order.end(), [&](size_t i) {
    return knowledge.statements[i].quad.predicate.is(vocab::primary_key);
  });

  Declarer declarer(names, relations);
  std::vector<Declaration> applied;
  for (const size_t i : order) {
    const Statement& statement = knowledge.statements[i];
    const std::string place = knowledge.place(statement) + ": ";
    try {
      std::optional<Declaration> declaration =
          declarer.apply(statement.quad, [&](const std::string& text) { warn(place + text); });
      if (!declaration) continue;
      declaration->statement = i;
      applied.push_back(std::move(*declaration));
    } catch (const Error& error) {
      throw Error(place + error.what());
    }
  }
  return applied;
}

}  // namespace cw::ak
