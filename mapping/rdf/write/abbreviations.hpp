// The prefixes that a document may use, and which of them it has used.
#pragma once

#include <optional>
#include <string>

#include "mapping/rdf/term.hpp"

namespace cw::rdf {

class Abbreviations {
 public:
  // `prefixes` must outlive this.
  explicit Abbreviations(const Prefixes& prefixes) : prefixes_(prefixes) {}

  // Null if the namespace has no prefix.
  const std::string* prefix_of(std::string_view space);
  // As Turtle and SPARQL write it, if there is a prefix for it.
  std::optional<std::string> prefixed_name(std::string_view iri);

  // The prefixes used so far, which from now on are the only ones.
  Prefixes freeze();

 private:
  std::optional<std::string> look_up(std::string_view space);

  const Prefixes& prefixes_;
  std::map<std::string_view, std::string_view> by_space_;
  std::map<std::string, std::optional<std::string>, std::less<>> asked_;  // by namespace
  bool frozen_ = false;
};

}  // namespace cw::rdf
