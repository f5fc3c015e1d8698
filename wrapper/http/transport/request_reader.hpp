// Reads the requests of one connection, within the limits on their size and time.
#pragma once

#include <array>

#include "wrapper/http/message.hpp"
#include "wrapper/http/transport/channel.hpp"
#include "wrapper/http/transport/options.hpp"

namespace cw::http {

// A request, with what only the transport needs of it.
struct Incoming {
  Request request{"-"};
  std::string target = "-";
  unsigned version = 11;
  bool keep_alive = false;
};

class RequestReader {
 public:
  RequestReader(const Channel& channel, const ServerOptions& options)
      : channel_(channel), options_(options) {}

  // Valid until the next call; null when the client has no more. Throws Refusal.
  const Incoming* next();

 private:
  class Parser;

  bool feed(Parser& parser);
  void forget_last();

  const Channel& channel_;
  const ServerOptions& options_;
  Incoming incoming_;  // its strings keep their room from one request to the next
  std::string unread_;
  std::array<char, 16384> block_{};
};

}  // namespace cw::http
