// The values that a reused plan is run with. The plan was made with a stand-in for each, which is
// spelled like a value of the same sort. Stand-ins hold twelve digits that are drawn at each start
// and never shown, so that no query and no row has one.
#pragma once

#include <cstdint>
#include <exception>
#include <string>
#include <vector>

#include "mapping/rdf/term.hpp"

namespace cw::eval {

// The planner and the dialects treat all values of one sort alike.
enum class Sort : std::uint8_t { integer, word, uuid };

// What is being planned depends on more than the shape of the query.
class NotReusable : public std::exception {};

bool has_stand_in(std::string_view text);
// For the places where the planner looks at a constant's value.
void insist_on_real_value(const rdf::Term& constant);

class Arguments {
 public:
  bool empty() const { return pairs_.empty(); }
  // Equal values get one stand-in. Throws NotReusable past a hundred of them.
  std::string stand_in_for(std::string_view value, Sort sort);

  std::string filled(std::string text) const;
  rdf::Term filled(rdf::Term term) const;

 private:
  struct Pair {
    std::string stand_in;
    std::string value;
  };
  std::vector<Pair> pairs_;
};

}  // namespace cw::eval
