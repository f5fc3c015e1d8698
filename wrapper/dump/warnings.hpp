// What a dump loses by being divided.
#pragma once

#include "wrapper/dump/dump.hpp"

namespace cw::dump {

// Whether the first relation's triples stand in another document than the second's.
using Apart = std::function<bool(size_t, size_t)>;

void warn_of_links_across_files(const LiveGraph& graph, const std::vector<size_t>& relations,
                                const Apart& apart, const Warn& warn);

void warn_of_undivided_tables(const LiveGraph& graph, const std::vector<size_t>& relations,
                              const Request& request);

}  // namespace cw::dump
