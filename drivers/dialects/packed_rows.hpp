// Rows that travel in one column, since a driver spends most of its time on each value.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "drivers/rows.hpp"

namespace cw::db {

// Takes one row's fields off the front of `packed`. They may point into it, and into `scratch`,
// which is empty and has room for as many bytes.
using Unpack = void (*)(std::string_view& packed, std::span<Field> fields, std::string& scratch);

class PackedRows final : public Rows {
 public:
  // Each of `rows` has any number of ours in its one column.
  PackedRows(std::unique_ptr<Rows> rows, size_t columns, Unpack unpack)
      : rows_(std::move(rows)), unpack_(unpack), fields_(columns) {}

  bool next() override {
    while (packed_.empty()) {
      if (!rows_->next()) return false;
      packed_ = rows_->fields()[0].text;
      if (scratch_.capacity() < packed_.size()) scratch_.reserve(packed_.size());
    }
    scratch_.clear();
    unpack_(packed_, fields_, scratch_);
    return true;
  }

  std::span<const Field> fields() const override { return fields_; }

 private:
  std::unique_ptr<Rows> rows_;
  Unpack unpack_;
  std::vector<Field> fields_;
  std::string_view packed_;
  std::string scratch_;
};

}  // namespace cw::db
