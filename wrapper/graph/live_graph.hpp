// The one graph that every verb sees: rules over live sources, and the statements of files. It is
// never changed; a reload makes a new one.
#pragma once

#include <memory>
#include <vector>

#include "ak/live/reasoning.hpp"
#include "drivers/source.hpp"
#include "mapping/views/view.hpp"
#include "wrapper/graph/absence.hpp"

namespace cw {

struct LiveGraph {
  std::vector<std::shared_ptr<db::Source>> sources;  // in the order of view.sources
  mapping::View view;
  rdf::Graph knowledge;
  // What stands whatever the data is: the Schemas, the knowledge and what they entail alone.
  rdf::Graph stated;
  ak::Reasoning reasoning;
  std::map<rdf::Graph::Entry, std::string> places;  // of the entries of `knowledge`
  rdf::Prefixes prefixes;
  std::string base;  // the first source's
  bool data_only = false;
  bool strict = false;
  std::vector<Absence> absences;

  // These throw db::Unavailable if a source that is absent could bear on the triples. Null stands
  // for any term.
  void require_sources_for(const rdf::Term* subject, const rdf::Term* predicate,
                           const rdf::Term* object) const;
  void require_sources_for(size_t relation) const;

  db::Source& source_of(size_t relation) const { return *sources[view.relations[relation].source]; }
  // As the user names a table: with its source's name in front if there are several.
  std::string label(size_t relation) const;

  // Whether the CROSS or the direct view has the relation, as against a mapping alone.
  bool shows_table(size_t relation) const;

  // "people.ttl:12", or empty for a triple of the Schema.
  std::string place_of(const rdf::Quad& quad) const;

  bool is_in_files(const rdf::Quad& quad) const;  // or in a Schema
  rdf::Graph schemas() const;
  // The knowledge, with what it entails whatever the data is, as an ontology that imports the
  // Schemas.
  rdf::Graph knowledge_ontology() const;
};

}  // namespace cw
