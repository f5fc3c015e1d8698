// Who is answered: under which host names, with which token, and from which other sites' pages.
#pragma once

#include "wrapper/http/access/token.hpp"
#include "wrapper/http/message.hpp"

namespace cw::http {

struct AccessRules {
  bool takes_any_host = false;
  std::vector<std::string> hosts;  // beside the names of loopback
  std::optional<Token> token;
  std::vector<std::string> origins;  // for CORS, in lower case; "*" for all
};

class Gate {
 public:
  explicit Gate(AccessRules rules) : rules_(std::move(rules)) {}

  // Refuses a foreign host, and a stranger who asks for more than /health. Returns false if it was
  // a preflight, which is then answered.
  bool let_through(const Request& request, Response& response) const;

  bool is_stranger(const Request& request) const;
  // Whether neither its host nor its token will be refused.
  bool is_welcome(const Request& request) const;

 private:
  bool allows_host(std::string_view authority) const;
  bool share_with_origin(const Request& request, Response& response) const;

  AccessRules rules_;
};

}  // namespace cw::http
