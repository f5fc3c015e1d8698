#include "drivers/odbc/kept_rows.hpp"

namespace cw::db {

KeptRows::KeptRows(Rows& rows, size_t enough) {
  for (; bytes() < enough && rows.next(); ++size_) {
    const std::span<const Field> row = rows.fields();
    fields_.resize(row.size());
    for (const Field& field : row) {
      bytes_ += field.text;
      cells_.push_back({static_cast<std::uint32_t>(field.text.size()), field.storage});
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
