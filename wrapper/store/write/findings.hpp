// The constraints that the data doesn't meet, with the individuals that break them.
#pragma once

#include <set>

#include "wrapper/store/closure.hpp"

namespace cw::store {

class Findings {
 public:
  // `fault` says what the individual does wrong, and `remedy` how the data is stored all the same.
  void add(const std::string& fault, const std::string& remedy, const rdf::Term& individual);
  void add(const std::string& fault, const std::string& remedy, std::string offender);

  // Warns of each, or if `strict` throws an Error that names them all.
  void report(bool strict, const Warn& warn) const;

 private:
  struct Finding {
    std::string remedy;
    std::set<std::string> offenders;
  };
  std::map<std::string, Finding> by_fault_;
};

// Names that inference makes one individual, though no owl:sameAs says so. To a database they are
// two values where one is allowed, or two rows with one key.
void find_merges(const Closure& closure, Findings& findings);

}  // namespace cw::store
