#include "tests/support/random/agreement.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "drivers/base/text.hpp"
#include "tests/support/queries/shapes.hpp"
#include "tests/support/random/query_maker.hpp"

namespace cw::test {
namespace {

constexpr size_t most_faults = 3;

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

}  // namespace

Words complaints_about(const TempDir& folder, const Words& arguments, size_t seed, size_t queries,
                       QueryTally& tally) {
  folder.write("dump.nq", output_of(program(folder, arguments + Words{"dump", "--format=nquads"})));
  const WebServer dump(program(folder, {"--ak", "dump.nq", "--no-infer"}));
  const WebServer compiled(program(folder, arguments));
  const WebServer scanning(program(folder, arguments + Words{"--no-pushdown"}));
  QueryMaker maker(dump);
  Words complaints;
  for (size_t n = 0; n < queries && complaints.size() < most_faults; ++n) {
    const RandomQuery query = maker.make(seed * queries + n);
    ++tally.queries;
    if (!sheet_for(dump, join(query.lines, "\n")).rows.empty()) ++tally.answered;
    if (const auto text = complaint(query, scanning, dump); !text.empty()) {
      complaints.push_back("=== --no-pushdown gives " + text);
    } else if (const auto other = complaint(query, compiled, dump); !other.empty()) {
      complaints.push_back("=== Push-down gives " + other);
    } else {
      teach_shape_of(join(query.lines, "\n"), compiled);
      if (const Fault fault = fault_in(query, compiled, dump); !fault.kind.empty()) {
        complaints.push_back(
            fmt::format("=== A reused plan gives {}\n--- query\n{}\n--- difference\n{}", fault.kind,
                        join(query.lines, "\n"), fault.details));
      }
    }
  }
  return complaints;
}

}  // namespace cw::test
