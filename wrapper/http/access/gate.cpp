#include "wrapper/http/access/gate.hpp"

#include "drivers/base/text.hpp"
#include "wrapper/http/access/hosts.hpp"

namespace cw::http {
namespace {

Refusal foreign_host(std::string_view authority) {
  const std::optional<std::string_view> host = host_in(authority);
  if (!host) return {400, "The Host header is no host name."};
  return {403, "This server does not answer for the host " + enclose(*host) +
                   ". Its administrator can allow that with --allow-host."};
}

void answer_preflight(const Request& request, Response& response) {
  response.start(204, {{"Access-Control-Allow-Methods", "GET, HEAD, POST"},
                       {"Access-Control-Allow-Headers", request.preflight_headers.empty()
                                                            ? "Accept, Authorization, Content-Type"
                                                            : request.preflight_headers},
                       {"Access-Control-Max-Age", "600"},
                       {"Vary", "Access-Control-Request-Headers"}});
}

}  // namespace

// A browser sends no credentials with a preflight, so that comes before the token.
bool Gate::let_through(const Request& request, Response& response) const {
  if (!allows_host(request.host)) throw foreign_host(request.host);
  if (share_with_origin(request, response) && request.method == "OPTIONS") {
    answer_preflight(request, response);
    return false;
  }
  if (request.path != "/health" && is_stranger(request)) {
    throw Refusal(401,
                  "Send the server's token as \"Authorization: Bearer TOKEN\", or as the password "
                  "with any user name.",
                  {{"WWW-Authenticate", "Basic realm=\"cross-wrap\""},
                   {"WWW-Authenticate", "Bearer realm=\"cross-wrap\""}});
  }
  return true;
}

bool Gate::is_stranger(const Request& request) const {
  return rules_.token && !rules_.token->is_in(request.authorization);
}

bool Gate::is_welcome(const Request& request) const {
  return allows_host(request.host) && !is_stranger(request);
}

// A page elsewhere can have its own name resolve to our address, but the browser then sends that
// name. The port says nothing, since tunnels change it. A client that names no host is no browser.
bool Gate::allows_host(std::string_view authority) const {
  if (authority.empty()) return true;
  const std::optional<std::string_view> host = host_in(authority);
  return host && (rules_.takes_any_host || names_loopback(*host) ||
                  std::ranges::any_of(rules_.hosts, [&](const std::string& allowed) {
                    return equal_ignoring_case(allowed, *host);
                  }));
}

// Never with credentials, so a page must know the token and can't borrow the browser's password.
bool Gate::share_with_origin(const Request& request, Response& response) const {
  if (rules_.origins.empty()) return false;
  const bool shares_with_all = contains(rules_.origins, "*");
  if (!shares_with_all) response.always_send("Vary", "Origin");
  if (!shares_with_all && !contains(rules_.origins, request.origin)) return false;
  response.always_send("Access-Control-Allow-Origin", shares_with_all ? "*" : request.origin);
  response.always_send("Access-Control-Expose-Headers", "Link, Retry-After, WWW-Authenticate");
  return !request.origin.empty();
}

}  // namespace cw::http
