// An aligned table for people to read. The first rows size the columns, and the rest stream.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "wrapper/eval/meaning.hpp"
#include "wrapper/results/formats.hpp"
#include "wrapper/sparql/spelling.hpp"
#include "wrapper/sparql/width.hpp"

namespace cw::results {
namespace {

constexpr size_t rows_for_sizing = 1000;
constexpr size_t bytes_for_sizing = size_t{4} << 20U;
constexpr size_t widest_column = 80;  // a wider value is shown whole, and pushes its own row out
constexpr size_t gap = 2;

struct Cell {
  std::string text;
  size_t width = 0;
  bool is_number = false;
};
using Cells = std::vector<Cell>;

struct Column {
  size_t width = 0;
  bool has_numbers = false;
  bool has_others = false;
};

class TableWriter : public Writer {
 public:
  TableWriter(Sink sink, rdf::Prefixes prefixes)
      : Writer(std::move(sink)), prefixes_(std::move(prefixes)) {}

 private:
  void add_head(const std::vector<std::string>& variables) override {
    for (const std::string& name : variables) {
      head_.push_back({name, sparql::display_width(name)});
      columns_.push_back({head_.back().width});
    }
  }

  void add_row(std::span<const eval::Value> row) override {
    Cells cells;
    cells.reserve(row.size());
    for (const eval::Value& value : row) cells.push_back(value ? cell_for(*value) : Cell());
    ++rows_;
    if (is_sized_) {
      add_line(cells);
      return;
    }
    hold(std::move(cells));
    if (rows_ >= rows_for_sizing || held_bytes_ >= bytes_for_sizing) release();
  }

  void add_end() override {
    if (!is_sized_) release();
    out() += fmt::format("({} {})\n", rows_, rows_ == 1 ? "row" : "rows");
  }

  void add_boolean(bool answer) override { out() += answer ? "true\n" : "false\n"; }

  Cell cell_for(const rdf::Term& term) const {
    Cell cell{.is_number = eval::number_of(term).has_value()};
    if (cell.is_number) {
      cell.text = term.text;
    } else {
      sparql::append_term(cell.text, term, prefixes_);
    }
    cell.width = sparql::display_width(cell.text);
    return cell;
  }

  void hold(Cells cells) {
    for (size_t i = 0; i < cells.size(); ++i) {
      const Cell& cell = cells[i];
      Column& column = columns_[i];
      column.width = std::max(column.width, std::min(cell.width, widest_column));
      if (!cell.text.empty()) (cell.is_number ? column.has_numbers : column.has_others) = true;
      held_bytes_ += sizeof(Cell) + cell.text.size();
    }
    held_.push_back(std::move(cells));
  }

  void release() {
    is_sized_ = true;
    Cells rule;
    for (const Column& column : columns_) {
      rule.push_back({std::string(column.width, '-'), column.width});
    }
    add_line(head_);
    add_line(rule);
    for (const Cells& cells : std::exchange(held_, {})) {
      add_line(cells);
      flush_if_full();
    }
  }

  void add_line(const Cells& cells) {
    if (cells.empty()) return;
    size_t spaces = 0;  // owed before the next text, so that no line ends in any
    for (size_t i = 0; i < cells.size(); ++i) {
      const Column& column = columns_[i];
      const size_t padding = column.width - std::min(column.width, cells[i].width);
      const size_t before = column.has_numbers && !column.has_others ? padding : 0;
      spaces += before;
      if (!cells[i].text.empty()) out().append(std::exchange(spaces, 0), ' ').append(cells[i].text);
      spaces += padding - before + gap;
    }
    out() += '\n';
  }

  rdf::Prefixes prefixes_;
  Cells head_;
  std::vector<Column> columns_;
  std::vector<Cells> held_;
  size_t held_bytes_ = 0;
  size_t rows_ = 0;
  bool is_sized_ = false;
};

}  // namespace

std::unique_ptr<Writer> table_writer(Sink sink, const rdf::Prefixes& prefixes) {
  return std::make_unique<TableWriter>(std::move(sink), prefixes);
}

}  // namespace cw::results
