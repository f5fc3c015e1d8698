// What a column's name says of the table that it may refer to.
#pragma once

#include "ak/suggest/survey/survey.hpp"

namespace cw::suggest {

// From 0 to 1: how plainly a column of these words is named after the table.
double names_table(const Words& column, const Table& table);

// A name of this strength counts only if the column refers to nearly every row.
constexpr double faint = 0.45;

struct Hint {
  double strength = 0;  // from 0 to 1
  std::string reason;
};

// That `column` of `child` refers to `target` of `parent`, from names alone.
Hint hint_of(const Table& child, size_t column, const Table& parent, size_t target);

// Whether a column of these words would lead to the row above: "parent", "reports_to".
bool names_a_superior(const Words& column);

}  // namespace cw::suggest
