// Long reads: through a cursor, each row as one record, and a table in ranges of its pages.
#include <fmt/core.h>

#include <atomic>
#include <utility>

#include "drivers/base/text.hpp"
#include "drivers/dialects/batched_rows.hpp"
#include "drivers/dialects/packed_rows.hpp"
#include "drivers/dialects/postgresql/postgresql.hpp"
#include "drivers/odbc/wire.hpp"

namespace cw::db::postgresql {
namespace {

// A cursor of our own, not the driver's: that one has a fixed batch size, and slows look-ups.
class ServerCursor final : public BatchedRows {
 public:
  ServerCursor(const Connection& connection, const sql::Select& select)
      : connection_(connection),
        wires_(select.wires()),
        name_(fresh_name()),
        declaration_("DECLARE " + name_ + " NO SCROLL CURSOR FOR " +
                     statement_for(connection, select) + "\n;") {}

 private:
  static std::string fresh_name() {
    static std::atomic<std::uint64_t> made = 0;
    return fmt::format("cross_wrap_{}", ++made);
  }

  // A cursor that is not read to its end goes with the transaction.
  std::optional<Cursor> next_batch(size_t size, bool last_was_full) override {
    if (!last_was_full) {
      connection_.execute("CLOSE " + name_);
      return std::nullopt;
    }
    const std::string fetch = fmt::format("FETCH {} FROM {}", size, name_);
    if (declaration_.empty()) return connection_.query(fetch, wires_);
    Cursor first = connection_.query(std::exchange(declaration_, {}) + fetch);
    first.go_to_next_result(wires_);
    return first;
  }

  const Connection& connection_;
  std::vector<Wire> wires_;
  std::string name_;
  std::string declaration_;  // goes with the first fetch
};

// Takes a quoted field off the front of `rest`. In it each quote and each backslash is doubled.
std::string_view take_quoted(std::string_view& rest, std::string& scratch) {
  const size_t start = scratch.size();
  for (size_t at = 1, copied = 1; at + 1 < rest.size(); ++at) {
    if (rest[at] != '"' && rest[at] != '\\') continue;
    scratch += rest.substr(copied, at - copied);
    if (rest[at + 1] != rest[at]) {
      rest.remove_prefix(at + 1);
      return std::string_view(scratch).substr(start);
    }
    copied = ++at;
  }
  fail_on_garbled_value();
}

// "(1,,"a b")", where nothing between two commas is NULL.
void unpack_record(std::string_view& packed, std::span<Field> fields, std::string& scratch) {
  for (Field& field : fields) {
    if (packed.size() < 2) fail_on_garbled_value();
    packed.remove_prefix(1);
    if (packed[0] == '"') {
      field = {take_quoted(packed, scratch), Storage::typed};
      continue;
    }
    size_t size = 0;
    while (size < packed.size() && packed[size] != ',' && packed[size] != ')') ++size;
    field = {packed.substr(0, size), size == 0 ? Storage::null : Storage::typed};
    packed.remove_prefix(size);
  }
  if (!packed.starts_with(')')) fail_on_garbled_value();
  packed.remove_prefix(1);
}

// A record spells numbers and moments as their cast to text does.
sql::Expr without_idle_cast(const sql::Expr& value, const sql::Select& select) {
  if (value.text != "$0::text" || value.parts[0].kind != sql::Expr::Kind::column) return value;
  const db::Table* table = select.find_from(value.parts[0].alias)->table;
  const std::optional<size_t> column = table->find_column(value.parts[0].text);
  const bool alike = column && is_one_of(table->columns[*column].native,
                                         {"int2", "int4", "int8", "numeric", "float4", "float8",
                                          "date", "timestamp", "timestamptz", "uuid"});
  return alike ? value.parts[0] : value;
}

bool can_pack(const sql::Select& select) {
  const auto is_text = [](const sql::Item& item) { return item.wire == Wire::text; };
  const auto is_local = [](const sql::From& from) {
    return from.table != nullptr && !from.table->remote;
  };
  return select.items.size() > 1 && !select.is_grouped() && select.order_by.empty() &&
         std::ranges::all_of(select.items, is_text) && std::ranges::all_of(select.from, is_local);
}

// `pattern` makes the one item of the text of a row.
sql::Select packed(sql::Select select, const char* pattern) {
  std::vector<sql::Expr> values;
  values.reserve(select.items.size());
  for (const sql::Item& item : select.items) values.push_back(without_idle_cast(item.expr, select));
  select.items = {{sql::form(pattern, {sql::list_of(std::move(values))})}};
  return select;
}

}  // namespace

std::unique_ptr<Rows> read_by_cursor(const Connection& connection, const sql::Select& select) {
  if (!can_pack(select)) return std::make_unique<ServerCursor>(connection, select);
  return std::make_unique<PackedRows>(
      std::make_unique<ServerCursor>(connection, packed(select, "ROW($0)::text")),
      select.items.size(), &unpack_record);
}

std::unique_ptr<Rows> read_in_one_piece(const Connection& connection, const sql::Select& select) {
  if (!can_pack(select)) return read_by_cursor(connection, select);
  return std::make_unique<PackedRows>(
      dialect().fetch(connection, packed(select, "string_agg(ROW($0)::text, '')")),
      select.items.size(), &unpack_record);
}

// Since version 14 the server reads just the pages that a range of addresses covers.
Ranges ranges_of_pages(const Connection& connection, const sql::From& from, std::uint64_t rows) {
  const db::Table& table = *from.table;
  const Key address = table.columns_with(Role::row_id);
  if (address.empty()) return {};
  // A value that is too long for its page lies in the TOAST table, and may have any size.
  const Record facts =
      connection
          .records(fmt::format(R"(
SELECT CASE WHEN current_setting('server_version_num')::int < 140000 THEN 0
            ELSE pg_relation_size(oid) / current_setting('block_size')::int END,
       (reltoastrelid = 0 OR pg_relation_size(reltoastrelid) = 0)::text
FROM pg_class WHERE oid = {}::regclass)",
                               grammar().literal(sql::string(enclose(table.id.schema) + "." +
                                                             enclose(table.id.name)))))
          .at(0);
  const std::uint64_t pages = std::stoull(facts[0]);
  constexpr std::uint64_t most_pages = 128;

  const std::uint64_t all = std::max(table.estimated_rows.value_or(0), std::uint64_t{1});
  const std::uint64_t each = std::clamp<std::uint64_t>(pages * rows / all, 1, most_pages);
  return {from.operand(address[0]).expr, pages / each,
          [each](std::uint64_t part) { return sql::string(fmt::format("({},0)", part * each)); },
          facts[1] == "true"};
}

}  // namespace cw::db::postgresql
