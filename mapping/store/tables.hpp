// The tables of a layout, in memory, and the facts that their rows hold.
#pragma once

#include "mapping/store/own_tables.hpp"
#include "mapping/store/values.hpp"

namespace cw::store {

// The first column of a class's or a property's table is the individual that the row is about.
constexpr std::string_view subject_column = "subject_id";
constexpr std::string_view object_column = "object_id";
constexpr std::string_view value_column = "value";
constexpr std::string_view inferred_column = "inferred";

// They have no rows at first, and of constraints only those that no axiom bears on.
class Tables {
 public:
  Tables() = default;
  explicit Tables(const Layout& layout);

  std::vector<db::FilledTable>& all() { return tables_; }
  const std::vector<db::FilledTable>& all() const { return tables_; }
  const db::FilledTable* find(std::string_view name) const;
  const db::FilledTable& named(const std::string& name) const { return tables_[places_.at(name)]; }
  db::FilledTable& named(const std::string& name) { return tables_[places_.at(name)]; }
  const db::FilledTable& own(std::string_view usual_name) const;
  db::FilledTable& own(std::string_view usual_name);

 private:
  std::vector<db::FilledTable> tables_;
  std::map<std::string, size_t, std::less<>> places_;
  std::map<std::string, size_t, std::less<>> own_places_;
};

// A fact in its home. A member of a class has no value, and an individual's is its number.
struct Holding {
  std::int64_t key = 0;
  Value value;
  bool inferred = false;
};

bool needs(const Home& home, const Holding& holding, Companion companion);

// Where a home is among the columns of its table.
class Slots {
 public:
  Slots(const Home& home, const db::TableDesign& table);

  size_t value() const { return value_.value_or(0); }
  // None where the value is NULL. A key that is no number reads as the least one.
  std::optional<Holding> read(std::span<const db::Cell> row) const;
  void write(const Holding& holding, std::span<db::Cell> row) const;

 private:
  std::optional<size_t> value_;
  std::optional<size_t> flag_;
  std::array<std::optional<size_t>, companion_count> companions_;
};

std::int64_t number_of(const db::Cell& cell);

}  // namespace cw::store
