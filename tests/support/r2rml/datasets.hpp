// A whole dataset as the program gives it, with each quad once.
#pragma once

#include "tests/support/graphs.hpp"
#include "tests/support/system/process.hpp"

namespace cw::test {

// `command` has the sources and the options. Each throws if the program fails or repeats a quad.
Graph dumped_dataset(Command command);
Graph queried_dataset(Command command);

}  // namespace cw::test
