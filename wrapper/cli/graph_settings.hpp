// From the options to the description of the graph that they ask for.
#pragma once

#include "wrapper/cli/arguments.hpp"
#include "wrapper/graph/loader.hpp"

namespace cw::cli {

// Touches no database.
GraphSettings graph_settings(const Arguments& arguments);

// The first source's NAME.ak.ttl, whether or not it exists.
std::filesystem::path attachment_list(const Arguments& arguments, const GraphSettings& settings);

}  // namespace cw::cli
