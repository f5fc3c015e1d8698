// A piece of knowledge worth adding, and the file that a choice of them makes.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "drivers/base/error.hpp"
#include "mapping/rdf/graph.hpp"

namespace cw::suggest {

// In the order in which they are shown.
enum class Kind : std::uint8_t {
  primary_key,
  foreign_key,
  subclass_table,
  link_table,
  hierarchy,
  compound,
  value_classes,
  value_things,
  cardinality,
  class_match,
  property_match,
};

// "foreign-key", which is also what the ids of that kind begin with.
std::string_view name_of(Kind kind);
std::vector<std::string> kind_names();
// "Foreign keys"
std::string_view heading_of(Kind kind);

struct Suggestion {
  std::string id;  // the same from run to run; no white space
  Kind kind = Kind::primary_key;
  std::string title;                  // one line of plain text
  std::vector<std::string> evidence;  // sentences of plain text
  std::string effect;                 // what attaching it does
  std::string caution;                // how it can mislead; may be empty
  int confidence = 0;                 // from 1 to 99
  std::vector<size_t> relations;      // of the view; the first is the one that it is about
  std::string turtle;                 // statements alone, with the prefixes of its `Advice`
  std::vector<std::string> needs;     // ids, of all that it needs directly or through others
  std::string subject;                // the IRI of the table, column or link that it is about
  std::string table;                  // the IRI of that table
  bool is_held_back = false;          // its statements are comments, for the reason in `caution`
};

struct Options {
  size_t sample_rows = 2000;  // the most that are read of all of a table's columns
  // An ontology to match, in place of the usual vocabularies.
  std::shared_ptr<const rdf::Graph> against;
  rdf::Prefixes against_prefixes;
  bool allows_dangling = false;    // offers foreign keys that some rows break
  bool repeats_knowledge = false;  // finds the patterns that the knowledge treats, too
  Warn warn = [](const std::string&) {};
};

struct Advice {
  std::vector<Suggestion> suggestions;  // by kind, and within a kind the likeliest first
  rdf::Prefixes prefixes;               // some are relative to the base
};

// "high", "medium" or "low".
std::string_view confidence_word(int confidence);

// A file that `attach` accepts is the head and then any of the passages, with those they need.
std::string file_head(const Advice& advice);
std::string passage(const Suggestion& suggestion);  // its comment and its statements

// The file of the suggestions with these ids and of those that they need. Throws UsageError for an
// id that is not among them.
std::string as_file(const Advice& advice, std::span<const std::string> ids);

}  // namespace cw::suggest
