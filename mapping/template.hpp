// An IRI or a blank node's label with holes for column values. It runs both ways.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace cw::mapping {

// A column of one of the rows that are read together. In a rule, atom 0 is the rule's own row and
// atom 1 the row that its link leads to.
struct ColumnRef {
  std::uint32_t atom = 0;
  std::uint32_t column = 0;

  auto operator<=>(const ColumnRef&) const = default;
};

// Values are spelled as their columns' natural literals, so that correcting a type moves no IRI.
struct Template {
  std::vector<std::string> texts;  // around and between the columns, so one more than those
  std::vector<ColumnRef> columns;
  bool blank = false;

  // Appends a value, escaped so that it holds nothing that begins one of the later `texts`.
  void append_value(std::string& out, std::string_view value) const;

  // The values from which this template makes `iri` (or the label), if there are any.
  std::optional<std::vector<std::string>> match(std::string_view iri) const;

  bool operator==(const Template&) const = default;
};

}  // namespace cw::mapping
