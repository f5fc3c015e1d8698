// owl:hasKey: names rows and cells by their key's values, where those are columns of their own row.
#pragma once

#include "ak/live/extents.hpp"

namespace cw::ak {

struct KeyOutcome {
  bool added = false;                 // a renaming
  const Origin* undecided = nullptr;  // a key whose effect only the data can tell
};

KeyOutcome apply_keys(const mapping::View& view, const Extents& extents, Reasoning& reasoning);

}  // namespace cw::ak
