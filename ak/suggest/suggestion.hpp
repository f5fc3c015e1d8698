// A piece of knowledge worth adding, and the file that a choice of them makes.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "mapping/rdf/term.hpp"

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
