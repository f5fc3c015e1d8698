// Sending many queries to a server's /sparql, without starting a process for each.
#pragma once

#include <string>

#include "tests/support/queries/answers.hpp"
#include "tests/support/server/web.hpp"

namespace cw::test {

// By a direct POST. Of the response's head only the status is read, which is 0 if there was none.
Response post_query(const WebServer& server, const std::string& query,
                    const std::string& accept = "application/sparql-results+json");

// Empty if it is a whole answer; otherwise what the server said and logged.
std::string failure_in(const Response& response, const WebServer& server);

// Throws unless the whole answer comes.
Answer answer_to(const WebServer& server, const std::string& query);

// "/sparql?query=...", for a GET.
std::string query_target(const std::string& query);
std::string form_encoded(const std::string& text);

}  // namespace cw::test
