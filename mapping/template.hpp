// An IRI, a blank node's label or a literal's text with holes for column values. It runs both ways.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "mapping/rdf/term.hpp"

namespace cw::mapping {

// A column of one of the rows that are read together. In a rule, atom 0 is the rule's own row and
// atoms 1, 2, ... are the rows that its links lead to.
struct ColumnRef {
  std::uint32_t atom = 0;
  std::uint32_t column = 0;

  auto operator<=>(const ColumnRef&) const = default;
};

struct LiteralForm {
  std::string datatype;  // as in a term
  std::string language;
  // The template's last two columns hold those instead, with an empty text for none.
  bool from_columns = false;
  bool checked = false;  // an ill-typed result is an error in the data

  auto operator<=>(const LiteralForm&) const = default;
};

using Values = std::vector<std::string>;

// Values are spelled as their columns' natural literals, so that correcting a type moves no IRI.
struct Template {
  std::vector<std::string> texts;  // around and between the columns, so one more than those
  std::vector<ColumnRef> columns;
  bool blank = false;
  bool raw = false;  // values go in as they are
  std::string base;  // goes in front of a result that has no scheme
  std::optional<LiteralForm> literal;

  // Whether a result is just the texts with the escaped values between them, and always valid.
  bool is_plain() const { return !raw && base.empty() && !literal; }
  // Whether the two differ at most in their columns.
  bool is_like(const Template& other) const;

  // Appends a value. Unless `raw`, it is escaped to letters, digits and a few marks.
  void append_value(std::string& out, std::string_view value) const;
  rdf::Term make(std::span<const std::string> values) const;

  // The values from which it makes `iri` (or the label), for a plain template whose later texts
  // begin with what no escaped value holds.
  std::optional<Values> match(std::string_view iri) const;
  // Every list of values from which it makes `term`. None if they are too many to list.
  std::optional<std::vector<Values>> splits(const rdf::Term& term) const;

  // Whether an escaped value may hold this byte.
  bool may_be_in_value(char c) const;

  auto operator<=>(const Template&) const = default;
};

}  // namespace cw::mapping
