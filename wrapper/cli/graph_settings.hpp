// From the options to the description of the graph that they ask for.
#pragma once

#include "wrapper/cli/arguments.hpp"
#include "wrapper/graph/loader.hpp"
#include "wrapper/query/engine.hpp"

namespace cw::cli {

enum class Sources : std::uint8_t { required, optional };

// Touches no database.
GraphSettings graph_settings(const Arguments& arguments, Sources sources = Sources::required);

// Its warnings and notes go to standard error.
std::shared_ptr<const LiveGraph> load_graph(GraphSettings settings);

query::Options query_options(const Settings& settings);

// The first source's NAME.ak.ttl, whether or not it exists.
std::filesystem::path attachment_list(const Arguments& arguments, const GraphSettings& settings);

}  // namespace cw::cli
