// Random queries on which push-down, plain scans and the loaded dump must agree.
#pragma once

#include "tests/support/system/process.hpp"

namespace cw::test {

struct QueryTally {
  size_t queries = 0;
  size_t answered = 0;
};

// `arguments` are the sources and the options, for a run in `folder`. Each complaint has its query,
// that query cut down to the lines that the fault needs, and the difference.
Words complaints_about(const TempDir& folder, const Words& arguments, size_t seed, size_t queries,
                       QueryTally& tally);

}  // namespace cw::test
