// Random queries over random databases: push-down, plain scans and the loaded dump must agree.
#include <fmt/core.h>

#include <algorithm>
#include <catch2/catch.hpp>
#include <functional>

#include "drivers/base/error.hpp"
#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/random/query_maker.hpp"
#include "tests/support/random/setting.hpp"

namespace cw::test {
namespace {

constexpr size_t queries_a_database = 60;
constexpr size_t most_faults_a_database = 3;

struct Fault {
  std::string kind;  // empty if there is none
  std::string details;
};

Fault fault_in(const RandomQuery& query, const WebServer& server, const WebServer& dump) {
  const std::string text = join(query.lines, "\n");
  const Sheet expected = sheet_for(dump, text);
  if (!expected.failure.empty()) return {"a failure over the dump", expected.failure};
  const Sheet actual = sheet_for(server, text);
  if (!actual.failure.empty()) return {"a failure", actual.failure};
  std::string details;
  if (query.promise != RandomQuery::Promise::count) {
    details = row_difference(expected, actual);
  } else if (expected.rows.size() != actual.rows.size()) {
    details = fmt::format("{} rows, not {}", actual.rows.size(), expected.rows.size());
  } else {
    details = rows_outside(sheet_for(dump, text.substr(0, text.rfind('\n'))), actual);
  }
  if (!details.empty()) return {"other rows", join(expected.variables, "\t") + "\n" + details};
  if (query.promise == RandomQuery::Promise::order) details = order_difference(expected, actual);
  return {details.empty() ? "" : "another order", details};
}

// Without the part that begins at line `first`, and with only the braces of that part gone.
std::vector<Words> cuts_at(const Words& lines, size_t first) {
  const auto begin = lines.begin() + static_cast<std::ptrdiff_t>(first);
  auto end = begin;
  std::ptrdiff_t depth = 0;
  do {
    depth += std::ranges::count(*end, '{') - std::ranges::count(*end, '}');
  } while (++end != lines.end() && depth > 0);
  if (depth != 0 || has_text(*begin, "ORDER BY")) return {};
  const Words before(lines.begin(), begin);
  const Words after(end, lines.end());
  if (end == begin + 1) return {before + after};
  return {before + after, before + Words(begin + 1, end - 1) + after};
}

RandomQuery shrunk(RandomQuery query, const std::function<bool(const RandomQuery&)>& still_fails) {
  for (size_t line = 1; line + 1 < query.lines.size(); ++line) {
    for (const Words& lines : cuts_at(query.lines, line)) {
      const RandomQuery smaller{lines, query.promise};
      if (still_fails(smaller)) return shrunk(smaller, still_fails);
    }
  }
  return query;
}

// Empty if the server agrees with the dump.
std::string complaint(const RandomQuery& query, const WebServer& server, const WebServer& dump) {
  const Fault fault = fault_in(query, server, dump);
  if (fault.kind.empty()) return "";
  const auto fails_alike = [&](const RandomQuery& other) {
    return fault_in(other, server, dump).kind == fault.kind;
  };
  // A server that has died fails on anything.
  const bool is_alive = server.status_of("/health") != 0;
  const RandomQuery least = is_alive ? shrunk(query, fails_alike) : query;
  return fmt::format("{}\n--- query\n{}\n--- cut down\n{}\n--- difference\n{}", fault.kind,
                     join(query.lines, "\n"), join(least.lines, "\n"),
                     is_alive ? fault_in(least, server, dump).details : fault.details);
}

void set_up(const Database& database, Setting& setting, Dice& dice) {
  database.execute(setting.sql);
  const auto write_knowledge = [&] {
    database.folder().write("knowledge.trig", with_prefixes("\n" + setting.knowledge));
  };
  setting.options = setting.options + Words{"--ak", "knowledge.trig"};
  write_knowledge();
  if (!contains(setting.options, "--data-only") && dice.chance(60)) {
    const auto data = printed_graph(database, setting.options + Words{"dump", "--data-only"});
    setting.knowledge += random_facts(data, dice);
    write_knowledge();
  }
}

struct Tally {
  size_t queries = 0;
  size_t answered = 0;
};

Words complaints_about(const Database& database, const Words& options, size_t seed, Tally& tally) {
  const TempDir& folder = database.folder();
  folder.write("dump.nq", database.output_of(options + Words{"dump", "--format=nquads"}));
  const WebServer dump(program(folder, {"--ak", "dump.nq", "--no-infer"}));
  const WebServer compiled(database, options);
  const WebServer scanning(database, options + Words{"--no-pushdown"});
  QueryMaker maker(dump);
  Words complaints;
  for (size_t n = 0; n < queries_a_database && complaints.size() < most_faults_a_database; ++n) {
    const RandomQuery query = maker.make(seed * queries_a_database + n);
    ++tally.queries;
    if (!sheet_for(dump, join(query.lines, "\n")).rows.empty()) ++tally.answered;
    if (const auto text = complaint(query, scanning, dump); !text.empty()) {
      complaints.push_back("=== --no-pushdown gives " + text);
    } else if (const auto other = complaint(query, compiled, dump); !other.empty()) {
      complaints.push_back("=== Push-down gives " + other);
    }
  }
  return complaints;
}

// Prints what it takes to repeat a failure by hand, since Catch would wrap the lines.
bool all_agree(Engine engine, size_t seed, Tally& tally) {
  const Database database(engine);
  Dice dice(seed * all_engines.size() + static_cast<size_t>(engine));
  Setting setting = random_setting(engine, dice);
  Words complaints;
  try {
    set_up(database, setting, dice);
    complaints = complaints_about(database, setting.options, seed, tally);
  } catch (const Error& error) {
    complaints = {std::string("=== ") + error.what()};
  }
  if (complaints.empty()) return true;
  fmt::print("=== Seed {} on {}\n--- sql\n{}--- knowledge.trig\n{}--- options\n'{}'\n{}\n", seed,
             name_of(engine), setting.sql, setting.knowledge, join(setting.options, "' '"),
             join(complaints, "\n"));
  return false;
}

}  // namespace

TEST_CASE("random queries get the same answers with push-down, without it, and over the dump") {
  const size_t first = number_from_environment("CROSS_WRAP_SEED", 1);
  const size_t count = number_from_environment("CROSS_WRAP_DATABASES", 8);
  for (const Engine engine : all_engines) {
    SECTION(name_of(engine)) {
      Tally tally;
      for (size_t seed = first; seed < first + count; ++seed) {
        CAPTURE(seed);
        CHECK(all_agree(engine, seed, tally));
      }
      fmt::print("{}: {} random queries, {} with answers\n", name_of(engine), tally.queries,
                 tally.answered);
      CHECK(tally.answered * 3 > tally.queries * 2);
    }
  }
}

}  // namespace cw::test
