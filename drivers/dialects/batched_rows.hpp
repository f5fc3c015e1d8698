// Streams through a driver that buffers each whole result, by asking for one batch at a time.
#pragma once

#include <optional>

#include "drivers/odbc/cursor.hpp"

namespace cw::db {

class BatchedRows : public Rows {
 public:
  bool next() final;
  std::span<const Field> fields() const final { return fields_; }

 protected:
  // The next batch, of about `size` rows; none after the last. `last_was_full` says whether the
  // one before had all the rows asked of it.
  virtual std::optional<Cursor> next_batch(size_t size, bool last_was_full) = 0;

  // Sees the row that fills a batch.
  virtual void note_last(std::span<const Field> /*row*/) {}

 private:
  size_t next_size() const;

  std::optional<Cursor> batch_;
  std::span<const Field> fields_;
  size_t asked_ = 0;
  size_t rows_ = 0;
  size_t bytes_ = 0;
};

}  // namespace cw::db
