// The foreign keys that are worth testing, by their names, their types or their rare values.
#pragma once

#include <map>

#include "ak/suggest/keys/key_names.hpp"

namespace cw::suggest {

struct Candidate {
  mapping::Link link;
  Hint hint;
};

class Candidates {
 public:
  // From the keys that the tables have now.
  explicit Candidates(const std::vector<Table>& tables);

  // The likeliest first.
  std::vector<Candidate> of_column(const Table& child, size_t column) const;
  std::vector<Candidate> of_several_columns(const Table& child) const;

 private:
  Hint by_example(const Table& child, size_t column, const mapping::Link& link) const;

  const std::vector<Table>& tables_;
  std::vector<std::pair<size_t, size_t>> targets_;  // tables and columns
  // The names of the columns that are declared to refer to each of them.
  std::map<std::pair<size_t, size_t>, std::map<std::string, std::string>> examples_;
};

}  // namespace cw::suggest
