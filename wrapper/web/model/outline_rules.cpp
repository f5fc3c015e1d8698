// What the rules of any view say about its classes: their columns, and where their links lead.
#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/web/model/outline.hpp"

namespace cw::web {
namespace {

using mapping::Shape;
using plan::IndexedRule;

bool gives_class(const IndexedRule& rule) {
  return rule.places[1].constant && rule.places[1].constant->is(rdf::type);
}

bool is_cell(const IndexedRule::Place& place) {
  return place.node != nullptr && place.node->cell_of.has_value();
}

class RuleReader {
 public:
  RuleReader(Outline& outline, const query::Engine& engine)
      : outline_(outline), graph_(engine.graph()) {}

  void read(const plan::Rules& rules) {
    for (const IndexedRule* rule : rules) {
      if (gives_class(*rule)) add_class(*rule);
      if (is_cell(rule->places[0])) cell_values_[rule->places[0].shape] = rule;
    }
    for (const IndexedRule* rule : rules) {
      if (rule->places[1].constant && !gives_class(*rule) && !is_cell(rule->places[0]) &&
          rule->rule->subject != rule->rule->object)
        add_field(*rule);
    }
  }

 private:
  void add_class(const IndexedRule& rule) {
    const eval::Value& type = rule.places[2].constant;
    if (!type || !type->is_iri()) {
      outline_.has_classes_in_data = true;
      return;
    }
    if (type->text.starts_with(owl::ns)) return;
    const size_t index = outline_.add(type->text);
    const size_t relation = rule.rule->relation;
    homes_[rule.places[0].shape][relation].insert(index);
    outline_.classes_of[rule.places[0].shape].insert(index);
    Class& added = outline_.classes[index];
    if (added.relation) return;
    added.relation = relation;
    const mapping::Relation& rows = graph_.view.relations[relation];
    const mapping::Names& names = graph_.view.sources[rows.source].names;
    if (is_one_of(added.iri, {names.cross_table(rows.table), names.direct_table(rows.table)}))
      added.rows = names.rows(rows.table);
  }

  // What a Schema says, which keeps two views of one table apart. Else the classes that such nodes
  // have in this relation, or in the only one that gives them any.
  std::set<size_t> classes_at(const IndexedRule& rule, size_t place, size_t relation) const {
    const rdf::Graph& schema = graph_.view.sources[graph_.view.relations[relation].source].schema;
    std::set<size_t> found;
    const auto homes = homes_.find(rule.places[place].shape);
    if (homes == homes_.end()) return found;
    const auto home =
        homes->second.size() == 1 ? homes->second.begin() : homes->second.find(relation);
    if (home == homes->second.end()) return found;
    for (const size_t index : home->second) {
      if (schema.find(rdf::Quad{*rule.places[1].constant,
                                rdf::iri(place == 0 ? rdfs::domain : rdfs::range),
                                rdf::iri(outline_.classes[index].iri)}))
        found.insert(index);
    }
    return found.empty() ? home->second : found;
  }

  void add_field(const IndexedRule& rule) {
    const size_t relation = rule.rule->relation;
    const Field field = field_of(rule);
    for (const size_t owner : classes_at(rule, 0, relation)) {
      Class& type = outline_.classes[owner];
      const auto known = std::ranges::find(type.fields, field.property, &Field::property);
      Field& kept = known == type.fields.end() ? type.fields.emplace_back(field) : *known;
      kept.targets.insert(field.targets.begin(), field.targets.end());
      if (type.rows.empty()) continue;
      const db::Table& table = graph_.view.relations[relation].table;
      if (kept.column != nullptr) {
        kept.name = kept.column->name;
      } else if (!rule.rule->links.empty()) {
        kept.name = join(table.names_of(rule.rule->links[0].columns), ", ");
      }
    }
  }

  Field field_of(const IndexedRule& rule) const {
    const size_t relation = rule.rule->relation;
    const std::string& property = rule.places[1].constant->text;
    Field field{.name = term_name(graph_, property), .property = property, .relation = relation};
    const IndexedRule* value = &rule;
    if (const auto cell = cell_values_.find(rule.places[2].shape); cell != cell_values_.end()) {
      value = cell->second;
      field.value_property = value->places[1].constant->text;
    }
    const IndexedRule::Place& object = value->places[2];
    field.is_link = object.shape != mapping::literal_shape;
    if (field.is_link) {
      field.targets = classes_at(rule, 2, rule.rule->relation_at(object.atom));
    } else if (!object.constant && object.node == nullptr) {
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
  std::map<Shape, std::map<size_t, std::set<size_t>>> homes_;  // classes, by shape and relation
  std::map<Shape, const IndexedRule*> cell_values_;
};

}  // namespace

void add_rules(Outline& outline, const query::Engine& engine) {
  RuleReader(outline, engine).read(engine.index().candidates({}));
}

}  // namespace cw::web
