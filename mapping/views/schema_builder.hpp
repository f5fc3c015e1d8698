// Writes OWL axioms about tables as triples, declaring what OWL 2 DL wants declared.
#pragma once

#include "mapping/rdf/graph.hpp"
#include "mapping/relation.hpp"

namespace cw::mapping {

class SchemaBuilder {
 public:
  // `number` keeps this Schema's blank nodes apart from other sources'.
  SchemaBuilder(rdf::Graph& graph, const std::string& ontology, size_t number);

  void add(const rdf::Term& subject, std::string_view predicate, const rdf::Term& object);
  void declare(const rdf::Term& term, std::string_view kind);
  void annotate(const rdf::Term& term, const std::string& label, const std::string& comment);

  // The class of a table, with its keys as annotations.
  void declare_table(const rdf::Term& term, const db::Table& table);
  // A functional datatype property. Returns its range.
  rdf::Term declare_value(const rdf::Term& property, const LiteralType& type);

  // The class of things that have a value of `property` in `filler`.
  rdf::Term some(const rdf::Term& property, const rdf::Term& filler);
  rdf::Term list(const std::vector<rdf::Term>& members);

 private:
  rdf::Term fresh_node();
  void annotate_key(const rdf::Term& term, std::string_view property, const db::Table& table,
                    const db::Key& key);

  rdf::Graph& graph_;
  std::string label_start_;
  size_t nodes_ = 0;
};

}  // namespace cw::mapping
