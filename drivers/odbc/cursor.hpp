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

  // For several statements that were sent together.
  void go_to_next_result(const std::vector<Wire>& wires);

  bool next() override;
  std::span<const Field> fields() const override { return fields_; }

 private:
  struct Slot {
    Wire wire = Wire::text;
    std::span<char> buffer;
    long length = 0;
    std::string whole;    // a value that `buffer` can't hold
    std::string decoded;  // a value that travelled in another form
  };

  void bind(const std::vector<Wire>& wires);
  Field receive(size_t column);
  Field read_whole(size_t column);

  // These two outlive the statement, which points into them.
  std::vector<char> buffers_;
  std::vector<Slot> slots_;
  Handle statement_;
  Binding binding_;
  std::vector<Field> fields_;
};

}  // namespace cw::db
