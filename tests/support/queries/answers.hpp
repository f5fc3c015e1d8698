// Reading the answer to a SELECT or an ASK from each of its formats, and comparing two answers.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tests/support/graphs.hpp"

namespace cw::test {

using Bindings = std::map<std::string, rdf::Term>;

struct Answer {
  std::vector<std::string> variables;
  std::vector<Bindings> rows;
  std::optional<bool> boolean;
};

// `format` is json, xml, csv or tsv. In CSV each value but a blank node is a string.
Answer parse_answer(const std::string& text, const std::string& format);

// From the W3C suites' vocabulary for result sets.
Answer answer_in(const Graph& graph);

// Empty if the two have the same variables and, in any order and up to the names of blank nodes,
// the same rows.
std::string answer_difference(const Answer& expected, const Answer& actual);

}  // namespace cw::test
