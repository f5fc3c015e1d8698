#include "tests/support/endpoint.hpp"

#include <fmt/core.h>
#include <netinet/in.h>
#include <sys/socket.h>

#include <array>

#include "drivers/base/error.hpp"
#include "drivers/base/text.hpp"
#include "tests/support/streams.hpp"
#include "tests/support/wait.hpp"

namespace cw::test {
namespace {

// All that the server sends until it closes the connection.
std::string raw_exchange(const WebServer& server, const std::string& request) {
  const std::string origin = server.url("");
  const auto port = static_cast<std::uint16_t>(std::stoi(origin.substr(origin.rfind(':') + 1)));
  const sockaddr_in address{
      .sin_family = AF_INET, .sin_port = htons(port), .sin_addr = {htonl(INADDR_LOOPBACK)}};
  const Descriptor line(socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0), "a socket");
  const timeval limit{.tv_sec = 3 * patience.count()};
  setsockopt(line.get(), SOL_SOCKET, SO_RCVTIMEO, &limit, sizeof limit);
  if (connect(line.get(), reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0 ||
      send(line.get(), request.data(), request.size(), MSG_NOSIGNAL) < 0) {
    return {};
  }
  std::string bytes;
  std::array<char, 65536> block{};
  for (ssize_t size = 0; (size = recv(line.get(), block.data(), block.size(), 0)) > 0;) {
    bytes.append(block.data(), size);
  }
  return bytes;
}

void read_chunks(std::string_view chunks, Response& response) {
  for (size_t end = 0; (end = chunks.find("\r\n")) != std::string_view::npos;) {
    const size_t size = std::stoul(std::string(chunks.substr(0, end)), nullptr, 16);
    response.body += chunks.substr(end + 2, size);
    response.complete = size == 0;
    if (response.complete || chunks.size() < end + size + 4) return;
    chunks.remove_prefix(end + size + 4);
  }
}

}  // namespace

Response post_query(const WebServer& server, const std::string& query, const std::string& accept) {
  const std::string bytes = raw_exchange(
      server, fmt::format("POST /sparql HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n"
                          "Content-Type: application/sparql-query\r\nAccept: {}\r\n"
                          "Content-Length: {}\r\n\r\n{}",
                          accept, query.size(), query));
  const size_t head_size = bytes.find("\r\n\r\n");
  if (head_size == std::string::npos) return {};
  const int status = std::stoi(bytes.substr(bytes.find(' '), 4));
  const auto body = std::string_view(bytes).substr(head_size + 4);
  if (!has_text(lower(bytes.substr(0, head_size)), "transfer-encoding: chunked")) {
    return {.status = status, .body = std::string(body), .complete = true};
  }
  Response response{.status = status};
  read_chunks(body, response);
  return response;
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
