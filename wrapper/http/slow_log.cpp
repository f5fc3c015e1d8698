#include "wrapper/http/slow_log.hpp"

#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"

namespace cw::http {
namespace {

constexpr size_t longest_logged_text = 4000;

// So that nothing in a client's text can pass for a line of the log.
std::string on_one_line(std::string_view text) {
  const std::string start(text.substr(0, longest_logged_text + 1));
  return replace_all(shortened(start, longest_logged_text), "\n", "\\n");
}

}  // namespace

SlowLog::Timer::~Timer() {
  const Seconds took = std::chrono::steady_clock::now() - start_;
  if (took < log_.threshold_) return;
  ++log_.count_;
  try {
    log_.log_(entry(took));
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): there is nowhere else to tell
  }
}

std::string SlowLog::Timer::entry(Seconds took) const {
  const std::vector<std::string> queries = parameters_.all("query");
  std::string target = request_.path;
  if (queries.empty() && !request_.query.empty()) target += "?" + request_.query;
  std::string text = fmt::format("slow {}, {:.3f} s: {} {}", queries.empty() ? "request" : "query",
                                 took.count(), on_one_line(request_.method), on_one_line(target));
  if (!queries.empty()) text += "\n  SPARQL: " + on_one_line(queries[0]);
  for (const auto& [time, sql] : control_.slowest_statements()) {
    text += fmt::format("\n  SQL, {:.3f} s: {}", Seconds(time).count(),
                        on_one_line(replace_all(sql, "\n", " ")));
  }
  return text;
}

}  // namespace cw::http
