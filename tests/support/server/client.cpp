#include "tests/support/server/client.hpp"

#include <fmt/core.h>
#include <netinet/in.h>
#include <sys/socket.h>

#include <array>

#include "drivers/base/text.hpp"
#include "tests/support/system/wait.hpp"

namespace cw::test {

HttpClient::HttpClient(const WebServer& server) {
  const std::string origin = server.url("");
  port_ = static_cast<std::uint16_t>(std::stoi(origin.substr(origin.rfind(':') + 1)));
}

Response HttpClient::get(const std::string& target, const std::string& accept) {
  return exchange(
      fmt::format("GET {} HTTP/1.1\r\nHost: localhost\r\nAccept: {}\r\n\r\n", target, accept));
}

Response HttpClient::query(const std::string& text, const std::string& accept) {
  return exchange(
      fmt::format("POST /sparql HTTP/1.1\r\nHost: localhost\r\n"
                  "Content-Type: application/sparql-query\r\nAccept: {}\r\n"
                  "Content-Length: {}\r\n\r\n{}",
                  accept, text.size(), text));
}

Response HttpClient::exchange(const std::string& request) {
  Response response;
  if ((socket_ || connect()) &&
      send(socket_->get(), request.data(), request.size(), MSG_NOSIGNAL) >= 0) {
    response = read_head();
    response.complete = response.status != 0 && read_body(response);
  }
  if (!response.complete || response.header("connection") == "close") socket_.reset();
  return response;
}

bool HttpClient::connect() {
  unread_.clear();
  socket_ =
      std::make_unique<Descriptor>(socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0), "a socket");
  const int line = socket_->get();
  const timeval limit{.tv_sec = 3 * patience.count()};
  setsockopt(line, SOL_SOCKET, SO_RCVTIMEO, &limit, sizeof limit);
  const sockaddr_in address{
      .sin_family = AF_INET, .sin_port = htons(port_), .sin_addr = {htonl(INADDR_LOOPBACK)}};
  return ::connect(line, reinterpret_cast<const sockaddr*>(&address), sizeof address) == 0;
}

Response HttpClient::read_head() {
  std::string line;
  if (!read_line(line)) return {};
  Response response{.status = std::stoi(line.substr(line.find(' '), 4))};
  while (read_line(line)) {
    if (line.empty()) return response;
    const size_t colon = line.find(':');
    response.headers[lower(line.substr(0, colon))] = trim(line.substr(colon + 1));
  }
  return {};
}

bool HttpClient::read_body(Response& response) {
  if (const std::string size = response.header("content-length"); !size.empty())
    return read_bytes(std::stoul(size), response.body);
  for (std::string line; read_line(line);) {
    const size_t size = std::stoul(line, nullptr, 16);
    if (!read_bytes(size, response.body) || !read_line(line)) break;
    if (size == 0) return true;
  }
  return false;
}

bool HttpClient::read_line(std::string& line) {
  size_t end = 0;
  while ((end = unread_.find("\r\n")) == std::string::npos) {
    if (!receive()) return false;
  }
  line.assign(unread_, 0, end);
  unread_.erase(0, end + 2);
  return true;
}

bool HttpClient::read_bytes(size_t count, std::string& out) {
  while (unread_.size() < count && receive()) continue;
  const bool whole = unread_.size() >= count;
  out.append(unread_, 0, count);
  unread_.erase(0, count);
  return whole;
}

bool HttpClient::receive() {
  std::array<char, 16384> block{};
  ssize_t size = 0;
  do {
    size = recv(socket_->get(), block.data(), block.size(), 0);
  } while (size < 0 && errno == EINTR);
  if (size > 0) unread_.append(block.data(), size);
  return size > 0;
}

}  // namespace cw::test
