// All that the assistant may ask of the data. Each answer is bounded, and shows no hidden row.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "drivers/catalog.hpp"
#include "drivers/rows.hpp"

namespace cw::suggest {

// Returns whether it wants more rows.
using TakeRow = std::function<bool(std::span<const db::Field>)>;
// A key's values, in their canonical forms.
using Tuple = std::vector<std::string>;

class Probe {
 public:
  enum class Outcome : std::uint8_t { whole, part, failed };

  virtual ~Probe() = default;

  // The columns of up to `most` rows.
  virtual Outcome read(size_t relation, const db::Key& columns, size_t most,
                       const TakeRow& take) = 0;
  // The same for the rows that the engine finds under these values. It fails where the engine gets
  // only plain scans.
  virtual Outcome look_up(size_t relation, const db::Key& columns, std::span<const Tuple> wanted,
                          const TakeRow& take) = 0;
};

}  // namespace cw::suggest
