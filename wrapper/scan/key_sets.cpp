#include "wrapper/scan/key_sets.hpp"

#include <algorithm>

#include "drivers/base/numbers.hpp"

namespace cw::scan {
namespace {

constexpr std::uint64_t most_bits = std::uint64_t{1} << 25U;  // 4 MB
constexpr size_t most_key_sets = 8;
constexpr std::uint64_t fewest_rows = 2000;

std::optional<std::int64_t> integer_in(const db::Field& field) {
  if (field.storage != db::Storage::typed && field.storage != db::Storage::integer)
    return std::nullopt;
  return read_number<std::int64_t>(field.text);
}

std::uint64_t distance(std::int64_t from, std::int64_t to) {
  return static_cast<std::uint64_t>(to) - static_cast<std::uint64_t>(from);
}

bool is_integer_column(const db::Column& column) {
  return column.type == db::Type::integer && column.is_real();
}

bool suits_key_set(const mapping::View& view, const Scan& scan, size_t atom) {
  const mapping::Link& link = scan.links[atom - 1];
  const db::Table& child = view.relations[scan.relation].table;
  const db::Table& parent = view.relations[link.target].table;
  const auto is_other = [&](mapping::ColumnRef column) {
    return column.atom == atom && column.column != link.target_columns[0];
  };
  const std::uint64_t rows = child.estimated_rows.value_or(0);
  return !scan.inner && link.columns.size() == 1 &&
         is_integer_column(child.columns[link.columns[0]]) &&
         is_integer_column(parent.columns[link.target_columns[0]]) &&
         std::ranges::none_of(scan.columns, is_other) && parent.kind != db::TableKind::view &&
         parent.query.empty() && atom <= most_key_sets && !parent.remote && child.filter.empty() &&
         rows >= fewest_rows && parent.estimated_rows.value_or(0) <= 2 * rows;
}

}  // namespace

std::optional<KeySet> KeySet::read(const db::Table& table, size_t column,
                                   const db::Session& session) {
  const sql::Grammar& grammar = session.source().grammar();
  const sql::From from{&table, "t0"};
  const sql::Operand key = from.operand(column);
  if (grammar.comparisons()->readings(key).size() > 1) return std::nullopt;
  const auto summary = session.fetch({{{sql::count_rows(sql::not_null(key.expr))},
                                       {sql::extreme(key.expr, false)},
                                       {sql::extreme(key.expr, true)}},
                                      {from}});
  if (!summary->next()) return std::nullopt;
  const std::optional<std::int64_t> count = integer_in(summary->fields()[0]);
  const std::optional<std::int64_t> least = integer_in(summary->fields()[1]);
  const std::optional<std::int64_t> greatest = integer_in(summary->fields()[2]);
  while (summary->next()) {
  }
  if (!count || !least || !greatest) return std::nullopt;
  KeySet keys;
  keys.least_ = *least;
  keys.greatest_ = *greatest;
  const std::uint64_t span = distance(*least, *greatest);
  if (span == distance(1, *count)) return keys;
  if (span >= most_bits) return std::nullopt;
  keys.bits_.resize(span + 1);
  for (const auto rows = session.stream({{grammar.select(key)}, {from}}); rows->next();) {
    const std::optional<std::int64_t> value = integer_in(rows->fields()[0]);
    if (value && distance(*least, *value) <= span) keys.bits_[distance(*least, *value)] = true;
  }
  return keys;
}

bool KeySet::has(const db::Field& value) const {
  const std::optional<std::int64_t> key = integer_in(value);
  return key && *key >= least_ && *key <= greatest_ &&
         (bits_.empty() || bits_[distance(least_, *key)]);
}

bool may_need_no_join(const mapping::View& view, const Scan& scan) {
  for (size_t atom = 1; atom <= scan.links.size(); ++atom) {
    if (!suits_key_set(view, scan, atom)) return false;
  }
  return true;
}

KeySets read_key_sets(const mapping::View& view, const Scan& scan, const db::Session& session) {
  KeySets sets;
  if (session.source().grammar().comparisons() == nullptr) return sets;
  for (size_t atom = 1; atom <= scan.links.size(); ++atom) {
    if (!suits_key_set(view, scan, atom)) continue;
    const mapping::Link& link = scan.links[atom - 1];
    if (auto keys =
            KeySet::read(view.relations[link.target].table, link.target_columns[0], session))
      sets.emplace(atom, std::move(*keys));
  }
  return sets;
}

}  // namespace cw::scan
