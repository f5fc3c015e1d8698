// An R2RML mapping as it is written, before any of its names is looked up in a database.
#pragma once

#include <filesystem>

#include "mapping/rdf/read/document.hpp"

namespace cw::mapping::r2rml {

struct TermSpec {
  std::optional<rdf::Term> constant;
  std::vector<std::string> texts;  // around and between the columns
  std::vector<std::string> columns;
  bool is_template = false;
  rdf::TermKind kind = rdf::TermKind::iri;
  std::string datatype;
  std::string language;
  bool corrects_type = false;  // the datatype is meant as cw:datatype means it
};

struct JoinCondition {
  std::string child;
  std::string parent;
};

struct Reference {
  rdf::Term parent;
  std::vector<JoinCondition> conditions;
};

struct PredicateObjectMap {
  std::vector<TermSpec> predicates;
  std::vector<TermSpec> objects;
  std::vector<Reference> references;
  std::vector<TermSpec> graphs;
};

struct TriplesMap {
  rdf::Term id;
  std::string name;    // the end of its IRI
  std::string place;   // "people.ttl:12: the triples map <#People>"
  std::string source;  // that cw:source names
  std::string table;
  std::string query;
  TermSpec subject;
  std::vector<rdf::Term> classes;
  std::vector<TermSpec> graphs;
  std::vector<PredicateObjectMap> pairs;

  [[noreturn]] void fail(const std::string& cause) const { throw Error(place + ": " + cause); }
};

struct Mapping {
  std::filesystem::path file;
  std::vector<TriplesMap> maps;
  rdf::Prefixes prefixes;
};

// Throws at the first thing that the Recommendation forbids. `number` keeps the blank nodes of one
// file apart from another's.
Mapping read_mapping(const std::filesystem::path& file, const std::string& base, size_t number,
                     const Warn& warn);

}  // namespace cw::mapping::r2rml
