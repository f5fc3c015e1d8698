#include "tests/support/random/tables.hpp"

#include <algorithm>
#include <set>

#include "drivers/base/text.hpp"

namespace cw::test {
namespace {

// Among them are reserved words, and what a planner might use as aliases.
const Words table_names{"item", "part", "Order Details", "t1", "select", "staff"};
const Words column_names{"id", "k", "a", "b", "c", "d",  "e",  "f",        "g",    "h",
                         "m",  "n", "x", "y", "z", "c0", "t0", "zip code", "名前", "order"};

class TableMaker {
 public:
  TableMaker(Engine engine, Dice& dice, const std::vector<RandomTable>& earlier)
      : engine_(engine), dice_(dice), earlier_(earlier) {}

  RandomTable make(const std::string& name) {
    table_ = {.name = name, .size = dice_.chance(4) ? 0 : dice_.between(5, 11)};
    if (dice_.chance(80)) add_primary_key();
    if (dice_.chance(25)) add_unique_key();
    for (size_t n = dice_.between(2, 4); n > 0; --n) add_value_column();
    for (size_t n = earlier_.empty() ? 0 : dice_.between(1, 2); n > 0; --n) {
      add_reference(dice_.pick(earlier_), dice_.chance(60) ? 25 : 0);
    }
    if (dice_.chance(45)) add_reference(RandomTable(table_), 20);
    if (!earlier_.empty() && !table_.references.empty() && dice_.chance(25)) share_a_reference();
    if (table_.primary.columns.empty() && table_.unique.columns.empty()) repeat_rows();
    return table_;
  }

 private:
  SqlType some_type(bool for_key) {
    const auto type =
        dice_.pick(dice_.chance(for_key ? 60 : 35) ? plain_types() : all_types(engine_));
    return for_key && !type.may_be_key ? some_type(for_key) : type;
  }

  std::string add_column(const SqlType& type, const Words& values) {
    table_.columns.push_back({unused_names_.back(), type, values});
    unused_names_.pop_back();
    return table_.columns.back().name;
  }

  Words draw(const Words& pool, size_t null_percent) {
    Words values(table_.size);
    for (auto& value : values) value = dice_.chance(null_percent) ? "NULL" : dice_.pick(pool);
    return values;
  }

  void add_value_column() {
    const SqlType type = some_type(false);
    const Words pool = dice_.some(type.values + type.respellings, dice_.between(3, 8));
    add_column(type, draw(pool, dice_.chance(65) ? 25 : 0));
  }

  std::string add_key_column(size_t null_percent) {
    const SqlType type = some_type(true);
    return add_column(type, draw(type.values, null_percent));
  }

  // A key may begin with a reference, as in a table of links or of a subclass.
  void add_primary_key() {
    RandomKey& key = table_.primary;
    key.is_declared = dice_.chance(20);
    const bool has_nulls = (key.is_declared || engine_ == Engine::sqlite) && dice_.chance(30);
    if (!earlier_.empty() && dice_.chance(30)) {
      key.columns = add_reference(dice_.pick(earlier_), 0);
    }
    if (key.columns.empty()) key.columns.push_back(add_key_column(has_nulls ? 25 : 0));
    if (key.columns.size() < 2 && dice_.chance(35)) key.columns.push_back(add_key_column(0));
    key.columns = dice_.some(key.columns, key.columns.size());
    keep_unique(key);
  }

  void add_unique_key() {
    table_.unique = {{add_key_column(dice_.chance(50) ? 30 : 0)}, dice_.chance(25)};
    keep_unique(table_.unique);
  }

  void keep_unique(const RandomKey& key) {
    std::set<Words> seen;
    for (size_t row = table_.size; row-- > 0;) {
      Words values;
      for (const auto& name : key.columns) values.push_back(table_.column(name).values[row]);
      if (contains(values, "NULL") || seen.insert(values).second) continue;
      for (auto& column : table_.columns) {
        column.values.erase(column.values.begin() + static_cast<std::ptrdiff_t>(row));
      }
      --table_.size;
    }
  }

  // Gives the new columns, which are none if the target has no key.
  Words add_reference(const RandomTable& target, size_t null_percent) {
    const bool to_unique = !target.unique.columns.empty() && dice_.chance(50);
    const RandomKey& key = to_unique ? target.unique : target.primary;
    if (key.columns.empty() || target.size == 0) return {};
    RandomReference reference{{{}, key.is_declared || dice_.chance(15)}, target.name, key.columns};
    std::vector<size_t> parents(table_.size);
    for (size_t& parent : parents) parent = dice_.below(target.size);
    const size_t stray_percent = dice_.chance(45) ? 30 : 0;
    for (const auto& name : key.columns) {
      const RandomColumn& column = target.column(name);
      // Only columns outside the primary key may be NULL, and only they may be of another type.
      const bool is_loose = reference.key.is_declared && null_percent > 0 && dice_.chance(20);
      const SqlType type = is_loose ? dice_.pick(plain_types()) : column.type;
      Words values = draw(type.values, 0);
      for (size_t row = 0; row < table_.size; ++row) {
        const auto& parent = column.values[parents[row]];
        if (!is_loose && parent != "NULL" && !dice_.chance(stray_percent)) values[row] = parent;
        if (dice_.chance(null_percent)) values[row] = "NULL";
      }
      reference.key.columns.push_back(add_column(type, values));
    }
    table_.references.push_back(reference);
    return reference.key.columns;
  }

  // Another foreign key over the same columns, to another table or to the same one's other key.
  void share_a_reference() {
    const RandomReference first = dice_.pick(table_.references);
    const RandomTable target = dice_.pick(earlier_);
    for (const RandomKey& key : {target.unique, target.primary}) {
      if (key.columns.size() != first.key.columns.size()) continue;
      table_.references.push_back({{first.key.columns, true}, target.name, key.columns});
      return;
    }
  }

  void repeat_rows() {
    for (size_t n = std::min<size_t>(table_.size, 2); n > 0; --n) {
      const size_t row = dice_.below(table_.size++);
      for (auto& column : table_.columns) column.values.push_back(column.values[row]);
    }
  }

  Engine engine_;
  Dice& dice_;
  const std::vector<RandomTable>& earlier_;
  Words unused_names_ = dice_.some(column_names, column_names.size());
  RandomTable table_;
};

}  // namespace

const RandomColumn& RandomTable::column(const std::string& column_name) const {
  return *std::ranges::find(columns, column_name, &RandomColumn::name);
}

Words RandomTable::row(size_t index) const {
  Words values;
  for (const RandomColumn& each : columns) values.push_back(each.values[index]);
  return values;
}

std::vector<RandomTable> random_tables(Engine engine, Dice& dice) {
  std::vector<RandomTable> tables;
  for (const auto& name : dice.some(table_names, dice.between(2, 4))) {
    tables.push_back(TableMaker(engine, dice, tables).make(name));
  }
  return tables;
}

}  // namespace cw::test
