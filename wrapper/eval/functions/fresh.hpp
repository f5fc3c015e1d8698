// What RAND, UUID and BNODE make: values that are new at each call.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>

#include "wrapper/eval/solution.hpp"
#include "wrapper/sparql/algebra.hpp"

namespace cw::eval {

class Fresh {
 public:
  double fraction();  // at least 0 and less than 1
  std::string uuid();

  // With a `name`, the same node for the same name within one solution. None is a type error.
  std::optional<rdf::Term> blank(const rdf::Term* name, const sparql::Expression& call,
                                 const Solution& solution);

 private:
  std::uint64_t random_bits();
  rdf::Term new_blank();
  bool continues(const sparql::Expression& call, const Solution& solution) const;

  std::array<std::uint64_t, 32> random_{};
  size_t random_left_ = 0;

  std::uint64_t blanks_made_ = 0;
  // The solution that BNODE saw last, the calls made for it, and the nodes that they gave.
  Solution current_;
  std::unordered_set<const sparql::Expression*> calls_;
  std::unordered_map<std::string, rdf::Term> named_;
};

}  // namespace cw::eval
