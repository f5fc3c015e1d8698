// The rows of a result, one at a time.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace cw::db {

// How a value was held. `typed` is the engine's own text for a value of the column's type; `text`
// is whatever someone stored in a SQLite column.
enum class Storage : std::uint8_t { null, typed, text, integer, real, bytes };

struct Field {
  std::string_view text;  // as the engine spells it, with nothing lost; raw for `bytes`
  Storage storage = Storage::null;

  bool is_null() const { return storage == Storage::null; }
};

// How a selected value travels. Each dialect picks, for each type, a way that loses nothing.
enum class Wire : std::uint8_t {
  text,
  bytes,
  tagged,  // an integer's digits; or 't' and text, 'j' and a JSON string, 'r' and a real, 'b' and
           // hex
  single,  // a 32-bit float, spelled as a double
  halves,  // an integer as "HIGH LOW", which is HIGH * 2^32 + LOW
  binary_real,  // an IEEE number of either size
};

class Rows {
 public:
  virtual ~Rows() = default;
  virtual bool next() = 0;
  // Valid until the next call of `next`.
  virtual std::span<const Field> fields() const = 0;
};

}  // namespace cw::db
