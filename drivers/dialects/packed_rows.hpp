// Rows that travel as one column each, since a driver spends most of its time on each value.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "drivers/rows.hpp"

namespace cw::db {

// Cuts `packed` into as many fields as there are. They may point into it, and into `scratch`, which
// is empty and has room for as many bytes.
using Unpack = void (*)(std::string_view packed, std::span<Field> fields, std::string& scratch);

class PackedRows final : public Rows {
 public:
  PackedRows(std::unique_ptr<Rows> rows, size_t columns, Unpack unpack)
      : rows_(std::move(rows)), unpack_(unpack), fields_(columns) {}

  bool next() override {
    if (!rows_->next()) return false;
    const std::string_view packed = rows_->fields()[0].text;
    scratch_.clear();
    if (scratch_.capacity() < packed.size()) scratch_.reserve(packed.size());
    unpack_(packed, fields_, scratch_);
    return true;
  }

  std::span<const Field> fields() const override { return fields_; }

 private:
  std::unique_ptr<Rows> rows_;
  Unpack unpack_;
  std::vector<Field> fields_;
  std::string scratch_;
};

}  // namespace cw::db
