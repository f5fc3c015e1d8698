// What all the connections of a server share: its limits, and whom it hands their requests to.
#pragma once

#include <chrono>
#include <cstdint>
#include <string>

#include "wrapper/http/transport/traffic.hpp"

namespace cw::http {

struct ServerOptions {
  std::string address = "127.0.0.1";  // in digits
  std::uint16_t port = 2020;          // 0 for any free one
  // How long a client may keep us waiting, in a request or in a response.
  std::chrono::seconds stall_timeout{15};
  size_t most_connections = 512;
};

// If it throws, the connection is cut, so that the client can't take the response as complete.
using Handler = std::function<void(const Request&, Response&)>;

// Each is called from any thread.
struct Handlers {
  Handler answer;
  // Sees only the head. A request whose body is not wanted is answered without it.
  std::function<bool(const Request&)> wants_body;
  Warn log;  // takes the access log's lines
};

struct Service {
  ServerOptions options;
  Handlers handlers;
  Traffic& traffic;
  std::atomic<bool> stopping = false;
};

}  // namespace cw::http
