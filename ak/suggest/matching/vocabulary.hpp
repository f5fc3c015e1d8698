// The terms of other ontologies that tables and columns may be matched to.
#pragma once

#include "ak/suggest/survey/known.hpp"
#include "ak/suggest/survey/words.hpp"
#include "drivers/catalog.hpp"

namespace cw::suggest {

struct Entry {
  enum class Role : std::uint8_t { type, value, link };

  std::string iri;
  Role role = Role::type;
  std::vector<Words> names;  // in common words
  std::string spelling;      // its own words, run together
  // A property suits a class that is within one of each of these lists.
  std::vector<Known::Iris> domains;
  std::vector<Known::Iris> ranges;  // of a link
  std::vector<db::Type> forms;      // that its values may have; empty for any
  std::string datatype;             // its range, for people
  bool is_functional = false;
  bool is_for_agents = true;     // a person's title is not a work's
  bool suits_any_agent = false;  // even if we can't tell a person from an organisation
  bool is_exact = false;         // its names are all that it goes by, and a near one is no match
  std::string precedent;  // the column that the knowledge has matched to it, if that is its name
};

struct Vocabulary {
  std::string name;
  std::vector<Entry> entries;
  std::map<std::string, Known::Iris> superclasses;  // at any distance

  bool is_within(const std::string& type, const std::vector<Known::Iris>& lists) const;
};

// FOAF, Dublin Core and schema.org, as far as databases often have their terms.
std::vector<Vocabulary> usual_vocabularies(const rdf::Graph& knowledge);
rdf::Prefixes usual_vocabulary_prefixes(const rdf::Graph& knowledge);

// Less the properties that would merge rows.
Vocabulary vocabulary_of(const rdf::Graph& ontology);

// Words that mean the same become the same: "surname" and "lname" are "last name".
Words in_common_words(const Words& words);

}  // namespace cw::suggest
