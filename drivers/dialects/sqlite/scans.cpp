// Long reads: each row packed by a function of ours, and a table in ranges of its row ids.
#include <fmt/core.h>
#include <sqlite3.h>

#include <array>
#include <charconv>

#include "drivers/base/text.hpp"
#include "drivers/dialects/packed_rows.hpp"
#include "drivers/dialects/sqlite/sqlite.hpp"
#include "drivers/odbc/wire.hpp"
#include "drivers/sql/printer.hpp"

namespace cw::db::sqlite {
namespace {

constexpr const char* packer = "cross_wrap_row";
constexpr size_t most_arguments = 100;

// A value is a letter for how it is spelled, that spelling, and this mark.
constexpr char end_mark = '\x01';
struct Tag {
  static constexpr char null = 'n';
  static constexpr char integer = 'i';
  static constexpr char real = 'r';
  static constexpr char text = 't';
  static constexpr char hex_text = 'h';
  static constexpr char blob = 'b';
};

std::string_view bytes_at(const void* start, sqlite3_value* value) {
  return {static_cast<const char*>(start), static_cast<size_t>(sqlite3_value_bytes(value))};
}

void append_text(std::string& out, std::string_view bytes) {
  // The driver would cut the row at a NUL.
  if (std::ranges::all_of(bytes, [](char c) { return c != '\0' && c != end_mark; })) {
    (out += Tag::text) += bytes;
  } else {
    append_hex(out += Tag::hex_text, bytes);
  }
}

void append_packed(std::string& out, sqlite3_value* value) {
  switch (sqlite3_value_type(value)) {
    case SQLITE_INTEGER: {
      std::array<char, 24> digits{Tag::integer};
      char* end = std::to_chars(&digits[1], digits.end(), sqlite3_value_int64(value)).ptr;
      *end = end_mark;
      out.append(digits.data(), end + 1 - digits.data());
      return;
    }
    case SQLITE_FLOAT:
      // The sum is never -0, which SQLite itself shows as 0.
      append_real(out += Tag::real, sqlite3_value_double(value) + 0.0);
      break;
    case SQLITE_TEXT:
      append_text(out, bytes_at(sqlite3_value_text(value), value));
      break;
    case SQLITE_BLOB:
      append_hex(out += Tag::blob, bytes_at(sqlite3_value_blob(value), value));
      break;
    default:
      out += Tag::null;
  }
  out += end_mark;
}

void pack_row(sqlite3_context* context, int count, sqlite3_value** values) noexcept {
  thread_local std::string row;
  try {
    row.clear();
    for (sqlite3_value* value : std::span(values, count)) append_packed(row, value);
    // NOLINTNEXTLINE(performance-no-int-to-ptr): SQLite's way of asking for a copy
    sqlite3_result_text64(context, row.data(), row.size(), SQLITE_TRANSIENT, SQLITE_UTF8);
  } catch (const std::exception&) {
    sqlite3_result_error_nomem(context);
  }
}

std::string_view unhexed(std::string_view digits, std::string& scratch) {
  const std::optional<std::string> bytes = from_hex(digits);
  if (!bytes) fail_on_garbled_value();
  return std::string_view(scratch += *bytes).substr(scratch.size() - bytes->size());
}

void unpack_row(std::string_view& packed, std::span<Field> fields, std::string& scratch) {
  for (Field& field : fields) {
    const size_t end = std::ranges::find(packed, end_mark) - packed.begin();
    if (end == packed.size() || end == 0) fail_on_garbled_value();
    const std::string_view spelled = packed.substr(1, end - 1);
    // clang-format off
    switch (packed[0]) {
      case Tag::integer:  field = {spelled, Storage::integer}; break;
      case Tag::text:     field = {spelled, Storage::text}; break;
      case Tag::real:     field = {spelled, Storage::real}; break;
      case Tag::hex_text: field = {unhexed(spelled, scratch), Storage::text}; break;
      case Tag::blob:     field = {unhexed(spelled, scratch), Storage::bytes}; break;
      default:            field = {};
    }
    // clang-format on
    packed.remove_prefix(end + 1);
  }
}

// An item that is not tagged is an integer or NULL, unless it is an aggregate's.
bool can_pack(const sql::Select& select) {
  const auto keeps_its_class = [](const sql::Item& item) {
    return item.wire == Wire::tagged || item.wire == Wire::text;
  };
  return !select.items.empty() && select.items.size() <= most_arguments && !select.is_grouped() &&
         std::ranges::all_of(select.items, keeps_its_class);
}

}  // namespace

bool teach_packing(sqlite3* handle) {
  return handle != nullptr &&
         sqlite3_create_function(handle, packer, -1, SQLITE_UTF8 | SQLITE_DIRECTONLY, nullptr,
                                 &pack_row, nullptr, nullptr) == SQLITE_OK;
}

std::unique_ptr<Rows> read_packed(const Connection& connection, const sql::Select& select) {
  if (!can_pack(select)) return dialect().fetch(connection, select);
  std::vector<sql::Expr> values;
  values.reserve(select.items.size());
  for (const sql::Item& item : select.items)
    values.push_back(item.wire == Wire::tagged ? item.expr.parts[0] : item.expr);
  sql::Select packed = select;
  packed.items = {{sql::form(std::string(packer) + "($0)", {sql::list_of(std::move(values))})}};
  return std::make_unique<PackedRows>(dialect().fetch(connection, packed), select.items.size(),
                                      &unpack_row);
}

Ranges ranges_of_row_ids(const Connection& connection, const sql::From& from, std::uint64_t rows) {
  const Key row_id = from.table->columns_with(Role::row_id);
  const std::uint64_t guess = from.table->estimated_rows.value_or(0) / rows;
  if (row_id.empty() || guess < 2) return {};
  const sql::Expr key = from.operand(row_id[0]).expr;
  const auto extreme = [&](bool greatest) {
    const sql::Select select{{{sql::or_zero(sql::extreme(key, greatest))}}, {from}};
    return std::stoll(connection.value(sql::print(select, grammar())));
  };
  // Unsigned, since the ids may span more than a signed number holds.
  const auto least = static_cast<std::uint64_t>(extreme(false));
  const std::uint64_t span = static_cast<std::uint64_t>(extreme(true)) - least;
  // The guess is far too high where a few ids lie far from the rest.
  constexpr std::uint64_t most_ranges = 100'000;
  const std::uint64_t count = std::min({guess, span / rows, most_ranges});
  return {key, count, [=](std::uint64_t part) {
            const auto start = static_cast<std::int64_t>(least + span / count * part);
            return sql::number(std::to_string(start));
          }};
}

}  // namespace cw::db::sqlite
