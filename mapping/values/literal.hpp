// From a value in a column to the lexical form and datatype of its literal, and back.
#pragma once

#include <optional>
#include <string>

#include "drivers/catalog.hpp"
#include "drivers/rows.hpp"
#include "drivers/sql/comparisons.hpp"
#include "mapping/rdf/term.hpp"

namespace cw::mapping {

struct LiteralType {
  db::Type form = db::Type::text;
  std::string datatype;  // empty when each value has its own
  // The bounds of a type derived from xsd:integer; empty for none.
  std::string_view least;
  std::string_view most;
  bool bytes_are_text = false;  // the user says that a binary column holds text

  bool operator==(const LiteralType&) const = default;
};

LiteralType natural_type(db::Type type);
// The type whose natural datatype this is.
std::optional<db::Type> form_of_datatype(std::string_view datatype);

// The type that a user's `datatype` makes of a column. Throws for one whose values we can't check.
LiteralType corrected_type(const std::string& datatype, const db::Column& column);

struct Lexical {
  std::string_view text;  // valid UTF-8
  db::Type form = db::Type::text;
  bool fits = true;  // if not, the literal is a plain string
};

// `field` is not NULL. The result points into it or into `scratch`.
Lexical lexical_of(const LiteralType& type, const db::Field& field, std::string& scratch);

// The datatype of a value that fits, given the `form` that it took.
std::string_view datatype_of(const LiteralType& type, db::Type form);

rdf::Term literal_of(const LiteralType& type, const Lexical& lexical);

// What to look for in a column of `type` to find the values that are spelled `text`.
sql::Sought sought_for(db::Type type, std::string text);

}  // namespace cw::mapping
