// The requests of one connection, one after another, each with its line in the access log.
#pragma once

#include "wrapper/http/transport/reply.hpp"

namespace cw::http {

class Conversation {
 public:
  Conversation(int socket, std::string peer, const Service& service)
      : channel_(socket), peer_(std::move(peer)), service_(service) {}

  void run();
  void turn_away(const Refusal& refusal);

 private:
  // Returns whether the connection can take another request.
  bool answer(const Incoming& incoming, const Handler& handler);
  void log(const Incoming& incoming, const Reply& reply, Channel::Clock::duration took,
           std::string_view remark);

  Channel channel_;
  std::string peer_;
  const Service& service_;
  Reply::Buffers buffers_;
  std::string line_;
};

}  // namespace cw::http
