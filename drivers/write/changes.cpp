#include "drivers/write/changes.hpp"

#include <fmt/core.h>

#include <numeric>

#include "drivers/base/text.hpp"

namespace cw::db {
namespace {

// Well within the depth that engines allow an expression, and the size that they allow a statement.
constexpr size_t rows_in_a_condition = 200;
constexpr size_t bytes_in_a_statement = size_t{1} << 17U;

Key all_columns(const TableDesign& table) {
  Key key(table.columns.size());
  std::iota(key.begin(), key.end(), 0);
  return key;
}

Grid in_columns_of(const TableDesign& design, const FilledTable& table) {
  FilledTable wider(design);
  for (size_t row = 0; row < table.rows.size(); ++row) wider.add();
  Grid grid = std::move(wider.rows);
  for (size_t c = 0; c < design.columns.size(); ++c) {
    const std::optional<size_t> from = table.design.find_column(design.columns[c].name);
    for (size_t row = 0; from && row < grid.size(); ++row) grid[row][c] = table.rows[row][*from];
  }
  return grid;
}

}  // namespace

RowChanges::RowChanges(const FilledTable* present, FilledTable& wanted)
    : present_(present != nullptr ? in_columns_of(wanted.design, *present) : Grid()),
      wanted_(wanted),
      updated_(wanted.design.columns.size()) {
  for (size_t c = 0; c < table().columns.size(); ++c) {
    if (table().columns[c].serial && !contains(table().identity, c)) serial_ = c;
  }
  match_rows();
  number_new_rows();
  if (table().identity.empty() && size() > 0) {
    empties_ = present_.size() > 0;
    deleted_.clear();
    inserted_.resize(wanted_.rows.size());
    std::iota(inserted_.begin(), inserted_.end(), 0);
  }
}

void RowChanges::match_rows() {
  const Key key = table().identity.empty() ? all_columns(table()) : table().identity;
  const Numbers before = present_.order_by(key);
  auto next = before.begin();
  for (const std::uint32_t row : wanted_.rows.order_by(key)) {
    const auto order = [&] {
      return next == before.end() ? std::strong_ordering::greater
                                  : compare_rows(present_[*next], wanted_.rows[row], key);
    };
    while (std::is_lt(order())) deleted_.push_back(*next++);
    if (std::is_eq(order())) {
      keep_row(*next++, row);
    } else {
      inserted_.push_back(row);
    }
  }
  deleted_.insert(deleted_.end(), next, before.end());
}

void RowChanges::keep_row(std::uint32_t before, std::uint32_t after) {
  if (serial_) wanted_.rows[after][*serial_] = present_[before][*serial_];
  for (size_t c = 0; c < updated_.size(); ++c) {
    if (present_[before][c] != wanted_.rows[after][c]) updated_[c].push_back(after);
  }
}

void RowChanges::number_new_rows() {
  if (!serial_) return;
  std::int64_t last = 0;
  for (size_t row = 0; row < present_.size(); ++row)
    last = std::max(last, std::get<std::int64_t>(present_[row][*serial_]));
  for (const std::uint32_t row : inserted_) wanted_.rows[row][*serial_] = ++last;
}

size_t RowChanges::size() const {
  size_t count = deleted_.size() + inserted_.size() + (empties_ ? 1 : 0);
  for (const Numbers& rows : updated_) count += rows.size();
  return count;
}

std::string RowChanges::test_of(const Writing& writing, std::span<const Cell> row) const {
  std::vector<std::string> parts;
  for (const size_t c : table().primary_key) {
    const ColumnDesign& column = table().columns[c];
    parts.push_back(writing.quoted(column.name) + " = " + writing.literal(column.type, row[c]));
  }
  return join(parts, " AND ");
}

std::string RowChanges::test_of(const Writing& writing, const Grid& grid,
                                std::span<const std::uint32_t> rows) const {
  std::vector<std::string> tests;
  for (const std::uint32_t row : rows) tests.push_back(test_of(writing, grid[row]));
  return join(tests, " OR ");
}

std::vector<std::pair<std::string, size_t>> RowChanges::deletions(const Writing& writing) const {
  std::vector<std::pair<std::string, size_t>> conditions;
  for (std::span<const std::uint32_t> left = deleted_; !left.empty();) {
    const size_t count = std::min(left.size(), rows_in_a_condition);
    conditions.emplace_back(test_of(writing, present_, left.first(count)), count);
    left = left.subspan(count);
  }
  return conditions;
}

void RowChanges::apply(const Writing& writing, const Run& run) const {
  const std::string deletion = "DELETE FROM " + writing.quoted(table().name);
  if (empties_) run(deletion, 1);
  for (const auto& [condition, count] : deletions(writing))
    run(fmt::format("{} WHERE {}", deletion, condition), count);
  // A value leaves its row before it enters another, for the sake of unique keys.
  for (const bool to_null : {true, false}) {
    for (size_t c = 0; c < updated_.size(); ++c) {
      Numbers rows;
      std::ranges::copy_if(updated_[c], std::back_inserter(rows), [&](std::uint32_t row) {
        return is_null(wanted_.rows[row][c]) == to_null;
      });
      update(writing, c, rows, run);
    }
  }
  insert(writing, run);
}

void RowChanges::update(const Writing& writing, size_t column, const Numbers& rows,
                        const Run& run) const {
  const std::string name = writing.quoted(table().columns[column].name);
  for (std::span<const std::uint32_t> left = rows; !left.empty();) {
    std::string cases;
    size_t count = 0;
    while (count < std::min(left.size(), rows_in_a_condition) &&
           cases.size() < bytes_in_a_statement) {
      const std::span<const Cell> row = wanted_.rows[left[count++]];
      cases += " WHEN " + test_of(writing, row) + " THEN " +
               writing.literal(table().columns[column].type, row[column]);
    }
    run(fmt::format("UPDATE {} SET {} = CASE{} ELSE {} END WHERE {}", writing.quoted(table().name),
                    name, cases, name, test_of(writing, wanted_.rows, left.first(count))),
        count);
    left = left.subspan(count);
  }
}

void RowChanges::insert(const Writing& writing, const Run& run) const {
  const std::string head = "INSERT INTO " + writing.quoted(table().name) + " " +
                           writing.list(table(), all_columns(table())) + " VALUES";
  for (size_t done = 0; done < inserted_.size();) {
    std::string statement = head;
    const size_t first = done;
    for (; done < inserted_.size() && statement.size() < bytes_in_a_statement; ++done) {
      const std::span<const Cell> row = wanted_.rows[inserted_[done]];
      statement += done == first ? "\n  (" : ",\n  (";
      for (size_t c = 0; c < row.size(); ++c) {
        statement += writing.literal(table().columns[c].type, row[c]);
        statement += c + 1 < row.size() ? ", " : ")";
      }
    }
    run(statement, done - first);
  }
}

}  // namespace cw::db
