// Writes triples as they come, in bounded memory.
#pragma once

#include <unordered_set>

#include "wrapper/dump/document.hpp"

namespace cw::query {

// Repeats are dropped for as long as a share of `memory` can remember what was written. After that
// some may pass, which makes the document longer but its graph no different.
class TripleStream {
 public:
  TripleStream(dump::Document& document, size_t memory);

  void add(const rdf::Quad& triple);
  void finish();

 private:
  void flush(rdf::Labels labels);

  dump::Document& document_;
  size_t memory_left_;
  std::unordered_set<std::string> written_;
  rdf::Graph waiting_;
  size_t waiting_bytes_ = 0;
  bool flushed_ = false;
};

}  // namespace cw::query
