// One thing that `doctor` has found out.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace cw::db {

struct Finding {
  enum class Level : std::uint8_t { fine, absent, warning, problem };

  Level level = Level::fine;
  std::string fact;
  std::string remedy;  // empty if there is nothing to do, or the fact says what
};

using Findings = std::vector<Finding>;

}  // namespace cw::db
