// The quads of a document that might come again, each remembered in 16 bytes.
#pragma once

#include <array>
#include <mutex>
#include <vector>

#include "mapping/rdf/term.hpp"

namespace cw::dump {

// Safe to use from any thread.
class SeenQuads {
 public:
  // Returns whether it is new.
  bool add(const rdf::Quad& quad);

 private:
  using Digest = std::array<std::uint64_t, 2>;

  bool insert(const Digest& digest);

  std::mutex mutex_;
  std::vector<Digest> slots_ = std::vector<Digest>(1024);  // all zero where free
  size_t count_ = 0;
};

}  // namespace cw::dump
