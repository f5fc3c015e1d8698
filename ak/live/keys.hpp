// owl:hasKey: names rows and cells by their key's values, where those are columns of their own row.
#pragma once

#include "ak/live/extents.hpp"

namespace cw::ak {

struct KeyOutcome {
  bool added = false;                 // a renaming
  std::vector<const Key*> undecided;  // whose effect no renaming can express
};

KeyOutcome apply_keys(const mapping::View& view, const Extents& extents, Reasoning& reasoning);

void warn_of_mixed_types(const mapping::View& view, const Extents& extents, const Program& program,
                         const Warn& warn);

}  // namespace cw::ak
