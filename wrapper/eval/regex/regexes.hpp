// REGEX and REPLACE, in time linear in the text, with the patterns kept compiled.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string_view>
#include <utility>

#include "wrapper/eval/meter.hpp"

namespace cw::eval {

// `flags` is null if the call has none. None is a type error. A pattern that we can't run throws.
class Regexes {
 public:
  std::optional<bool> matches(const rdf::Term& text, const rdf::Term& pattern,
                              const rdf::Term* flags, const Meter& meter);
  std::optional<rdf::Term> replace(const rdf::Term& text, const rdf::Term& pattern,
                                   const rdf::Term& replacement, const rdf::Term* flags,
                                   const Meter& meter);

 private:
  struct Compiled;
  using Key = std::pair<std::string_view, std::string_view>;  // pattern and flags, in the entry

  const Compiled* find(const rdf::Term& pattern, const rdf::Term* flags, const Meter& meter);

  std::map<Key, std::shared_ptr<const Compiled>> cache_;
  size_t instructions_ = 0;  // in all that is cached
};

}  // namespace cw::eval
