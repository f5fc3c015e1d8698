#include "tests/support/random/sheet.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <set>

#include "drivers/base/text.hpp"
#include "tests/support/random/terms.hpp"
#include "tests/support/server/endpoint.hpp"

namespace cw::test {
namespace {

constexpr size_t most_lines_shown = 6;

Sheet from_tsv(const std::string& text) {
  Sheet sheet;
  const auto lines = split(std::string_view(text).substr(0, text.size() - 1), '\n');
  for (const auto line : lines) {
    const auto cells = split(line, '\t');
    sheet.rows.emplace_back(cells.begin(), cells.end());
  }
  if (!lines.front().empty()) sheet.variables = sheet.rows.front();
  sheet.rows.erase(sheet.rows.begin());
  return sheet;
}

Sheet from_ntriples(const std::string& text) {
  std::set<Words> triples;
  for (const auto view : split(text, '\n')) {
    const std::string line(view);
    const size_t first = line.find(' ');
    const size_t second = line.find(' ', first + 1);
    if (second == std::string::npos) continue;
    triples.insert({line.substr(0, first), line.substr(first + 1, second - first - 1),
                    line.substr(second + 1, line.size() - second - 3)});
  }
  return {.rows = {triples.begin(), triples.end()}};
}

using Colours = std::map<std::string, size_t>;

Words lines_of(const Sheet& sheet, const Colours& colours = {}) {
  Words lines;
  for (Words row : sheet.rows) {
    for (std::string& cell : row) {
      if (is_blank(cell)) cell = colours.empty() ? "[]" : fmt::format("_:{:x}", colours.at(cell));
    }
    lines.push_back(join(row, "\t"));
  }
  return lines;
}

// Names each blank node by the places where it stands. Unlike a search for a renaming, this stays
// quick on answers that are full of duplicates.
Words lines_with_named_blanks(const Sheet& sheet) {
  Words lines = lines_of(sheet);
  for (int round = 0; round < 2; ++round) {
    Colours colours;
    for (size_t row = 0; row < lines.size(); ++row) {
      for (size_t at = 0; at < sheet.rows[row].size(); ++at) {
        const std::string& cell = sheet.rows[row][at];
        if (is_blank(cell))
          colours[cell] += std::hash<std::string>()(lines[row] + std::to_string(at));
      }
    }
    if (!colours.empty()) lines = lines_of(sheet, colours);
  }
  return lines;
}

std::string surplus(const std::string& title, Words lines, Words others) {
  std::ranges::sort(lines);
  std::ranges::sort(others);
  Words extra;
  std::ranges::set_difference(lines, others, std::back_inserter(extra));
  const size_t count = extra.size();
  extra.resize(std::min(count, most_lines_shown));
  return count == 0 ? "" : fmt::format("{} ({}):\n  {}\n", title, count, join(extra, "\n  "));
}

std::string difference(const Words& expected, const Words& actual) {
  return surplus("missing", expected, actual) + surplus("unexpected", actual, expected);
}

}  // namespace

Words Sheet::values_of(const std::string& variable) const {
  const size_t at = std::ranges::find(variables, variable) - variables.begin();
  Words values;
  for (const Words& row : rows) {
    if (at < variables.size() && !row[at].empty()) values.push_back(row[at]);
  }
  return values;
}

Sheet sheet_for(const WebServer& server, const std::string& query) {
  const bool is_graph = has_text(query, "CONSTRUCT") || has_text(query, "DESCRIBE");
  const bool is_ask = query.starts_with("ASK");
  const auto* rows = is_graph ? "application/n-triples" : "text/tab-separated-values";
  const Response response = is_ask ? post_query(server, query) : post_query(server, query, rows);
  if (auto failure = failure_in(response, server); !failure.empty()) return {.failure = failure};
  if (is_ask) return {.rows = std::vector<Words>(has_text(response.body, "true") ? 1 : 0)};
  return is_graph ? from_ntriples(response.body) : from_tsv(response.body);
}

std::string row_difference(const Sheet& expected, const Sheet& actual) {
  if (expected.variables != actual.variables) return "variables: " + join(actual.variables, " ");
  if (auto text = difference(lines_of(expected), lines_of(actual)); !text.empty()) return text;
  return difference(lines_with_named_blanks(expected), lines_with_named_blanks(actual));
}

std::string order_difference(const Sheet& expected, const Sheet& actual) {
  const Words wanted = lines_of(expected);
  const Words found = lines_of(actual);
  const auto [left, right] = std::ranges::mismatch(wanted, found);
  if (left == wanted.end() || right == found.end()) return "";
  return fmt::format("row {} should be\n  {}\nbut is\n  {}\n", left - wanted.begin() + 1, *left,
                     *right);
}

std::string rows_outside(const Sheet& whole, const Sheet& part) {
  return surplus("unexpected", lines_of(part), lines_of(whole));
}

}  // namespace cw::test
