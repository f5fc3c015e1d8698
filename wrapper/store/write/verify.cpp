#include "wrapper/store/write/verify.hpp"

#include <fmt/core.h>

#include <ranges>

#include "drivers/base/text.hpp"

namespace cw::store {
namespace {

using Kind = db::Constraint::Kind;
using Rows = std::vector<size_t>;

constexpr const char* left_out = "The constraint is left undeclared";

std::string label_of(const db::TableDesign& table, const db::Key& columns) {
  std::vector<std::string> names;
  for (const size_t column : columns) names.push_back(enclose(table.columns[column].name));
  return enclose(table.name) +
         (names.size() == 1 ? "." + names[0] : " (" + join(names, ", ") + ")");
}

// The rows whose value is not NULL and fails the test.
Rows failing(const db::Grid& grid, size_t column,
             const std::function<bool(const db::Cell&)>& test) {
  Rows rows;
  for (size_t row = 0; row < grid.size(); ++row) {
    if (!db::is_null(grid[row][column]) && !test(grid[row][column])) rows.push_back(row);
  }
  return rows;
}

// The rows of a class are in the order of their keys.
Rows dangling(const db::Grid& grid, size_t column, const db::Grid& target) {
  return failing(grid, column, [&](const db::Cell& cell) {
    return std::ranges::binary_search(std::views::iota(size_t{0}, target.size()), number_of(cell),
                                      {}, [&](size_t row) { return number_of(target[row][0]); });
  });
}

Rows repeated(const db::Grid& grid, const db::Key& key) {
  Rows rows;
  const std::vector<std::uint32_t> order = grid.order_by(key);
  for (size_t i = 1; i < order.size(); ++i) {
    const std::span<const db::Cell> row = grid[order[i]];
    if (std::is_eq(db::compare_rows(grid[order[i - 1]], row, key)) &&
        std::ranges::none_of(key, [&](size_t column) { return db::is_null(row[column]); }))
      rows.insert(rows.end(), {order[i - 1], order[i]});
  }
  return rows;
}

// A unique key over long texts is of no use for finding a row, so an index goes with it.
void allow_for_long_texts(db::FilledTable& table) {
  std::vector<db::Constraint> indexes;
  for (db::Constraint& key : table.design.constraints) {
    if (key.kind != Kind::unique || key.long_text) continue;
    db::Key texts = key.columns;
    std::erase_if(texts, [&](size_t c) { return table.design.columns[c].type != db::Type::text; });
    const auto is_short = [&](const db::Cell& cell) {
      return text_of(cell).size() <= db::short_key_bytes / texts.size();
    };
    key.long_text = std::ranges::any_of(
        texts, [&](size_t c) { return !failing(table.rows, c, is_short).empty(); });
    if (key.long_text && key.columns.size() == 1 && !contains(table.design.identity, texts[0]))
      indexes.push_back({Kind::index, texts});
  }
  table.design.constraints.insert(table.design.constraints.end(), indexes.begin(), indexes.end());
}

class Verifier {
 public:
  Verifier(Tables& tables, const Things& things, Findings& findings)
      : tables_(tables), things_(things), findings_(findings) {}

  void verify(db::FilledTable& table) {
    std::erase_if(table.design.constraints,
                  [&](const db::Constraint& each) { return !holds(table, each); });
    allow_for_long_texts(table);
  }

  void verify_required(const Home& home, const std::function<bool(std::int64_t)>& is_excused) {
    db::FilledTable& table = tables_.named(home.table);
    const size_t column = Slots(home, table.design).value();
    if (!table.design.columns[column].required) return;
    Rows lacking;
    for (size_t row = 0; row < table.rows.size(); ++row) {
      if (!db::is_null(table.rows[row][column])) continue;
      table.design.columns[column].required = false;
      if (!is_excused(number_of(table.rows[row][0]))) lacking.push_back(row);
    }
    report(table, lacking,
           label_of(table.design, {column}) + " should be NOT NULL, and these have no value");
  }

 private:
  bool holds(const db::FilledTable& table, const db::Constraint& constraint) {
    const std::string label = label_of(table.design, constraint.columns);
    const size_t column = constraint.columns[0];
    switch (constraint.kind) {
      case Kind::foreign_key:
        return constraint.target == tables_.own(own::things).design.name ||
               report(table, dangling(table.rows, column, tables_.named(constraint.target).rows),
                      fmt::format("{} should refer to {}, and for these it doesn't", label,
                                  enclose(constraint.target)));
      case Kind::unique:
        return constraint.columns == table.design.identity ||
               report(table, repeated(table.rows, constraint.columns),
                      label + " should be unique, and for these it isn't");
      case Kind::allowed_values:
        return report(
            table,
            failing(table.rows, column,
                    [&](const db::Cell& cell) { return contains(constraint.values, cell); }),
            label + " takes only certain values, and these have another");
      default:
        return true;
    }
  }

  // Whether there was nothing to report.
  bool report(const db::FilledTable& table, const Rows& rows, const std::string& fault) {
    for (const size_t row : rows)
      findings_.add(fault, left_out, *things_.find(number_of(table.rows[row][0])));
    return rows.empty();
  }

  Tables& tables_;
  const Things& things_;
  Findings& findings_;
};

}  // namespace

void keep_constraints_that_hold(Tables& tables, const Layout& layout, const Placement& placement,
                                const Things& things, Findings& findings) {
  Verifier verifier(tables, things, findings);
  for (size_t number = 0; number < layout.homes().size(); ++number) {
    const Home& home = layout.homes()[number];
    if (home.is_column()) {
      verifier.verify_required(home, [&](std::int64_t key) {
        return placement.excused.contains({number, key});
      });
    } else if (home.kind != Home::Kind::own || home.iri == own::things) {
      verifier.verify(tables.named(home.table));
    }
  }
}

}  // namespace cw::store
