// The classes of a graph with their fields and links, from its rules and axioms. It reads no data.
#pragma once

#include <map>
#include <set>

#include "wrapper/query/engine.hpp"

namespace cw::web {

// Something that the members of a class have: a column, a foreign key, or a property of theirs.
struct Field {
  std::string name;
  std::string property;
  std::string value_property;  // from the cell that `property` leads to, if it does, to the literal
  std::string datatype;
  std::string comment;
  bool is_link = false;
  std::set<size_t> targets;  // the classes of its values

  std::optional<size_t> relation;      // none if only axioms speak of it
  const db::Column* column = nullptr;  // of a literal
  bool is_key = false;                 // the column is part of the primary key
  bool is_unique = false;

  // Whether it is a foreign key over that column alone, so that the two are shown as one.
  bool is_link_over(const Field& other) const {
    return is_link && other.column != nullptr && relation == other.relation && name == other.name;
  }
};

struct Class {
  std::string iri;
  std::string name;  // no other class has it
  std::string comment;
  std::optional<size_t> relation;  // whose rules give it members; the first, if several do
  std::string rows;                // the IRI of that table's document, if the class is the table
  std::vector<Field> fields;
  std::set<size_t> parents;  // the nearest

  // The fields whose values tell people which member is which. There may be none.
  std::vector<const Field*> naming_fields() const;
};

struct Outline {
  std::vector<Class> classes;
  std::map<std::string, size_t> index;                       // by IRI
  std::map<mapping::Shape, std::set<size_t>> classes_of;     // those that rules put such nodes in
  std::map<std::string, std::pair<size_t, size_t>> located;  // a property's first class and field
  std::map<std::string, std::string> value_properties;       // to the properties of their cells
  std::set<std::string> shared;  // the properties that several classes have
  // The properties that seem to name things whose classes no shape tells, the likeliest first.
  std::set<std::pair<size_t, std::string>> loose_names;
  mapping::Shapes cells;
  bool has_classes_in_data = false;  // a rule takes the class from a column

  const Class* find(const std::string& iri) const;
  const Field* field(const std::string& property) const;
  const Class* owner_of(const std::string& property) const;  // null unless there is just one
  size_t add(const std::string& iri);
};

Outline outline_of(const query::Engine& engine);

// The part of that which the view's rules give.
void add_rules(Outline& outline, const query::Engine& engine);

// Of these literals, the one in English or in no language, else the first. Empty for none.
std::string best_text(const std::vector<rdf::Term>& literals);
// Its rdfs:label, or else the end of its IRI.
std::string term_name(const LiveGraph& graph, const std::string& iri);
// The same, but a property of another vocabulary keeps its prefix: it may stand beside a column of
// the same name.
std::string property_name(const query::Engine& engine, const std::string& iri);
// With a prefix, or relative to the base, or whole: as a query would spell it.
std::string spelled(const query::Engine& engine, const std::string& iri);

}  // namespace cw::web
