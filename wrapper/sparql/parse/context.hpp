// What the parts of the grammar share while they read one query, and the limits that it must keep.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "wrapper/sparql/algebra.hpp"
#include "wrapper/sparql/parse/scopes.hpp"
#include "wrapper/sparql/parse/tokens.hpp"
#include "wrapper/sparql/parser.hpp"

namespace cw::sparql {

class Context : public Tokens {
 public:
  Context(const QueryText& source, Outlines& outlines, const Listeners& listeners);

  template <typename Kind>
  PatternPtr make(Kind node) {
    return adopt(Pattern{std::move(node)});
  }

  size_t depth_of(const Expression& expression) const;
  void check_depth(size_t depth) const;

  // Prefixes and lists repeat text, so a short query could stand for a huge one. This counts it.
  void count_expansion(size_t bytes);

  // Reads `open`, what `inside` reads, and `close`.
  template <typename Read>
  auto within(std::string_view open, std::string_view close, const Read& inside) {
    enter(open);
    auto result = inside();
    expect(close);
    --brackets_;
    return result;
  }

  struct BlankLabel {
    Variable variable = 0;
    size_t block = 0;  // the run of triples that it belongs to
  };

  const OnConstant& on_constant;
  Query query;
  Scopes scopes;
  std::unordered_map<std::string_view, BlankLabel> blank_labels;
  size_t blocks = 0;                             // how many runs of triples have begun
  std::vector<Aggregate>* aggregates = nullptr;  // null where none may stand

 private:
  PatternPtr adopt(Pattern pattern);
  void enter(std::string_view bracket);

  std::unordered_map<const Pattern*, size_t> depths_;
  size_t brackets_ = 0;
  size_t expansion_left_;
};

}  // namespace cw::sparql
