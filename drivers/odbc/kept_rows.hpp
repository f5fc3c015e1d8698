// A small result, copied out of the driver so that its connection is free again.
#pragma once

#include <string>
#include <vector>

#include "drivers/rows.hpp"

namespace cw::db {

class KeptRows final : public Rows {
 public:
  // It stops after the row with which it takes up `enough` bytes.
  explicit KeptRows(Rows& rows, size_t enough = SIZE_MAX);

  size_t size() const { return size_; }
  size_t bytes() const { return bytes_.size() + cells_.size() * sizeof(Cell); }

  bool next() override;
  std::span<const Field> fields() const override { return fields_; }

 private:
  struct Cell {
    std::uint32_t size = 0;  // no engine has a longer value
    Storage storage = Storage::null;
  };

  std::string bytes_;
  std::vector<Cell> cells_;
  size_t size_ = 0;
  std::vector<Field> fields_;
  size_t bytes_read_ = 0;
  size_t cells_read_ = 0;
};

}  // namespace cw::db
