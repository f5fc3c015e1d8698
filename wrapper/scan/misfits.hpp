// Counts the values that don't fit their column's type, to warn once for each column.
#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "drivers/base/error.hpp"
#include "wrapper/graph/live_graph.hpp"

namespace cw::scan {

class Misfits {
 public:
  explicit Misfits(const LiveGraph& graph) : graph_(graph) {}

  // `row` is asked for only the first time. Throws if the graph is strict.
  void add(size_t relation, size_t column, std::string_view value,
           const std::function<std::string()>& row);

  // Where a table is read in parts, those of the least part count as the first.
  void set_part(size_t part) { part_ = part; }
  void add(const Misfits& others);

  void report(const Warn& warn) const;
  void clear() { tallies_.clear(); }

 private:
  struct Tally {
    std::uint64_t count = 0;
    std::string first;
    size_t part = 0;
  };
  using Place = std::pair<size_t, size_t>;

  std::string column_name(Place place) const;
  std::string expected(Place place) const;

  const LiveGraph& graph_;
  std::map<Place, Tally> tallies_;
  size_t part_ = 0;
};

}  // namespace cw::scan
