// Fetches the rows of an executed statement, with every value whole.
#pragma once

#include <string>
#include <vector>

#include "drivers/odbc/handle.hpp"
#include "drivers/rows.hpp"

namespace cw::db {

// Bound buffers are faster, but need a driver that can fetch a truncated value again.
enum class Binding : std::uint8_t { bound, unbound };

class Cursor final : public Rows {
 public:
  // Columns beyond `wires` travel as text.
  Cursor(Handle statement, const std::vector<Wire>& wires, Binding binding);

  // Of the whole result, from a driver that has buffered it.
  size_t size() const;

  bool next() override;
  std::span<const Field> fields() const override { return fields_; }

 private:
  struct Slot {
    Wire wire = Wire::text;
    std::string buffer;
    long length = 0;
    std::string whole;    // a value that `buffer` can't hold
    std::string decoded;  // a value that travelled in another form
  };

  void bind(size_t column);
  Field receive(size_t column);
  Field read_whole(size_t column);

  std::vector<Slot> slots_;  // outlives the statement, which points into it
  Handle statement_;
  Binding binding_;
  std::vector<Field> fields_;
};

}  // namespace cw::db
