#include "tests/support/server/endpoint.hpp"

#include <fmt/core.h>

#include "drivers/base/error.hpp"
#include "drivers/base/text.hpp"
#include "tests/support/server/client.hpp"

namespace cw::test {

Response post_query(const WebServer& server, const std::string& query, const std::string& accept) {
  return HttpClient(server).query(query, accept);
}

std::string failure_in(const Response& response, const WebServer& server) {
  if (response.status == 200 && response.complete) return "";
  const std::string log = server.log();
  return fmt::format("status {}: {}\nthe log ends: {}", response.status,
                     response.body.substr(0, 500),
                     log.substr(log.size() - std::min<size_t>(log.size(), 500)));
}

Answer answer_to(const WebServer& server, const std::string& query) {
  const Response response = post_query(server, query);
  if (const auto failure = failure_in(response, server); !failure.empty()) throw Error(failure);
  return parse_answer(response.body, "json");
}

std::string query_target(const std::string& query) {
  return "/sparql?query=" + form_encoded(query);
}

std::string form_encoded(const std::string& text) {
  return percent_encoded(text, [](char c) { return is_letter(c) || is_digit(c); });
}

}  // namespace cw::test
