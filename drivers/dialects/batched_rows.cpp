#include "drivers/dialects/batched_rows.hpp"

#include <algorithm>

namespace cw::db {
namespace {

// Batches start small and grow towards a size in bytes, since a row may hold megabytes.
constexpr size_t first_rows = 8;
constexpr size_t growth = 8;
constexpr size_t most_rows = 20000;
constexpr size_t batch_bytes = size_t{2} << 20U;
constexpr size_t driver_bytes_per_field = 24;

}  // namespace

bool BatchedRows::next() {
  while (!batch_ || !batch_->next()) {
    const bool last_was_full = rows_ >= asked_;
    asked_ = next_size();
    rows_ = bytes_ = 0;
    batch_.reset();
    batch_ = next_batch(asked_, last_was_full);
    if (!batch_) return false;
  }
  fields_ = batch_->fields();
  if (++rows_ == asked_) note_last(fields_);
  for (const Field& field : fields_) bytes_ += field.text.size() + driver_bytes_per_field;
  return true;
}

size_t BatchedRows::next_size() const {
  if (asked_ == 0) return first_rows;
  const size_t affordable = rows_ == 0 ? most_rows : batch_bytes * rows_ / bytes_;
  return std::clamp<size_t>(affordable, 1, std::min(asked_ * growth, most_rows));
}

}  // namespace cw::db
