// The difference between the rows that a table has and those that it should have, as statements.
#pragma once

#include <functional>

#include "drivers/write/writing.hpp"

namespace cw::db {

class RowChanges {
 public:
  // Takes a statement, and how many rows it deals with.
  using Run = std::function<void(const std::string& statement, size_t rows)>;

  // `present` is null for a new table, and may lack columns. A serial column that is no part of
  // the identity is filled in here. `wanted` must outlive this.
  RowChanges(const FilledTable* present, FilledTable& wanted);

  const TableDesign& table() const { return wanted_.design; }
  size_t size() const;
  // Conditions that pick out the rows that are to go, each with their number.
  std::vector<std::pair<std::string, size_t>> deletions(const Writing& writing) const;
  void apply(const Writing& writing, const Run& run) const;

 private:
  using Numbers = std::vector<std::uint32_t>;

  void match_rows();
  void keep_row(std::uint32_t before, std::uint32_t after);
  void number_new_rows();
  std::string test_of(const Writing& writing, std::span<const Cell> row) const;
  std::string test_of(const Writing& writing, const Grid& grid,
                      std::span<const std::uint32_t> rows) const;
  void update(const Writing& writing, size_t column, const Numbers& rows, const Run& run) const;
  void insert(const Writing& writing, const Run& run) const;

  Grid present_;
  FilledTable& wanted_;
  std::optional<size_t> serial_;
  bool empties_ = false;
  Numbers deleted_;               // of `present_`
  std::vector<Numbers> updated_;  // for each column
  Numbers inserted_;
};

}  // namespace cw::db
