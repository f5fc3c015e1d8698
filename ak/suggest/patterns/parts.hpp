// The columns that are parts of a larger value, such as a name or an address, by their names.
#pragma once

#include <span>

#include "ak/suggest/survey/survey.hpp"

namespace cw::suggest {

struct Part {
  std::string_view whole;      // "address"
  std::string_view name;       // "city"
  std::string_view spellings;  // run together, with a space between each and the next
};

struct PartOfName {
  const Part* part = nullptr;
  Words qualifier;  // "billing", of "billing_city"
};

std::optional<PartOfName> part_in(const Table& table, size_t column);

}  // namespace cw::suggest
