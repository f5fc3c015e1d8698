// Where the server listens, and what it allows its clients.
#pragma once

#include <chrono>
#include <cstdint>
#include <string>

namespace cw::http {

struct ServerOptions {
  std::string host = "127.0.0.1";
  std::uint16_t port = 2020;  // 0 for any free one
  // How long a client may keep us waiting, in a request or in a response.
  std::chrono::seconds stall_timeout{15};
};

}  // namespace cw::http
