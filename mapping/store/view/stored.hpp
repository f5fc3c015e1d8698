// What has to be read from a stored database before its view can be made.
#pragma once

#include <map>

#include "mapping/store/own_tables.hpp"

namespace cw::store {

// Rows of the overflow table that are alike in all that a rule must know beforehand.
struct OverflowKind {
  enum class Object : std::uint8_t { node, string, other_literal };

  std::int64_t predicate = 0;
  std::optional<std::int64_t> type;  // the class, if the predicate is rdf:type
  Object object = Object::node;
  bool is_in_named_graph = false;
  Status status = Status::stated;

  auto operator<=>(const OverflowKind&) const = default;
};

struct HeldTriple {
  rdf::Quad quad;
  Status status = Status::stated;
  std::int64_t row = 0;
};

struct Stored {
  Layout layout;
  std::string blank_prefix;
  std::int64_t revision = 0;
  rdf::Prefixes prefixes;
  std::vector<HeldTriple> ontology;
  std::vector<HeldTriple> in_bytes;  // of the overflow table: no rule can make text with a NUL
  std::set<OverflowKind> overflow;
  std::map<std::int64_t, rdf::Term> terms;  // that `overflow` names
  std::map<rdf::Term, rdf::Term> kept;      // for each name that has given way to another
};

}  // namespace cw::store
