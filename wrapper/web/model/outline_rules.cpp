// What the rules of any view say about its classes: their columns, and where their links lead.
#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/web/model/outline.hpp"

namespace cw::web {
namespace {

using mapping::Shape;
using plan::IndexedRule;
using Place = IndexedRule::Place;

// Places with equal namings hold things of one sort. A shape says so only where a template has one
// to itself, and a column of whole IRIs says nothing of another column.
struct Naming {
  Shape shape = mapping::literal_shape;
  std::vector<std::string> texts;
  std::optional<std::pair<size_t, db::Key>> columns;

  auto operator<=>(const Naming&) const = default;
};

Naming naming_of(const Place& place) {
  if (place.constant) return {place.shape, {place.constant->text}};
  if (place.node == nullptr || place.shape != mapping::mixed_shape) return {place.shape};
  const mapping::Template& name = place.node->choices[0];
  if (!name.raw) return {place.shape, name.texts};
  return {place.shape, name.texts,
          std::pair(place.node->relation, mapping::columns_of(*place.node))};
}

bool is_literal(const Place& place) {
  if (place.constant) return place.constant->is_literal();
  return place.node == nullptr || place.node->choices[0].literal.has_value();
}

bool gives_class(const IndexedRule& rule) {
  return rule.places[1].constant && rule.places[1].constant->is(rdf::type);
}

class RuleReader {
 public:
  RuleReader(Outline& outline, const query::Engine& engine)
      : outline_(outline), graph_(engine.graph()) {}

  void read(const plan::Rules& rules) {
    for (const IndexedRule* rule : rules) {
      if (gives_class(*rule)) add_class(*rule);
      if (!rule->places[1].constant) outline_.has_classes_in_data = true;
    }
    find_cells(rules);
    for (const IndexedRule* rule : rules) {
      if (rule->places[1].constant && !gives_class(*rule) &&
          rule->rule->subject != rule->rule->object)
        add_field(*rule);
    }
  }

 private:
  // A class, and the rule that puts things in it.
  using Members = std::vector<std::pair<size_t, const mapping::Rule*>>;

  void add_class(const IndexedRule& rule) {
    const eval::Value& type = rule.places[2].constant;
    if (!type) outline_.has_classes_in_data = true;
    if (!type || !type->is_iri() || type->text.starts_with(owl::ns)) return;
    const size_t index = outline_.add(type->text);
    const size_t relation = rule.rule->relation;
    homes_[naming_of(rule.places[0])][relation].emplace_back(index, rule.rule);
    if (const Shape shape = rule.places[0].shape;
        shape != mapping::mixed_shape && shape != mapping::other_shape)
      outline_.classes_of[shape].insert(index);
    Class& added = outline_.classes[index];
    if (added.relation) return;
    added.relation = relation;
    const mapping::Relation& rows = graph_.view.relations[relation];
    const mapping::Names& names = graph_.view.sources[rows.source].names;
    if (graph_.shows_table(relation) &&
        is_one_of(added.iri, {names.cross_table(rows.table), names.direct_table(rows.table)}))
      added.rows = names.rows(rows.table);
  }

  // A cell has no class, and all that is said of it is one literal. A mapping may make them too.
  void find_cells(const plan::Rules& rules) {
    std::map<Shape, plan::Rules> by_subject;
    std::set<Shape> objects;
    for (const IndexedRule* rule : rules) {
      const Place& subject = rule->places[0];
      if (subject.node != nullptr && subject.shape != mapping::mixed_shape)
        by_subject[subject.shape].push_back(rule);
      objects.insert(rule->places[2].shape);
    }
    for (const auto& [shape, own] : by_subject) {
      const IndexedRule& rule = *own[0];
      const mapping::NodeKind& kind = *rule.places[0].node;
      const bool is_part = kind.choices[0].blank || has_text(kind.choices[0].texts.back(), "#");
      if (kind.cell_of || (own.size() == 1 && is_part && objects.contains(shape) &&
                           rule.places[1].constant && is_literal(rule.places[2]))) {
        cell_values_[shape] = &rule;
        outline_.cells.insert(shape);
      }
    }
  }

  // The classes that such things have in this relation, or in the only one that gives them any.
  // A Schema keeps two views of one table apart, and a logical table two maps over one.
  std::set<size_t> classes_at(const IndexedRule& rule, size_t place, size_t relation) const {
    const auto homes = homes_.find(naming_of(rule.places[place]));
    if (homes == homes_.end()) return {};
    const auto home =
        homes->second.size() == 1 ? homes->second.begin() : homes->second.find(relation);
    if (home == homes->second.end()) return {};
    const rdf::Graph& schema = graph_.view.sources[graph_.view.relations[relation].source].schema;
    std::set<size_t> all;
    std::set<size_t> likeliest;
    for (const auto& [index, membership] : home->second) {
      all.insert(index);
      const rdf::Quad axiom{*rule.places[1].constant,
                            rdf::iri(place == 0 ? rdfs::domain : rdfs::range),
                            rdf::iri(outline_.classes[index].iri)};
      const bool shares_map = place == 0 && membership->logical_table &&
                              membership->logical_table == rule.rule->logical_table;
      if (shares_map || schema.find(axiom)) likeliest.insert(index);
    }
    return likeliest.empty() ? all : likeliest;
  }

  void add_field(const IndexedRule& rule) {
    const size_t relation = rule.rule->relation;
    const std::set<size_t> owners = classes_at(rule, 0, relation);
    if (owners.empty() || rule.places[0].shape == mapping::mixed_shape) add_loose_name(rule);
    if (owners.empty()) return;
    const Field field = field_of(rule);
    for (const size_t owner : owners) {
      Class& type = outline_.classes[owner];
      const auto known = std::ranges::find(type.fields, field.property, &Field::property);
      Field& kept = known == type.fields.end() ? type.fields.emplace_back(field) : *known;
      kept.targets.insert(field.targets.begin(), field.targets.end());
      if (type.rows.empty() || rule.rule->logical_table) continue;
      if (kept.column != nullptr) {
        kept.name = kept.column->name;
      } else if (!rule.rule->links.empty()) {
        kept.name =
            join(graph_.view.relations[relation].table.names_of(rule.rule->links[0].columns), ", ");
      }
    }
  }

  void add_loose_name(const IndexedRule& rule) {
    constexpr std::array<std::string_view, 4> words{"name", "fullname", "label", "title"};
    const std::string& property = rule.places[1].constant->text;
    const auto* word = std::ranges::find(words, lower(owl::local_name(property)));
    if (word != words.end() && is_literal(rule.places[2]))
      outline_.loose_names.emplace(word - words.begin(), property);
  }

  Field field_of(const IndexedRule& rule) const {
    const std::string& property = rule.places[1].constant->text;
    Field field{
        .name = term_name(graph_, property), .property = property, .relation = rule.rule->relation};
    const IndexedRule* value = &rule;
    if (const auto cell = cell_values_.find(rule.places[2].shape); cell != cell_values_.end()) {
      value = cell->second;
      field.value_property = value->places[1].constant->text;
    }
    const Place& object = value->places[2];
    const size_t relation = value->rule->relation_at(object.atom);
    field.is_link = !is_literal(object);
    if (field.is_link) {
      field.targets = classes_at(rule, 2, relation);
    } else if (object.node != nullptr) {
      field.datatype = object.node->choices[0].literal.value_or(mapping::LiteralForm()).datatype;
    } else if (!object.constant) {
      const mapping::Relation& rows = graph_.view.relations[relation];
      field.column = &rows.table.columns[object.column];
      field.datatype = rows.types[object.column].datatype;
      field.comment = field.column->comment;
      field.is_key = contains(rows.table.primary_key, object.column);
      field.is_unique = rows.table.is_unique({object.column});
    }
    return field;
  }

  Outline& outline_;
  const LiveGraph& graph_;
  std::map<Naming, std::map<size_t, Members>> homes_;  // by relation
  std::map<Shape, const IndexedRule*> cell_values_;
};

}  // namespace

void add_rules(Outline& outline, const query::Engine& engine) {
  RuleReader(outline, engine).read(engine.index().candidates({}));
}

}  // namespace cw::web
