#include "tests/support/queries/query_case.hpp"

#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/queries/manifest.hpp"
#include "tests/support/queries/shapes.hpp"
#include "tests/support/server/endpoint.hpp"

namespace cw::test {
namespace {

// Each line is read as the inside of a Turtle list.
Answer expected_answer(const Database& database, const Words& lines, const Words& variables) {
  const std::string unbound = "urn:unbound";
  std::string lists;
  for (const auto& line : lines)
    lists += "(" + replace_all(line, "UNDEF", "<" + unbound + ">") + ")";
  const Graph graph = expected_graph(database, "<urn:answer> <urn:rows> (" + lists + ") .");
  Answer answer{variables};
  for (const auto& list : members_of(graph, object_of(graph, rdf::iri("urn:answer"), "urn:rows"))) {
    Bindings& row = answer.rows.emplace_back();
    const auto terms = members_of(graph, list);
    for (size_t at = 0; at < terms.size(); ++at) {
      if (!terms[at].is(unbound)) row[variables.at(at)] = terms[at];
    }
  }
  return answer;
}

Answer with_boolean_as_row(const Answer& answer) {
  if (!answer.boolean) return answer;
  const Bindings row{{"answer", rdf::literal(fmt::format("{}", *answer.boolean), xsd::boolean)}};
  return {.variables = {"answer"}, .rows = {row}};
}

Answer numbered(Answer answer) {
  size_t place = 0;
  for (Bindings& row : answer.rows) row["#"] = rdf::literal(std::to_string(++place));
  return answer;
}

std::string listing(const Answer& answer) {
  std::string text;
  for (const Bindings& row : answer.rows) {
    for (const auto& name : answer.variables) {
      text += (row.contains(name) ? show(row.at(name)) : "UNDEF") + " ";
    }
    text += "\n";
  }
  return text;
}

}  // namespace

const std::map<std::string, QueryCase::Step>& QueryCase::steps() {
  static const std::map<std::string, Step> steps{
      {"query", &QueryCase::set_query},          {"no-generic", &QueryCase::skip_generic},
      {"rows", &QueryCase::check_rows},          {"ordered-rows", &QueryCase::check_rows},
      {"statements", &QueryCase::check_count},   {"scans", &QueryCase::check_count},
      {"reads", &QueryCase::check_count},        {"sql-has", &QueryCase::check_sql_text},
      {"sql-lacks", &QueryCase::check_sql_text}, {"indexed", &QueryCase::check_indexed},
  };
  return steps;
}

bool QueryCase::knows(const CaseSection& section) {
  return steps().contains(section.name);
}

void QueryCase::run(const CaseSection& section, const Words& options) {
  options_ = options;
  const Step step = steps().at(section.name);
  REQUIRE(section.arguments.size() == (step == &QueryCase::check_count ? 1U : 0U));
  INFO(query_);
  CHECK_NOTHROW((this->*step)(section));
}

void QueryCase::set_query(const CaseSection& section) {
  query_ = "PREFIX ex: <http://example.org/> " + section.text;
  analysis_.reset();
}

void QueryCase::skip_generic(const CaseSection& /*section*/) {
  std::erase(modes_, "--dialect=generic");
}

void QueryCase::check_rows(const CaseSection& section) {
  for (const auto& mode : modes_) {
    CAPTURE(mode);
    const Words options = mode.empty() ? options_ : options_ + Words{mode};
    const WebServer& server = servers_.try_emplace(mode, database_, options).first->second;
    check_rows_from(server, section);
    if (!mode.empty()) continue;
    INFO("by a reused plan");
    teach_shape_of(query_, server);
    check_rows_from(server, section);
  }
}

void QueryCase::check_rows_from(const WebServer& server, const CaseSection& section) const {
  Answer actual = with_boolean_as_row(answer_to(server, query_));
  Answer expected = expected_answer(database_, section.lines(), actual.variables);
  if (section.name == "ordered-rows") {
    expected = numbered(expected);
    actual = numbered(actual);
  }
  INFO("expected\n" << listing(expected) << "and got\n" << listing(actual));
  const bool is_as_expected = answer_difference(expected, actual).empty();
  CHECK(is_as_expected);
}

void QueryCase::check_count(const CaseSection& section) {
  const size_t number = std::stoul(section.arguments.at(0));
  INFO(analysis().text);
  if (section.name == "statements") CHECK(analysis().statements_run == number);
  if (section.name == "scans") CHECK(analysis().scans == number);
  if (section.name == "reads") CHECK(analysis().rows_read <= number);
}

// Without the quotes around names, which differ among the engines.
void QueryCase::check_sql_text(const CaseSection& section) {
  std::string sql = join(analysis().sql, "\n");
  std::erase_if(sql, [](char c) { return c == '"' || c == '`'; });
  for (const auto& line : section.lines()) {
    CAPTURE(sql, line);
    CHECK(has_text(sql, line) == (section.name == "sql-has"));
  }
}

void QueryCase::check_indexed(const CaseSection& /*section*/) {
  CHECK_FALSE(analysis().sql.empty());
  for (const auto& sql : analysis().sql) {
    CAPTURE(sql);
    CHECK(plan_with_full_scan(database_, sql) == "");
  }
}

const Analysis& QueryCase::analysis() {
  if (!analysis_) analysis_ = analysis_of(database_, options_, query_);
  return *analysis_;
}

}  // namespace cw::test
