// Columns with few values, as subclasses or as things of their own.
#pragma once

#include "ak/suggest/study.hpp"

namespace cw::suggest {

constexpr size_t longest_value = 60;

enum class Treatment : std::uint8_t {
  none,
  classes,
  things,
  joins_things,  // only along with a column of another table
};

struct Choice {
  Treatment treatment = Treatment::none;
  int confidence = 0;
  std::string reason;
};

// A column, and how its rows are spread over its values.
struct Spread {
  Table* table = nullptr;
  size_t column = 0;
  Choice choice;
  std::vector<ValueCount> tally;  // empty if there are many

  Words words() const { return table->own_words(column); }
  // What each value is: "country", for "billing_country_code".
  Words noun() const;
};

std::string describe_values(const Spread& spread);

void offer_classes(Study& study, const Spread& spread);
void offer_things(Study& study, const std::vector<Spread>& spreads);

}  // namespace cw::suggest
