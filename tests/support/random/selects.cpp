// What goes around a group: projection, aggregates, order and slices, wherever the result is fixed.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "drivers/base/text.hpp"
#include "tests/support/random/query_maker.hpp"
#include "tests/support/random/terms.hpp"

namespace cw::test {
namespace {

// Blank nodes have no fixed order, and PostgreSQL's -infinity may come first or among the strings.
bool has_fixed_order(const Words& values) {
  return std::ranges::none_of(values,
                              [](const auto& v) { return is_blank(v) || v == "\"-infinity\""; });
}

// One for each spelling.
std::vector<double> numbers_among(const Words& values) {
  std::vector<double> numbers;
  for (const auto& value : std::set(values.begin(), values.end())) {
    if (is_node(value)) continue;
    const rdf::Term term = term_spelled(value);
    if (is_number(term) || term.datatype.ends_with("#float")) {
      numbers.push_back(std::strtod(term.text.c_str(), nullptr));
    }
  }
  return numbers;
}

bool has_fixed_extremes(const Words& values) {
  const auto numbers = numbers_among(values);
  const auto is_repeated = [&](double n) { return std::ranges::count(numbers, n) > 1; };
  return has_fixed_order(values) && std::ranges::none_of(numbers, is_repeated);
}

// Floating-point numbers add up alike in any order only if no sum of them is rounded.
bool has_fixed_sum(const Words& values) {
  const auto is_floating = [](const std::string& v) {
    return v.starts_with('"') ? v.ends_with("#double>") || v.ends_with("#float>")
                              : !is_node(v) && v.find_first_of("eE") != std::string::npos;
  };
  const auto is_round = [](double n) { return std::abs(n) < 1000 && std::floor(n * 4) == n * 4; };
  return std::ranges::none_of(values, is_floating) ||
         std::ranges::all_of(numbers_among(values), is_round);
}

}  // namespace

RandomQuery QueryMaker::select(const Group& body, bool is_outermost) {
  const bool is_grouped = dice_.chance(is_outermost ? 28 : 45);
  RandomQuery query{is_grouped ? aggregation(body) : projection(body)};
  if (dice_.chance(is_outermost ? 40 : 45)) {
    const Sheet shown = ask(query.lines);
    if (is_outermost && dice_.chance(18)) {
      return {query.lines + Words{slice(shown.rows.size())}, RandomQuery::Promise::count};
    }
    add_order(query, shown, is_grouped || dice_.chance(65) ? shown : body.solutions);
  } else if (!is_grouped && dice_.chance(6)) {
    Group scope = body;
    query.lines = query.lines + values(scope);
  }
  return query;
}

RandomQuery QueryMaker::construct(const Group& body) {
  Words triples;
  for (size_t n = dice_.between(1, 3); n > 0; --n) {
    const std::string subject =
        dice_.chance(15) ? "_:made" : dice_.pick(body.solutions.variables + Words{"<urn:s>"});
    triples.push_back(fmt::format("{} <urn:p{}> {} .", subject, n % 2, some_variable(body)));
  }
  return {enclosed("CONSTRUCT { " + join(triples, " ") + " } {", body.lines)};
}

Words QueryMaker::projection(const Group& body) {
  Words items = dice_.some(body.solutions.variables, dice_.between(1, 4));
  if (dice_.chance(15)) {
    const std::string expression = value(body, 2);
    items.push_back(fmt::format("({} AS {})", expression, new_variable()));
  }
  if (items.empty() || dice_.chance(25)) items = {"*"};
  return enclosed("SELECT " + dice_.maybe(35, "DISTINCT ") + join(items, " ") + " {", body.lines);
}

Words QueryMaker::aggregation(const Group& body) {
  Words keys =
      dice_.some(body.solutions.variables, dice_.weighted<size_t>({{3, 0}, {5, 1}, {2, 2}}));
  Words grouping = keys;
  Words items = dice_.chance(85) ? keys : Words();
  if (dice_.chance(12)) {
    const std::string expression = value(body, 1);
    items.push_back(new_variable());
    grouping.push_back(fmt::format("({} AS {})", expression, items.back()));
  }
  for (size_t n = dice_.between(items.empty() ? 1 : 0, 3); n > 0; --n) {
    const std::string call = aggregate(body, keys) + dice_.maybe(6, " * 2");
    items.push_back(fmt::format("({} AS {})", call, new_variable()));
  }
  std::string closing = grouping.empty() ? "}" : "} GROUP BY " + join(grouping, " ");
  if (dice_.chance(25)) {
    const std::string call = aggregate(body, keys);
    const std::string bound =
        call.starts_with("COUNT") ? dice_.one_of({"1", "2", "1.5"}) : any_constant();
    closing +=
        fmt::format(" HAVING({}({} {} {}))", dice_.maybe(20, "!"), call, comparator(), bound);
  }
  return enclosed("SELECT " + dice_.maybe(12, "DISTINCT ") + join(items, " ") + " {", body.lines,
                  closing);
}

std::string QueryMaker::aggregate(const Group& body, const Words& keys) {
  const std::string variable = some_variable(body);
  const Words seen = body.solutions.values_of(variable);
  const std::string distinct = dice_.maybe(30, "DISTINCT ");
  const std::string argument = distinct + variable;
  if (dice_.chance(35) && has_fixed_extremes(seen)) {
    return fmt::format("{}({})", dice_.one_of({"MIN", "MAX"}), argument);
  }
  if (dice_.chance(numbers_among(seen).empty() ? 10 : 60) && has_fixed_sum(seen)) {
    return fmt::format("{}({}{})", dice_.one_of({"SUM", "AVG"}), argument, dice_.maybe(12, " * 2"));
  }
  if (dice_.chance(8)) return fmt::format("STRLEN(GROUP_CONCAT({}))", argument);
  if (dice_.chance(8) && !keys.empty()) return fmt::format("SAMPLE({})", dice_.pick(keys));
  if (dice_.chance(8)) return fmt::format("SUM(IF({}, 1, 0))", condition(body, 0));
  if (dice_.chance(10)) return fmt::format("COUNT({}{})", distinct, value(body, 1));
  return fmt::format("COUNT({})", dice_.chance(50) ? argument : distinct + "*");
}

// Adds keys until no two different rows tie. If it runs out of them, the order is not checked.
void QueryMaker::add_order(RandomQuery& query, const Sheet& shown, const Sheet& sortable) {
  Group scope{.solutions = sortable, .depth = 2};
  choose_witness(scope);
  std::erase_if(scope.witness, [&](const auto& entry) {
    return !has_fixed_order(sortable.values_of(entry.first));
  });
  Words keys;
  for (const auto& [variable, term] : scope.witness) keys.push_back(variable);
  keys = dice_.some(keys, 5);
  if (dice_.chance(15)) keys.insert(keys.begin(), value(scope, 1));
  std::string order = "ORDER BY";
  for (const auto& key : keys) {
    order += fmt::format(" {}({})", dice_.one_of({"ASC", "DESC"}), key);
    if (!is_total(query.lines, order, shown.variables)) continue;
    query.lines.push_back(order + dice_.maybe(70, " " + slice(shown.rows.size())));
    query.promise = RandomQuery::Promise::order;
    return;
  }
  if (!keys.empty()) query.lines.push_back(order);
}

// It is if breaking ties one way or the other makes no difference.
bool QueryMaker::is_total(const Words& lines, const std::string& order,
                          const Words& variables) const {
  const auto rows = [&](const std::string& direction) {
    std::string clause = order;
    for (const auto& variable : variables) {
      clause += fmt::format(" {0}({1}) {0}(STR({1})) {0}(DATATYPE({1}))", direction, variable);
    }
    return ask(lines + Words{clause}).rows;
  };
  return rows("ASC") == rows("DESC");
}

std::string QueryMaker::slice(size_t rows) {
  const auto limit = fmt::format("LIMIT {}", dice_.chance(3) ? 0 : 1 + dice_.below(rows / 2 + 2));
  const auto offset = fmt::format("OFFSET {}", dice_.below(rows / 2 + 1));
  return dice_.weighted<std::string>({{5, limit}, {4, limit + " " + offset}, {1, offset}});
}

}  // namespace cw::test
