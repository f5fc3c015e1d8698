// Readies a stored database for `check`, and finds what only its rows can tell.
#pragma once

#include "mapping/store/view/stored.hpp"
#include "wrapper/check/report.hpp"
#include "wrapper/graph/live_graph.hpp"

namespace cw::store {

// The graph gains the stored ontology as knowledge. If it `infers`, it also gains what follows
// from the rows and is not stored yet, and `warn` hears that `store` is due. Returns the rows that
// stand for no triple.
std::vector<check::Violation> audit(LiveGraph& graph, size_t source, const Stored& stored,
                                    const db::Catalog& catalog, bool infers, const Warn& warn);

}  // namespace cw::store
