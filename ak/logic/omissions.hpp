// The parts of an axiom's meaning that rules leave out, and the warnings that list them.
#pragma once

#include <map>
#include <string_view>
#include <vector>

#include "ak/logic/program.hpp"
#include "drivers/base/error.hpp"

namespace cw::ak {

namespace omitted {
constexpr std::string_view existential =
    "an existential on the right makes no new individuals: it counts for the hierarchy and for "
    "check";
constexpr std::string_view alternatives =
    "a union on the right picks no alternative: it counts for the hierarchy and for check";
constexpr std::string_view enumeration =
    "an enumeration on the right merges no individuals: it counts for the hierarchy and for check";
constexpr std::string_view disjointness =
    "disjointness yields no facts: it counts for the hierarchy and for check";
constexpr std::string_view negation =
    "a negation on the right yields no facts: it counts for the hierarchy and for check";
constexpr std::string_view maximum = "a maximum above 1 merges nothing: it is used only by check";
constexpr std::string_view single_literal =
    "literals are never merged: a limit on their number counts for the hierarchy and for check";
constexpr std::string_view data_range =
    "a data range changes no value: it counts for the hierarchy and for check";
constexpr std::string_view denial = "what must not hold yields no facts: it is used only by check";
constexpr std::string_view open_world =
    "a universal, a maximum or a complement on the left is met by no data, since more may be true "
    "than is stated: it counts only for the hierarchy";
constexpr std::string_view minimum =
    "a minimum above 1 on the left is met by no data, since two names may mean one thing: it "
    "counts only for the hierarchy";
constexpr std::string_view everything =
    "what is said of every individual whatever is not applied to each of them";
constexpr std::string_view reserved =
    "it has no effect, because it uses a property of RDF or OWL themselves as an ordinary one";
constexpr std::string_view empty_key = "a key of no properties has no effect";
constexpr std::string_view too_long = "a rule of over 500 conditions is not applied";
}  // namespace omitted

class Omissions {
 public:
  // What has no place is the Schema's, and is passed over.
  void add(const Origin& origin, std::string_view reason);

  // A line an axiom, except that many with one file and one reason share a line.
  void report(const Warn& warn) const;

 private:
  struct Group {
    std::string reason;
    std::vector<Origin> axioms;
  };

  std::vector<Group> groups_;
  std::map<std::pair<std::string, std::string>, size_t> positions_;  // by file and reason
};

}  // namespace cw::ak
