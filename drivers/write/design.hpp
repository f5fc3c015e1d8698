// Tables that are to be made and filled, in terms that don't depend on the engine.
#pragma once

#include <span>
#include <variant>

#include "drivers/catalog.hpp"

namespace cw::db {

// NULL; an integer, or a boolean as 0 or 1; raw bytes, or any other value in its canonical XSD
// form. The text belongs to someone else.
using Cell = std::variant<std::monostate, std::int64_t, std::string_view>;

inline bool is_null(const Cell& cell) {
  return cell.index() == 0;
}
inline Cell flag(bool on) {
  return std::int64_t{on ? 1 : 0};
}

struct ColumnDesign {
  std::string name;
  Type type = Type::integer;
  bool required = false;
  Cell fallback;        // its DEFAULT
  bool serial = false;  // the whole primary key, which the engine counts up if it is left out
};

struct Constraint {
  enum class Kind : std::uint8_t { foreign_key, unique, index, allowed_values };
  Kind kind = Kind::index;
  Key columns;
  std::string target;  // a table, whose primary key is `target_column`
  std::string target_column;
  std::vector<Cell> values;
  bool long_text = false;  // a text of a unique key may pass its share of `short_key_bytes`
};

// What every engine can put in an ordinary index.
constexpr size_t short_key_bytes = 700;

struct TableDesign {
  std::string name;
  std::vector<ColumnDesign> columns;
  Key primary_key;
  std::vector<Constraint> constraints;
  // By these columns a row is known from one run to the next. With none, rows can't be told
  // apart, so any change replaces them all.
  Key identity;

  std::optional<size_t> find_column(std::string_view wanted) const;
};

// The name spells out what the constraint means, so one that is there by name is there in full.
std::string name_of(const TableDesign& table, const Constraint& constraint);
// A name of the same family, for something else that belongs to the table.
std::string name_within(const TableDesign& table, std::string_view tag);

namespace name_tag {
constexpr std::string_view foreign_key = "cw_fk_";
constexpr std::string_view unique = "cw_uq_";
constexpr std::string_view long_unique = "cw_ux_";
constexpr std::string_view index = "cw_ix_";
constexpr std::string_view check = "cw_ck_";
}  // namespace name_tag

// Whether `name_of` could have made it.
bool is_constraint_name(std::string_view name);

// The rows of one table.
class Grid {
 public:
  explicit Grid(size_t width = 1) : width_(width) {}

  size_t size() const { return cells_.size() / width_; }
  std::span<const Cell> operator[](size_t row) const { return {&cells_[row * width_], width_}; }
  std::span<Cell> operator[](size_t row) { return {&cells_[row * width_], width_}; }
  // A row of NULLs.
  std::span<Cell> add();

  // Row numbers, in the order of the key's cells.
  std::vector<std::uint32_t> order_by(const Key& key) const;

 private:
  size_t width_;
  std::vector<Cell> cells_;
};

std::strong_ordering compare_rows(std::span<const Cell> a, std::span<const Cell> b, const Key& key);

struct FilledTable {
  TableDesign design;
  Grid rows;

  explicit FilledTable(TableDesign of) : design(std::move(of)), rows(design.columns.size()) {}
  // The cells that are left off the end take their columns' defaults.
  std::span<Cell> add(std::initializer_list<Cell> cells = {});
};

}  // namespace cw::db
