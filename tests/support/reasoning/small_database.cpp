#include "tests/support/reasoning/small_database.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "drivers/base/text.hpp"

namespace cw::test {
namespace {

class TableMaker {
 public:
  TableMaker(Engine engine, Dice& dice, const std::vector<SmallTable>& earlier)
      : engine_(engine), dice_(dice), earlier_(earlier) {
    std::erase_if(earlier_, [](const SmallTable& table) { return !table.has_key; });
    table_.name = fmt::format("t{}", earlier.size());
    add_key();
    add_text("a");
    add_text("b");
    add_column("n", "INTEGER", [&] { return std::to_string(dice_.below(largest_small_number)); });
    if (table_.has_key) earlier_.push_back(table_);
    add_reference("r");
    if (dice_.chance(25)) add_reference("s");
  }

  const SmallTable& table() const { return table_; }

  // References are filled in last, so that a row may refer to a later one.
  std::string sql() const {
    std::string text =
        fmt::format("CREATE TABLE {} ({});\n", table_.name, join(columns_ + constraints_, ", "));
    for (const auto& [id, values] : rows_) {
      text += fmt::format("INSERT INTO {} VALUES ({});\n", table_.name, join(values, ", "));
    }
    return text + updates_;
  }

 private:
  // Only SQLite lets a reference dangle.
  bool may_dangle() { return engine_ == Engine::sqlite && dice_.chance(12); }

  void add_key() {
    std::vector<size_t> ids{1, 2, 3, 4, 10};
    if (!earlier_.empty() && dice_.chance(50)) {
      const SmallTable parent = dice_.pick(earlier_);
      table_.parent = parent.name;
      if (!may_dangle()) ids = parent.ids;
      refer("id", parent.name);
    } else if (!earlier_.empty()) {
      table_.has_key = dice_.chance(70);
    }
    table_.ids = dice_.some(ids, dice_.between(2, 5));
    columns_.emplace_back(table_.has_key ? "id INTEGER PRIMARY KEY" : "id INTEGER");
    for (const size_t id : table_.ids) rows_[id] = {std::to_string(id)};
  }

  template <typename Draw>
  void add_column(const std::string& name, const std::string& type, Draw draw) {
    const bool is_required = dice_.chance(30);
    columns_.push_back(name + " " + type + (is_required ? " NOT NULL" : ""));
    for (auto& [id, values] : rows_) {
      values.push_back(is_required || dice_.chance(75) ? draw() : "NULL");
    }
  }

  void add_text(const std::string& name) {
    if (dice_.chance(85)) {
      add_column(name, "VARCHAR(9)", [&] { return enclose(dice_.pick(small_texts()), '\''); });
      return;
    }
    Words unused = dice_.some(Words{"'x'", "'y'", "'u'", "'v'", "'w'"}, 5);
    add_column(name, "VARCHAR(9) UNIQUE", [&] {
      std::string value = unused.back();
      unused.pop_back();
      return value;
    });
  }

  void refer(const std::string& column, const std::string& target) {
    table_.references.push_back(column);
    constraints_.push_back(fmt::format("FOREIGN KEY ({}) REFERENCES {} (id)", column, target));
  }

  void add_reference(const std::string& name) {
    const SmallTable target = dice_.pick(earlier_);
    refer(name, target.name);
    const auto draw = [&] { return std::to_string(may_dangle() ? 9 : dice_.pick(target.ids)); };
    if (target.name != table_.name) {
      add_column(name, "INTEGER", draw);
      return;
    }
    columns_.push_back(name + " INTEGER");
    for (auto& [id, values] : rows_) {
      values.emplace_back("NULL");
      if (dice_.chance(25)) continue;
      updates_ +=
          fmt::format("UPDATE {} SET {} = {} WHERE id = {};\n", table_.name, name, draw(), id);
    }
  }

  Engine engine_;
  Dice& dice_;
  std::vector<SmallTable> earlier_;  // those that can be referred to
  SmallTable table_;
  Words columns_;
  Words constraints_;
  std::map<size_t, Words> rows_;
  std::string updates_;
};

}  // namespace

// Two of them are one to a case-blind collation, and one needs escaping in a name.
const Words& small_texts() {
  static const Words texts{"x", "x", "y", "y", "X", "x;y z"};
  return texts;
}

SmallDatabase small_database(Engine engine, Dice& dice) {
  SmallDatabase database;
  for (size_t left = dice.between(2, 3); left > 0; --left) {
    const TableMaker maker(engine, dice, database.tables);
    database.tables.push_back(maker.table());
    database.sql += maker.sql();
  }
  return database;
}

}  // namespace cw::test
