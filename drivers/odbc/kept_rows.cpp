#include "drivers/odbc/kept_rows.hpp"

namespace cw::db {

KeptRows::KeptRows(Rows& rows) {
  for (; rows.next(); ++size_) {
    fields_.resize(rows.fields().size());
    for (const Field& field : rows.fields()) {
      bytes_ += field.text;
      cells_.push_back({field.text.size(), field.storage});
    }
  }
}

bool KeptRows::next() {
  if (cells_read_ == cells_.size()) return false;
  for (Field& field : fields_) {
    const Cell cell = cells_[cells_read_++];
    field = {std::string_view(bytes_).substr(bytes_read_, cell.size), cell.storage};
    bytes_read_ += cell.size;
  }
  return true;
}

}  // namespace cw::db
