#include "drivers/write/design.hpp"

#include <numeric>

#include "drivers/base/hash.hpp"
#include "drivers/base/text.hpp"

namespace cw::db {
namespace {

constexpr size_t name_digits = 10;

// The part of a constraint's name that is only there for people.
std::string hint(std::string_view name, size_t most) {
  std::string text;
  for (const char c : name) {
    if (text.size() < most && (is_letter(c) || is_digit(c) || c == '_')) text += c;
  }
  return lower(text) + "_";
}

std::string_view tag_of(const Constraint& constraint) {
  switch (constraint.kind) {
    case Constraint::Kind::foreign_key:
      return name_tag::foreign_key;
    case Constraint::Kind::unique:
      return constraint.long_text ? name_tag::long_unique : name_tag::unique;
    case Constraint::Kind::index:
      return name_tag::index;
    default:
      return name_tag::check;
  }
}

}  // namespace

std::optional<size_t> TableDesign::find_column(std::string_view wanted) const {
  const auto found = std::ranges::find(columns, wanted, &ColumnDesign::name);
  return found == columns.end() ? std::nullopt : std::optional<size_t>(found - columns.begin());
}

std::string name_of(const TableDesign& table, const Constraint& constraint) {
  std::string meaning = enclose(table.name) + enclose(constraint.target);
  for (const size_t column : constraint.columns) meaning += enclose(table.columns[column].name);
  for (const Cell& value : constraint.values) {
    const auto* text = std::get_if<std::string_view>(&value);
    meaning += text != nullptr ? enclose(*text) : std::to_string(std::get<std::int64_t>(value));
    meaning += ',';
  }
  return std::string(tag_of(constraint)) + hint(table.name, 22) +
         hint(table.columns[constraint.columns[0]].name, 18) + hash_digits(meaning, name_digits);
}

std::string name_within(const TableDesign& table, std::string_view tag) {
  return "cw_" + std::string(tag) + "_" + hint(table.name, 40) +
         hash_digits(table.name, name_digits);
}

bool is_constraint_name(std::string_view name) {
  using namespace name_tag;
  return is_one_of(name.substr(0, check.size()),
                   {foreign_key, unique, long_unique, name_tag::index, check}) &&
         name.size() > check.size() + name_digits &&
         from_hex(name.substr(name.size() - name_digits));
}

std::span<Cell> Grid::add() {
  cells_.resize(cells_.size() + width_);
  return (*this)[size() - 1];
}

std::span<Cell> FilledTable::add(std::initializer_list<Cell> cells) {
  const std::span<Cell> row = rows.add();
  std::ranges::copy(cells, row.begin());
  for (size_t c = cells.size(); c < row.size(); ++c) row[c] = design.columns[c].fallback;
  return row;
}

std::vector<std::uint32_t> Grid::order_by(const Key& key) const {
  std::vector<std::uint32_t> order(size());
  std::iota(order.begin(), order.end(), 0);
  const auto is_less = [&](std::uint32_t a, std::uint32_t b) {
    return std::is_lt(compare_rows((*this)[a], (*this)[b], key));
  };
  if (!std::ranges::is_sorted(order, is_less)) std::ranges::stable_sort(order, is_less);
  return order;
}

std::strong_ordering compare_rows(std::span<const Cell> a, std::span<const Cell> b,
                                  const Key& key) {
  for (const size_t column : key) {
    if (const auto order = a[column] <=> b[column]; std::is_neq(order)) return order;
  }
  return std::strong_ordering::equal;
}

}  // namespace cw::db
