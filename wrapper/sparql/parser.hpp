// Turns the text of a SPARQL 1.1 query into its algebra.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "drivers/base/error.hpp"
#include "mapping/rdf/read/place.hpp"
#include "wrapper/sparql/algebra.hpp"

namespace cw::sparql {

// How deep brackets may nest, and how deep the tree of patterns and expressions may grow: each
// OPTIONAL, MINUS, BIND and arithmetic operator in a row adds a level. With these, any pass over
// the tree may recurse.
constexpr size_t deepest_brackets = 256;
constexpr size_t deepest_tree = 1000;
constexpr size_t longest_query = size_t{16} << 20U;  // in bytes
constexpr size_t largest_tree = size_t{512} << 20U;  // as the parser reckons them

// The message has three lines: the place and the fault, the query's line, and a caret.
class SyntaxError : public Error {
 public:
  SyntaxError(const std::string& message, rdf::Place place) : Error(message), place_(place) {}
  rdf::Place place() const { return place_; }

 private:
  rdf::Place place_;
};

// SPARQL that we decline to run: an update, SERVICE, or a custom aggregate.
class Unsupported : public SyntaxError {
 public:
  using SyntaxError::SyntaxError;
};

// May change a constant of a pattern or an expression, which stands in the text from `start` up to
// the token at `end`. It may see one twice.
using OnConstant = std::function<void(rdf::Term& constant, size_t start, size_t end)>;

// Hears now and then how many bytes the tree has grown to, and may throw.
using OnGrowth = std::function<void(size_t bytes)>;

struct Listeners {
  OnGrowth on_growth;
  OnConstant on_constant;
};

// If `base` is empty, a relative IRI needs a BASE in the query.
Query parse_query(std::string_view text, const std::string& base, const rdf::Prefixes& predeclared,
                  const Listeners& listeners = {});

}  // namespace cw::sparql
