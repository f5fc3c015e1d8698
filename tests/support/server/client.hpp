// An HTTP client in the tests' own process, which keeps its connection from request to request.
#pragma once

#include <memory>
#include <string>

#include "tests/support/server/web.hpp"
#include "tests/support/system/streams.hpp"

namespace cw::test {

// It asserts nothing, so any thread may have one. A response that never came has the status 0.
class HttpClient {
 public:
  explicit HttpClient(const WebServer& server);

  Response get(const std::string& target, const std::string& accept = "*/*");
  Response query(const std::string& text, const std::string& accept);  // by a direct POST

 private:
  Response exchange(const std::string& request);
  bool connect();
  Response read_head();
  bool read_body(Response& response);
  bool read_line(std::string& line);
  bool read_bytes(size_t count, std::string& out);
  bool receive();

  std::uint16_t port_;
  std::unique_ptr<Descriptor> socket_;
  std::string unread_;
};

}  // namespace cw::test
