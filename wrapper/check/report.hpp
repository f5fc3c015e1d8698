// What a check found: for each broken constraint, how often and where first.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "mapping/rdf/term.hpp"

namespace cw::check {

enum class Fault : std::uint8_t {
  misfit,
  dangling_key,
  duplicate_key,
  too_few,
  too_many,
  missing_value,
  wrong_datatype,
  wrong_value,
  wrong_class,
  disjoint_classes,
  disjoint_properties,
  forbidden_value,
  not_different,
};

struct Offender {
  rdf::Term focus;  // a row, a cell, or an individual of a knowledge file
  std::vector<rdf::Term> values;
  std::string row;  // some columns of a row that has no name: "day = 3, region = 7"

  auto operator<=>(const Offender&) const = default;
};

struct Violation {
  static constexpr size_t most_shown = 5;

  Fault fault = Fault::misfit;
  std::string axiom;
  std::string place;    // "people.ttl:12", or empty for the Schema
  std::string message;  // what is wrong with each offender
  std::string path;     // the property concerned, if there is one
  bool inverse = false;
  std::uint64_t count = 0;
  std::vector<Offender> first;  // the least, so that every engine names the same
  size_t digest = 0;            // of all the offenders, in whatever order they came

  void add(Offender offender);
};

struct Report {
  std::vector<Violation> violations;
  std::vector<std::string> unchecked;  // a line for each constraint that was left out, and why
};

}  // namespace cw::check
