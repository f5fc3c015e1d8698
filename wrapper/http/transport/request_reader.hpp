// Reads the requests of one connection, within the limits on their size and time.
#pragma once

#include <array>

#include "wrapper/http/transport/channel.hpp"
#include "wrapper/http/transport/service.hpp"

namespace cw::http {

// A request, with what only the transport needs of it.
struct Incoming {
  Request request{"-"};
  std::string target = "-";
  unsigned version = 11;
  bool keep_alive = false;
  bool is_partly_read = false;  // its body was not wanted
};

class RequestReader {
 public:
  RequestReader(const Channel& channel, const Service& service)
      : channel_(channel), service_(service) {}
  RequestReader(const RequestReader&) = delete;
  RequestReader& operator=(const RequestReader&) = delete;
  ~RequestReader() { service_.traffic.bytes_of_large_bodies -= claimed_; }

  // Valid until the next call; null when the client has no more. Throws Refusal.
  const Incoming* next();

 private:
  class Parser;

  bool await_request();
  bool read_head(Parser& parser, Patience& patience);
  bool read_body(Parser& parser, Patience& patience);
  bool feed(Parser& parser);
  bool receive(Patience& patience);
  void claim_memory(size_t body_size);
  void forget_last();

  const Channel& channel_;
  const Service& service_;
  bool is_new_ = true;
  size_t claimed_ = 0;  // of the memory for large bodies
  Incoming incoming_;   // its strings keep their room from one request to the next
  std::string unread_;
  std::array<char, 16384> block_{};
};

}  // namespace cw::http
