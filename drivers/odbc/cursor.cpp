#include "drivers/odbc/cursor.hpp"

#include <sql.h>
#include <sqlext.h>

#include <utility>

#include "drivers/odbc/wire.hpp"

namespace cw::db {
namespace {

constexpr size_t bound_size = 512;
constexpr size_t bound_row_size = 1024;  // for a lone column, which may be a packed row

SQLSMALLINT c_type(Wire wire) {
  if (wire == Wire::bytes) return SQL_C_BINARY;
  return wire == Wire::binary_real ? SQL_C_DOUBLE : SQL_C_CHAR;
}

// Drivers end text with a NUL, which takes a byte of the buffer.
size_t terminator(Wire wire) {
  return c_type(wire) == SQL_C_CHAR ? 1 : 0;
}

}  // namespace

Cursor::Cursor(Handle statement, const std::vector<Wire>& wires, Binding binding)
    : statement_(std::move(statement)), binding_(binding) {
  bind(wires);
}

// One row at a time: with row arrays, MariaDB's driver refetches a long value from the wrong row.
void Cursor::bind(const std::vector<Wire>& wires) {
  SQLSMALLINT count = 0;
  statement_.check(SQLNumResultCols(statement_.get(), &count));
  slots_.assign(count, {});
  fields_.resize(count);
  for (size_t i = 0; i < slots_.size() && i < wires.size(); ++i) slots_[i].wire = wires[i];
  if (binding_ == Binding::unbound) return;
  const size_t size = count == 1 ? bound_row_size : bound_size;
  buffers_.resize(size * slots_.size());
  for (size_t i = 0; i < slots_.size(); ++i) {
    Slot& slot = slots_[i];
    slot.buffer = std::span(buffers_).subspan(i * size, size);
    statement_.check(SQLBindCol(statement_.get(), static_cast<SQLUSMALLINT>(i + 1),
                                c_type(slot.wire), slot.buffer.data(), static_cast<SQLLEN>(size),
                                &slot.length));
  }
}

void Cursor::go_to_next_result(const std::vector<Wire>& wires) {
  statement_.check(SQLFreeStmt(statement_.get(), SQL_UNBIND));
  const SQLRETURN result = SQLMoreResults(statement_.get());
  statement_.check(result);
  if (result == SQL_NO_DATA) throw Error("the driver returned too few results");
  bind(wires);
}

size_t Cursor::size() const {
  SQLLEN count = 0;
  statement_.check(SQLRowCount(statement_.get(), &count));
  return static_cast<size_t>(count);
}

bool Cursor::next() {
  if (slots_.empty()) return false;
  const SQLRETURN result = SQLFetch(statement_.get());
  if (result == SQL_NO_DATA) return false;
  statement_.check(result);
  for (size_t i = 0; i < slots_.size(); ++i) {
    const Field raw = receive(i);
    const bool as_is = raw.is_null() || slots_[i].wire == Wire::text;
    fields_[i] = as_is ? raw : decode(slots_[i].wire, raw.text, slots_[i].decoded);
  }
  return true;
}

Field Cursor::receive(size_t column) {
  const Slot& slot = slots_[column];
  if (binding_ == Binding::unbound) return read_whole(column);
  if (slot.length == SQL_NULL_DATA) return {};
  const bool truncated =
      slot.length < 0 || static_cast<size_t>(slot.length) >= slot.buffer.size() - 1;
  if (truncated) return read_whole(column);
  return {{slot.buffer.data(), static_cast<size_t>(slot.length)}, Storage::typed};
}

Field Cursor::read_whole(size_t column) {
  Slot& slot = slots_[column];
  const size_t end_mark = terminator(slot.wire);
  size_t size = 0;
  size_t room = std::max(bound_size, static_cast<size_t>(std::max(slot.length, 0L)) + 2);
  while (true) {
    if (slot.whole.size() < size + room) slot.whole.resize(size + room);
    SQLLEN left = 0;
    const SQLRETURN result =
        SQLGetData(statement_.get(), static_cast<SQLUSMALLINT>(column + 1), c_type(slot.wire),
                   slot.whole.data() + size, static_cast<SQLLEN>(room), &left);
    if (result == SQL_NO_DATA) break;
    statement_.check(result);
    if (left == SQL_NULL_DATA) return {};
    const size_t capacity = room - end_mark;
    if (left >= 0 && std::cmp_less_equal(left, capacity)) {
      size += static_cast<size_t>(left);
      break;
    }
    size += capacity;
    room = left < 0 ? size : static_cast<size_t>(left) - capacity + 2;
  }
  return {{slot.whole.data(), size}, Storage::typed};
}

}  // namespace cw::db
