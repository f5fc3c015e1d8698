#include "tests/support/queries/plans.hpp"

#include <regex>
#include <set>

#include "drivers/base/error.hpp"
#include "drivers/base/text.hpp"

namespace cw::test {
namespace {

size_t count_aliases(const std::string& sql) {
  static const std::regex alias(R"(\bt\d+\b)");
  return std::set<std::string>(std::sregex_token_iterator(sql.begin(), sql.end(), alias), {})
      .size();
}

}  // namespace

Analysis analysis_of(const Database& database, const Words& options, const std::string& query) {
  Analysis analysis{database.output_of(options + Words{"query", "--explain", "--analyze", query})};
  const auto lines = split(trim(analysis.text), '\n');
  const std::string_view lead = "SQL: ";
  for (const auto line : lines) {
    if (!has_text(line, lead)) continue;
    analysis.sql.emplace_back(line.substr(line.find(lead) + lead.size()));
    analysis.scans += count_aliases(analysis.sql.back());
  }
  static const std::regex total(R"(Total: (\d+) statements?, (\d+) rows? read, [\d.]+ ms)");
  const std::string last(lines.back());
  std::smatch numbers;
  if (!std::regex_match(last, numbers, total)) throw Error("no total ends\n" + analysis.text);
  analysis.statements_run = std::stoul(numbers[1]);
  analysis.rows_read = std::stoul(numbers[2]);
  return analysis;
}

std::string plan_with_full_scan(const Database& database, const std::string& sql) {
  std::string plan;
  bool scans = false;
  if (database.engine() == Engine::sqlite) {
    plan = database.execute("EXPLAIN QUERY PLAN " + sql + ";");
    scans = has_text(plan, "SCAN t") || has_text(plan, "AUTOMATIC");
  } else if (database.engine() == Engine::mariadb) {
    plan = database.execute("EXPLAIN " + sql + ";");
    scans = has_text(plan, "\tALL\t") || has_text(plan, "\tindex\t");
  } else {
    // Tables as small as a test's are cheaper to scan, so each other way is forbidden.
    plan = database.execute(
        "SET enable_seqscan = off; SET enable_hashjoin = off; SET enable_mergejoin = off; "
        "EXPLAIN " +
        sql + ";");
    scans = has_text(plan, "Seq Scan") || !has_text(plan, "Index Cond");
  }
  return scans ? plan : "";
}

}  // namespace cw::test
