#include "tests/support/server/web.hpp"

#include <utility>

#include "drivers/base/error.hpp"
#include "drivers/base/text.hpp"
#include "tests/support/sanitizers.hpp"
#include "tests/support/system/wait.hpp"

namespace cw::test {
namespace {

Command serving(Command command) {
  command.words = command.words + Words{"serve", "--port", "0"};
  if (is_sanitized()) command.stop_signal = SIGTERM;  // leaks are looked for at a proper exit
  return command;
}

// "http://127.0.0.1:PORT", or nothing while the log doesn't say.
std::string origin_in(const std::string& log) {
  const std::string lead = "cross-wrap: serving ";
  const auto start = log.find(lead + "http://127.0.0.1:");
  const auto end = log.find("/\n", start);
  if (end == std::string::npos) return {};
  return log.substr(start + lead.size(), end - start - lead.size());
}

Response parse_response(const std::string& text) {
  const auto head_size = text.find("\r\n\r\n");
  if (head_size == std::string::npos) return {};
  Response response{.status = std::stoi(text.substr(text.find(' '), 4)),
                    .body = text.substr(head_size + 4)};
  for (const auto line : split(std::string_view(text).substr(0, head_size), '\n')) {
    const auto colon = line.find(':');
    if (colon == std::string_view::npos) continue;
    auto& value = response.headers[lower(line.substr(0, colon))];
    if (!value.empty()) value += ", ";
    value += trim(line.substr(colon + 1));
  }
  return response;
}

}  // namespace

std::string Response::header(const std::string& name) const {
  const auto found = headers.find(name);
  return found == headers.end() ? "" : found->second;
}

std::string Response::media_type() const {
  const auto value = header("content-type");
  return value.substr(0, value.find(';'));
}

Words curl() {
  return {"curl", "--disable", "--silent", "--globoff", "--noproxy", "*"};
}

WebServer::WebServer(Command command) : process_(serving(std::move(command))) {
  eventually([this] { return !origin_in(log()).empty() || !process_.running(); });
  origin_ = origin_in(log());
  if (origin_.empty()) throw Error("the server did not start:\n" + log());
}

Response WebServer::get(const std::string& target, const Words& curl_options) const {
  const auto outcome = run(
      {.words = curl() + curl_options + Words{"--include", "--request-target", target, origin_}});
  auto response = parse_response(outcome.out);
  response.complete = outcome.status == 0;
  return response;
}

bool WebServer::logs(const std::string& part) const {
  return eventually([&] { return has_text(log(), part); });
}

std::string target_of(const std::string& iri) {
  const auto start = iri.starts_with('/') ? 0 : iri.find('/', iri.find("://") + 3);
  return iri.substr(start, iri.find('#') - start);
}

std::string percent_encoded(const std::string& text, bool (*keep)(char)) {
  std::string encoded;
  for (const char& byte : text) {
    encoded += keep(byte) ? std::string(1, byte) : "%" + to_hex({&byte, 1});
  }
  return encoded;
}

}  // namespace cw::test
